"""Small random matroids, in their JSON form, and points of their polytopes; and instances as a header has them."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from gmpy2 import mpq

from ....arithmetic.vectors import ZERO, Vector, vector
from ....certificate import plain
from ....formats import load, to_json
from ....matroids import Matroid
from ....problems.local import Local
from ....problems.relaxation.start import with_integer_bounds
from ..case import Choices, Json


def matroid_of(description: Json, n: int) -> Matroid:
    return load({"n": n, "matroid": description}).matroid


def instance(y: Sequence[object], rows: Sequence[Json] = (), **more: object) -> Json:
    """As in the header of a certificate. A row's `a` may be given as a list."""
    return to_json(load(plain({"n": len(y), "y": vector(y), "rows": list(rows)} | more)))


def local_of(system: Json) -> Local:
    """The part of an instance that can move from its y."""
    return Local(with_integer_bounds(load(system)), vector(system["y"]))


def graph(draws: Choices, vertices: int, edges: int) -> Json:
    """A cycle through all vertices, with random chords."""
    cycle = [(v, v + 1) for v in range(vertices - 1)] + [(0, vertices - 1)]
    chords = draws.shuffled([pair for pair in combinations(range(vertices), 2) if pair not in cycle])
    return {"kind": "graphic", "edges": draws.shuffled(cycle + chords[: edges - vertices])}


def partition(draws: Choices, n: int, size: int) -> Json:
    order = draws.shuffled(range(n))
    return {
        "kind": "partition",
        "sets": [{"set": sorted(order[i : i + size]), "max": size // 2} for i in range(0, n, size)],
    }


def laminar(draws: Choices, n: int) -> Json:
    order = draws.shuffled(range(n))
    parts = [order[: n // 3], order[: 2 * n // 3], order[2 * n // 3 :]]
    return {"kind": "laminar", "sets": [{"set": sorted(part), "max": (len(part) + 1) // 2} for part in parts]}


def small_matroids(draws: Choices, n: int) -> Iterator[Json]:
    yield {"kind": "uniform", "rank": n // 2}
    yield laminar(draws, n)
    yield graph(draws, 6, n)
    yield {"kind": "linear", "field": "Q", "columns": [draws.integers(4, 0, 1) for _ in range(n)]}
    yield {"kind": "transversal", "sets": [draws.subset(n, 3) for _ in range(4)]}


def mixture(draws: Choices, matroid: Matroid, bases: int, first: int = 0) -> Vector:
    """A random mean of random bases. Each takes what it can of the `first` elements, so that their set is tight."""
    weights = [draws.integer(5, 14) for _ in range(bases)]
    x = [ZERO] * matroid.n
    for weight in weights:
        for e in matroid.greedy(draws.shuffled(range(first)) + draws.shuffled(range(first, matroid.n))):
            x[e] += mpq(weight, sum(weights))
    return x
