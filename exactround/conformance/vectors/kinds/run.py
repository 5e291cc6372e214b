"""The vectors for whole runs, and for the two parts of their schedule."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

from gmpy2 import mpq

from ....arithmetic.numbers import decimal_text
from ....arithmetic.vectors import ZERO, Vector, ceil, dot, floor, vector
from ....certificate import plain
from ....problems.judging import point_faults, settle, settle_into_polytope
from ....problems.local import Local, fractional
from ....problems.rounding.completion import best_completion
from ....problems.rounding.partial import row_lambdas
from ....problems.rounding.settings import Settings
from ....problems.rounding.widening import widened_phase
from ....problems.system import System
from ....walk.constants import ALPHA
from ...traces.comparison import compare_moves
from ...traces.foreign import Point, trace_points
from ...traces.reference import Move, RunInputs, moves, run_of, system_of
from ...traces.ties import is_clear_cut
from ..case import Case, Choices, Draft, Json, Kind, Mismatch, all_close, entry, numbers, require, require_close
from .run_samples import FAMILIES, RunFamily, crowded

MARGIN = mpq(1, 10**5)
"""Unless a run is marked exact, each of its decisions has this much to spare."""

LEAST_STEPS = 8
LEAST_VARIABLES = 12
"""With fewer, the grids of Facts 1 and 2 are coarse enough to show beside the tolerance."""


def _system(given: Json) -> System:
    return system_of(given["problem"], given["instance"], given["instance"], given["options"])


def _run(given: Json) -> RunInputs:
    start = given if given["problem"] == "route" else given["instance"]
    options = given["options"] | {"seed": int(given["options"]["seed"]), "method": "literal"}
    return run_of(given["problem"], given["instance"], start, options)


def _mirrored(given: Json, x: Vector) -> Vector:
    """For route, the counts of the paths from the system's point, or the reverse. Otherwise x."""
    return [ceil(mpq(path["value"])) - v for path, v in zip(given["paths"], x)] if "paths" in given else x


def _run_drafts(draws: Choices) -> Iterator[Draft]:
    for family in FAMILIES:
        # One label in two, since a run is a hundred times the size of any other case.
        for label in draws.labels[::2]:
            while not _suits(family, given := plain(family.draw(draws) | {"options": _options(draws, family)})):
                pass
            yield Draft(f"{family.name}-{label}", family.mistake, given, family.exact)


def _options(draws: Choices, family: RunFamily) -> Json:
    return {"seed": str(draws.integer(0, 999)), "gamma": "1/8", "tolerance": "theorem"} | family.options


def _suits(family: RunFamily, given: Json) -> bool:
    run, taken = _run(given), []
    for move in moves(run, run.records()):
        if isinstance(move, Move) and not (family.exact or is_clear_cut(move, MARGIN)):
            return False
        taken.append(move)
    steps = [move for move in taken if isinstance(move, Move)]
    if len(steps) < LEAST_STEPS or steps[-1].walk.number + 1 < family.walks:
        return False
    try:
        _require_rounding(run, taken[-1].point, ZERO)
    except Mismatch:
        return False
    return all(move.walk.q.n >= LEAST_VARIABLES for move in steps)


def _solve_run(given: Json) -> Json:
    run = _run(given)
    taken = list(moves(run, run.records()))
    steps = [move for move in taken if isinstance(move, Move)]
    walks = [
        {"first_step": walk.first, "active": walk.local.active, "classes": walk.phase["classes"]}
        | ({"width": mpq(walk.phase["width"])} if "width" in walk.phase else {})
        | {"bounds": [pair and [bound and mpq(bound) for bound in pair] for pair in walk.phase["bounds"]]}
        for walk in (move.walk for move in steps if move.previous is None)
    ]
    return {"x": _mirrored(given, taken[-1].point), "walks": walks, "trace": [move.point for move in steps]}


def _judge_run(case: Case, answer: Mapping[str, Any]) -> None:
    run, tolerance = _run(case.input), mpq(case.tolerance)
    n = run.system.instance.n
    x = _mirrored(case.input, numbers(entry(answer, "x"), n, "x"))
    if answer.get("trace") is not None:
        trace: list[Point] = trace_points(answer["trace"], n)
        if run.problem != "partial" and len(trace) == len(case.decimal["trace"]):
            trace.append(x)
        if not (comparison := compare_moves(moves(run, run.records()), trace, tolerance)):
            raise Mismatch(f"step {comparison.step} ({comparison.cause}): {comparison.explanation}")
        require_close(case, answer, "x")
    _require_rounding(run, x, tolerance)


