"""The fair profile's one walk."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from gmpy2 import mpq

from ...arithmetic.bits import Signs
from ...limits import require_within
from ...matroids import Free
from ...walk import Event, Polytope
from ...walk.fair import FairPlan, fair_plan
from ...walk.fair_step import Coin, seeded_coin
from ..local import Local
from .phase import Phase, PhaseEnd, run_phase
from .settings import Settings


@dataclass(frozen=True, kw_only=True)
class FairPhase(Phase):
    plan: FairPlan

    @cached_property
    def q(self) -> Polytope:
        return self.plan.q

    def coin(self, signs: Signs) -> Coin:
        return seeded_coin(signs)

    def hypotheses(self) -> dict[str, bool | None]:
        return {"lambda_sum": self.plan.lambda_sum, "positive_share": bool(self.plan.share > 0)}


def fair_phase(local: Local, lambdas: Sequence[mpq], settings: Settings) -> FairPhase:
    """The limits are met before the walk starts: one that stopped only some seeds would bias the others."""
    f = len(local.active)
    require_within("fractional", f, "the number of fractional variables")
    # A certificate goes by the instance's kind, although the minor of another kind can be free.
    as_matroid = not isinstance(local.instance.matroid, Free)
    plan = fair_plan(local.z, local.rows, lambdas, local.matroid, cost=local.cost, as_matroid=as_matroid)
    gamma, steps = plan.constants.gamma, plan.constants.steps
    require_within("steps", 2 * steps + f, "the number of steps and coins that this fair walk may take")
    settings = replace(settings, gamma=gamma, steps=steps, leap=False)
    return FairPhase(local, plan.q.n, settings, plan.sides, lambdas=lambdas, class_sums=False, plan=plan)


def run_once(phase: FairPhase) -> Iterator[Phase | Event | PhaseEnd]:
    """The walk is kept however it ends, since a retry would lose E[x] = y."""
    settings = phase.settings
    end = yield from run_phase(phase, settings.randomness(), settings.method_for(len(phase.local.active)))
    yield PhaseEnd(end.x, end.steps, kept=True)
