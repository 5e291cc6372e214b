"""The polish of a table: each cell and total goes to its nearer neighbour, where the others let it.

Totals that form two laminar families make the table a circulation. It flows from a root down through the totals of
one family, along the cells, and up through those of the other. Two roundings differ by cycles of changes by 1.
"""

from collections.abc import Collection, Sequence

from gmpy2 import mpq

from ...arithmetic.vectors import ZERO, Vector
from ..families import OddRing, crossings, two_families
from .cycles import Cycles


def nearest_table(y: Sequence[mpq], x: Sequence[mpq], totals: Sequence[Collection[int]]) -> Vector:
    """From any rounding x of the table y, one whose largest move of a cell or a total is the least possible.

    Those nearest to an integer are settled first, and a half prefers to go up. Among equals the totals come first, in
    their order. So the result does not depend on x. If the totals are not two laminar families, it is x.
    """
    cells = [i for i, value in enumerate(y) if value.denominator != 1]
    sets = [free for total in totals if (free := [i for i in total if y[i].denominator != 1])]
    if isinstance(families := two_families(crossings(sets)), OddRing):
        return list(x)
    arcs, parts, is_up = [], [], []
    for arc, members in zip(_network(sets, families, cells), [*sets, *((i,) for i in cells)]):
        exact = sum((y[i] for i in members), ZERO)
        if exact.denominator != 1:
            # An arc that was rounded down can take one more unit, and one that was rounded up can give one back.
            is_up.append(sum(x[i] - y[i] for i in members) > 0)
            arcs.append(arc[::-1] if is_up[-1] else arc)
            parts.append(exact % 1)
    graph = Cycles(len(sets) + 1, arcs)
    for k in sorted(range(len(arcs)), key=lambda k: min(parts[k], 1 - parts[k])):
        graph.remove(k, turn=(is_up[k] != graph.turned[k]) != (2 * parts[k] >= 1))
    nearest = list(x)
    for k, i in enumerate(cells, len(arcs) - len(cells)):
        if graph.turned[k]:
            nearest[i] += -1 if is_up[k] else 1
    return nearest


def _network(sets: Sequence[Sequence[int]], families: Sequence[int], cells: Sequence[int]) -> list[tuple[int, int]]:
    """An arc for each set, and then for each cell. Each set is a node too, and the last node is the root."""
    root = len(sets)
    arcs = [(root, root)] * len(sets)
    smallest = [dict.fromkeys(cells, root) for _ in range(2)]
    for s in sorted(range(len(sets)), key=lambda s: -len(sets[s])):
        parent = smallest[families[s]][sets[s][0]]
        arcs[s] = (s, parent) if families[s] else (parent, s)
        smallest[families[s]].update(dict.fromkeys(sets[s], s))
    return arcs + [(smallest[0][i], smallest[1][i]) for i in cells]
