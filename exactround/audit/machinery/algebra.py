"""Identities, and the least n from which an inequality holds for ever. No float is involved."""

from dataclasses import replace

import sympy
from gmpy2 import mpq

from ...arithmetic.sizes import floor_lg
from ...walk import constants, scaling
from .findings import at_most, found, shown
from .model import Evidence, Measure

n = sympy.Symbol("n", positive=True)


def exact(value: mpq | int) -> sympy.Rational:
    value = mpq(value)
    return sympy.Rational(int(value.numerator), int(value.denominator))


def gamma() -> sympy.Expr:
    """The product's γ, as a power of n."""
    return n ** floor_lg(constants.paper_gamma(2))


def is_identity(left: sympy.Expr, right: sympy.Expr) -> bool:
    return bool(sympy.expand(sympy.together(left - right).as_numer_denom()[0]) == 0)


def holds_from(small: sympy.Expr, large: sympy.Expr) -> int | None:
    """The least integer N ≥ 1 with small ≤ large for all integers n ≥ N, or None. Both are rational functions of √n.

    Beyond the last real root of its numerator and denominator the difference keeps its sign. The integers next to a
    root are tried one by one, and between two roots one trial serves for all.
    """
    root = sympy.Symbol("root", positive=True)
    top, bottom = sympy.cancel(sympy.sympify(large - small).subs(n, root**2)).as_numer_denom()
    signed = sympy.Poly(top * bottom, root)
    if signed.LC() < 0:
        return None
    candidates = {1}
    for (low, high), _ in signed.intervals(inf=1, eps=sympy.Rational(1, 2**40)):
        candidates.update(range(max(1, int(low * low) - 1), int(high * high) + 2))
    failing = [k for k in candidates if sympy.expand(signed.as_expr().subs(root, sympy.sqrt(k))) < 0]
    return max(failing, default=0) + 1


def outgrows_the_classes_from(slope: mpq, offset: mpq) -> int:
    """The least N with slope·n ≥ 2ℓ + offset for all n ≥ N, where slope > 0 and offset ≥ 0.

    ℓ is constant on each block (2ʲ, 2ʲ⁺¹], and from j = 1 on it at most doubles from one block to the next. So once the
    inequality holds at 2ʲ with the ℓ of that block, it holds for ever.
    """
    start = 2
    while slope * start < 2 * scaling.levels(start + 1) + offset:
        start *= 2
    return 1 + next((k for k in range(start, 0, -1) if slope * k < 2 * scaling.levels(k) + offset), 0)


ARITHMETIC_ONLY = "This checks the proof's arithmetic, not the argument around it."


def threshold(start: int | None, of: str = "this") -> Measure:
    """That an inequality which holds from `start` on does so for all the n > K₀ that Theorem 4 allows."""
    quantity = f"the least n from which {of} holds, against K₀"
    if start is None:
        return Measure(quantity, "none", "≤", shown(constants.K0), False, None)
    return at_most(quantity, start, constants.K0)


def chain_of(passed: bool, text: str, *measures: Measure, illustration: bool = False) -> Evidence:
    """A chain of a proof's inequalities. One that only restates its own terms is an `illustration`."""
    finding = found(text, *measures, holds=passed, caveat=ARITHMETIC_ONLY, illustration=illustration)
    return finding if finding.passed else replace(finding, text=f"With the product's constants, a step fails: {text}")
