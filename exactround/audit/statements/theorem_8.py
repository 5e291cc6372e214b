"""Theorem 8 and Corollary 1: a base with bounded degrees."""

from functools import partial
from operator import truediv

from gmpy2 import mpq

from ...arithmetic.vectors import ONE, ZERO, Vector, dot, indicator, sparse_dot
from ...matroids import Partition, Uniform
from ...model.instance import Instance, Row
from ...problems.local import Local
from ...problems.relaxation import Refuted, solve_relaxation
from ...problems.rounding.phase import lambda_phase
from ...problems.rounding.settings import Settings
from ...problems.system import linear_system
from ...walk import side_bound
from ...walk.constants import K0
from ..machinery.algebra import chain_of, holds_from, n
from ..machinery.checks import MOST_TRIALS, Check, Statement, Study, counterexamples, once
from ..machinery.definitions import base_points, integral, is_within
from ..machinery.findings import NO_CONSTANT, at_most, contrast, found, repair, shown
from ..machinery.model import Change, Evidence
from ..machinery.roundings import Phases, against_blind, schedule_check, with_and_without_rows
from ..machinery.scenes import HALF, KINDS, Dice, fractions, rounded
from .theorem_7 import phases_of, system_checks, terms_of


def room_for_the_cost() -> Evidence:
    start = holds_from(1 + n / 24, n / 16)
    return chain_of(
        start == 48,
        f"The cost takes one of the f/16 places, and 1 + f/24 ≤ f/16 from f = {start} on. As an equality it never "
        "rises.",
        illustration=True,
    )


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


def _find_a_base(seed: int) -> tuple[bool, bool, mpq]:
    """Whether the LP's optimum was fractional, whether the result is a base, and its cost over the optimum."""
    instance, y = _degree_instance(Dice(seed), KINDS[1:][seed % MOST_TRIALS % 6])
    x, points, cost = rounded(linear_system(instance, y), Settings(seed)), base_points(instance), instance.cost or []
    optimum = min(dot(cost, z) for z in points if is_within(instance, z, ONE))
    return integral(y) < instance.n, x in points, dot(cost, x) / optimum


def cheap_bases(runs: list[tuple[bool, bool, mpq]]) -> Evidence:
    fractional, are_bases, ratios = zip(*runs)
    return found(
        f"Of {len(runs)} instances with n = 12 on six kinds of matroid, {sum(fractional)} had a fractional LP optimum, "
        f"and {sum(are_bases)} gave a base.",
        at_most("its cost, over the optimum found by trying all bases", max(ratios), 1),
        holds=all(are_bases),
    )


CHEAP_BASES = Check("exact", Study(_find_a_base, 24), cheap_bases)


