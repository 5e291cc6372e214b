"""The test of one mean against its chance, its confidence interval, and the bias that it would show."""

from bisect import bisect_left
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from gmpy2 import mpq

from ..arithmetic.tails import deviation, ln_above, ln_binomial_tail, ln_bounded_tail
from ..arithmetic.vectors import ONE, ZERO

MISSES = 100
"""A bias that the samples "would have shown" goes unseen at most once in this many times."""

_GRID = 10**9


@dataclass(frozen=True)
class MeanTest:
    """`trials` independent values in [0, 1], with this mean and mean square. With no `mean_square` they are 0 or 1.

    If their expectation is within `slack` of `chance`, the test fails with a chance of at most `risk`.
    """

    name: str
    chance: mpq
    mean: mpq
    mean_square: mpq | None
    trials: int
    slack: mpq
    risk: mpq

    @cached_property
    def ln_tail(self) -> mpq:
        """The lower this is, the less the mean fits the chance."""
        side = self if self.mean > self.chance else self._mirrored()
        return side._ln_tail_above(side.chance + self.slack)

    @property
    def fails(self) -> bool:
        return bool(self.ln_tail <= self._threshold)

    def interval(self) -> tuple[mpq, mpq]:
        """It misses the expectation with a chance of at most `risk`. For 0s and 1s it is Clopper and Pearson's."""
        return self._lower_end(), 1 - self._mirrored()._lower_end()

    @property
    def _threshold(self) -> mpq:
        return -ln_above(2 / self.risk)

    def _mirrored(self) -> Self:
        square = None if self.mean_square is None else 1 - 2 * self.mean + self.mean_square
        return replace(self, chance=1 - self.chance, mean=1 - self.mean, mean_square=square)

    def _ln_tail_above(self, most: mpq) -> mpq:
        if self.mean_square is None:
            return ln_binomial_tail(int(self.mean * self.trials), self.trials, most)
        return ln_bounded_tail(self.mean, self.mean_square, self.trials, most)

    def _lower_end(self) -> mpq:
        """0, or a chance that was found too low."""

        def is_plausible(k: int) -> bool:
            return bool(self._ln_tail_above(mpq(k, _GRID)) > self._threshold)

        return mpq(bisect_left(range(1, _GRID), True, key=is_plausible), _GRID)


def reach(variance: mpq, trials: int, slack: mpq, risk: mpq) -> mpq:
    """A test surely fails if its mean is this far from its chance p, where p(1 − p) is at most `variance`."""
    return slack + deviation(variance + slack, trials, ln_above(4 / risk) + mpq(1, 10**6))


def band(like: MeanTest, chance: mpq) -> tuple[mpq, mpq]:
    """A test like this one, but of another chance, fails if its mean is outside these ends."""
    if like.mean_square is not None:
        width = reach(chance * (1 - chance), like.trials, like.slack, like.risk)
        return max(ZERO, chance - width), min(ONE, chance + width)

    def most(p: mpq) -> mpq:
        def fails(hits: int) -> bool:
            return hits > like.trials * p and replace(like, chance=p, mean=mpq(hits, like.trials)).fails

        return mpq(bisect_left(range(like.trials + 1), True, key=fails) - 1, like.trials)

    return 1 - most(1 - chance), most(chance)


def visible_bias(variance: mpq, trials: int, slack: mpq, risk: mpq) -> mpq:
    """A test whose expectation is this far from its chance, or farther, fails all but once in MISSES times."""
    bias, needed = ONE, reach(variance, trials, slack, risk)
    for _ in range(4):
        bias = min(bias, needed + deviation(variance + bias, trials, ln_above(MISSES)))
    return bias


def trials_to_see(bias: mpq, variance: mpq, slack: mpq, risk: mpq) -> int | None:
    """How many samples would show this bias, if any number below 10¹⁵ would."""
    trials = bisect_left(range(10**15), True, 1, key=lambda k: bool(visible_bias(variance, k, slack, risk) <= bias))
    return trials if trials < 10**15 else None
