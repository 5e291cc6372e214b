"""Which reader a file or a Python value goes to."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeAlias

from ..errors import InputError
from ..model.instance import Instance
from ..model.network import Network
from .catalogue import CATALOGUE
from .detection import TABLE
from .graphs import json_network
from .graphs.edge_columns import has_edge_header
from .graphs.edge_list import read_edge_list
from .graphs.graph import Graph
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
from .text.document import Text
from .text.table import read_table
from .text.values import is_frame, is_list, is_object, shown

Found: TypeAlias = Instance | Network | Graph

ON_GRAPHS = ("basis", "budget", "route")


def from_text(text: Text, format: str, problem: str) -> Found:
    """What a file of this format holds."""
    if format == TABLE:
        return _from_table(text, problem)
    found = CATALOGUE[format].read(text)
    if isinstance(found, Instance):
        _require_no_graph_needed(text.name, problem)
    if not isinstance(found, Found):
        found = from_value(found, text.name, problem)
        if isinstance(found, Instance):
            doubt_huge_bounds(found, text.name)
    return found


def _from_table(text: Text, problem: str) -> Found:
    """Delimited text is an edge list or a matrix, as the problem needs."""
    if problem in ON_GRAPHS or (problem == "relax" and is_edge_list(text)):
        refuse_adjacency_matrix(text)
        return read_edge_list(text)
    with _advice_on_tables(problem):
        table = None if has_dictionaries(text) else read_table(text)
    if table is None or has_edge_header(table):
        raise InputError(
            f"{text.name}: {'the header is that of' if table else 'this is'} an edge list; use `exactround basis`, "
            "`budget` or `route`, or say what it is with --format edges or --format csv"
        )
    refuse_units(text.name, [cells for _, cells in table.records])
    with _advice_on_tables(problem):
        return read_matrix(table)


@contextmanager
def _advice_on_tables(problem: str) -> Iterator[None]:
    """A spreadsheet that fails as a matrix was likely not meant as one."""
    try:
        yield
    except InputError as error:
        if problem not in ("round", "draw") or "--" in str(error):
            raise
        raise InputError(
            f"{error}. The file was read as a matrix; to round a table's cells give --cells, "
            "and to choose among its rows --probability COLUMN or --size K"
        ) from None


def is_edge_list(text: Text) -> bool:
    return has_dictionaries(text) or has_edge_header(read_table(with_tuples_quoted(text)))


def from_value(value: object, name: str, problem: str) -> Found:
    """What a Python value, or parsed JSON, stands for. An object is a network if most of its keys are a network's."""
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
    if problem in ON_GRAPHS:
        needed = "network" if problem == "route" else "graph or matroid"
        raise InputError(f"{name}: this is a linear system, with no {needed} for `{problem}`; use `exactround round`")
