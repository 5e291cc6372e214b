"""networkx graphs, read without importing networkx."""

import numbers
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from ...errors import InputError
from ...limits import require_within
from ...model.instance import Label
from ..text.table import is_numeric
from ..text.values import items, label, shown, vector
from .graph import Graph

SOURCE = "the graph"

_Data = Mapping[str, Any]


def is_graph(value: object) -> bool:
    return hasattr(value, "is_multigraph") and hasattr(value, "edges")


def read_networkx(graph: Any) -> Graph:
    """The edges in the graph's own order. The graph's attributes that a JSON network has come along."""
    require_within("variables", graph.number_of_edges(), f"{SOURCE}: the number of edges")
    labels = _labels(graph)
    nodes = {labels[node]: data for node, data in graph.nodes(data=True)}
    edges = [(labels[u], labels[v], data) for u, v, data in graph.edges(data=True)]
    return graph_of(SOURCE, nodes, edges, graph.is_directed(), graph.graph)


def graph_of(
    source: str, nodes: Mapping[Label, _Data], edges: Sequence[tuple[Label, Label, _Data]], directed: bool, about: _Data
) -> Graph:
    """From the attributes of each node, of each edge, and of the whole graph."""
    keys = dict.fromkeys(key for _, _, data in edges for key in data)
    require_within("entries", len(keys) * len(edges), f"{source}: the number of attribute values")
    attributes = {str(key): [data.get(key) for _, _, data in edges] for key in keys}
    demands = {key: about[key] for key in ("pairs", "max_length", "max_lengths", "requirements") if key in about}
    if demands.get("pairs") is not None:
        demands["pairs"] = [
            [node_label(end) for end in items(pair, f"{source}: pairs[{i}]")]
            for i, pair in enumerate(items(demands["pairs"], f"{source}: pairs"))
        ]
    points = ((vertex, _point(data)) for vertex, data in nodes.items())
    return Graph(
        source,
        [(u, v) for u, v, _ in edges],
        attributes,
        [name for name, column in attributes.items() if _is_quantity(column)],
        directed=directed,
        positions=[(vertex, point[0], point[1]) for vertex, point in points if len(point) >= 2],
        demands=demands,
    )


def node_label(node: object) -> Label:
    """A string or an integer stays itself; any other node is named by its str(), a frozenset in sorted order."""
    if isinstance(node, frozenset):
        return f"frozenset({{{', '.join(sorted(map(repr, node)))}}})"
    plain = isinstance(node, str | numbers.Integral) and not isinstance(node, bool)
    return label(node if plain else str(node), SOURCE)


def _labels(graph: Any) -> dict[object, Label]:
    labels = {node: node_label(node) for node in graph.nodes}
    owners: dict[Label, object] = {}
    for node, name in labels.items():
        if owners.setdefault(name, node) is not node:
            raise InputError(f"{SOURCE}: two different nodes are both written {shown(name)}; relabel one")
    return labels


def _is_quantity(column: list[object]) -> bool:
    """Whether at least half of the values given are numbers, or strings that are meant as numbers."""
    given = [value for value in column if value is not None]
    count = sum(
        is_numeric(value) if isinstance(value, str) else isinstance(value, numbers.Number | Decimal)
        for value in given
        if not isinstance(value, bool)
    )
    return count > 0 and 2 * count >= len(given)


def _point(data: Mapping[str, object]) -> list[Any]:
    """The attribute pos, or x and y. Anything else under those names is not a position, and no result needs one."""
    try:
        return vector(data["pos"] if "pos" in data else [data.get("x"), data.get("y")], SOURCE)
    except InputError:
        return []
