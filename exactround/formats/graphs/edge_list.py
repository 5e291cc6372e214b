"""An edge list in delimited text."""

import re
from collections.abc import Collection

from ...errors import InputError
from ..text.document import Text
from ..text.table import Record, Table, is_heading, is_numeric, numerals_for, read_table
from ..text.values import require_distinct, shown
from .graph import Graph, text_labels

_ENDS = (
    *(("from", "to"), ("source", "target"), ("tail", "head"), ("src", "dst"), ("origin", "destination")),
    *(("source", "destination"), ("node1", "node2"), ("vertex1", "vertex2"), ("u", "v"), ("i", "j"), ("start", "end")),
)
_QUANTITIES = ("cost", "weight", "capacity")
_DICTIONARY = re.compile(r"\{'\w++': ")
_COUNTERS = ("", "#", "index", "edge", "unnamed: 0")


def read_edge_list(text: Text, known: Collection[str] = ()) -> Graph:
    """One edge a row: its two ends, then its values. It is undirected unless a column `type` says directed.

    Vertices that are `known` already help to tell a header from an edge.
    """
    table = read_table(text)
    source, first = table.text.name, table.records[0]
    if len(first.cells) < 2:
        raise InputError(f"{first.place}: an edge list needs two vertices a row, found {shown(first.cells[0])}")
    if attributes := _DICTIONARY.search(table.text.content):
        place = table.text.at(table.text.content.count("\n", 0, attributes.start()) + 1)
        raise InputError(f"{place}: attributes in braces are not supported; use networkx.write_weighted_edgelist")
    has_header = _has_header(table.records, known)
    body = table.records[has_header:]
    names = first.cells if has_header else [f"column {k + 1}" for k in range(len(first.cells))]
    require_distinct([name for name in names if name], first.place, "column")
    candidates = [k for k, name in enumerate(names) if name.lower() not in (*_QUANTITIES, *_COUNTERS, "name", "id")]
    if len(candidates) < 2:
        raise InputError(f"{first.place}: the header has no two columns for the ends; call them from and to")
    tail, head = end_columns(names) or candidates[:2]
    for place, cells in body:
        if not cells[tail] or not cells[head]:
            raise InputError(f"{place}: an end of this edge is missing")
        if cells[0].startswith("#") and not all(row.cells[0].startswith("#") for row in body):
            raise InputError(f"{place}: {shown(cells[0])} may be a vertex or a comment; a comment starts with '# '")
    labels = text_labels((cells[k] for _, cells in body for k in (tail, head)), source)
    columns = {
        name or f"column {k + 1}": [cells[k] or None for _, cells in body]
        for k, name in enumerate(names)
        if k not in (tail, head) and not (k == 0 and name.lower() in _COUNTERS)
    }
    numeric = [name for name, column in columns.items() if is_numeric_column(column)]
    places = [record.place for record in body]
    numerals = numerals_for(table, ((at, cell) for name in numeric for at, cell in zip(places, columns[name]) if cell))
    edges = [(labels[cells[tail]], labels[cells[head]]) for _, cells in body]
    directed = _directed(columns, source)
    return Graph(source, edges, columns, numeric, directed, places=places, number=numerals.read, headed=has_header)


def end_columns(names: list[str]) -> tuple[int, int] | None:
    """The columns of the two ends, if the header gives them their usual names."""
    plain = [re.sub(r"[\s_#]", "", name.lower()) for name in names]
    return next(((plain.index(u), plain.index(v)) for u, v in _ENDS if u in plain and v in plain), None)


def has_edge_header(table: Table) -> bool:
    """Whether the first row can hardly be the names of a matrix's variables."""
    names = table.records[0].cells
    ends = end_columns(names)
    return ends is not None and (len(names[ends[0]]) > 1 or any(name.lower().startswith(_QUANTITIES) for name in names))


def is_numeric_column(column: list[str | None]) -> bool:
    """Whether at least half of the filled cells are numbers, so that any other is a mistake to report."""
    cells = [cell for cell in column if cell]
    return bool(cells) and 2 * sum(map(is_numeric, cells)) >= len(cells)


def _has_header(records: list[Record], known: Collection[str]) -> bool:
    """The first row is a header if it has no number, unless its ends are vertices of the other rows."""
    (place, first), body = records[0], records[1:]
    if any(name.lower() in _QUANTITIES for name in first) or (
        end_columns(first) and len(first) > 2 and all(map(is_heading, first))
    ):
        return True
    vertices = {cell for record in body for cell in record.cells[:2]}.union(known)
    if not all(map(is_heading, first)) or first[0] in vertices or first[1] in vertices:
        return False
    if end_columns(first) or any(is_numeric_column([row.cells[k] for row in body]) for k in range(len(first))):
        return True
    if body:
        raise InputError(f"{place}: this may be a header or an edge; start the file with the header from,to")
    return False


def _directed(columns: dict[str, list[str | None]], source: str) -> bool:
    kinds = {(cell or "").lower() for name, column in columns.items() if name.lower() == "type" for cell in column}
    if "directed" in kinds and len(kinds) > 1:
        raise InputError(f"{source}: a mix of directed and undirected edges is not supported")
    return "directed" in kinds
