"""Linear matroids over the rationals and over prime fields."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

from gmpy2 import is_prime, mpq, mpz

from ..arithmetic.numbers import rational, text
from ..arithmetic.vectors import coprime_integers
from ..errors import InputError
from ..limits import require_within
from .exchange import Base
from .matroid import GreedyMatroid, Matroid
from .tableau import ColumnBase
from .validation import found, ground_size, listed, natural


class Linear(GreedyMatroid):
    """The linearly independent sets of `columns`, over `field`: "Q", or a prime p below 2⁶⁴ for GF(p)."""

    def __init__(self, columns: Iterable[Iterable[object]], field: str | int = "Q") -> None:
        self._prime = _characteristic(field)
        self.field = self._prime or "Q"
        self.columns = [self._read(column, e) for e, column in enumerate(listed(columns, "linear matroid: columns"))]
        self.n = ground_size(len(self.columns), "linear")
        for e, column in enumerate(self.columns):
            if len(column) != len(self.columns[0]):
                raise InputError(
                    f"linear matroid: column {e} has {len(column)} entries, but column 0 has {len(self.columns[0])}"
                )
        require_within("entries", sum(map(len, self.columns)), "linear matroid: the number of entries")
        self._units = ColumnBase([self._integral(column) for column in self.columns], self._prime)

    def greedy(self, order: Iterable[int]) -> list[int]:
        elements = self._elements(order)
        kept = set(self._units.extended(elements).basic)
        return [e for e in elements if e in kept]

    def describe(self) -> dict[str, Any]:
        return {"kind": "linear", "columns": [list(map(text, column)) for column in self.columns], "field": self.field}

    def _read(self, column: object, e: int) -> list[mpq]:
        place = f"linear matroid: column {e}"
        entries = [mpq(c) if type(c) in (int, mpz) else rational(c, place) for c in listed(column, place)]
        if self._prime and any(entry.denominator != 1 for entry in entries):
            raise InputError(f"{place}: entries over GF({self._prime}) must be integers")
        return entries

    def _integral(self, column: Sequence[mpq]) -> list[mpz]:
        return [int(entry.numerator % self._prime) for entry in column] if self._prime else coprime_integers(column)

    @cached_property
    def _standard_form(self) -> ColumnBase:
        return self._units.extended(range(self.n)).detached()

    def _base(self, order: list[int]) -> Base:
        return self._standard_form

    def _minor(self, independent: list[int], keep: list[int]) -> Matroid:
        """The kept columns in a basis of their own, so that the minor has no more rows than its rank."""
        tableau, kept = self._units.extended([*independent, *keep]), set(keep)
        rows = [i for i, e in enumerate(tableau.basic) if e in kept]
        columns = [[column[i] for i in rows] for column in map(tableau.entries, keep)]
        minor = Linear(columns, self.field)
        # Its pivots go on from this determinant, so that its entries stay subdeterminants of the first matrix.
        minor._units = ColumnBase(columns, self._prime, tableau.determinant)
        return minor


def _characteristic(field: object) -> int | None:
    if isinstance(field, str):
        if field != "Q":
            raise InputError(f'linear matroid: the field is "Q" or a prime, found {found(field)}')
        return None
    prime = natural(field, "linear matroid: the field")
    if prime >= 2**64:
        raise InputError(f"linear matroid: the field's order must be below 2^64, found {found(prime)}")
    if not is_prime(prime):
        raise InputError(f"linear matroid: the field's order, {prime}, is not prime")
    return prime
