"""The vectors for what precedes a step: the random bits, the scales and the side bounds."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

from gmpy2 import mpq

from ....arithmetic.bits import BitStream, sign_text
from ....arithmetic.vectors import sparse, vector
from ....formats.text.values import items
from ....walk import classes, scales, side_bound
from ....walk.side_bounds import walk_lambda
from ..case import Case, Choices, Draft, Json, Kind, all_close, entry, require, require_close

TINY = mpq(1, 10**30)


def _bits_drafts(draws: Choices) -> Iterator[Draft]:
    for name, mistake, seed, step, count in (
        ("first", "SHAKE-128 or SHA3-256 for SHAKE-256; a 1 bit read as minus", 0, 0, 8),
        ("one", "the highest bit of a byte read first", 0, 2, 1),
        ("ragged", "a last byte that is only partly used", 0, 2, 13),
        ("seed-and-step", "the seed and the step exchanged, or not written in decimal", 12, 345, 64),
        ("long", "only the first block of 136 bytes squeezed", 7, 10, 1200),
        ("large-step", "a counter of 32 bits", 1, 2**32 + 5, 32),
        ("large-seed", "a seed that passes through a float or a 64-bit integer", 2**64 + 1, 3, 32),
    ):
        yield Draft(name, mistake, {"seed": str(seed), "step": step, "count": count})
    for label in draws.labels:
        given = {"seed": str(draws.integer(0, 10**9)), "step": draws.integer(0, 10**4), "count": draws.integer(1, 200)}
        yield Draft(f"random-{label}", "any mistake in the hash or the order of bits", given)


def _bits(given: Json) -> Json:
    bits = BitStream(int(given["seed"]), given["step"]).take(given["count"])
    return {"signs": sign_text(bits >> h & 1 for h in range(given["count"]))}


def _judge_bits(case: Case, answer: Mapping[str, Any]) -> None:
    ours, theirs = case.output["signs"], entry(answer, "signs")
    require(isinstance(theirs, str) and len(theirs) == len(ours), f"signs: expected a string of length {len(ours)}")
    for h, (a, b) in enumerate(zip(ours, theirs)):
        require(a == b, f"sign {h}: expected {a}, found {b}")


def _scales_drafts(draws: Choices) -> Iterator[Draft]:
    powers = [mpq(1, 2**k) for k in range(1, 6)]
    for name, mistake, y, n, exact in (
        ("half", "1/2 put in V1", vector(["1/2", "3/5", "2/5"]), 3, False),
        ("powers", "a power of 2 put in the class below", [*powers, *(1 - p for p in powers[1:])], 9, False),
        ("mirror", "y where 1 - y belongs", vector(["9/10", "1/10", "99/100", "2/3"]), 4, False),
        ("tiny", "no last class, or a wrong level l", [mpq(1, 10**k) for k in (2, 3, 4, 12)], 5, False),
        ("n-a-power", "floor(lg n) + 1 for ceil(lg n)", vector(["1/5000", "4999/5000"]), 8, False),
        ("one-variable", "l = 0 at n = 1", [mpq(1, 10)], 1, False),
        ("larger-n", "the length of y for n", vector(["1/300", "1/3000", "1/30000"]), 100, False),
        ("near-powers", "a rounded logarithm", [p + sign * TINY for p in powers[:3] for sign in (1, -1)], 6, True),
        ("near-one", "1 - y lost to rounding", [1 - mpq(1, 2**k) - mpq(1, 2**120) for k in (55, 56)], 2**20, True),
    ):
        yield Draft(name, mistake, {"y": y, "n": n}, exact)
    for label in draws.labels:
        y = [draws.fraction(101) / 3 ** draws.integer(0, 6) for _ in range(12)]
        y = [value if draws.integer(0, 1) else 1 - value for value in y]
        yield Draft(f"random-{label}", "any mistake in the classes", {"y": y, "n": 12})


def _scales(given: Json) -> Json:
    y, n = vector(given["y"]), given["n"]
    return {"classes": list(map(str, classes(y, n))), "scales": scales(y, n)}


def _judge_scales(case: Case, answer: Mapping[str, Any]) -> None:
    require_close(case, answer, "scales", relative=True)
    ours, theirs = case.output["classes"], items(entry(answer, "classes"), "classes")
    require(theirs == ours, f"classes: expected {ours}, found {theirs}")


def _side_bound_drafts(draws: Choices) -> Iterator[Draft]:
    halves, mixed = [mpq(1, 2)] * 5, vector(["1/2", "1/4", "1/64", "1/8", "1/2"])
    for name, mistake, a, s, lam, n, exact in (
        ("set", "lambda not halved", [1, 1, 0, 1, 0], halves, 2, 5, False),
        ("scaled", "the norm of a for that of a times s", [3, -1, 7, 0, 2], mixed, 3, 5, False),
        ("zero-lambda", "no additive term, or n^2 for n^3", [1, 2, 0, 1, 1], mixed, 0, 5, False),
        ("large-lambda", "no cap at n - 1", [1, 0, 1, 1, 0], mixed, 1000, 5, False),
        ("small-entries", "a grid that ignores the row's norm", ["1/1000", "3/1000", 0, 0, 0], mixed, 1, 7, False),
        ("large-entries", "a grid coarser than 1", [70001, 30011, 0, 9, 0], mixed, "3/2", 5, False),
        ("tiny-scales", "the roots not rounded down", [1, 1, 1], vector(["1/4096"] * 3), 5, 13, False),
        ("under-a-square", "a root that rounds up to an integer", [1, 1, 1, 1 - TINY], halves[:4], 2, 4, True),
        ("huge-entries", "a root of more than 53 bits", [10**25 + 1, 3 * 10**25], halves[:2], 1, 3, True),
    ):
        yield Draft(name, mistake, {"a": vector(a), "s": s, "lambda": mpq(lam), "n": n}, exact)
    for label in draws.labels:
        a, s = [*draws.integers(10, -9, 9), mpq(1)], [mpq(1, 2 ** draws.integer(1, 6)) for _ in range(11)]
        given = {"a": a, "s": s, "lambda": mpq(draws.integer(1, 40), 8), "n": 11}
        yield Draft(f"random-{label}", "any mistake in the formula", given)


def _side_bound(given: Json) -> Json:
    lam = walk_lambda(mpq(given["lambda"]), given["n"])
    return {"beta": side_bound(sparse(vector(given["a"])), vector(given["s"]), lam, given["n"])}


KINDS = (
    Kind(
        "bits",
        {"seed": "seed", "step": "count", "count": "count"},
        {"signs": "signs"},
        _bits_drafts,
        _bits,
        _judge_bits,
    ),
    Kind(
        "scales",
        {"y": "vector", "n": "count"},
        {"classes": "classes", "scales": "numbers"},
        _scales_drafts,
        _scales,
        _judge_scales,
    ),
    Kind(
        "side-bound",
        {"a": "vector", "s": "vector", "lambda": "rational", "n": "count"},
        {"beta": "number"},
        _side_bound_drafts,
        _side_bound,
        partial(all_close, relative=True),
    ),
)
