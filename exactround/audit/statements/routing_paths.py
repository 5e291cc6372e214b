"""The routing LP against one over all short paths, as networkx lists them, on networks where each constraint binds."""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

import networkx as nx
from gmpy2 import mpq

from ...arithmetic.vectors import ONE, ZERO, Vector, ceil, indicator
from ...lp import Constraint, LinearProgram, Optimal, solve
from ...model.network import Edge, Network, Requirement
from ...problems.judging import PathJudge
from ...problems.rounding.settings import Settings
from ...problems.routing.flow import Flow, path_counts, routing_system
from ...problems.routing.lp import solve_routing
from ..machinery.checks import MOST_TRIALS
from ..machinery.findings import compared, found
from ..machinery.model import Evidence
from ..machinery.scenes import HAIR, Dice, rounded

LENGTH = 3


def short_paths(network: Network, length: int) -> set[tuple[int, tuple[int, ...]]]:
    """Each simple path of at most `length` edges, as its pair and its edges."""
    graph = nx.MultiDiGraph() if network.directed else nx.MultiGraph()
    graph.add_edges_from((edge.tail, edge.head, e, {}) for e, edge in enumerate(network.edges))
    return {
        (i, tuple(e for _, _, e in path))
        for i, pair in enumerate(network.pairs)
        for path in nx.all_simple_edge_paths(graph, *pair, cutoff=length)
    }


def _needs(network: Network) -> list[Requirement]:
    return list(network.requirements or (Requirement(frozenset([i]), 1) for i in range(len(network.pairs))))


def least_congestion(network: Network, length: int) -> mpq | None:
    """By the paper's LP with all capacities equal, or None if a requirement has no short path."""
    paths = sorted(short_paths(network, length))
    serving = ((indicator(p for p, (i, _) in enumerate(paths) if i in need.pairs), need) for need in _needs(network))
    rows = [Constraint(a, mpq(need.min), None) for a, need in serving]
    for e in range(len(network.edges)):
        through = indicator(p for p, (_, edges) in enumerate(paths) if e in edges)
        rows.append(Constraint(through | {len(paths): -ONE}, None, ZERO))
    size = len(paths) + 1
    answer = solve(LinearProgram([ZERO] * len(paths) + [ONE], rows, [ZERO] * size, [None] * size))
    return answer.value if isinstance(answer, Optimal) else None


def loads_of(flow: Flow, amounts: Vector) -> Counter[int]:
    loads = Counter[int]()
    for path, amount in zip(flow.paths, amounts):
        loads.update(dict.fromkeys(path.edges, amount))
    return loads


def serves(network: Network, flow: Flow, amounts: Vector) -> bool:
    """Whether these amounts of the flow's paths are on short paths, and give each pair one or meet each requirement."""
    short = short_paths(network, network.max_length or 0)
    totals = (
        (sum(v for path, v in zip(flow.paths, amounts) if path.pair in need.pairs), need) for need in _needs(network)
    )
    return (
        all((path.pair, path.edges) in short for path in flow.paths)
        and min(amounts) >= 0
        and all(total >= need.min if network.requirements else total == 1 for total, need in totals)
    )


def routed(network: Network, seed: int) -> tuple[Flow, Vector]:
    """The product's fractional routing of a feasible network, and how often it then uses each of those paths."""
    flow = solve_routing(network)
    if not isinstance(flow, Flow):
        raise ArithmeticError("the LP of a feasible network was refuted")
    return flow, path_counts(flow, rounded(routing_system(network, flow), Settings(seed, method="fast")))


def _network(laminar: bool, seed: int) -> Network:
    """Seven pairs share routes of 1 to Δ + 1 edges from 0 to 1, and an arc that points back. Five more are random."""
    dice, edges, vertices = Dice(seed), [Edge(1, 0)], 2
    for length in range(1, LENGTH + 2):
        route, vertices = [0, *range(vertices, vertices + length - 1), 1], vertices + length - 1
        edges += map(Edge, route, route[1:])
    pairs = [(0, 1)] * 7 + [(edge.tail, edge.head) for edge in (edges[e] for e in dice.order(len(edges))[:5])]
    blocks = [range(1), range(1, 4), range(4, 7), range(7), range(7, 9), range(9, 12), range(7, 12)]
    needs = [Requirement(frozenset(block), 2 * len(block) - dice.below(2)) for block in blocks]
    return Network(seed % MOST_TRIALS % 3 > 0, edges, pairs, LENGTH, needs if laminar else None)


