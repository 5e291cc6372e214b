"""Whether a sample is possible: the sums that clear most samples at once must never clear a bad one."""

from itertools import combinations, product

import networkx as nx
import pytest
from gmpy2 import mpq

import exactround

EDGES = list(combinations(range(4), 2))
HUGE = 10**30


def is_tree(x):
    return sum(x) == 3 and nx.is_forest(nx.Graph([edge for edge, value in zip(EDGES, x) if value]))


CASES = {
    "trees": ({"y": ["1/2"] * 6, "matroid": {"kind": "graphic", "edges": EDGES}, "base": True}, is_tree),
    "at most two": (
        {"y": [1, 0, "1/4", "1/4", "1/4"], "matroid": {"kind": "uniform", "rank": 2}},
        lambda x: x[:2] == (1, 0) and sum(x) <= 2,
    ),
    "a row beyond 64 bits": (
        {"y": ["1/2"] * 4, "rows": [{"a": [HUGE, HUGE + 1, 1, 0], "max": HUGE + 1, "hard": True}]},
        lambda x: HUGE * x[0] + (HUGE + 1) * x[1] + x[2] <= HUGE + 1,
    ),
    "a range": (
        {"y": ["1/2"] * 4 + [1], "rows": [{"a": [1, 1, 1, -1, 1], "min": 2, "max": 3, "hard": True}]},
        lambda x: x[4] == 1 and 1 <= sum(x[:3]) - x[3] <= 2,
    ),
}


def first_impossible(source, samples, **options):
    verdict = exactround.assess(source, samples, layout="lines,values", ours=0, **options)
    return verdict._findings.impossible and verdict._findings.impossible.number


@pytest.mark.parametrize("name", CASES)
def test_each_vector_of_0s_and_1s_is_judged_by_the_definition(name):
    source, is_possible = CASES[name]
    vectors = list(product((0, 1), repeat=len(source["y"])))
    good, bad = ([x for x in vectors if is_possible(x) == wanted] for wanted in (True, False))
    assert first_impossible(source, good) is None
    assert {first_impossible(source, [*good, x, bad[0]]) for x in bad} == {len(good) + 1}


@pytest.mark.parametrize(
    ("x", "within", "possible"),
    [
        ([1e-7, 3.0000001, 0.5], "1e-6", True),
        ([1e-5, 3, 0.5], "1e-6", False),
        ([1e-5, 3, 0.5], "1e-4", True),
        ([1e-17, 3, 0.5], 0, False),
        ([0, 4, 0.5], "1e-6", False),
        ([0, 3, 0.6], "1e-6", False),
        ([-1, 3, 0.5], "1e-6", False),
    ],
)
def test_one_sample_is_judged_as_certify_judges_it(x, within, possible):
    source = {"y": ["1/2", "5/2", "1/2"], "upper": [1, 9, 1], "continuous": [2]}
    assert (first_impossible(source, [x], within=within) is None) == possible
    assert (exactround.certify(source, x, problem="draw", within=within).status == "ok") == possible


HALF, TINY = mpq(1, 2), mpq(1, 10**12)
WALL = {"y": [HALF] * 4, "rows": [{"a": [1, 1, 1, 1], "lambda": 1}]}  # Its bound is 1·√1 + 2/4².
RANK = {"y": [HALF] * 4, "matroid": {"kind": "uniform", "rank": 2}, "base": True}
TRIANGLE = {"y": [HALF] * 6, "matroid": {"kind": "graphic", "edges": EDGES}}


@pytest.mark.parametrize("within", [0, mpq(1, 1000)])
@pytest.mark.parametrize(
    ("source", "edge", "outwards"),
    [
        ({"y": [HALF] * 2}, [1, HALF], [1, 0]),
        (WALL, [mpq(25, 32)] * 4, [1] * 4),
        (WALL, [mpq(7, 32)] * 4, [-1] * 4),
        (RANK, [mpq(1, 3), mpq(1, 3), mpq(1, 3), 1], [-1] * 4),
        (RANK, [mpq(1, 3), mpq(1, 3), mpq(2, 3) + mpq(1, 7), mpq(2, 3) - mpq(1, 7)], [1] * 4),
        (TRIANGLE, [mpq(2, 3), mpq(2, 3), 0, mpq(2, 3), 0, 0], [1, 1, 0, 1, 0, 0]),
    ],
    ids=["cube", "above a row", "below a row", "below a base", "above a rank", "cycle"],
)
def test_a_partial_rounding_may_be_off_by_within_and_no_more(source, edge, outwards, within):
    samples = [[value + sign * step for value, sign in zip(edge, outwards)] for step in (0, within, within + TINY)]
    assert first_impossible(source, samples, problem="partial", within=within) == 3
