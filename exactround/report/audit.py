"""The page of an audit."""

import os
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from hashlib import shake_256
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from ..atomic import atomic_file
from ..certificate import Record, read_records
from ..runs import systems
from ..runs.checking import check
from .chart import Chart
from .figure1 import figure_1
from .rendering import render, require_extra
from .rows import measure_rows
from .subject import survey

if TYPE_CHECKING:
    from ..audit.machinery.model import Entry

SIZE = 128
"""n, m and Δ of the run in Figure 1: large enough for some rows to have b ≥ log² n."""


def audit_page(entries: Iterable["Entry"], path: str | os.PathLike[str]) -> None:
    """Write the entries to `path`, below their overall verdict and above Figure 1 with the points of a fresh run."""
    require_extra()
    listed = list(entries)
    with atomic_file(Path(path)) as file:
        tally = Counter(entry.verdict for entry in listed)
        file.write(render("audit.html", entries=listed, tally=tally, figure=_measured_figure()))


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
