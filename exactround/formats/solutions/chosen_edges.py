"""A solution on a graph, given as the list of its edges."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from gmpy2 import mpq

from ...arithmetic.numbers import rational
from ...arithmetic.vectors import ONE, ZERO
from ...errors import InputError
from ...model.instance import Label
from ..graphs.edge_list import read_edge_list
from ..graphs.graphml import read_graphml
from ..graphs.networkx_graph import is_graph, node_label
from ..graphs.networkx_json import json_vertex
from ..graphs.vertices import Vertices
from ..text.document import Text
from ..text.values import is_list, items, label_pair, members, shown, vector


class _Mention(NamedTuple):
    place: str
    u: Label
    v: Label
    amount: mpq = ONE
    cost: mpq | None = None
    cost_must_match: bool = False


class EdgeChooser:
    """Turns mentions of edges into a vector.

    Of parallel edges that are unused, a mention takes one with the cost that it states, and otherwise the cheapest.
    """

    def __init__(self, edges: Sequence[tuple[Label, Label]], cost: Sequence[mpq] | None, maximise: bool) -> None:
        self._edges, self._cost, self._sign = edges, cost, -1 if maximise else 1
        self._vertices = Vertices(edges)

    def from_value(self, value: Any, place: str) -> list[mpq]:
        """From a networkx graph, or a list of [u, v] or of {"from": u, "to": v}, or the edges of node-link data."""
        weighted = list(value.edges(data="weight")) if is_graph(value) else []
        listed = [edge[:2] for edge in weighted] if is_graph(value) else members(value, place)
        mentions = []
        for k, item in enumerate(listed):
            weight = weighted[k][2] if weighted else item.get("weight") if isinstance(item, dict) else None
            at = f"{place}[{k}]"
            if isinstance(item, dict):
                item = [item.get("from", item.get("source")), item.get("to", item.get("target"))]
            ends = [
                node_label(end) if is_graph(value) else json_vertex(end, at) if is_list(end) else end
                for end in items(item, at)
            ]
            u, v = map(self._vertices.from_value, label_pair(ends, at))
            mentions.append(_Mention(at, u, v, cost=_number_or_none(weight)))
        return self._vector(mentions)

    def from_series(self, series: Any, place: str) -> list[mpq]:
        """From the amount of each edge, under a label that is the pair of its ends."""
        amounts = vector(series, place)
        ends = [[self._vertices.from_value(node_label(end)) for end in pair] for pair in series.index.tolist()]
        if [frozenset(pair) for pair in ends] == list(map(frozenset, self._edges)):
            return amounts
        return self._vector(_Mention(place, u, v, amount) for (u, v), amount in zip(ends, amounts))

    def from_text(self, text: Text) -> list[mpq]:
        """A column x or value holds the amount of each edge. An unnamed third column has to be its cost."""
        is_xml = text.content.lstrip().startswith(("<?xml", "<graphml"))
        graph = read_graphml(text) if is_xml else read_edge_list(text, known=self._vertices.words)
        amount, unnamed = graph.named("x", "value"), graph.named("column 3")
        if unnamed not in graph.numeric:
            unnamed = None
        stated = next((name for name in graph.numeric if name.lower() in ("cost", "weight")), None)
        mentions = []
        for e, (place, edge) in enumerate(zip(graph.places or [], graph.edges)):
            u, v = (self._vertices.from_text(str(end), place) for end in edge)
            cost = graph.value(unnamed, e) if unnamed else None
            if stated:
                with suppress(InputError):
                    cost = graph.value(stated, e)
            mentions.append(_Mention(place, u, v, graph.value(amount, e) if amount else ONE, cost, bool(unnamed)))
        return self._vector(mentions)

    def _vector(self, mentions: Iterable[_Mention]) -> list[mpq]:
        unused: dict[frozenset[Label], list[int]] = {}
        for e in reversed(range(len(self._edges))):
            unused.setdefault(frozenset(self._edges[e]), []).append(e)
        x = [ZERO] * len(self._edges)
        for place, u, v, amount, cost, cost_must_match in mentions:
            parallel = unused.get(frozenset((u, v)))
            if not parallel:
                fault = (
                    "is not in the instance" if parallel is None else "is listed more often than the instance has it"
                )
                raise InputError(f"{place}: the edge ({shown(u)}, {shown(v)}) {fault}")
            matching = [e for e in parallel if self._cost and self._cost[e] == cost]
            e = min(matching or parallel, key=lambda e: (self._sign * self._cost[e] if self._cost else 0, e))
            if cost_must_match and not matching:
                raise InputError(
                    f"{place}: the third column, {shown(cost)}, is not this edge's cost; "
                    "add the header u,v,x if it is the edge's value, and u,v,cost to have it ignored"
                )
            parallel.remove(e)
            x[e] = amount
        return x


def _number_or_none(value: object) -> mpq | None:
    try:
        return rational(value)
    except InputError:
        return None
