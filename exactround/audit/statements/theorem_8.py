"""Theorem 8 and Corollary 1: a base with bounded degrees."""

from collections import Counter
from dataclasses import replace
from functools import partial
from itertools import combinations
from operator import truediv
from typing import NamedTuple

from gmpy2 import mpq

from ...arithmetic.vectors import ONE, ZERO, Vector, dot, indicator, sparse_dot
from ...matroids import Graphic, Partition, Uniform
from ...model.instance import Instance, Row
from ...problems.local import Local
from ...problems.relaxation import Refuted, Relaxed, solve_relaxation
from ...problems.rounding.flight import Flight
from ...problems.rounding.loop import Finish, Regrid
from ...problems.rounding.phase import Phase, PhaseEnd, lambda_phase
from ...problems.rounding.settings import Settings
from ...problems.system import linear_system
from ...walk import side_bound
from ...walk.constants import K0
from ..machinery.algebra import chain_of, holds_from, n
from ..machinery.checks import MOST_TRIALS, Check, Statement, Study, counterexamples, once, seeded
from ..machinery.definitions import base_points, integral, is_rounding_of, is_within, rise_in_cost
from ..machinery.findings import NO_CONSTANT, at_most, contrast, found, repair, shown
from ..machinery.levels import Levels, levels_check, promised
from ..machinery.model import Change, Evidence
from ..machinery.roundings import Phases, against_blind, schedule_check, with_and_without_rows
from ..machinery.scenes import HAIR, HALF, KINDS, Dice, fractions, rounded, untraced
from .matroid_polytope import MEMBERSHIP, MINORS
from .theorem_7 import MEASURING, phases_of, system_checks, terms_of
from .theorem_7_levels import MATROID_LEVELS


def room_for_the_cost() -> Evidence:
    start = holds_from(1 + n / 24, n / 16)
    return chain_of(
        start == 48,
        f"The cost takes one of the f/16 places, and 1 + f/24 ≤ f/16 from f = {start} on. As an equality it never "
        "rises.",
        illustration=True,
    )


def _degree_instance(dice: Dice, kind: str, m: int) -> tuple[Instance, Relaxed]:
    """One whose LP optimum is fractional, if 64 draws have one. A random base sets the bounds, so it is feasible.

    The costs differ by so little that no allowance for them could pass unseen.
    """
    n = 12
    for _ in range(64):
        matroid, sets = dice.matroid(kind, n), [dice.subset(n, 5) for _ in range(m)]
        planted = set(matroid.greedy(dice.order(n)))
        rows = [Row(a, max=mpq(max(1, len(planted.intersection(a))))) for a in sets]
        instance = Instance(n, rows, matroid, base=True, cost=[1 + HAIR * dice.below(40) for _ in range(n)])
        start = solve_relaxation(instance)
        if isinstance(start, Refuted):
            raise ArithmeticError("the LP of a feasible instance was refuted")
        if integral((relaxed := start).y) < n:
            break
    return instance, relaxed


class Found(NamedTuple):
    """`ratios` are the LP's cost over the true optimum, and the dearer result's over the LP's."""

    is_fractional: bool
    is_right: bool
    ratios: tuple[mpq, mpq]


