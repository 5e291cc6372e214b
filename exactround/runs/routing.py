"""The run `route`."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Unpack

from gmpy2 import mpq

from ..arithmetic.vectors import ZERO, Vector
from ..certificate.applications import paths_record, prices_record
from ..errors import InputError
from ..formats.graphs.pairs import load_pairs
from ..formats.validation import valid_network
from ..limits import DEFAULTS
from ..model.network import Network
from ..problems.routing.flow import Unroutable, capacities, corollary_2_terms, loads, path_counts, routing_system
from ..problems.routing.lp import solve_routing
from ..problems.routing.paths import Path, vertices
from .claims import least_constant
from .job import Body, Claims, Job
from .keywords import with_keywords
from .options import RoundingOptions, positive, whole
from .result import Result, Route


@with_keywords()
def route(
    source: object,
    *,
    max_length: int | None = None,
    capacity: object = None,
    pairs: object = None,
    **options: Unpack[RoundingOptions],
) -> Result:
    """Corollary 2 and Theorem 10: short simple paths that meet the requirements and overload each edge by little.

    Returns
    -------
    Result
        `paths` has a `Route` for each path in use, and `values` each edge's load, unless `status` is "infeasible".

    Examples
    --------
    >>> import exactround
    >>> roads = {"edges": [["a", "b"], ["b", "c"]], "pairs": [["a", "c"]]}
    >>> exactround.route(roads, max_length=2).paths[0].nodes
    ['a', 'b', 'c']
    """
    job = Job("route", options, RoundingOptions, source, pairs)
    network = with_routing_options(job, job.load(source), max_length, capacity, pairs)
    flow = solve_routing(network, job.progress)
    if isinstance(flow, Unroutable):
        proof = [prices_record(flow.prices)]
        return job.infeasible(network, job.walk_options(), proof, unreachable=flow.unreachable)
    system = routing_system(network, flow, job.settings.tolerance == "uniform")
    job.choose_seed(system)

    def body() -> Body:
        yield paths_record(flow)
        x, steps = yield from job.round(system)
        total = sum(path_counts(flow, [ZERO] * len(x)), ZERO)
        claims = routing_claims(network, flow.paths, path_counts(flow, x), flow.congestion, total)
        return claims | {"status": "ok", "steps": steps, "y": flow.values}

    return job.write(network, job.walk_options(system.instance, system.y), body())


def with_routing_options(job: Job, network: Network, max_length: object, capacity: object, pairs: object) -> Network:
    """The network as the options change it. One that still lacks pairs or a length bound is refused."""
    if (length := whole(max_length, "max_length", 0)) is not None:
        # A bound that no file may state becomes the length of the longest simple path, which allows the same paths.
        length = job.overrides["max_length"] = length if length <= DEFAULTS["variables"] else _longest(network)
        network = replace(network, max_length=length, max_lengths=None)
    if capacity is not None:
        automatic = isinstance(capacity, str) and capacity == "auto"
        limit = None if automatic else positive(capacity, "capacity", or_zero=True)
        job.overrides["capacity"] = "auto" if automatic else limit
        network = replace(network, edges=[replace(edge, capacity=limit) for edge in network.edges])
    if pairs is not None:
        if network.max_lengths is not None:
            raise InputError("the file's length bounds belong to its own pairs; with --pairs, give --max-length H")
        job.overrides["pairs"] = True
        network = valid_network(replace(network, pairs=load_pairs(pairs, network, **job.reading)), "pairs")
    if not network.pairs:
        raise InputError("there are no pairs to connect; give --pairs FILE, with two vertices on each line")
    if network.max_length is None and network.max_lengths is None:
        raise InputError(
            "there is no bound on the length of a path; give --max-length H "
            f"({_longest(network)} allows every simple path in this network)"
        )
    return network


def routing_claims(
    network: Network, paths: Sequence[Path], counts: Vector, congestion: mpq | None, unlimited: mpq
) -> Claims:
    """What the result says of paths that are used `counts` times, other than its status and the number of steps.

    `congestion` is that of an automatic network. An unlimited edge counts as having the capacity `unlimited`.
    """
    values = loads(network, ((path.edges, times) for path, times in zip(paths, counts)))
    limits = capacities(network, congestion, unlimited)
    deviations = [max(ZERO, load - limit) for load, limit in zip(values, limits)]
    bounds = [min(terms) for terms in corollary_2_terms(network, limits)]
    return {
        "x": counts,
        "values": values,
        "deviations": deviations,
        "max_deviation": max(deviations),
        "violated": [e for e, deviation in enumerate(deviations) if deviation],
        "bounds": bounds,
        "constant": least_constant(deviations, bounds),
        "lp_value": congestion,
        "paths": [
            Route(pair=path.pair, nodes=list(path.nodes), edges=list(path.edges), count=int(times))
            for path, times in zip(paths, counts)
            if times
        ],
    }


def _longest(network: Network) -> int:
    return len(vertices(network)) - 1
