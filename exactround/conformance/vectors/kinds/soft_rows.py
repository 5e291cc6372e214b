"""The vectors for what a draw makes of its soft rows: integer rows, and the order of the variables."""

from collections.abc import Iterator, Mapping
from typing import Any

from gmpy2 import mpq

from ....arithmetic.vectors import sparse, vector
from ....problems.draw.steering import steered
from ..case import Case, Choices, Draft, Json, Kind, entry, numbers, require_same
from .draw import WatchedDraw, draw_input
from .draw_samples import TOLERANCES, uneven_rows, with_fixed_variables
from .samples import instance
from .setup import TINY

TOP = 2**32

CLOSE_KEYS = "24561"
"""Under this seed the keys of the variables 174 and 202 agree in their upper 32 bits, and the later one is lower."""


def _row_drafts(draws: Choices) -> Iterator[Draft]:
    for name, mistake, a in (
        ("integers", "a row divided by its common factor", [6, -4, 0, 10]),
        ("fractions", "the product of the denominators for their least multiple", ["1/6", "-3/4", "5/9"]),
        ("longest-kept", "a limit of 2^31; a signed 32-bit entry", [mpq(TOP - 1, 3), mpq(1, 3)]),
        ("shortest-scaled", "a row kept at exactly 2^32", [mpq(TOP, 3), mpq(1, 3)]),
        ("negative", "the largest entry for the largest absolute one", [-3 * TOP, 5, 1000]),
        ("halves", "a half rounded to even, or away from 0", [TOP, 1, 3, 5, -1, -3, -5]),
        ("vanishing", "a small entry kept at 1", [2**40, 1, -1, 255, 256]),
        ("power", "lg of a power of 2 taken one too low", ["1/8", "1/1000000007", "1/998244353"]),
        ("rounds-to-2^32", "lg in floats; an entry that overflows 32 bits", [1 - TINY, "1/3"]),
        ("near-half", "a quotient in floats", [TOP, 1 - TINY, -1 - TINY]),
        ("tiny", "lg rounded towards 0", [mpq(1, 3**90), mpq(-1, 5**62)]),
        ("huge", "entries that no float holds", [10**320, -(3**670), 7]),
    ):
        yield Draft(name, mistake, {"a": vector(a)}, exact=True)
    for label in draws.labels:
        quotients = [draws.integer(-999, 999) / draws.fraction(1009) for _ in range(12)]
        yield Draft(f"random-{label}", "entries rounded down, or to other than 32 bits", {"a": quotients}, exact=True)


def _soft_row(given: Json) -> Json:
    row = steered(sparse(vector(given["a"])))
    return {"unit": row.unit, "entries": vector(row.a.get(i, 0) for i in range(len(given["a"])))}


def _order_drafts(draws: Choices) -> Iterator[Draft]:
    def halves(*rows: Json, **more: object) -> Json:
        return instance(["1/2"] * 12, rows, **more)

    rising, falling = list(range(1, 13)), list(range(12, 0, -1))
    lower, upper = [*rising[:6], *[0] * 6], [*[0] * 6, *rising[:6]]
    for name, mistake, system, tolerance in (
        ("keys", "keys that are big-endian, signed or falling", halves(), "largest"),
        ("one-size", "a tie in size that goes to the lower number", halves({"set": list(range(12))}), "largest"),
        ("sizes", "entries compared, and not their binary lengths", halves({"a": rising}), "largest"),
        ("signs", "a negative entry taken for a small one", halves({"a": [-8, 7, -4, 3, -1, 2] * 2}), "largest"),
        ("no-entry", "the size 0 for a variable in no row", halves({"a": [99, 1, 0] * 4}), "largest"),
        ("two-rows", "sizes that are added up", halves({"a": rising}, {"a": falling}), "largest"),
        ("largest", "a tolerance ignored", halves({"a": [100 * v for v in lower]}, {"a": upper}), "largest"),
        ("uniform", "the default tolerance", halves({"a": [100 * v for v in lower]}, {"a": upper}), "uniform"),
        ("own", "a row's own tolerance ignored", halves({"a": lower, "tolerance": "1/3"}, {"a": upper}), "uniform"),
        ("unit", "lg of the entry over t, rounded once", halves({"a": [mpq(v, 3) for v in rising]}), "uniform"),
        ("hard", "a hard row given a say", halves({"set": [0, 1, 2, 3, 4], "hard": True}), "largest"),
        ("cost", "the cost left out, or held to the option", halves({"a": lower}, cost=upper), "uniform"),
        ("vanishing", "a size for an entry that is rounded to 0", halves({"a": [2**40, 1, 0] * 4}), "largest"),
        (
            "fixed",
            "keys by the instance's numbers; a largest entry that cannot move",
            instance([1, 0, *["1/2"] * 10], [{"a": [999, 0, *lower[2:]]}, {"a": upper}]),
            "largest",
        ),
    ):
        yield Draft(name, mistake, draw_input(system, "0", tolerance), exact=True)
    close = draw_input(instance(["1/2"] * 203), CLOSE_KEYS, "largest")
    yield Draft("close-keys", "keys cut to 32 bits", close, exact=True)
    for label in draws.labels:
        for tolerance in TOLERANCES:
            system = instance(with_fixed_variables(draws, 24), uneven_rows(draws, 24, 6))
            given = draw_input(system, str(draws.integer(0, 10**6)), tolerance)
            yield Draft(f"random-{tolerance}-{label}", "a wrong size, or a wrong tolerance", given, exact=True)


def _order(given: Json) -> Json:
    return {"order": WatchedDraw(given).order}


def _judge_order(case: Case, answer: Mapping[str, Any]) -> None:
    ours = case.output["order"]
    require_same(ours, numbers(entry(answer, "order"), len(ours), "order"), "order")


KINDS = (
    Kind("soft-row", {"a": "vector"}, {"unit": "number", "entries": "numbers"}, _row_drafts, _soft_row, version=2),
    Kind(
        "order",
        {"instance": "system with y", "options": "draw options"},
        {"order": "indices"},
        _order_drafts,
        _order,
        _judge_order,
        version=2,
    ),
)
