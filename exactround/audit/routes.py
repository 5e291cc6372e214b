"""Corollary 2 and Theorem 10, on runs whose paths and loads are counted again."""

from collections import Counter
from functools import partial
from typing import NamedTuple

from gmpy2 import mpq

from ..arithmetic.enclosures import sqrt_below
from ..arithmetic.vectors import ZERO, Vector, ceil
from ..model.network import Edge, Network, Requirement
from ..problems.rounding.settings import Settings
from ..problems.routing.flow import Flow, path_counts, routing_system
from ..problems.routing.lp import solve_routing
from ..problems.routing.paths import Path
from .applications import ALARM, NO_CONSTANT, lg
from .checks import Finding, Study, shown
from .scenes import Dice, rounded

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
