"""The run `partial`: one walk."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, Unpack

from gmpy2 import mpq

from ..certificate import plain
from ..certificate.records import farkas_record, start_record
from ..matroids import Free
from ..model.fields import present
from ..problems.relaxation import Refuted
from ..problems.relaxation.start import with_integer_bounds
from ..problems.rounding.fair import FairPhase
from ..problems.rounding.loop import RoundingEvent
from ..problems.rounding.partial import default_lambda, partial_rounding, row_lambdas
from ..problems.rounding.phase import Phase
from ..problems.system import System
from ..walk.fair.constants import fair_k0
from ..walk.q import some_side_can_bind
from .claims import point_claims
from .job import Body, Job
from .keywords import with_keywords
from .options import WalkOptions, positive
from .overrides import with_y
from .result import Result


@dataclass(frozen=True, kw_only=True, repr=False)
class PartialResult(Result):
    """The Result of `partial` after a walk. `sides_can_bind` is false if no row could shorten a step.

    The other four are the fair profile's: its α and τ, the share p that it promises or 0, and the chance of p/2.
    """

    sides_can_bind: bool
    alpha: int | None = None
    tau: int | None = None
    share: mpq | None = None
    chance: mpq | None = None

    def to_json(self) -> dict[str, Any]:
        fair = present(alpha=self.alpha, tau=self.tau, share=self.share, chance=self.chance)
        return super().to_json() | ({"fair": plain(fair)} if fair else {})


@with_keywords()
def partial(
    source: object, *, y: object = None, lam: object = None, repair: bool = False, **options: Unpack[WalkOptions]
) -> Result:
    """Theorems 4 and 5: one walk from y, to a point x of the polytope with |a·(x − y)| ≤ λ√W(y) + ‖a‖/n² on every row.

    A walk that makes under 1/40 of the fractional variables integral is retried, except under the fair profile, whose
    one walk has E[x] = y.

    Returns
    -------
    Result
        `x` is the walk's end, and `integral` counts the variables that it made integral. After a walk,
        `sides_can_bind` says whether any row's bound could be reached. The fair profile adds its constants `alpha`
        and `tau`, the `share` that it promises to make integral on average, and the `chance` of half that share.

    Examples
    --------
    >>> import exactround
    >>> result = exactround.partial([[1, 1, 0, 0]], y="1/2", lam=1, gamma="1/2")
    >>> print(*result.x, "after", result.steps, "steps")
    3/8 1 5/8 0 after 5 steps
    """
    job = Job("partial", options, WalkOptions, source, y)
    given = with_y(job, job.load(source), y)
    instance, default = with_integer_bounds(given), positive(lam, "lambda", or_zero=True)
    if job.settings.profile == "fair":
        job.settings = replace(job.settings, k0=fair_k0(cube=isinstance(instance.matroid, Free)))
    start = job.start(instance, repair)
    if default is None:
        default = default_lambda(instance, job.settings, None if isinstance(start, Refuted) else start.y)
    if isinstance(start, Refuted):
        return job.infeasible(given, job.walk_options() | {"lambda": default}, [farkas_record(start.ray)])
    phases: list[Phase] = []

    def body() -> Body:
        yield start_record(instance, start)
        events = partial_rounding(instance, start.y, row_lambdas(instance, default), job.settings)
        x, steps = yield from job.record(_noting(phases, events), start.y)
        claims = point_claims("partial", System(instance, start.y), x, start)
        return claims | {"status": "ok", "steps": steps, "stalled": steps == 0}

    result = job.write(given, job.walk_options(instance, start.y) | {"lambda": default}, body())
    return _with_phase(result, phases[-1]) if phases else result


def _noting(phases: list[Phase], events: Iterable[RoundingEvent]) -> Iterator[RoundingEvent]:
    for event in events:
        if isinstance(event, Phase):
            phases.append(event)
        yield event


def _with_phase(result: Result, phase: Phase) -> PartialResult:
    walked = PartialResult(**vars(result), sides_can_bind=some_side_can_bind(phase.q))
    if not isinstance(phase, FairPhase):
        return walked
    plan = phase.plan
    return replace(walked, alpha=plan.constants.alpha, tau=plan.constants.tau, share=plan.share, chance=plan.chance)
