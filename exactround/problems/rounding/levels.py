"""Theorems 7 and 8 under the fair profile: a fair walk at each level, and a finish that keeps every promise."""

from collections.abc import Generator, Iterator
from dataclasses import dataclass

from ...arithmetic.bits import Signs
from ...arithmetic.vectors import Vector, dense, indicator, sparse_dot
from ...matroids import decompose
from ...walk import Event
from ...walk.loop import Method
from ..local import Local
from ..system import System
from .fair import LevelPhase, level_phase
from .phase import Phase, PhaseEnd, run_phase
from .settings import Settings


@dataclass(frozen=True)
class Restart:
    """The finish would have broken a promise, so the run starts again from y."""

    y: Vector


def round_by_levels(system: System, settings: Settings) -> Generator[Phase | Event | PhaseEnd | Restart, None, Vector]:
    """Yield the walks, and return an integral point that is within each row's promise. Only the time is random."""
    schedule, signs = system.schedule, settings.randomness()
    method = settings.method_for(len(schedule.start.active))
    while True:
        local = schedule.start
        for r, level in enumerate(schedule.levels):
            if len(local.active) > level.goal:
                z = yield from _walk_until(level.goal, level_phase(schedule, r, local, settings), signs, method)
                local = Local(system.instance, local.lift(z))
        x = min(_cheap_vertices(local), key=system.worst)
        if _keeps_promises(system, x):
            return x
        yield Restart(system.y)


def _walk_until(
    goal: int, phase: LevelPhase, signs: Signs, method: Method
) -> Generator[Phase | Event | PhaseEnd, None, Vector]:
    """Each walk leaves at most `goal` variables fractional with a chance of at least 1/20."""
    while True:
        end = yield from run_phase(phase, signs, method)
        kept = sum(value.denominator != 1 for value in end.x) <= goal
        yield PhaseEnd(end.x, end.steps, kept)
        if kept:
            return end.x


def _cheap_vertices(local: Local) -> Iterator[Vector]:
    """The sets of the point's convex combination that cost no more than it does. They lie on its least face."""
    ceiling = sparse_dot(local.cost, local.z)
    for _, subset in decompose(local.matroid, local.z):
        z = dense(indicator(subset), len(local.z))
        if sparse_dot(local.cost, z) <= ceiling:
            yield local.lift(z)


def _keeps_promises(system: System, x: Vector) -> bool:
    rows = zip(system.values(x), system.values(system.y), system.schedule.promises)
    return all(abs(value - start) <= promise for value, start, promise in rows)
