"""One phase: a polytope Q on the fractional variables, and one walk in it."""

from collections.abc import Generator, Sequence
from dataclasses import dataclass
from functools import cached_property

from gmpy2 import mpq

from ...arithmetic.bits import Signs
from ...arithmetic.vectors import Vector
from ...limits import require_within
from ...lp import Constraint
from ...matroids.descriptions import is_explicit
from ...walk import End, Event, Polytope, polytope, theorem_4_sides, walk
from ...walk.constants import ALPHA, K0, PRACTICAL_GAMMA, paper_gamma, paper_steps
from ...walk.fair_step import Coin
from ...walk.loop import Method
from ...walk.side_bounds import meets_lambda_condition
from ..local import Local
from .estimate import Plan, require_affordable
from .settings import Settings


@dataclass(frozen=True)
class Phase:
    """The side constraints come either from a `width` (the practical schedule) or from the paper's `lambdas`."""

    local: Local
    n: int
    settings: Settings
    sides: Sequence[Constraint | None]
    width: mpq | None = None
    lambdas: Sequence[mpq | None] | None = None
    class_sums: bool = True

    def __post_init__(self) -> None:
        require_within("fractional", len(self.local.active), "the number of fractional variables")

    @cached_property
    def q(self) -> Polytope:
        local = self.local
        return polytope(local.z, self.sides, local.matroid, cost=local.cost, class_sums=self.class_sums, n=self.n)

    @property
    def gamma(self) -> mpq:
        return self.settings.gamma or (paper_gamma(self.n) if self.settings.profile == "paper" else PRACTICAL_GAMMA)

    @property
    def steps(self) -> int | None:
        return self.settings.steps or (paper_steps(self.gamma) if self.settings.profile == "paper" else None)

    @property
    def walls(self) -> int:
        """R in the margin of a leap. It counts the rows of the instance, as a checker does, where Q may have fewer."""
        f, matroid = len(self.local.active), self.local.instance.matroid
        listed = matroid.inequalities() if is_explicit(matroid) else None
        return 2 * f + 2 * len(self.sides) + (1 << f if listed is None else len(listed))

    def coin(self, signs: Signs) -> Coin | None:
        """The coin that makes the steps fair. The paper's walk has none."""
        return None

    def has_room(self) -> bool:
        """Whether any direction is open at the start."""
        face = self.q.face(self.q.y)
        return len(face) < len(self.q.y) or self.q.dimension(face) > 0

    def hypotheses(self) -> dict[str, bool | None]:
        """Which hypotheses of Theorem 4 hold, and whether the constants are those of its proof."""
        n, k0, gamma = self.n, self.settings.theorem_k0, paper_gamma(self.n)
        return {
            "n_above_k0": bool(n > k0),
            "few_rows": max(0, len(self.sides) - 1).bit_length() <= n,
            "lambda_sum": None if self.lambdas is None else meets_lambda_condition(self.lambdas, k0, n),
            "paper_constants": (self.gamma, self.steps, k0, self.class_sums) == (gamma, paper_steps(gamma), K0, True),
        }

    def succeeded(self, end: End) -> bool:
        """Whether the walk made the f/α variables integral that the proof of Theorem 5 counts on."""
        return ALPHA * sum(value.denominator == 1 for value in end.x) >= len(end.x)


@dataclass(frozen=True)
class PhaseEnd:
    """The walk's end point, in local coordinates. One that is not kept is tried again."""

    z: Vector
    steps: int
    kept: bool


def lambda_phase(local: Local, n: int, lambdas: Sequence[mpq | None], settings: Settings) -> Phase:
    return Phase(local, n, settings, theorem_4_sides(local.z, local.rows, lambdas, n), lambdas=lambdas)


def run_phase(phase: Phase, signs: Signs, method: Method) -> Generator[Phase | Event, None, End]:
    """Yield the phase, then its walk's events but the last, which is returned."""
    yield phase
    events = walk(
        phase.q,
        signs,
        gamma=phase.gamma,
        steps=phase.steps,
        method=method,
        trace=phase.settings.trace,
        leap=phase.settings.leap,
        walls=phase.walls,
        coin=phase.coin(signs),
    )
    while not isinstance(event := next(events), End):
        yield event
    return event


def run_with_retries(
    phase: Phase, signs: Signs, method: Method, attempts: int
) -> Generator[Phase | Event | PhaseEnd, None, End]:
    """Walk until a walk succeeds, which Lemma 1 says happens with constant probability. The last attempt is kept."""
    require_affordable(Plan(phase.q, phase.gamma, phase.steps, method, phase.settings.leap, attempts))
    while True:
        end = yield from run_phase(phase, signs, method)
        attempts -= 1
        kept = phase.succeeded(end) or attempts == 0 or end.steps == 0
        yield PhaseEnd(end.x, end.steps, kept)
        if kept:
            return end
