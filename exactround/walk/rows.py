"""The rows of Q."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import mul
from typing import Literal, NamedTuple

from gmpy2 import lcm, mpq, mpz

from ..arithmetic.brief import brief
from ..arithmetic.vectors import ONE, distinct, indicator, over_common_denominator
from ..lp import Constraint
from ..matroids import Matroid


class RowName(NamedTuple):
    """A kind of row and its key: an index, a class such as "U3", 0 for the cost, or a rank row's sorted set."""

    kind: Literal["variable", "side", "class", "cost", "rank"]
    key: int | str | tuple[int, ...]


@dataclass(frozen=True)
class NamedRow(Constraint):
    """lower ≤ a·x ≤ upper, with the name by which events refer to it."""

    name: RowName

    def __repr__(self) -> str:
        key = list(self.name.key) if isinstance(self.name.key, tuple) else self.name.key
        low, high = (None if bound is None else brief(mpq(bound)) for bound in (self.lower, self.upper))
        return f"<{self.name.kind} {brief(key)}: {' <= '.join(filter(None, [low, 'a.x', high]))}>"

    @cached_property
    def distinct_entries(self) -> list[mpq]:
        return distinct(self.a.values())

    @cached_property
    def integers(self) -> tuple[list[mpz], mpz]:
        """The entries of a over their common denominator."""
        if self.distinct_entries == [ONE]:
            return [mpz(1)] * len(self.a), mpz(1)
        return over_common_denominator(list(self.a.values()))

    @cached_property
    def integer_bounds(self) -> tuple[mpz, mpz | None, mpz | None]:
        """The least k that makes k times each bound on the integer entries an integer, and those two integers."""
        bounds = [None if bound is None else mpq(bound * self.integers[1]) for bound in (self.lower, self.upper)]
        k = lcm(1, *(bound.denominator for bound in bounds if bound is not None))
        low, high = (None if bound is None else (bound * k).numerator for bound in bounds)
        return k, low, high

    @cached_property
    def _is_set(self) -> bool:
        return len(self.distinct_entries) == 1 and self.integers[0][0] == 1

    def total(self, p: Sequence[mpz]) -> mpz:
        """The integer entries times the integer vector p."""
        terms = map(p.__getitem__, self.a)
        return sum(terms if self._is_set else map(mul, self.integers[0], terms))

    def value(self, p: Sequence[mpz], q: mpz) -> mpq:
        """a·x at x = p/q."""
        return mpq(self.total(p), self.integers[1] * q)

    def room(self, p: Sequence[mpz], q: mpz) -> mpz:
        """An integer that is positive if the row is slack at p/q, 0 if it is tight and negative if it is violated."""
        k, low, high = self.integer_bounds
        total = k * self.total(p)
        return min(q if low is None else total - low * q, q if high is None else high * q - total)

    def held_at(self, value: mpq) -> "NamedRow":
        """The equality a·x = value."""
        return NamedRow(self.a, value, value, self.name)


def rank_row(subset: Iterable[int], rank: int) -> NamedRow:
    """x(S) ≤ r(S)."""
    a = indicator(subset)
    return NamedRow(a, None, mpq(rank), RowName("rank", tuple(a)))


def listed_rank_rows(matroid: Matroid) -> list[NamedRow] | None:
    """The few rank rows that describe the polytope of a laminar matroid, or None for a kind that needs separation."""
    listed = matroid.inequalities()
    if listed is None:
        return None
    sets = dict.fromkeys(subset for subset, _ in listed if subset)
    return [rank_row(subset, matroid.rank(subset)) for subset in sets]
