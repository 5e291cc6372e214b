"""A graph with values on its edges, as each graph reader gives it, and the instance that it stands for."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from gmpy2 import mpq

from ...arithmetic.numbers import rational
from ...arithmetic.vectors import sparse
from ...errors import InputError
from ...limits import require_within
from ...matroids import Graphic
from ...matroids.forests import Components
from ...model.instance import Instance, Label, Position, Row
from ...model.network import Edge, Network
from ..text.assumed import assume
from ..text.labels import counts, is_identifier, warn
from ..text.values import LABEL_DIGITS, is_infinite, name, require_one_spelling, shown
from .json_network import read_network

_CANONICAL = re.compile(rf"0|-?[1-9][0-9]{{0,{LABEL_DIGITS - 1}}}")
_WITH_UNIT = re.compile(r"(?:[A-Z]{3} )?[-+−]?[0-9][0-9.,]*+\s*+(?:[^\W\d_][\w/²³.]{0,11})?")
_CAPACITY_LIKE = re.compile(r"(?<![a-z])(cap|bandwidth|kapa|bw(?![a-z]))", re.IGNORECASE)
_COSTS = ("cost", "weight")
_AMOUNT = re.compile(r"cost|weight|capa|len|dist|time|price|delay|risk|value|\b(k?m|miles|min\w*|[cdw])\b", re.I)


@dataclass(frozen=True)
class Graph:
    """`attributes` has one entry an edge, None where it is missing; those in `numeric` are meant as numbers.

    Unless the graph is `headed`, its file gave the attributes no names.
    """

    source: str
    edges: Sequence[tuple[Label, Label]]
    attributes: Mapping[str, Sequence[Any]]
    numeric: Sequence[str]
    directed: bool = False
    positions: Sequence[Position] | None = None
    places: Sequence[str] | None = None
    number: Callable[[Any, str], mpq] = rational
    demands: Mapping[str, object] = field(default_factory=dict)
    headed: bool = True

    def value(self, attribute: str, e: int) -> mpq:
        found = self.attributes[attribute][e]
        if type(found) is mpq:
            return found
        u, v = self.edges[e]
        place = self.places[e] if self.places else f"{self.source}: edge ({shown(u)}, {shown(v)})"
        if found is None:
            raise InputError(f"{place}: there is no value for {shown(attribute)}")
        return self.number(found, f"{place}, {attribute}")

    def values(self, attribute: str) -> list[mpq]:
        return [self.value(attribute, e) for e in range(len(self.edges))]

    def named(self, *names: str) -> str | None:
        """The one attribute with one of these names, in any letter case."""
        found = [attribute for attribute in self.attributes if attribute.lower() in names]
        if len(found) > 1:
            raise InputError(f"{self.source}: the edges have both {' and '.join(map(shown, found))}; keep one")
        return found[0] if found else None

    def quantities(self) -> list[str]:
        """The attributes that measure something, in the order given."""
        return [
            attribute
            for attribute in self.attributes
            if attribute.lower() in _COSTS
            or (not _is_label(attribute) and (attribute in self.numeric or self._has_units(attribute)))
        ]

    def _has_units(self, attribute: str) -> bool:
        """Whether its values are like `9 km` or sympy's √90: meant as amounts, so to be refused and not passed over."""
        given = [value for value in self.attributes[attribute] if value is not None]
        amounts = (_WITH_UNIT.fullmatch(v) if isinstance(v, str) else getattr(v, "is_number", False) for v in given)
        return 2 * sum(map(bool, amounts)) >= len(given) > 0


def is_amount(attribute: str) -> bool:
    """Whether the name says that the attribute measures something."""
    return bool(_AMOUNT.search(attribute))


def _is_label(attribute: str) -> bool:
    return is_identifier(attribute) or attribute.lower() in ("edge", "link", "arc")


def as_instance(graph: Graph, budgets: bool) -> Instance:
    """The spanning forests of the graph, with a cost, or with one row for each quantity if there are `budgets`."""
    if not graph.edges:
        raise InputError(f"{graph.source}: there are no edges")
    require_within("variables", len(graph.edges), f"{graph.source}: the number of edges")
    quantities = graph.quantities()
    rows = [Row(sparse(graph.values(each)), name=name(each, graph.source)) for each in quantities] if budgets else []
    cost = None
    if quantities and not budgets:
        chosen = graph.named(*_COSTS)
        if chosen is None and len(quantities) > 1:
            raise InputError(
                f"{graph.source}: any of {', '.join(map(shown, quantities))} could be the cost; "
                "name one of them cost or weight, or use `exactround budget` to bound them all"
            )
        cost = graph.values(chosen or quantities[0])
    for used in quantities if budgets or len(quantities) == 1 else []:
        column = list(map(str, graph.attributes[used])) if graph.headed and not is_amount(used) else []
        if len(column) > 2 and counts(column):
            warn(
                f"{graph.source}: {shown(used)} counts the edges, but was read as an amount; if it is none, call it id"
            )
    _note_parts(graph)
    return Instance(len(graph.edges), rows, Graphic(graph.edges), True, cost=cost, positions=graph.positions or None)


def _note_parts(graph: Graph) -> None:
    """One misspelt name can cut a graph in two."""
    vertices = list(dict.fromkeys(end for edge in graph.edges for end in edge))
    number, components = {vertex: k for k, vertex in enumerate(vertices)}, Components(len(vertices))
    parts = len(vertices) - sum(components.join(number[u], number[v]) for u, v in graph.edges)
    if parts > 1:
        apart = next(vertex for k, vertex in enumerate(vertices) if components.root(k) != components.root(0))
        assume(
            f"The graph is in {parts:,} parts, so a base is a forest and not one tree. "
            f"No path joins {shown(vertices[0])} to {shown(apart)}."
        )


def as_network(graph: Graph) -> Network:
    """The graph as a network. An edge whose capacity is missing or infinite has none."""
    if graph.numeric and not graph.headed:
        raise InputError(
            f"{graph.source}: {graph.numeric[0]} may or may not be a capacity; add a header such as from,to,capacity"
        )
    capacity, names = graph.named("capacity"), graph.named("name") or graph.named("id")
    if capacity is None and (near := [each for each in graph.quantities() if _CAPACITY_LIKE.search(each)]):
        raise InputError(
            f"{graph.source}: {shown(near[0])} looks like a capacity, but only an attribute called capacity is one; "
            "rename it to capacity, or to something unlike it if it is not one"
        )
    edges = []
    for e, (tail, head) in enumerate(graph.edges):
        stated = graph.attributes[capacity][e] if capacity else None
        unbounded = stated is None or is_infinite(stated)
        bound = graph.value(capacity, e) if capacity and not unbounded else None
        called = graph.attributes[names][e] if names else None
        edges.append(Edge(tail, head, bound, None if called is None else str(called)))
    given = {"directed": graph.directed, "edges": edges, "positions": graph.positions, **graph.demands}
    return read_network(given, graph.source)


def text_labels(words: Iterable[str], source: str) -> Mapping[str, Label]:
    """The label of each word: itself, or its integer if every word is a plain one."""
    distinct = dict.fromkeys(words)
    if all(map(_CANONICAL.fullmatch, distinct)):
        return {word: int(word) for word in distinct}
    require_one_spelling(distinct, source)
    return {word: word for word in distinct}
