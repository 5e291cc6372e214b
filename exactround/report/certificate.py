"""The page of a certificate."""

import json
import os
from pathlib import Path
from typing import Any

from ..arithmetic.vectors import ONE
from ..atomic import atomic_file, refuse_to_overwrite
from ..checker import Verdict
from ..runs.checked import Checked, checked
from ..runs.checking import certificate_path
from . import answer, outcome
from .bars import budget_bars
from .cells import Grid, grid
from .conflict import conflicts
from .download import download
from .facts import facts, in_verifier, level_table, no_walk, walk_table
from .figure1 import figure_1, worth_drawing
from .graphs import draw
from .history import read_history
from .rendering import render, require_extra
from .rows import measure_rows, row_chart
from .subject import Subject, survey
from .targets import Targets, row_groups
from .timeline import Timeline
from .words import name, visible


def certificate_page(
    certificate: object,
    path: str | os.PathLike[str],
    instance: object = None,
    *,
    format: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    **expected: Any,
) -> Verdict:
    """Check a certificate, given by its path or its Result, write its page to `path`, and return the verdict.

    The page of a rejected certificate gives the reason and nothing of its contents. `instance` and all the options
    are those of `check`.
    """
    require_extra()
    files = map(expected.get, ("solution", "y", "pairs"))
    refuse_to_overwrite(path, (certificate_path(certificate), instance, *files))
    options = {"format": format, "encoding": encoding, "decimal": decimal} | expected
    with atomic_file(Path(path)) as file, checked(certificate, instance, **options) as proof:
        heading = {"verdict": proof.verdict, "file": name(Path(proof.name).name), "digest": proof.digest}
        if proof.verdict.verified:
            file.write(render("certificate.html", **heading, **_contents(proof)))
        else:
            file.write(render("rejected.html", **heading))
    return proof.verdict


def _contents(proof: Checked) -> dict[str, object]:
    subject = survey(proof.records())
    targets, cells = Targets(subject), grid(subject)
    solved = subject.result["status"] != "infeasible"
    return {
        "tone": outcome.tone(subject, targets, proof.verdict),
        "answer": solved and _answer(subject, cells, proof.name),
        "conflicts": conflicts(subject),
        "drawing": draw(subject),
        "rows": targets.values and _rows(subject, targets, cells),
        "parameters": json.dumps(proof.verdict.parameters),
        "verifier": in_verifier(subject) and {"traced": subject.options.get("trace")},
        "facts": list(facts(subject)),
        "no_walk": no_walk(subject),
        "time": _over_time(subject, proof),
        "figure": _figure(subject),
    }


def _answer(subject: Subject, cells: Grid | None, file: str) -> dict[str, object]:
    return {
        "title": answer.title(subject),
        "grid": cells,
        "listing": None if cells else answer.answer(subject),
        "download": download(subject, cells, file),
        "figures": list(outcome.figures(subject)),
        "caveat": outcome.caveat(subject),
        "draw": "fingerprint" in subject.result
        and {key: visible(subject.result[key]) for key in ("seed", "fingerprint")},
    }


def _rows(subject: Subject, targets: Targets, cells: Grid | None) -> dict[str, object]:
    measured, bars = measure_rows(subject), budget_bars(subject, targets)
    return {
        "groups": []
        if bars and "promise" not in subject.result
        else row_groups(subject, targets, cells.multiple if cells else ONE),
        "bars": bars,
        "chart": measured and not bars and row_chart(subject, measured, targets.broken),
    }


def _figure(subject: Subject) -> object:
    measured = measure_rows(subject)
    return measured and worth_drawing(subject, measured) and figure_1(subject, measured)


def _over_time(subject: Subject, proof: Checked) -> dict[str, object] | None:
    y, x = subject.y, subject.x
    if y is None or x is None or not subject.tiers["milestone"]:
        return None
    history = read_history(subject, proof.records(), y, x)
    timeline, walked = Timeline(subject, history), not no_walk(subject)
    return {
        "charts": walked and {"note": timeline.note(), "paths": timeline.variables(y, x), "more": timeline.measures()},
        "levels": level_table(subject),
        "walks": walk_table(subject),
        "steps": history.table,
    }
