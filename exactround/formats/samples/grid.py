"""Lines of cells. There may be millions, so each cell is a code for its word, and each word is read once."""

from collections.abc import Collection, Iterable
from functools import cached_property
from typing import Any

import numpy as np
from gmpy2 import mpq

from ...errors import InputError
from ...limits import require_within
from ..text.document import Numerals, require_expandable
from ..text.labels import truth


class _Codes(dict[object, int]):
    def __missing__(self, cell: object) -> int:
        self[cell] = code = len(self)
        return code


class SampleGrid:
    """`noun` is what a line is called. `layout` is what the source itself says of its layout.

    Only a `framed` grid may have a header and a column of labels. An `unscaled` one has x, and not a table's unit.
    """

    def __init__(self, name: str, noun: str = "line", layout: Iterable[str] = (), framed: bool = False) -> None:
        self.name, self.noun, self.layout, self.framed = name, noun, frozenset(layout), framed
        self.decimal: str | None = None
        self.unscaled = False
        self.lines: list[Any] = []
        self.line_numbers: list[int] = []
        self._codes, self._cells = _Codes(), 0

    def add(self, cells: Collection[object], number: int | None = None) -> None:
        self.line_numbers.append(len(self.lines) + 1 if number is None else number)
        self._cells += len(cells) or 1
        require_within("entries", self._cells, f"{self.place(-1)}: the number of cells")
        try:
            self.lines.append(np.fromiter(map(self._codes.__getitem__, cells), np.int32, len(cells)))
        except TypeError:
            raise InputError(f"{self.place(-1)}: expected numbers or ids, and found a list among them") from None

    def line_name(self, r: int) -> str:
        return f"{self.noun} {self.line_numbers[r]:,}"

    def place(self, r: int) -> str:
        return f"{self.name}, {self.line_name(r)}"

    def drop(self, r: int) -> None:
        del self.lines[r], self.line_numbers[r]

    def used(self, lines: Iterable[Any]) -> list[int]:
        """The codes that occur in these lines."""
        occurs = np.zeros(len(self.words), bool)
        for line in lines:
            occurs[line] = True
        return np.flatnonzero(occurs).tolist()

    @cached_property
    def words(self) -> list[str]:
        return [str(int(cell) if isinstance(cell, bool) else cell) for cell in self._codes]

    @cached_property
    def numbers(self) -> list[mpq | None]:
        """The number that each word spells, if any. TRUE is 1."""
        require_expandable(" ".join(self.words), self.name)
        numerals = Numerals(self.decimal)

        def number(word: str) -> mpq | None:
            try:
                return numerals.read(truth(word) or word, self.name)
            except InputError:
                return None

        return list(map(number, self.words))