def _from_inside(seed: int) -> tuple[Instance, Vector]:
    """One of each of 24 pairs, from y = ½. Six disjoint sets each take one element of eight pairs, and allow four."""
    dice, size = Dice(seed), 48
    sides = [[2 * pair + side for pair in dice.order(size // 2)] for side in (0, 1)]
    rows = [Row(indicator(order[i : i + 8]), max=mpq(4)) for order in sides for i in range(0, size // 2, 8)]
    matroid = Partition(size, [([i, i + 1], 1) for i in range(0, size, 2)])
    return Instance(size, rows, matroid, base=True, cost=[mpq(dice.below(9)) for _ in range(size)]), [HALF] * size


def _excesses(seed: int) -> list[Vector]:
    """The worst excess of the result and of the blind rounding: over the least term, the second and the fourth."""
    instance, y = _from_inside(seed)
    pair, terms = with_and_without_rows(linear_system(instance, y), seed), terms_of(instance, y)
    excesses = [[max(ZERO, sparse_dot(row.a, x) - row.max) for row in instance.rows] for x in pair]
    units = zip(*((min(four), four[1], four[3]) for four, _ in terms.values()))
    return [[max(map(truediv, over, unit)) for over in excesses] for unit in units]


def _degrees(terms: dict[int, str], runs: list[list[Vector]]) -> Evidence:
    return found(
        f"{len(runs)} bases of a partition matroid with n = 48 and Δ = 1 were rounded from y = ½, where the degree "
        "bounds are tight. A row is measured by its excess.",
        *(measure for k, term in terms.items() for measure in against_blind([run[k] for run in runs], term)),
        caveat=NO_CONSTANT,
    )


def _binding_walls(seed: int) -> Phases:
    return phases_of(*_from_inside(seed), mpq(1, 8), seed)


def _checks(terms: dict[int, str]) -> list[Check]:
    walls = schedule_check(_binding_walls, 2, "in that matroid, with K₀ = 1/8")
    return [CHEAP_BASES, Check("exact", Study(_excesses, 12), partial(_degrees, terms)), walls]


def missing_degree_bound() -> Evidence:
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


def cost_as_a_side_constraint() -> Evidence:
    """The phase is not built. Two of its variables at ½ can trade places in a uniform matroid, and keep their class."""
    f, exponents = K0 + 2, (1, 2, 3)
    # The constants for N variables spare ‖a‖/N³, so N = fᵏ stands for c = 3k.
    rises = [side_bound({0: mpq(4 * size**3)}, [HALF], ZERO, size) for size in (f**k for k in exponents)]
    instance = Instance(2, [], Uniform(2, 1), base=True, cost=fractions("0 16"))
    q = lambda_phase(Local(instance, [HALF, HALF]), 2, [], Settings()).q
    return contrast(
        16,
        "the cost is a side constraint with λ = 0, whose error ‖d‖/nᶜ is small since the costs are polynomial in n. "
        f"But a phase has only f variables, and its error is ‖d‖/fᶜ. Take f = {f:,} > K₀ of them at ½, and any c. Once "
        f"n is 4fᶜ, one cost of n lets the cost rise by {shown(min(rises))} in that phase (tested for c = "
        f"{', '.join(str(3 * k) for k in exponents)}), where under 1 is needed.",
        min(rises) >= 1,
        "it would do to take γ and the cost's walls from the whole n, and ℓ from f. By its own choice the product "
        "makes the cost an equality of Q, so that no point of Q costs more than y.",
        fractions("499/1000 501/1000") not in q and q.dimension(q.face(q.y)) == 0,
    )


THEOREM_8 = Statement(
    "theorem-8",
    "Theorem 8: a base with bounded degrees",
    "One can find a base that costs no more than the cheapest base within the degree bounds, and whose degree in "
    "each set Sⱼ is at most Theorem 7's amount.",
    "basis problems.relaxation.solve_relaxation problems.rounding.completion.best_completion",
    [
        once("symbolic", room_for_the_cost),
        *_checks({0: "its least term"}),
        *counterexamples(missing_degree_bound, cost_as_a_side_constraint),
    ],
    [
        repair(
            15,
            "statement",
            "The amount bounds the excess over bⱼ, so we add “bⱼ +”. Its second term is as restated in Theorem 7.",
        ),
        repair(
            16,
            "proof",
            "The cost's error shrinks with a phase's f variables, and not with n. We hold the cost exactly.",
        ),
        Change("The proof also has Theorem 7's phases, with their repair 13."),
    ],
    on_instance=partial(system_checks, base=True),
    standing="restated",
)


COROLLARY_1 = Statement(
    "corollary-1",
    "Corollary 1: two bicriteria ratios",
    "Theorem 8 gives a base of at most the optimal cost, with degrees at most b + O(√(n·log(m/n))), or at most "
    "O(√Δ·log n).",
    "basis problems.theorem7.Terms",
    [*_checks({1: "√(n·lg(2 + m/n))", 2: "√Δ·lg n"}), *counterexamples(missing_degree_bound)],
    [repair(15, "statement", "We write log(2 + m/n) in the first bound, and add “b +” to the second.")],
    on_instance=partial(system_checks, base=True),
    standing="restated",
)
