"""Lemmas 1 to 3: what is tight at the end of a walk."""

import sympy
from gmpy2 import mpq

from ...arithmetic.enclosures import exp_enclosure
from ...arithmetic.vectors import ONE, dot
from ...matroids import Free, Partition
from ...model.instance import Instance
from ...problems.rounding.partial import partial_rounding
from ...problems.rounding.phase import PhaseEnd
from ...problems.rounding.settings import Settings
from ...walk import constants, direction, polytope, scales, theorem_4_sides
from ...walk.constants import K0, K, paper_gamma, paper_steps
from ...walk.scaling import levels
from ..machinery.algebra import chain_of, gamma, holds_from, n, outgrows_the_classes_from, threshold
from ..machinery.checks import Check, Statement, Study, counterexamples, once, seeded
from ..machinery.definitions import ALPHA, integral
from ..machinery.findings import HARMLESS, SMALL_N, VARIANT, at_most, contrast, found, repair, shown
from ..machinery.intervals import Interval, clopper_pearson, relative_entropy
from ..machinery.model import Change, Evidence
from ..machinery.samples import CROWDED, FAIR, SHORT_STEPS, SHORT_VARIANCE, Ending, Fair, Short, ending_in, fair_on
from ..machinery.scenes import HALF, Dice, fractions, walked
from .claim_2 import integral_coordinates
from .theorems_4_5_polytope import BORDERS, SECTION_2


def proof_1() -> Evidence:
    p = sympy.Symbol("p")
    (least,) = sympy.solve(p * n + (1 - p) * n / 20 - n / 10, p)
    return chain_of(
        least == sympy.Rational(1, 19),
        f"A count of at most n with mean n/10 (Lemma 3) reaches n/20 with a chance p for which p·n + (1 − p)·n/20 ≥ "
        f"n/10. So p ≥ {least}.",
        illustration=True,
    )


def proof_2() -> Evidence:
    truncations = holds_from(n * gamma() * n, sympy.Rational(3, 4) / n**3)
    total = holds_from(2 * (n / 16 + 1), n / 4)
    return chain_of(
        True,
        f"The truncations move a row by at most n·γ·n‖a‖, which is within the ¾‖a‖/n³ that Q spares from n = "
        f"{truncations} on. By Claim 4 the expectation is below 2·(n/16 + 1), which is at most n/4 from n = {total} "
        "on.",
        threshold(truncations, "the first"),
        threshold(total, "the second"),
    )


def lemma_3_threshold() -> int | None:
    """From this n on, n/4 − α²n/K − 2ℓ − 1/K ≥ n/10."""
    slope = mpq(1, 4) - mpq(constants.ALPHA**2, constants.K) - mpq(1, 10)
    return outgrows_the_classes_from(slope, mpq(1, constants.K)) if slope > 0 else None


def proof_3() -> Evidence:
    start = lemma_3_threshold()
    return chain_of(
        True,
        f"With α = {constants.ALPHA}, K = {constants.K:,} and ℓ = 3⌈lg n⌉, the last step n/4 − α²n/K − 2ℓ − 1/K ≥ n/10 "
        f"holds from n = {start} on, and fails just below.",
        threshold(start),
    )


def lemma_1(fair: Fair, ends: list[Ending]) -> Evidence | None:
    """The variant's part 4, which from p = 1/10 on gives the lemma with its own numbers."""
    f, p = fair.case.f, fair.share()

    def reaching(share: mpq) -> Interval:
        return clopper_pearson(sum(end.variables >= share * f for end in ends), len(ends))

    measures = [reaching(p / 2).at_least("the chance of pn/2 tight variables, against p/(2 − p)", p / (2 - p))]
    if 10 * p >= 1:
        measures.append(reaching(mpq(1, 20)).at_least("the chance of n/20 tight variables", mpq(1, 19)))
    return found(fair.heading(len(ends)), *measures, caveat=VARIANT) if p > 0 else None


def retries(seed: int) -> Evidence:
    """A constant chance is enough only if a walk that fails is tried again. Walks of six steps often fail."""
    size, ends = 8, list[tuple[PhaseEnd, bool]]()
    instance = Instance(size, [], Free(size))
    for k in range(12):
        settings = Settings(12 * seed + k, method="fast", gamma=mpq(1, 4), steps=6)
        *earlier, final = (
            e for e in partial_rounding(instance, [HALF] * size, [], settings) if isinstance(e, PhaseEnd)
        )
        ends += [(end, False) for end in earlier] + [(final, True)]
    wrong = sum(not end.kept == is_last == (ALPHA * integral(end.z) >= size) for end, is_last in ends)
    return found(
        f"12 runs of `partial` with n = {size} took {len(ends)} short walks. A run must end with its first walk that "
        "makes n/40 variables integral.",
        at_most("the walks that were kept or discarded wrongly", wrong, 0),
    )


