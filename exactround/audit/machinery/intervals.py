"""Two-sided confidence intervals that hold for every sample size. Their ends are rounded outward."""

from bisect import bisect_left
from collections.abc import Sequence
from math import comb
from typing import NamedTuple

from gmpy2 import mpq

from ...arithmetic.enclosures import ln_enclosure, sqrt_above
from ...arithmetic.numbers import decimal_text
from ...arithmetic.vectors import ZERO, ceil, floor
from .checks import Finding

RISK = mpq(1, 1000)
GRID = 1000


class Interval(NamedTuple):
    """It misses the true value with chance at most `risk`."""

    low: mpq
    high: mpq
    method: str
    risk: mpq

    def __str__(self) -> str:
        ends = f"[{decimal_text(self.low)}, {decimal_text(self.high)}]"
        return f"{ends} ({self.method}, {decimal_text(100 - 100 * self.risk, 12)}% confidence)"


def clopper_pearson(hits: int, trials: int, risk: mpq = RISK) -> Interval:
    """For a chance, from the number of hits in independent trials."""

    def lower_end(count: int) -> mpq:
        def is_plausible(p: int) -> bool:
            tail = sum(comb(trials, j) * p**j * (GRID - p) ** (trials - j) for j in range(count, trials + 1))
            return bool(2 * tail > risk * GRID**trials)

        return mpq(max(0, bisect_left(range(GRID + 1), True, key=is_plausible) - 1), GRID)

    return Interval(lower_end(hits), 1 - lower_end(trials - hits), "Clopper–Pearson", risk)


def hoeffding(samples: Sequence[int], most: int, risk: mpq = RISK) -> Interval:
    """For the mean of independent samples from [0, most]."""
    mean = mpq(sum(samples), len(samples))
    radius = most * sqrt_above(ln_enclosure(2 / risk)[1] / (2 * len(samples)))
    low, high = mpq(floor(GRID * (mean - radius)), GRID), mpq(ceil(GRID * (mean + radius)), GRID)
    return Interval(max(ZERO, low), min(mpq(most), high), "Hoeffding", risk)


def at_least(interval: Interval, bound: mpq, subject: str, claim: str, caveat: str) -> Finding:
    return _judged(
        interval.high >= bound,
        interval.low >= bound,
        f"{subject} is in {interval}; the claim is at least {claim}.",
        caveat,
    )


def below(interval: Interval, bound: mpq, subject: str, claim: str, caveat: str) -> Finding:
    return _judged(
        interval.low < bound, interval.high < bound, f"{subject} is in {interval}; the claim is below {claim}.", caveat
    )


def _judged(is_possible: bool, is_confirmed: bool, text: str, caveat: str) -> Finding:
    if is_possible and not is_confirmed:
        caveat = f"The interval holds the bound, so it neither confirms nor refutes the claim. {caveat}"
    return Finding(is_possible, text, caveat)
