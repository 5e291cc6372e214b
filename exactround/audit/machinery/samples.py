"""Many walks with fair steps, for which the proofs' expectations are exact at a γ that can be run."""

from collections import Counter
from collections.abc import Callable
from functools import partial
from itertools import count
from typing import NamedTuple

from gmpy2 import mpq

from ...arithmetic.enclosures import exp_enclosure, exp_sum_is_below, ln_enclosure, sqrt_above
from ...arithmetic.vectors import ONE, ZERO, Sparse, Vector, sparse_dot
from ...matroids import Free, Matroid, Partition
from ...model.instance import Instance, Row
from ...problems.rounding.phase import Phase
from ...walk import End, Polytope, Signs, polytope, theorem_4_sides, walk
from ...walk.fair import FairPlan, fair_plan, fair_walk
from ...walk.fair_step import seeded_coin
from .cases import AuditCase
from .checks import Check, Study
from .definitions import weight_at
from .findings import shown
from .model import Evidence, Kind
from .scenes import HALF, Dice, ending, fractions, last

SHORT_GAMMA, SHORT_STEPS = mpq(1, 32), 64
SHORT_K = SHORT_GAMMA**2 * SHORT_STEPS
SHORT_VARIANCE = SHORT_K * mpq(1001, 1000)
"""γ²T, and more than enough for Fact 2's error and the snaps."""


class Ending(NamedTuple):
    """A walk's end point, with dim V and the numbers of tight variable bounds and side constraints there."""

    x: Vector
    steps: int
    dimension: int
    variables: int
    sides: int


def ending_in(q: Polytope, end: End) -> Ending:
    tight = Counter(row.name.kind for row in q.rows if sparse_dot(row.a, end.x) in (row.lower, row.upper))
    return Ending(end.x, end.steps, end.dimension, tight["variable"], tight["side"])


def _inverse_gamma(f: int, tau: int) -> int:
    return next(g for g in count(1) if tau * g * g > 8 * f)


def fair_step_count(f: int, tau: int) -> int:
    """T."""
    return f + tau * _inverse_gamma(f, tau) ** 2


def departures(phase: Phase, alpha: int, tau: int) -> list[str]:
    """Where a fair walk's steps, scales or ranges are not those of docs/spec/fair.md."""
    q, f = phase.q, len(phase.q.y)
    nears = [min(value, 1 - value) for value in q.y]
    reaches = [min(ONE, alpha * near) for near in nears]
    ranges = [(ZERO, c) if near == value else (1 - c, ONE) for value, near, c in zip(q.y, nears, reaches)]
    variances = (s * s / (near * (c - near)) for s, near, c in zip(q.s, nears, reaches))
    agreements = {
        "γ and T": (1 / phase.gamma, phase.steps) == (_inverse_gamma(f, tau), fair_step_count(f, tau)),
        "accuracy": q.n == max(f, 32),
        "scales": all(1 <= ratio <= (1 + mpq(1, max(f, 32) ** 3)) ** 2 for ratio in variances),
        "ranges": [(row.lower, row.upper) for row in q.rows if row.name.kind == "variable"] == ranges,
        "steps with a coin": phase.coin(Signs()) is not None,
    }
    return [f"A walk did not have the {name} of the fair theorem." for name, agrees in agreements.items() if not agrees]