def lemma_2(short: Short, ends: list[Ending]) -> Evidence:
    m, lam = len(short.case.rows), short.lam / 2
    mean, tail = relative_entropy([end.sides for end in ends], m), exp_enclosure(-lam * lam / (2 * SHORT_VARIANCE))[1]
    return found(
        short.heading(len(ends)),
        mean.at_most("the mean number of tight side constraints, against n/4", mpq(short.case.f, 4)),
        mean.at_most("the same, against the sum of their tails, 2m·exp(−λ²/8K)", 2 * m * tail),
        at_most("the number of steps, against T", max(end.steps for end in ends), SHORT_STEPS),
        caveat=VARIANT,
    )


def lemma_3(fair: Fair, ends: list[Ending]) -> Evidence:
    """The proof bounds the dimension that is left by the room for Φ, and then counts what has taken up the rest."""
    f, p = fair.case.f, fair.share()
    variables = relative_entropy([end.variables for end in ends], f)
    left = relative_entropy([end.dimension for end in ends], f)
    measures = [left.at_most("the mean dimension at the end, against n/τ", mpq(f, fair.tau))]
    if p > 0:
        measures.append(variables.at_least("the mean number of tight variables, against pn", p * f))
    if 10 * p >= 1:
        measures.append(variables.at_least("the same, against n/10", mpq(f, 10)))
    stopped = sum(end.dimension > 0 for end in ends)
    return found(f"{fair.heading(len(ends))} {stopped} stopped short of a vertex.", *measures, caveat=VARIANT)


def _at_the_paper_constants(seed: int) -> Ending:
    size, dice = 8, Dice(seed)
    y, matroid, step = [HALF] * size, Partition(size, [(range(4), 2), (range(4, 8), 2)]), paper_gamma(size)
    q = polytope(y, theorem_4_sides(y, [dice.signed_row(size) for _ in range(4)], [mpq(3)] * 4), matroid)
    return ending_in(q, walked(q, seed, gamma=step, steps=paper_steps(step), leap=True))


def _as_printed(ends: list[Ending]) -> Evidence:
    (end,) = ends
    return found(
        "A walk with n = 8, m = 4 and λ = 3 in a partition matroid, at the paper's γ and T, ended with "
        f"{end.variables} tight variables and {end.sides} tight side constraints.",
        caveat=f"The proof's n ≥ 1321 is unmet, and so are n > K₀ = {K0:,} and the condition on λ. At that T every "
        "walk reaches a vertex.",
        illustration=True,
    )


AS_PRINTED = Check("exact", Study(_at_the_paper_constants, 1), _as_printed)


def scaling_can_raise_a_product() -> Evidence:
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


def lemma_3_needs_a_large_n() -> Evidence:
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
    "With constant probability, the walk ends with at least n/20 variables at one of their bounds in Q.",
    "walk.loop.walk problems.rounding.phase.run_with_retries",
    [
        once("symbolic", proof_1),
        SECTION_2,
        BORDERS,
        seeded(retries),
        *(fair.check("statistical", lemma_1) for fair in FAIR),
    ],
    [Change("The constant that follows from Lemma 3 is 1/19.")],
    on_instance=lambda case: [fair_on(case).check("statistical", lemma_1)],
)


LEMMA_2 = Statement(
    "lemma-2",
    "Lemma 2: few side constraints end tight",
    "The expected number of tight side constraints at the end of the walk is below n/4.",
    "walk.loop.walk walk.side_bounds.side_bound",
    [once("symbolic", proof_2), SECTION_2, *CROWDED.checks(lemma_2), *counterexamples(scaling_can_raise_a_product)],
    [repair(12, "proof", "The step |⟨D⁻¹G, a⟩| ≤ |⟨G, a⟩| is false. Observation 1 gives the bound that is needed.")],
    on_instance=lambda case: Short(case).checks(lemma_2),
)


LEMMA_3 = Statement(
    "lemma-3",
    "Lemma 3: many variables end tight",
    "The expected number of variables that end at one of their bounds in Q is at least n/10.",
    "walk.loop.walk walk.constants.paper_steps",
    [
        once("symbolic", proof_3),
        SECTION_2,
        *(fair.check("statistical", lemma_3) for fair in FAIR),
        AS_PRINTED,
        *counterexamples(integral_coordinates, lemma_3_needs_a_large_n),
    ],
    [
        repair(
            9,
            "proof",
            "It uses Claim 2 at points with integral coordinates. There the rank rows still add at most n/2 to "
            "the rank of the tight variable bounds, which is enough.",
        ),
        repair(11, "proof", "The last step needs n ≥ 1321, which n > K₀ implies."),
    ],
    on_instance=lambda case: [fair_on(case).check("statistical", lemma_3)],
)
