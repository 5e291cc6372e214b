"""A table's file as lines of cells, whatever it was saved as."""

import hashlib
import json
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Self, TypeAlias

from gmpy2 import mpq

from .dialect import Dialect

At: TypeAlias = tuple[int, int]
"""A cell, by its line and its column in `Sheet.lines`."""


class Typed(str):
    """The text of a cell that was stored as a number, so that its point is a decimal point."""


@dataclass(frozen=True, slots=True)
class Figure:
    """A number to be written between the signs that its cell had, such as $ or %."""

    value: mpq
    before: str = ""
    after: str = ""


Cell: TypeAlias = str | int | mpq | Figure
Changes: TypeAlias = Mapping[At, Cell]


@dataclass
class Sheet:
    """Every line, blank ones too, as the trimmed texts of its cells, with no empty cell at its end.

    `uncalculated` are the cells whose formula has no value, and which are empty therefore. `stored` has a workbook's
    own text where that is not the one that it shows.
    """

    name: str
    lines: list[list[str]]
    dialect: Dialect = field(default_factory=Dialect)
    uncalculated: frozenset[At] = frozenset()
    stored: dict[At, str] = field(default_factory=dict)
    earlier: bool = False

    def as_earlier(self) -> Self:
        """A copy that is read as the releases of format 2 read it: by its stored texts, and with no guess tested.

        Their certificates and answers are checked against that reading.
        """
        lines = [list(line) for line in self.lines]
        for (r, c), text in self.stored.items():
            lines[r] += [""] * (c + 1 - len(lines[r]))
            lines[r][c] = text
        return replace(self, lines=list(map(trimmed, lines)), earlier=True)

    def cell(self, r: int, c: int) -> str:
        line = self.lines[r]
        return line[c] if c < len(line) else ""

    def column(self, rows: Iterable[int], c: int) -> list[str]:
        return [line[c] if c < len(line) else "" for line in map(self.lines.__getitem__, rows)]

    def line_name(self, r: int) -> str:
        return f"line {r + 1}"

    def place(self, r: int, c: int | None = None, heading: str = "") -> str:
        column = "" if c is None else f", column {repr(heading) if heading else self.column_name(c)}"
        return f"{self.name}, {self.line_name(r)}{column}"

    def column_name(self, c: int) -> str:
        return str(c + 1)

    def why_empty(self, r: int, c: int) -> str:
        """The end of a message about an empty cell, where the file shows more."""
        return ""

    def digest(self, without: Collection[At] = ()) -> str:
        """The SHA-256 of the cells' texts, with those of `without` emptied."""
        lines = [list(line) for line in self.lines] if without else self.lines
        for r, c in without:
            if c < len(lines[r]):
                lines[r][c] = ""
        kept = [line for line in map(trimmed, lines) if line]
        return hashlib.sha256(json.dumps(kept, separators=(",", ":")).encode("ascii")).hexdigest()


def trimmed(cells: list[str]) -> list[str]:
    """The same list, less the empty cells at its end."""
    while cells and not cells[-1]:
        cells.pop()
    return cells
