"""The vectors for rank rows: separation, tight chains, and the truncation in a matroid's polytope."""

from collections.abc import Iterator, Mapping
from typing import Any

from gmpy2 import mpq

from ....arithmetic.numbers import decimal_text
from ....arithmetic.vectors import ZERO, Vector, vector
from ....formats.text.values import items
from ....matroids import Matroid, tight_chain, violated_set
from ....walk import truncate
from ..case import Case, Choices, Draft, Json, Kind, entry, index_set, require
from .samples import matroid_of, mixture, small_matroids
from .setup import TINY
from .step import cut_cube

SIZE = 9
KITE = {"kind": "graphic", "edges": [[0, 1], [1, 2], [0, 2], [2, 3], [3, 0], [3, 4]]}
"""Two triangles, 0-1-2 and 2-3-4 by their edges' indices, that share an edge; and a pendant edge."""

TWINS = {"kind": "graphic", "edges": [[0, 1], [0, 1], [1, 2], [2, 2]]}
NESTED = {"kind": "laminar", "sets": [{"set": [0, 1], "max": 1}, {"set": [0, 1, 2, 3], "max": 2}]}
THIRDS = ["2/3", "2/3", "2/3"]


def _point(given: Json) -> tuple[Matroid, Vector]:
    return matroid_of(given["matroid"], len(given["x"])), vector(given["x"])


def _excess(matroid: Matroid, x: Vector, subset: list[int]) -> mpq:
    return sum((x[e] for e in subset), ZERO) - matroid.rank(subset)


def _random_points(draws: Choices) -> Iterator[tuple[str, Json, Vector]]:
    for label in draws.labels:
        for matroid in small_matroids(draws, SIZE):
            x = mixture(draws, matroid_of(matroid, SIZE), 4, draws.integer(0, 5))
            yield f"{matroid['kind']}-{label}", matroid, x


def _separation_drafts(draws: Choices) -> Iterator[Draft]:
    for name, mistake, matroid, x, exact in (
        ("inside", "a tight set taken for violated", KITE, [*THIRDS, "1/2", "1/2", 1], False),
        ("triangle", "only the whole set tested", KITE, ["3/4", "3/4", "3/4", "1/10", "1/10", "1/2"], False),
        ("two-cycles", "only circuits tested", KITE, [*["5/8"] * 5, 0], False),
        ("parallel", "parallel edges merged", TWINS, ["3/5", "3/5", "1/5", 0], False),
        ("loop", "a loop given the rank 1", TWINS, ["1/5", "1/5", "1/5", "1/10"], False),
        ("inner-set", "only the outer set tested", NESTED, ["3/5", "3/5", "1/5", "1/5"], False),
        ("just-outside", "a violation below the rounding error", KITE, [mpq(2, 3) + TINY, "2/3", "2/3", 0, 0, 0], True),
    ):
        yield Draft(name, mistake, {"matroid": matroid, "x": vector(x)}, exact)
    for name, matroid, base in _random_points(draws):
        e = draws.integer(0, SIZE - 1)
        pushed = [(value + 1) / 2 if i == e else value * mpq(19, 20) for i, value in enumerate(base)]
        yield Draft(name, "a missed rank row, or one that is not violated", {"matroid": matroid, "x": pushed})


def _judge_separation(case: Case, answer: Mapping[str, Any]) -> None:
    (matroid, x), theirs = _point(case.input), entry(answer, "set")
    if theirs is None:
        require(case.output["set"] is None, f"x is outside the polytope: the set {case.output['set']} is violated")
    else:
        subset = index_set(theirs, len(x), "set")
        excess = _excess(matroid, x, subset)
        require(excess > 0, f"the set {subset} is not violated: its slack is {decimal_text(-excess)}")


