"""Corollary 2 and Theorem 10: a fractional routing, and the system that rounds it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial

from gmpy2 import mpq

from ...arithmetic.enclosures import lg_below, sqrt_below
from ...arithmetic.vectors import ONE, ZERO, Vector, ceil
from ...matroids import Laminar
from ...model.instance import Instance, Row
from ...model.network import Network, Requirement
from ..local import Local
from ..system import System
from ..theorem7 import sparsity_lambda
from .paths import Path, vertices


@dataclass(frozen=True)
class Prices:
    """The LP's dual: a price for each edge and a reward for each requirement. No short path earns more than it pays."""

    edges: Vector
    requirements: Vector


@dataclass(frozen=True)
class Flow:
    """A value above 0 for each path. In a network with no capacities, `prices` prove that `congestion` is the least."""

    paths: list[Path]
    values: Vector
    congestion: mpq | None = None
    prices: Prices | None = None


@dataclass(frozen=True)
class Unroutable:
    """Prices that prove that not even a fractional routing exists, and the pairs that have no short path."""

    prices: Prices
    unreachable: list[int]


def requirements(network: Network) -> Sequence[Requirement]:
    """The network's own, or else one path for each pair."""
    if network.requirements is not None:
        return network.requirements
    return [Requirement(frozenset([i]), 1) for i in range(len(network.pairs))]


def is_automatic(network: Network) -> bool:
    return all(edge.capacity is None for edge in network.edges)


def capacities(network: Network, congestion: mpq | None, total: mpq) -> Vector:
    """⌈congestion⌉ in an automatic network. Otherwise an unlimited edge gets `total`, which no load can exceed."""
    missing = mpq(total if congestion is None else ceil(congestion))
    return [missing if edge.capacity is None else edge.capacity for edge in network.edges]


def loads(network: Network, used: Iterable[tuple[Sequence[int], mpq]]) -> Vector:
    """The load of each edge, given the edges of each path and how often it is used."""
    totals = [ZERO] * len(network.edges)
    for edges, amount in used:
        for e in edges:
            totals[e] += amount
    return totals


def corollary_2_terms(network: Network, limits: Sequence[mpq]) -> list[tuple[mpq, mpq]]:
    """For each capacity b, the terms √H·lg v and √b·lg v + (lg v)², rounded down. The bound is the smaller."""
    lg_v = lg_below(mpq(max(2, len(vertices(network)))))
    by_length = sqrt_below(mpq(max(1, network.length_bound()))) * lg_v
    return [(by_length, sqrt_below(b) * lg_v + lg_v**2) for b in limits]


def routing_system(network: Network, flow: Flow, uniform: bool = False) -> System:
    """One variable for each path, which says whether its value is rounded down.

    The paper adapts the walk to laminar lower bounds. On ⌈v⌉ − v they are the upper bounds of a laminar matroid, so
    Theorem 5 applies as it stands.
    """
    ceilings = [mpq(ceil(value)) for value in flow.values]
    limits = capacities(network, flow.congestion, sum(ceilings, ZERO))
    through: list[dict[int, mpq]] = [{} for _ in network.edges]
    of_pair: list[list[int]] = [[] for _ in network.pairs]
    for p, path in enumerate(flow.paths):
        of_pair[path.pair].append(p)
        for e in path.edges:
            through[e][p] = -ONE
    rows = [Row(a, max=limit - sum(ceilings[p] for p in a)) for a, limit in zip(through, limits)]
    sets = []
    for requirement in requirements(network):
        members = [p for i in sorted(requirement.pairs) for p in of_pair[i]]
        sets.append((members, int(sum(ceilings[p] for p in members)) - requirement.min))
    instance = Instance(len(ceilings), rows, Laminar(len(ceilings), sets), base=True)
    terms, longest = corollary_2_terms(network, limits), max((len(path.edges) for path in flow.paths), default=0)
    y = [top - value for top, value in zip(ceilings, flow.values)]
    return System(instance, y, [min(pair) for pair in terms], partial(_lambdas, terms, longest), uniform)


def path_counts(flow: Flow, x: Sequence[mpq]) -> Vector:
    """How often each path is used at the point x of `routing_system`."""
    return [ceil(value) - down for value, down in zip(flow.values, x)]


def _lambdas(terms: list[tuple[mpq, mpq]], sparsity: int, local: Local, k0: mpq) -> list[mpq | None]:
    """Theorem 7's λ for M₄ where the length term is the smaller, and ∞, as in M₃, where the capacity term is."""
    return [
        sparsity_lambda(k0, sparsity, len(a)) if a and by_length <= by_capacity else None
        for (by_length, by_capacity), a in zip(terms, local.rows)
    ]
