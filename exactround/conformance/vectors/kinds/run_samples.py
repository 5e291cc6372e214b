"""The families of whole runs. Each draws a case's input, less its options."""

from collections.abc import Callable
from itertools import combinations, pairwise, permutations
from typing import NamedTuple

from gmpy2 import mpq

from ....arithmetic.vectors import ZERO, Vector, ceil, dot
from ....formats import load, to_json
from ..case import Choices, Json
from .samples import graph, laminar, matroid_of, mixture, partition
from .setup import TINY


class RunFamily(NamedTuple):
    """A drawn run is used if it has at least `walks` walks, and unless it is `exact`, no close decision."""

    name: str
    mistake: str
    draw: Callable[[Choices], Json]
    options: Json
    walks: int = 1
    exact: bool = False


def _system(problem: str, y: Vector, rows: list[Json], **more: object) -> Json:
    return {"problem": problem, "instance": to_json(load({"y": y, "rows": rows, **more}, problem))}


def _sets(draws: Choices, n: int, m: int) -> list[Json]:
    return [{"set": draws.subset(n, draws.integer(n // 3, 2 * n // 3))} for _ in range(m)]


def crowded(draws: Choices, f: int, m: int) -> Json:
    """A system with m rows on its f fractional variables, and f more rows that meet only its f integral ones."""
    rows = [{"a": [*draws.integers(f - 1, -4, 4), draws.integer(1, 4), *[0] * f]} for _ in range(m)]
    idle = [{"set": [f + i]} for i in range(f)]
    return _system("round", draws.point(f, 41) + draws.integers(f, 0, 1), draws.shuffled(rows + idle))


def _partial_scales(draws: Choices) -> Json:
    y = draws.shuffled([mpq(1, 2)] * 3 + [mpq(1, 4)] * 3 + [mpq(7, 8)] * 2 + [mpq(2, 5)] * 2 + [mpq(1, 5), mpq(9, 10)])
    return _system("partial", y, _sets(draws, 12, 4))


def _partial_tiny(draws: Choices) -> Json:
    y = [ZERO, mpq(1), *(mpq(draws.integer(9, 15), 1000) for _ in range(5)), *draws.point(7, 41)]
    rows = [{"a": draws.integers(14, -3, 3), "lambda": mpq(j)} for j in range(1, 4)]
    return _system("partial", y, rows, cost=draws.integers(14, 1, 9))


def _partial_graphic(draws: Choices) -> Json:
    matroid = graph(draws, 7, 13)
    y = [value * mpq(19, 20) for value in mixture(draws, matroid_of(matroid, 13), 8)]
    return _system("partial", y, _sets(draws, 13, 2), matroid=matroid)


def _partial_near_ties(draws: Choices) -> Json:
    y = [mpq(1, 2**k) + sign * TINY for k in (1, 2) for sign in (1, -1) for _ in range(3)]
    return _system("partial", y, _sets(draws, 12, 3))


def _round_laminar(draws: Choices) -> Json:
    matroid = laminar(draws, 24)
    y = [value * mpq(19, 20) for value in mixture(draws, matroid_of(matroid, 24), 8)]
    rows = [
        row | {"max": sum(y[i] for i in row["set"])} if j % 3 == 0 else row
        for j, row in enumerate(_sets(draws, 24, 18))
    ]
    return _system("round", y, rows, matroid=matroid, cost=draws.integers(24, 1, 9), sense="max")


def _round_pinned(draws: Choices) -> Json:
    distances = [mpq(draws.integer(11, 19), 20 * 2**k) for k in range(1, 7)]
    return _system("round", draws.shuffled(distances + [1 - d for d in distances]), _sets(draws, 12, 3))


def _round_general(draws: Choices) -> Json:
    y = [value + draws.integer(-1, 2) for value in draws.point(15, 41)]
    rows = [{"a": [value / 2 for value in draws.integers(15, -4, 6)], "group": "ab"[j % 2]} for j in range(5)]
    rows[0]["tolerance"] = mpq(3, 2)
    return _system("round", y, rows, lower=[-1] * 15, upper=[3] * 15, continuous=[4])


def _basis_tree(draws: Choices) -> Json:
    matroid = graph(draws, 8, 14)
    y = mixture(draws, matroid_of(matroid, 14), 8)
    stars = ([e for e, ends in enumerate(matroid["edges"]) if v in ends] for v in range(8))
    rows = [{"set": star, "max": ceil(sum((y[e] for e in star), ZERO))} for star in stars]
    return _system("basis", y, rows, matroid=matroid, cost=draws.integers(14, 1, 20))


def _basis_partition(draws: Choices) -> Json:
    matroid = partition(draws, 16, 4)
    y = mixture(draws, matroid_of(matroid, 16), 8)
    rows = [row | {"max": sum(y[i] for i in row["set"])} for row in _sets(draws, 16, 6)]
    return _system("basis", y, rows, matroid=matroid, cost=draws.integers(16, -5, 9))


def _budget(draws: Choices) -> Json:
    matroid = {"kind": "uniform", "rank": 7}
    y = mixture(draws, matroid_of(matroid, 16), 8)
    costs = [draws.integers(16, 1, 30) for _ in range(3)]
    return _system("budget", y, [{"a": a, "max": ceil(dot(a, y))} for a in costs], matroid=matroid)


def _route(draws: Choices) -> Json:
    """Four pairs of a complete graph, with four paths each; the last two pairs share one requirement."""
    edges, pairs = list(combinations(range(5), 2)), draws.shuffled(list(combinations(range(5), 2)))[:4]
    paths = []
    for i, (source, sink) in enumerate(pairs):
        others = [v for v in range(5) if v not in (source, sink)]
        weights = [draws.integer(3, 11) for _ in range(4)]
        for weight, inner in zip(weights, draws.shuffled([via for k in range(3) for via in permutations(others, k)])):
            nodes = [source, *inner, sink]
            through = [edges.index((min(arc), max(arc))) for arc in pairwise(nodes)]
            value = mpq(weight, sum(weights)) * [1, 3, mpq(3, 2), mpq(3, 2)][i]
            paths.append({"pair": i, "nodes": nodes, "edges": through, "value": value})
    loads = [sum((path["value"] for path in paths if e in path["edges"]), ZERO) for e in range(len(edges))]
    network = {
        "directed": False,
        "edges": [{"from": u, "to": v, "capacity": ceil(load)} for (u, v), load in zip(edges, loads)],
        "pairs": pairs,
        "max_length": 3,
        "requirements": [{"pairs": [0], "min": 1}, {"pairs": [1], "min": 3}, {"pairs": [2, 3], "min": 3}],
    }
    return {"problem": "route", "instance": to_json(load(network, "route")), "paths": paths}


FAMILIES = (
    RunFamily(
        "partial-scales", "no scaling; a missing class equality; y at a power of 2", _partial_scales, {"lambda": "2"}
    ),
    RunFamily(
        "partial-tiny", "tiny scales; a cost that is not held; f where n belongs", _partial_tiny, {"lambda": "1"}
    ),
    RunFamily("partial-graphic", "a missed rank row", _partial_graphic, {"lambda": "4"}),
    RunFamily(
        "partial-retries",
        "a step limit ignored; a retry that does not restart, or that restarts the counter",
        _partial_scales,
        {"lambda": "3", "steps": 12},
        walks=2,
    ),
    RunFamily("partial-near-ties", "classes decided in floats", _partial_near_ties, {"lambda": "2"}, exact=True),
    RunFamily(
        "round-halves",
        "a wrong width; scales or classes kept from the walk before",
        lambda draws: _system("round", [mpq(1, 2)] * 24, _sets(draws, 24, 24)),
        {},
        walks=2,
    ),
    RunFamily(
        "round-laminar",
        "a one-sided target; a rank row or the cost lost in a later walk",
        _round_laminar,
        {"tolerance": "uniform"},
        walks=2,
    ),
    RunFamily("round-pinned", "class equalities kept where they leave no room", _round_pinned, {"gamma": "1/2"}),
    RunFamily(
        "round-general", "general integers, a continuous variable, groups, a row's own tolerance", _round_general, {}
    ),
    RunFamily("basis-tree", "a rank row missed in the truncation or in the face", _basis_tree, {}),
    RunFamily("basis-partition", "several rows tight at the start", _basis_partition, {}),
    RunFamily("budget-uniform", "Theorem 7's bound for the tolerance", _budget, {"epsilon": "1/10"}),
    RunFamily("route-laminar", "a mistake in the system of the paths", _route, {}),
)
