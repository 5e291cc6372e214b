"""Two-sided confidence intervals that hold for every sample size. Their ends are rounded outward."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from math import comb
from typing import NamedTuple

from gmpy2 import mpq

from ...arithmetic.enclosures import ln_enclosure, sqrt_above
from ...arithmetic.numbers import decimal_text
from ...arithmetic.vectors import ZERO, ceil, floor
from .findings import at_least, at_most, shown
from .model import Measure

RISK = mpq(1, 1000)
GRID = 1000


SHARP_RISK = mpq(1, 10**6)
"""For the test of an equality, which a sound product fails with up to this chance."""


class Interval(NamedTuple):
    """It misses the true value with chance at most `risk`. A claim is refuted if all of it is on the wrong side."""

    estimate: mpq
    low: mpq
    high: mpq
    method: str
    risk: mpq

    def __str__(self) -> str:
        ends = f"[{decimal_text(self.low, 4)}, {decimal_text(self.high, 4)}]"
        return f"{ends} ({self.method}, {decimal_text(100 - 100 * self.risk, 12)}% confidence)"

    def at_most(self, quantity: str, bound: mpq) -> Measure:
        return self._judged(at_most(quantity, self.estimate, bound), self.low <= bound, self.high <= bound)

    def at_least(self, quantity: str, bound: mpq) -> Measure:
        return self._judged(at_least(quantity, self.estimate, bound), self.high >= bound, self.low >= bound)

    def around(self, quantity: str, value: mpq) -> Measure:
        holds = bool(self.low <= value <= self.high)
        return Measure(quantity, shown(self.estimate), "=", shown(value), holds, None, interval=str(self))

    def _judged(self, measure: Measure, is_possible: bool, is_confirmed: bool) -> Measure:
        doubt = ", which neither confirms nor refutes it" if is_possible and not is_confirmed else ""
        return replace(measure, holds=bool(is_possible), interval=f"{self}{doubt}")


def clopper_pearson(hits: int, trials: int, risk: mpq = RISK) -> Interval:
    """For a chance, from the number of hits in independent trials."""

    def lower_end(count: int) -> mpq:
        def is_plausible(p: int) -> bool:
            tail = sum(comb(trials, j) * p**j * (GRID - p) ** (trials - j) for j in range(count, trials + 1))
            return bool(2 * tail > risk * GRID**trials)

        return mpq(max(0, bisect_left(range(GRID + 1), True, key=is_plausible) - 1), GRID)

    return Interval(mpq(hits, trials), lower_end(hits), 1 - lower_end(trials - hits), "Clopper–Pearson", risk)


def hoeffding(samples: Sequence[int], most: int, risk: mpq = RISK) -> Interval:
    """For the mean of independent samples from [0, most]."""
    mean = mpq(sum(samples), len(samples))
    radius = most * sqrt_above(ln_enclosure(2 / risk)[1] / (2 * len(samples)))
    low, high = mpq(floor(GRID * (mean - radius)), GRID), mpq(ceil(GRID * (mean + radius)), GRID)
    return Interval(mean, max(ZERO, low), min(mpq(most), high), "Hoeffding", risk)


def relative_entropy(samples: Sequence[mpq | int], most: mpq | int, risk: mpq = RISK) -> Interval:
    """For the mean of independent samples from [0, most], by Chernoff's bound, which is narrow near the ends."""
    share, limit = mpq(sum(samples)) / (most * len(samples)), ln_enclosure(2 / risk)[1] / len(samples)

    def lower_end(seen: mpq) -> mpq:
        def is_plausible(k: int) -> bool:
            pairs = (seen, mpq(k, GRID)), (1 - seen, 1 - mpq(k, GRID))
            return k >= GRID * seen or (k > 0 and sum(a * ln_enclosure(a / b)[0] for a, b in pairs if a) <= limit)

        return mpq(max(0, bisect_left(range(GRID + 1), True, key=is_plausible) - 1), GRID)

    return Interval(most * share, most * lower_end(share), most * (1 - lower_end(1 - share)), "Chernoff", risk)
