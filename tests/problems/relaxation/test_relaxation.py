import random
from dataclasses import replace
from itertools import combinations

import pytest
from gmpy2 import mpq

from exactround.errors import InputError
from exactround.lp import hint
from exactround.matroids import Bases, Free, Graphic, Laminar, Linear, Oracle, Partition, Transversal, Uniform, contains
from exactround.model.instance import Instance, Row
from exactround.problems.relaxation import Refuted, Relaxed, cuts, optimum, solve_relaxation
from exactround.problems.relaxation import seed as seeding
from tests.lp.proofs import times, within


def subsets(n):
    return [s for size in range(n + 1) for s in combinations(range(n), size)]


def random_matroid(rng, n):
    linear = Linear([[rng.randint(0, 2) for _ in range(3)] for _ in range(n)], 3)
    graphic = Graphic([(rng.randrange(5), rng.randrange(5)) for _ in range(n)])
    rank = linear.rank(range(n))
    return rng.choice(
        [
            Free(n),
            Uniform(n, rng.randint(0, n)),
            Partition(n, [(range(n // 2), 1), (range(n // 2, n), 2)]),
            Laminar(n, [(range(n // 3), 0), (range(n // 2), 1), (range(n), 3)]),
            graphic,
            graphic,
            graphic.dual(),
            linear,
            Transversal(n, [rng.sample(range(n), n // 2) for _ in range(3)]),
            Bases(n, [s for s in combinations(range(n), rank) if linear.is_independent(s)]),
            Oracle(n, graphic.is_independent),
        ]
    )


def random_instance(rng):
    n = rng.randint(0, 7)
    matroid = random_matroid(rng, n)
    bases = [matroid.greedy(rng.sample(range(n), n)) for _ in range(3)]
    centre = [mpq(sum(e in base for base in bases), 3) for e in range(n)]
    rows = []
    for _ in range(rng.randint(0, 5)):
        a = {e: mpq(v, rng.choice([1, 1, 3])) for e in range(n) if (v := rng.randint(-1, 3))}
        middle = times(a, centre) + rng.choice([0, 0, 0, 0, -1, 1])
        rows.append(Row(a, rng.choice([None, middle, middle - 1]), rng.choice([None, middle, middle + 1])))
    cost = rng.choice(
        [None, [mpq(rng.randint(-1, 1)) for _ in range(n)], [mpq(rng.randint(-9, 9), 2) for _ in range(n)]]
    )
    return Instance(n, rows, matroid, base=rng.random() < 0.6, cost=cost, sense=rng.choice(["min", "max"]))


def least_by_enumeration(instance, d):
    sets = [s for s in subsets(instance.n) if instance.matroid.is_independent(s)]
    return min(sum(d[e] for e in s) for s in sets if not instance.base or len(s) == len(sets[-1]))


def least_by_kruskal(instance, d):
    networkx = pytest.importorskip("networkx")
    graph = networkx.Graph((u, v, {"e": e}) for e, (u, v) in enumerate(instance.matroid.edges))
    for place, e in enumerate(sorted(range(instance.n), key=d.__getitem__)):
        graph.edges[instance.matroid.edges[e]]["weight"] = place
    return sum(d[data["e"]] for _, _, data in networkx.minimum_spanning_edges(graph))


def assert_proved(instance, answer, least):
    refuted = isinstance(answer, Refuted)
    cost = [mpq(0)] * instance.n if refuted or instance.cost is None else instance.minimised()
    d, total = list(cost), 0
    for row, y in zip(instance.rows, answer.ray if refuted else answer.duals, strict=True):
        assert type(y) is mpq
        if y:
            total += y * (row.min if y > 0 else row.max)
            for e, entry in row.a.items():
                d[e] -= y * entry
    total += least(instance, d)
    if refuted:
        assert total > 0
    else:
        assert total == answer.value == times(dict(enumerate(cost)), answer.y)
        assert all(within(times(row.a, answer.y), row.min, row.max) for row in instance.rows)
        assert contains(instance.matroid, answer.y, base=instance.base)


def assert_vertex(instance, y):
    n = instance.n
    tight = [row.a for row in instance.rows if times(row.a, y) in (row.min, row.max)]
    tight += [{e: 1} for e in range(n) if not y[e]]
    tight += [dict.fromkeys(s, 1) for s in subsets(n) if sum(y[e] for e in s) == instance.matroid.rank(s)]
    assert Linear([[a.get(e, 0) for a in tight] for e in range(n)]).rank(range(n)) == n


def degree_bounded(points, degree, cost=True):
    edges = list(combinations(range(len(points)), 2))
    rows = [Row({e: mpq(1) for e, edge in enumerate(edges) if v in edge}, max=degree) for v in range(len(points))]
    lengths = [mpq(int(abs(points[u] - points[v]))) for u, v in edges]
    return Instance(len(edges), rows, Graphic(edges), base=True, cost=lengths if cost else None)


def scattered(seed, size):
    rng = random.Random(seed)
    return [complex(rng.randrange(100), rng.randrange(100)) for _ in range(size)]


@pytest.mark.parametrize(("few_rows", "layers"), [(99, 4), (-1, 4), (-1, 1)], ids=["columns", "cuts", "pricing"])
def test_every_kind_of_matroid_gets_a_proved_vertex_or_ray(few_rows, layers, monkeypatch):
    monkeypatch.setattr(optimum, "FEW_ROWS", few_rows)
    monkeypatch.setattr(cuts, "LAYERS", layers)
    rng, kinds = random.Random(few_rows + layers), []
    for _ in range(250):
        instance = random_instance(rng)
        answer = solve_relaxation(instance)
        assert_proved(instance, answer, least_by_enumeration)
        if isinstance(answer, Relaxed):
            assert_vertex(instance, answer.y)
        kinds.append(type(answer))
    assert 20 < kinds.count(Refuted) < 125


@pytest.mark.parametrize(
    ("degree", "cost", "kind"), [(2, True, Relaxed), (2, False, Relaxed), ("19/10", True, Refuted)]
)
def test_degree_bounded_trees(degree, cost, kind):
    instance, messages = degree_bounded(scattered(1, 25), mpq(degree), cost), []
    answer = solve_relaxation(instance, messages.append)
    assert isinstance(answer, kind)
    assert_proved(instance, answer, least_by_kruskal)
    assert messages


def test_a_poor_start_costs_rounds_but_not_the_optimum_and_highs_changes_nothing(monkeypatch):
    instance = degree_bounded(scattered(2, 22), mpq(2))
    value = solve_relaxation(instance).value
    monkeypatch.setattr(seeding, "PASSES", 0)
    monkeypatch.setattr(cuts, "LAYERS", 1)
    monkeypatch.setattr(cuts, "PATIENCE", 1)
    monkeypatch.setattr(hint, "LARGE", 1)
    answer = solve_relaxation(instance)
    assert answer.value == value
    assert_proved(instance, answer, least_by_kruskal)
    monkeypatch.setattr(hint, "LARGE", 10**18)
    assert solve_relaxation(instance) == answer


def test_two_budgets_on_either_side_of_the_hull():
    rng, edges = random.Random(3), list(combinations(range(15), 2))
    first, second = ({e: mpq(rng.randint(1, 1000)) for e in range(len(edges))} for _ in range(2))
    instance = Instance(len(edges), [Row(first, max=mpq(3500))], Graphic(edges), base=True, cost=list(second.values()))
    least = solve_relaxation(instance).value
    for budget, kind in (least, Relaxed), (least - mpq(1, 10**30), Refuted):
        both = replace(instance, rows=[*instance.rows, Row(second, max=budget)], cost=None)
        answer = solve_relaxation(both)
        assert isinstance(answer, kind)
        assert_proved(both, answer, least_by_kruskal)


@pytest.mark.parametrize("few_rows", [99, -1], ids=["columns", "cuts"])
def test_an_oracle_that_is_no_matroid_ends_in_an_answer_or_a_refusal(few_rows, monkeypatch):
    monkeypatch.setattr(optimum, "FEW_ROWS", few_rows)
    rng, refusals = random.Random(4), []
    for _ in range(150):
        instance = random_instance(rng)
        tops = [frozenset(rng.sample(range(instance.n), instance.n // 2)) for _ in range(4)]
        oracle = Oracle(instance.n, lambda s, tops=tops: any(s <= top for top in tops))
        try:
            solve_relaxation(replace(instance, matroid=oracle))
        except InputError as error:
            refusals.append(str(error))
    assert refusals
    assert all("matroid" in message for message in refusals)


def test_general_bounds_a_maximum_and_an_offset():
    rows = [Row({0: mpq(1)}), Row({0: mpq(2), 1: mpq(1)}, max=mpq(7))]
    bounds = {"lower": [mpq(0), mpq(-2)], "upper": [None, mpq(3)]}
    instance = Instance(2, rows, Free(2), cost=[mpq(4), mpq(1)], sense="max", offset=mpq(5), **bounds)
    assert solve_relaxation(instance) == Relaxed([mpq(9, 2), -2], -16, [0, -2])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"cost": [mpq(0), mpq(-1)], "upper": [None, None]}, r"unbounded: variable 1 \(b\) can rise"),
        ({"lower": [mpq(2), mpq(0)]}, r"variable 0 \(a\): its lower bound"),
        ({"rows": [Row({}, mpq(1), mpq(0), name="r")]}, r"row 0 \(r\): its min"),
    ],
)
def test_refusals_name_the_place(changes, message):
    with pytest.raises(InputError, match=message):
        solve_relaxation(replace(Instance(2, [], Free(2), names=["a", "b"]), **changes))
