"""`route` against HiGHS on the list of all short paths, and against reference congestions."""

import json
import random
from collections import Counter
from math import ceil

import highspy
import networkx as nx
import pytest
from gmpy2 import mpq

import exactround
from exactround import InputError
from exactround.cli.program import main
from exactround.formats import load
from exactround.problems.routing.paths import ShortPaths
from tests.shared_data import data_file

SQUARE = {"directed": False, "edges": [["a", "b"], ["b", "c"], ["c", "d"], ["d", "a"]]}


def all_short_paths(network, pair):
    source, sink = network["pairs"][pair]
    arcs = [(edge["from"], edge["to"], e) for e, edge in enumerate(network["edges"])]
    arcs += [] if network["directed"] else [(v, u, e) for u, v, e in arcs]
    stack, found = [([source], [])], []
    while stack:
        nodes, edges = stack.pop()
        if nodes[-1] == sink:
            found.append((nodes, edges))
        elif len(edges) < network["max_length"]:
            stack += [([*nodes, v], [*edges, e]) for u, v, e in arcs if u == nodes[-1] and v not in nodes]
    return found


def needs(network):
    return network.get("requirements", [{"pairs": [i], "min": 1} for i in range(len(network["pairs"]))])


def reference(network):
    """The least congestion, or 0 where there are capacities; None if the LP is infeasible."""
    highs = highspy.Highs()
    highs.silent()
    t = highs.addVariable(lb=0)
    columns = [
        (i, edges, highs.addVariable(lb=0))
        for i in range(len(network["pairs"]))
        for _, edges in all_short_paths(network, i)
    ]
    zero = highs.addVariable(lb=0, ub=0)
    for need in needs(network):
        highs.addConstr(sum((x for i, _, x in columns if i in need["pairs"]), 1 * zero) >= need["min"])
    automatic = not any("capacity" in edge for edge in network["edges"])
    for e, edge in enumerate(network["edges"]):
        if automatic or "capacity" in edge:
            total = sum((x for _, edges, x in columns if e in edges), 1 * zero)
            highs.addConstr(total - t <= 0 if automatic else total <= float(edge["capacity"]))
    highs.minimize(t)
    return highs.val(t) if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal else None


def random_requirements(pairs, rng):
    found = [
        {"pairs": sorted(pairs), "min": rng.randint(0, 2 * len(pairs) + 1)} for _ in range(rng.choice([0, 1, 1, 2]))
    ]
    if len(pairs) > 1:
        cut = rng.randint(1, len(pairs) - 1)
        found += random_requirements(pairs[:cut], rng) + random_requirements(pairs[cut:], rng)
    return found


def random_network(rng, capacities, laminar):
    """Loops, parallel edges, repeated pairs, pairs with equal ends, and zero, fractional and missing capacities."""
    labels = [0, "0", "a", -3, "e", 7][: rng.randint(2, 6)]
    edges = [{"from": rng.choice(labels), "to": rng.choice(labels)} for _ in range(rng.randint(3, 16))]
    for edge in edges:
        if capacities and rng.random() < 0.9:
            edge["capacity"] = mpq(rng.randint(0, 9 if laminar else 4), 2)
    ends = [end for edge in edges for end in (edge["from"], edge["to"])]
    pairs = [[rng.choice(ends), rng.choice(ends)] for _ in range(rng.randint(1, 7))]
    network = {
        "directed": rng.random() < 0.4,
        "edges": edges,
        "pairs": pairs,
        "max_length": rng.choice([0, 1, 2, 3, 3, 9]),
    }
    order = rng.sample(range(len(pairs)), len(pairs))
    return network | ({"requirements": random_requirements(order, rng)} if laminar else {})


def solve_and_compare(network, **options):
    result, optimum = exactround.route(network, **options), reference(network)
    for verdict in exactround.check(result), exactround.check(result, network):
        assert verdict, verdict.text()
    assert (result.status == "infeasible") == (optimum is None)
    if optimum is None:
        assert result.unreachable == [i for i in range(len(network["pairs"])) if not all_short_paths(network, i)]
        return result
    assert float(result.lp_value or 0) == pytest.approx(optimum, abs=1e-7)
    loads, served = Counter(), Counter()
    for path in result.paths:
        assert (path.nodes, path.edges) in all_short_paths(network, path.pair) and path.count > 0
        loads.update(dict.fromkeys(path.edges, path.count))
        served[path.pair] += path.count
    assert result.values == [loads[e] for e in range(len(network["edges"]))]
    spare = [(need["pairs"], sum(served[i] for i in need["pairs"]) - need["min"]) for need in needs(network)]
    assert all(amount >= 0 for _, amount in spare)
    assert all(any(i in pairs and amount == 0 for pairs, amount in spare) for i in served)
    return result


@pytest.mark.parametrize("laminar", [False, True])
@pytest.mark.parametrize("capacities", [False, True])
def test_random_networks_agree_with_the_full_lp(capacities, laminar):
    rng = random.Random(2 * capacities + laminar)
    results = [
        solve_and_compare(random_network(rng, capacities, laminar), seed=trial, trace=trial % 2 == 0)
        for trial in range(60)
    ]
    assert {result.status for result in results} == {"ok", "infeasible"}
    assert any(result.steps for result in results)
    assert laminar == any(path.count > 1 for result in results for path in result.paths or [])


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
def test_laminar_multiplicities_under_every_option(options):
    edges = [{"from": u, "to": v} for u, v in nx.petersen_graph().edges]
    requirements = [{"pairs": [0], "min": 4}, {"pairs": [0, 1], "min": 7}, {"pairs": [2, 3], "min": 6}]
    network = {"directed": False, "edges": edges, "pairs": [[0, 7], [1, 8], [2, 9], [3, 5]], "max_length": 4}
    result = solve_and_compare(
        network | {"requirements": [*requirements, {"pairs": [0, 1, 2, 3], "min": 17}]}, **options
    )
    assert result.steps and sum(path.count for path in result.paths) == 17


