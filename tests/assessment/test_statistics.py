"""The claims of docs/spec/assess.md, confirmed by summing over every outcome in fractions."""

from collections import Counter
from fractions import Fraction
from itertools import combinations_with_replacement, permutations
from math import comb, factorial, log, prod
from types import SimpleNamespace

import numpy as np
import pytest
from gmpy2 import mpq

import exactround
from exactround.arithmetic.enclosures import exp_enclosure
from exactround.arithmetic.tails import ln_binomial_tail, ln_bounded_tail
from exactround.assessment.means import MeanTest, band, trials_to_see, visible_bias
from exactround.assessment.repeats import find_repeats

SLACK = mpq(1, 10**6)


def binomial(trials, p):
    return [comb(trials, k) * mpq(p) ** k * (1 - mpq(p)) ** (trials - k) for k in range(trials + 1)]


def outcomes(distribution, trials):
    """Each multiset of so many independent values, with its chance."""
    for values in combinations_with_replacement(distribution, trials):
        times = Counter(values)
        yield values, factorial(trials) * prod(mpq(distribution[v]) ** k / factorial(k) for v, k in times.items())


def counted(hits, trials, chance, risk):
    return MeanTest("", mpq(chance), mpq(hits, trials), None, trials, SLACK, mpq(risk))


@pytest.mark.parametrize(("trials", "p"), [(1, "1/3"), (40, "1/2"), (150, "1/10"), (60, "9/10"), (30, "1/1000000")])
def test_the_binomial_tail_is_exact_and_errs_upwards(trials, p):
    chances = binomial(trials, p)
    for hits in range(int(trials * mpq(p)) + 1, trials + 1):
        low, high = exp_enclosure(ln_binomial_tail(hits, trials, mpq(p)), 800)
        assert sum(chances[hits:]) <= high and low <= sum(chances[hits:]) * (1 + mpq(1, 10**9))


@pytest.mark.parametrize(
    "distribution",
    [
        {0: "1/2", 1: "1/2"},
        {0: "19/20", 1: "1/20"},
        {0: "1/8", "1/2": "7/8"},  # A sample's own variance is mostly 0, which misleads a t test.
        {0: "1/4", "1/10": "7/10", 1: "1/20"},
    ],
)
def test_the_bound_for_a_pool_holds_for_any_distribution(distribution):
    distribution, trials = {mpq(value): chance for value, chance in distribution.items()}, 120 // len(distribution)
    expectation = sum(value * mpq(chance) for value, chance in distribution.items())
    bounds = sorted(
        (ln_bounded_tail(sum(values) / trials, sum(v * v for v in values) / trials, trials, expectation), chance)
        for values, chance in outcomes(distribution, trials)
    )
    total = 0
    for bound, chance in bounds:
        total += chance
        assert total <= exp_enclosure(bound, 400)[1]
    assert bounds[0][0] < log(0.5)


@pytest.mark.parametrize(("m", "width"), [(0.5, 0.4), (0.02, 0.02), (0.5, 0.01), (0.3, 0.2), (0.9, 0.05)])
def test_the_bound_for_a_pool_is_the_one_that_is_proved(m, width):
    """The bound has room to spare, so a constant that broke its proof might pass the test above."""
    values = np.tile([m - width, m + width], 1000) + 0.02
    e, u, stakes = 0.02, values / m - 1, [7 / 8, *(2.0**-k for k in range(1, 40))]
    h = 2000 * e**2 * max(2, 1 / (2 * m * (1 - m) + 2 * e / 3))
    b = max(c * u.sum() + (log(1 - c) + c) * (u @ u) - log(j * (j + 1)) for j, c in enumerate(stakes, 1))
    bound = ln_bounded_tail(mpq(values.mean()), mpq((values**2).mean()), 2000, mpq(m))
    assert float(bound) == pytest.approx(log(2) - max(h, b))


def test_false_alarms_are_as_rare_as_promised_when_the_variables_move_together():
    """The first ten variables are equal in every sample, so a test that took them for independent would err often."""
    sampler = {(1,) * 10 + (0, 0): "1/2", (0,) * 10 + (1, 0): "1/3", (0,) * 10 + (0, 1): "1/6"}
    y, trials, level = [mpq(1, 2)] * 10 + [mpq(1, 3), mpq(1, 6)], 14, mpq(1, 5)
    tails = {p: (binomial(trials, p + SLACK), binomial(trials, p - SLACK)) for p in y}
    blamed = 0
    for samples, chance in outcomes(sampler, trials):
        faults = exactround.assess({"y": y}, samples, level=level).faults
        blamed += chance * bool(faults)
        hits = zip(y, map(sum, zip(*samples)))
        least = min(min(sum(tails[p][0][k:]), sum(tails[p][1][: k + 1])) for p, k in hits)
        assert ("variable" in faults) == (least <= level / 4 / len(y))
    assert 0 < blamed <= level * 3 / 4


def test_the_risks_of_all_tests_add_up_to_the_level():
    tests = exactround.assess({"y": [f"1/{k}" for k in range(2, 20)]}, [[0] * 18] * 3, level="1/100")._findings.tests
    assert sum(test.risk for test in tests.variables) == mpq(1, 200)
    assert sum(test.risk for test in tests.pools) == mpq(1, 400)


def test_repeats_are_as_seldom_blamed_as_promised():
    """Given how often each sample occurs, all orders are equally likely."""
    orders, risk = set(permutations([0, 0, 1, 1, 2, 2, 3, 3])), mpq(2, 3)
    local = SimpleNamespace(active=[0])

    def repeats(order, risk):
        return find_repeats(SimpleNamespace(z=np.array([order]), scale=3, local=local), risk)[1]

    assert repeats(min(orders), mpq(3, 5)) is None  # The tail of its two equal pairs is 1/25, and above 3/5 over 16.
    found = [repeats(order, risk) for order in orders]
    # Only the lag 1 can occur here, and it may spend one share in 16.
    assert 0 < Fraction(sum(map(bool, found)), len(orders)) <= risk / 16


def test_the_interval_is_clopper_and_pearsons():
    """R's binom.test(7, 30) gives 0.09933786 and 0.42283652."""
    low, high = counted(7, 30, "1/2", "1/20").interval()
    assert sum(binomial(30, low)[7:]) <= mpq(1, 40) >= sum(binomial(30, high)[:8])
    assert (float(low), float(high)) == pytest.approx((0.09933786, 0.42283652), abs=1e-8)


@pytest.mark.parametrize("chance", [mpq(1, 20), mpq(1, 2), mpq(7, 10)])
def test_the_bias_that_would_have_shown_does_show(chance):
    trials, risk = 300, mpq(1, 1000)
    fails = [counted(hits, trials, chance, risk).fails for hits in range(trials + 1)]
    bias = visible_bias(chance * (1 - chance), trials, SLACK, risk)

    def caught(true):
        return sum(p for p, fail in zip(binomial(trials, true), fails) if fail)

    assert all(caught(true) >= mpq(99, 100) for true in (chance - bias, chance + bias) if 0 <= true <= 1)
    assert caught(chance + bias / 2) < mpq(99, 100)
    passing = [mpq(hits, trials) for hits, fail in enumerate(fails) if not fail]
    assert band(counted(0, trials, "1/3", risk), chance) == (passing[0], passing[-1])
    assert trials_to_see(bias, chance * (1 - chance), SLACK, risk) == trials
