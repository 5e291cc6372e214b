"""Claim 4: the tail of a row."""

from collections.abc import Iterator

import sympy
from gmpy2 import mpq

from ...arithmetic.enclosures import exp_enclosure
from ...arithmetic.vectors import Sparse, Vector, indicator
from ...walk import constants, polytope, scales
from ...walk.constants import K, paper_gamma
from ...walk.scaling import levels
from ...walk.side_bounds import weight
from ..machinery.algebra import chain_of, gamma, holds_from, is_identity, n, threshold
from ..machinery.checks import Check, Statement, Study, counterexamples, once
from ..machinery.definitions import Scaling, change
from ..machinery.findings import HARMLESS, VARIANT, contrast, found, repair, shown
from ..machinery.intervals import relative_entropy
from ..machinery.model import Evidence, Measure
from ..machinery.samples import CROWDED, SHORT_K, SHORT_VARIANCE, Ending, Short
from ..machinery.scenes import HALF, fractions, walked
from .theorems_4_5_polytope import SECTION_2


def claim_4_threshold() -> int | None:
    """From this n on, ⅔·γ·n·λ·‖a‖/√W(s) ≤ 1, by λ ≤ n and ‖a‖/√W(s) ≤ 2^ℓ ≤ 8n³."""
    return holds_from(2 * gamma() * n * n * 8 * n**3 / 3, sympy.Integer(1))


def exponent_of_the_tail() -> Evidence:
    lam, step, root, norm, t = sympy.symbols("lam step root norm t", positive=True)
    ell = lam * root / step
    exponent = ell**2 / (2 * t * root**2 + 2 * n * norm * ell / 3)
    same = is_identity(exponent, lam**2 / (2 * step**2 * t + 2 * step * n * norm * lam / (3 * root)))
    start, steps = claim_4_threshold(), constants.paper_steps(mpq(1, 64))
    return chain_of(
        same and steps == constants.K * 64**2 and constants.K >= 1,
        f"Freedman's exponent equals λ²/(2γ²T + ⅔·γnλ‖a‖/√W(s)). With λ ≤ n and √W(s) ≥ ‖a‖/8n³, the second term is at "
        f"most 1 from n = {start} on, and 2γ²T + 1 = 2K + 1 ≤ 3K.",
        threshold(start),
    )


MULTIPLES = (2, 3)
"""The values of λ/√K at which the tail is measured."""

TAIL_ROW: Sparse = dict(enumerate(fractions("1 1 1 1 -1 -1 -1 -1")))


def _tails(squared: list[Vector], variance: mpq) -> Iterator[Measure]:
    """`squared` has, for each walk, each row's squared move in units of K·W(s). `variance` is Freedman's, over K."""
    for k in MULTIPLES:
        chance = relative_entropy([mpq(sum(z >= k * k for z in rows), len(rows)) for rows in squared], 1)
        claimed, freedman = (2 * exp_enclosure(-k * k / mpq(divisor))[1] for divisor in (3, 2 * variance))
        yield chance.at_most(f"the chance of a move of λ√W(s) for λ = {k}√K, against 2·exp(−λ²/3K)", claimed)
        yield chance.at_most("the same, against the bound before 2K is raised to 3K", freedman)


def _at_the_paper_gamma(seed: int) -> Vector:
    """The row lies along the face, so that its variance is all of W(s)."""
    y, step = [HALF] * len(TAIL_ROW), paper_gamma(len(TAIL_ROW))
    x = walked(polytope(y), seed, gamma=step, steps=int(SHORT_K / step**2), leap=True, method="fast").x
    return [change(TAIL_ROW, y, x) ** 2 / (SHORT_K * Scaling(y, len(y)).weight(TAIL_ROW))]


def claim_4(squared: list[Vector]) -> Evidence:
    """At this γ, Freedman's second term and the truncations are below a hundredth of the variance."""
    printed = 2 * exp_enclosure(mpq(-(len(TAIL_ROW) ** 2), 3 * K))[0]
    return found(
        f"{len(squared)} walks with n = {len(TAIL_ROW)} at the paper's γ, by leaping, were stopped at T = K/γ² for "
        f"K = {SHORT_K}, before the cube's walls thin the tail.",
        *_tails(squared, mpq(101, 100)),
        caveat=f"With the paper's K = {K:,} the bound is vacuous here: even λ = n gives about {shown(printed)}.",
    )


def with_fair_steps(short: Short, ends: list[Ending]) -> Evidence:
    case, y = short.case, short.case.local.z
    frame = Scaling(y, max(case.f, 32))
    units = [(a, SHORT_K * frame.weight(a)) for a in case.rows]
    squared = [[change(a, y, end.x) ** 2 / unit for a, unit in units] for end in ends]
    text = f"{short.heading(len(ends))} The chances are means over the rows."
    return found(text, *_tails(squared, SHORT_VARIANCE / SHORT_K), caveat=VARIANT)


def smallest_scale() -> Evidence:
    y, n = fractions("1/1000 1/2 1/2"), 3
    found = weight(indicator([0]), scales(y))
    return contrast(
        12,
        f"W(s) ≥ ‖a‖²/n⁶ is used. With n = 3, y₀ = 0.001 and a = e₀, W(s) is {found}, and 1/n⁶ is 1/{n**6}.",
        found < mpq(1, n**6),
        f"W(s) ≥ ‖a‖²/4^ℓ, which is 1/{4 ** levels(n)} here, and which serves the proof from n = "
        f"{claim_4_threshold()} on.",
        found >= mpq(1, 4 ** levels(n)) and claim_4_threshold() is not None,
        HARMLESS,
    )


CLAIM_4 = Statement(
    "claim-4",
    "Claim 4: the tail of a row",
    "The T = K/γ² steps, before truncation, move a row by λ√W(s) or more with chance at most 2·exp(−λ²/3K).",
    "walk.loop.walk walk.constants.paper_gamma",
    [
        once("symbolic", exponent_of_the_tail),
        SECTION_2,
        Check("statistical", Study(_at_the_paper_gamma, 600), claim_4),
        *CROWDED.checks(with_fair_steps),
        *counterexamples(smallest_scale),
    ],
    [repair(12, "proof", "W(s) ≥ ‖a‖²/n⁶ needs n to be a power of 2. We use W(s) ≥ ‖a‖²/4^ℓ.")],
    on_instance=lambda case: Short(case).checks(with_fair_steps),
)
