"""Corollary 2 and Theorem 10, on runs whose paths and loads are counted again."""

from collections import Counter
from dataclasses import replace
from functools import partial
from itertools import product

from gmpy2 import mpq

from ...arithmetic.enclosures import sqrt_below
from ...arithmetic.vectors import ONE, ZERO, Vector, indicator, sparse_dot
from ...lp import LinearProgram, Optimal, solve
from ...matroids import Laminar, tight_chain
from ...model.network import Edge, Network, Requirement
from ...problems.local import Local
from ...problems.rounding.settings import Settings
from ...problems.routing.flow import Flow, path_counts, routing_system
from ...problems.routing.paths import Path
from ...walk import Constraint
from ..machinery.cases import AuditCase
from ..machinery.checks import Check, Statement, Study, counterexamples, once
from ..machinery.definitions import is_near, lg
from ..machinery.findings import NO_CONSTANT, at_most, contrast, found, repair
from ..machinery.levels import Levels, levels_check, promised
from ..machinery.model import Evidence
from ..machinery.roundings import Phases, against_blind, by_phases, checks_on, schedule_check, with_and_without_rows
from ..machinery.scenes import HALF, Dice, listing
from .routing_paths import loads_of, on_a_line, route, routed, routings, serves
from .theorem_7_levels import MATROID_LEVELS


def _from_inside(laminar: bool, seed: int) -> tuple[Network, Flow]:
    """Two hops of three parallel arcs. Each of 24 pairs sends ½ along each of two routes, and every arc is full."""
    dice, pairs = Dice(seed), 24
    edges = [Edge(tail, head, mpq(8)) for tail, head in ("sv", "vt") for _ in range(3)]
    first, second = dice.order(pairs), dice.order(pairs)
    routes = [(i, ((first[i] + k) % 3, 3 + (second[i] + k) % 3)) for i in range(pairs) for k in (0, 1)]
    blocks = [frozenset(range(i, i + size)) for size in (2, 8) for i in range(0, pairs, size)]
    needs = [Requirement(block, len(block)) for block in blocks] if laminar else None
    flow = Flow([Path(i, arcs, ("s", "v", "t")) for i, arcs in routes], [HALF] * len(routes))
    return Network(True, edges, [("s", "t")] * pairs, 2, needs), flow


def _overloads(laminar: bool, seed: int) -> Vector:
    """Of the result and of the blind rounding, over √Δ·lg n, which is the smaller term."""
    network, flow = _from_inside(laminar, seed)
    worst = []
    for x in with_and_without_rows(routing_system(network, flow), seed):
        worst.append(max(ZERO, max(loads_of(flow, path_counts(flow, x)).values()) - 8) / min(_terms(network, mpq(8))))
    return worst


def overloads(worst: list[Vector]) -> Evidence:
    text = f"{len(worst)} flows with 48 paths at ½, which fill six arcs, were rounded. A row is an arc's overload."
    return found(text, *against_blind(worst, "√Δ·lg n"), caveat=NO_CONSTANT)


def _terms(network: Network, capacity: mpq) -> tuple[mpq, mpq]:
    """√Δ·lg n and √b·lg n + lg² n."""
    lg_n = lg(max(2, len({end for edge in network.edges for end in (edge.tail, edge.head)})))
    longest = max(network.max_lengths or [network.max_length or 1])
    return sqrt_below(longest) * lg_n, sqrt_below(capacity) * lg_n + lg_n**2


def two_terms() -> Evidence:
    """On a ring of 16 vertices. Which term is the lesser depends on both Δ and b."""
    edges = [Edge(v, (v + 1) % 16, mpq(b)) for v, b in enumerate([1, 2, 9, 100] * 4)]
    flow, errors, lesser = Flow([Path(0, (0,), (0, 1))], [ONE]), [], Counter[bool]()
    for length in (2, 30, 400):
        network = Network(True, edges, [(0, 1)], length)
        for edge, bound in zip(edges, routing_system(network, flow).bounds):
            by_length, by_capacity = _terms(network, edge.capacity)
            errors.append(abs(bound / min(by_length, by_capacity) - 1))
            lesser[by_length < by_capacity] += 1
    return found(
        f"The product's bound for an edge was set beside the formula, with Δ from 2 to 400 and b from 1 to 100. The "
        f"first term was the lesser in {lesser[True]} cases, and the second in {lesser[False]}.",
        at_most("its relative error", max(errors), mpq(1, 1000)),
    )


