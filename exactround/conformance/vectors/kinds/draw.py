"""The vectors for whole draws."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from gmpy2 import mpq

from ....arithmetic.numbers import decimal_text
from ....arithmetic.vectors import Vector, vector
from ....formats.text.values import items
from ....problems.draw.draw import Draw
from ....problems.draw.vertex import RatioCoin
from ....problems.hard import HardRows
from ..case import Case, Choices, Draft, Json, Kind, entry, numbers, require, require_close, require_count
from .draw_corners import corner_systems
from .draw_samples import random_systems
from .samples import local_of

CHANCE_TOLERANCE = mpq(1, 10**8)
"""Ours are listed to nine places."""


class WatchedDraw(Draw):
    """The draw of a case's input, with its order and the chance of each of its coins."""

    def __init__(self, given: Json) -> None:
        local, options = local_of(given["instance"]), given["options"]
        super().__init__(local.instance, list(local.x), options["tolerance"])
        self.active, self.chances = local.active, list[mpq]()
        self.x, self.steps = self.of_seed(options["seed"])

    def run(
        self, order: list[int], coin: RatioCoin, progress: Callable[[str], None] | None = None
    ) -> tuple[Vector, int]:
        def noted(part: mpq, whole: mpq) -> bool:
            self.chances.append(mpq(part, whole))
            return coin(part, whole)

        self.order = [self.active[i] for i in order]
        return super().run(order, noted, progress)


def draw_input(system: Json, seed: str, tolerance: str) -> Json:
    return {"instance": system, "options": {"seed": seed, "tolerance": tolerance}}


def _drafts(draws: Choices) -> Iterator[Draft]:
    for name, mistake, system, seed in corner_systems():
        yield Draft(name, mistake, draw_input(system, seed, "largest"), exact=True)
    for label in draws.labels:
        for name, mistake, system, tolerance in random_systems(draws):
            given = draw_input(system, str(draws.integer(0, 10**6)), tolerance)
            yield Draft(f"{name}-{label}", mistake, given, exact=True)


def _solve(given: Json) -> Json:
    if HardRows(local_of(given["instance"])).obstacle is not None:
        return {"x": None}
    draw = WatchedDraw(given)
    return {"x": draw.x, "steps": draw.steps, "order": draw.order, "chances": draw.chances}


def _judge(case: Case, answer: Mapping[str, Any]) -> None:
    theirs = entry(answer, "x")
    if case.output["x"] is None:
        require(theirs is None, "x: expected null, since the hard rows are not of the integral kind")
        return
    require(theirs is not None, "x: expected a draw, since the hard rows are of the integral kind; found null")
    if answer.get("chances") is not None:
        _require_chances(vector(case.decimal["chances"]), items(answer["chances"], "chances"))
    require_close(case, answer, "x")
    require_count(case, answer, "steps")


def _require_chances(ours: Vector, given: list[Any]) -> None:
    for t, (expected, found) in enumerate(zip(ours, numbers(given, len(given), "chances"))):
        shown = f"expected {decimal_text(expected, 8)}, found {decimal_text(found, 8)}"
        require(abs(expected - found) <= CHANCE_TOLERANCE, f"the chance of step {t}: {shown}")
    require(len(given) == len(ours), f"chances: expected {len(ours)} steps, found {len(given)}")


KINDS = (
    Kind(
        "draw",
        {"instance": "system with y", "options": "draw options"},
        {"x": "numbers or null", "steps?": "count", "order?": "indices", "chances?": "numbers"},
        _drafts,
        _solve,
        _judge,
        version=2,
    ),
)
