"""Theorem 7: rounding a linear system."""

from collections import Counter
from itertools import combinations, product
from typing import NamedTuple

import sympy
from gmpy2 import mpq

from ...arithmetic.enclosures import exp_enclosure, exp_sum_is_below, ln_enclosure, sqrt_above
from ...arithmetic.vectors import ONE, ZERO, indicator, sparse_dot
from ...matroids import Free
from ...model.instance import Instance, Row
from ...problems import theorem7
from ...problems.local import Local
from ...problems.rounding.phase import lambda_phase
from ...problems.rounding.settings import Settings
from ...problems.system import linear_system
from ...problems.theorem7 import Theorem7
from ...walk import End, constants
from ...walk.constants import K0
from ..machinery.algebra import chain_of, exact
from ..machinery.checks import MOST_TRIALS, Check, Finding, Statement, Study, counterexamples, once, seeded
from ..machinery.definitions import ALPHA, change, four_terms, integral, within_theorem_4
from ..machinery.scenes import HALF, Dice, listing, rounded
from ..machinery.words import ALARM, NO_CONSTANT, contrast, shown


def lambda_sums() -> Finding:
    """Term h of M₄'s series is 2ʰ⁺¹·exp(−2ʰ⁺²). Each is under half the last, so the sum is under twice the first."""
    first_two = 3 * theorem7.C1
    fourth = (1 + 2 * 2 * exp_enclosure(mpq(-4))[1]) / 64
    halves = 2 * exp_enclosure(mpq(-4))[1] < mpq(1, 2)
    series = _phase_series()
    return chain_of(
        halves and max(first_two, fourth) <= mpq(1, 48) and series is not None,
        f"The rows of M₁ and M₂ add at most 3c₁f = {first_two}·f to Σ exp(−λ²/K₀), and with K₁ = 256·K₀ those of M₄ "
        f"add at most {shown(fourth)}·f. Both are within f/48, for all f. As each phase keeps at most 39/40 of the "
        f"variables, the series Σ √i·(39/40)^(i/2) that sums their errors is at most {series}.",
    )


def _phase_series() -> int | None:
    """An integer above Σ i·rⁱ, for a rational r ≥ √(1 − 1/α)."""
    i = sympy.Symbol("i", integer=True, nonnegative=True)
    total = sympy.summation(i * exact(sqrt_above(1 - mpq(1, constants.ALPHA))) ** i, (i, 0, sympy.oo))
    return int(total) + 1 if total.is_finite else None


class Rounding(NamedTuple):
    is_integral: bool
    has_the_bounds: bool
    constant: mpq


def _round_a_system(seed: int) -> Rounding:
    dice, (n, m, size) = Dice(seed), [(32, 32, 16), (24, 72, 12), (32, 24, 4)][seed % MOST_TRIALS % 3]
    y, rows = dice.point(n), [dice.subset(n, size) for _ in range(m)]
    system = linear_system(Instance(n, [Row(a) for a in rows], Free(n)), y)
    x = rounded(system, Settings(seed, method="fast"))
    bounds = list(map(min, four_terms(n, rows, [sparse_dot(a, y) for a in rows])))
    agree = all(abs(theirs - ours) <= ours / 1000 for theirs, ours in zip(system.bounds, bounds))
    return Rounding(integral(x) == n, agree, max(abs(change(a, y, x)) / bound for a, bound in zip(rows, bounds)))


SYSTEMS = Study(_round_a_system, 6)


def theorem_7(runs: list[Rounding]) -> Finding:
    constant, agree = max(run.constant for run in runs), all(run.has_the_bounds for run in runs)
    done = sum(run.is_integral for run in runs)
    return Finding(
        done == len(runs) and agree and constant <= ALARM,
        f"Of {len(runs)} random systems with n ≤ 32 and m ≤ 72, {done} were rounded to 0/1. Every row was within "
        f"{shown(constant)} times its least term, and the product's bounds {'agreed' if agree else 'disagreed'} with "
        "the formula.",
        NO_CONSTANT,
    )