def _find_a_base(seed: int) -> Found:
    """The LP is solved in one way for up to 8 rows, and in another for more."""
    instance, start = _degree_instance(Dice(seed), KINDS[1:][seed % MOST_TRIALS % 6], 8 + seed % MOST_TRIALS // 6)
    y, points, cost = start.y, base_points(instance), instance.cost or []
    negated = replace(instance, cost=[-entry for entry in cost], sense="max")
    system = linear_system(negated if seed % 4 == 3 else instance, y)
    fair, polished = Settings(seed, profile="fair"), Settings(seed, method="fast", polish=True, polish_work=1000)
    results = [rounded(system, settings) for settings in (Settings(seed), fair, polished)]
    priced = [(dual, row) for dual, row in zip(start.duals, instance.rows) if dual < 0]
    floor = min(dot(cost, z) + sum(dual * (row.max - sparse_dot(row.a, z)) for dual, row in priced) for z in points)
    optimum = min(dot(cost, z) for z in points if is_within(instance, z, ONE))
    ratios = dot(cost, y) / optimum, max(dot(cost, x) for x in results) / dot(cost, y)
    is_optimal = is_within(instance, y, ONE) and dot(cost, y) == floor
    return Found(integral(y) < instance.n, is_optimal and all(x in points for x in results), ratios)


def cheap_bases(runs: list[Found]) -> Evidence:
    fractional, right, ratios = zip(*runs)
    relaxed, results = map(max, zip(*ratios))
    return found(
        f"Of {len(runs)} instances with n = 12 on six kinds of matroid, {sum(fractional)} had a fractional LP optimum. "
        f"In {sum(right)} it met the bounds and the bound from its duals, and the practical and the fair profile "
        "rounded it to a base.",
        at_most("the LP's cost, over the optimum found by trying all bases", relaxed, 1),
        at_most("a result's cost, over the LP's", results, 1),
        holds=all(right),
    )


CHEAP_BASES = Check("exact", Study(_find_a_base, 18), cheap_bases)


def _from_inside(seed: int) -> tuple[Instance, Vector]:
    """One of each of 24 pairs, from y = ½. Six disjoint sets each take one element of eight pairs, and allow four."""
    dice, size = Dice(seed), 48
    sides = [[2 * pair + side for pair in dice.order(size // 2)] for side in (0, 1)]
    rows = [Row(indicator(order[i : i + 8]), max=mpq(4)) for order in sides for i in range(0, size // 2, 8)]
    matroid = Partition(size, [([i, i + 1], 1) for i in range(0, size, 2)])
    return Instance(size, rows, matroid, base=True, cost=[mpq(dice.below(9)) for _ in range(size)]), [HALF] * size


def _trees(seed: int) -> tuple[Instance, Vector]:
    """The spanning trees of K₉ with degrees of at most 2, from the middle of their polytope."""
    dice, edges = Dice(seed), list(combinations(range(9), 2))
    rows = [Row(indicator(e for e, edge in enumerate(edges) if v in edge), max=mpq(2)) for v in range(9)]
    cost = [mpq(1 + dice.below(40), 3) for _ in edges]
    return Instance(len(edges), rows, Graphic(edges), base=True, cost=cost), [mpq(2, 9)] * len(edges)


def _by_levels(seed: int) -> Levels:
    """The last instance has so few rows that all are held."""
    instance, y = (_from_inside, _trees, _from_inside)[index := seed % MOST_TRIALS](seed)
    return promised(
        linear_system(replace(instance, rows=instance.rows[:1]) if index == 2 else instance, y), Settings(seed)
    )


def cost_between_phases(wide: bool, seed: int) -> Evidence:
    """Only a rounding of several phases has regrids, and that takes many rows. The flight needs few."""
    (instance, y), points, dice = _from_inside(seed), Counter[str](), Dice(seed)
    instance = replace(instance, rows=[Row(dice.signed_row(instance.n)) for _ in range(2 if wide else 32)])
    system, rises = replace(linear_system(instance, y), wide=wide), [ZERO]
    for event in untraced(system, seed):
        if isinstance(event, Phase | Regrid | Flight):
            local = event.local
        if isinstance(event, PhaseEnd | Regrid | Flight):
            x = local.lift(event.z)
            rises.append(abs(rise_in_cost(instance, y, x)))
            points.update({type(event).__name__: 1, "outside": int(any(a + b != 1 for a, b in zip(x[::2], x[1::2])))})
    assert isinstance(event, Finish)
    return found(
        f"Under the practical profile, {'the flight, ' * wide}the walks ({points['PhaseEnd']}) and the regrids "
        f"({points['Regrid']}) led from y = ½ to the finish. {points['outside']} of them left the base polytope.",
        at_most("the change of the cost after one of them", max(rises), 0),
        at_most("the rise of the cost in all", rise_in_cost(instance, y, event.x), 0),
        holds=not points["outside"] and is_rounding_of(instance, y, event.x),
    )


COST_KEPT = [seeded(partial(cost_between_phases, wide)) for wide in (False, True)]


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
    levels = levels_check(_by_levels, 3, "bases with a cost, of a partition matroid with n = 48 and of the graph K₉")
    return [
        levels,
        *MATROID_LEVELS,
        MEASURING,
        MEMBERSHIP,
        MINORS,
        CHEAP_BASES,
        *COST_KEPT,
        Check("exact", Study(_excesses, 6), partial(_degrees, terms)),
        walls,
    ]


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
