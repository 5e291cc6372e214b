"""Theorem 9: a base within several budgets."""

from itertools import product
from math import isqrt
from typing import NamedTuple

import sympy
from gmpy2 import mpq

from ...arithmetic.enclosures import exp_sum_is_below, ln_enclosure
from ...arithmetic.vectors import ONE, ZERO, Vector, dense, dot, indicator, sparse_dot
from ...errors import InputError
from ...lp import LinearProgram, Optimal, solve
from ...matroids import Free, Uniform, contains
from ...model.instance import Instance, Row
from ...problems.budget.screen import ElementScreen
from ...problems.budget.search import Search
from ...problems.budget.theorem9 import Theorem9, require_budgets
from ...problems.local import Local
from ...problems.rounding.settings import Settings
from ...walk import Constraint
from ...walk.constants import K0
from ..machinery.algebra import chain_of, is_identity
from ..machinery.cases import AuditCase
from ..machinery.checks import MOST_TRIALS, Check, Statement, Study, counterexamples, once
from ..machinery.definitions import base_points, integral, is_near, is_within
from ..machinery.findings import at_most, compared, contrast, found, repair
from ..machinery.levels import Levels, levels_check, promised
from ..machinery.model import Evidence
from ..machinery.roundings import Phases, schedule_check
from ..machinery.scenes import HAIR, HALF, KINDS, Dice, fractions, listing, rounded
from .matroid_polytope import MEMBERSHIP, MINORS
from .theorem_7_levels import MATROID_LEVELS
from .theorem_9_enumeration import ENUMERATION, two_phases

EPSILON = mpq(1, 10)


def counting() -> Evidence:
    k, f, epsilon, budget = sympy.symbols("k f epsilon budget", positive=True)
    heavy = epsilon * budget / sympy.sqrt(k)
    return chain_of(
        is_identity(k * budget / heavy, k * sympy.sqrt(k) / epsilon)
        and is_identity(k * sympy.exp(-sympy.log(32 * k / f)), f / 32)
        and is_identity(sympy.sqrt(16 * k) * heavy, 4 * epsilon * budget),
        "A base within the budgets has at most k·B/(εB/√k) = k^1.5/ε heavy elements. With λ² = K₀·ln(32k/f), the sum "
        "Σ exp(−λ²/K₀) is f/32. The loss is a constant times √(16k)·εB/√k = 4εB, for all k.",
        illustration=True,
    )


class Budgets(NamedTuple):
    is_feasible: bool
    found: bool
    is_right: bool
    overrun: mpq
    fractional: int


