"""From whatever the user has to the instance of one problem."""

import os
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Literal, TypeAlias, overload

from ..errors import InputError
from ..model.instance import Instance
from ..model.network import Network
from .detection import TABLE, detect
from .graphs import json_network
from .graphs.edge_list import has_edge_header, read_edge_list
from .graphs.graph import Graph, as_instance, as_network
from .graphs.graphml import read_graphml
from .graphs.networkx_graph import is_graph, read_networkx
from .graphs.sndlib import read_sndlib
from .graphs.tsplib import read_tsplib
from .systems import json_instance
from .systems.arrays import read_array
from .systems.csv_matrix import read_matrix
from .systems.mps import read_mps
from .systems.mtx import read_mtx
from .systems.orlib import read_orlib
from .text.decoding import within_memory
from .text.document import Text
from .text.strict_json import parse_json
from .text.table import read_table
from .text.values import boolean, is_list, shown, suggestion
from .validation import valid_instance, valid_network

FORMATS = ("json", "csv", "tsv", "mtx", "mps", "mps-fixed", "mps-free", "orlib", "tsplib", "edges", "graphml", "sndlib")

READING = ("format", "encoding", "decimal")
"""The keywords of `load` that say what a file does not show."""

_Read: TypeAlias = Instance | Network | Graph

_PROBLEMS = ("partial", "round", "relax", "basis", "budget", "route")
_ON_GRAPHS = ("basis", "budget", "route")
_SYSTEMS: dict[str, Callable[[Text], Instance]] = {
    **dict.fromkeys(("csv", "tsv"), lambda text: read_matrix(read_table(text))),
    "mtx": read_mtx,
    "mps": read_mps,
    "mps-fixed": partial(read_mps, fixed=True),
    "mps-free": partial(read_mps, fixed=False),
    "orlib": read_orlib,
}
_GRAPHS: dict[str, Callable[[Text], Graph | Network]] = {
    "tsplib": read_tsplib,
    "graphml": read_graphml,
    "sndlib": read_sndlib,
}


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
    if format is not None and format not in FORMATS:
        raise InputError(f"unknown format {shown(format)}; {suggestion(format, FORMATS)}")
    for keyword, flag in (("header", header), ("index", index)):
        if flag is not None:
            boolean(flag, keyword)
    name = os.fsdecode(source) if isinstance(source, str | os.PathLike) else "the instance"
    with within_memory(name):
        if isinstance(source, str | os.PathLike):
            text = Text.open(source, encoding, decimal)
            text.header, text.index = header, index
            found = _from_text(text, format or detect(text), problem)
        else:
            found = _from_value(source, name, problem)
        return _for_problem(found, name, problem)


def _from_text(text: Text, format: str, problem: str) -> _Read:
    if format == "json":
        if text.content.startswith('{"type":"header"'):
            raise InputError(f"{text.name}: this is a certificate, where an instance is expected")
        return _from_value(parse_json(text.whole(), text.name), text.name, problem)
    if format in _GRAPHS:
        return _GRAPHS[format](text)
    if format == "edges" or (format == TABLE and problem in _ON_GRAPHS):
        return read_edge_list(read_table(text), routing=problem == "route")
    if format != TABLE:
        system = _SYSTEMS[format](text)
        _require_no_graph_needed(text.name, problem)
        return system
    table = read_table(text)
    if has_edge_header(table) and problem == "relax":
        return read_edge_list(table)
    if has_edge_header(table):
        raise InputError(
            f"{text.name}: the header is that of an edge list; use `exactround basis`, `budget` or `route`, "
            "or say what it is with --format edges or --format csv"
        )
    return read_matrix(table)


def _from_value(value: object, name: str, problem: str) -> _Read:
    if isinstance(value, Instance | Network):
        value = vars(value)
    if isinstance(value, Mapping):
        of_network = sum(key in value for key in json_network.KEYS if key != "positions")
        of_instance = sum(key in value for key in json_instance.KEYS if key != "positions")
        if of_network > of_instance or (of_network == of_instance and problem == "route"):
            return json_network.read_network(value, name)
        return json_instance.read_instance(value, name)
    if is_graph(value):
        return read_networkx(value)
    if is_list(value):
        _require_no_graph_needed(name, problem)
        return read_array(value, name)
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