def _require_rounding(run: RunInputs, given: Vector, within: mpq) -> None:
    """Valid as `certify` has it; and, as the theorems promise, next to y, at no more cost, and with progress made."""
    instance, y, partial = run.system.instance, run.system.y, run.problem == "partial"
    x = (settle_into_polytope if partial else settle)(instance, given, within)
    for fault, reason in point_faults(run.problem, run.system, x, row_lambdas(instance, run.lam))[0].items():
        raise Mismatch(f"x is not valid ({fault}): {reason}")
    for i, (old, new) in enumerate(zip(y, x)):
        low, high = (old, old) if i in instance.continuous else (floor(old), ceil(old))
        require(low - within <= new <= high + within, f"x[{i}] is not a rounding of the fractional point")
    cost, active = instance.minimised() or [], fractional(instance, y)
    rise = dot(cost, x) - dot(cost, y)
    require(rise <= within * sum(map(abs, cost)), f"x costs {decimal_text(rise)} more than the fractional point")
    require(ALPHA * sum(x[i].denominator == 1 for i in active) >= len(active), "too few variables became integral")


def _states(draws: Choices, left: tuple[int, ...]) -> Iterator[tuple[str, Json]]:
    """The systems of the free families of `round`, each with y rounded at random in all but the `left` first places."""
    for family in FAMILIES:
        for label, count in zip(draws.labels, left * len(draws.labels)):
            given = plain(family.draw(draws))
            if given["problem"] == "round" and given["instance"]["matroid"]["kind"] == "free":
                given["options"] = {"tolerance": "uniform" if draws.integer(0, 2) == 0 else "theorem"}
                system = _system(given)
                fixed = set(fractional(system.instance, system.y)[count:])
                x = [floor(v) + mpq(draws.integer(0, 1)) if i in fixed else v for i, v in enumerate(system.y)]
                yield f"{family.name.removeprefix('round-')}-{label}", given | {"x": x}


def _width_drafts(draws: Choices) -> Iterator[Draft]:
    for name, given in _states(draws, (100,)):
        yield Draft(f"opening-{name}", "a wrong tolerance or opening width", given | {"previous": ZERO})
    for name, given in _states(draws, (6, 11)):
        previous = mpq(draws.integer(32, 63), 2 ** draws.integer(4, 7))
        yield Draft(f"later-{name}", "a wrong growth, or a wrong rounding", given | {"previous": previous})
    for name, mistake, f, m in (
        ("under-2f", "a crowding factor that counts rows with no active variable, or that rounds lg up", 5, 9),
        ("2f", "no crowding factor at m = 2f; n for f", 5, 10),
        ("under-4f", "a crowding factor whose lg is not rounded down", 4, 15),
        ("4f", "a crowding factor that is outside the root, or stays at 3", 4, 16),
        ("8f", "a crowding factor of 1 + m/f", 3, 25),
    ):
        given = plain(crowded(draws, f, m))
        start = {"options": {"tolerance": "uniform"}, "x": given["instance"]["y"], "previous": ZERO}
        yield Draft(f"rows-{name}", mistake, given | start)


def _width(given: Json) -> Json:
    system = _system(given)
    phase = widened_phase(system, Local(system.instance, vector(given["x"])), mpq(given["previous"]), Settings())
    return {"tolerances": system.tolerances, "width": phase.width}


def _completion_drafts(draws: Choices) -> Iterator[Draft]:
    y, pair = [mpq(1, 2)] * 3, [{"set": [0, 1]}, {"set": [1, 2]}]
    for name, mistake, rows, more in (
        ("number", "a tie that does not go to the lower number", pair, {}),
        ("cheaper", "a tie that does not go to the lower cost", pair[:1], {"cost": vector([2, 1, -9])}),
        (
            "cost",
            "a completion that raises the cost",
            [{"set": [0, 1, 2], "min": mpq(3, 2)}],
            {"cost": vector([4, 5, 6])},
        ),
        (
            "matroid",
            "a dependent completion",
            [{"set": [0, 2]}, {"set": [1, 2]}],
            {"matroid": {"kind": "partition", "sets": [{"set": [0, 1], "max": 1}]}, "cost": vector([-1, -1, 0])},
        ),
    ):
        instance = {"n": 3, "y": y, "rows": rows, "matroid": {"kind": "free"}} | more
        given = {"problem": "round", "instance": instance, "options": {"tolerance": "uniform"}, "x": y}
        yield Draft(name, mistake, given)
    for name, given in _states(draws, (6, 10)):
        yield Draft(name, "rounding to nearest; deviations not divided by the tolerances", given)


def _completion(given: Json) -> Json:
    system = _system(given)
    return {"x": best_completion(system, Local(system.instance, vector(given["x"])))}


_SYSTEM = {"problem": "problem", "instance": "instance", "options": "options"}

KINDS = (
    Kind(
        "width",
        _SYSTEM | {"x": "vector", "previous": "rational"},
        {"tolerances": "numbers", "width": "number"},
        _width_drafts,
        _width,
        partial(all_close, relative=True),
    ),
    Kind("completion", _SYSTEM | {"x": "vector"}, {"x": "numbers"}, _completion_drafts, _completion),
    Kind(
        "run",
        _SYSTEM | {"paths?": "paths"},
        {"x": "numbers", "trace?": "trace", "walks?": "walks"},
        _run_drafts,
        _solve_run,
        _judge_run,
        mpq(1, 10**6),
    ),
)
