"""The polish, against brute force and the checker."""

import itertools
import random
from dataclasses import replace

import numpy as np
import pytest
from gmpy2 import mpq

import exactround
from exactround.arithmetic.vectors import ceil, dot, floor, indicator
from exactround.matroids import Free, Graphic
from exactround.model.instance import Instance, Row
from exactround.problems.rounding.polish import effort, polish, pool, powers, search
from exactround.problems.system import linear_system
from tests.matroids.samples import KINDS, random_matroid, random_point

ENDLESS = 10**15
HALF = mpq(1, 2)


def random_row(n, rng, y):
    entries = rng.choice([[1], [1, -1], [1, 2, 30], [mpq(rng.randint(-99, 99) or 1, rng.randint(1, 99)) for _ in y]])
    a = {i: mpq(rng.choice(entries)) for i in range(n) if rng.random() < 0.7}
    value = sum(entry * y[i] for i, entry in a.items()) + mpq(0)
    low, high = rng.choice([(None, None), (None, None), (value, None), (None, value), (value - 1, value)])
    return Row(a, low, high, tolerance=rng.choice([None, None, mpq(1, 3), mpq(7)]))


def random_case(kind, base, rng, n=9):
    """A system, and a rounding that is dear enough to leave the search a choice."""
    matroid = random_matroid(kind, n, rng)
    y = random_point(matroid, rng, base)
    cost = rng.choice([None, [mpq(rng.randint(-9, 20), 3) for _ in y]])
    rows = [random_row(n, rng, y) for _ in range(rng.randint(1, 6))]
    instance = Instance(n, rows, matroid, base, cost=cost, sense=rng.choice(["min", "max"]))
    chosen = matroid.greedy(rng.sample(range(n), n))
    return linear_system(instance, y, rng.random() < 0.5), [mpq(i in chosen) for i in range(n)]


def allowed(system, x, z):
    instance, chosen = system.instance, [i for i, value in enumerate(z) if value]
    cost = instance.minimised() or []
    spans = not instance.base or len(chosen) == instance.matroid.rank(range(instance.n))
    return set(z) <= {0, 1} and spans and dot(cost, z) <= dot(cost, x) and instance.matroid.is_independent(chosen)


def optimum(system, x):
    points = itertools.product([mpq(0), mpq(1)], repeat=len(x))
    return min(system.worst(z) for z in points if allowed(system, x, z))


def set_system(n, m, rng):
    rows = [Row(indicator(i for i in range(n) if rng.random() < 0.5)) for _ in range(m)]
    return linear_system(Instance(n, rows, Free(n)), [HALF] * n, True)


@pytest.mark.parametrize("base", [False, True])
@pytest.mark.parametrize("kind", KINDS)
def test_keeps_matroid_and_cost_and_mostly_finds_the_optimum(kind, base):
    rng, optimal = random.Random(f"{kind} {base}"), 0
    for seed in range(6):
        system, x = random_case(kind, base, rng)
        z = polish(system, x, seed)
        assert allowed(system, x, z)
        assert z == x or system.worst(z) < system.worst(x)
        optimal += system.worst(z) == optimum(system, x)
    assert optimal >= 5


@pytest.mark.parametrize("kind", KINDS)
def test_a_system_searched_pool_by_pool_keeps_matroid_and_cost(kind, monkeypatch):
    monkeypatch.setattr(pool, "SMALLEST_POOL", 6)
    monkeypatch.setattr(pool, "LARGEST_POOL", 6)
    rng, improved = random.Random(kind), 0
    for seed in range(6):
        system, x = random_case(kind, seed % 2 == 1, rng, n=10)
        z = polish(system, x, seed)
        assert allowed(system, x, z)
        assert z == x or system.worst(z) < system.worst(x)
        improved += z != x
    assert improved


def test_a_star_becomes_a_path_among_many_edges():
    vertices = range(70)
    edges = list(itertools.combinations(vertices, 2))
    rows = [Row(indicator(e for e, ends in enumerate(edges) if v in ends), max=mpq(2)) for v in vertices]
    system = linear_system(Instance(len(edges), rows, Graphic(edges), True), [mpq(2, 70)] * len(edges), True)
    star = [mpq(0 in ends) for ends in edges]
    assert len(edges) > pool.pool_size(system)
    path = polish(system, star, 0, 2_000_000)
    assert allowed(system, star, path)
    assert system.worst(path) == 0


