"""Routings: prices, the system that the paths define, and the loads of a routing."""

from collections import defaultdict
from fractions import Fraction
from math import ceil

from .exact import ONE, ZERO, Vector
from .goals import Goals
from .matroids import Explicit
from .network import Network
from .reader import has_key, indexing, sized
from .rounding import check_rounding
from .rules import require, require_at_most, require_equal
from .run import Run
from .schedule import Schedule
from .shapes import Record
from .system import System
from .work import product_cost, spend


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
    ceilings, (system, y) = _ceilings(paths), system_of(network, paths)
    run.schedule, unlimited = Schedule(system, y), sum(ceilings, ZERO)
    x = check_rounding(run, system, Goals(run.options, system, y, network.bounds(unlimited)), (y, []))
    return paths, [ceiling - down for ceiling, down in zip(ceilings, x.fractions())], unlimited


def _ceilings(paths: list[Record]) -> list[Fraction]:
    return [Fraction(ceil(path["value"])) for path in paths]


def system_of(network: Network, paths: list[Record]) -> tuple[System, Vector]:
    """The system that the paths define, and its y. A variable says whether its path's value is rounded down."""
    ceilings = _ceilings(paths)
    unlimited, through, serving = sum(ceilings, ZERO), network.through(paths), network.serving(paths)
    rows = [
        {"a": dict.fromkeys(users, -ONE), "max": capacity - most}
        for users, capacity, most in zip(through, network.finite_capacities(unlimited), sums(through, ceilings))
    ]
    caps = [int(most) - need for most, need in zip(sums(serving, ceilings), network.needs)]
    instance = {"n": len(paths), "rows": rows, "matroid": {"kind": "laminar"}, "base": True}
    system = System(instance, "route", Explicit(len(paths), list(zip(serving, caps))))
    return system, Vector.of([ceiling - path["value"] for ceiling, path in zip(ceilings, paths)])
