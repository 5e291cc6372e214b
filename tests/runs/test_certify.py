import json
import random
from itertools import product

import networkx as nx
import pytest
from gmpy2 import mpq

import exactround
from exactround import InputError, certify, check
from exactround.cli import main
from exactround.matroids import Oracle
from exactround.testing import assert_valid

EXAMPLES = "docs/examples/"
KITE = [[0, 1], [1, 2], [0, 2], [2, 3], [3, 0]]
TREE = {"matroid": {"kind": "graphic", "edges": KITE}, "cost": [1, 2, 3, 4, 5], "rows": [{"set": [0, 2, 4], "max": 2}]}
NETWORK = {
    "directed": False,
    "edges": [{"from": u, "to": v, "capacity": c} for u, v, c in ["ab1", "ab1", "bc2", "ac1", "cd1"]],
    "pairs": [["a", "c"], ["a", "b"]],
    "max_length": 2,
}


def checked(source, solution, **options):
    result = certify(source, solution, **options)
    verdict = check(result, source)
    assert verdict.verified, verdict.message
    assert verdict.status == result.status
    return result


def test_every_subset_of_edges_is_judged_as_networkx_judges_it():
    for x in product((0, 1), repeat=5):
        graph = nx.empty_graph(4)
        graph.add_edges_from(edge for edge, chosen in zip(KITE, x) if chosen)
        assert (checked(TREE, x, problem="basis").status == "ok") == nx.is_tree(graph)
        assert (checked(TREE, x).status == "ok") == nx.is_forest(graph)


@pytest.mark.parametrize("problem", ["partial", "round", "basis", "budget"])
@pytest.mark.parametrize(
    "matroid",
    [
        {"kind": "free"},
        {"kind": "uniform", "rank": 2},
        TREE["matroid"],
        {"kind": "dual", "of": TREE["matroid"]},
        {"kind": "transversal", "sets": [[0, 1], [1, 2, 3], [4]]},
    ],
    ids=lambda matroid: matroid["kind"],
)
def test_the_checker_agrees_on_any_numbers(problem, matroid):
    rng, source = random.Random(5), TREE | {"matroid": matroid, "rows": [{"a": [1, 2, 0, 1, 1], "max": 5}]}
    for _ in range(12):
        values = [0, 0, 0, 1, 1, 1, 0.5, 1e-7, 1 + 1e-7, 0.5 + 1e-7] + [-1, 2] * rng.randrange(2)
        checked(source, rng.choices(values, k=5), problem=problem)


def test_numbers_move_only_within_the_tolerance_and_the_distance_is_reported():
    source = {"n": 3, "rows": [], "continuous": [2], "y": [0.5, 0.5, 0.5]}
    result = checked(source, [1e-6, 0.9999995, 1.0000001])
    assert (result.status, result.x, result.moved) == ("ok", [0, 1, 1], mpq(16, 10**7))
    result = checked(source, [1.1e-6, 1, 1e-7])
    assert (result.faults, result.moved) == (["fractional"], 0)
    assert checked(source, [1e-30, 1, 0], within=0).faults == ["fractional"]
    assert checked(source, [0.3, 2, 0], within="1/3").faults == ["bounds"]


def test_a_partial_rounding_just_outside_is_moved_into_the_polytope():
    source = {"y": ["2/3", "2/3", "2/3", "1/2", "1/2"], "matroid": TREE["matroid"], "base": True}
    result = checked(source, [0.6666667, 0.6666667, 0.6666667, 1, 0], problem="partial")
    assert (result.status, result.x[3:], sum(result.x), result.moved) == ("ok", [1, 0], 3, mpq(1, 10**7))
    assert checked(source, [0.667, 0.667, 0.667, 1, 0], problem="partial").faults == ["matroid", "base"]


def test_theorem_4_and_budgets_are_faults():
    source = {"n": 4, "y": "1/2", "rows": [{"set": [0, 1, 2, 3]}]}
    assert checked(source, [1, 1, 1, 0.5], lam=1).faults == ["theorem-4"]
    assert checked(source, [1, 1, 1, 0.5], lam=2).status == "ok"
    costs = TREE | {"rows": [{"a": [10, 0, 0, 0, 0]}]}
    assert checked(costs, [1, 1, 0, 1, 0], budgets=[8], epsilon="1/4").status == "ok"
    assert checked(costs, [1, 1, 0, 1, 0], budgets=[8], epsilon="1/5").faults == ["budget"]


