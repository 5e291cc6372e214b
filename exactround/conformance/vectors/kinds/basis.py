"""The vectors for Fact 2's basis, and for the direction that it gives."""

from collections.abc import Iterator, Mapping
from itertools import combinations_with_replacement
from typing import Any

from gmpy2 import mpq

from ....arithmetic.bits import signs_of
from ....arithmetic.numbers import decimal_text
from ....arithmetic.sizes import largest_entry
from ....arithmetic.vectors import Vector, dot, vector
from ....formats.text.values import items
from ....walk import direction, near_orthonormal_basis
from ..case import Case, Choices, Draft, Json, Kind, entry, numbers, require

WIDTH = 12
"""The variables of a direction: enough that Fact 2's grid is far finer than the tolerance."""


def _basis_drafts(draws: Choices) -> Iterator[Draft]:
    def nearly(gap: mpq) -> list[list[Any]]:
        return [[1, 1, 1, 1, 1], [1, 1, 1, 1, 1 + gap], [1, -1, 0, 2, 0]]

    cases: tuple[tuple[str, str, list[list[Any]], int, bool], ...] = (
        ("no-rows", "an empty matrix", [], 3, False),
        ("one-sum", "the null space without Gram-Schmidt", [[1] * 6], 6, False),
        ("repeated", "the rank taken for the number of rows", [[1, 1, 0, 0], [0, 0, 1, 1], [2, 2, 2, 2]], 4, False),
        ("zero-column", "a pivot sought on the diagonal only", [[0, 0, 1, 2, 0], [0, 3, 1, 0, 0]], 5, False),
        ("a-point", "a face with no direction", [[1, 2], [3, 4]], 2, False),
        ("tiny-row", "an absolute threshold for the rank", [[1, 1, 1, 1], ["1/1000000000000", 0, 0, 0]], 4, False),
        ("close-rows", "too coarse a threshold for the rank", nearly(mpq(1, 10**5)), 5, False),
        ("nearly-dependent", "rows that are equal as floats", nearly(mpq(1, 10**20)), 5, True),
        ("hilbert", "an ill-conditioned matrix", [[mpq(1, i + j + 1) for i in range(14)] for j in range(12)], 14, True),
    )
    for name, mistake, rows, n, exact in cases:
        yield Draft(name, mistake, {"rows": list(map(vector, rows)), "n": n}, exact)
    for label in draws.labels:
        matrix = [draws.integers(9, -3, 3) for _ in range(draws.integer(2, 6))]
        yield Draft(f"random-{label}", "a skewed basis, or one outside the null space", {"rows": matrix, "n": 9})


def _basis(given: Json) -> Json:
    return {"vectors": near_orthonormal_basis(list(map(vector, given["rows"])), given["n"])}


def _judge_basis(case: Case, answer: Mapping[str, Any]) -> None:
    n, rows, tolerance = case.input["n"], list(map(vector, case.input["rows"])), mpq(case.tolerance)
    listed, k = items(entry(answer, "vectors"), "vectors"), len(case.output["vectors"])
    require(len(listed) == k, f"the null space has the dimension {k}, and there are {len(listed)} vectors")
    basis = [numbers(b, n, f"vectors[{h}]") for h, b in enumerate(listed)]
    for h, b in enumerate(basis):
        for j, row in enumerate(rows):
            product = dot(row, b)
            require(
                abs(product) <= tolerance * sum(map(abs, row)), f"row {j} times vector {h} is {decimal_text(product)}"
            )
    allowed = max(tolerance, mpq(1, n**4 * largest_entry(rows)))
    for g, h in combinations_with_replacement(range(k), 2):
        error = abs(dot(basis[g], basis[h]) - int(g == h))
        require(error <= allowed, f"the inner product of vectors {g} and {h} is off by {decimal_text(error, 2)}")


def _direction_drafts(draws: Choices) -> Iterator[Draft]:
    def draft(name: str, mistake: str, rows: list[Vector], s: Vector) -> Draft:
        signs = "".join("+-"[draws.integer(0, 1)] for _ in range(WIDTH))
        return Draft(name, mistake, {"rows": rows, "s": s, "gamma": mpq(1, 8), "signs": signs})

    def of_set(*members: int) -> Vector:
        return [mpq(int(i in members)) for i in range(WIDTH)]

    halves, mixed = [mpq(1, 2)] * WIDTH, [mpq(1, 2 ** (1 + i % 4)) for i in range(WIDTH)]
    yield draft("free", "no scaling, a wrong gamma, or the signs in another order", [], mixed)
    yield draft("one-sum", "another orthonormal basis than the stated one", [of_set(*range(WIDTH))], halves)
    yield draft("scaled-rows", "rows that are not multiplied by the scales", [of_set(0, 1, 2, 3, 5, 7)], mixed)
    yield draft("late-pivots", "pivots chosen by size", [of_set(3), of_set(5, 6, 11), of_set(3, 5, 6, 11)], mixed)
    tiny = [mpq(1, 4096) if i < 3 else s for i, s in enumerate(mixed)]
    yield draft("tiny-scales", "a small pivot taken for 0", [of_set(0, 1, 2), of_set(1, 4, 8, 9)], tiny)
    for label in draws.labels:
        rows = [draws.integers(WIDTH, -2, 2) for _ in range(draws.integer(2, 6))]
        yield draft(f"random-{label}", "any mistake in the basis or its order", rows, draws.shuffled(mixed))


def _direction(given: Json) -> Json:
    s = vector(given["s"])
    basis = near_orthonormal_basis([[a * scale for a, scale in zip(vector(row), s)] for row in given["rows"]], len(s))
    return {"d": direction(basis, signs_of(given["signs"][: len(basis)]), s, mpq(given["gamma"]))}


KINDS = (
    Kind("basis", {"rows": "matrix", "n": "count"}, {"vectors": "points"}, _basis_drafts, _basis, _judge_basis),
    Kind(
        "direction",
        {"rows": "matrix", "s": "vector", "gamma": "rational", "signs": "signs"},
        {"d": "numbers"},
        _direction_drafts,
        _direction,
        tolerance=mpq(1, 10**6),
    ),
)
