"""Theorems 7 to 9 and Corollary 1, on runs that are judged against brute force and against the formulas."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from gmpy2 import mpq

from ..arithmetic.enclosures import exp_sum_is_below, ln_enclosure, sqrt_below
from ..arithmetic.vectors import ONE, ZERO, Sparse, Vector, dense, dot, indicator, sparse_dot
from ..matroids import Free
from ..model.instance import Instance, Row
from ..problems.budget.search import Search
from ..problems.budget.theorem9 import Theorem9
from ..problems.local import Local
from ..problems.relaxation import Refuted, solve_relaxation
from ..problems.rounding.settings import Settings
from ..problems.system import linear_system
from ..problems.theorem7 import Theorem7
from ..walk.constants import K0
from .checks import MOST_TRIALS, Finding, Study, shown
from .definitions import bases, change, integral
from .scenes import HALF, KINDS, Dice, rounded

ALARM = 2
NO_CONSTANT = (
    f"The paper names no constant, so no run can refute its O(1); the audit asks for at most {ALARM}. "
    "The runs used the practical profile, and n > K₀ is unmet."
)


def lg(value: mpq | int) -> mpq:
    """Slightly below log₂ value."""
    return ln_enclosure(mpq(value))[0] / ln_enclosure(mpq(2))[1]


def four_terms(n: int, rows: Sequence[Sparse], values: Sequence[mpq]) -> list[Vector]:
    """The terms of Theorem 7 for each 0/1 row, given its b."""
    m, delta = len(rows), max(Counter(i for a in rows for i in a).values())
    big_l = lg(m) * lg(n)
    return [
        [sqrt_below(j), sqrt_below(n * lg(2 + mpq(m, n))), sqrt_below(big_l * b) + big_l, sqrt_below(delta) * lg(n)]
        for j, b in enumerate(values, start=1)
    ]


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


class Degrees(NamedTuple):
    was_fractional: bool
    is_a_cheap_base: bool
    constants: Vector
    """The largest excess over the least term, over the second term and over the fourth."""


def _degree_instance(dice: Dice, kind: str) -> tuple[Instance, Vector]:
    """One whose LP optimum is fractional, if 64 draws have one. A random base sets the bounds, so it is feasible."""
    n = 12
    for _ in range(64):
        matroid, sets = dice.matroid(kind, n), [dice.subset(n, 5) for _ in range(8)]
        planted = set(matroid.greedy(dice.order(n)))
        rows = [Row(a, max=mpq(max(1, len(planted.intersection(a))))) for a in sets]
        instance = Instance(n, rows, matroid, base=True, cost=[mpq(1 + dice.below(40), 3) for _ in range(n)])
        start = solve_relaxation(instance)
        if isinstance(start, Refuted):
            raise ArithmeticError("the LP of a feasible instance was refuted")
        if integral(y := start.y) < n:
            break
    return instance, y


def _find_a_base(seed: int) -> Degrees:
    instance, y = _degree_instance(Dice(seed), KINDS[1:][seed % MOST_TRIALS % 6])
    x, points, cost = rounded(linear_system(instance, y), Settings(seed)), _base_points(instance), instance.cost or []
    optimum = min(dot(cost, z) for z in points if _within(instance, z, ONE))
    excess = [max(ZERO, sparse_dot(row.a, x) - row.max) for row in instance.rows]
    terms = four_terms(instance.n, [row.a for row in instance.rows], [row.max for row in instance.rows])
    columns = zip(*([over / min(row), over / row[1], over / row[3]] for over, row in zip(excess, terms)))
    return Degrees(integral(y) < instance.n, x in points and dot(cost, x) <= optimum, list(map(max, columns)))


BASES = Study(_find_a_base, 24)


def theorem_8(runs: list[Degrees]) -> Finding:
    return _bicriteria(runs, {0: "its least term"})


def corollary_1(runs: list[Degrees]) -> Finding:
    return _bicriteria(runs, {1: "√(n·lg(2 + m/n))", 2: "√Δ·lg n"})


def _bicriteria(runs: list[Degrees], terms: dict[int, str]) -> Finding:
    constants = {name: max(run.constants[index] for run in runs) for index, name in terms.items()}
    cheap = sum(run.is_a_cheap_base for run in runs)
    return Finding(
        cheap == len(runs) and max(constants.values()) <= ALARM,
        f"Of {len(runs)} instances with n = 12 on six kinds of matroid, {sum(run.was_fractional for run in runs)} had "
        f"a fractional LP optimum, and {cheap} gave a base that cost at most the optimum found by trying all bases. "
        "Each degree's excess was at most "
        f"{' and '.join(f'{shown(c)} times {name}' for name, c in constants.items())}.",
        NO_CONSTANT,
    )


class Budgets(NamedTuple):
    is_feasible: bool
    found: bool
    is_right: bool


def _meet_budgets(seed: int) -> Budgets:
    """The budgets are a share of a random base's costs, so some instances are infeasible."""
    dice, n, epsilon = Dice(seed), 12, mpq(1, 10)
    matroid = dice.matroid(KINDS[1:][seed % MOST_TRIALS % 6], n)
    planted, share = matroid.greedy(dice.order(n)), mpq(7 + dice.below(4), 10)
    costs = [{e: mpq(1 + dice.below(30)) for e in range(n)} for _ in range(3)]
    instance = Instance(n, [Row(d, max=share * sum(d[e] for e in planted)) for d in costs], matroid, base=True)
    theorem, points = Theorem9(instance, epsilon), _base_points(instance)
    tried = (rounded(theorem.system(y), Settings(seed)) for y in Search(theorem, lambda _: None).points())
    x, is_feasible = next(filter(theorem.accepts, tried), None), any(_within(instance, z, ONE) for z in points)
    return Budgets(
        is_feasible, x is not None, not is_feasible if x is None else x in points and _within(instance, x, 1 + epsilon)
    )


BUDGETS = Study(_meet_budgets, 48)


def theorem_9(runs: list[Budgets]) -> Finding:
    wrong = sum(not run.is_right for run in runs)
    return Finding(
        wrong == 0,
        f"Of {len(runs)} instances with n = 12, k = 3 and ε = 1/10, trying all bases showed "
        f"{sum(run.is_feasible for run in runs)} to be feasible. The search gave a base for "
        f"{sum(run.found for run in runs)} and refuted the others. In {wrong} cases it refuted a feasible instance or "
        "gave anything but a base within 1 + ε.",
        "The running time is not tested. The product guesses by branch and bound, and rounds by the practical profile.",
    )


def _base_points(instance: Instance) -> list[Vector]:
    return [dense(indicator(base), instance.n) for base in bases(instance.matroid)]


def _within(instance: Instance, x: Vector, factor: mpq) -> bool:
    return all(sparse_dot(row.a, x) <= factor * row.max for row in instance.rows)
