"""Upper bounds on the chance of a total as large as the one that was seen. docs/spec/assess.md proves them.

Each function returns a rational that is at least the logarithm of such a chance.
"""

from functools import lru_cache
from itertools import count

from gmpy2 import mpq

from .binomial import ln_factorial_enclosure
from .enclosures import ln_enclosure, sqrt_above
from .vectors import ZERO

_BITS = 96
_PLACES = 64
_NEGLIGIBLE = 40


@lru_cache(maxsize=4096)
def ln_above(value: mpq | int) -> mpq:
    return ln_enclosure(mpq(value), _BITS)[1]


def ln_binomial_tail(hits: int, trials: int, chance: mpq) -> mpq:
    """ln P(at least `hits` in independent trials), too large by under 10⁻⁹. It is 0 unless `hits` is above the mean."""
    if hits <= trials * chance:
        return ZERO
    # The terms of the tail, over the first one, in fixed point and rounded up. Their ratios are below 1, and fall.
    p, q = chance.numerator, chance.denominator - chance.numerator
    total = term = 1 << _PLACES
    for k in range(hits, trials):
        up, down = (trials - k) * p, (k + 1) * q
        rest = -(-term * up // (down - up))
        if rest <= total >> _NEGLIGIBLE:
            total += rest
            break
        term = -(-term * up // down)
        total += term
    whole, *parts = (ln_factorial_enclosure(value, _BITS) for value in (trials, hits, trials - hits))
    first = whole[1] - parts[0][0] - parts[1][0] + hits * ln_above(chance) + (trials - hits) * ln_above(1 - chance)
    return min(ZERO, first + ln_above(mpq(total, 1 << _PLACES)))


def ln_bounded_tail(mean: mpq, mean_square: mpq, trials: int, most: mpq) -> mpq:
    """For independent values in [0, 1] that have these two means, and whose expectation is at most `most`.

    Whatever their distribution, the result is at most ln t with a chance of at most t.
    """
    if (excess := mean - most) <= 0:
        return ZERO
    hoeffding = 2 * trials * excess**2
    bernstein = trials * excess**2 / (2 * most * (1 - most) + 2 * excess / 3)
    best = max(hoeffding, bernstein)
    # A bet of the share c on each value v multiplies one's wealth by 1 + c·u, where u = v/most − 1.
    gain, squares = trials * excess / most, trials * (mean_square - 2 * most * mean + most**2) / most**2
    for j in count(1):
        c = mpq(7, 8) if j == 1 else mpq(2, 2**j)
        if c * gain <= best:
            break
        best = max(best, c * gain - (ln_above(1 / (1 - c)) - c) * squares - ln_above(j * (j + 1)))
    return min(ZERO, ln_above(2) - best)


def deviation(variance: mpq, trials: int, exponent: mpq) -> mpq:
    """A mean of values in [0, 1] exceeds its expectation by this much with a chance of at most exp(−exponent)."""
    share = exponent / trials
    return min(sqrt_above(share / 2, 40), sqrt_above(2 * variance * share, 40) + 2 * share / 3)
