"""A solution on a graph, given as the list of its edges."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from gmpy2 import mpq

from ...arithmetic.vectors import ONE, ZERO
from ...errors import InputError
from ...model.instance import Label
from ..graphs.edge_list import read_edge_list
from ..graphs.networkx_graph import is_graph, node_label
from ..graphs.vertices import Vertices
from ..text.document import Text
from ..text.values import is_list, items, label_pair, members, shown


class _Mention(NamedTuple):
    place: str
    u: Label
    v: Label
    amount: mpq = ONE
    cost: mpq | None = None


class EdgeChooser:
    """Turns mentions of edges into a vector. Of parallel edges, each mention takes the cheapest that is unused."""

    def __init__(self, edges: Sequence[tuple[Label, Label]], cost: Sequence[mpq] | None, maximise: bool) -> None:
        self._edges, self._cost, self._sign = edges, cost, -1 if maximise else 1
        self._vertices = Vertices(edges)

    def from_value(self, value: Any, place: str) -> list[mpq]:
        """From a networkx graph, or a list of [u, v] or of {"from": u, "to": v}."""
        listed = list(value.edges()) if is_graph(value) else members(value, place)
        mentions = []
        for k, item in enumerate(listed):
            at = f"{place}[{k}]"
            if isinstance(item, dict):
                item = [item.get("from"), item.get("to")]
            ends = [node_label(end) if is_list(end) or is_graph(value) else end for end in items(item, at)]
            u, v = map(self._vertices.from_value, label_pair(ends, at))
            mentions.append(_Mention(at, u, v))
        return self._vector(mentions)

    def from_text(self, text: Text) -> list[mpq]:
        """A column x or value holds the amount of each edge. An unnamed third column has to be its cost."""
        graph = read_edge_list(text, known=self._vertices.words)
        amount, unnamed = graph.named("x", "value"), graph.named("column 3")
        if unnamed not in graph.numeric:
            unnamed = None
        mentions = []
        for e, (place, edge) in enumerate(zip(graph.places or [], graph.edges)):
            u, v = (self._vertices.from_text(str(end), place) for end in edge)
            cost = graph.value(unnamed, e) if unnamed else None
            mentions.append(_Mention(place, u, v, graph.value(amount, e) if amount else ONE, cost))
        return self._vector(mentions)

    def _vector(self, mentions: Iterable[_Mention]) -> list[mpq]:
        unused: dict[frozenset[Label], list[int]] = {}
        for e in reversed(range(len(self._edges))):
            unused.setdefault(frozenset(self._edges[e]), []).append(e)
        x = [ZERO] * len(self._edges)
        for place, u, v, amount, cost in mentions:
            parallel = unused.get(frozenset((u, v)))
            if not parallel:
                fault = (
                    "is not in the instance" if parallel is None else "is listed more often than the instance has it"
                )
                raise InputError(f"{place}: the edge ({shown(u)}, {shown(v)}) {fault}")
            e = min(parallel, key=lambda e: (self._sign * self._cost[e] if self._cost else 0, e))
            if cost is not None and (self._cost is None or cost != self._cost[e]):
                raise InputError(
                    f"{place}: the third column, {shown(cost)}, is not this edge's cost; "
                    "add the header u,v,x if it is the edge's value, and u,v,cost to have it ignored"
                )
            parallel.remove(e)
            x[e] = amount
        return x
