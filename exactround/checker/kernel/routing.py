"""Networks: short paths, prices, the system that the paths define, and the loads of a routing."""

from collections import defaultdict
from fractions import Fraction
from itertools import pairwise
from math import ceil

from .exact import ONE, ZERO, Vector
from .goals import Goals, corollary_2_bounds
from .limits import stay_within
from .matroids import Explicit, is_laminar
from .reader import has_key, indexing, sized
from .rounding import check_rounding
from .rules import require, require_at_most, require_equal
from .run import Run
from .shapes import Record
from .system import System
from .work import product_cost, spend

Label = str | int


class Network:
    """A well-formed network. `arcs[u]` holds (v, edge) for each way to leave u; None is an unlimited capacity."""

    def __init__(self, instance: Record) -> None:
        edges, self.pairs = instance["edges"], instance["pairs"]
        stay_within("variables", len(edges), "the number of edges")
        stay_within("rows", len(self.pairs), "the number of pairs")
        if "max_lengths" in instance:
            self.max_lengths: list[int] = sized(instance["max_lengths"], len(self.pairs), "max_lengths")
            require(len(set(self.max_lengths)) > 1, "network.lengths", "max_lengths needs two different values")
            self.max_length = max(self.max_lengths, default=0)
        else:
            self.max_length, self.max_lengths = instance["max_length"], [instance["max_length"]] * len(self.pairs)
        self.capacities: list[Fraction | None] = [edge.get("capacity") for edge in edges]
        self.automatic = all(capacity is None for capacity in self.capacities)
        self.arcs: dict[Label, list[tuple[Label, int]]] = defaultdict(list)
        for k, edge in enumerate(edges):
            self.arcs[edge["from"]].append((edge["to"], k))
            if not instance["directed"]:
                self.arcs[edge["to"]].append((edge["from"], k))
        ends = [[edge["from"], edge["to"]] for edge in edges]
        self.vertices = len({vertex for pair in ends + self.pairs for vertex in pair})
        listed = instance.get("requirements", [{"pairs": [p], "min": 1} for p in range(len(self.pairs))])
        self.sets = [indexing(item["pairs"], len(self.pairs), "a requirement") for item in listed]
        self.needs: list[int] = [item["min"] for item in listed]
        require(is_laminar(self.sets), "network.laminar", "the requirements are not laminar")

    def is_short(self, path: Record) -> bool:
        """Whether the nodes are those of a short path of the pair, along the edges if any are named."""
        [pair], nodes, edges = indexing([path["pair"]], len(self.pairs), "a path"), path["nodes"], path["edges"]
        simple = len(set(nodes)) == len(nodes) <= self.max_lengths[pair] + 1
        if not simple or nodes[:1] + nodes[-1:] != self.pairs[pair]:
            return False
        spend(sum(len(self.arcs[u]) for u in nodes[:-1]) // 2)
        if edges is None:
            return all(any(head == v for head, _ in self.arcs[u]) for u, v in pairwise(nodes))
        return len(edges) == len(nodes) - 1 and all((v, k) in self.arcs[u] for (u, v), k in zip(pairwise(nodes), edges))

    def distances(self, source: Label, max_length: int, weights: list[int]) -> dict[Label, int]:
        """The least weight of a short path to each vertex that has one (Bellman–Ford; no weight is negative)."""
        best, changed = {source: 0}, {source: 0}
        for _ in range(min(max_length, self.vertices)):
            last, changed = changed, {}
            for u, distance in last.items():
                spend((2 + len(self.arcs[u])) * (2 + distance.bit_length() // 256))
                for v, k in self.arcs[u]:
                    if v not in best or distance + weights[k] < best[v]:
                        best[v] = changed[v] = distance + weights[k]
            if not changed:
                break
        return best

    def through(self, paths: list[Record]) -> list[list[int]]:
        """For each edge, the paths that use it."""
        users: list[list[int]] = [[] for _ in self.capacities]
        for i, path in enumerate(paths):
            for k in path["edges"]:
                users[k].append(i)
        return users

    def serving(self, paths: list[Record]) -> list[list[int]]:
        """For each requirement, the paths of its pairs."""
        of_pair = defaultdict(list)
        for i, path in enumerate(paths):
            of_pair[path["pair"]].append(i)
        spend(sum(len(of_pair[pair]) for members in self.sets for pair in members) * 4)
        return [[i for pair in members for i in of_pair[pair]] for members in self.sets]

    def finite_capacities(self, unlimited: Fraction) -> list[Fraction]:
        return [unlimited if capacity is None else capacity for capacity in self.capacities]

    def bounds(self, unlimited: Fraction) -> list[Fraction]:
        return corollary_2_bounds(self.max_length, self.vertices, self.finite_capacities(unlimited))


def sums(groups: list[list[int]], values: list[Fraction]) -> list[Fraction]:
    vector = Vector.of(values)
    spend(len(groups) * product_cost(vector.bottom.bit_length(), vector.bottom.bit_length()))
    return [Fraction(sum(vector.tops[i] for i in group), vector.bottom) for group in groups]


def _check_prices(network: Network, prices: Record) -> tuple[Fraction, list[int]]:
    """Σ u·min, which every routing's w-weight reaches, and the pairs with no short path."""
    w = Vector.of(sized(prices["edges"], len(network.capacities), "the prices of edges"))
    u = sized(prices["requirements"], len(network.sets), "the prices of requirements")
    require(min([0, *w.tops, *u]) >= 0, "prices.sign", "a price is negative")
    earned = [ZERO] * len(network.pairs)
    for price, members in zip(u, network.sets):
        for pair in members:
            earned[pair] += price
    by_source, unreachable = defaultdict(list), []
    for pair, (source, sink) in enumerate(network.pairs):
        by_source[source, network.max_lengths[pair]].append((pair, sink))
    for (source, max_length), sinks in by_source.items():
        distances = network.distances(source, max_length, w.tops)
        for pair, sink in sinks:
            if sink in distances:
                least = Fraction(distances[sink], w.bottom)
                require_at_most(earned[pair], least, "prices.paths", f"the price of pair {pair}")
            else:
                unreachable.append(pair)
    return sum((price * need for price, need in zip(u, network.needs)), ZERO), sorted(unreachable)


def check_no_routing(run: Run, network: Network) -> None:
    """No routing, even a fractional one, meets the requirements within the capacities."""
    record = run.records.take("prices")
    needed, unreachable = _check_prices(network, record)
    priced = [(price, capacity) for price, capacity in zip(record["edges"], network.capacities) if price]
    require(all(capacity is not None for _, capacity in priced), "prices.unlimited", "an unlimited edge has a price")
    offered = sum(price * (capacity or 0) for price, capacity in priced)
    require(needed > offered, "prices.gap", "the requirements are worth {}, and the capacities {}", needed, offered)
    run.result |= {"status": "infeasible", "unreachable": unreachable}
    run.proof = {kind: {k for k, price in enumerate(record[kind]) if price} for kind in ("edges", "requirements")}


def check_paths(run: Run, network: Network) -> list[Record]:
    """A fractional routing within the capacities. An automatic network gets them here, from its least congestion."""
    record = run.records.take("paths")
    paths, values = record["paths"], [path["value"] for path in record["paths"]]
    for i, path in enumerate(paths):
        indexing(path["edges"], len(network.capacities), "a path")
        require(network.is_short(path), "paths.short", "path {} is not a short path of its pair", i)
        require(path["value"] > 0, "paths.positive", "path {} has the value {}", i, path["value"])
    distinct = {(path["pair"], *path["edges"]) for path in paths}
    require(len(distinct) == len(paths), "paths.distinct", "a path is repeated")
    serving, needed = network.serving(paths), set()
    for r, (members, total, need) in enumerate(zip(serving, sums(serving, values), network.needs)):
        require(total >= need, "paths.requirements", "requirement {} gets {}, and needs {}", r, total, need)
        needed.update(members if total == need else [])
    require(len(needed) == len(paths), "paths.needed", "a path lies in no requirement that is met with equality")
    loads = sums(network.through(paths), values)
    for k, (load, capacity) in enumerate(zip(loads, network.capacities)):
        if capacity is not None:
            require_at_most(load, capacity, "paths.capacity", f"the load of edge {k}")
    has_key(record, "prices", network.automatic)
    if has_key(record, "congestion", network.automatic):
        congestion = run.result["lp_value"] = record["congestion"]
        require_equal(congestion, max(loads, default=ZERO), "paths.congestion", "congestion")
        least, _ = _check_prices(network, record["prices"])
        require_at_most(sum(record["prices"]["edges"]), 1, "paths.prices", "the sum of the prices of edges")
        require_equal(congestion, least, "paths.least", "congestion against the bound of the prices")
        network.capacities = [Fraction(ceil(congestion))] * len(loads)
    return paths


def check_route(run: Run, network: Network) -> tuple[list[Record], list[Fraction], Fraction]:
    """The paths, how often the rounding uses each, and the capacity that stands for an unlimited one."""
    paths = check_paths(run, network)
    ceilings = [Fraction(ceil(path["value"])) for path in paths]
    unlimited, through, serving = sum(ceilings, ZERO), network.through(paths), network.serving(paths)
    rows = [
        {"a": dict.fromkeys(users, -ONE), "max": capacity - most}
        for users, capacity, most in zip(through, network.finite_capacities(unlimited), sums(through, ceilings))
    ]
    caps = [int(most) - need for most, need in zip(sums(serving, ceilings), network.needs)]
    instance = {"n": len(paths), "rows": rows, "matroid": {"kind": "laminar"}, "base": True}
    system = System(instance, "route", Explicit(len(paths), list(zip(serving, caps))))
    y = Vector.of([ceiling - path["value"] for ceiling, path in zip(ceilings, paths)])
    x = check_rounding(run, system, Goals(run, system, y, network.bounds(unlimited)), (y, []))
    return paths, [ceiling - down for ceiling, down in zip(ceilings, x.fractions())], unlimited
