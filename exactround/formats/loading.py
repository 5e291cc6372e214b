"""From whatever the user has to the instance of one problem."""

import os
from dataclasses import replace
from typing import Any, Literal, TypeAlias, overload

from ..errors import InputError
from ..model.instance import Instance
from ..model.network import Network
from .catalogue import CATALOGUE, FORMATS
from .detection import TABLE, detect
from .graphs import json_network
from .graphs.edge_columns import has_edge_header
from .graphs.edge_list import read_edge_list
from .graphs.graph import Graph, as_instance, as_network
from .graphs.lookalikes import refuse_adjacency_matrix
from .graphs.networkx_graph import is_graph, read_networkx
from .graphs.networkx_json import is_graph_data, read_graph_data, refuse_other_graph_data
from .graphs.networkx_text import has_dictionaries, with_tuples_quoted
from .systems import json_instance
from .systems.arrays import read_array
from .systems.csv_matrix import read_matrix
from .systems.frames import read_frame
from .systems.programs import doubt_huge_bounds
from .tables.advice import refuse_units
from .text.decoding import within_memory
from .text.document import Text
from .text.table import read_table
from .text.values import boolean, is_frame, is_list, is_object, shown, suggestion
from .validation import valid_instance, valid_network

READING = ("format", "encoding", "decimal", "header", "index")
"""The keywords of `load` that say what a file does not show."""

_Read: TypeAlias = Instance | Network | Graph

_PROBLEMS = ("partial", "round", "relax", "basis", "budget", "route")
_ON_GRAPHS = ("basis", "budget", "route")


@overload
def load(
    source: object,
    problem: Literal["partial", "round", "relax", "basis", "budget"] = ...,
    *,
    format: str | None = ...,
    encoding: str | None = ...,
    decimal: str | None = ...,
    header: bool | None = ...,
    index: bool | None = ...,
) -> Instance: ...
@overload
def load(
    source: object,
    problem: Literal["route"],
    *,
    format: str | None = ...,
    encoding: str | None = ...,
    decimal: str | None = ...,
    header: bool | None = ...,
    index: bool | None = ...,
) -> Network: ...
@overload
def load(
    source: object,
    problem: str,
    *,
    format: str | None = ...,
    encoding: str | None = ...,
    decimal: str | None = ...,
    header: bool | None = ...,
    index: bool | None = ...,
) -> Instance | Network: ...
def load(
    source: object,
    problem: str = "round",
    *,
    format: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    header: bool | None = None,
    index: bool | None = None,
) -> Instance | Network:
    """A valid Network if `problem` is "route", and otherwise a valid Instance, with every number exact.

    `source` is a path, a dict in the JSON form, a matrix, a networkx graph, an Instance or a Network.
    `format` (one of FORMATS), `encoding` and `decimal` ("point" or "comma") say what a file does not show, and so
    do `header` and `index`: whether a table's first row, and its first column, hold names.
    """
    if problem not in _PROBLEMS:
        raise InputError(f"unknown problem {shown(problem)}; {suggestion(problem, _PROBLEMS)}")
    _check_reading(format, header, index)
    name = _name(source)
    with within_memory(name):
        if isinstance(source, str | os.PathLike):
            text = Text.open(source, encoding, decimal)
            text.header, text.index = header, index
            found = _from_text(text, format or detect(text), problem)
        else:
            found = _from_value(source, name, problem)
        return _for_problem(found, name, problem)


def problem_of(source: object, **reading: Any) -> str:
    """A network is for "route", and so is a graph with pairs. Any other graph is for "basis", a system for "round"."""
    _check_reading(reading.get("format"), reading.get("header"), reading.get("index"))
    name = _name(source)
    if isinstance(source, str | os.PathLike):
        if os.path.exists(source) and not os.path.isfile(source) and not os.path.isdir(source):
            raise InputError(f"{name} can be read only once, so give --problem")
        with within_memory(name):
            text = Text.open(source, reading.get("encoding"), reading.get("decimal"))
            text.header, text.index = reading.get("header"), reading.get("index")
            format = reading.get("format") or detect(text)
            if format == TABLE:
                return "basis" if _is_edge_list(text) else "round"
            if (holds := CATALOGUE[format].holds) != "any":
                return {"system": "round", "graph": "basis", "network": "route"}[holds]
            source = CATALOGUE[format].read(text)
    if is_graph(source) or (is_object(source) and is_graph_data(source)):
        graph = _from_value(source, name, "basis")
        return "route" if isinstance(graph, Graph) and graph.demands.get("pairs") else "basis"
    return "route" if isinstance(source, Network) or (is_object(source) and "edges" in source) else "round"


