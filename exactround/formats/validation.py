"""The rules that hold for an instance whatever format it came in."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ..errors import InputError
from ..limits import require_within
from ..matroids import Free, Graphic
from ..model.instance import Instance, Label, Row
from ..model.network import Network, Requirement
from .text.labels import warn
from .text.values import require_below, require_distinct, require_one_spelling, shown


def valid_instance(instance: Instance, source: str) -> Instance:
    """The instance with default bounds left out, or an error. Whether y is feasible is for the run to say."""
    require_size(len(instance.rows), instance.n, source)
    require_within("entries", sum(len(row.a) for row in instance.rows), f"{source}: the number of non-zero entries")
    for j, row in enumerate(instance.rows):
        _check_row(row, f"{source}: {instance.row_name(j)}")
    require_distinct(instance.names or [], source, "variable name")
    require_one_spelling(instance.names or [], source)
    if isinstance(instance.matroid, Graphic):
        _doubt_twins((end for edge in instance.matroid.edges for end in edge), source)
    if instance.cost is None and (instance.offset or instance.sense == "max"):
        raise InputError(f"{source}: 'sense' and 'offset' belong to an objective, but there is no 'cost'")
    instance = replace(
        instance,
        lower=instance.lower if any(bound != 0 for bound in instance.lower or []) else None,
        upper=instance.upper if any(bound != 1 for bound in instance.upper or []) else None,
    )
    if instance.lower or instance.upper or instance.continuous:
        _check_bounds(instance, source)
    return instance


def valid_network(network: Network, source: str) -> Network:
    """The network, or an error. It may still lack pairs and a length bound."""
    if not network.edges:
        raise InputError(f"{source}: there are no edges")
    require_within("variables", len(network.edges), f"{source}: the number of edges")
    require_within("rows", len(network.pairs), f"{source}: the number of pairs")
    network = _with_plain_bounds(network, source)
    require_within("variables", network.length_bound(), f"{source}: max_length")
    for e, edge in enumerate(network.edges):
        if edge.capacity is not None and edge.capacity < 0:
            ends = f"{shown(edge.tail)} to {shown(edge.head)}"
            raise InputError(f"{source}: edge {e} ({ends}) has the negative capacity {shown(edge.capacity)}")
    vertices = {end for edge in network.edges for end in (edge.tail, edge.head)}
    _doubt_twins((end for edge in network.edges for end in (edge.tail, edge.head)), source)
    for i, pair in enumerate(network.pairs):
        for end in pair:
            if end not in vertices:
                twin = next((vertex for vertex in vertices if str(vertex) == str(end)), None)
                hint = "" if twin is None else f"; the edges have {shown(twin)}, and a string is never an integer"
                raise InputError(f"{source}: pair {i}: {shown(end)} is not a vertex of any edge{hint}")
    _check_requirements(network.requirements or [], len(network.pairs), source)
    return network


def require_size(rows: int, n: int, place: str) -> None:
    """Refuse a shape, before anything of that size is allocated."""
    require_within("variables", n, f"{place}: the number of variables")
    require_within("rows", rows, f"{place}: the number of rows")
    if n == 0:
        raise InputError(f"{place}: there are no variables")


def _doubt_twins(vertices: Iterable[Label], source: str) -> None:
    """Warn of vertices whose names differ only in letter case or spaces, since they may be meant as one."""
    spellings: dict[str, list[str]] = {}
    for vertex in dict.fromkeys(vertices):
        if isinstance(vertex, str):
            spellings.setdefault("".join(vertex.casefold().split()), []).append(vertex)
    if twins := [" and ".join(map(shown, alike[:3])) for alike in spellings.values() if len(alike) > 1]:
        more = f" (and {len(twins) - 3} more)" if len(twins) > 3 else ""
        warn(
            f"{source}: {'; '.join(twins[:3])}{more} differ only in case or spaces, and are read as different vertices"
        )


def _with_plain_bounds(network: Network, source: str) -> Network:
    """Length bounds that are all equal become `max_length`."""
    if (bounds := network.max_lengths) is None:
        return network
    if network.max_length is not None:
        raise InputError(f"{source}: give 'max_length' or 'max_lengths', and not both")
    if len(bounds) != len(network.pairs):
        raise InputError(f"{source}: max_lengths has {len(bounds)} entries, but there are {len(network.pairs)} pairs")
    return network if len(set(bounds)) > 1 else replace(network, max_length=max(bounds, default=None), max_lengths=None)


def _check_row(row: Row, place: str) -> None:
    if row.min is not None and row.max is not None and row.min > row.max:
        raise InputError(f"{place}: min {shown(row.min)} is above max {shown(row.max)}")
    if row.lam is not None and row.lam < 0:
        raise InputError(f"{place}: lambda must be at least 0, found {shown(row.lam)}")
    if row.tolerance is not None and row.tolerance <= 0:
        raise InputError(f"{place}: tolerance must be above 0, found {shown(row.tolerance)}")


def _check_bounds(instance: Instance, source: str) -> None:
    if instance.base or not isinstance(instance.matroid, Free):
        raise InputError(
            f"{source}: 'lower', 'upper' and 'continuous' need the free matroid and no base; "
            "in a matroid every variable is 0 or 1"
        )
    for i in range(instance.n):
        low, high = instance.bounds(i)
        if low is not None and high is not None and low > high:
            raise InputError(
                f"{source}: {instance.variable_name(i)}: lower bound {shown(low)} is above upper bound {shown(high)}"
            )


def _check_requirements(requirements: Sequence[Requirement], pairs: int, source: str) -> None:
    """Taken from the largest down, a set of a laminar family has the same smallest superset at each member."""
    innermost: dict[int, int] = {}
    for k in sorted(range(len(requirements)), key=lambda k: -len(requirements[k].pairs)):
        members = requirements[k].pairs
        require_below(members, pairs, f"{source}: requirements[{k}].pairs")
        require_within("variables", requirements[k].min, f"{source}: requirements[{k}].min")
        for other in sorted({innermost[i] for i in members if i in innermost}):
            if not members <= requirements[other].pairs:
                raise InputError(
                    f"{source}: the requirements are not laminar: {min(k, other)} and {max(k, other)} share "
                    f"pair {min(members & requirements[other].pairs)}, but neither contains the other"
                )
        innermost.update(dict.fromkeys(members, k))
