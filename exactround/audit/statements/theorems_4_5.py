"""Theorems 4 and 5: one partial rounding, in the cube and in a matroid."""

from collections import Counter
from collections.abc import Sequence
from typing import ClassVar

import sympy
from gmpy2 import mpq

from ...arithmetic.vectors import Vector
from ...matroids import Free
from ...walk import constants, side_bounds
from ..machinery.algebra import chain_of, holds_from, is_from, is_identity, n
from ..machinery.checks import Finding, Statement, counterexamples, once
from ..machinery.definitions import ALPHA, integral, rank_slacks, within_theorem_4
from ..machinery.walks import Watched, along_the_walks, watched
from ..machinery.watching import Observer, Tally, Watcher, named
from .theorems_4_5_repairs import half_in_two_classes, irrational_bound, lost_factor, stalled_start, tight_start


def theorem_4() -> Finding:
    """With λ′ = min(λ/2, n − 1), the bound of Q gives that of the theorem."""
    pairs = [(mpq(lam, 2), size) for lam in range(40) for size in range(1, 12)]
    halved = all(2 * (cut := side_bounds.walk_lambda(lam, size)) <= lam and cut <= size - 1 for lam, size in pairs)
    lam = sympy.Symbol("lam")
    same_sum = is_identity((lam / 2) ** 2 / (3 * constants.K), lam**2 / constants.K0)
    start = holds_from(sympy.Rational(7, 10) * n, (n - 1) ** 2 / (3 * constants.K))
    return chain_of(
        halved and same_sum and is_identity((1 + (n - 1)) / n**3, 1 / n**2) and is_from(start, constants.K0),
        f"With λ′ = min(λ/2, n − 1), Q's bound is at most 2λ′√W(y) + (1 + λ′)‖a‖/n³ ≤ λ√W(y) + ‖a‖/n² for all n ≥ 1. "
        f"(λ/2)²/3K = λ²/K₀ with K₀ = {constants.K0:,}. The cap adds at most 2ⁿ·exp(−(n − 1)²/3K) to the sum, which "
        f"by ln 2 < 7/10 is below 1 from n = {start} on.",
    )


def theorem_5() -> Finding:
    share = mpq(1, 20) - mpq(1, constants.ALPHA)
    return chain_of(
        share > 0,
        f"The class sums let at most n/α variables end at a bound other than 0 and 1. So n/20 tight variables leave "
        f"(1/20 − 1/{constants.ALPHA})·n = {share}·n integral ones, for all n.",
    )


class InTheCube(Observer):
    """Every point is in Q, both as the product has it and as the paper defines it."""

    SUBJECT, LIMIT = "ends", "This shows what the walks reached, and not the chance of success."
    SUMMARY = (
        "The point was in Q after each single step ({steps}), snap ({snaps}) and leap ({leaps}, for {leapt} steps) of "
        "every walk ({walks}). The walks made {integral} of their {variables} variables integral."
    )
    HYPOTHESES: ClassVar[dict[str, str]] = {
        "n_above_k0": "n > K₀ is unmet",
        "few_rows": "m ≤ 2ⁿ is unmet",
        "lambda_sum": "The condition on λ is unmet",
    } | Observer.HYPOTHESES
    CUBE = True

    def __init__(self, walk: Watcher, tally: Tally) -> None:
        cube = isinstance(walk.q.matroid, Free) and not walk.hidden_matroid
        super().__init__(walk, tally if cube == self.CUBE else Tally())

    def step(self, g: Vector, mu: mpq, x: Vector) -> None:
        self._inside(x, steps=1)

    def snap(self, x: Vector) -> None:
        self._inside(x, snaps=1)

    def leap(self, steps: int, net: Sequence[int], x: Vector) -> None:
        self._inside(x, leaps=1, leapt=steps)

    def end(self, x: Vector, steps: int) -> None:
        self.expect((x, steps) == (self.walk.x, self.walk.t), "the end is not where the steps led")
        self.count(ends=1, variables=len(x), integral=integral(x))

    def _inside(self, x: Vector, **counts: int) -> None:
        row, i, name = self.walk.violated, self.walk.frame.stray_variable(x), self.walk.frame.changed_class(x)
        self.expect(not row, f"the point violates {named(row.name if row else None)}")
        self.expect(i is None, f"variable {i} is over α times its scale from its end")
        self.expect(not (self.walk.class_sums and name), f"the sum of the class {name} has changed")
        self.count(**counts)


class InAMatroid(InTheCube):
    CUBE = False


def with_the_results(observer: type[InTheCube], walks: list[Watched]) -> Finding:
    """Each end point is also tested against the theorem and against every rank row."""
    if not (finding := along_the_walks(observer, walks)).passed:
        return finding
    counts = sum((walk.tallies[observer].counts for walk in walks), Counter[str]())
    if ALPHA * counts["integral"] < counts["variables"]:
        return Finding(False, "Over all walks, fewer than one variable in 40 became integral.")
    ended = [walk for walk in walks if walk.x and walk.tallies[observer].counts["ends"]]
    for place, instance, lambdas, y, x, _ in ended:
        error = mpq(1, instance.n**2)
        if not all(within_theorem_4(row.a, y, x or y, lam, error) for row, lam in zip(instance.rows, lambdas)):
            return Finding(False, f"In {place}, a row moved by more than λ√W(y) + ‖a‖/n².")
        if any(slack < 0 for _, slack in rank_slacks(instance.matroid, x or y)):
            return Finding(False, f"In {place}, the end point violates a rank row.")
    more = f" Each result ({len(ended)}) met the theorem's inequality on every row"
    more += "." if observer.CUBE else ", and all 2ⁿ rank rows, tested one by one."
    return finding._replace(text=finding.text + more)


THEOREM_4 = Statement(
    "theorem-4",
    "Theorem 4: partial rounding",
    "Let n > K₀, m ≤ 2ⁿ and Σ exp(−λⱼ²/K₀) < n/16. From y the walk finds a point of the cube with Ω(n) integral "
    "variables, at which row j has moved by at most λⱼ√Wⱼ(y) + ‖aⱼ‖/n². Here Wⱼ(y) = Σ aⱼᵢ²·min(yᵢ, 1 − yᵢ)².",
    "partial walk.q.theorem_4_sides walk.side_bounds.walk_lambda walk.scaling.classes",
    [
        once("symbolic", theorem_4),
        watched(InTheCube, with_the_results),
        *counterexamples(irrational_bound, lost_factor, half_in_two_classes),
    ],
    (1, 6, 7),
)


THEOREM_5 = Statement(
    "theorem-5",
    "Theorem 5: partial rounding in a matroid",
    "If y lies in a matroid polytope, Theorem 4's point can be found in that polytope too. The walk never leaves "
    "Q, which also bounds each variable by α times its scale and fixes the sum of each class.",
    "partial walk.q.polytope walk.loop.walk",
    [
        once("symbolic", theorem_5),
        watched(InAMatroid, with_the_results),
        *counterexamples(irrational_bound, lost_factor, tight_start, stalled_start),
    ],
    (1, 6, 8, 10),
)
