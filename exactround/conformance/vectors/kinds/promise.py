"""The vectors for a whole rounding under the fair profile: its schedule, and its walks."""

from collections.abc import Callable, Iterator, Mapping
from itertools import takewhile
from typing import Any, NamedTuple

from gmpy2 import mpq

from ....arithmetic.vectors import ONE
from ....problems.promise import Schedule
from ....problems.rounding.levels import Restart, round_by_levels
from ....problems.rounding.phase import Phase, PhaseEnd
from ....problems.rounding.settings import Settings
from ....problems.system import linear_system
from ....walk.events import Basis, End, Event
from ..case import Case, Choices, Draft, Json, Kind, require_close
from .draw_samples import even_rows
from .fair import TOLERANCE, is_clear_cut, judge_run, walked_points
from .fair_samples import base_point
from .samples import instance, local_of, partition


def _sets(*sizes: int) -> list[Json]:
    return [{"set": list(range(size))} for size in sizes]


def _corners() -> Iterator[tuple[str, str, Json]]:
    halves, matroid = ["1/2"] * 100, {"kind": "uniform", "rank": 100}
    disjoint = [{"set": list(range(k, k + 25))} for k in range(0, 100, 25)]
    signed = {"a": ["-3/2", 2, "1/3", -1] * 25}
    yield "one-variable", "a level whose goal is not rounded down", instance(["1/3"], _sets(1))
    yield "held", "rows that move although the budget pays for all", instance(halves, _sets(100, 60))
    yield "position", "rows numbered from 0; no wall of 0 for the first", instance(halves, _sets(*[100] * 12))
    yield "many-rows", "the wall of M2 left out", instance(halves[:30], _sets(*[30] * 40))
    yield (
        "sparse",
        "the wall of M4 left out",
        instance(halves * 2, [*disjoint, *({"set": [i]} for i in range(100, 120)), {"set": list(range(120, 200))}]),
    )
    yield "cost", "a cost that is not taken from the budget", instance(halves, _sets(*[100] * 9), cost=[1] * 100)
    yield "no-level", "a level with no budget", instance(halves[:6], _sets(6), cost=[1] * 6)
    yield "dead-cost", "a cost that cannot move", instance([1, *halves], _sets(101), cost=[1] + [0] * 100)
    yield "dead-row", "a row that cannot move counted in j and m", instance([1, *halves], _sets(1, *[101] * 9))
    yield "matroid", "the cube's constants for a matroid", instance(halves, _sets(*[100] * 6), matroid=matroid)
    yield "signs", "a wall not in units of the largest entry", instance(["1/10"] * 100, [*_sets(*[100] * 9), signed])
    yield "trivial", "a promise above what any rounding keeps", instance(["1/5", "2/3", "1/2"], _sets(3, 2))


def _schedule_drafts(draws: Choices) -> Iterator[Draft]:
    for name, mistake, system in _corners():
        yield Draft(name, mistake, {"instance": system}, exact=True)
    for label in draws.labels:
        rows = [{"a": draws.integers(40, -3, 3)} for _ in range(draws.integer(4, 9))]
        yield Draft(f"random-{label}", "a wrong wall", {"instance": instance(draws.point(40, 64), rows)}, exact=True)


def _schedule(given: Json) -> Json:
    schedule = Schedule(local_of(given["instance"]))
    return {
        "sizes": [*(level.f for level in schedule.levels), schedule.left],
        "budgets": [level.budget for level in schedule.levels],
        "walls": [wall for walls in schedule.walls for wall in walls],
        "promise": schedule.promises,
    }


def _judge_schedule(case: Case, answer: Mapping[str, Any]) -> None:
    """Each is judged before those that follow from it."""
    for key in ("sizes", "budgets", "walls", "promise"):
        require_close(case, answer, key)


class _Walk(NamedTuple):
    phase: Phase
    events: list[Event]
    end: PhaseEnd


def _walks(given: Json) -> Iterator[_Walk]:
    """The walks of the literal run, up to its first finish."""
    local = local_of(given["instance"])
    settings = Settings(seed=int(given["options"]["seed"]), profile="fair", method="literal", trace=True)
    run = round_by_levels(linear_system(local.instance, list(local.x)), settings)
    for event in takewhile(lambda event: not isinstance(event, Restart), run):
        if isinstance(event, Phase):
            phase, events = event, list[Event]()
        elif isinstance(event, PhaseEnd):
            yield _Walk(phase, [*events, End(event.z, event.steps, 0)], event)
        elif not isinstance(event, Basis | Restart):
            events.append(event)


def _cube(draws: Choices) -> Json:
    return instance(draws.point(10, 64), even_rows(draws, 10, 3))


def _held(draws: Choices) -> Json:
    return instance(draws.point(12, 64), [{"a": draws.integers(12, 1, 9)}])


def _cost(draws: Choices) -> Json:
    return instance(draws.point(14, 64), even_rows(draws, 14, 2), cost=draws.integers(14, 1, 9))


def _partition(draws: Choices) -> Json:
    matroid = partition(draws, 8, 4)
    return instance(base_point(draws, matroid, 8), even_rows(draws, 8, 1), matroid=matroid, base=True)


def _retried(draws: Choices) -> Json:
    return instance([mpq(draws.integer(28, 36), 64) for _ in range(3)], [{"a": [ONE] * 3}])


_FAMILIES: dict[str, tuple[str, Callable[[Choices], Json]]] = {
    "cube": ("the alpha and tau of `partial`", _cube),
    "held": ("a held row that moves; a level taken from its turn, and not from f; streams that start again", _held),
    "cost": ("a cost that may change; a walk where the finish is due", _cost),
    "partition": ("the cube's tau in a matroid", _partition),
    "retried": ("a walk that is kept although it left too many variables", _retried),
}


def _run_drafts(draws: Choices) -> Iterator[Draft]:
    for name, (mistake, draw) in _FAMILIES.items():
        for label in draws.labels[::2]:
            while True:
                given = {"instance": draw(draws), "options": {"seed": str(draws.integer(0, 999))}}
                walks = list(_walks(given))
                if all(is_clear_cut(walk.events) for walk in walks) and (name != "retried" or len(walks) > 1):
                    break
            yield Draft(f"{name}-{label}", mistake, given)


def _run(given: Json) -> Json:
    x, trace = list(local_of(given["instance"]).x), []
    for phase, events, end in _walks(given):
        x = phase.local.lift(end.z) if end.kept else x
        trace += walked_points(phase.local, events)
    return {"x": x, "steps": len(trace), "trace": trace}


KINDS = (
    Kind(
        "promise",
        {"instance": "system with y"},
        dict.fromkeys(("sizes", "budgets", "walls", "promise"), "numbers"),
        _schedule_drafts,
        _schedule,
        _judge_schedule,
        version=3,
    ),
    Kind(
        "promise-run",
        {"instance": "system with y", "options": "seed option"},
        {"x": "numbers", "steps": "count", "trace?": "trace"},
        _run_drafts,
        _run,
        judge_run,
        TOLERANCE,
        version=3,
    ),
)
