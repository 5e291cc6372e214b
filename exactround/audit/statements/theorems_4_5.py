"""Theorems 4 and 5: one partial rounding, in the cube and in a matroid."""

from collections.abc import Sequence
from functools import partial
from typing import ClassVar

import sympy
from gmpy2 import mpq

from ...arithmetic.vectors import ONE, Vector
from ...matroids import Free, Uniform
from ...model.instance import Instance
from ...problems.rounding.settings import Settings
from ...walk import constants, side_bounds
from ..machinery.algebra import chain_of, holds_from, is_identity, n, threshold
from ..machinery.cases import AuditCase
from ..machinery.checks import Check, Statement, counterexamples, once, seeded
from ..machinery.definitions import ALPHA, integral, rank_slacks, row_move
from ..machinery.findings import at_least, found, repair, tightest
from ..machinery.model import Change, Evidence
from ..machinery.walks import Watched, along, walks, watch
from ..machinery.watching import Observer, Tally, Watcher, named
from .matroid_polytope import MEMBERSHIP, MINORS
from .theorems_4_5_polytope import BORDERS, SECTION_2
from .theorems_4_5_repairs import half_in_two_classes, irrational_bound, lost_factor, stalled_start, tight_start

MOVE = "a row's move against λ√W(y) + ‖a‖/n², over ‖a‖"


def theorem_4() -> Evidence:
    """With λ′ = min(λ/2, n − 1), the bound of Q gives that of the theorem."""
    pairs = [(mpq(lam, 2), size) for lam in range(40) for size in range(1, 12)]
    halved = all(2 * (cut := side_bounds.walk_lambda(lam, size)) <= lam and cut <= size - 1 for lam, size in pairs)
    lam = sympy.Symbol("lam")
    same_sum = is_identity((lam / 2) ** 2 / (3 * constants.K), lam**2 / constants.K0)
    start = holds_from(sympy.Rational(7, 10) * n, (n - 1) ** 2 / (3 * constants.K))
    return chain_of(
        halved and same_sum and is_identity((1 + (n - 1)) / n**3, 1 / n**2),
        f"With λ′ = min(λ/2, n − 1), Q's bound is at most 2λ′√W(y) + (1 + λ′)‖a‖/n³ ≤ λ√W(y) + ‖a‖/n² for all n ≥ 1. "
        f"(λ/2)²/3K = λ²/K₀ with K₀ = {constants.K0:,}. The cap adds at most 2ⁿ·exp(−(n − 1)²/3K) to the sum, which "
        f"by ln 2 < 7/10 is below 1 from n = {start} on.",
        threshold(start),
    )


def theorem_5() -> Evidence:
    share = mpq(1, 20) - mpq(1, constants.ALPHA)
    return chain_of(
        share > 0,
        f"The class sums let at most n/α variables end at a bound other than 0 and 1. So n/20 tight variables leave "
        f"(1/20 − 1/{constants.ALPHA})·n = {share}·n integral ones, for all n.",
        illustration=True,
    )


class InTheCube(Observer):
    """Every point is in Q, both as the product has it and as the paper defines it."""

    SUBJECT, LIMIT = "moves", "This shows what the walks reached, and not the chance of success."
    SUMMARY = (
        "The point was in Q after each single step ({steps}), snap ({snaps}) and leap ({leaps}, for {leapt} steps) of "
        "every walk ({walks}). The walks made {integral} of their {variables} variables integral. Each ended at a "
        "vertex or after exactly T steps ({stopped})."
    )
    HYPOTHESES: ClassVar[dict[str, str]] = {
        "n_above_k0": "n > K₀ is unmet",
        "few_rows": "m ≤ 2ⁿ is unmet",
        "lambda_sum": "The condition on λ is unmet",
    } | Observer.HYPOTHESES
    CUBE = True

    def __init__(self, walk: Watcher, tally: Tally) -> None:
        super().__init__(walk, tally if walk.is_cube == self.CUBE else Tally())

    def step(self, g: Vector, mu: mpq, x: Vector) -> None:
        self._inside(x, steps=1)

    def snap(self, x: Vector) -> None:
        self._inside(x, snaps=1)

    def leap(self, steps: int, net: Sequence[int], x: Vector) -> None:
        self._inside(x, leaps=1, leapt=steps)

    def end(self, x: Vector, steps: int) -> None:
        self.expect((x, steps) == (self.walk.x, self.walk.t), "the end is not where the steps led")
        walk, offsets = self.walk, list(map(abs, self.walk.frame.offsets(x)))
        self.expect(steps <= (walk.most_steps or steps), "the walk went on after T steps")
        done = steps == walk.most_steps or walk.hidden_matroid or walk.tight.dimension == 0
        self.expect(done, "the walk stopped before T, with a direction left")
        self.at_most("a variable's distance from its end, in scales, against α", max(offsets), ALPHA)
        if walk.class_sums:
            self.at_most("the share of the variables at their cap", mpq(offsets.count(ALPHA), len(x)), mpq(1, ALPHA))
        self.count(ends=1, variables=len(x), integral=integral(x), stopped=steps == walk.most_steps)

    def _inside(self, x: Vector, **counts: int) -> None:
        if self.walk.is_cube != self.CUBE:
            return
        row, i, name = self.walk.violated, self.walk.frame.stray_variable(x), self.walk.frame.changed_class(x)
        self.expect(not row, f"the point violates {named(row.name if row else None)}")
        self.expect(i is None, f"variable {i} is over α times its scale from its end")
        self.expect(not (self.walk.class_sums and name), f"the sum of the class {name} has changed")
        self.count(moves=1, **counts)


