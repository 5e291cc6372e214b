"""The page of an audit."""

import os
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from hashlib import shake_256
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from gmpy2 import mpq

from ..arithmetic.numbers import rational
from ..atomic import atomic_file
from ..certificate import Record, read_records
from ..runs import systems
from ..runs.checking import check
from .chart import Chart, Mark, linear
from .chart import path as polylines
from .figure1 import figure_1
from .rendering import render, require_extra
from .rows import measure_rows
from .subject import survey

if TYPE_CHECKING:
    from ..audit.machinery.model import Entry, PotentialAt

SIZE = 128
"""n, m and Δ of the run in Figure 1: large enough for some rows to have b ≥ log² n."""


def audit_page(entries: Iterable["Entry"], path: str | os.PathLike[str]) -> None:
    """Write the entries to `path`, below their overall verdict and above Figure 1 with the points of a fresh run."""
    from ..audit.machinery.model import STANDINGS, gravest, label, outcome

    require_extra()
    words = {"standings": STANDINGS, "gravest": gravest, "label": label, "outcome": outcome}
    listed = list(entries)
    with atomic_file(Path(path)) as file:
        charts = {"figure": _measured_figure(), "potential_chart": _potential_chart}
        file.write(render("audit.html", entries=listed, tally=Counter(map(outcome, listed)), **charts, **words))


def _potential_chart(points: Sequence["PotentialAt"]) -> Chart:
    measured, expected = ([rational(getattr(at, name), name) for at in points] for name in ("measured", "expected"))
    x, y = linear("steps", points[-1].steps, whole=True, snug=True), linear("Φ", max(measured + expected))
    times = [x.place(mpq(at.steps)) for at in points]
    legend = [("up", "measured"), ("down dashed", "Φ(y) + γ²·Σ dim V")]
    marks = [
        Mark(style, meaning, polylines([zip(times, map(y.place, values))]))
        for (style, meaning), values in zip(legend, (measured, expected))
    ]
    note = "Φ is shown at the start of each face. One walk need not follow its mean."
    return Chart("The potential in one walk", x, y, marks, legend, note)


def _measured_figure() -> Chart | None:
    """None if the checker rejects the run."""
    with TemporaryDirectory(prefix="exactround-") as folder:
        result = systems.round(_instance(), output=Path(folder, "figure.cert.jsonl"))
        if not check(result):
            return None
        subject = survey(read_records(result.certificate))
    figure = figure_1(subject, measure_rows(subject))
    origin = (
        "The points come from one checked rounding (practical profile, seed 0) from y = ½, on random 0/1 rows "
        "of growing density that all hold the first variable."
    )
    return figure and replace(figure, note=f"{origin} {figure.note}")


def _instance() -> Record:
    """Row j, counted from 1, holds each other variable with probability j/n."""
    draws = (shake_256(f"exactround:figure-1:{j}".encode()).digest(SIZE) for j in range(SIZE))
    sets = [
        [i for i, byte in enumerate(row) if i == 0 or byte * SIZE < 256 * j] for j, row in enumerate(draws, start=1)
    ]
    return {"n": SIZE, "y": "1/2", "rows": [{"set": members} for members in sets]}
