"""The vectors for the fair profile: what is settled before its walk, and the walk."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Any

from gmpy2 import mpq

from ....arithmetic.bits import Signs
from ....arithmetic.numbers import decimal_text
from ....arithmetic.vectors import ZERO, Vector, sparse_dot, vector
from ....matroids import Free
from ....problems.local import Local
from ....problems.rounding.fair import FairPhase, fair_phase
from ....problems.rounding.partial import default_lambda, row_lambdas
from ....problems.rounding.settings import Settings
from ....walk.events import Basis, End, Event, Face, FairSnap, FairStep
from ....walk.fair import fair_walk
from ....walk.fair.constants import fair_k0
from ...traces.foreign import trace_points
from ..case import Case, Choices, Draft, Json, Kind, Mismatch, require, require_close, require_count
from .fair_samples import FAMILIES, plan_corners
from .run import MARGIN
from .samples import local_of

TOLERANCE = mpq(1, 10**6)


def _phase(given: Json) -> FairPhase:
    local, options = local_of(given["instance"]), given["options"]
    instance = local.instance
    settings = Settings(profile="fair", k0=fair_k0(cube=isinstance(instance.matroid, Free)))
    lam = mpq(options["lambda"]) if "lambda" in options else default_lambda(instance, settings, list(local.x))
    return fair_phase(local, row_lambdas(instance, lam), settings)


def _plan_drafts(draws: Choices) -> Iterator[Draft]:
    for name, mistake, given in plan_corners():
        yield Draft(name, mistake, given, exact=True)
    for label in draws.labels:
        for family in FAMILIES:
            yield Draft(f"{family.name}-{label}", "a wrong scale, bound or share", family.draw(draws), exact=True)


def _plan(given: Json) -> Json:
    plan = _phase(given).plan
    constants = plan.constants
    betas = [ZERO if side is None else mpq(side.upper) - sparse_dot(side.a, plan.q.y) for side in plan.sides]
    promise = {"alpha": constants.alpha, "tau": constants.tau, "share": plan.share, "chance": plan.chance}
    return promise | {"gamma": constants.gamma, "steps": constants.steps, "scales": list(plan.q.s), "betas": betas}


def _judge_plan(case: Case, answer: Mapping[str, Any]) -> None:
    """Each is judged before those that follow from it."""
    require_close(case, answer, "betas")
    for key in ("alpha", "tau", "steps"):
        require_count(case, answer, key)
    for key in ("gamma", "scales", "share", "chance"):
        require_close(case, answer, key)


def _events(phase: FairPhase, given: Json) -> list[Event]:
    events = fair_walk(phase.plan, Signs(int(given["options"]["seed"])))
    return [event for event in events if not isinstance(event, Basis)]


def is_clear_cut(events: list[Event]) -> bool:
    """Whether doubles take every decision as we do. A row that is nearly tight shows as a length near 0, either way."""
    for step, after in pairwise(events):
        if isinstance(step, FairStep):
            lengths = step.toss.forward.mu, step.toss.backward.mu
            if any(mu < 10 * MARGIN or 1 - MARGIN < mu < 1 for mu in lengths):
                return False
            snap_left_out = step.toss.short and not isinstance(after, FairSnap)
            lands_on_a_wall = not step.toss.short and isinstance(after, Face)
            if snap_left_out or lands_on_a_wall:
                return False
    return True


def _run_drafts(draws: Choices) -> Iterator[Draft]:
    for family in FAMILIES:
        for label in draws.labels[::2]:
            while True:
                given = family.draw(draws)
                given["options"]["seed"] = str(draws.integer(0, 999))
                events = _events(_phase(given), given)
                unfinished = isinstance(end := events[-1], End) and end.dimension > 0
                if (family.exact or is_clear_cut(events)) and (unfinished or not family.stops_at_t):
                    break
            yield Draft(f"{family.name}-{label}", family.mistake, given, family.exact)


def walked_points(local: Local, events: list[Event]) -> list[Vector]:
    """The whole point after each step and its snap."""
    trace = []
    for event in events:
        if isinstance(event, FairStep):
            trace.append(local.lift(event.x))
        elif isinstance(event, FairSnap):
            trace[-1] = local.lift(event.x)
    return trace


def _run(given: Json) -> Json:
    phase = _phase(given)
    trace = walked_points(phase.local, _events(phase, given))
    return {"x": trace[-1] if trace else list(phase.local.x), "steps": len(trace), "trace": trace}


def judge_run(case: Case, answer: Mapping[str, Any]) -> None:
    if answer.get("trace") is not None:
        ours, theirs = case.decimal["trace"], trace_points(answer["trace"], len(case.output["x"]))
        for t, (our_point, their_point) in enumerate(zip(ours, theirs)):
            for i, (expected, found) in enumerate(zip(vector(our_point), their_point)):
                if found is None or abs(found - expected) > TOLERANCE:
                    shown = "no number" if found is None else decimal_text(found, 8)
                    raise Mismatch(f"step {t}, variable {i}: expected {decimal_text(expected, 8)}, found {shown}")
        require(len(theirs) == len(ours), f"trace: expected {len(ours)} steps, found {len(theirs)}")
    require_count(case, answer, "steps")
    require_close(case, answer, "x")


_INPUT = {"instance": "system with y", "options": "fair options"}

KINDS = (
    Kind(
        "fair-plan",
        _INPUT,
        dict.fromkeys(("alpha", "tau", "steps"), "count")
        | dict.fromkeys(("share", "chance", "gamma"), "number")
        | dict.fromkeys(("scales", "betas"), "numbers"),
        _plan_drafts,
        _plan,
        _judge_plan,
        version=2,
    ),
    Kind(
        "fair-run",
        _INPUT,
        {"x": "numbers", "steps": "count", "trace?": "trace"},
        _run_drafts,
        _run,
        judge_run,
        TOLERANCE,
        version=2,
    ),
)