def _phases(network: Network, flow: Flow, seed: int) -> Phases:
    """An arc is in M₄ if its length term is the smaller, and else in M₃."""
    system, longest = routing_system(network, flow), max(len(path.edges) for path in flow.paths)
    by_length = _terms(network, ZERO)[0]

    def rule(local: Local, k0: mpq) -> list[tuple[str, mpq | None]]:
        rows = zip(local.rows, system.bounds)
        return [
            ("M₄", 256 * k0 * longest / len(a)) if a and is_near(bound, by_length) else ("M₃", None)
            for a, bound in rows
        ]

    return by_phases(system, rule, mpq(1, 128), 24, seed)


def _by_levels(laminar: bool, seed: int) -> Levels:
    network, flow = _from_inside(laminar, seed)
    seen = promised(system := routing_system(network, flow), Settings(seed))
    counts = path_counts(flow, seen.x)
    seen.expect(serves(network, flow, counts), "The result missed a requirement.")
    for e, load in loads_of(flow, counts).items():
        overload = max(ZERO, mpq(load - 8))
        seen.measures.append(at_most("an arc's overload, against its promise", overload, system.schedule.promises[e]))
    return seen


def _binding_walls(laminar: bool, seed: int) -> Phases:
    network, flow = _from_inside(laminar, seed)
    return _phases(replace(network, max_length=64) if seed % 2 else network, flow, seed)


def _checks(laminar: bool) -> list[Check]:
    return [
        Check("exact", Study(route, 3, (laminar,)), routings),
        levels_check(_by_levels, 1, "a flow with 48 paths at ½, where n and m count the paths and the arcs", laminar),
        *MATROID_LEVELS,
        once("exact", two_terms),
        once("exact", on_a_line),
        Check("exact", Study(_overloads, 8, (laminar,)), overloads),
        schedule_check(_binding_walls, 2, "on such flows, with K₀ = 1/128 and with Δ = 2 and 64", laminar),
    ]


def _phases_on(case: AuditCase, seed: int) -> Phases:
    assert case.network and case.flow
    return _phases(case.network, case.flow, seed)


def _on_instance(laminar: bool, case: AuditCase) -> list[Check]:
    if not case.network or (case.network.requirements is not None) != laminar:
        return []
    return checks_on(case, _phases_on, "on your network, with K₀ = 1/128")


def surplus_paths() -> Evidence:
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
        sum(flow.values) == sum(counts) == 1 and serves(network, flow, counts),
    )


def laminar_counting() -> Evidence:
    sets, y = [([0, 1], 1), ([2, 3], 1), ([0, 1, 2, 3], 2)], [HALF] * 4
    tight = sum(sparse_dot(indicator(members), y) == count for members, count in sets)
    chain = tight_chain(Laminar(4, sets), y)
    flow, counts = routed(Network(True, [Edge("s", "t")] * 2, [("s", "t")], 1, [Requirement(frozenset([0]), 5)]), 0)
    return contrast(
        18,
        f"at most |U|/2 laminar sets are said to be tight. At y = ½, {{0, 1}}, {{2, 3}} and their union make {tight} "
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
    [*_checks(laminar=False), *counterexamples(surplus_paths)],
    [repair(18, "proof", "The LP must give each pair exactly 1, on simple paths.")],
    on_instance=partial(_on_instance, False),
)


THEOREM_10 = Statement(
    "theorem-10",
    "Theorem 10: routing with laminar requirements",
    "If the sets of a laminar family of pairs each require a number of short paths, and that is feasible, one can "
    "find at least that many, with no more overload than in Corollary 2.",
    "route problems.routing.routing_system",
    [*_checks(laminar=True), *counterexamples(laminar_counting)],
    [
        repair(
            18,
            "proof",
            "Only the fractional part of a path's value is rounded, and only independent tight sets are counted.",
        )
    ],
    on_instance=partial(_on_instance, True),
)
