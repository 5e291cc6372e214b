"""`budget` against brute force over all bases, and against published Pareto fronts."""

import csv
import json
import random
import sys
from fractions import Fraction
from itertools import combinations
from math import exp

import pytest
from gmpy2 import mpq

import exactround
from exactround import InputError, LimitError
from exactround.certificate import read_records
from exactround.cli.program import main
from exactround.formats import load
from exactround.matroids import Graphic, Uniform
from exactround.problems.budget.theorem9 import Theorem9
from exactround.problems.local import Local
from tests.matroids.samples import KINDS, NAMED, all_bases, random_matroid
from tests.shared_data import data_file


def instance_of(matroid, costs, budgets, **more):
    return {"rows": [{"a": a, "max": b} for a, b in zip(costs, budgets)], "matroid": matroid, **more}


def weigh(a, base):
    return sum(a[e] for e in base)


def records(result, kind):
    return [record for record in read_records(result.certificate) if record["type"] == kind]


def solve_and_compare(matroid, costs, budgets, epsilon, cost=None, **options):
    source = instance_of(matroid, costs, budgets, **({} if cost is None else {"cost": cost}))
    result = exactround.budget(source, epsilon=epsilon, **options)
    for verdict in exactround.check(result), exactround.check(result, source):
        assert verdict, verdict.text()
    bases = [sorted(base) for base in all_bases(matroid)]
    within = [base for base in bases if all(weigh(a, base) <= b for a, b in zip(costs, budgets))]
    if result.status == "infeasible":
        assert not within
    else:
        assert result.chosen in bases
        assert all(weigh(a, result.chosen) <= (1 + epsilon) * b for a, b in zip(costs, budgets))
        assert cost is None or all(result.cost <= weigh(cost, base) for base in within)
    return result


def tight_case(matroid, rng):
    """Budgets halfway between two bases, so that the LP is feasible and often no base is."""
    k, bases = rng.randint(1, 4), all_bases(matroid)
    costs = [[mpq(rng.choice([0, *range(30)]), rng.choice([1, 1, 3])) for _ in range(matroid.n)] for _ in range(k)]
    ends = [min(rng.choices(bases, k=9), key=lambda base: weigh(a, base)) for a in (costs[0], costs[-1])]
    return costs, [sum(weigh(a, base) for base in ends) / mpq(2) for a in costs]


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_agrees_with_brute_force(kind):
    rng = random.Random(kind)
    for trial in range(14):
        matroid = random_matroid(kind, rng.randint(1, 9), rng)
        costs, budgets = tight_case(matroid, rng)
        cost = [rng.randint(-9, 9) for _ in range(matroid.n)] if trial % 3 == 0 else None
        epsilon = rng.choice([mpq(1, 1000), mpq(1, 20), mpq(1, 2)])
        solve_and_compare(matroid, costs, budgets, epsilon, cost, seed=trial, trace=trial % 2 == 0)


@pytest.mark.parametrize("matroid", [*NAMED.values(), Graphic(combinations(range(5), 2)), Uniform(9, 4)])
def test_both_answers_occur_and_proofs_branch(matroid):
    rng = random.Random(1)
    results = [solve_and_compare(matroid, *tight_case(matroid, rng), mpq(1, 200)) for _ in range(16)]
    assert {result.status for result in results} == {"ok", "infeasible"}
    assert any(records(result, "guess") for result in results)


@pytest.mark.parametrize(
    "options",
    [
        {"tolerance": "uniform"},
        {"tries": 3, "jobs": 1},
        {"method": "fast", "trace": True},
        {"polish": True, "polish_work": 1000},
        {"profile": "paper", "gamma": "1/8", "k0": 2},
    ],
)
def test_the_options_of_the_rounding_keep_the_guarantee(options):
    rng, matroid = random.Random(2), Graphic(combinations(range(5), 2))
    results = [solve_and_compare(matroid, *tight_case(matroid, rng), mpq(1, 4), **options) for _ in range(8)]
    assert any(result.steps for result in results)


def test_heavy_elements_that_are_not_guessed_are_left_out():
    result = solve_and_compare(Uniform(3, 1), [[20, 0, 1], [0, 20, 1]], [10, 10], mpq(1, 2))
    assert result.chosen == [2]
    assert solve_and_compare(Uniform(2, 1), [[20, 0], [0, 20]], [10, 10], mpq(1, 2)).status == "infeasible"


def test_exactly_one_plus_epsilon_is_accepted_and_no_more():
    costs = [[2, 2, 0, 0], [0, 0, 2, 2]]
    assert solve_and_compare(Uniform(4, 3), costs, [3, 3], mpq(1, 3)).max_deviation == 1
    assert solve_and_compare(Uniform(4, 3), costs, [3, 3], mpq(1, 3) - mpq(1, 10**40)).status == "infeasible"


def test_a_budget_of_zero_allows_nothing():
    assert solve_and_compare(Uniform(3, 2), [[0, mpq(1, 9), 0], [5, 0, 5]], [0, 10], mpq(9)).chosen == [0, 2]
    assert solve_and_compare(Uniform(3, 2), [[0, 1, 1]], [0], mpq(9)).status == "infeasible"
    assert solve_and_compare(Uniform(3, 0), [[1, 1, 1]], [0], mpq(9)).chosen == []