def test_continuous_variables_stay_and_general_integers_stay_beside_y():
    y = [mpq(7, 2), mpq(-5, 4), mpq(3), mpq(1, 3), mpq(0), mpq(1)]
    lower, upper = [None, mpq(-9), mpq(0), mpq(0), mpq(0), mpq(1)], [None, mpq(9), mpq(9), mpq(1), mpq(1), mpq(1)]
    rows = [Row({i: mpq(1) for i in range(6)}, min=mpq(50))]
    instance = Instance(6, rows, Free(6), lower=lower, upper=upper, continuous=frozenset([3]))
    x = [y[i] if i == 3 else mpq(floor(y[i])) for i in range(6)]
    assert polish(linear_system(instance, y, True), x, 0) == [ceil(y[0]), ceil(y[1]), 3, y[3], 1, 1]


@pytest.mark.parametrize("scale", [mpq(10**5000), mpq(1, 10**5000)], ids=["huge", "minute"])
def test_entries_of_5000_digits(scale):
    rng = random.Random(1)
    rows = [Row({i: scale * mpq(rng.getrandbits(16_000), 2**16_000 + 1) for i in range(8)}) for _ in range(3)]
    system, x = linear_system(Instance(8, rows, Free(8)), [HALF] * 8, True), [mpq(0)] * 8
    assert system.worst(polish(system, x, 0, 200_000)) == optimum(system, x)


def test_a_rise_in_cost_too_small_for_the_fixed_point_is_refused():
    instance = Instance(2, [Row({0: mpq(1)}, max=mpq(0))], Free(2), cost=[mpq(-1), -1 + mpq(1, 10**40)])
    assert polish(linear_system(instance, [mpq(0), mpq(1)], True), [mpq(1), mpq(0)], 0) == [1, 0]


@pytest.mark.parametrize(
    ("rows", "floor_"),
    [([], 0), ([Row({})], 0), ([Row(indicator(range(4)))], 0), ([Row(indicator(range(5)))], HALF)],
    ids=["no rows", "zero row", "even row", "odd row"],
)
def test_stops_at_a_provable_floor(rows, floor_):
    system = linear_system(Instance(5, rows, Free(5)), [HALF] * 5, True)
    assert system.worst(polish(system, [mpq(0)] * 5, 0, ENDLESS)) == floor_


def test_a_row_that_no_flip_moves_is_a_floor():
    rows = [Row({0: mpq(1)}, min=mpq(9)), Row({1: mpq(1)})]
    instance = Instance(2, rows, Free(2), continuous=frozenset([0]))
    assert polish(linear_system(instance, [HALF, HALF], True), [HALF, mpq(0)], 0, ENDLESS) == [HALF, 0]


def test_finds_a_planted_rounding():
    rng = random.Random(2)
    system, planted = set_system(30, 30, rng), [mpq(rng.getrandbits(1)) for _ in range(30)]
    rows = [Row(row.a, value, value) for row, value in zip(system.instance.rows, system.values(planted))]
    system = linear_system(replace(system.instance, rows=rows), system.y, True)
    assert system.worst(polish(system, [mpq(0)] * 30, 0)) == 0


def test_the_result_is_a_function_of_seed_and_work_and_uses_no_bits_of_the_walk(monkeypatch):
    system, x, counters = set_system(90, 48, random.Random(3)), [mpq(0)] * 90, []
    stream = effort.BitStream
    monkeypatch.setattr(effort, "BitStream", lambda seed, counter: counters.append(counter) or stream(seed, counter))
    first, again, other = (polish(system, x, seed, 60_000) for seed in (0, 0, 1))
    assert first == again != other
    assert max(counters) < 0
    assert polish(system, x, 0, 1) == x


def test_blas_sees_only_integers_whose_sums_are_exact(monkeypatch):
    products, best = [], search.Moves.best

    def spy(self, firsts, scores):
        products.append(scores[scores != search.BARRED])
        return best(self, firsts, scores)

    monkeypatch.setattr(search.Moves, "best", spy)
    polish(set_system(40, 63, random.Random(4)), [mpq(0)] * 40, 0, 60_000)
    scores = np.concatenate(products)
    assert (scores == np.floor(scores)).all()
    assert 0 <= scores.min() <= scores.max() < 2**53


def test_powers_agree_with_floats():
    falls = np.arange(0, 70 * powers.OCTAVE, 37)
    assert np.abs(powers.powers(falls, 22) - 2.0 ** (22 - falls / powers.OCTAVE)).max() <= 1


def test_a_polished_run_is_verified_and_better():
    rng = random.Random(5)
    rows = [{"a": [rng.randint(0, 9) for _ in range(30)]} for _ in range(12)]
    source = {"y": ["1/3"] * 30, "rows": rows, "cost": list(range(30)), "matroid": {"kind": "uniform", "rank": 10}}
    walked = exactround.round(source, tolerance="uniform", method="fast")
    polished = exactround.round(source, tolerance="uniform", method="fast", polish=True)
    assert polished.max_deviation < walked.max_deviation
    assert polished.cost <= walked.cost
    assert exactround.check(polished.certificate).verified
