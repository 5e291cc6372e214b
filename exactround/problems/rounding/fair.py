"""The fair profile's phases: the one walk of `partial`, and a level of a whole rounding."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from gmpy2 import mpq

from ...arithmetic.bits import Signs
from ...limits import require_within
from ...matroids import Free
from ...walk import Event, Polytope
from ...walk.fair import FairPlan, fair_plan
from ...walk.fair.constants import Constants, accuracy
from ...walk.fair.plan import fair_polytope
from ...walk.fair_step import Coin, seeded_coin
from ...walk.side_bounds import side_constraint
from ..local import Local
from ..promise import ALPHA, Schedule
from .phase import Phase, PhaseEnd, run_phase
from .settings import Settings


@dataclass(frozen=True, kw_only=True)
class _FairSteps(Phase):
    """A phase whose walk takes fair steps. Its limits are met before it starts, or they would bias it."""

    constants: Constants
    class_sums: bool = False

    def __post_init__(self) -> None:
        super().__post_init__()
        most = 2 * self.constants.steps + self.constants.f
        require_within("steps", most, "the number of steps and coins that this fair walk may take")

    @property
    def gamma(self) -> mpq:
        return self.constants.gamma

    @property
    def steps(self) -> int:
        return self.constants.steps

    def coin(self, signs: Signs) -> Coin:
        return seeded_coin(signs)


@dataclass(frozen=True, kw_only=True)
class FairPhase(_FairSteps):
    """The one walk of `partial`."""

    plan: FairPlan

    @cached_property
    def q(self) -> Polytope:
        return self.plan.q

    def hypotheses(self) -> dict[str, bool | None]:
        return {"lambda_sum": self.plan.lambda_sum, "positive_share": bool(self.plan.share > 0)}


@dataclass(frozen=True, kw_only=True)
class LevelPhase(_FairSteps):
    """A walk at one level of a whole rounding."""

    level: int

    @cached_property
    def q(self) -> Polytope:
        return fair_polytope(self.local.z, self.sides, self.local.matroid, self.local.cost, self.constants.alpha)

    @property
    def held(self) -> list[int]:
        return [j for j, side in enumerate(self.sides) if side and side.lower == side.upper]


def fair_phase(local: Local, lambdas: Sequence[mpq], settings: Settings) -> FairPhase:
    require_within("fractional", len(local.active), "the number of fractional variables")
    # A certificate goes by the instance's kind, although the minor of another kind can be free.
    as_matroid = not isinstance(local.instance.matroid, Free)
    plan = fair_plan(local.z, local.rows, lambdas, local.matroid, cost=local.cost, as_matroid=as_matroid)
    settings = replace(settings, leap=False)
    return FairPhase(local, plan.q.n, settings, plan.sides, lambdas=lambdas, constants=plan.constants, plan=plan)


def level_phase(schedule: Schedule, r: int, local: Local, settings: Settings) -> LevelPhase:
    f, rows = len(local.active), zip(local.rows, schedule.walls[r])
    sides = [side_constraint(a, local.z, wall) if a else None for a, wall in rows]
    constants = Constants(f, ALPHA, schedule.setting.tau)
    return LevelPhase(local, accuracy(f), replace(settings, leap=False), sides, constants=constants, level=r)


def run_once(phase: FairPhase) -> Iterator[Phase | Event | PhaseEnd]:
    """The walk is kept however it ends, since a retry would lose E[x] = y."""
    settings = phase.settings
    end = yield from run_phase(phase, settings.randomness(), settings.method_for(len(phase.local.active)))
    yield PhaseEnd(end.x, end.steps, kept=True)
