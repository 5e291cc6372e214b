"""The baselines do what their names say, so that the benchmark compares like with like."""

import itertools
from statistics import median

import numpy as np
import pytest
from gmpy2 import mpq

import exactround
from exactround.formats import load
from exactround.matroids import Graphic
from exactround.model.instance import Instance
from exactround.problems.system import linear_system
from tests.benchmarks.baselines import Floats, exact, independent, iterated, mip, swap_rounding
from tests.benchmarks.float_walk import float_walk
from tests.benchmarks.generated import dense_system, mixed_system, sparse_system
from tests.benchmarks.tables import agrees, marks


def system_of(source, uniform=True):
    instance = load(source, "round")
    return linear_system(instance, list(instance.y), uniform)


@pytest.mark.parametrize("method", [float_walk, independent, iterated])
def test_a_baseline_gives_a_0_1_point_whose_float_measure_is_the_exact_one(method):
    system = system_of(mixed_system(64), uniform=False)
    floats = Floats.of(system)
    x = method(floats, 0)
    assert set(x) <= {0, 1}
    assert floats.worst(x) == pytest.approx(float(system.worst(exact(x))))


@pytest.mark.parametrize("method", [independent, iterated])
def test_a_randomized_baseline_has_mean_y(method):
    floats = Floats(np.array([[1.0, 1, 0, 1], [0, 1, 1, 1]]), np.array([0.1, 0.5, 0.7, 0.9]))
    assert np.mean([method(floats, seed) for seed in range(500)], axis=0) == pytest.approx(floats.y, abs=0.08)


def test_iterated_rounding_keeps_disjoint_rows_within_1():
    floats = Floats(np.kron(np.eye(3), np.ones(20)), np.random.default_rng(0).random(60))
    assert max(floats.worst(iterated(floats, seed)) for seed in range(5)) < 1


def test_the_mip_and_many_draws_find_the_optimum_of_a_small_system():
    floats = Floats.of(system_of(dense_system(8)))
    best = floats.worst(np.array(list(itertools.product([0, 1], repeat=8)))).min()
    assert floats.worst(mip(floats, 0, 30)) == floats.worst(independent(floats, 0, draws=3000)) == best


def test_the_float_walk_is_as_close_as_the_exact_one_and_closer_than_a_draw():
    source = sparse_system(48)
    floats = Floats.of(system_of(source))
    walked, drawn = (
        median(floats.worst(method(floats, seed)) for seed in range(9)) for method in (float_walk, independent)
    )
    ours = median(exactround.round(source, tolerance="uniform", seed=seed).max_deviation for seed in range(3))
    assert 0.5 < walked / float(ours) < 2
    assert walked < drawn / 2


def test_swap_rounding_gives_spanning_trees_with_mean_y():
    graph = Graphic(itertools.combinations(range(4), 2))
    y = [mpq(k, 10) for k in (9, 3, 4, 5, 2, 7)]
    trees = list(swap_rounding(Instance(6, [], graph, True), y, range(500)))
    assert all(sum(x) == 3 and graph.is_independent(e for e in range(6) if x[e]) for x in trees)
    assert np.array(trees, dtype=float).mean(axis=0) == pytest.approx(np.array(y, dtype=float), abs=0.08)


def test_targets_can_be_missed():
    assert agrees(mpq(32, 3), "10.666667")
    assert not agrees(mpq(32, 3), "10.666666")
    assert not agrees(mpq(3601, 100), "36")
    assert marks(time=True, value=False) == "MISSED (value)"
