"""The vectors for the coin and the fair step, which the draw and the fair profile share."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import Any

from gmpy2 import mpq

from ....arithmetic.bits import BitStream
from ....arithmetic.vectors import ONE, Vector, vector
from ....certificate import plain
from ....formats.text.values import boolean, items
from ....walk import truncate
from ....walk.fair_step import fair_length
from ....walk.truncation import along
from ..case import Case, Choices, Draft, Json, Kind, entry, require, require_close, require_same
from .matroid import KITE, NESTED, SIZE
from .samples import matroid_of, mixture, small_matroids
from .setup import TINY
from .step import cut_cube, dense_row, row_around

HALF = mpq(1, 2)
FREE = {"kind": "free"}

SEEDS = (
    ("leading-zero", "a seed that is read as a number", "007"),
    ("spaces", "a seed that is trimmed, or cut at a colon or a NUL", " Draw: no. 1\0\n"),
    ("accents", "a seed that is not encoded as UTF-8", "Zürich, 20 décembre"),
    ("decomposed", "a seed that is normalised", "Zu\u0308rich \ufb01nale"),
    ("astral", "a pair of surrogates that is encoded as two characters", "抽選 \U0001f3b2"),
    ("long-seed", "a seed that is cut short", "0123456789" * 30),
)


def _leading_bits(seed: str, places: int) -> mpq:
    """The first bits of the stream `coins`, as a binary fraction."""
    stream = BitStream(seed, "coins")
    return sum((mpq(stream.take(1), 2**place) for place in range(1, places + 1)), mpq(0))


def _coin_drafts(draws: Choices) -> Iterator[Draft]:
    def draft(name: str, mistake: str, chances: Sequence[object], seed: str = "0", exact: bool = False) -> Draft:
        """Even coins come last, and show how many bits the others have taken."""
        return Draft(
            name, mistake, {"seed": seed, "stream": "coins", "chances": vector([*chances, *[HALF] * 16])}, exact
        )

    yield draft("even", "true for a 1 bit; a byte read from its highest bit", [])
    yield draft("thirds", "a fixed number of bits for each coin", ["1/3", "2/3"] * 8)
    yield draft("dyadic", "a bit read after the chance's last digit", ["1/4", "3/4", "3/8", "5/8", "1/8", "7/8"] * 4)
    yield draft("equal", "true when the bits equal the chance", [_leading_bits("0", 12)])
    yield draft("extreme", "the chance of false for that of true", ["1/1000000", "999999/1000000"] * 4)
    yield draft("many", "a stream that ends, or starts again, after one block of SHAKE", ["1/3", "3/5"] * 300)
    for name, mistake, beyond in (
        ("long-equal", "a chance cut to 53 or 64 bits", 0),
        ("just-above", "a chance rounded down to a float", mpq(1, 3 * 2**97)),
        ("just-below", "a chance rounded up to a float", mpq(-1, 3 * 2**97)),
    ):
        yield draft(name, mistake, [_leading_bits("0", 200) + beyond], exact=True)
    for name, mistake, seed in SEEDS:
        yield draft(name, mistake, ["1/3"] * 8, seed)
    numbered = {"seed": "5", "stream": "11", "chances": vector(["2/7"] * 16)}
    yield Draft("numbered", "the stream `coins` for one of the fair profile's", numbered)
    for label in draws.labels:
        chances = [draws.fraction(draws.integer(2, 64)) for _ in range(40)]
        yield draft(f"random-{label}", "any other reading of the bits", chances, str(draws.integer(0, 10**6)))


def _coins(given: Json) -> Json:
    stream = BitStream(given["seed"], given["stream"])
    return {"coins": [stream.coin(chance) for chance in vector(given["chances"])]}


def _judge_coins(case: Case, answer: Mapping[str, Any]) -> None:
    theirs = [boolean(coin, f"coins[{i}]") for i, coin in enumerate(items(entry(answer, "coins"), "coins"))]
    require_same(case.output["coins"], theirs, "coins")


def _lengths(given: Json) -> tuple[mpq, mpq]:
    """μ₊ and μ₋. With no `longest`, a length is tried that must leave the cube."""
    x, d = vector(given["x"]), vector(given["d"])
    q = cut_cube(x, given["rows"], matroid_of(given["matroid"], len(x)))
    longest = mpq(given["longest"]) if "longest" in given else 2 / max(map(abs, d))
    forward, backward = (longest * truncate(q, x, [sign * longest * v for v in d]).mu for sign in (1, -1))
    return forward, backward


def _step(x: Sequence[object], d: Sequence[object], *rows: Json, matroid: Json = FREE, **more: object) -> Json:
    return plain({"x": vector(x), "d": vector(d), "rows": list(rows), "matroid": matroid, "stream": "coins"} | more)


def _with_telling_seed(given: Json) -> Json:
    """The first seed under which an even coin goes the other way. So does one with the two chances exchanged."""
    forward, backward = _lengths(given)
    for seed in map(str, count()):
        fair, even = (BitStream(seed, given["stream"]).coin(p) for p in (backward / (forward + backward), HALF))
        if fair != even or abs(forward - backward) < TINY:
            break
    return given | {"seed": seed}


def _step_drafts(draws: Choices) -> Iterator[Draft]:
    x, d, small = ["1/5", "1/2", "2/3"], [1, -1, "1/2"], ["1/8", "-1/8", "1/16"]
    for name, mistake, given in (
        ("backward", "an even coin; the two chances exchanged", _step(["3/10"], [1])),
        ("forward", "an even coin; the two chances exchanged", _step(["7/10"], [1])),
        ("negative", "a direction that is turned round", _step(["7/10", "1/2"], [-3, 1])),
        ("beyond-1", "a draw's step that stops at the length 1", _step(x, small)),
        ("two-walls", "a row tested in one direction only", _step(x, d, dense_row([2, 0, 0], "3/10", "3/5"))),
        ("one-sided", "a missing bound taken for 0", _step(x, d, dense_row([0, 3, 0], None, "7/4"))),
        ("along-a-wall", "0/0 on a tight row", _step(x, d, dense_row([1, 1, 0], "7/10", "7/10"))),
        ("together", "variables that reach a bound together", _step(["1/4", "3/4", "1/8"], d)),
        ("listed-set", "an inner set ignored", _step(["2/5", "2/5", "1/2", "1/2"], [1, 0, -1, 0], matroid=NESTED)),
        (
            "rank-rows",
            "rank rows tested in one direction only",
            _step(["3/5", "3/5", "1/2", "2/3", "1/2", "1/2"], [1, 0, 0, -2, 0, 0], matroid=KITE),
        ),
        ("whole", "a fair walk's step that goes on to the wall", _step(x, small, longest=ONE, stream="1")),
        ("short", "a chance taken before the lengths are cut at 1", _step(["1/20"], ["1/8"], longest=ONE, stream="3")),
    ):
        yield Draft(name, mistake, _with_telling_seed(given))
    seed = next(seed for seed in map(str, count()) if BitStream(seed, "coins").coin(mpq(1, 100)))
    yield Draft("unlikely", "a step that always goes to the nearer wall", _step(["1/100"], [1], seed=seed))
    for name, sign in (("just-above", 1), ("just-below", -1)):
        close = _step([_leading_bits("0", 200) + sign * TINY], [1], seed="0")
        yield Draft(name, "lengths or a chance in floats", close, exact=True)
    for label in draws.labels:
        point, seed = draws.point(6, 97), str(draws.integer(0, 10**6))
        sides = [[mpq(draws.integer(1, 4)), *draws.integers(5, -4, 4)] for _ in range(3)]
        rows = [row_around(draws, a, point) for a in sides]
        yield Draft(f"random-{label}", "a wrong wall either way", _step(point, _direction(draws, 6), *rows, seed=seed))
        for matroid in small_matroids(draws, SIZE):
            first, second = (mixture(draws, matroid_of(matroid, SIZE), 3) for _ in range(2))
            # Both points are in the polytope, so from between them there is room either way.
            way = [v - w / 2 for v, w in zip(first, second)]
            given = _step(along(first, way, -draws.fraction(7)), way, matroid=matroid, seed=seed)
            yield Draft(f"{matroid['kind']}-{label}", "a missed rank row", given)


def _direction(draws: Choices, n: int) -> Vector:
    return [*(value / 7 for value in draws.integers(n - 1, -9, 9)), ONE]


def _fair_step(given: Json) -> Json:
    forward, backward = _lengths(given)
    length = fair_length(forward, backward, BitStream(given["seed"], given["stream"]).coin)
    x = along(vector(given["x"]), vector(given["d"]), length)
    return {"forward": forward, "backward": backward, "coin": bool(length > 0), "x": x}


def _judge_step(case: Case, answer: Mapping[str, Any]) -> None:
    for key in ("forward", "backward"):
        require_close(case, answer, key)
    ours = case.output["coin"]
    require(boolean(entry(answer, "coin"), "coin") == ours, f"coin: expected {ours}, found {not ours}".lower())
    require_close(case, answer, "x")


_STREAM = {"seed": "text", "stream": "text"}

KINDS = (
    Kind("coin", _STREAM | {"chances": "vector"}, {"coins": "booleans"}, _coin_drafts, _coins, _judge_coins, version=2),
    Kind(
        "fair-step",
        {"x": "vector", "d": "vector", "rows": "rows", "matroid": "matroid", "longest?": "rational"} | _STREAM,
        {"forward": "number", "backward": "number", "coin": "boolean", "x": "numbers"},
        _step_drafts,
        _fair_step,
        _judge_step,
        version=2,
    ),
)
