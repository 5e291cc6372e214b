"""The polish of a two-way table: each cell and total goes to its nearer neighbour, where the others let it.

The table is a circulation. A cell is an arc from its row to its column, a row's total an arc from the source, a
column's an arc to the sink, and the grand total the arc back. Two roundings differ by cycles of changes by 1.
"""

from collections.abc import Sequence
from itertools import pairwise

from gmpy2 import mpq

from ...arithmetic.vectors import ZERO, Vector
from ...matroids.masks import lowest, members

Arc = tuple[int, int]


def nearest_table(y: Sequence[mpq], x: Sequence[mpq], width: int) -> Vector:
    """From any rounding x of the table y, one whose largest move of a cell or a total is the least possible.

    Those nearest to an integer are settled first, and a half prefers to go up. So the result does not depend on x.
    """
    height = len(y) // width
    exact, rounded = _flows(y, height, width), _flows(x, height, width)
    unsettled = [arc for arc, value in exact.items() if value.denominator != 1]
    unsettled.sort(key=lambda arc: min(exact[arc] % 1, -exact[arc] % 1))

    def open_way(arc: Arc) -> Arc:
        """An arc that was rounded down can take one more unit, and one that was rounded up can give one back."""
        return arc if rounded[arc] < exact[arc] else (arc[1], arc[0])

    leaving, entering = [0] * (height + width + 2), [0] * (height + width + 2)

    def toggle(u: int, v: int) -> None:
        leaving[u] ^= 1 << v
        entering[v] ^= 1 << u

    def send(u: int, v: int) -> None:
        rounded[(u, v) if (u, v) in rounded else (v, u)] += 1 if (u, v) in rounded else -1

    for arc in unsettled:
        toggle(*open_way(arc))
    for arc in unsettled:
        toggle(*(way := open_way(arc)))
        is_far = (rounded[arc] > exact[arc]) != (2 * (exact[arc] % 1) >= 1)
        if is_far and (back := _path(leaving, entering, way[1], way[0])):
            send(*way)
            for u, v in pairwise(back):
                send(u, v)
                toggle(u, v)
                toggle(v, u)
    return [rounded[r, height + c] for r in range(height) for c in range(width)]


def _flows(cells: Sequence[mpq], height: int, width: int) -> dict[Arc, mpq]:
    """Each arc's value, the totals first. The nodes are the rows, the columns, the source and the sink."""
    source, sink = height + width, height + width + 1
    flows = {(sink, source): sum(cells, ZERO)}
    flows |= {(source, r): sum(cells[r * width : (r + 1) * width], ZERO) for r in range(height)}
    flows |= {(height + c, sink): sum(cells[c::width], ZERO) for c in range(width)}
    return flows | {(i // width, height + i % width): mpq(value) for i, value in enumerate(cells)}


def _path(leaving: Sequence[int], entering: Sequence[int], start: int, end: int) -> list[int] | None:
    """The nodes of a shortest path, breadth first. A set of nodes is an integer, with a bit for each."""
    layers, seen = [1 << start], 1 << start
    while not layers[-1] & entering[end]:
        reached = 0
        for node in members(layers[-1]):
            reached |= leaving[node]
        if not (fresh := reached & ~seen):
            return None
        layers.append(fresh)
        seen |= fresh
    path = [end]
    for layer in reversed(layers):
        path.append(lowest(layer & entering[path[-1]]))
    return path[::-1]
