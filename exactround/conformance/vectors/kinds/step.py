"""The vectors for the end of a step: the truncation and the snap."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from gmpy2 import mpq, mpz

from ....arithmetic.numbers import decimal_text
from ....arithmetic.vectors import ONE, ZERO, Vector, dot, l1_distance, over_common_denominator, sparse, vector
from ....matroids import Free, Matroid
from ....model.fields import present
from ....walk import Polytope, floor_to_grid, snap_on_face, truncate
from ....walk.rows import NamedRow, RowName
from ...traces.ties import slack
from ..case import Case, Choices, Draft, Json, Kind, entry, numbers, require
from .setup import TINY


def cut_cube(x: Vector, rows: Sequence[Json], matroid: Matroid | None = None) -> Polytope:
    """The unit cube, cut by the rows and the matroid, with x in it."""
    named = [NamedRow({i: ONE}, ZERO, ONE, RowName("variable", i)) for i in range(len(x))]
    for j, row in enumerate(rows):
        low, high = (mpq(row[key]) if key in row else None for key in ("min", "max"))
        named.append(NamedRow(sparse(vector(row["a"])), low, high, RowName("side", j)))
    return Polytope(x, [ONE] * len(x), len(x), named, matroid or Free(len(x)))


def dense_row(a: Sequence[object], low: object = None, high: object = None) -> Json:
    return present(a=vector(a), min=None if low is None else mpq(low), max=None if high is None else mpq(high))


def row_around(draws: Choices, a: Vector, x: Vector) -> Json:
    """A row whose two bounds lie at random distances from its value at x."""
    return dense_row(a, dot(a, x) - draws.fraction(89), dot(a, x) + draws.fraction(89))


def _truncation_drafts(draws: Choices) -> Iterator[Draft]:
    half, d = ["1/2"] * 3, ["1/4", "1/8", "-1/8"]
    cases: list[tuple[str, str, Sequence[object], Sequence[object], list[Json], bool]] = [
        ("whole", "a step stretched to the wall", half, d, [dense_row([1, 1, 1], 0, 2)], False),
        ("upper-face", "a step clipped, not shortened", ["9/10", "1/2", "1/2"], d, [], False),
        ("lower-face", "only upper bounds tested", ["1/2", "1/2", "1/30"], d, [], False),
        ("row-max", "only the cube tested", half, d, [dense_row([1, 1, 0], None, "11/10")], False),
        ("row-min", "a row's min ignored", half, d, [dense_row([-3, 0, 1], "-4/3", 5)], False),
        (
            "nearest",
            "the first violated row for the nearest",
            ["4/5"] * 3,
            d,
            [dense_row([1, 1, 0], 0, "17/10")],
            False,
        ),
        ("several", "rows that are reached together", ["7/8", "15/16", "1/16"], d, [dense_row([1, 1, 0], 0, 2)], False),
        ("lands", "a wall at the full length", ["3/4", "1/2", "1/2"], d, [], False),
        ("along-a-wall", "0/0 on a tight row", ["9/10", "1/2", "1/2"], d, [dense_row([0, 1, 1], 1, 1)], False),
        ("away", "a wall behind the point", ["0", "1/2", "1"], d, [dense_row([1, 1, 0], "1/2")], False),
        ("blocked", "a step that cannot start", half, d, [dense_row([1, 1, 0], None, 1)], False),
        ("tiny-scale", "a small rate taken for 0", ["1/10000000", "1/2"], ["-3/10000000", "1/8"], [], False),
        ("just-over", "a violation below the rounding error", [mpq(3, 4) + TINY, "1/2", "1/2"], d, [], True),
        ("near-tie", "two walls that floats confuse", ["7/8", mpq(15, 16) + TINY, "1/2"], d, [], True),
        ("grazing", "a rate lost to cancellation", half, d, [dense_row([0, 1 + 24 * TINY, 1], 0, 1 + 13 * TINY)], True),
    ]
    for name, mistake, x, step, rows, exact in cases:
        yield Draft(name, mistake, {"x": vector(x), "d": vector(step), "rows": rows}, exact)
    for label in draws.labels:
        point = draws.point(8, 97)
        sides = [draws.integers(8, -4, 4) for _ in range(5)]
        rows = [row_around(draws, a, point) for a in sides if any(a)]
        given = {"x": point, "d": [value / 211 for value in draws.integers(8, -40, 40)], "rows": rows}
        yield Draft(f"random-{label}", "an overshoot, or a search that stops early", given)


def _truncation(given: Json) -> Json:
    x = vector(given["x"])
    return {"mu": truncate(cut_cube(x, given["rows"]), x, vector(given["d"])).mu}


def _snap_drafts(draws: Choices) -> Iterator[Draft]:
    def draft(name: str, mistake: str, u: Vector, tight: list[list[int]], rows: Sequence[Json] = ()) -> Draft:
        held = [dense_row(a, None, dot(vector(a), u)) for a in tight]
        given = {"u": u, "rows": [*held, *rows]}
        size = 2 * len(u) ** 8 * cut_cube(u, given["rows"]).point_entry_bound
        return Draft(name, mistake, given | {"grid": mpq(size)}, exact=True)

    odd, third = mpq(10**20 // 7, 10**20 + 39), mpq(1, 3)
    yield draft("inside", "rounding to nearest where the floor belongs", [odd, 1 - odd, odd / 3], [])
    yield draft("corner", "a coordinate that leaves 0 or 1", [ZERO, odd, ONE], [])
    yield draft(
        "one-sum", "a tight row loosened; the nearest point is not unique", [odd, odd, 1 - 2 * odd], [[1, 1, 1]]
    )
    yield draft("weights", "the nearest point in l2 for l1", [odd, (2 - 2 * odd) / 5, odd], [[2, 5, 0]])
    yield draft(
        "several", "several rows tight at once", [odd, 1 - odd, odd, 1 - odd], [[1, 1, 0, 0], [0, 1, 1, 0], [1] * 4]
    )
    yield draft("vertex", "a face that is one point", [third, third], [[3, 0], [1, 2]])
    near = [mpq(1, 7) + TINY, odd]
    yield draft("nearly-tight", "a slack row that the floor crosses", near, [], [dense_row([7, 0], 1)])
    for label in draws.labels:
        a, b = draws.fraction(10**18 + 9), draws.fraction(10**18 + 3)
        p, q = draws.integer(1, 4), draws.integer(5, 9)
        u = [a, 1 - p * a / q, b, 1 - b, a * b]
        yield draft(f"random-{label}", "any point but a nearest one", u, [[p, q, 0, 0, 0], [p, q, 1, 1, 0]])


def _snap(given: Json) -> Json:
    u = vector(given["u"])
    return {"x": snap_on_face(cut_cube(u, given["rows"]), u, mpz(given["grid"]))[0]}


def _judge_snap(case: Case, answer: Mapping[str, Any]) -> None:
    u, size = vector(case.input["u"]), mpz(case.input["grid"])
    q, x = cut_cube(u, case.input["rows"]), numbers(entry(answer, "x"), len(u), "x")
    for row in q.listed:
        require(slack(row, x) >= 0, f"x violates {row.name.kind} row {row.name.key}")
    for row in q.face(u):
        require(slack(row, x) == 0, f"{row.name.kind} row {row.name.key} is tight at u and not at x")
    target = floor_to_grid(u, size)
    excess = l1_distance(x, target) - l1_distance(vector(case.output["x"]), target)
    require(excess == 0, f"x is further from the floor of u than the nearest point is, by {decimal_text(excess, 2)}")
    allowed = size**2 * (q.n * q.point_entry_bound**2) ** q.n
    require(over_common_denominator(x)[1] ** 2 <= allowed, "the denominator of x is above the bound of Fact 1")


KINDS = (
    Kind(
        "truncation", {"x": "vector", "d": "vector", "rows": "rows"}, {"mu": "number"}, _truncation_drafts, _truncation
    ),
    Kind(
        "snap", {"u": "vector", "rows": "rows", "grid": "rational"}, {"x": "numbers"}, _snap_drafts, _snap, _judge_snap
    ),
)
