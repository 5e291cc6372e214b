"""Hard rows and the flight in `round`."""

import random
from dataclasses import replace
from itertools import product

import pytest
from gmpy2 import mpq

import exactround
from exactround.certificate import read_records
from exactround.formats import load
from exactround.problems.rounding import flight, hard_finish
from exactround.problems.rounding.settings import Settings
from exactround.problems.rounding.tries import rounded_point
from exactround.problems.system import linear_system
from tests.matroids.samples import KINDS
from tests.problems.draw.instances import is_valid, random_instance


def costs_no_more(instance, x):
    return instance.cost is None or instance.cost_of(x) <= instance.cost_of(instance.y)


@pytest.mark.parametrize("kind", [*KINDS, "integers"])
def test_hard_rows_of_the_integral_kind_always_hold(kind, monkeypatch):
    monkeypatch.setattr(flight, "LEFT", 0)
    monkeypatch.setattr(flight, "LEFT_PER_ROW", 1)
    rng = random.Random(kind)
    for seed in range(4):
        instance = random_instance(kind, 9 if kind in ("bases", "oracle", "minor", "dual") else 20, rng)
        system = replace(linear_system(instance, instance.y), wide=seed == 1)
        x = rounded_point(system, Settings(seed, method="fast", polish=seed == 2, polish_work=5000))
        assert is_valid(instance, x, polished=seed == 2) and costs_no_more(instance, x)


def ring(n, cost=None):
    """An even cycle whose edges are ½: its two perfect matchings are the only roundings."""
    rows = [{"set": sorted([i, (i + 1) % n]), "min": 1, "max": 1, "hard": True} for i in range(n)]
    return {"y": "1/2", "n": n, "rows": rows} | ({} if cost is None else {"cost": cost})


@pytest.mark.parametrize("profile", ["practical", "paper"])
def test_a_long_edge_that_the_cost_pins_is_left_by_its_cheaper_end(profile):
    for cost, first in (([2, 1] * 20, 0), ([1, 2] * 20, 1)):
        assert exactround.round(ring(40, cost), profile=profile).x == [first, 1 - first] * 20


@pytest.mark.parametrize("n", [3, 41])
def test_rows_that_cannot_be_met_are_named_and_nothing_is_written(n, tmp_path):
    with pytest.raises(exactround.LimitError, match=r"these hard rows: row \d+, row \d+, row \d+.*--tries"):
        exactround.round(ring(n), output=tmp_path / "c.jsonl", tries=2, jobs=1)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("few", [14, 0])
def test_other_hard_rows_are_met_if_any_rounding_meets_them(few, monkeypatch):
    """With so few variables there is no walk, and both the completion and the search are exhaustive."""
    monkeypatch.setattr(hard_finish, "FEW", few)
    rng, met = random.Random(2), 0
    for _ in range(40):
        rows = [{"a": [rng.randint(-3, 6) for _ in range(6)], "hard": True} for _ in range(2)]
        shape = rng.choice([{}, {"matroid": {"kind": "uniform", "rank": 3}, "base": rng.random() < 0.5}])
        instance = load({"y": "1/2", "rows": rows, "cost": [rng.randint(0, 5) for _ in range(6)]} | shape)
        points = [list(map(mpq, x)) for x in product((0, 1), repeat=6)]
        good = [x for x in points if is_valid(instance, x) and costs_no_more(instance, x)]
        try:
            assert exactround.round(instance).x in good
            met += 1
        except exactround.LimitError:
            assert not good
    assert 5 < met < 35


def test_a_budget_row_holds_through_the_walks():
    rng = random.Random(3)
    weights = [rng.randint(1, 99) for _ in range(40)]
    rows = [{"a": weights, "max": mpq(sum(weights), 2), "name": "budget"}, [rng.randint(0, 9) for _ in weights]]
    for seed in range(3):
        result = exactround.round({"y": "1/2", "rows": rows}, hard="budget", seed=seed, method="fast")
        assert result.steps and 2 * result.values[0] <= sum(weights)


def wide(n, rng):
    y = [mpq(rng.randint(1, 99), 100) for _ in range(n)]
    return {
        "y": y,
        "cost": [rng.randint(1, 50) for _ in y],
        "rows": [[rng.randint(1, 99) for _ in y] for _ in range(3)],
    }


def test_a_wide_system_flies_first_and_the_limit_is_on_what_the_walk_gets(monkeypatch):
    monkeypatch.setenv("EXACTROUND_LIMITS", "fractional=100")
    source = wide(600, random.Random(4))
    result = exactround.round(source)
    header, _, flown, phase, *_ = read_records(result.certificate)
    assert (header["version"], header["options"]["flight"], flown["type"]) == (2, True, "flight")
    assert len(phase["active"]) <= 100 and result.cost <= result.start_cost and result.max_deviation < 50
    for row in [*source["rows"], source["cost"]]:
        assert sum(a * (mpq(z) - y) for a, z, y in zip(row, flown["x"], source["y"])) == 0
    with pytest.raises(exactround.LimitError, match="fractional"):
        exactround.round(source, method="fast")
