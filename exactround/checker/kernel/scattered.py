"""Rows whose entries have so many denominators that a common one would be as long as the whole row.

The estimate Σ Xᵢxᵢ/pᵢ of a sample with unequal chances is such a row.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cached_property
from math import lcm

from .exact import ZERO, Row, Vector
from .work import product_cost, spend

# A common denominator is used unless it has this many bits more than the longest one of an entry.
_SLACK = 1024


def row_of(entries: Iterable[tuple[int, Fraction]]) -> Row:
    """The row with these entries, in the form that suits them."""
    kept = {i: value for i, value in entries if value}
    denominators = {value.denominator for value in kept.values()}
    common, most = 1, max(denominators, default=1).bit_length() + _SLACK
    for denominator in denominators:
        spend(product_cost(common.bit_length(), denominator.bit_length()))
        common = lcm(common, denominator)
        if common.bit_length() > most:
            return Scattered(kept)
    return Row.of(kept.items())


class Scattered(Row):
    """The same row as `Row.of` gives, but that `tops` and `bottom` are only found if they are asked for."""

    def __init__(self, entries: dict[int, Fraction]) -> None:
        self.entries = entries
        object.__setattr__(self, "columns", list(entries))

    @cached_property
    def _common(self) -> Row:
        return Row.of(self.entries.items())

    @property
    def tops(self) -> list[int]:
        return self._common.tops

    @property
    def bottom(self) -> int:
        return self._common.bottom

    def at(self, x: Vector) -> Fraction:
        """Each term is reduced, those with one denominator are added, and then the sums are added in pairs."""
        by_denominator: Counter[int] = Counter()
        for i, entry in self.entries.items():
            if x.tops[i]:
                spend(20 * product_cost(x.tops[i].bit_length(), _length(entry)))
                term = entry * x.tops[i]
                by_denominator[term.denominator] += term.numerator
        sums = [Fraction(top, bottom) for bottom, top in by_denominator.items()]
        while len(sums) > 1:
            pairs = list(zip(sums[::2], [*sums[1::2], ZERO]))
            spend(sum(10 + 2 * product_cost(_length(a), _length(b)) for a, b in pairs))
            sums = [a + b for a, b in pairs]
        return sum(sums, ZERO) / x.bottom

    def denominators(self) -> set[int]:
        return {entry.denominator for entry in self.entries.values()}

    def nearest(self, unit: Fraction) -> list[int]:
        top, bottom = unit.as_integer_ratio()
        ratios = [entry.as_integer_ratio() for entry in self.entries.values()]
        distinct, bits = set(ratios), top.bit_length() + bottom.bit_length()
        spend(5 * len(ratios) + sum(2 * product_cost(bits, p.bit_length() + q.bit_length()) for p, q in distinct))
        known = {(p, q): (2 * p * bottom + q * top) // (2 * q * top) for p, q in distinct}
        return list(map(known.__getitem__, ratios))

    def largest(self) -> Fraction:
        return max(map(abs, self.entries.values()))

    def absolute(self) -> Row:
        return Scattered({i: abs(entry) for i, entry in self.entries.items()})

    def restricted(self, place: Mapping[int, int]) -> Row:
        spend(10 + len(self.entries))
        return row_of((place[i], entry) for i, entry in self.entries.items() if i in place)


def _length(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())
