"""Short paths: the lightest within each pair's length bound, in exact integers."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from ...model.instance import Label
from ...model.network import Network

_Trail: TypeAlias = "tuple[int, int, _Trail] | None"
"""A path from its end backwards: the last vertex, the last edge, and the rest."""


class Path(NamedTuple):
    """A simple path of the pair with this index, by its edges' indices and its vertices."""

    pair: int
    edges: tuple[int, ...]
    nodes: tuple[Label, ...]


def vertices(network: Network) -> list[Label]:
    """In order of first appearance."""
    return list(dict.fromkeys(end for edge in network.edges for end in (edge.tail, edge.head)))


class ShortPaths:
    """The Bellman–Ford algorithm, stopped after H rounds, or sooner once a round changes nothing."""

    def __init__(self, network: Network) -> None:
        self._labels, self._bound = vertices(network), network.length_bound
        number = {label: v for v, label in enumerate(self._labels)}
        self._ends = [(number[source], number[sink]) for source, sink in network.pairs]
        self._arcs: list[list[tuple[int, int]]] = [[] for _ in self._labels]
        for e, edge in enumerate(network.edges):
            self._arcs[number[edge.tail]].append((number[edge.head], e))
            if not network.directed:
                self._arcs[number[edge.head]].append((number[edge.tail], e))

    def lightest(self, weights: Sequence[int], pairs: Iterable[int]) -> Iterator[Path]:
        """A lightest short path for each of these pairs that has one. Weights are positive, so the path is simple."""
        by_source: dict[tuple[int, int], list[int]] = {}
        for i in pairs:
            by_source.setdefault((self._ends[i][0], self._bound(i)), []).append(i)
        for (source, rounds), group in by_source.items():
            reached = self._from(source, rounds, weights)
            for i in group:
                if (sink := self._ends[i][1]) in reached:
                    yield self._path(i, source, reached[sink][1])

    def _from(self, source: int, rounds: int, weights: Sequence[int]) -> dict[int, tuple[int, _Trail]]:
        reached: dict[int, tuple[int, _Trail]] = {source: (0, None)}
        changed = dict(reached)
        while changed and rounds:
            frontier, changed, rounds = changed, {}, rounds - 1
            for u, (distance, trail) in frontier.items():
                for v, e in self._arcs[u]:
                    total = distance + weights[e]
                    if v not in reached or total < reached[v][0]:
                        reached[v] = changed[v] = total, (v, e, trail)
        return reached

    def _path(self, pair: int, source: int, trail: _Trail) -> Path:
        edges, nodes = [], []
        while trail is not None:
            v, e, trail = trail
            edges.append(e)
            nodes.append(self._labels[v])
        return Path(pair, tuple(reversed(edges)), (self._labels[source], *reversed(nodes)))
