"""Graphs in the JSON that networkx writes: node-link, adjacency and Cytoscape data."""

from collections.abc import Mapping
from typing import Any

from gmpy2 import mpq

from ...errors import InputError
from ...model.instance import Label
from ..text.values import boolean, is_list, items, mapping, require_distinct, shown
from .graph import Graph
from .networkx_graph import graph_of, node_label

_Data = Mapping[str, Any]


def is_graph_data(value: _Data) -> bool:
    return any(key in value for key in ("nodes", "links", "elements"))


def refuse_other_graph_data(value: _Data, source: str) -> None:
    """Say what `tree_data`, `to_dict_of_dicts` and `to_dict_of_lists` gave, which no key of ours is in."""
    lists = [each for each in value.values() if isinstance(each, Mapping | list)]
    closed = len(lists) == len(value) and all(_is_key(vertex, value) for each in lists for vertex in each)
    if "children" in value or (closed and len(value) > 1):
        raise InputError(
            f"{source}: a graph given as a tree of children, or as each vertex's neighbours, is not supported; "
            "write it with networkx.node_link_data"
        )


def read_graph_data(value: _Data, source: str) -> Graph:
    """The edges in the order given. Direction and the graph's own attributes come along."""
    directed = boolean(value.get("directed", False), f"{source}: directed")
    about = value.get("graph", value.get("data", {}))
    if isinstance(about, list):
        about = {pair[0]: pair[1] for pair in about if is_list(pair) and len(pair) == 2 and isinstance(pair[0], str)}
    cytoscape = "elements" in value
    parts = mapping(value["elements"], f"{source}: elements") if cytoscape else value
    given = [key for key in ("edges", "links", "adjacency") if key in parts]
    if "nodes" not in parts or len(given) != 1:
        raise InputError(f"{source}: a graph needs the key 'nodes', and one of 'edges', 'links' and 'adjacency'")
    nodes = _objects(parts["nodes"], f"{source}: nodes", cytoscape)
    ids = [
        json_vertex(node.get("value" if cytoscape else "id", node.get("id", k)), source) for k, node in enumerate(nodes)
    ]
    require_distinct(ids, source, "node")
    place = f"{source}: {given[0]}"
    if given == ["adjacency"]:
        links = _from_adjacency(items(parts["adjacency"], place), ids, directed, place)
    else:
        links = _objects(parts[given[0]], place, cytoscape)
    declared, edges = set(ids), []
    for e, link in enumerate(links):
        u, v = (_end(link, key, declared, f"{place}[{e}]") for key in ("source", "target"))
        edges.append((u, v, {key: item for key, item in link.items() if key not in ("source", "target")}))
    about = dict(mapping(about, f"{source}: graph"))
    if about.get("pairs") is not None:
        pairs = items(about["pairs"], f"{source}: pairs")
        about["pairs"] = [[json_vertex(end, source) for end in items(pair, f"{source}: pairs")] for pair in pairs]
    return graph_of(source, dict(zip(ids, nodes)), edges, directed, about)


def _from_adjacency(lists: list[Any], ids: list[Label], directed: bool, place: str) -> list[_Data]:
    """An undirected edge is listed at both of its ends, and counts at the first."""
    if len(lists) != len(ids):
        raise InputError(f"{place}: there are {len(lists)} lists, but {len(ids)} nodes")
    order = {node: k for k, node in enumerate(ids)}
    links: list[_Data] = []
    for k, neighbours in enumerate(lists):
        for entry in _objects(neighbours, f"{place}[{k}]", False):
            target = json_vertex(entry.get("id"), place)
            if directed or order.get(target, k) >= k:
                rest = {key: item for key, item in entry.items() if key != "id"}
                links.append({**rest, "source": ids[k], "target": target})
            elif not any(
                json_vertex(back.get("id"), place) == ids[k] for back in _objects(lists[order[target]], place, False)
            ):
                raise InputError(f"{place}[{k}]: the undirected edge to {shown(target)} is listed at one end only")
    return links


def _end(link: _Data, key: str, declared: set[Label], place: str) -> Label:
    if key not in link:
        raise InputError(f"{place}: the key {key!r} is missing")
    if (vertex := json_vertex(link[key], place)) not in declared:
        raise InputError(f"{place}: the node {shown(vertex)} is not in nodes")
    return vertex


def json_vertex(value: object, place: str) -> Label:
    """Named as the node was before JSON made a list of its tuple, and we a rational of its float."""

    def restored(part: Any) -> object:
        if part is None or isinstance(part, Mapping) or (isinstance(part, int | mpq) and abs(part) > 10**99):
            raise InputError(f"{place}: {shown(part)} cannot be a node")
        if isinstance(part, list | tuple):
            return tuple(map(restored, part))
        return float(part) if isinstance(part, mpq) else part

    return node_label(restored(value))


def _is_key(vertex: object, value: Mapping[Any, object]) -> bool:
    """JSON turns an integer key into a string."""
    if isinstance(vertex, int) and abs(vertex) < 10**99:
        return vertex in value or str(vertex) in value
    return isinstance(vertex, str) and vertex in value


def _objects(value: object, place: str, under_data: bool) -> list[_Data]:
    found = [mapping(item, f"{place}[{k}]") for k, item in enumerate(items(value, place))]
    return [mapping(item.get("data"), f"{place}[{k}].data") for k, item in enumerate(found)] if under_data else found