@pytest.mark.parametrize(
    ("paths", "faults"),
    [
        ([["a", "c"], ["a", "b"]], []),
        ([["c", "b", "a"], {"nodes": ["a", "b"], "count": 1.0000001}], []),
        ([["a", "c"]], ["requirement"]),
        ([["a", "d", "c"], ["a", "b"]], ["path"]),
        ([["a", "c"], ["a", "b", "c", "b"]], ["path"]),
        ([["a", "c"], {"pair": 1, "nodes": ["a", "c"]}], ["path"]),
        ([["a", "c"], {"nodes": ["a", "b"], "count": 0.5}], ["fractional", "requirement"]),
        ([["a", "c"], {"nodes": ["a", "b"], "count": 2}, {"nodes": ["a", "b"], "count": -1}], ["fractional"]),
    ],
)
@pytest.mark.parametrize("capacity", [None, "auto"])
def test_paths(paths, faults, capacity):
    result = checked(NETWORK, paths, capacity=capacity)
    assert (result.problem, result.faults, len(result.reasons)) == ("route", faults, len(faults))


def test_parallel_edges_are_shared_out_unless_they_are_named():
    assert checked(NETWORK, [["a", "b", "c"], ["a", "b"]]).values == [1, 1, 1, 0, 0]
    assert checked(NETWORK, [["a", "b", "c"], {"nodes": ["a", "b"], "edges": [0]}]).violated == [0]
    with pytest.raises(InputError, match="do not join"):
        certify(NETWORK, [{"nodes": ["a", "b"], "edges": [2]}])


def test_an_infeasible_lp_is_proved():
    assert checked(TREE, [1, 1, 0, 1, 0], degree=1).status == "infeasible"
    assert checked(NETWORK | {"pairs": [["b", "d"]]}, [], capacity="auto", max_length=1).status == "infeasible"


def test_an_oracle_s_answers_are_recorded():
    source = {"y": [0.5] * 4, "matroid": Oracle(4, lambda subset: len(subset) <= 2)}
    for x, faults in ([1, 0, 1, 0], []), ([1, 1, 1, 0], ["matroid"]):
        result = certify(source, x)
        assert result.faults == faults and check(result).verified


@pytest.mark.parametrize(
    ("problem", "source", "options"),
    [
        ("round", "halves.json", {}),
        ("partial", "halves.json", {"lam": 1}),
        ("basis", "cables.csv", {}),
        ("basis", "cables.csv", {"degree": 2}),
        ("budget", "roads.csv", {"budgets": "19,22"}),
        ("route", "backups.json", {}),
        ("route", "links.csv", {"pairs": EXAMPLES + "calls.csv", "max_length": 3}),
    ],
)
def test_a_run_s_own_json_is_valid_for_the_problem_that_is_inferred(problem, source, options):
    run = getattr(exactround, problem)(EXAMPLES + source, **options)
    result = checked(EXAMPLES + source, run.to_json(), **options)
    assert (result.problem, result.status, result.moved) == (problem, "ok", 0)
    assert (result.values, result.cost, result.max_deviation) == (run.values, run.cost, run.max_deviation)


def test_a_graph_is_for_basis():
    assert assert_valid(nx.cycle_graph(3), [(0, 1), (1, 2)]).problem == "basis"
    with pytest.raises(AssertionError, match="a base has 2"):
        assert_valid(nx.cycle_graph(3), [(0, 1)])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"within": 0.5}, "below 1/2"),
        ({"within": -1}, "at least 0"),
        ({"problem": "relax"}, "expected one of"),
        ({"problem": "round", "degree": 2}, "--degree does not apply"),
        ({"epsilon": 1, "lam": 1}, "--lambda does not apply"),
        ({"seed": 1}, "unknown option"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(InputError, match=message):
        certify(TREE, [0] * 5, **options)


def test_the_command(tmp_path, capsys):
    cables, output = EXAMPLES + "cables.csv", ["-o", str(tmp_path / "c.jsonl")]
    assert main(["certify", cables, EXAMPLES + "cables-tree.txt", *output]) == 0
    assert "valid for `basis`" in capsys.readouterr().out
    assert main(["certify", cables, EXAMPLES + "cables-floats.json", "--json", *output]) == 1
    printed = json.loads(capsys.readouterr().out)
    assert (printed["problem"], printed["faults"], printed["moved"]) == ("basis", ["matroid"], "3/10000000")
    assert main(["certify", cables, EXAMPLES + "cables-tree.txt", "--degree", "1", *output]) == 3
    paths = tmp_path / "paths.txt"
    paths.write_text("east relay vault\n" * 2 + "west relay vault\n" * 3)
    assert main(["certify", EXAMPLES + "backups.json", str(paths), *output]) == 0
    assert "EXCEEDS the capacity of 2 edges" in capsys.readouterr().out
    assert main(["certify", EXAMPLES + "backups.json", str(paths), "-o", str(paths)]) == 2
