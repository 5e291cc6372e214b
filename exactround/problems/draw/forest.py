"""Two laminar families as a network, in which a change of the variables that keeps the sets' sums is a cycle."""

from collections.abc import Collection, Sequence
from typing import TypeAlias

Cycle: TypeAlias = dict[int, int]
"""Each arc of a cycle, with +1 if the cycle runs along it and −1 if against."""

ROOT = -1


class Forest:
    """A spanning tree of the network. Its arcs are the variables, and one for each set, which carries its sum.

    A set is a node too. Flow runs from the root down the sets of family 0, across a variable from the least set that
    holds it there to the least in family 1, and up that family to the root. The sets' arcs are the first tree.
    """

    def __init__(self, families: Sequence[dict[int, Collection[int]]]) -> None:
        self._ends: tuple[dict[int, int], dict[int, int]] = ({}, {})
        self._above: dict[int, tuple[int, int]] = {}
        """For each node but the root, its parent in the tree and the arc that joins them."""
        for side, sets in enumerate(families):
            near, far = self._ends[side], self._ends[1 - side]
            for s in sorted(sets, key=lambda s: -len(sets[s])):
                near[s], far[s] = near.get(next(iter(sets[s])), ROOT), s
                self._above[s] = near[s], s
                near.update(dict.fromkeys(sets[s], s))

    def cycle(self, arc: int) -> Cycle:
        """The cycle that an arc outside the tree closes."""
        tails = self._ends[0]
        cycle = {arc: 1}
        for sign, ends in zip((-1, 1), self._ends):
            node = ends.get(arc, ROOT)
            while node != ROOT:
                parent, link = self._above[node]
                if cycle.pop(link, None) is None:  # What both ways to the root share is no part of the cycle.
                    cycle[link] = sign if tails.get(link, ROOT) == node else -sign
                node = parent
        return cycle

    def exchange(self, entering: int, leaving: int) -> None:
        """Put `entering` in the tree, for an arc of its cycle. The part that was cut off is hung from it."""
        tail, head = (ends.get(entering, ROOT) for ends in self._ends)
        node, parent = (tail, head) if self._is_below(tail, leaving) else (head, tail)
        link = entering
        while link != leaving:
            old_parent, old_link = self._above[node]
            self._above[node] = parent, link
            node, parent, link = old_parent, node, old_link

    def _is_below(self, node: int, arc: int) -> bool:
        while node != ROOT:
            node, link = self._above[node]
            if link == arc:
                return True
        return False
