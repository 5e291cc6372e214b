"""A rounded two-way table, as a table."""

from dataclasses import dataclass

from gmpy2 import mpq

from ..arithmetic.vectors import ZERO, Vector, ceil, floor
from .subject import Subject
from .words import T, name, number

COLUMNS_SHOWN = 100
CELLS_SHOWN = 5000


@dataclass(frozen=True)
class Cell:
    """It is `faulty` unless it is a multiple next to the number that it was `before`."""

    rounded: str
    before: str
    faulty: bool


@dataclass(frozen=True)
class Grid:
    """`y` and `x` hold the lines of the table in units of `multiple`, with the totals in the last row and column."""

    labels: list[str]
    headings: list[str]
    multiple: mpq
    y: list[Vector]
    x: list[Vector]

    @property
    def summary(self) -> str:
        size = f"{number(len(self.labels))} × {number(len(self.headings))}"
        aim = "whole numbers" if self.multiple == 1 else f"multiples of {number(self.multiple)}"
        scale = f" These tables are multiplied out: only the verdict counts in units of {number(self.multiple)}."
        summary = f"A {size} table and its totals, in {aim}. Below each number is what it was before rounding."
        return summary + scale * (self.multiple != 1)

    @property
    def note(self) -> str:
        rows, columns = self._shown()
        if (rows, columns) == (len(self.labels), len(self.headings)):
            return ""
        return (
            f"The first {rows:,} rows and {columns:,} columns are shown, with the totals of all. The download is whole."
        )

    def top(self) -> list[str]:
        return [*map(name, self.headings[: self._shown()[1]]), "Total"]

    def lines(self) -> list[tuple[str, list[Cell]]]:
        rows, columns = self._shown()
        labels = [*map(name, self.labels[:rows]), "Total"]
        kept = zip(labels, [*range(rows), -1])
        return [(label, [self._cell(r, c) for c in (*range(columns), -1)]) for label, r in kept]

    def _shown(self) -> tuple[int, int]:
        columns = min(len(self.headings), COLUMNS_SHOWN)
        return min(len(self.labels), CELLS_SHOWN // columns), columns

    def _cell(self, r: int, c: int) -> Cell:
        x, y = self.x[r][c], self.y[r][c]
        return Cell(number(x * self.multiple), number(y * self.multiple), not _rounds(y, x))


def grid(subject: Subject) -> Grid | None:
    """None unless the instance is a two-way table. The checker has held it to the override that says so."""
    y, x = subject.y, subject.x
    if "cells" not in subject.table or not y or not x:
        return None
    rows = subject.source["rows"]
    labels, headings = ([row.get("name", "") for row in rows if row.get("group") == g] for g in ("rows", "columns"))
    width = len(headings)
    return Grid(labels, headings, mpq(subject.table["multiple"]), _totalled(y, width), _totalled(x, width))


def _rounds(y: mpq, x: mpq) -> bool:
    return x in (floor(y), ceil(y))


def _lines(cells: list[T], width: int) -> list[list[T]]:
    return [cells[start : start + width] for start in range(0, len(cells), width)]


def _totalled(cells: Vector, width: int) -> list[Vector]:
    lines = [[*line, sum(line, ZERO)] for line in _lines(cells, width)]
    return [*lines, [sum(column, ZERO) for column in zip(*lines)]]
