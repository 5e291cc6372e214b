"""Theorem 6: Freedman's inequality, which the paper cites."""

from collections import Counter
from itertools import product

from gmpy2 import mpq

from ...arithmetic.enclosures import exp_enclosure, sqrt_above
from ...arithmetic.vectors import ZERO, Vector
from ...walk import polytope
from ...walk.constants import paper_gamma
from ...walk.literal import LiteralWalker
from ..machinery.checks import Statement, once
from ..machinery.definitions import change, squares
from ..machinery.findings import CITED, at_most, found
from ..machinery.model import Change, Evidence
from ..machinery.moments import all_steps
from ..machinery.scenes import fractions


def freedman_bound(ell: mpq, variance: mpq, size: mpq) -> tuple[mpq, mpq]:
    """Rationals below and above 2·exp(−ℓ²/(2σ² + 2Mℓ/3))."""
    low, high = exp_enclosure(-ell * ell / (2 * variance + 2 * size * ell / 3))
    return 2 * low, 2 * high


def freedman() -> Evidence:
    """On one face the steps are independent, so the distribution of their sum is a convolution."""
    y, a, steps = fractions("1/2 1/3 2/5 1/5 1/4"), dict(enumerate(fractions("3 -1 1 2 -2"))), 24
    changes = [change(a, y, end) for end in all_steps(LiteralWalker, polytope(y), paper_gamma(len(y)))]
    variance, size = steps * squares(changes) / len(changes), max(map(abs, changes))
    sums, measures = _sums(changes, steps), []
    for multiple in (2, 3, 4):
        ell = multiple * sqrt_above(variance, 64)
        chance = mpq(sum(count for total, count in sums if abs(total) >= ell), len(changes) ** steps)
        bound = freedman_bound(ell, variance, size)[0]
        measures.append(at_most(f"the chance of a move of ℓ = {multiple}σ", chance, bound))
    text = f"A row's move was summed over all {len(changes)}^{steps} sign sequences of {steps} steps on one face."
    return found(text, *measures, caveat=CITED)


def _sums(values: Vector, count: int) -> list[tuple[mpq, int]]:
    """Each sum of `count` of the values, with the number of sequences that give it."""
    ways = Counter({ZERO: 1})
    for _ in range(count):
        before, ways = ways, Counter()
        for (total, number), value in product(before.items(), values):
            ways[total + value] += number
    return list(ways.items())


THEOREM_6 = Statement(
    "theorem-6",
    "Theorem 6: Freedman's inequality",
    "If a martingale has terms of conditional mean 0 and size at most M, the chance that their sum reaches ±ℓ "
    "while their conditional variances add up to at most σ² is at most 2·exp(−ℓ²/(2σ² + 2Mℓ/3)).",
    "audit.statements.theorem_6.freedman_bound walk.literal.direction",
    [once("exact", freedman)],
    [Change("The terms are the differences of a martingale.")],
    standing="cited",
)
