"""The whole answer as a CSV file, carried inside the page."""

from base64 import b64encode
from dataclasses import dataclass, replace
from pathlib import Path

from gmpy2 import mpq

from ..arithmetic.numbers import decimal_text
from ..formats.answers import csv_bytes, edge_lines, path_lines, value_lines
from ..formats.answers.delimited import PLAIN
from ..formats.answers.listings import Lines
from ..formats.tables.sheet import Cell
from ..model.instance import Label
from ..model.network import Edge, Network
from .cells import Grid
from .subject import Subject
from .words import name


@dataclass(frozen=True)
class Download:
    """`data` is the file in base 64."""

    filename: str
    data: str


@dataclass(frozen=True)
class _Path:
    pair: int
    nodes: list[Label]
    edges: list[int]
    count: mpq


def download(subject: Subject, grid: Grid | None, certificate: str) -> Download:
    """The file's name says when it holds no computed answer, as the file may travel without the page."""
    lines = [list(map(_encodable, line)) for line in (_cells(grid) if grid else _lines(subject))]
    content = csv_bytes(lines)
    if not content.isascii():
        content = csv_bytes(lines, replace(PLAIN, marked=True))  # Excel needs the mark to see UTF-8.
    kind = "invalid" if subject.result["status"] == "invalid" else "given" if subject.given else "answer"
    stem = name(Path(certificate).name.removesuffix(".gz").removesuffix(".jsonl").removesuffix(".cert"))
    return Download(f"{stem}-{kind}.csv", b64encode(content).decode())


def _encodable(cell: Cell) -> Cell:
    """A name in a certificate may hold half of a surrogate pair, which UTF-8 cannot."""
    return cell.encode(errors="backslashreplace").decode() if isinstance(cell, str) else cell


def _cells(grid: Grid) -> Lines:
    lines = zip([*grid.labels, "Total"], grid.x)
    return [["", *grid.headings, "Total"], *([label, *(x * grid.multiple for x in line)] for label, line in lines)]


def _lines(subject: Subject) -> Lines:
    source, x = subject.source, subject.x or []
    if subject.problem == "route":
        network = Network(source["directed"], [Edge(edge["from"], edge["to"]) for edge in source["edges"]], [])
        paths = [_Path(p["pair"], p["nodes"], p["edges"] or [], mpq(p["count"])) for p in subject.routes]
        return path_lines(network, paths)
    if source["matroid"]["kind"] == "graphic" and "names" not in source:
        return edge_lines(source["matroid"]["edges"], x)
    names = source.get("names") or [f"x{i}" for i in range(len(x))]
    if subject.problem == "draw" and subject.binary and subject.y:
        # A spreadsheet would take the chance 1/3 for a date.
        decimals = {chance: mpq(decimal_text(chance, 15)) for chance in set(subject.y)}
        return [["name", "chance", "chosen"], *([n, decimals[y], v] for n, y, v in zip(names, subject.y, x))]
    return value_lines(names, x)