def _meet_budgets(seed: int) -> Budgets:
    """The budgets are a share of a random base's costs, so some instances are infeasible.

    Or they are the very costs of the base with the least total, with an ε so small that only that total will do.
    """
    dice, n = Dice(seed), 12
    matroid = dice.matroid(KINDS[1:][seed % MOST_TRIALS % 6], n)
    planted, share = matroid.greedy(dice.order(n)), mpq(7 + dice.below(4), 10)
    costs = [{e: mpq(1 + dice.below(30)) for e in range(n)} for _ in range(3)]
    epsilon = EPSILON
    if seed % MOST_TRIALS >= 24:
        planted, share = matroid.greedy(sorted(range(n), key=lambda e: sum(d[e] for d in costs))), ONE
        epsilon = HAIR
    instance = Instance(n, [Row(d, max=share * sum(d[e] for e in planted)) for d in costs], matroid, base=True)
    theorem, points = Theorem9(instance, epsilon), base_points(instance)
    fitting, tried = [z for z in points if is_within(instance, z, ONE)], _up_to_a_base(theorem)
    settings = Settings(seed, profile="fair" if seed // 6 % 2 else "practical")
    x = next(filter(theorem.accepts, (rounded(theorem.system(y), settings) for y in tried)), None)

    def shares(z: Vector) -> mpq:
        return sum(sparse_dot(row.a, z) / row.max for row in instance.rows)

    is_right = (
        all(is_within(instance, y, ONE) and contains(matroid, y, base=True) for y in tried)
        and not any(z[e] for e in ElementScreen(theorem).excluded for z in fitting)
        and [shares(y) for y in tried if y in points] == sorted(map(shares, fitting))[:1]
        and (x in points if x else not fitting)
    )
    overrun = max(ZERO, *(sparse_dot(row.a, x) / row.max - 1 for row in instance.rows)) / epsilon if x else ZERO
    return Budgets(bool(fitting), bool(x), is_right, overrun, max((n - integral(y) for y in tried), default=0))


def _up_to_a_base(theorem: Theorem9) -> list[Vector]:
    """The search's points if every rounding fails. It must then guess its way to the best base within the budgets."""
    tried = []
    for y in Search(theorem, lambda _: None).points():
        tried.append(y)
        if integral(y) == len(y):
            break
    return tried


BUDGETS = Study(_meet_budgets, 36)


def theorem_9(runs: list[Budgets]) -> Evidence:
    wrong = sum(not run.is_right for run in runs)
    return found(
        f"Of {len(runs)} instances with n = 12, k = 3 and ε ≤ {EPSILON}, trying all bases showed "
        f"{sum(run.is_feasible for run in runs)} to be feasible. The search gave a base for "
        f"{sum(run.found for run in runs)} and refuted the others. In {wrong} cases it missed the best feasible base, "
        "broke a constraint of the LP or gave no base.",
        at_most("the excess over a budget, in units of ε·B", max(run.overrun for run in runs), 1),
        at_most("the fractional variables at an LP's vertex, against 2k", max(run.fractional for run in runs), 6),
        holds=not wrong,
        caveat="The running time is not tested. The product guesses by branch and bound, and rounds by the practical "
        "or the fair profile. As a vertex has fewer than 16k fractional variables, these runs have no first phase.",
    )


def at_the_borders() -> Evidence:
    """With k a square, εB/√k is rational, and a cost can be exactly at it. Each budget binds in turn."""
    answers = []
    for k, epsilon, budget in product((1, 4, 9), fractions("1/10 2"), fractions("7 300")):
        borders = epsilon * budget / isqrt(k), (1 + epsilon) * budget
        binding = Row(dict(enumerate(border + more for border in borders for more in (0, HAIR))), max=budget)
        for j in range(k):
            rows = [binding if i == j else Row({}, max=ONE) for i in range(k)]
            theorem = Theorem9(Instance(4, rows, Uniform(4, 1), base=True), epsilon)
            accepted = [theorem.accepts(dense({e: ONE}, 4)) for e in (2, 3)]
            guess = Search(theorem, lambda _: None)._next_guess({0: HALF, 1: mpq(1, 100)})
            answers += [
                ("an element is heavy above εB/√k", [theorem.is_heavy(0), theorem.is_heavy(1)] == [False, True]),
                ("heavy elements are guessed first", guess == 1),
                ("a base is refused above (1 + ε)·B", accepted == [True, False]),
                ("the excess that is allowed", theorem.bounds()[j] == epsilon * budget),
            ]
        for f, square in ((16 * k + 1, ZERO), (16 * k, ln_enclosure(mpq(2))[1]), (k, ln_enclosure(mpq(32))[1])):
            lambdas = theorem.lambdas(Local(Instance(f, [], Free(f)), [HALF] * f), ONE)
            is_right = len(lambdas) == k and all(lam is not None and is_near(lam * lam, square) for lam in lambdas)
            answers.append(("the second phase and its λ begin at f = 16k", is_right))
    return compared("For several k, ε and B, the product was asked about each border and just beyond it.", answers)


def _phases(case: AuditCase, seed: int) -> Phases:
    return two_phases(Theorem9(case.instance, EPSILON).system(case.y), seed)


def _from_inside(seed: int) -> Phases:
    """With 16k variables at ½, the second phase has room to reach its walls."""
    dice, n = Dice(seed), 32
    costs = [{e: mpq(1 + dice.below(30)) for e in range(n)} for _ in range(2)]
    instance = Instance(n, [Row(d, max=sum(d.values()) / 2) for d in costs], Uniform(n, n // 2), base=True)
    return two_phases(Theorem9(instance, EPSILON).system([HALF] * n), seed)


def _by_levels(case: AuditCase, seed: int) -> Levels:
    return promised(Theorem9(case.instance, EPSILON).system(case.y), Settings(seed))


def _on_instance(case: AuditCase) -> list[Check]:
    try:
        require_budgets(case.instance)
    except InputError:
        return []
    checks = [
        schedule_check(_phases, 2, "from your y, with K₀ = 1/4", case),
        levels_check(_by_levels, 2, "your y", case),
    ]
    return checks if case.instance.base else []


def heavy_elements_kept() -> Evidence:
    costs, vertex = [fractions("20 0 1"), fractions("0 20 1")], fractions("1/2 1/2 0")
    rows = [Row({e: c for e, c in enumerate(d) if c}, max=mpq(10)) for d in costs]
    matroid = Uniform(3, 1)
    theorem = Theorem9(Instance(3, rows, matroid, base=True), HALF)
    lp = [Constraint(row.a, None, row.max) for row in rows] + [Constraint(indicator(range(3)), ONE, ONE)]
    optimum = solve(LinearProgram(fractions("0 0 1"), lp, [ZERO] * 3, [ONE] * 3))
    worst = min(max(dot(d, x) for d in costs) for x in (fractions("1 0 0"), fractions("0 1 0")))
    tried = (rounded(theorem.system(y), Settings()) for y in Search(theorem, lambda _: None).points())
    x = next(filter(theorem.accepts, tried), vertex)
    return contrast(
        17,
        "heavy elements that were not guessed stay in the LP. Choose one of three elements with the costs (20, 0), "
        "(0, 20) and (1, 1), with budgets of 10 and ε = ½. The right guess is empty, the LP has the vertex "
        f"{listing(vertex)}, and both its roundings cost {worst}. And the printed LP is over all independent sets, so "
        "x = 0 solves it.",
        isinstance(optimum, Optimal)
        and optimum.x == vertex
        and worst > 15
        and not theorem.is_heavy(2)
        and contains(matroid, [ZERO] * 3),
        f"a guess that an element is out deletes it, the LP is over the base polytope, and each base is tested. The "
        f"result is {listing(x)}.",
        x == fractions("0 0 1"),
    )


def budget_schedule() -> Evidence:
    k, sizes = 2, (4, 31, 32, 33, 64)
    instance = Instance(64, [Row(indicator(range(64)), max=mpq(64))] * k, Free(64))

    def fits(f: int) -> bool:
        lambdas = Theorem9(instance, ONE).lambdas(Local(instance, [HALF] * f + [ZERO] * (64 - f)), mpq(K0))
        return exp_sum_is_below([-lam * lam / K0 for lam in lambdas if lam is not None], mpq(f, 16))

    return contrast(
        17,
        f"λ = 0 is used while f < 16k. At k = {k} and f = 4 the sum Σ exp(−λ²/K₀) is then {k}, above f/16. With "
        f"λ² = K₀·ln(16k/f) it is {k * mpq(4, 16 * k)}, which equals f/16 and is not below it.",
        not exp_sum_is_below([ZERO] * k, mpq(4, 16)) and k * mpq(4, 16 * k) >= mpq(4, 16),
        f"λ = 0 while f > 16k, and then λ² = K₀·ln(32k/f). The sum is below f/16 at f = {', '.join(map(str, sizes))}.",
        all(map(fits, sizes)),
    )


THEOREM_9 = Statement(
    "theorem-9",
    "Theorem 9: a base within several budgets",
    "If some base meets k budgets, one within 1 + ε of each can be found in time n^O(k^1.5/ε).",
    "budget problems.budget.Theorem9 problems.budget.search.Search",
    [
        once("symbolic", counting),
        once("exact", at_the_borders),
        *ENUMERATION,
        *MATROID_LEVELS,
        schedule_check(_from_inside, 2, "from y = ½ with n = 16k, and K₀ = 1/4"),
        MEMBERSHIP,
        MINORS,
        Check("exact", BUDGETS, theorem_9),
        *counterexamples(heavy_elements_kept, budget_schedule),
    ],
    [
        repair(
            17,
            "proof",
            "Heavy elements that are not guessed must be deleted, the LP must be over the base polytope, and the "
            "two phases need other limits.",
        )
    ],
    on_instance=_on_instance,
)
