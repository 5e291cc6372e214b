"""From whatever the user has to the instance of one problem."""

import os
from contextlib import suppress
from dataclasses import replace
from typing import Any, Literal, overload

from ..errors import InputError
from ..model.instance import Instance
from ..model.network import Network
from .catalogue import CATALOGUE, FORMATS
from .detection import TABLE, detect
from .graphs.edge_sheet import is_sheet, sheet_text
from .graphs.graph import Graph, as_instance, as_network
from .graphs.networkx_graph import is_graph
from .graphs.networkx_json import is_graph_data
from .sources import ON_GRAPHS, Found, from_text, from_value, is_edge_list
from .text.decoding import within_memory
from .text.document import Text
from .text.values import boolean, is_object, shown, suggestion
from .validation import valid_instance, valid_network

READING = ("format", "encoding", "decimal", "header", "index")
"""The keywords of `load` that say what a file does not show."""

_PROBLEMS = ("partial", "round", "draw", "relax", "basis", "budget", "route")


@overload
def load(
    source: object,
    problem: Literal["partial", "round", "draw", "relax", "basis", "budget"] = ...,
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

    `source` is a path, a dict in the JSON form, a matrix, a DataFrame, a networkx graph, an Instance or a Network.
    `format` (one of FORMATS), `encoding` and `decimal` ("point" or "comma") say what a file does not show, and so
    do `header` and `index`: whether a table's first row, and its first column, hold names.
    """
    if problem not in _PROBLEMS:
        raise InputError(f"unknown problem {shown(problem)}; {suggestion(problem, _PROBLEMS)}")
    _check_reading(format, header, index)
    name = _name(source)
    with within_memory(name):
        if problem in ON_GRAPHS and is_sheet(source):
            found = from_text(sheet_text(source, decimal, header, index), format or TABLE, problem)
        elif isinstance(source, str | os.PathLike):
            text = Text.open(source, encoding, decimal)
            text.header, text.index = header, index
            found = from_text(text, format or detect(text), problem)
        else:
            found = from_value(source, name, problem)
        return _for_problem(found, name, problem)


def problem_of(source: object, **reading: Any) -> str:
    """A network is for "route", and so is a graph with pairs. Any other graph is for "basis", a system for "round"."""
    _check_reading(reading.get("format"), reading.get("header"), reading.get("index"))
    name = _name(source)
    with suppress(InputError):  # A sheet that cannot be read is refused by `load`.
        if is_sheet(source) and is_edge_list(sheet_text(source, reading.get("decimal"), None, None)):
            return "basis"
    if isinstance(source, str | os.PathLike):
        if os.path.exists(source) and not os.path.isfile(source) and not os.path.isdir(source):
            raise InputError(f"{name} can be read only once, so give --problem")
        with within_memory(name):
            text = Text.open(source, reading.get("encoding"), reading.get("decimal"))
            text.header, text.index = reading.get("header"), reading.get("index")
            format = reading.get("format") or detect(text)
            if format == TABLE:
                return "basis" if is_edge_list(text) else "round"
            if (holds := CATALOGUE[format].holds) != "any":
                return {"system": "round", "graph": "basis", "network": "route"}[holds]
            source = CATALOGUE[format].read(text)
    if is_graph(source) or (is_object(source) and is_graph_data(source)):
        graph = from_value(source, name, "basis")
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


def _for_problem(found: Found, name: str, problem: str) -> Instance | Network:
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
    return valid_instance(replace(found, base=found.base or problem in ON_GRAPHS), name)
