"""Places for the vertices of a graph that has no positions. The same graph always gets the same places."""

import cmath
import math
from collections.abc import Iterable, Sequence

RELAXED_VERTICES = 120
_SWEEPS = 80


def layout(size: int, edges: Iterable[tuple[int, int]], others: Iterable[tuple[int, int]] = ()) -> list[complex]:
    """Rings around a central vertex, which a small graph then relaxes until distances look like those in the graph.

    The `others` pull more weakly than the edges. They bend a tree that is a path into the shape of its graph.
    """
    neighbours: list[list[int]] = [[] for _ in range(size)]
    for u, v in edges:
        neighbours[u].append(v)
        neighbours[v].append(u)
    places = _rings(neighbours)
    return _relaxed(_distances(neighbours, others), places) if 1 < size <= RELAXED_VERTICES else places


def _search(neighbours: Sequence[Sequence[int]], root: int) -> dict[int, tuple[int, int]]:
    """The parent and depth of each vertex that `root` reaches, in breadth-first order."""
    found, queue = {root: (root, 0)}, [root]
    for u in queue:
        for v in neighbours[u]:
            if v not in found:
                found[v] = u, found[u][1] + 1
                queue.append(v)
    return found


def _centre(neighbours: Sequence[Sequence[int]], start: int) -> int:
    """The middle of a long shortest path in the component of `start`."""
    tree = _search(neighbours, next(reversed(_search(neighbours, start))))
    vertex = next(reversed(tree))
    for _ in range(tree[vertex][1] // 2):
        vertex = tree[vertex][0]
    return vertex


def _rings(neighbours: Sequence[Sequence[int]]) -> list[complex]:
    """Each vertex gets a sector in proportion to the leaves below it. Components hang from one unseen hub.

    Each ring is turned against the one inside it, the more so the fewer the leaves, so that a path is a spiral.
    """
    hub = len(neighbours)
    tree: dict[int, tuple[int, int]] = {}
    for start in range(hub):
        if start not in tree:
            root = _centre(neighbours, start)
            tree |= _search(neighbours, root) | {root: (hub, 0)}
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


def _distances(neighbours: Sequence[Sequence[int]], others: Iterable[tuple[int, int]]) -> list[list[float]]:
    """By Floyd and Warshall. Vertices with no path between them are put just farther apart than any others."""
    size = len(neighbours)
    distances = [[1.0 if v in near else math.inf for v in range(size)] for near in map(set, neighbours)]
    pairs = {(min(edge), max(edge)) for edge in others}
    length = max(1.5, len(pairs) / (2 * size))  # In a dense graph, short ones would crush the tree into a ball.
    for u, v in pairs:
        distances[u][v] = distances[v][u] = min(distances[u][v], length)
    for k in range(size):
        distances = [[min(d, row[k] + onward) for d, onward in zip(row, distances[k])] for row in distances]
    apart = 1 + max((d for row in distances for d in row if d < math.inf), default=0)
    return [[min(d, apart) for d in row] for row in distances]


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