def test_heavy_is_decided_exactly():
    costs = [[5, 5 + mpq(1, 10**30), 0], [0, 0, 0], [0, 0, 0], [0, 0, 6]]
    theorem = Theorem9(load(instance_of(Uniform(3, 1), costs, [100] * 4), "budget"), mpq(1, 10))
    assert [theorem.is_heavy(e) for e in range(3)] == [False, True, True]


@pytest.mark.parametrize("f", [2, 31, 32, 33, 80])
def test_the_lambdas_are_zero_above_16k_and_meet_the_condition(f):

    theorem = Theorem9(load(instance_of(Uniform(f, f // 2), [[1] * f] * 2, [f, f]), "budget"), mpq(1))
    lambdas = theorem.lambdas(Local(theorem.instance, [mpq(1, 3)] * f), mpq(7))
    assert (lambdas == [0, 0]) == (f > 32)
    assert sum(exp(-(lam**2) / 7) for lam in lambdas) < f / 16


def test_a_proof_names_only_the_oversized_elements_that_it_needs():
    costs = [[20, 0] + [500] * 300, [0, 20] + [500] * 300]
    result = solve_and_compare(Uniform(302, 1), costs, [10, 10], mpq(1, 2))
    assert len(records(result, "guess")) <= 2
    assert not records(solve_and_compare(Uniform(302, 1), costs, [9, 9], mpq(1, 2)), "guess")


def test_a_proof_may_be_deeper_than_the_recursion_limit():
    """The first run is there to load the modules, which needs a deeper stack than the runs do."""
    n = 400
    source = instance_of(Uniform(n, 1), [[20, 0] * (n // 2), [0, 20] * (n // 2)], [10, 10])
    before = sys.getrecursionlimit()
    exactround.check(exactround.budget(source, budgets=[1, 1]))
    sys.setrecursionlimit(150)
    try:
        result = exactround.budget(source)
        verdict = exactround.check(result)
    finally:
        sys.setrecursionlimit(before)
    assert verdict and result.status == "infeasible" and len(records(result, "guess")) >= n // 2


def test_the_limit_on_guesses_is_honoured(monkeypatch, tmp_path):
    source = instance_of(Uniform(8, 3), [[2] * 4 + [0] * 4, [0] * 4 + [2] * 4], [3, 3])
    needed = len(records(exactround.budget(source), "guess"))
    monkeypatch.setenv("EXACTROUND_LIMITS", f"guesses={needed}")
    assert exactround.check(exactround.budget(source))
    monkeypatch.setenv("EXACTROUND_LIMITS", f"guesses={needed - 1}")
    with pytest.raises(LimitError, match="guesses"):
        exactround.budget(source, output=tmp_path / "c.jsonl")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("rows", "options", "message"),
    [
        ([], {"budgets": "1"}, "no cost to bound"),
        ([{"a": [1, 2]}], {}, "row 0 has no budget"),
        ([{"a": [1, 2], "min": 0, "max": 3}], {}, "has a min"),
        ([{"a": [1, -2], "max": 3, "name": "toll"}], {}, r"toll\): variable 1 has the negative cost -2"),
        ([{"a": [1, 2]}], {"budgets": [-1]}, "the budget -1 is negative"),
        ([{"a": [1, 2], "name": "toll"}], {"budgets": "1,2"}, r"expected 1, one for each cost \(toll\), found 2"),
        ([{"a": [1, 2]}], {"budgets": "much"}, r"budgets\[0\]"),
        ([{"a": [1, 2]}], {"budgets": 3, "epsilon": 0}, "epsilon: expected a number above 0"),
    ],
)
def test_bad_input_is_named(rows, options, message):
    with pytest.raises(InputError, match=message):
        exactround.budget({"n": 2, "rows": rows, "matroid": Uniform(2, 1)}, **options)


def test_the_command_names_the_users_edges_and_costs(tmp_path, capsys):
    source, certificate = tmp_path / "g.csv", str(tmp_path / "c.jsonl")
    source.write_text("from,to,toll,time\na,b,1,9\nb,c,9,1\na,c,4,4\n")
    command = ["budget", str(source), "-o", certificate, "--budgets"]
    assert main([*command, "5, 13"]) == 0
    assert "Edges (2): a-b, a-c" in capsys.readouterr().out
    assert main([*command, "13,5", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["edges"] == [["b", "c"], ["a", "c"]]
    assert exactround.check(certificate, source)
    assert main([*command, "9,9", "--epsilon", "0.01"]) == 3
    assert "no base meets the budgets" in capsys.readouterr().out
    assert exactround.check(certificate, source)


@pytest.mark.parametrize("name", ["bi10", "bi25", "bi50"])
def test_published_fronts(name):
    source = data_file(f"trees/{name}.csv")
    with data_file(f"trees/{name}-front.csv").open() as file:
        front = [[int(cell) for cell in row] for row in list(csv.reader(file))[1:]]
    for i in range(10):
        point = front[i * (len(front) - 1) // 9]
        result = exactround.budget(source, budgets=point, epsilon="1/100")
        assert all(100 * value <= 101 * b for value, b in zip(result.values, point, strict=True))
        assert exactround.check(result, source)
    middle, tiny = front[len(front) // 2], Fraction(1, 10**6)
    assert exactround.budget(source, budgets=middle, epsilon=tiny).values == middle
    for below in [middle[0] - 1, middle[1]], [b // 2 for b in middle]:
        result = exactround.budget(source, budgets=below, epsilon=tiny)
        assert result.status == "infeasible" and exactround.check(result, source)
