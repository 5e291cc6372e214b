"""Theorem 8 and Corollary 1: a base with bounded degrees."""

from typing import NamedTuple

from gmpy2 import mpq

from ...arithmetic.vectors import ONE, ZERO, Vector, dot, indicator, sparse_dot
from ...matroids import Uniform
from ...model.instance import Instance, Row
from ...problems.local import Local
from ...problems.relaxation import Refuted, solve_relaxation
from ...problems.rounding.phase import lambda_phase
from ...problems.rounding.settings import Settings
from ...problems.system import linear_system
from ...walk import polytope, theorem_4_sides
from ..machinery.algebra import chain_of, holds_from, n
from ..machinery.checks import MOST_TRIALS, Check, Finding, Statement, Study, counterexamples, once
from ..machinery.definitions import base_points, change, four_terms, integral, is_within
from ..machinery.scenes import HALF, KINDS, Dice, fractions, listing, rounded
from ..machinery.words import ALARM, NO_CONSTANT, contrast, shown


def room_for_the_cost() -> Finding:
    start = holds_from(1 + n / 24, n / 16)
    return chain_of(
        start == 48,
        f"The cost takes one of the f/16 places, and 1 + f/24 ≤ f/16 from f = {start} on. As an equality it never "
        "rises.",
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
    x, points, cost = rounded(linear_system(instance, y), Settings(seed)), base_points(instance), instance.cost or []
    optimum = min(dot(cost, z) for z in points if is_within(instance, z, ONE))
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


def missing_degree_bound() -> Finding:
    n, a = 100, indicator(range(100))
    system = linear_system(Instance(n, [Row(a, max=mpq(n))], Uniform(n, n), base=True), [ONE] * n)
    x = rounded(system, Settings())
    return contrast(
        15,
        "the bound is on the degree itself, with no “bⱼ +”. If the only base is all n elements and S₁ holds them "
        f"all, the degree is n ({sparse_dot(a, x)} here), and √j is {system.bounds[0]} for every n.",
        sparse_dot(a, x) == n * system.bounds[0],
        f"the bound is on the excess over bⱼ, which is {system.deviations(x)[0]}.",
        system.deviations(x)[0] <= system.bounds[0],
    )


def cost_as_a_side_constraint() -> Finding:
    y, x, d, matroid = [HALF, HALF], fractions("3/8 5/8"), {1: mpq(16)}, Uniform(2, 1)
    instance = Instance(2, [], matroid, base=True, cost=fractions("0 16"))
    result = rounded(linear_system(instance, y), Settings())
    return contrast(
        16,
        "the cost is a side constraint with λ = 0, whose error is bounded with n where a phase has only f variables. "
        f"At f = 2, y = (½, ½) and d = (0, 16), Q holds {listing(x)}, which costs {change(d, y, x)} more than y.",
        x in polytope(y, theorem_4_sides(y, [d], [ZERO]), matroid) and change(d, y, x) >= 1,
        f"the cost is an equality of Q, which shuts that point out. The result {listing(result)} costs "
        f"{sparse_dot(d, result)}, and y costs {sparse_dot(d, y)}.",
        x not in lambda_phase(Local(instance, y), 2, [], Settings()).q and change(d, y, result) <= 0,
    )


THEOREM_8 = Statement(
    "theorem-8",
    "Theorem 8: a base with bounded degrees",
    "One can find a base that costs no more than the cheapest base within the degree bounds, and that exceeds "
    "each bound bⱼ by at most Theorem 7's amount.",
    "basis problems.relaxation.solve_relaxation problems.rounding.completion.best_completion",
    [
        once("symbolic", room_for_the_cost),
        Check("exact", BASES, theorem_8),
        *counterexamples(missing_degree_bound, cost_as_a_side_constraint),
    ],
    (15, 16),
)


COROLLARY_1 = Statement(
    "corollary-1",
    "Corollary 1: two bicriteria ratios",
    "Theorem 8's base has at most the optimal cost, with degrees at most b + O(√(n·log(2 + m/n))) and at most "
    "b + O(√Δ·log n).",
    "basis problems.theorem7.Terms",
    [Check("exact", BASES, corollary_1), *counterexamples(missing_degree_bound)],
    (15,),
)
