"""Where the variables and the walls' rows stand between their bounds, kept in integers."""

from collections.abc import Mapping
from itertools import repeat
from typing import NamedTuple

from gmpy2 import divexact, gcd, lcm, mpq, mpz

from .circuits import Direction


class Reach(NamedTuple):
    """A step of the length room/(rate·q), where q is the denominator of the position. Its sign is that of `room`."""

    room: mpz | mpq
    rate: mpz


class Position:
    """Each item is top/bottom above its lower bound. Its upper bound is 1 above that, unless it has a span.

    The items of one step come to share a denominator, so the next step needs few divisions, and one gcd in all.
    """

    def __init__(self, heights: Mapping[int, mpq], spans: Mapping[int, mpq]) -> None:
        self._tops = {item: height.numerator for item, height in heights.items()}
        self._bottoms = {item: height.denominator for item, height in heights.items()}
        self._spans = {item: span.numerator if span.denominator == 1 else span for item, span in spans.items()}

    def height(self, item: int) -> mpq:
        return mpq(self._tops[item], self._bottoms[item])

    def aim(self, d: Direction) -> tuple[Reach, Reach]:
        """The ratio test: the longest steps forwards and backwards along d that keep all items within bounds."""
        tops, bottoms, spans = self._tops, self._bottoms, self._spans
        q = lcm(*{bottoms[item] for item in d})
        heights = [tops[item] if bottoms[item] == q else tops[item] * divexact(q, bottoms[item]) for item in d]
        self._d, self._heights, self.q = d, heights, q
        up, up_rate, down, down_rate = 1, 0, 1, 0  # Both are infinite at first.
        for (item, rate), behind in zip(d.items(), heights):
            ahead = (spans[item] * q if item in spans else q) - behind
            if rate < 0:
                ahead, behind, rate = behind, ahead, -rate
            if ahead * up_rate < up * rate:
                up, up_rate = ahead, rate
            if behind * down_rate < down * rate:
                down, down_rate = behind, rate
        return Reach(up, up_rate), Reach(-down, down_rate)

    def move(self, reach: Reach) -> set[int]:
        """Step along the d of `aim`, and return the items that are then at a bound."""
        d, spans = self._d, self._spans
        room, rate = reach.room.numerator, reach.room.denominator * reach.rate
        tops = [top * rate + room * change for top, change in zip(self._heights, d.values())]
        q = self.q * rate
        if (common := gcd(q, *tops)) > 1:
            tops, q = list(map(divexact, tops, repeat(common))), divexact(q, common)
        self._tops.update(zip(d, tops))
        self._bottoms.update(zip(d, repeat(q)))
        return {item for item, top in zip(d, tops) if not top or top == (spans[item] * q if item in spans else q)}
