"""The audit's own tools, against published values and brute force."""

import pytest
import sympy
from gmpy2 import mpq

from exactround.audit.machinery.algebra import holds_from, is_identity, n, outgrows_the_classes_from
from exactround.audit.machinery.definitions import RowSpan
from exactround.audit.machinery.intervals import clopper_pearson, hoeffding
from exactround.audit.machinery.scenes import Dice


@pytest.mark.parametrize(
    ("hits", "trials", "low", "high"), [(0, 10, 0, 309), (10, 10, 691, 1000), (5, 10, 187, 813), (1, 20, 1, 249)]
)
def test_clopper_pearson_at_95_percent(hits, trials, low, high):
    interval = clopper_pearson(hits, trials, mpq(1, 20))
    assert (interval.low, interval.high) == (mpq(low, 1000), mpq(high, 1000))
    assert "95% confidence" in str(interval)


@pytest.mark.parametrize("p", [mpq(1, 50), mpq(1, 3), mpq(9, 10)])
def test_both_intervals_cover(p):
    trials, risk = 25, mpq(1, 10)
    for interval in (
        lambda k: clopper_pearson(k, trials, risk),
        lambda k: hoeffding([1] * k + [0] * (trials - k), 1, risk),
    ):
        missed = [k for k in range(trials + 1) if not interval(k).low <= p <= interval(k).high]
        assert 0 < sum(int(sympy.binomial(trials, k)) * p**k * (1 - p) ** (trials - k) for k in missed) <= risk


@pytest.mark.parametrize(
    ("small", "large"),
    [
        (0 * n, n),
        (7 * sympy.sqrt(n), n),
        (100 + 0 * n, n),
        (0 * n, (n - 5) * (n - 40)),
        (0 * n, (n - 9) ** 2),
        (50 / n**2, 1 / n),
    ],
)
def test_the_least_n_is_that_of_a_search(small, large):
    assert holds_from(small, large) == 1 + max((k for k in range(1, 130) if (large - small).subs(n, k) < 0), default=0)


def test_what_never_holds_has_no_threshold():
    assert holds_from(n, 1000 + sympy.sqrt(n)) is None
    assert not is_identity((n + 1) ** 2, n**2 + 1)


@pytest.mark.parametrize("slope", [mpq(1, 20), mpq(1, 32), mpq(1, 3), mpq(6, 85), mpq(5)])
def test_a_threshold_with_a_logarithm(slope):
    failing = [k for k in range(2, 20_000) if slope * k < 6 * (k - 1).bit_length() + 1]
    assert outgrows_the_classes_from(slope, mpq(1)) == max(failing, default=0) + 1


def test_span_has_the_rank_that_sympy_finds():
    dice = Dice(5)
    for size in range(1, 9):
        rows = [dice.subset(5, 2) for _ in range(size)]
        assert RowSpan(rows).rank == sympy.Matrix([[int(i in a) for i in range(5)] for a in rows]).rank()
