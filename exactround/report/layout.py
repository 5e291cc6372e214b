"""Places for the vertices of a graph that has no positions. The same graph always gets the same places."""

import cmath
from collections.abc import Iterable, Sequence

import networkx as nx

RELAXED_VERTICES = 120
_SWEEPS = 80


def layout(size: int, edges: Iterable[tuple[int, int]], others: Iterable[tuple[int, int]] = ()) -> list[complex]:
    """Rings around a central vertex, which a small graph then relaxes until distances look like those in the graph.

    The `others` pull more weakly than the edges. They bend a tree that is a path into the shape of its graph.
    """
    graph = nx.empty_graph(size)
    graph.add_edges_from(edges)
    places = _rings(graph)
    return _relaxed(_distances(graph, others), places) if 1 < size <= RELAXED_VERTICES else places


def _centre(graph: nx.Graph, start: int) -> int:
    """The middle of a long shortest path in the component of `start`. Finding a true centre takes quadratic time."""

    def farthest(source: int) -> int:
        *_, last = nx.bfs_layers(graph, source)
        return max(last)

    path: list[int] = nx.shortest_path(graph, end := farthest(start), farthest(end))
    return path[len(path) // 2]


def _rings(graph: nx.Graph) -> list[complex]:
    """Each vertex gets a sector in proportion to the leaves below it. Components hang from one unseen hub.

    Each ring is turned against the one inside it, the more so the fewer the leaves, so that a path is a spiral.
    """
    hub = len(graph)
    tree: dict[int, tuple[int, int]] = {}  # Each vertex's parent and depth.
    for component in nx.connected_components(graph):
        root = _centre(graph, min(component))
        tree[root] = hub, 0
        for parent, vertex in nx.bfs_edges(graph, root):
            tree[vertex] = parent, tree[parent][1] + 1
    leaves = [0] * (hub + 1)
    for vertex, (parent, _) in reversed(tree.items()):
        leaves[vertex] = leaves[vertex] or 1
        leaves[parent] += leaves[vertex]
    apart = sum(parent == hub for parent, _ in tree.values()) > 1
    deepest = max((depth for _, depth in tree.values()), default=0)
    twist = min(0.1, 2 / (leaves[hub] * deepest or 1))
    free, places = [0] * (hub + 1), [0j] * hub
    for vertex, (parent, depth) in tree.items():
        free[vertex] = free[parent]
        free[parent] += leaves[vertex]
        turns = (free[vertex] + leaves[vertex] / 2) / leaves[hub] + twist * depth
        places[vertex] = cmath.rect(depth + apart, cmath.tau * turns)
    return places


def _distances(graph: nx.Graph, others: Iterable[tuple[int, int]]) -> list[list[float]]:
    """Vertices with no path between them are put just farther apart than any others."""
    both = nx.Graph(list(others))
    length = max(1.5, both.size() / (2 * len(graph)))  # In a dense graph, short ones would crush the tree into a ball.
    nx.set_edge_attributes(both, length, "weight")
    both.add_nodes_from(graph)
    both.add_edges_from(graph.edges, weight=1)
    distances = dict(nx.all_pairs_dijkstra_path_length(both))
    apart = 1 + max(max(row.values()) for row in distances.values())
    return [[distances[u].get(v, apart) for v in graph] for u in graph]


def _relaxed(distances: Sequence[Sequence[float]], start: Sequence[complex]) -> list[complex]:
    """Stress majorisation: each vertex in turn goes to the weighted mean of where the others would have it."""
    wishes = [[(v, distance) for v, distance in enumerate(row) if v != u] for u, row in enumerate(distances)]
    places = list(start)
    for _ in range(_SWEEPS):
        for u, wanted in enumerate(wishes):
            total, weight = 0j, 0.0
            for v, distance in wanted:
                gap = places[u] - places[v] or 1
                total += (places[v] + distance * gap / abs(gap)) / distance**2
                weight += distance**-2
            places[u] = total / weight
    return places
