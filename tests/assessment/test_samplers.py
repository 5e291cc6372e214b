"""Honest samplers pass and faulty ones are caught, and the verdict says no more than it knows."""

import numpy as np
import pytest
from gmpy2 import mpq

import exactround
from exactround.testing import assert_no_fault
from tests.assessment.samplers import CHANCES, EIGHT, SIZES, independent, many, pivotal, successive, systematic

BALANCED = EIGHT | {"rows": [*EIGHT["rows"], {"name": "size", "a": SIZES}]}


def assess(samples, source=EIGHT, ours=0, **options):
    return exactround.assess(source, samples, ours=ours, **options)


@pytest.mark.parametrize("sampler", [systematic, pivotal])
def test_an_honest_sampler_passes_and_is_not_called_fair(sampler):
    verdict = assert_no_fault(EIGHT, many(sampler, 5000), ours=0)
    text = verdict.text()
    assert text.startswith("No fault found in 5,000 samples. A chance that is off by less than 0.064 could")
    assert "fair" not in text and "assume that the samples are independent" in text
    assert "To catch a bias of 0.02, take 51,000 samples" in text and 0.063 < verdict.visible_bias <= 0.064


def test_our_draw_passes_and_our_round_does_not():
    assert assess(exactround.draw(BALANCED, seed="1", repeat=400, jobs=1), BALANCED)
    seeds = iter(range(40))
    assert "variable" in assess(lambda: exactround.round(BALANCED, seed=next(seeds)), BALANCED, count=40).faults


def test_numpys_choice_is_caught_and_the_worst_variable_named():
    samples = many(successive, 5000)
    with pytest.raises(
        AssertionError, match=rf"\(h\) has the chance 0.8 and the frequency {(samples == 7).sum() / 5000}"
    ):
        assert_no_fault(EIGHT, samples, ours=0)
    w = CHANCES / 3
    missed = sum(
        w[i] * w[j] / (1 - w[i]) * (1 - w[7] / (1 - w[i] - w[j])) for i in range(7) for j in range(7) if i != j
    )
    low, high = map(mpq, assess(samples).to_json()["worst"]["interval"])
    assert low < 1 - missed < high < 0.75


def test_a_reversed_coin_is_caught():
    assert assess(many(pivotal, 5000, reversed_coin=True)).faults == ["variable", "pool"]


def test_independent_rounding_is_impossible_under_a_quota_and_passes_without():
    samples = many(independent, 5000, seed=4)
    verdict = assess(samples)
    assert verdict.faults == ["impossible"] and assess(samples, {"y": CHANCES})
    assert verdict.to_json()["impossible"]["sample"] == 1 + np.flatnonzero(samples.sum(axis=1) != 3)[0]


@pytest.mark.parametrize(
    ("shift", "pool"),
    [(lambda y: (0.5 - y) / 30, "variables with a chance"), (lambda y: np.linspace(-0.018, 0.018, 300), "st ")],
    ids=["large chances too seldom", "drift"],
)
def test_a_small_bias_that_many_share_shows_only_in_a_pool(shift, pool):
    rng = np.random.default_rng(2)
    y = rng.integers(10, 91, 300) / 100
    verdict = assess(rng.random((2000, 300)) < y + shift(y), {"y": y})
    assert verdict.faults == ["pool"] and pool in verdict.text().splitlines()[0]


def test_variables_that_all_move_together_are_not_blamed():
    rng = np.random.default_rng(3)
    y = rng.integers(10, 91, 300) / 100
    assert assess(rng.random((1000, 1)) < y, {"y": y}, level="1/100")


def test_too_few_samples_are_inconclusive():
    verdict = assess(many(systematic, 20))
    assert (verdict.status, verdict.faults) == ("inconclusive", [])
    with pytest.raises(AssertionError, match="too few samples"):
        assert_no_fault(EIGHT, many(systematic, 20), ours=0)


def test_samples_that_repeat_are_noted():
    samples = many(pivotal, 600)
    twice, doubled = assess(np.tile(samples, (2, 1))), assess(np.repeat(samples, 2, axis=0))
    assert twice.status == doubled.status == "inconclusive"
    assert (twice.to_json()["repeats"]["lag"], doubled.to_json()["repeats"]["lag"]) == (600, 1)
    assert "biased, or are not independent" in assess(np.tile(samples[:10], (100, 1))).text().splitlines()[0]


def test_integers_beyond_0_and_1_are_tested_by_their_fractional_parts():
    floors, samples = np.array([-3, 0, 7, 2, 0, -1, 5, 1]), many(systematic, 600)
    y = [mpq(str(p)) + int(k) for p, k in zip(CHANCES, floors)]
    source = {"y": y, "lower": [-9] * 8, "upper": [9] * 8}
    assert assess(samples + floors, source)
    assert "variable" in assess(samples[:, ::-1] + floors, source).faults


def test_the_spread_is_measured_and_fails_nobody():
    samples = many(systematic, 600)
    answer = assess(samples, BALANCED, ours=60).to_json()
    count, size = ({key: float(mpq(row[key])) for key in ("samples", "ours", "independent")} for row in answer["rows"])
    assert size["samples"] == pytest.approx(np.sqrt((((samples - CHANCES) @ SIZES) ** 2).mean()))
    assert size["independent"] == pytest.approx(np.sqrt(CHANCES * (1 - CHANCES) @ np.square(SIZES)))
    assert 0 < size["ours"] < size["independent"] / 2 and count["samples"] == count["ours"] == 0
    assert (answer["status"], answer["our_runs"]) == ("ok", 60)


WALLED = {"y": CHANCES, "rows": [{"a": SIZES, "lambda": 3}]}


def test_our_fair_walk_passes_and_keeps_its_promise():
    results = [exactround.partial(WALLED, profile="fair", seed=k) for k in range(12)]
    answer = assess([result.x for result in results], WALLED, ours=2, problem="partial").to_json()
    share = np.mean([[value in (0, 1) for value in result.x] for result in results])
    assert answer["faults"] == [] and float(mpq(answer["share"]["mean"])) == pytest.approx(share)
    assert 0 < mpq(answer["share"]["promise"]) < share and mpq(answer["rows"][0]["ours"]) > 0


def test_a_sampler_that_rounds_nothing_is_named_in_the_first_line():
    samples = CHANCES + np.random.default_rng(1).uniform(-0.05, 0.05, (500, 8))
    verdict = assess(samples, WALLED, problem="partial")
    assert verdict.faults == [] and "less integral than the fair theorem" in verdict.text().splitlines()[0]
    samples[:, 0] += 0.04
    assert "variable" in assess(samples, WALLED, problem="partial").faults


def test_a_y_that_floats_left_just_outside_is_moved_and_one_far_outside_is_refused():
    verdict = assess(many(systematic, 500), EIGHT | {"y": CHANCES + 1e-15})
    assert verdict and "y was moved by" in verdict.text()
    with pytest.raises(exactround.InputError, match="--repair"):
        assess(many(systematic, 500), EIGHT | {"y": CHANCES + 1e-3})
