"""The paper's definitions, written a second time, so that the walk is not judged by its own code."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from math import gcd, lcm
from typing import Any

from gmpy2 import mpq

from ...arithmetic.enclosures import at_most_sum_of_roots, ln_enclosure, sqrt_above, sqrt_below
from ...arithmetic.vectors import ZERO, Sparse, Vector, dense, indicator, sparse_dot
from ...errors import InputError
from ...matroids import Free, Matroid
from ...model.instance import Instance
from ...walk.inputs import as_vector
from .findings import at_most
from .model import Measure

ALPHA = 40


class Scaling:
    """The classes, scales and potential of a walk from y."""

    def __init__(self, y: Sequence[mpq], n: int) -> None:
        ell = max(1, 3 * (n - 1).bit_length())
        self._y = y
        self._ends = [int(2 * value > 1) for value in y]
        self.classes: dict[str, list[int]] = {}
        self.s: Vector = []
        for i, (value, end) in enumerate(zip(y, self._ends)):
            k = next((k for k in range(1, ell) if abs(value - end) * 2 ** (k + 1) > 1), ell)
            self.classes.setdefault(f"{'UV'[end]}{k}", []).append(i)
            self.s.append(mpq(1, 2**k))

    def offsets(self, x: Sequence[mpq]) -> Vector:
        """xᵢ/sᵢ in a class U and −(1 − xᵢ)/sᵢ in a class V. The potential Φ is the sum of their squares."""
        return [(value - end) / scale for value, end, scale in zip(x, self._ends, self.s)]

    def potential(self, x: Sequence[mpq]) -> mpq:
        return squares(self.offsets(x))

    def weight(self, a: Sparse) -> mpq:
        """W(s)."""
        return squares(entry * self.s[i] for i, entry in a.items())

    def stray_variable(self, x: Sequence[mpq]) -> int | None:
        """A variable that is outside [0, 1], or more than α times its scale from its own end."""
        rows = enumerate(zip(x, self.offsets(x)))
        return next((i for i, (value, offset) in rows if not 0 <= value <= 1 or abs(offset) > ALPHA), None)

    def changed_class(self, x: Sequence[mpq]) -> str | None:
        """A class whose sum is not what it was at y."""
        return next((name for name, members in self.classes.items() if sum(x[i] - self._y[i] for i in members)), None)


class RowSpan:
    """The rank of a growing set of rows."""

    def __init__(self, rows: Iterable[Sparse] = ()) -> None:
        self._rows: dict[int, Sparse] = {}
        for row in rows:
            self.add(row)

    @property
    def rank(self) -> int:
        return len(self._rows)

    def add(self, a: Sparse) -> None:
        rest = dict(a)
        for pivot, row in self._rows.items():
            if factor := rest.get(pivot):
                for i, entry in row.items():
                    rest[i] = rest.get(i, ZERO) - factor * entry
        if rest := {i: entry for i, entry in rest.items() if entry}:
            first = min(rest)
            self._rows[first] = {i: mpq(entry) / rest[first] for i, entry in rest.items()}


def squares(values: Iterable[mpq]) -> mpq:
    return sum((value * value for value in values), ZERO)


def entry_bound(rows: Iterable[Sequence[mpq]]) -> int:
    """B: the largest entry, once each row is scaled to coprime integers."""

    def largest(row: Sequence[mpq]) -> int:
        unit = mpq(gcd(*(entry.numerator for entry in row)), lcm(*(entry.denominator for entry in row)))
        return int(max(map(abs, row)) / unit)

    return max(map(largest, rows))


def integral(x: Iterable[mpq]) -> int:
    """The number of coordinates that are 0 or 1."""
    return sum(value in (0, 1) for value in x)


def change(a: Sparse, y: Sequence[mpq], x: Sequence[mpq]) -> mpq:
    return sparse_dot(a, x) - sparse_dot(a, y)


def rise_in_cost(instance: Instance, y: Sequence[mpq], x: Sequence[mpq]) -> mpq:
    """How much worse x is than y."""
    return change(dict(enumerate(instance.cost or ())), y, x) * (-1 if instance.sense == "max" else 1)


def is_rounding_of(instance: Instance, y: Sequence[mpq], x: Sequence[mpq]) -> bool:
    """Whether x takes each integer variable of y to a neighbour, and is independent, or a base if it must be."""
    matroid, pairs = instance.matroid, enumerate(zip(y, x, strict=True))
    if not all(a == b if i in instance.continuous else abs(a - b) < 1 and b % 1 == 0 for i, (a, b) in pairs):
        return False
    if isinstance(matroid, Free):
        return True
    chosen = [i for i, value in enumerate(x) if value]
    return matroid.is_independent(chosen) and (not instance.base or len(chosen) == matroid.rank(range(instance.n)))


def within_theorem_4(a: Sparse, y: Sequence[mpq], x: Sequence[mpq], lam: mpq, error: mpq) -> bool:
    """Whether |a·(x − y)| ≤ λ√W(y) + error·‖a‖."""
    return at_most_sum_of_roots(change(a, y, x), lam * lam * weight_at(a, y), error * error * squares(a.values()))


def rank_slacks(matroid: Matroid, x: Sequence[mpq]) -> Iterator[tuple[tuple[int, ...], mpq]]:
    """Each non-empty set S, with r(S) − x(S)."""
    for size in range(1, matroid.n + 1):
        for subset in combinations(range(matroid.n), size):
            yield subset, matroid.rank(subset) - sum(x[i] for i in subset)


def bases(matroid: Matroid) -> list[tuple[int, ...]]:
    return list(filter(matroid.is_independent, combinations(range(matroid.n), matroid.rank(range(matroid.n)))))


def lg(value: mpq | int) -> mpq:
    """Slightly below log₂ value."""
    return ln_enclosure(mpq(value))[0] / ln_enclosure(mpq(2))[1]


def four_terms(n: int, m: int, j: int, b: mpq, delta: int) -> Vector:
    """The terms of Theorem 7 for the 0/1 row j, counted from 1."""
    big_l = lg(m) * lg(n)
    return [sqrt_below(j), sqrt_below(n * lg(2 + mpq(m, n))), sqrt_below(big_l * b) + big_l, sqrt_below(delta) * lg(n)]


def sparsity(rows: Iterable[Sparse]) -> int:
    """Δ."""
    return max(Counter(i for a in rows for i in a).values(), default=0)


def is_near(theirs: mpq, ours: mpq) -> bool:
    """Whether two roundings of roots and logarithms can stand for one number."""
    return bool(abs(theirs - ours) <= ours / 1000 + mpq(1, 2**18))


def base_points(instance: Instance) -> list[Vector]:
    return [dense(indicator(base), instance.n) for base in bases(instance.matroid)]


def is_within(instance: Instance, x: Vector, factor: mpq) -> bool:
    return all(sparse_dot(row.a, x) <= factor * row.max for row in instance.rows)


def potential(x: Sequence[Any], y: Sequence[Any], n: int | None = None) -> mpq:
    """Lemma 3's Φ(x) for the walk from y: the sum of the squared distances from the ends that y is near, in scales."""
    start = as_vector(y, "y")
    if not all(0 <= value <= 1 for value in start):
        raise InputError("y: expected numbers from 0 to 1")
    return Scaling(start, int(n or len(start))).potential(as_vector(x, "x", len(start)))


def weight_at(a: Sparse, y: Sequence[mpq]) -> mpq:
    """W(y)."""
    return squares(entry * min(y[i], 1 - y[i]) for i, entry in a.items())


def row_move(quantity: str, a: Sparse, y: Sequence[mpq], x: Sequence[mpq], lam: mpq, error: mpq) -> Measure:
    """|a·(x − y)| against λ√W(y) + error·‖a‖, both in units of ‖a‖."""
    norm = squares(a.values())
    moved, bound = sqrt_below(change(a, y, x) ** 2 / norm, 128), lam * sqrt_above(weight_at(a, y) / norm, 128) + error
    return replace(at_most(quantity, moved, bound), holds=within_theorem_4(a, y, x, lam, error))
