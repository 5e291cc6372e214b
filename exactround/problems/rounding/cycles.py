"""A directed graph that loses its arcs one by one, and in which a cycle through an arc can be turned round.

Turning a cycle round joins no strongly connected components, and nor does losing an arc. So an arc that is once found
to lie on no cycle is dropped for good. That, and searching from both ends, keeps the searches short.
"""

from collections import deque
from collections.abc import Iterable, Sequence

OUT, IN = 0, 1


class Cycles:
    """Arcs are known by their positions in `arcs`, each of which is a tail and a head. `turned` has one flag each."""

    def __init__(self, nodes: int, arcs: Sequence[tuple[int, int]]) -> None:
        self.turned = [False] * len(arcs)
        self._end = [[arc[side] for arc in arcs] for side in (OUT, IN)]
        self._at: list[list[list[int]]] = [[[] for _ in range(nodes)] for _ in (OUT, IN)]
        self._place = [[0] * len(arcs) for _ in (OUT, IN)]
        self._present = [True] * len(arcs)
        for arc in range(len(arcs)):
            self._attach(arc)
        self._drop_dead_ends(range(nodes))

    def remove(self, arc: int, turn: bool) -> None:
        """If `turn`, and the arc lies on a cycle, that cycle is turned round first."""
        if not self._present[arc]:
            return
        touched = self._drop([arc])
        if turn:
            path, cut = self._search(self._end[IN][arc], self._end[OUT][arc])
            if path is not None:
                self.turned[arc] ^= True
                for each in path:
                    self._turn(each)
            touched += self._drop(cut)
        self._drop_dead_ends(touched)

    def _search(self, start: int, end: int) -> tuple[list[int] | None, list[int]]:
        """The arcs of a path; or else None, and the arcs across a cut that can be passed in one direction only.

        The two sides take turns, and so do the nodes of each, an arc at a time, so that no node with many arcs is
        read to its end.
        """
        if start == end:
            return [], []
        found: list[dict[int, int]] = [{start: -1}, {end: -1}]
        waiting = [deque([(start, 0)]), deque([(end, 0)])]
        side = OUT
        while waiting[side]:
            node, k = waiting[side].popleft()
            if k < len(arcs := self._at[side][node]):
                if (other := self._end[1 - side][arcs[k]]) not in found[side]:
                    found[side][other] = arcs[k]
                    if other in found[1 - side]:
                        return self._way_back(other, OUT, found[OUT]) + self._way_back(other, IN, found[IN]), []
                    waiting[side].append((other, 0))
                waiting[side].append((node, k + 1))
            side = 1 - side
        closed = found[side]
        return None, [a for node in closed for a in self._at[1 - side][node] if self._end[side][a] not in closed]

    def _way_back(self, node: int, side: int, found_by: dict[int, int]) -> list[int]:
        arcs = []
        while (arc := found_by[node]) >= 0:
            arcs.append(arc)
            node = self._end[side][arc]
        return arcs

    def _drop_dead_ends(self, nodes: Iterable[int]) -> None:
        """A node that cannot be both entered and left is on no cycle."""
        stack = list(nodes)
        while stack:
            leaving, entering = self._at[OUT][node := stack.pop()], self._at[IN][node]
            if bool(leaving) != bool(entering):
                stack += self._drop(leaving + entering)

    def _drop(self, arcs: Sequence[int]) -> list[int]:
        """Returns their ends."""
        for arc in arcs:
            self._detach(arc)
            self._present[arc] = False
        return [ends[arc] for arc in arcs for ends in self._end]

    def _turn(self, arc: int) -> None:
        self._detach(arc)
        self._end[OUT][arc], self._end[IN][arc] = self._end[IN][arc], self._end[OUT][arc]
        self.turned[arc] ^= True
        self._attach(arc)

    def _attach(self, arc: int) -> None:
        for at, ends, place in zip(self._at, self._end, self._place):
            place[arc] = len(at[ends[arc]])
            at[ends[arc]].append(arc)

    def _detach(self, arc: int) -> None:
        for at, ends, place in zip(self._at, self._end, self._place):
            arcs = at[ends[arc]]
            if (last := arcs.pop()) != arc:
                arcs[place[arc]], place[last] = last, place[arc]