class Fair(NamedTuple):
    """The walks of `partial --profile fair` on a case, and the terms of their theorem as docs/spec/fair.md has them."""

    case: AuditCase
    alpha: int
    tau: int

    def plan(self) -> FairPlan:
        return _plan(self.case, alpha=self.alpha, tau=self.tau)

    def walk(self, seed: int) -> Ending:
        plan = self.plan()
        return ending_in(plan.q, last(ending(fair_walk(plan, Signs(seed), method="fast", trace=False), self.case.f)))

    def check(self, kind: Kind, judge: Callable[["Fair", list[Ending]], Evidence | None]) -> Check:
        return Check(kind, Study(Fair.walk, self.case.walks, (self,)), partial(judge, self))

    @property
    def rows(self) -> list[tuple[Sparse, mpq]]:
        """Those that can move, each with its λ. The cost is one, with λ = 0."""
        local = self.case.local
        return [(a, lam) for a, lam in [*zip(local.rows, self.case.lambdas), (local.cost, ZERO)] if a]

    @property
    def reaches(self) -> list[tuple[mpq, mpq]]:
        """y′ and c for each variable."""
        return [(near := min(value, 1 - value), min(ONE, self.alpha * near)) for value in self.case.local.z]

    @property
    def steps(self) -> int:
        return fair_step_count(self.case.f, self.tau)

    @property
    def variance(self) -> mpq:
        """σ², enlarged by what the rounding of the walls and scales can cost."""
        return (1 + mpq(8, max(self.case.f, 32) ** 3)) * self.steps / _inverse_gamma(self.case.f, self.tau) ** 2

    def spread(self, a: Sparse) -> mpq:
        """V(a)."""
        return sum((a.get(i, 0) ** 2 * near * (c - near) for i, (near, c) in enumerate(self.reaches)), ZERO)

    def tight_sides(self) -> mpq:
        """C, rounded up."""
        squared = (lam * lam * weight_at(a, self.case.local.z) / self.spread(a) for a, lam in self.rows)
        return sum((min(ONE, 2 * exp_enclosure(-square / (2 * self.variance))[1]) for square in squared), ZERO)

    def share(self) -> mpq:
        """p, rounded down, or 0 where no share is promised."""
        f, capped = self.case.f, sum(c < 1 for _, c in self.reaches)
        lost = mpq(1, self.tau) + mpq(capped, self.alpha * f) + self.tight_sides() / f
        return max(ZERO, 1 - lost * (1 if self.case.is_cube else 2))

    def meets_the_condition(self) -> bool:
        """The paper's condition on λ, with this variant's K₀."""
        k0 = 9 if self.case.is_cube else 128
        return exp_sum_is_below([-lam * lam / k0 for _, lam in self.rows], mpq(self.case.f, 16))

    def heading(self, walks: int) -> str:
        return (
            f"{walks} walks of the fair profile in {self.case.name}, with n = {self.case.f}, m = {len(self.rows)}, "
            f"α = {self.alpha} and τ = {self.tau}. The λ {'meet' if self.meets_the_condition() else 'miss'} the "
            f"condition with K₀ = {9 if self.case.is_cube else 128}, and p = {shown(self.share())}."
        )


def fair_on(case: AuditCase) -> Fair:
    """With the α and τ that `partial` would choose."""
    chosen = _plan(case).constants
    return Fair(case, chosen.alpha, chosen.tau)


def _plan(case: AuditCase, alpha: int | None = None, tau: int | None = None) -> FairPlan:
    local, options = case.local, {"alpha": alpha, "tau": tau}
    return fair_plan(
        local.z, local.rows, case.lambdas, local.matroid, cost=local.cost, as_matroid=not case.is_cube, **options
    )


class Short(NamedTuple):
    """Walks in the paper's Q with K = 1/16. The walls are so near that a longer walk would meet one after another."""

    case: AuditCase

    @property
    def lam(self) -> mpq:
        """About the least λ that, on every row, meets the condition with K₀ = 12K. The walk halves it."""
        return sqrt_above(12 * SHORT_K * ln_enclosure(max(mpq(3), mpq(17 * len(self.case.rows), self.case.f)))[1])

    def walk(self, seed: int) -> Ending:
        local, rows, n, signs = self.case.local, self.case.rows, max(self.case.f, 32), Signs(seed)
        sides = theorem_4_sides(local.z, rows, [self.lam] * len(rows), n)
        q, coin = polytope(local.z, sides, local.matroid, cost=local.cost, n=n), seeded_coin(signs)
        events = walk(q, signs, gamma=SHORT_GAMMA, steps=SHORT_STEPS, method="fast", trace=False, coin=coin)
        return ending_in(q, last(ending(events, self.case.f)))

    def checks(self, judge: Callable[["Short", list[Ending]], Evidence]) -> list[Check]:
        """There is none if no row can move."""
        study = Study(Short.walk, self.case.walks, (self,))
        return [Check("statistical", study, partial(judge, self))] if self.case.rows else []

    def heading(self, walks: int) -> str:
        return (
            f"{walks} walks with fair steps in the paper's Q for {self.case.name}, with n = {self.case.f} and m = "
            f"{len(self.case.rows)}, were stopped at T = K/γ² for K = {SHORT_K}. Each row had λ = {shown(self.lam)}, "
            "which meets the condition with K₀ = 12K."
        )


def _case(name: str, matroid: Matroid, y: Vector, lambdas: Vector) -> AuditCase:
    dice = Dice(0)
    return AuditCase(name, Instance(len(y), [Row(dice.signed_row(len(y))) for _ in lambdas], matroid), y, lambdas)


_TRIPLES = Partition(24, [(range(i, i + 3), 1) for i in range(0, 24, 3)])

FAIR = (
    Fair(_case("the cube", Free(24), fractions("1/2 1/3 1/8 5/6") * 6, [ONE] + [mpq(6)] * 11), 2, 4),
    Fair(_case("a partition matroid", _TRIPLES, fractions("1/2 5/12 1/12") * 8, [HALF] + [mpq(24)] * 5), 8, 8),
)
"""At the constants of the variant's corollary. One row in each has walls that bind."""

CROWDED = Short(_case("the cube", Free(24), fractions("1/2 1/3 1/8 5/6") * 6, [ONE] * 48))