def _chain_drafts(draws: Choices) -> Iterator[Draft]:
    for name, mistake, matroid, x, exact in (
        ("interior", "the whole set always taken for tight", KITE, ["1/2"] * 6, False),
        ("triangle", "a tight set inside a slack one", KITE, [*THIRDS, "1/4", "1/4", "1/2"], False),
        ("several", "a chain that is not maximal", KITE, [*THIRDS, "1/2", "1/2", 1], False),
        ("crossing", "tight sets that cross, listed as they are", KITE, ["1/2", "1/2", 1, "1/2", "1/2", "1/3"], False),
        ("zeros", "elements at 0 left out, though spanned", TWINS, [1, 0, "1/2", 0], False),
        ("nested", "only the outer set listed", NESTED, ["1/3", "2/3", "1/5", "4/5"], False),
        (
            "nearly-tight",
            "a slack below the rounding error",
            KITE,
            [mpq(2, 3) - TINY, "2/3", "2/3", "1/4", "1/4", 1],
            True,
        ),
    ):
        yield Draft(name, mistake, {"matroid": matroid, "x": vector(x)}, exact)
    for name, matroid, x in _random_points(draws):
        yield Draft(name, "a missed tight set", {"matroid": matroid, "x": x})


def _judge_chain(case: Case, answer: Mapping[str, Any]) -> None:
    (matroid, x), length = _point(case.input), len(case.output["chain"])
    chain = [
        index_set(subset, len(x), f"chain[{k}]") for k, subset in enumerate(items(entry(answer, "chain"), "chain"))
    ]
    for k, (smaller, subset) in enumerate(zip([[], *chain], chain)):
        require(set(smaller) < set(subset), f"chain[{k}] does not add to the set before it, or does not hold it")
        require(_excess(matroid, x, subset) == 0, f"chain[{k}], {subset}, is not tight")
    require(len(chain) == length, f"a maximal chain has {length} sets, and this has {len(chain)}")


def _rank_truncation_drafts(draws: Choices) -> Iterator[Draft]:
    up, x = ["1/4", "1/4", "1/8", 0, 0, 0], ["3/5", "3/5", "3/5", "1/5", "1/5", "1/2"]
    for name, mistake, start, d, exact in (
        ("triangle", "only the cube tested", x, up, False),
        ("whole", "a step stretched to the wall", x, [mpq(v) / 8 for v in up], False),
        ("on-a-face", "0/0 on a tight set", [*THIRDS, "1/4", "1/4", "1/2"], ["1/8", "-1/8", 0, "1/2", "1/4", 0], False),
        (
            "not-the-worst",
            "the set most violated at the end",
            [*x[:2], "3/4", *x[3:]],
            ["1/8", 0, 0, "3/4", "3/4", 0],
            False,
        ),
        ("just-over", "a violation below the rounding error", x, [mpq(1, 5) + TINY, 0, 0, 0, 0, 0], True),
    ):
        yield Draft(name, mistake, {"matroid": KITE, "x": vector(start), "d": vector(d)}, exact)
    for name, matroid, base in _random_points(draws):
        step = [value * draws.integer(-1, 6) / 17 for value in base]
        yield Draft(name, "a missed rank row", {"matroid": matroid, "x": [v * mpq(9, 10) for v in base], "d": step})


def _rank_truncation(given: Json) -> Json:
    matroid, x = _point(given)
    return {"mu": truncate(cut_cube(x, [], matroid), x, vector(given["d"])).mu}


_POINT = {"matroid": "matroid", "x": "vector"}

KINDS = (
    Kind(
        "separation",
        _POINT,
        {"set": "set or null"},
        _separation_drafts,
        lambda given: {"set": violated_set(*_point(given))},
        _judge_separation,
    ),
    Kind(
        "chain",
        _POINT,
        {"chain": "sets"},
        _chain_drafts,
        lambda given: {"chain": tight_chain(*_point(given))},
        _judge_chain,
    ),
    Kind("rank-truncation", _POINT | {"d": "vector"}, {"mu": "number"}, _rank_truncation_drafts, _rank_truncation),
)