class InAMatroid(InTheCube):
    CUBE = False


def with_the_results(observer: type[InTheCube], must_progress: bool, seen: list[Watched]) -> Evidence | None:
    """Each end point is also tested against the theorem and, in a small matroid, against every rank row."""
    if (finding := along(observer, seen)) is None or not finding.passed:
        return finding
    measures, listed = list(finding.measures), 0
    ended = [(case, z) for case, z, tallies in seen if z and tallies[observer].counts["ends"]]
    for case, z in ended:
        local, error = case.local, mpq(1, case.instance.n**2)
        rows = ((a, lam) for a, lam in zip(local.rows, case.lambdas) if a)
        measures += (row_move(MOVE, a, local.z, z, lam, error) for a, lam in rows)
        if not observer.CUBE and case.f <= 12:
            listed += 1
            if any(slack < 0 for _, slack in rank_slacks(local.matroid, z)):
                return found(f"In {case.name}, the end point violates a rank row.", holds=False)
    if must_progress:
        share = mpq(sum(integral(z) for _, z in ended), sum(case.f for case, _ in ended))
        measures.append(at_least("the share of the variables made integral", share, mpq(1, ALPHA)))
    more = f" {listed} results met all 2ⁿ rank rows, tested one by one." if listed else ""
    return found(finding.text + more, *tightest(measures), caveat=finding.caveat)


def _walks(observer: type[InTheCube], case: AuditCase | None = None) -> list[Check]:
    """A reader's instance may stall a walk, which is no fault of the theorem at that size."""
    if case and case.is_cube != observer.CUBE:
        return []
    return [Check("exact", walks(case), partial(with_the_results, observer, case is None), observer)]


def at_the_cap(observer: type[InTheCube], seed: int) -> Evidence | None:
    """Only a class of over α members can bring one to its cap. This one's sum would take its last member beyond."""
    size, near = ALPHA + 2, mpq(1, 64)
    y, matroid = (1 - near, Free(size)) if observer.CUBE else (near, Uniform(size, 1))
    case = AuditCase(f"one class of {size}", Instance(size, [], matroid), [y] * size, [])
    seen = watch([observer], case, Settings(seed, method="fast", gamma=ONE))
    if (finding := along(observer, [seen])) is None or not finding.passed:
        return finding
    text = f"From {size} variables at {y}, a walk with γ = 1 stayed in Q, and went on until one was at its cap."
    return found(text, *finding.measures, holds=seen.z and ALPHA * near in (max(seen.z), 1 - min(seen.z)))


RATIONAL_WALLS = repair(1, "program", "The side constraints are irrational. We put rational walls just inside them.")
HALF_LAMBDA = repair(6, "proof", "It reaches 2λ√W(y). We walk with λ/2, which K₀ absorbs: K₀ = 192,000.")
THROUGH_LEMMA_1 = Change("It rests on Claim 3 and Lemma 3, and on the use of Fact 1, with their repairs 2, 3 and 9.")

THEOREM_4 = Statement(
    "theorem-4",
    "Theorem 4: partial rounding",
    "For some constant K₀, let n > K₀, m ≤ 2ⁿ and Σ exp(−λⱼ²/K₀) < n/16. From y one can find a point of the cube "
    "with Ω(n) integral variables, at which row j has moved by at most λⱼ√Wⱼ(y) + ‖aⱼ‖/n². Here Wⱼ(y) = Σ "
    "aⱼᵢ²·min(yᵢ, 1 − yᵢ)².",
    "partial walk.q.theorem_4_sides walk.side_bounds.walk_lambda walk.scaling.classes",
    [
        once("symbolic", theorem_4),
        SECTION_2,
        BORDERS,
        *_walks(InTheCube),
        seeded(partial(at_the_cap, InTheCube)),
        *counterexamples(irrational_bound, lost_factor, half_in_two_classes),
    ],
    [
        RATIONAL_WALLS,
        HALF_LAMBDA,
        repair(7, "proof", "A variable at ½ is in two classes. We put it in U₁."),
        THROUGH_LEMMA_1,
    ],
    on_instance=partial(_walks, InTheCube),
)


THEOREM_5 = Statement(
    "theorem-5",
    "Theorem 5: partial rounding in a matroid",
    "If y lies in a matroid polytope, Theorem 4's point can be found in that polytope too.",
    "partial walk.q.polytope walk.loop.walk",
    [
        once("symbolic", theorem_5),
        SECTION_2,
        BORDERS,
        MEMBERSHIP,
        MINORS,
        *_walks(InAMatroid),
        seeded(partial(at_the_cap, InAMatroid)),
        *counterexamples(irrational_bound, lost_factor, tight_start, stalled_start),
    ],
    [
        RATIONAL_WALLS,
        HALF_LAMBDA,
        repair(
            8, "proof", "The start need not be strictly feasible, so we find the whole face there and after every step."
        ),
        repair(
            10,
            "program",
            "Far below K₀ variables the class sums can pin a walk. A rounding then drops them for one phase.",
        ),
        THROUGH_LEMMA_1,
    ],
    on_instance=partial(_walks, InAMatroid),
)
