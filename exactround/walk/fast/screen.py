"""A filter in floats that names the few rows worth an exact test."""

from collections.abc import Sequence
from itertools import chain

import numpy as np
from gmpy2 import mpq, mpz
from numpy.typing import NDArray

from ..rows import NamedRow

Floats = NDArray[np.float64]


def approximate(p: Sequence[mpz], q: mpz) -> Floats:
    """p/q, for entries of moderate size, to within 2⁻⁵⁰ times the larger of 1 and the entry."""
    if (shift := q.bit_length() - 900) > 0:
        p, q = [entry >> shift for entry in p], q >> shift
    return np.fromiter(map(float, p), float, len(p)) / float(q)


class Screen:
    """It leaves a row out only when the row is slack by more than any rounding error, so floats decide nothing.

    Rows are scaled to a largest entry of 1. Points lie in the unit cube and steps have length at most √f + 1. So a
    row's rate along a step is off by less than e = (f + 8)²·2⁻⁵², in any order of summation. Its value is off by less
    than e after `place`, and by e more after each `move`. With up to f moves that is under a quarter of the margin.
    """

    def __init__(self, rows: Sequence[NamedRow], f: int) -> None:
        self._margin, self._most_moves, self._moves = (f + 8) ** 3 * 2.0**-50, f, 0
        norms = [max(map(abs, row.distinct_entries)) for row in rows]
        lengths = [len(row.a) for row in rows]
        self._columns = np.fromiter(chain.from_iterable(row.a for row in rows), np.intp)
        self._entries = np.fromiter(chain.from_iterable(map(_scaled, rows, norms)), float)
        self._starts = np.cumsum([0, *lengths[:-1]])
        self._matrix: Floats | None = None
        if 8 * len(self._entries) > f * len(rows):
            self._matrix = np.zeros((len(rows), f))
            self._matrix[np.repeat(np.arange(len(rows)), lengths), self._columns] = self._entries
            # Q's rows usually begin with those of the variables, which need no multiplying.
            self._plain = f if np.array_equal(self._matrix[:f], np.eye(f)) else 0
            self._matrix = self._matrix[self._plain :]
        far = mpq(4 * (f + 1) ** 2)

        def clipped(bound: mpq | None, norm: mpq, infinity: mpq) -> float:
            return float(infinity if bound is None else max(-far, min(bound / norm, far)))

        self._lower = np.array([clipped(row.lower, norm, -far) for row, norm in zip(rows, norms)])
        self._upper = np.array([clipped(row.upper, norm, far) for row, norm in zip(rows, norms)])
        self._values: Floats = np.zeros(len(rows))

    def rows_at(self, p: Sequence[mpz], q: mpz) -> Floats:
        """Each row times the vector p/q."""
        x = approximate(p, q)
        if self._matrix is not None:
            return np.concatenate([x[: self._plain], self._matrix @ x])
        return np.add.reduceat(self._entries * x[self._columns], self._starts)

    def place(self, p: Sequence[mpz], q: mpz) -> None:
        """The point is p/q."""
        self._values, self._moves = self.rows_at(p, q), 0

    def move(self, mu: mpq, rates: Floats, p: Sequence[mpz], q: mpz) -> None:
        """The point has gone to p/q, by μ times a step that changes the rows by `rates`."""
        self._values, self._moves = self._values + float(mu) * rates, self._moves + 1
        if self._moves > self._most_moves:
            self.place(p, q)

    def close(self, index: int) -> None:
        """The row is tight for good, and is never named again."""
        self._lower[index], self._upper[index] = -np.inf, np.inf

    def near(self) -> list[int]:
        """Every open row that may be tight or violated at the point."""
        return (self._room() <= self._margin).nonzero()[0].tolist()

    def ahead(self, rates: Floats) -> list[int]:
        """Every open row that may be among the first to be reached by a step that changes the rows by `rates`."""
        margin = self._margin
        (rows,) = (self._room() - abs(rates) <= 2 * margin).nonzero()
        if not len(rows):
            return []
        values, rates = self._values[rows], np.array([rates[rows], -rates[rows]])
        slacks = np.array([self._upper[rows] - values, values - self._lower[rows]])
        approaching = rates > 2 * margin
        latest = ((slacks[approaching] + margin) / (rates[approaching] - margin)).min(initial=1.0)
        return rows[(slacks - margin <= latest * (rates + margin)).any(axis=0)].tolist()

    def _room(self) -> Floats:
        return np.minimum(self._values - self._lower, self._upper - self._values)


def _scaled(row: NamedRow, norm: mpq) -> list[float]:
    if len(row.distinct_entries) == 1:
        return [float(row.distinct_entries[0] / norm)] * len(row.a)
    return [float(entry / norm) for entry in row.a.values()]
