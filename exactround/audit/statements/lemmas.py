"""Lemmas 1 to 3: what is tight at the end of a walk."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import sympy
from gmpy2 import mpq

from ...arithmetic.vectors import ONE, dot, sparse_dot
from ...matroids import Partition
from ...walk import constants, direction, polytope, scales, theorem_4_sides
from ...walk.constants import K0, K, paper_gamma, paper_steps
from ...walk.scaling import levels
from ...walk.side_bounds import meets_lambda_condition
from ..machinery.algebra import chain_of, gamma, holds_from, is_from, n, outgrows_the_classes_from
from ..machinery.checks import Check, Finding, Statement, Study, counterexamples, once
from ..machinery.definitions import integral
from ..machinery.intervals import at_least, below, clopper_pearson, hoeffding
from ..machinery.scenes import HALF, Dice, fractions, walked
from ..machinery.words import HARMLESS, SMALL_N, contrast, shown


def proof_1() -> Finding:
    p = sympy.Symbol("p")
    (least,) = sympy.solve(p * n + (1 - p) * n / 20 - n / 10, p)
    return chain_of(
        least == sympy.Rational(1, 19),
        f"A count of at most n with mean n/10 (Lemma 3) reaches n/20 with a chance p for which p·n + (1 − p)·n/20 ≥ "
        f"n/10. So p ≥ {least}.",
    )


def proof_2() -> Finding:
    truncations = holds_from(n * gamma() * n, sympy.Rational(3, 4) / n**3)
    total = holds_from(2 * (n / 16 + 1), n / 4)
    return chain_of(
        is_from(truncations, constants.K0) and is_from(total, constants.K0),
        f"The truncations move a row by at most n·γ·n‖a‖, which is within the ¾‖a‖/n³ that Q spares from n = "
        f"{truncations} on. By Claim 4 the expectation is below 2·(n/16 + 1), which is at most n/4 from n = {total} "
        "on.",
    )


def lemma_3_threshold() -> int | None:
    """From this n on, n/4 − α²n/K − 2ℓ − 1/K ≥ n/10."""
    slope = mpq(1, 4) - mpq(constants.ALPHA**2, constants.K) - mpq(1, 10)
    return outgrows_the_classes_from(slope, mpq(1, constants.K)) if slope > 0 else None


def proof_3() -> Finding:
    start = lemma_3_threshold()
    return chain_of(
        is_from(start, constants.K0),
        f"With α = {constants.ALPHA}, K = {constants.K:,} and ℓ = 3⌈lg n⌉, the last step n/4 − α²n/K − 2ℓ − 1/K ≥ n/10 "
        f"holds from n = {start} on, and fails just below. That is within n > K₀.",
    )


class Setup(NamedTuple):
    """Walks from y = ½ in a partition matroid with two tight parts, with m random rows that all have this λ."""

    n: int
    m: int
    lam: int
    at_paper_constants: bool
    walks: int

    @property
    def study(self) -> Study:
        return _STUDIES[self]

    def __str__(self) -> str:
        constants = "the paper's γ and T, by leaping" if self.at_paper_constants else "the practical γ = 1/8"
        return f"Over {self.walks} walks in a partition matroid with n = {self.n} and m = {self.m}, at {constants}"

    def unmet(self) -> str:
        """The hypotheses that these walks lack."""
        text = f"n > K₀ = {K0:,} is unmet."
        if not meets_lambda_condition([mpq(self.lam)] * self.m, mpq(K0), self.n):
            text += f" So is the condition on λ: λ = {self.lam} is far smaller, so that rows can become tight."
        return text if self.at_paper_constants else text + " The statement is not about this γ."


PAPER = Setup(n=8, m=4, lam=3, at_paper_constants=True, walks=72)
PRACTICAL = Setup(n=32, m=16, lam=3, at_paper_constants=False, walks=64)


class Tight(NamedTuple):
    """|Cᵛᵃʳ| and |Cˢⁱᵈᵉ| at the end of a walk."""

    variables: int
    sides: int


def _tight_at_the_end(setup: Setup, seed: int) -> Tight:
    """From y = ½ the bounds of every variable are 0 and 1."""
    n, dice, gamma = setup.n, Dice(seed), paper_gamma(setup.n)
    y, matroid = [HALF] * n, Partition(n, [(range(n // 2), n // 4), (range(n // 2, n), n // 4)])
    sides = theorem_4_sides(y, [dice.signed_row(n) for _ in range(setup.m)], [mpq(setup.lam)] * setup.m)
    options = {"gamma": gamma, "steps": paper_steps(gamma), "leap": True}
    x = walked(polytope(y, sides, matroid), seed, **(options if setup.at_paper_constants else {"method": "fast"})).x
    return Tight(integral(x), sum(sparse_dot(side.a, x) in (side.lower, side.upper) for side in sides if side))


_STUDIES = {setup: Study(partial(_tight_at_the_end, setup), setup.walks) for setup in (PAPER, PRACTICAL)}


def lemma_1(setup: Setup, ends: list[Tight]) -> Finding:
    hits = sum(20 * end.variables >= setup.n for end in ends)
    text = f"{setup}, {hits} ended with at least n/20 tight variables. The chance of that"
    return at_least(clopper_pearson(hits, len(ends)), mpq(1, 19), text, "1/19", setup.unmet())


def lemma_2(setup: Setup, ends: list[Tight]) -> Finding:
    counts = [end.sides for end in ends]
    text = f"{setup}, a mean of {shown(mpq(sum(counts), len(counts)))} side constraints ended tight. The expectation"
    bound = mpq(setup.n, 4)
    return below(hoeffding(counts, setup.m), bound, text, f"n/4 = {shown(bound)}", setup.unmet())


def lemma_3(setup: Setup, ends: list[Tight]) -> Finding:
    counts = [end.variables for end in ends]
    text = f"{setup}, a mean of {shown(mpq(sum(counts), len(counts)))} variables ended tight. The expectation"
    bound, unmet = mpq(setup.n, 10), f"The proof's n ≥ 1321 is unmet. {setup.unmet()}"
    return at_least(hoeffding(counts, setup.n), bound, text, f"n/10 = {shown(bound)}", unmet)


def _sampled(judge: Callable[[Setup, list[Tight]], Finding]) -> list[Check]:
    return [Check("statistical", setup.study, partial(judge, setup)) for setup in (PAPER, PRACTICAL)]


def scaling_can_raise_a_product() -> Finding:
    y, g, a = fractions("1/3 1/3 1/5 1/5"), fractions("1/2 -1/2 1/2 -1/2"), fractions("1 0 -1 0")
    scaled = dot(direction([g], [1], scales(y), ONE), a)
    return contrast(
        12,
        "|⟨D⁻¹G, a⟩| ≤ |⟨G, a⟩| is used. At y = (⅓, ⅓, ⅕, ⅕) with G = (½, −½, ½, −½) and a = (1, 0, −1, 0), the two "
        f"sides are {scaled} and {dot(g, a)}.",
        abs(scaled) > abs(dot(g, a)),
        "Observation 1 gives the bound that is needed, |⟨D⁻¹G, a⟩| ≤ n‖a‖, without that step.",
        scaled**2 <= len(y) ** 2 * dot(a, a),
        HARMLESS,
    )


def lemma_3_needs_a_large_n() -> Finding:
    def left_side(n: int) -> mpq:
        return mpq(n, 4) - mpq(constants.ALPHA**2 * n, K) - 2 * levels(n) - mpq(1, K)

    start = lemma_3_threshold()
    return contrast(
        11,
        f"the last step is stated with no threshold. At n = 1320 its left side is {left_side(1320)}, just below "
        f"n/10 = 132, and at n = 100 it is {shown(left_side(100))}.",
        left_side(1320) < 132,
        f"it is stated for n ≥ {start}, which n > K₀ = {K0:,} implies.",
        start == 1321 and left_side(1321) >= mpq(1321, 10),
        SMALL_N,
    )


LEMMA_1 = Statement(
    "lemma-1",
    "Lemma 1: the walk often succeeds",
    "With chance at least 1/19, the walk ends with at least n/20 variables at one of their bounds in Q.",
    "walk.loop.walk problems.rounding.phase.run_with_retries",
    [once("symbolic", proof_1), *_sampled(lemma_1)],
)


LEMMA_2 = Statement(
    "lemma-2",
    "Lemma 2: few side constraints end tight",
    "The expected number of tight side constraints at the end of the walk is below n/4.",
    "walk.loop.walk walk.side_bounds.side_bound",
    [once("symbolic", proof_2), *_sampled(lemma_2), *counterexamples(scaling_can_raise_a_product)],
    (12,),
)


LEMMA_3 = Statement(
    "lemma-3",
    "Lemma 3: many variables end tight",
    "The expected number of variables that end at one of their bounds in Q is at least n/10.",
    "walk.loop.walk walk.constants.paper_steps",
    [once("symbolic", proof_3), *_sampled(lemma_3), *counterexamples(lemma_3_needs_a_large_n)],
    (11,),
)
