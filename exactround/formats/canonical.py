"""The canonical JSON form, which certificates hold."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import compress
from typing import Any

from gmpy2 import mpq

from ..arithmetic.numbers import text
from ..model.fields import present
from ..model.instance import Instance, Position, Row
from ..model.network import Edge, Network


def to_json(instance: Instance | Network) -> dict[str, Any]:
    """Plain JSON values in a fixed order, which `load` reads back to an equal object. Defaults are left out."""
    return _network(instance) if isinstance(instance, Network) else _instance(instance)


def _instance(instance: Instance) -> dict[str, Any]:
    keys = cache(lambda: list(map(str, range(instance.n))))  # Rows share them, and sets need none.
    return present(
        n=instance.n,
        y=_numbers(instance.y),
        cost=_numbers(instance.cost),
        sense="max" if instance.sense == "max" else None,
        offset=_number(instance.offset or None),
        lower=_numbers(instance.lower) if any(bound != 0 for bound in instance.lower or []) else None,
        upper=_numbers(instance.upper) if any(bound != 1 for bound in instance.upper or []) else None,
        continuous=sorted(instance.continuous) or None,
        names=list(instance.names or []) or None,
        rows=[_row(row, keys) for row in instance.rows],
        matroid=instance.matroid.describe(),
        base=instance.base or None,
        positions=_positions(instance.positions),
    )


def _row(row: Row, keys: Callable[[], Sequence[str]]) -> dict[str, Any]:
    support = sorted(compress(row.a, row.a.values()))
    entries = list(map(row.a.__getitem__, support))
    is_set = all(entry == 1 for entry in entries)
    return present(
        set=support if is_set else None,
        a=None if is_set else dict(zip(map(keys().__getitem__, support), map(str, entries))),
        min=_number(row.min),
        max=_number(row.max),
        **{"lambda": _number(row.lam)},
        tolerance=_number(row.tolerance),
        group=row.group,
        name=row.name,
        hard=row.hard or None,
    )


def _network(network: Network) -> dict[str, Any]:
    requirements = [{"pairs": sorted(each.pairs), "min": each.min} for each in network.requirements or []]
    return present(
        directed=network.directed,
        edges=[_edge(edge) for edge in network.edges],
        pairs=[list(pair) for pair in network.pairs],
        max_length=network.max_length,
        max_lengths=list(network.max_lengths or []) or None,
        requirements=None if network.requirements is None else requirements,
        positions=_positions(network.positions),
    )


def _edge(edge: Edge) -> dict[str, Any]:
    return {"from": edge.tail, "to": edge.head, **present(capacity=_number(edge.capacity), name=edge.name)}


def _positions(positions: Sequence[Position] | None) -> list[list[object]] | None:
    return [[vertex, text(x), text(y)] for vertex, x, y in positions] if positions else None


def _numbers(values: Iterable[mpq | None] | None) -> list[str | None] | None:
    return None if values is None else [_number(value) for value in values]


def _number(value: mpq | None) -> str | None:
    return None if value is None else text(value)