class Routing(NamedTuple):
    """`binds` says that the least congestion is higher with one edge fewer on a path, and lower with one more."""

    binds: bool
    fractional: int
    faults: list[str]


def route(laminar: bool, seed: int) -> Routing:
    """With no capacities, with the least that are feasible, and with ones that are just too small."""
    network = _network(laminar, seed)
    shorter, least, longer = (least_congestion(network, LENGTH + more) for more in (-1, 0, 1))
    assert least is not None and longer is not None

    def with_capacity(capacity: mpq) -> Network:
        return replace(network, edges=[replace(edge, capacity=capacity) for edge in network.edges])

    faults, fractional = [], 0
    for each in (network, with_capacity(least)):
        if not isinstance(flow := solve_routing(each), Flow):
            return Routing(False, 0, ["A feasible network was refuted."])
        if not serves(each, flow, flow.values) or max(loads_of(flow, flow.values).values()) != least:
            return Routing(False, 0, ["The LP's answer is not that of the LP over all short paths."])
        system, fractional = routing_system(each, flow), fractional + sum(value % 1 > 0 for value in flow.values)
        for profile in ("practical", "fair"):
            counts = path_counts(flow, x := rounded(system, Settings(seed, profile=profile)))
            if not serves(each, flow, counts) or any(count % 1 for count in counts):
                faults.append("A result missed a requirement.")
            loads, capacity = loads_of(flow, counts), ceil(least) if each is network else least
            if system.deviations(x) != [max(0, loads[e] - capacity) for e in range(len(each.edges))]:
                faults.append("The rows did not measure the overloads.")
    if isinstance(solve_routing(with_capacity(least - mpq(1, 100))), Flow):
        faults.append("An infeasible network was routed.")
    return Routing((shorter is None or shorter > least) and least > longer, fractional, faults)


def on_a_line() -> Evidence:
    """Both pairs need the whole line of Δ edges, whose capacities differ. Each constraint is tight."""
    nodes, needs = list(range(LENGTH + 1)), [Requirement(frozenset([0]), 1), Requirement(frozenset([0, 1]), 3)]
    edges = [Edge(v, v + 1, capacity) for v, capacity in zip(nodes, [mpq(9), mpq(3), None])]
    line = Network(True, edges, [(0, LENGTH)] * 2, LENGTH, needs)
    too_tight = {
        "the length bound": replace(line, max_length=LENGTH - 1),
        "a pair's own length bound": replace(line, max_length=None, max_lengths=[LENGTH - 1, LENGTH]),
        "a capacity": replace(line, edges=[edges[0], Edge(1, 2, 3 - HAIR), edges[2]]),
        "a requirement": replace(line, requirements=[needs[0], Requirement(needs[1].pairs, 4)]),
        "an arc's direction": replace(line, pairs=[(LENGTH, 0)] * 2),
    }

    def faults(network: Network, times: int) -> list[str]:
        (judge := PathJudge(network, ZERO)).add(0, nodes, mpq(times), None)
        return list(judge.faults())

    verdicts = faults(line, 3), faults(line, 2), faults(too_tight["the length bound"], 3)
    return compared(
        "A network that is just feasible was made just infeasible, by one constraint at a time.",
        [
            ("the feasible network", isinstance(solve_routing(line), Flow)),
            *((name, not isinstance(solve_routing(network), Flow)) for name, network in too_tight.items()),
            ("the faults of given paths", verdicts == ([], ["requirement"], ["path"])),
        ],
    )


def routings(runs: list[Routing]) -> Evidence:
    faults = [fault for run in runs for fault in run.faults]
    text = (
        f"{len(runs)} networks with 12 pairs and Δ = {LENGTH} were set beside the LP over all their short paths. In "
        f"{sum(run.binds for run in runs)}, both Δ − 1 and Δ + 1 would change the least congestion. The product's "
        f"flows had {sum(run.fractional for run in runs)} fractional paths."
    )
    outcome = "It found that congestion, refuted anything less, and met every requirement on simple short paths."
    return found(f"{text} {faults[0] if faults else outcome}", holds=not faults)
