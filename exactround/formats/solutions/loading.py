"""Someone's solution of an instance, in whichever form they have it."""

import os
from collections.abc import Mapping, Set
from typing import overload

from gmpy2 import mpq

from ...errors import InputError
from ...matroids import Graphic
from ...model.instance import Instance
from ...model.network import Network
from ..graphs.networkx_graph import is_graph
from ..text.decoding import within_memory
from ..text.document import Text
from ..text.labels import warn
from ..text.strict_json import is_json, parse_json
from ..text.values import is_list, is_object, items, shown
from .chosen_edges import EdgeChooser
from .paths import GivenPath, PathReader
from .tours import is_tour, read_tour
from .vectors import is_path, vector_from_text, vector_from_value


@overload
def load_solution(
    source: object, instance: Instance, *, encoding: str | None = ..., decimal: str | None = ...
) -> list[mpq]: ...
@overload
def load_solution(
    source: object, instance: Network, *, encoding: str | None = ..., decimal: str | None = ...
) -> list[GivenPath]: ...
def load_solution(
    source: object, instance: Instance | Network, *, encoding: str | None = None, decimal: str | None = None
) -> list[mpq] | list[GivenPath]:
    """The paths given for a Network, or the vector given for an Instance. Whether they solve it is not judged.

    A vector comes in any form that `load_vector` takes or, for a graphic matroid, as a list of edges.
    """
    name = os.fsdecode(source) if is_path(source) else "the solution"
    with within_memory(name):
        if is_path(source):
            text = Text.open(source, encoding, decimal)
            if not is_json(text):
                return PathReader(instance).from_text(text) if isinstance(instance, Network) else _text(text, instance)
            source = parse_json(text.whole(), name)
        if isinstance(instance, Network):
            return PathReader(instance).from_value(source, name)
        return _value(source, instance, name)


def _chooser(instance: Instance) -> EdgeChooser | None:
    if not isinstance(instance.matroid, Graphic):
        return None
    return EdgeChooser(instance.matroid.edges, instance.cost, instance.sense == "max")


def _value(value: object, instance: Instance, place: str) -> list[mpq]:
    if getattr(getattr(value, "index", None), "nlevels", 1) == 2 and (chooser := _chooser(instance)):
        return chooser.from_series(value, place)
    if is_object(value) and "edges" in value and value.get("x") is None:
        value, place = value["edges"], f"{place}: edges"
    elif is_object(value) and "links" in value and "nodes" in value:
        value, place = value["links"], f"{place}: links"
    elif not (is_graph(value) or isinstance(value, Set) or _lists_edges(value, instance.n, place)):
        return vector_from_value(value, instance.n, instance.names, place, ("x", "y"))
    if (chooser := _chooser(instance)) is None:
        raise InputError(f"{place}: expected {instance.n} numbers; a list of edges needs a graphic matroid")
    return chooser.from_value(value, place)


def _lists_edges(value: object, n: int, place: str) -> bool:
    if not is_list(value) or getattr(value, "shape", None) in ((1, n), (n, 1)):
        return False
    return any(is_list(item) or isinstance(item, Mapping) for item in items(value, place))


def _text(text: Text, instance: Instance) -> list[mpq]:
    """On a graph the text is read both ways, and has to mean one thing."""
    chooser = _chooser(instance)
    if is_tour(text):
        if chooser is None:
            raise InputError(f"{text.name}: this is a TSPLIB tour, but the instance is not a graph")
        x = chooser.from_value(read_tour(text), f"{text.name}: tour")
        length = "" if (cost := instance.cost_of(x)) is None else f", of length {shown(cost)},"
        warn(f"{text.name}: the tour{length} is read as all {sum(x)} of its edges, one more than a spanning tree has")
        return x
    if chooser is None:
        return vector_from_text(text, instance.n, instance.names, [row.name or "" for row in instance.rows])
    try:
        vector = vector_from_text(text, instance.n, instance.names)
    except InputError as as_vector:
        try:
            return chooser.from_text(text)
        except InputError as as_edges:
            if str(as_edges) == str(as_vector):
                raise
            raise InputError(f"as a list of edges: {as_edges}\nas a vector: {as_vector}") from None
    try:
        edges = chooser.from_text(text)
    except InputError:
        return vector
    if edges != vector:
        raise InputError(
            f"{text.name}: this is ambiguous: it reads both as a vector and as a list of edges; "
            'write it in JSON, as {"x": [...]} or {"edges": [...]}'
        )
    return vector
