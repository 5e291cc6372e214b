"""Departures 13 to 18: Section 3."""

from itertools import combinations, product

from gmpy2 import mpq

from ...arithmetic.enclosures import exp_sum_is_below, ln_enclosure
from ...arithmetic.vectors import ONE, ZERO, dot, indicator, sparse_dot
from ...lp import Constraint, LinearProgram, Optimal, solve
from ...matroids import Free, Laminar, Uniform, contains, tight_chain
from ...model.instance import Instance, Row
from ...model.network import Edge, Network, Requirement
from ...problems.budget.search import Search
from ...problems.budget.theorem9 import Theorem9
from ...problems.local import Local
from ...problems.rounding.phase import lambda_phase
from ...problems.rounding.settings import Settings
from ...problems.system import linear_system
from ...walk import End, polytope, theorem_4_sides
from ...walk.constants import ALPHA, K0
from ..checks import Finding, shown
from ..definitions import change, integral, within_theorem_4
from ..routes import is_short_path, routed
from ..scenes import HALF, fractions, listing, rounded
from .contrast import contrast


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


def heavy_elements_kept() -> Finding:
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


def budget_schedule() -> Finding:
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


def surplus_paths() -> Finding:
    """Two parallel arcs from s to t, and a cycle through s."""
    arcs = [("s", "t"), ("s", "t"), ("s", "u"), ("u", "s")]
    network = Network(True, [Edge(tail, head, ONE) for tail, head in arcs], [("s", "t")], 3)
    lp = LinearProgram([-ONE, -ONE], [Constraint(indicator([0, 1]), ONE, None)], [ZERO] * 2, [ONE] * 2)
    vertex = solve(lp)
    total = sum(vertex.x) if isinstance(vertex, Optimal) else ZERO
    walks = [route for route in product(arcs, repeat=3) if _joins(route, "s", "t")]
    flow, counts = routed(network, 0)
    return contrast(
        18,
        f"the path LP asks for at least 1 for each pair. On two parallel arcs it has a vertex with the sum {total}, "
        "which is not in the base polytope. And the time-expanded network has the route s, u, s, t, which is no path.",
        total > 1 and (arcs[2], arcs[3], arcs[0]) in walks,
        f"the LP has simple paths only, with the sum {sum(flow.values)}, and the result uses {sum(counts)}.",
        sum(flow.values) == sum(counts) == 1 and all(is_short_path(network, path) for path in flow.paths),
    )


def laminar_counting() -> Finding:
    sets, y = [([0, 1], 1), ([2, 3], 1), ([0, 1, 2, 3], 2)], [HALF] * 4
    tight = sum(sparse_dot(indicator(members), y) == count for members, count in sets)
    chain = tight_chain(Laminar(4, sets), y)
    flow, counts = routed(Network(True, [Edge("s", "t")] * 2, [("s", "t")], 1, [Requirement(frozenset([0]), 5)]), 0)
    return contrast(
        18,
        f"at most |U|/2 laminar sets are said to be tight. At y = ½, {{1, 2}}, {{3, 4}} and their union make {tight} "
        f"on four elements. And five paths over two parallel arcs give the values {listing(flow.values)}, outside the "
        "cube.",
        tight > 2 and max(flow.values) > 1,
        f"{len(chain)} independent sets are tight. Only fractional parts are rounded, in a laminar matroid, which "
        f"gives the counts {listing(counts)}.",
        len(chain) <= 2 and sorted(counts) == [2, 3],
    )


def _joins(route: tuple[tuple[str, str], ...], source: str, sink: str) -> bool:
    return [source, *(head for _, head in route)] == [*(tail for tail, _ in route), sink]
