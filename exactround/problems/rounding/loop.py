"""The proof of Theorems 7 and 8: walk again and again, until the point is integral."""

from collections.abc import Generator, Iterator
from dataclasses import dataclass, replace
from operator import gt
from typing import TypeAlias

from gmpy2 import mpq

from ...arithmetic.vectors import ZERO, Vector, over_common_denominator
from ...lp import Constraint
from ...walk import Event, polytope, snap_on_face
from ...walk.snapping import grid
from ..hard import HardRows
from ..local import Local
from ..system import System, Target, shifted
from .completion import FEW
from .estimate import Plan, require_progress
from .flight import Flight, flight
from .hard_finish import finish
from .levels import Restart, round_by_levels
from .nearest import nearest_table
from .phase import Phase, PhaseEnd, lambda_phase, run_with_retries
from .polish import polish
from .settings import Settings
from .widening import widened_phase

PAPER_ATTEMPTS = 4


@dataclass(frozen=True)
class Regrid:
    """The point `local.z` is replaced by z, which has fewer digits."""

    local: Local
    z: Vector


@dataclass(frozen=True)
class Finish:
    x: Vector


@dataclass(frozen=True)
class Polished:
    x: Vector


RoundingEvent: TypeAlias = Flight | Regrid | Phase | Event | PhaseEnd | Restart | Finish | Polished


def round_system(system: System, settings: Settings) -> Iterator[RoundingEvent]:
    """Round y to an integral point of the matroid polytope that costs no more. The last event holds the point."""
    x = yield from (round_by_levels if settings.profile == "fair" else _round_by_phases)(system, settings)
    yield Finish(x)
    if settings.polish:
        yield Polished(_polished(system, x, settings))


def _polished(system: System, x: Vector, settings: Settings) -> Vector:
    """The polish lowers the worst row, and may raise another. It may not raise one past a promise."""
    if system.totals:
        return nearest_table(system.y, x, system.totals)
    better = polish(system, x, settings.seed, settings.polish_work)
    if settings.profile == "fair" and any(map(gt, system.deviations(better), system.schedule.promises)):
        return x
    return better


def _round_by_phases(system: System, settings: Settings) -> Generator[RoundingEvent, None, Vector]:
    """Yield the walks, and return the integral point.

    The paper stops walking at K₀ variables. Here phases go on until few are left, and the finish tries every way to
    round those. Hard rows are walls of every phase. Where they may leave no integral point, few variables get no walk.
    """
    instance, signs = system.instance, settings.randomness()
    local = Local(instance, system.y)
    method = settings.method_for(len(local.active))
    hard = HardRows(local)
    ranges = hard.tightened()
    if system.wide:
        yield (flown := flight(system, hard, settings.seed))
        local = Local(instance, local.lift(flown.z))
    width, walked, stuck = ZERO, False, False
    while local.active:
        few = len(local.active) <= FEW
        if few and (stuck or hard.obstacle or (walked and settings.profile == "practical")):
            break
        regrid = _regrid(local, ranges) if walked else None
        start = local if regrid is None else Local(instance, local.lift(regrid.z))
        phase = _next_phase(system, start, width, settings)
        if ranges:
            phase = _with_hard_rows(phase, ranges)
        if stuck or not phase.has_room():
            # Small classes can pin every variable. Without their equalities, at most two are, but for hard rows.
            phase = replace(phase, class_sums=False)
            if (few and walked) or ((few or ranges) and not phase.has_room()):
                break
        if regrid is not None:
            yield regrid
        end = yield from run_with_retries(phase, signs, method, PAPER_ATTEMPTS if settings.profile == "paper" else 1)
        if not phase.succeeded(end):
            require_progress(Plan(phase.q, phase.gamma, phase.steps, method, settings.leap, 1), FEW)
        stuck = settings.profile == "paper" and not phase.succeeded(end)
        local, width, walked = Local(instance, start.lift(end.x)), phase.width or ZERO, True
    return finish(system, local, hard)


def _next_phase(system: System, local: Local, width: mpq, settings: Settings) -> Phase:
    if settings.profile == "paper":
        return lambda_phase(local, len(local.active), system.lambdas(local, settings.theorem_k0), settings)
    return widened_phase(system, local, width, settings)


def _with_hard_rows(phase: Phase, ranges: dict[int, Target]) -> Phase:
    """Any hard row may become tight, so the condition on λ counts it with λ = 0."""
    walls = _hard_sides(phase.local, ranges)
    lambdas = phase.lambdas and [ZERO if walls.get(j) else lam for j, lam in enumerate(phase.lambdas)]
    return replace(phase, sides=[walls.get(j, side) for j, side in enumerate(phase.sides)], lambdas=lambdas)


def _hard_sides(local: Local, ranges: dict[int, Target]) -> dict[int, Constraint]:
    moving = (j for j in ranges if local.rows[j])
    return {j: Constraint(local.rows[j], *shifted(ranges[j], local.offsets[j])) for j in moving}


def _regrid(local: Local, ranges: dict[int, Target]) -> Regrid | None:
    """Fact 1 between phases, holding only the cost, the hard rows and the matroid's face.

    A phase's class sums inherit the denominators of its start, so without this, sizes would add up from phase to phase.
    """
    size = 2 ** (grid(len(local.z), 1).bit_length() + 16)
    if over_common_denominator(local.z)[1] <= size**2:
        return None
    sides = list(_hard_sides(local, ranges).values())
    z, _ = snap_on_face(polytope(local.z, sides, local.matroid, cost=local.cost, class_sums=False), local.z, size)
    return Regrid(local, z) if all(0 < value < 1 for value in z) else None
