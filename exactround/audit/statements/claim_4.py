"""Claim 4: the tail of a row."""

import sympy
from gmpy2 import mpq

from ...arithmetic.enclosures import exp_enclosure
from ...arithmetic.vectors import Sparse, indicator
from ...walk import Constraint, constants, polytope, scales
from ...walk.constants import K, paper_gamma
from ...walk.scaling import levels
from ...walk.side_bounds import weight
from ..machinery.algebra import chain_of, gamma, holds_from, is_from, is_identity, n
from ..machinery.checks import Check, Finding, Statement, Study, counterexamples, once
from ..machinery.definitions import Frame, change
from ..machinery.intervals import below, clopper_pearson
from ..machinery.scenes import HALF, fractions, walked
from ..machinery.words import HARMLESS, contrast, shown


def claim_4_threshold() -> int | None:
    """From this n on, ⅔·γ·n·λ·‖a‖/√W(s) ≤ 1, by λ ≤ n and ‖a‖/√W(s) ≤ 2^ℓ ≤ 8n³."""
    return holds_from(2 * gamma() * n * n * 8 * n**3 / 3, sympy.Integer(1))


def exponent_of_the_tail() -> Finding:
    lam, step, root, norm, t = sympy.symbols("lam step root norm t", positive=True)
    ell = lam * root / step
    exponent = ell**2 / (2 * t * root**2 + 2 * n * norm * ell / 3)
    same = is_identity(exponent, lam**2 / (2 * step**2 * t + 2 * step * n * norm * lam / (3 * root)))
    start, steps = claim_4_threshold(), constants.paper_steps(mpq(1, 64))
    return chain_of(
        same and is_from(start, constants.K0) and steps == constants.K * 64**2 and constants.K >= 1,
        f"Freedman's exponent equals λ²/(2γ²T + ⅔·γnλ‖a‖/√W(s)). With λ ≤ n and √W(s) ≥ ‖a‖/8n³, the second term is at "
        f"most 1 from n = {start} on, and 2γ²T + 1 = 2K + 1 ≤ 3K.",
    )


TAIL_ROW: Sparse = dict(enumerate(fractions("1 1 1 -1 -1 -1")))
TAIL_LAMBDA = 2


def _reaches_the_tail(seed: int) -> bool:
    """Truncations take at most ‖a‖/n⁴ off the sum of the steps, so a change that comes so near counts as a hit."""
    n = len(TAIL_ROW)
    y, gamma = [HALF] * n, paper_gamma(n)
    q = polytope(y, [Constraint(TAIL_ROW, None, mpq(n))])
    x = walked(q, seed, gamma=gamma, steps=int(1 / gamma**2), leap=True).x
    reach = abs(change(TAIL_ROW, y, x)) + mpq(n, n**4)
    return bool(reach**2 >= TAIL_LAMBDA**2 * Frame(y, n).weight(TAIL_ROW))


TAILS = Study(_reaches_the_tail, 48)


def claim_4(hits: list[bool]) -> Finding:
    n, bound = len(TAIL_ROW), 2 * exp_enclosure(mpq(-(TAIL_LAMBDA**2), 3))[0]
    printed = 2 * exp_enclosure(mpq(-n * n, 3 * K))[0]
    return below(
        clopper_pearson(sum(hits), len(hits)),
        bound,
        f"Of {len(hits)} walks with n = {n}, at the paper's γ and with K = 1, {sum(hits)} moved a row by "
        f"{TAIL_LAMBDA}√W(s) or more. The chance of that",
        f"2·exp(−λ²/3K) = {shown(bound)}",
        f"With the paper's K = {K:,} the bound is vacuous here: even λ = n gives about {shown(printed)}. The proof "
        "holds for every K ≥ 1, so the walks were stopped at T = 1/γ².",
    )


def smallest_scale() -> Finding:
    y, n = fractions("1/1000 1/2 1/2"), 3
    found = weight(indicator([0]), scales(y))
    return contrast(
        12,
        f"W(s) ≥ ‖a‖²/n⁶ is used. With n = 3, y₁ = 0.001 and a = e₁, W(s) is {found}, and 1/n⁶ is 1/{n**6}.",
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
    [once("symbolic", exponent_of_the_tail), Check("statistical", TAILS, claim_4), *counterexamples(smallest_scale)],
    (12,),
)