def proof_lambdas() -> Finding:
    """The schedule of the paper profile, on windows of a cycle: long ones in a small system, and short in a large."""
    parts, phases, met = Counter[int](), 0, 0
    for n, m, width in ((16, 64, 8), (64, 256, 16), (1024, 1024, 2)):
        instance = Instance(n, [Row(indicator((j + i) % n for i in range(width))) for j in range(m)], Free(n))
        theorem = Theorem7(instance, [HALF] * n)
        parts.update(terms.index(min(terms)) + 1 for terms in theorem.terms)
        for f in (n, n // 4, 2):
            lambdas = theorem.lambdas(Local(instance, [HALF] * f + [ZERO] * (n - f)), mpq(K0))
            phases += 1
            met += exp_sum_is_below([-lam * lam / K0 for lam in lambdas if lam is not None], mpq(f, 24))
    return Finding(
        met == phases and parts.keys() >= {1, 2, 4},
        f"In three systems with {parts[1]}, {parts[2]} and {parts[4]} rows in M₁, M₂ and M₄, the product's λ for the "
        f"paper profile met Σ exp(−λ²/K₀) < f/24 in {met} of {phases} phases.",
        "M₃ is not tested: with L = lg m·lg n, its term is the least only beyond tens of thousands of rows.",
    )


def at_the_paper_profile(seed: int) -> Finding:
    dice, n = Dice(seed), 8
    y, rows = [HALF] * n, [dice.subset(n, n // 2) for _ in range(n)]
    x = rounded(linear_system(Instance(n, [Row(a) for a in rows], Free(n)), y), Settings(seed, profile="paper"))
    terms = four_terms(n, rows, [sparse_dot(a, y) for a in rows])
    constant = max(abs(change(a, y, x)) / min(row) for a, row in zip(rows, terms))
    return Finding(
        integral(x) == n,
        f"At the paper's γ, T and λ, a system with n = m = {n} ended with {integral(x)} integral variables, and every "
        f"row within {shown(constant)} times its least term.",
        "At this size the proof's λ are so large that no side constraint binds, so its bound is vacuous.",
    )


def progress_on_all_variables() -> Finding:
    y, a = [HALF] * 4 + [ZERO] * 4, indicator(range(8))
    local = Local(Instance(8, [Row(a)], Free(8)), y)
    phase = lambda_phase(local, len(local.active), [ZERO], Settings())
    return contrast(
        13,
        "each phase is Theorem 4 on all n variables. With four at ½ and four at 0, y itself has n/2 integral "
        "variables and moves no row, so the theorem is met with no progress.",
        ALPHA * integral(y) >= len(y) and within_theorem_4(a, y, y, ZERO, ZERO),
        f"a phase has the {len(phase.q.y)} fractional variables alone, and the row has {len(local.rows[0])} entries on "
        "them. A walk that stays at y counts as failed, and is tried again.",
        len(phase.q.y) == len(local.rows[0]) == 4 and not phase.succeeded(End(local.z, 0, 3)),
    )


def arbitrary_below_k0() -> Finding:
    n = 24
    y, a = [HALF] * n, indicator(range(n))
    x = rounded(linear_system(Instance(n, [Row(a)], Free(n)), y), Settings(method="fast"))
    return contrast(
        14,
        f"with at most K₀ = {K0:,} fractional variables the proof rounds arbitrarily. For one row over {n} variables "
        f"at ½, rounding all of them down is off by {-change(a, y, [ZERO] * n)}, where √j = 1.",
        n <= K0 and abs(change(a, y, [ZERO] * n)) > 1,
        f"the product walks on and then takes the best completion. It is off by {abs(change(a, y, x))}.",
        integral(x) == n and abs(change(a, y, x)) <= 1,
        "The theorem is right, since its O(1) absorbs K₀.",
    )


def vanishing_logarithm() -> Finding:
    y, rows = [HALF] * 3, [indicator(pair) for pair in combinations(range(3), 2)]
    least = min(max(abs(change(a, y, x)) for a in rows) for x in product((ZERO, ONE), repeat=3))
    system = linear_system(Instance(3, [Row(a) for a in rows], Free(3)), y)
    x = rounded(system, Settings())
    return contrast(
        15,
        f"√(n·log(m/n)) is 0 at m = n. Yet on a triangle with b = 1, each of the 8 roundings is off by {least} "
        "somewhere.",
        ln_enclosure(mpq(len(rows), len(y)))[1] == 0 < least,
        f"with log(2 + m/n), as in the paper's introduction, the bounds are at least {shown(min(system.bounds))}, and "
        f"the result {listing(x)} meets them.",
        all(abs(change(a, y, x)) <= bound for a, bound in zip(rows, system.bounds)),
    )


THEOREM_7 = Statement(
    "theorem-7",
    "Theorem 7: rounding a linear system",
    "A fractional solution of m equations with 0/1 rows can be rounded so that row j is off by at most a constant "
    "times the least of √j, √(n·log(2 + m/n)), √(L·bⱼ) + L and √Δ·log n. Here L = log m·log n, and each variable "
    "is in at most Δ rows.",
    "round problems.theorem7.Theorem7 problems.rounding.round_system",
    [
        once("symbolic", lambda_sums),
        once("exact", proof_lambdas),
        Check("exact", SYSTEMS, theorem_7),
        seeded(at_the_paper_profile),
        *counterexamples(progress_on_all_variables, arbitrary_below_k0, vanishing_logarithm),
    ],
    (13, 14, 15),
)