def test_the_lightest_short_path_is_found():
    rng = random.Random(5)
    for _ in range(150):
        network = random_network(rng, False, False)
        weights, pairs = [rng.choice([1, 2, 9, 10**30]) for _ in network["edges"]], range(len(network["pairs"]))
        found = {path.pair: path for path in ShortPaths(load(network, "route")).lightest(weights, pairs)}
        for i in pairs:
            totals = {tuple(edges): sum(weights[e] for e in edges) for _, edges in all_short_paths(network, i)}
            assert totals[found[i].edges] == min(totals.values()) if totals else i not in found


def test_nothing_may_be_required():
    result = exactround.route(SQUARE | {"requirements": []}, pairs=[("a", "c")], max_length=2)
    assert (result.paths, result.lp_value) == ([], 0) and exactround.check(result)


def test_options_replace_what_the_source_says():
    source = {"edges": [{"from": "a", "to": "b", "capacity": 1}], "pairs": [["b", "a"]], "max_length": 0}
    changes = {"pairs": [("a", "b")] * 3, "max_length": 10**40}
    for capacity, status, lp_value in (None, "infeasible", None), (3, "ok", None), ("auto", "ok", 3):
        result = exactround.route(source, capacity=capacity, **changes)
        assert (result.status, result.lp_value) == (status, lp_value) and exactround.check(result, source)


def test_networkx_nodes_name_the_pairs():
    grid = nx.grid_2d_graph(3, 3)
    result = exactround.route(grid, pairs=[((0, 0), (0, 2))], max_length=2)
    assert result.paths[0].nodes == ["(0, 0)", "(0, 1)", "(0, 2)"] and exactround.check(result, grid)


@pytest.mark.parametrize(
    "content",
    [
        "1 2\n3 1\n",
        "from,to\n1,2\n3,1\n",
        "to;from\n2;1\n1;3\n",
        "s,t\n1,2\n3,1",
        '[[1, 2], ["3", 1]]',
        '{"pairs": [[1, 2], [3, 1]]}',
    ],
)
def test_pairs_come_from_a_file(tmp_path, content):
    (tmp_path / "pairs").write_text(content)
    result = exactround.route(nx.cycle_graph([1, 2, 3]), pairs=tmp_path / "pairs", max_length=1)
    assert [path.nodes for path in result.paths] == [[1, 2], [3, 1]]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"max_length": 2}, "no pairs to connect"),
        ({"pairs": [("a", "c")]}, r"give --max-length H \(3 allows"),
        ({"pairs": [("a", "z")], "max_length": 2}, "'z' is not a vertex"),
        ({"pairs": [("a", "b", "c")], "max_length": 2}, r"pairs\[0\]: a pair is two vertices, found 3"),
        ({"pairs": [("a", "c")], "max_length": -1}, "max_length: expected an integer of at least 0"),
        ({"pairs": [("a", "c")], "max_length": 2, "capacity": -1}, "capacity: expected a number of at least 0"),
    ],
)
def test_bad_input_is_named(options, message):
    with pytest.raises(InputError, match=message):
        exactround.route(SQUARE, **options)


def test_the_command_names_the_users_vertices(tmp_path, capsys):
    source, pairs, certificate = tmp_path / "g.csv", tmp_path / "pairs.csv", str(tmp_path / "c.jsonl")
    source.write_text("from,to\nOslo,Bergen\nBergen,Molde\nBergen,Molde\n")
    pairs.write_text("Oslo,Bergen\nOslo,Molde\n")
    command = ["route", str(source), "--pairs", str(pairs), "-o", certificate, "--max-length"]
    assert main([*command, "2"]) == 0
    printed = capsys.readouterr().out
    assert "pair 1: Oslo -> Bergen -> Molde" in printed and "Bergen-Molde (edge 2)" in printed
    assert main([*command, "2", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["lp_value"] == "2"
    assert main([*command, "2", "--capacity", "1.5"]) == 3
    assert "not even a fractional routing" in capsys.readouterr().out
    assert main([*command, "1"]) == 3
    assert "Oslo to Molde (pair 1)" in capsys.readouterr().out
    assert exactround.check(certificate, source)
    assert main([*command, "2", "-o", str(pairs)]) == 2


@pytest.mark.parametrize(
    ("name", "hops", "congestion"),
    [
        ("polska", 5, 10.666667),
        ("abilene", 6, 36),
        ("nobel-us", 4, 12.25),
        ("geant", 6, 48),
        ("germany50", 10, 40.833333),
    ],
)
def test_reference_congestions(name, hops, congestion):
    source = data_file(f"sndlib/{name}.txt")
    result = exactround.route(source, max_length=hops, tolerance="uniform")
    assert float(result.lp_value) == pytest.approx(congestion, abs=1e-6)
    assert max(result.values) <= ceil(congestion) + 1
    assert exactround.check(result, source)
    refused = exactround.route(source, max_length=hops, capacity=result.lp_value - mpq(1, 10**12))
    assert refused.status == "infeasible" and exactround.check(refused, source)