def _name(source: object) -> str:
    return os.fsdecode(source) if isinstance(source, str | os.PathLike) else "the instance"


def _check_reading(format: str | None, header: bool | None, index: bool | None) -> None:
    if format is not None and format not in FORMATS:
        raise InputError(f"unknown format {shown(format)}; {suggestion(format, FORMATS)}")
    for keyword, flag in (("header", header), ("index", index)):
        if flag is not None:
            boolean(flag, keyword)


def _from_text(text: Text, format: str, problem: str) -> _Read:
    if format == TABLE:
        return _from_table(text, problem)
    found = CATALOGUE[format].read(text)
    if isinstance(found, Instance):
        _require_no_graph_needed(text.name, problem)
    if not isinstance(found, _Read):
        found = _from_value(found, text.name, problem)
        if isinstance(found, Instance):
            doubt_huge_bounds(found, text.name)
    return found


def _from_table(text: Text, problem: str) -> _Read:
    """Delimited text is an edge list or a matrix, as the problem needs."""
    if problem in _ON_GRAPHS or (problem == "relax" and _is_edge_list(text)):
        refuse_adjacency_matrix(text)
        return read_edge_list(text)
    table = None if has_dictionaries(text) else read_table(text)
    if table is None or has_edge_header(table):
        raise InputError(
            f"{text.name}: {'the header is that of' if table else 'this is'} an edge list; use `exactround basis`, "
            "`budget` or `route`, or say what it is with --format edges or --format csv"
        )
    refuse_units(text.name, [cells for _, cells in table.records])
    return read_matrix(table)


def _is_edge_list(text: Text) -> bool:
    return has_dictionaries(text) or has_edge_header(read_table(with_tuples_quoted(text)))


def _from_value(value: object, name: str, problem: str) -> _Read:
    if isinstance(value, Instance | Network):
        value = vars(value)
    if is_object(value):
        if is_graph_data(value):
            return read_graph_data(value, name)
        of_network = sum(key in value for key in json_network.KEYS if key != "positions")
        of_instance = sum(key in value for key in json_instance.KEYS if key != "positions")
        if not of_network + of_instance:
            refuse_other_graph_data(value, name)
        if of_network > of_instance or (of_network == of_instance and problem == "route"):
            return json_network.read_network(value, name)
        return json_instance.read_instance(value, name)
    if is_graph(value):
        return read_networkx(value)
    if is_list(value):
        _require_no_graph_needed(name, problem)
        return read_frame(value, name) if is_frame(value) else read_array(value, name)
    raise InputError(f"{name}: expected a path, an object in the JSON form, a matrix or a graph; found {shown(value)}")


def _require_no_graph_needed(name: str, problem: str) -> None:
    if problem in _ON_GRAPHS:
        needed = "network" if problem == "route" else "graph or matroid"
        raise InputError(f"{name}: this is a linear system, with no {needed} for `{problem}`; use `exactround round`")


def _for_problem(found: _Read, name: str, problem: str) -> Instance | Network:
    if isinstance(found, Graph):
        found = as_network(found) if problem == "route" else as_instance(found, budgets=problem == "budget")
    if isinstance(found, Network):
        if problem != "route":
            raise InputError(
                f"{name}: this is a routing network, which `{problem}` does not take; use `exactround route`"
            )
        return valid_network(found, name)
    if problem == "route":
        raise InputError(f"{name}: this is not a routing network; use `exactround round`, `basis` or `budget`")
    return valid_instance(replace(found, base=found.base or problem in _ON_GRAPHS), name)
