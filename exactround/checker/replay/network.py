"""Walls that count sets, as a network. A direction that the network allows is a circulation in it.

Flow runs from the root down the sets of one family, across a variable, and up the sets of the other family. Node 0 is
the root, and wall k has the node k + 1. With f variables, arc i < f is variable i, and arc f + k is wall k.
"""

from ..kernel.work import spend

Cycle = dict[int, int]
"""For each arc of a cycle, 1 if the cycle runs along it and −1 if against it."""


class Family:
    """Sets of which no two cross. `least` has the node of the least set that holds each variable."""

    def __init__(self, f: int, sets: dict[int, list[int]]) -> None:
        self.least = [0] * f
        self.parent: dict[int, int] = {}
        for node, members in sorted(sets.items(), key=lambda item: -len(item[1])):
            self.parent[node] = self.least[members[0]]
            for e in members:
                self.least[e] = node


def fitting(hard: list[list[int]], soft: dict[int, list[int]], f: int) -> list[int]:
    """Some of the soft sets, which cross neither each other nor the family `hard`. This changes only the speed."""
    family, sizes = Family(f, dict(enumerate(hard, start=1))), [f, *map(len, hard)]
    among_soft, found = [-1] * f, []
    for k, members in sorted(soft.items(), key=lambda item: -len(item[1])):
        held: dict[int, int] = {}
        for e in members:
            node = family.least[e]
            while node:
                held[node], node = held.get(node, 0) + 1, family.parent[node]
        spend(len(members) + sum(held.values()))
        nested = all(count in (sizes[node], len(members)) for node, count in held.items())
        if nested and len({among_soft[e] for e in members}) == 1:
            found.append(k)
            for e in members:
                among_soft[e] = k
    return found


class WallNetwork:
    """`ends` has each arc's tail and head. The walls below `first` are one family, and the rest the other."""

    def __init__(self, f: int, sets: list[list[int]], first: int) -> None:
        nodes = list(enumerate(sets, start=1))
        down, up = Family(f, dict(nodes[:first])), Family(f, dict(nodes[first:]))
        self.f, self.parent = f, [0, *((down if node <= first else up).parent[node] for node, _ in nodes)]
        self.ends = list(zip(down.least, up.least))
        self.ends += [(self.parent[node], node) if node <= first else (node, self.parent[node]) for node, _ in nodes]


class Tree:
    """A spanning tree, at first of the walls' arcs. Each node but the root has a `parent`, and the `arc` to it."""

    def __init__(self, network: WallNetwork) -> None:
        self.ends, self.parent = network.ends, list(network.parent)
        self.arc = [-1, *range(network.f, len(network.ends))]

    def _to_root(self, node: int) -> list[int]:
        path = []
        while node:
            path.append(node)
            node = self.parent[node]
        spend(2 + len(path))
        return path

    def cycle(self, arc: int) -> Cycle:
        """The cycle that an arc outside the tree closes, in the arc's direction."""
        tail, head = self.ends[arc]
        falling, rising = self._to_root(tail), self._to_root(head)
        while falling and rising and falling[-1] == rising[-1]:
            del falling[-1], rising[-1]
        cycle = {arc: 1}
        for sign, nodes in ((1, rising), (-1, falling)):
            for node in nodes:
                link = self.arc[node]
                cycle[link] = sign if self.ends[link][0] == node else -sign
        return cycle

    def exchange(self, leaving: int, entering: int) -> None:
        """Replace an arc of the tree by one whose cycle holds it. The part that is cut off hangs from the new arc."""
        cut = next(node for node in self.ends[leaving] if self.arc[node] == leaving)
        node, above = self.ends[entering]
        if cut not in self._to_root(node):
            node, above = above, node
        link = entering
        while link != leaving:
            old_parent, old_link = self.parent[node], self.arc[node]
            self.parent[node], self.arc[node] = above, link
            node, above, link = old_parent, node, old_link
