"""Random instances for whole draws."""

from collections.abc import Iterator
from typing import TypeAlias

from gmpy2 import mpq

from ....arithmetic.vectors import ONE, ZERO, Vector, ceil, dot, floor
from ..case import Choices, Json
from .draw_corners import hard
from .matroid import SIZE
from .samples import instance, laminar, matroid_of, mixture, partition, small_matroids

TOLERANCES = "largest", "uniform", "theorem"

Sample: TypeAlias = tuple[str, str, Json, str]
"""A name, the mistake that the case is after, an instance and its tolerance."""


def with_fixed_variables(draws: Choices, n: int) -> Vector:
    return draws.shuffled([ZERO, ONE, ONE, *draws.point(n - 3, 20)])


def even_rows(draws: Choices, n: int, m: int) -> list[Json]:
    return [{"a": draws.integers(n, -9, 9)} for _ in range(m)]


def uneven_rows(draws: Choices, n: int, m: int) -> list[Json]:
    """Sparse rows, each of its own magnitude."""
    scales = [mpq(3) ** draws.integer(-2, 2) for _ in range(m)]
    return [{"a": {str(i): scale * draws.integer(1, 15) for i in draws.subset(n, n // 2)}} for scale in scales]


def random_systems(draws: Choices) -> Iterator[Sample]:
    yield from _soft(draws)
    yield from _quotas(draws)
    yield from _matroids(draws)


def _soft(draws: Choices) -> Iterator[Sample]:
    n = 16
    yield (
        "flight",
        "a wrong circuit, or a wrong sign for it",
        instance(draws.point(40, 20), even_rows(draws, 40, 3)),
        "largest",
    )
    yield (
        "landing",
        "a wrong growth or rounding of the width",
        instance(draws.point(10, 20), even_rows(draws, 10, 12)),
        "largest",
    )
    for tolerance in TOLERANCES:
        system = instance(with_fixed_variables(draws, n), uneven_rows(draws, n, 6))
        yield tolerance, "a wrong tolerance, or a wrong opening width", system, tolerance

    rows = [row | {"tolerance": draws.fraction(7)} if j % 2 else row for j, row in enumerate(even_rows(draws, n, 4))]
    yield "own-tolerance", "a row's own tolerance ignored", instance(draws.point(n, 20), rows), "largest"

    blocks: list[Json] = [{"set": list(range(i, i + 4)), "group": "blocks"} for i in range(0, n, 4)]
    system = instance(draws.point(n, 20), [hard(range(8)), hard(range(8, n)), *blocks, *even_rows(draws, n, 2)])
    yield "theorem-with-hard", "hard rows not counted in Theorem 7's j", system, "theorem"

    y, rows = draws.point(n, 20), even_rows(draws, n, 6)
    for row, keys in zip(rows, (["min", "max"], ["min"], ["max"], ["min", "max"], ["max"])):
        row |= {key: dot(row["a"], y) + draws.integer(0, 3) * (1 if key == "max" else -1) for key in keys}
    yield "room", "a soft row's bounds ignored, or already used in the flight", instance(y, rows), "largest"

    y = draws.point(n, 1009)
    rows = [{"a": [draws.integer(1, 999) / value for value in y]} for _ in range(3)]
    yield "long-numbers", "rows that are not rounded to 32 bits, or lose their unit", instance(y, rows), "largest"

    # The rows differ by less than a unit, so as the steps see them they are one row.
    a = [value * 2**40 for value in draws.integers(n, 1, 9)]
    rows = [{"a": a}, {"a": [value + draws.integer(-9, 9) for value in a]}, *even_rows(draws, n, 1)]
    yield "rounded-alike", "steps that see the exact rows", instance(draws.point(n, 20), rows), "largest"

    for sense, tolerance in (("min", "uniform"), ("max", "theorem")):
        system = instance(draws.point(n, 20), even_rows(draws, n, 2), cost=draws.integers(n, -40, 40), sense=sense)
        yield (
            f"cost-{sense}",
            "a cost that is left out, may only fall, or has the option's tolerance",
            system,
            tolerance,
        )

    y = [value + draws.integer(-3, 3) for value in with_fixed_variables(draws, n)]
    rows = [hard(range(2, 10)), *even_rows(draws, n, 3)]
    system = instance(y, rows, lower=[-3] * n, upper=[None] * n, continuous=[0, 1])
    yield "general", "a floor towards 0; a continuous variable that moves", system, "theorem"


def _quotas(draws: Choices) -> Iterator[Sample]:
    height, width = 4, 5
    n = height * width
    margins = [hard(range(i, i + width)) for i in range(0, n, width)] + [hard(range(j, n, width)) for j in range(width)]
    cells = [value + draws.integer(0, 9) for value in draws.point(n, 20)]
    system = instance(cells, [*margins, hard(range(n))], upper=[10] * n)
    yield "table", "a wrong cycle through two families of quotas", system, "largest"
    system = instance(draws.point(n, 20), draws.shuffled([*margins, *even_rows(draws, n, 2)]))
    yield "table-with-rows", "soft rows beside two families of quotas", system, "largest"

    order = draws.shuffled(range(n))
    prefixes = [hard(sorted(part[:k])) for part in (range(n), order) for k in range(3, n, 4)]
    system = instance(draws.point(n, 20), [*prefixes, *even_rows(draws, n, 1)])
    yield "prefixes", "quotas that are nested in both families", system, "largest"

    counts: list[Json] = [{"set": draws.subset(n, 8)} for _ in range(4)]
    system = instance(draws.point(n, 20), [hard(range(n)), *counts])
    yield "soft-counts", "a soft row that counts a set taken for a quota", system, "largest"


def _matroids(draws: Choices) -> Iterator[Sample]:
    n = 16
    for matroid in (partition(draws, n, 4), laminar(draws, n)):
        y = mixture(draws, matroid_of(matroid, n), 3)
        rows = [hard(range(n // 2)), hard(range(n // 2, n)), *even_rows(draws, n, 2)]
        system = instance(y, rows, matroid=matroid, base=True)
        yield f"{matroid['kind']}-with-quotas", "listed sets beside quotas that cross them", system, "largest"
    for matroid in small_matroids(draws, SIZE):
        kind, y = matroid["kind"], mixture(draws, matroid_of(matroid, SIZE), 4)
        total = sum(y[:4], ZERO)
        rows = [hard(range(4), min=floor(total), max=ceil(total)), *even_rows(draws, SIZE, 1)]
        system = instance(y, rows, matroid=matroid, base=True)
        yield f"{kind}-base", "a missed rank row; elements at 1 not contracted", system, "largest"
        inside = [value if value == 1 else value * mpq(9, 10) for value in y]
        system = instance(inside, even_rows(draws, SIZE, 2), matroid=matroid)
        yield f"{kind}-inside", "a rank row that becomes tight on the way", system, "largest"
