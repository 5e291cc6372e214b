"""Corollary 2 and Theorem 10, on runs whose paths and loads are counted again."""

from collections import Counter
from functools import partial
from itertools import product
from typing import NamedTuple

from gmpy2 import mpq

from ...arithmetic.enclosures import sqrt_below
from ...arithmetic.vectors import ONE, ZERO, Vector, ceil, indicator, sparse_dot
from ...lp import LinearProgram, Optimal, solve
from ...matroids import Laminar, tight_chain
from ...model.network import Edge, Network, Requirement
from ...problems.rounding.settings import Settings
from ...problems.routing.flow import Flow, path_counts, routing_system
from ...problems.routing.lp import solve_routing
from ...problems.routing.paths import Path
from ...walk import Constraint
from ..machinery.checks import Check, Finding, Statement, Study, counterexamples
from ..machinery.definitions import lg
from ..machinery.scenes import HALF, Dice, listing, rounded
from ..machinery.words import ALARM, NO_CONSTANT, contrast, shown

VERTICES, PAIRS, LENGTH = 10, 16, 4


class Routing(NamedTuple):
    fractional_paths: int
    is_valid: bool
    constant: mpq


def routed(network: Network, seed: int) -> tuple[Flow, Vector]:
    """The product's fractional routing of a feasible network, and how often it then uses each of those paths."""
    flow = solve_routing(network)
    if not isinstance(flow, Flow):
        raise ArithmeticError("the LP of a feasible network was refuted")
    return flow, path_counts(flow, rounded(routing_system(network, flow), Settings(seed, method="fast")))


def is_short_path(network: Network, path: Path) -> bool:
    """Whether it is a simple path of its pair within the length bound, in a directed network."""
    arcs = [(network.edges[e].tail, network.edges[e].head) for e in path.edges]
    return (
        arcs == list(zip(path.nodes, path.nodes[1:]))
        and (path.nodes[0], path.nodes[-1]) == network.pairs[path.pair]
        and len(set(path.nodes)) == len(path.nodes) <= (network.max_length or 0) + 1
    )


def _route(laminar: bool, seed: int) -> Routing:
    """On a ring whose arcs go 1 and 3 forward and 1 and 2 back, every pair has a short path."""
    dice = Dice(seed)
    edges = [Edge(v, (v + jump) % VERTICES) for v in range(VERTICES) for jump in (1, 3, -1, -2)]
    pairs = [(order[0], order[1]) for order in (dice.order(VERTICES) for _ in range(PAIRS))]
    needs = [Requirement(frozenset([i]), 1) for i in range(PAIRS)]
    if laminar:
        blocks = [frozenset(range(i, i + size)) for size in (2, 4, 16) for i in range(0, PAIRS, size)]
        needs = [Requirement(block, 2 * len(block) - dice.below(4)) for block in blocks]
    network = Network(True, edges, pairs, LENGTH, needs if laminar else None)
    flow, counts = routed(network, seed)
    used = [path for path, count in zip(flow.paths, counts) for _ in range(int(count))]
    served = [sum(path.pair in need.pairs for path in used) for need in needs]
    is_valid = all(is_short_path(network, path) for path in used) and all(
        count >= need.min if laminar else count == 1 for count, need in zip(served, needs)
    )
    b, lg_n = ceil(flow.congestion), lg(VERTICES)
    overload = max(ZERO, max(Counter(e for path in used for e in path.edges).values()) - b)
    bound = min(sqrt_below(LENGTH) * lg_n, sqrt_below(b) * lg_n + lg_n**2)
    return Routing(sum(value.denominator > 1 for value in flow.values), is_valid, overload / bound)


SINGLE = Study(partial(_route, False), 6)
LAMINAR = Study(partial(_route, True), 6)


def routings(runs: list[Routing]) -> Finding:
    valid, constant = sum(run.is_valid for run in runs), max(run.constant for run in runs)
    return Finding(
        valid == len(runs) and constant <= ALARM,
        f"Of {len(runs)} networks with {VERTICES} vertices, {PAIRS} pairs and Δ = {LENGTH}, whose LPs had "
        f"{sum(run.fractional_paths for run in runs)} fractional paths in all, {valid} were routed on simple short "
        "paths that met every requirement. With the least fractional congestion, rounded up, as the capacity, the "
        f"overload was at most {shown(constant)} times the bound.",
        f"{NO_CONSTANT} At this size the bound is loose.",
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


COROLLARY_2 = Statement(
    "corollary-2",
    "Corollary 2: routing on short paths",
    "If the pairs can be joined by paths of at most Δ edges within the capacities, one can find such paths that "
    "overload an edge of capacity b by at most a constant times the lesser of √Δ·log n and √b·log n + log² n.",
    "route problems.routing.lp.solve_routing problems.routing.corollary_2_terms",
    [Check("exact", SINGLE, routings), *counterexamples(surplus_paths)],
    (18,),
)


THEOREM_10 = Statement(
    "theorem-10",
    "Theorem 10: routing with laminar requirements",
    "If the sets of a laminar family of pairs each require a number of short paths, the requirements can be met "
    "exactly, with no more overload than in Corollary 2.",
    "route problems.routing.routing_system",
    [Check("exact", LAMINAR, routings), *counterexamples(laminar_counting)],
    (18,),
)
