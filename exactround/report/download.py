"""The whole answer as a file, carried inside the page."""

import csv
import io
from base64 import b64encode
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from gmpy2 import mpq

from .cells import Grid
from .subject import Subject
from .words import name


@dataclass(frozen=True)
class Download:
    """`data` is the CSV file in base 64."""

    filename: str
    data: str


def download(subject: Subject, grid: Grid | None, certificate: str) -> Download:
    text = io.StringIO()
    csv.writer(text).writerows(map(_cell, line) for line in _lines(subject, grid))
    kind = "invalid" if subject.result["status"] == "invalid" else "given" if subject.given else "answer"
    stem = name(Path(certificate).name.removesuffix(".gz").removesuffix(".jsonl").removesuffix(".cert"))
    return Download(f"{stem}-{kind}.csv", b64encode(text.getvalue().encode("utf-8-sig", "backslashreplace")).decode())


def _cell(value: str | mpq) -> str:
    return "'" * (isinstance(value, str) and value.lstrip()[:1] in tuple("=+-@")) + str(value)


def _lines(subject: Subject, grid: Grid | None) -> Iterable[Sequence[str | mpq]]:
    if grid:
        yield ["", *grid.headings, "Total"]
        yield from ([label, *(x * grid.multiple for x in line)] for label, line in zip([*grid.labels, "Total"], grid.x))
    elif subject.problem == "route":
        yield ["count", "path"]
        yield from ([mpq(path["count"]), *map(str, path["nodes"])] for path in subject.routes)
    else:
        yield ["name", "value"]
        yield from zip(subject.source.get("names") or map("x{}".format, count()), subject.x or [])
