"""`basis` against HiGHS on the list of all bases, and against brute force."""

import random
from collections import Counter
from itertools import combinations

import highspy
import networkx as nx
import pytest
from gmpy2 import mpq

import exactround
from exactround import InputError
from exactround.cli.program import main
from exactround.matroids import Graphic, Uniform
from tests.matroids.samples import KINDS, NAMED, all_bases, random_matroid


def best_mixture(bases, cost, rows):
    """The LP's optimum, over convex combinations of the bases; None if it is infeasible."""
    highs = highspy.Highs()
    highs.silent()
    shares = [highs.addVariable(lb=0) for _ in bases]
    highs.addConstr(sum(shares) == 1)
    for row in rows:
        highs.addConstr(
            sum((len(base & set(row["set"])) - float(row["max"])) * x for base, x in zip(bases, shares)) <= 0
        )
    highs.minimize(sum(float(sum(cost[e] for e in base)) * x for base, x in zip(bases, shares)))
    return highs.getObjectiveValue() if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal else None


def compare(result, source, matroid, cost, rows):
    for verdict in exactround.check(result), exactround.check(result, source):
        assert verdict, verdict.text()
    bases = [set(base) for base in all_bases(matroid)]
    optimum = best_mixture(bases, cost, rows)
    assert (result.status == "infeasible") == (optimum is None)
    if optimum is not None:
        assert float(result.lp_value) == pytest.approx(optimum, abs=1e-7)
        assert set(result.chosen) in bases
        assert result.cost == sum(cost[e] for e in result.chosen) <= result.lp_value
        assert result.deviations == [max(0, len(set(row["set"]) & set(result.chosen)) - row["max"]) for row in rows]


def random_run(matroid, rng, **options):
    cost = [mpq(rng.randint(-20, 40), rng.choice([1, 7])) for _ in range(matroid.n)]
    ends = rng.choices(all_bases(matroid), k=2)
    sets = [sorted(rng.sample(range(matroid.n), rng.randint(1, matroid.n))) for _ in range(rng.randint(0, 6))]
    rows = [{"set": s, "max": mpq(sum(e in base for base in ends for e in s) - (rng.random() < 0.2), 2)} for s in sets]
    source = {"cost": cost, "rows": rows, "matroid": matroid}
    result = exactround.basis(source, **options)
    compare(result, source, matroid, cost, rows)
    return result


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_agrees_with_the_lp_over_all_bases(kind):
    rng = random.Random(kind)
    for trial in range(10):
        random_run(random_matroid(kind, rng.randint(1, 9), rng), rng, seed=trial, trace=trial % 2 == 0)


@pytest.mark.parametrize("name", NAMED)
def test_named_matroids_give_both_answers(name):
    rng = random.Random(name)
    results = [random_run(NAMED[name], rng, trace=True) for _ in range(50)]
    assert {result.status for result in results} == {"ok", "infeasible"}
    assert any(result.steps for result in results)


def test_degree_bounds_on_multigraphs_with_loops_and_components():
    rng, statuses = random.Random(3), set()
    for trial in range(30):
        graph = nx.MultiGraph()
        for _ in range(rng.randint(2, 11)):
            graph.add_edge(rng.choice("abcdefg"), rng.choice("abcdefg"), weight=rng.randint(0, 30))
        edges, cost = list(graph.edges()), [weight for _, _, weight in graph.edges(data="weight")]
        degree = rng.choice([1, mpq(7, 4), 2, 3])
        vertices = dict.fromkeys(end for edge in edges for end in edge)
        rows = [{"set": [e for e, edge in enumerate(edges) if v in edge], "max": degree} for v in vertices]
        result = exactround.basis(graph, degree=degree, seed=trial, tolerance="uniform")
        compare(result, graph, Graphic(edges), cost, rows)
        statuses.add(result.status)
        if result.status == "ok":
            assert result.edges == [edges[e] for e in result.chosen]
            assert max(Counter(end for edge in result.edges for end in edge).values(), default=0) <= degree + 1
    assert statuses == {"ok", "infeasible"}


def test_with_no_bound_it_is_the_minimum_or_maximum_spanning_tree():
    rng, graph = random.Random(4), nx.complete_graph(9)
    for (u, v), weight in zip(combinations(range(9), 2), rng.sample(range(-50, 50), 36)):
        graph[u][v]["weight"] = weight
    assert set(exactround.basis(graph).edges) == set(nx.minimum_spanning_tree(graph).edges)
    cost = [weight for _, _, weight in graph.edges(data="weight")]
    result = exactround.basis({"cost": cost, "sense": "max", "matroid": Graphic(list(graph.edges))})
    assert set(result.edges) == set(nx.maximum_spanning_tree(graph).edges) and exactround.check(result)


def test_the_cost_never_rises_with_two_variables_left():
    source = {"y": ["1/2", "1/2"], "cost": [0, 16], "matroid": Uniform(2, 1)}
    assert all(exactround.basis(source, seed=seed).chosen == [0] for seed in range(8))


def test_a_degree_bound_needs_a_graph():
    with pytest.raises(InputError, match="not a graph"):
        exactround.basis({"cost": [1, 2], "matroid": Uniform(2, 1)}, degree=2)


def test_the_command_names_the_users_vertices(tmp_path, capsys):
    source, certificate = tmp_path / "g.csv", str(tmp_path / "c.jsonl")
    source.write_text("from,to,cost\nhub,east,1\nhub,west,1\nhub,north,2\nnorth,east,5\n")
    assert main(["basis", str(source), "--degree", "2", "-o", certificate]) == 0
    assert "Edges (3): hub-east, hub-west, north-east" in capsys.readouterr().out
    assert exactround.check(certificate, source)
    assert main(["basis", str(source), "--degree", "1", "-o", certificate]) == 3
    assert exactround.check(certificate, source).status == "infeasible"
