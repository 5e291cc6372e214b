"""A solution of a routing instance, given as paths."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from gmpy2 import mpq

from ...arithmetic.numbers import rational
from ...arithmetic.vectors import ONE
from ...errors import InputError
from ...model.instance import Label
from ...model.network import Network
from ..graphs.networkx_graph import node_label
from ..graphs.networkx_text import with_tuples_quoted
from ..graphs.vertices import Vertices
from ..text.document import Text
from ..text.records import read_records
from ..text.table import is_heading
from ..text.values import fields, integer, items, label, require_below, shown

_ARROW = re.compile(r"-+>|→")


@dataclass(frozen=True)
class GivenPath:
    """`count` copies of a path for the pair with this index, as someone claims. It need not be a valid path.

    `edges`, where they are given, are indices that say which of several parallel edges it takes.
    """

    pair: int
    nodes: list[Label]
    count: mpq
    edges: list[int] | None = None


class PathReader:
    """Reads the paths of one solution. A path with no pair goes to the pair with its ends that has the fewest."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self._vertices = Vertices((edge.tail, edge.head) for edge in network.edges)
        self._served: Counter[int] = Counter()
        self._by_ends: dict[tuple[Label, Label], list[int]] = {}
        for i, pair in enumerate(network.pairs):
            self._by_ends.setdefault(pair, []).append(i)

    def from_value(self, value: object, place: str) -> list[GivenPath]:
        if isinstance(value, Mapping):
            if "paths" not in value:
                raise InputError(f'{place}: expected a list of paths, or an object that has one under "paths"')
            value, place = value["paths"], f"{place}: paths"
        return [self._item(item, f"{place}[{k}]") for k, item in enumerate(items(value, place))]

    def from_text(self, text: Text) -> list[GivenPath]:
        """One path a line, its vertices parted by arrows or as the cells of a table are."""
        if _ARROW.search(text.content) and not any(_ARROW.search(word) for word in self._vertices.words):
            rows = [(place, _ARROW.split(line)) for place, line in text.lines(comment=r"\s*#(\s|$)")]
        else:
            rows = [(place, cells) for place, cells in read_records(with_tuples_quoted(text))[1]]
        paths: list[GivenPath] = []
        for k, (place, cells) in enumerate(rows):
            words = [cell.strip() for cell in cells if cell.strip()]
            if paths or k == len(rows) - 1 or not self._is_title(words):
                paths.append(self._matched([self._vertices.from_text(word, place) for word in words], ONE, None, place))
        return paths

    def _is_title(self, words: list[str]) -> bool:
        return all(map(is_heading, words[:1])) and not any(word in self._vertices.words for word in words)

    def _item(self, item: object, place: str) -> GivenPath:
        keys = ("pair", "count", "edges")
        given = fields(item, place, ("nodes",), keys) if isinstance(item, Mapping) else {"nodes": item}
        nodes = [
            self._vertices.from_value(node_label(node) if isinstance(node, tuple) else label(node, place))
            for node in items(given["nodes"], place)
        ]
        count = rational(given.get("count", ONE), f"{place}.count")
        edges = None
        if "edges" in given:
            edges = [integer(e, f"{place}.edges") for e in items(given["edges"], f"{place}.edges")]
            require_below(edges, len(self._network.edges), f"{place}.edges")
        if "pair" not in given:
            return self._matched(nodes, count, edges, place)
        pair = integer(given["pair"], f"{place}.pair")
        require_below([pair], len(self._network.pairs), f"{place}.pair")
        self._served[pair] += 1
        return GivenPath(pair, nodes, count, edges)

    def _matched(self, nodes: list[Label], count: mpq, edges: list[int] | None, place: str) -> GivenPath:
        """In an undirected network the path may be written backwards; it is then turned round."""
        if not nodes:
            raise InputError(f"{place}: this path has no vertices")
        candidates = [
            (self._served[i], backwards, i)
            for backwards in ((False,) if self._network.directed else (False, True))
            for i in self._by_ends.get((nodes[-1], nodes[0]) if backwards else (nodes[0], nodes[-1]), [])
        ]
        if not candidates:
            raise InputError(f"{place}: no pair goes from {shown(nodes[0])} to {shown(nodes[-1])}")
        _, backwards, pair = min(candidates)
        self._served[pair] += 1
        step = -1 if backwards else 1
        return GivenPath(pair, nodes[::step], count, edges and edges[::step])
