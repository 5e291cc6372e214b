"""The coordinates of columns in a basis, over Q or GF(p), carried through pivots only when they are asked for."""

from collections.abc import Sequence
from typing import NamedTuple

from gmpy2 import mpz

from .exchange import Base

UNIT = -1
"""Stands in a row of the basis for that row's unit vector, until a column takes its place."""


class Column(NamedTuple):
    """Coordinates entries/determinant. Over Q the determinant is that of the basis in which they last changed."""

    entries: Sequence[mpz]
    determinant: mpz


class ColumnBase(Base):
    """A basis: `basic[i]` is the element in row i. Pivots over Q are fraction-free, so entries stay subdeterminants."""

    def __init__(self, columns: Sequence[Sequence[mpz]], prime: int | None = None, determinant: mpz = 1) -> None:
        """The basis of unit vectors. Columns cut from another tableau come with its determinant."""
        self.mask = 0
        self.basic = [UNIT] * (len(columns[0]) if columns else 0)
        self.determinant = determinant
        self._prime = prime
        self._original = columns
        self._columns: dict[int, Column] = {}
        self._circuits: dict[int, int] = {}
        self._parent: ColumnBase | None = None
        self._row = 0
        self._pivot: Sequence[mpz] = ()
        # The bases of a covering branch, so each keeps the columns that pass through it. A chain of pivots does not.
        self._branches = False

    def column(self, e: int) -> Column:
        pending, tableau = [], self
        while e not in tableau._columns and tableau._parent is not None:
            pending.append(tableau)
            tableau = tableau._parent
        column = tableau._columns.get(e) or Column(self._original[e], tableau.determinant)
        for tableau in reversed(pending):
            if tableau._pivot and column.entries[tableau._row]:
                column = tableau._transformed(column)
            if tableau._branches:
                tableau._columns[e] = column
        return column

    def entries(self, e: int) -> list[mpz]:
        """The coordinates of column e, times this basis's determinant."""
        return self._rescaled(self.column(e))

    def extended(self, order: Sequence[int]) -> "ColumnBase":
        """The basis after each element in turn has taken the place of a unit vector, if it can."""
        tableau, vacant = self, [i for i, e in enumerate(self.basic) if e == UNIT]
        for e in order:
            if not vacant:
                break
            column = tableau.column(e)
            row = next((i for i in vacant if column.entries[i]), None)
            if row is not None:
                vacant.remove(row)
                tableau = tableau.pivoted(e, row, column)
        return tableau

    def detached(self) -> "ColumnBase":
        """The same basis with every column worked out, and no link to the bases before it."""
        tableau = ColumnBase(self._original, self._prime, self.determinant)
        tableau.mask, tableau.basic = self.mask, self.basic
        tableau._columns = {e: self.column(e) for e in range(len(self._original))}
        return tableau

    def partners(self, entering: int, among: int) -> int:
        circuit = self._circuits.get(entering)
        if circuit is None:
            circuit = sum([1 << e for e, entry in zip(self.basic, self.column(entering).entries) if entry])
            self._circuits[entering] = circuit
        return circuit & among

    def exchanged(self, entering: int, leaving: int) -> Base:
        child = self.pivoted(entering, self.basic.index(leaving), self.column(entering))
        child._branches = True
        return child

    def pivoted(self, e: int, row: int, column: Column) -> "ColumnBase":
        """The basis with e, whose column is given, in that row."""
        child = ColumnBase(self._original, self._prime)
        child._parent, child._row, child.basic = self, row, self.basic.copy()
        child.basic[row] = e
        child.mask = self.mask | 1 << e
        if (leaving := self.basic[row]) != UNIT:
            child.mask ^= 1 << leaving
        pivot = self._rescaled(column)
        if self._prime:
            inverse = pow(pivot[row], -1, self._prime)
            pivot = [entry * inverse % self._prime for entry in pivot]
            pivot[row] = 1 - inverse
        else:
            child.determinant = pivot[row]
            pivot[row] -= self.determinant
        child._pivot = pivot if any(pivot) else ()
        return child

    def _rescaled(self, column: Column) -> list[mpz]:
        entries, old = column
        return list(entries) if old == self.determinant else [entry * self.determinant // old for entry in entries]

    def _transformed(self, column: Column) -> Column:
        """The parent's column in this basis. The pivot's own entry is set so that one formula serves for every row."""
        entries, old = column
        factor, prime, new = entries[self._row], self._prime, self.determinant
        if prime:
            return Column([(c - factor * a) % prime for c, a in zip(entries, self._pivot)], 1)
        return Column([(c * new - factor * a) // old for c, a in zip(entries, self._pivot)], new)
