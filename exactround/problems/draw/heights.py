"""Where the variables and the walls' rows stand between their bounds, kept in integers."""

from collections.abc import Iterable, Mapping
from itertools import chain, repeat
from typing import TypeAlias

from gmpy2 import divexact, gcd, lcm, mpq, mpz

from ...arithmetic.vectors import ONE, ZERO
from .circuits import Direction

GRID_BITS = 128

Reach: TypeAlias = tuple[mpz | mpq, mpz]
"""(room, rate): a step of the length room/(rate·q), where q is the heights' denominator."""


class Heights:
    """Each item is top/bottom above its lower bound. Its upper bound is 1 above that, unless it has a span.

    If all heights and spans start as multiples of 1/grid, then at any basis they are multiples of 1/(grid·determinant),
    by Cramer's rule, and a step needs no gcd. That fails once a step stops short of a basis, and is slow if the grid
    is long. Then the items of each step are reduced together.
    """

    def __init__(self, spans: Mapping[int, mpq], starts: Iterable[mpq], may_stop_short: bool) -> None:
        """`starts` has every height that will be added."""
        self._tops: dict[int, mpz] = {}
        self._bottoms: dict[int, mpz] = {}
        self._spans = {item: span.numerator if span.denominator == 1 else span for item, span in spans.items()}
        denominators = (value.denominator for value in chain(starts, spans.values()))
        self._grid = None if may_stop_short else _short_multiple(denominators)

    def add(self, item: int, height: mpq) -> None:
        self._tops[item], self._bottoms[item] = height.numerator, height.denominator

    def of(self, item: int) -> mpq:
        return mpq(self._tops[item], self._bottoms[item])

    def pop(self, item: int) -> mpq:
        """Forget a variable that is at a bound, and say at which."""
        del self._bottoms[item]
        return ONE if self._tops.pop(item) else ZERO

    def aim(self, d: Direction, determinant: mpz) -> tuple[Reach, Reach]:
        """The ratio test: the longest steps along d and along −d that keep all items within their bounds."""
        tops, bottoms, spans = self._tops, self._bottoms, self._spans
        q = self._grid * determinant if self._grid else lcm(*{bottoms[item] for item in d})
        heights = [tops[item] if bottoms[item] == q else divexact(tops[item] * q, bottoms[item]) for item in d]
        self._d, self._determinant, self._heights, self.q = d, determinant, heights, q
        up, up_rate, down, down_rate = 1, 0, 1, 0  # Both are infinite at first.
        for (item, rate), behind in zip(d.items(), heights):
            ahead = (spans[item] * q if item in spans else q) - behind
            if rate < 0:
                ahead, behind, rate = behind, ahead, -rate
            if ahead * up_rate < up * rate:
                up, up_rate = ahead, rate
            if behind * down_rate < down * rate:
                down, down_rate = behind, rate
        return (up, up_rate), (down, down_rate)

    def move(self, room: mpz | mpq, rate: mpz) -> set[int]:
        """Step by room/(rate·q) along the d of `aim`, and return the items that are then at a bound."""
        d, spans = self._d, self._spans
        room, rate = room.numerator, room.denominator * rate
        tops = [top * rate + room * change for top, change in zip(self._heights, d.values())]
        q = self.q * rate
        if (common := self._determinant if self._grid else gcd(q, *tops)) > 1:
            tops, q = list(map(divexact, tops, repeat(common))), divexact(q, common)
        self._tops.update(zip(d, tops))
        self._bottoms.update(zip(d, repeat(q)))
        return {item for item, top in zip(d, tops) if not top or top == (spans[item] * q if item in spans else q)}


def _short_multiple(numbers: Iterable[mpz]) -> mpz | None:
    common = mpz(1)
    for number in numbers:
        if (common := lcm(common, number)).bit_length() > GRID_BITS:
            return None
    return common
