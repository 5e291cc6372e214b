"""An edge list in delimited text."""

from collections.abc import Collection

from ...errors import InputError
from ..text.document import Text
from ..text.labels import warn
from ..text.records import Record
from ..text.table import numerals_for, read_table
from ..text.values import require_distinct, shown
from .edge_columns import choose_ends, has_header, is_numeric_column
from .graph import Graph, text_labels
from .networkx_text import has_dictionaries, read_dictionaries, with_tuples_quoted

_COUNTERS = ("", "#", "index", "edge", "unnamed: 0")


def read_edge_list(text: Text, known: Collection[str] = ()) -> Graph:
    """One edge a row: its two ends, then its values. It is undirected unless a column `type` says directed.

    Vertices that are `known` already help to tell a header from an edge.
    """
    if has_dictionaries(text):
        return read_dictionaries(text)
    table = read_table(with_tuples_quoted(text))
    source, first = text.name, table.records[0]
    if len(first.cells) < 2:
        raise InputError(f"{first.place}: an edge list needs two vertices a row, found {shown(first.cells[0])}")
    headed = has_header(table, known)
    body = table.records[headed:]
    names = first.cells if headed else [f"column {k + 1}" for k in range(len(first.cells))]
    require_distinct([name for name in names if name], first.place, "column")
    tail, head = choose_ends(table, names, body)
    _check_ends(body, tail, head)
    labels = text_labels((cells[k] for _, cells in body for k in (tail, head)), source)
    columns = {
        name or f"column {k + 1}": [cells[k] or None for _, cells in body]
        for k, name in enumerate(names)
        if k not in (tail, head) and not (k == 0 and (text.index or name.lower() in _COUNTERS))
    }
    numeric = [name for name, column in columns.items() if is_numeric_column(column)]
    if not headed and table.delimiter == " " and len(numeric) < len(columns):
        warn(
            f"{first.place}: the ends were taken to be {shown(first.cells[tail])} and {shown(first.cells[head])}, and "
            "the words after them were passed over; a name with a space needs quotation marks"
        )
    places = [record.place for record in body]
    numerals = numerals_for(table, ((at, cell) for name in numeric for at, cell in zip(places, columns[name]) if cell))
    edges = [(labels[cells[tail]], labels[cells[head]]) for _, cells in body]
    directed = _directed(columns, source)
    return Graph(source, edges, columns, numeric, directed, places=places, number=numerals.read, headed=headed)


def _check_ends(body: list[Record], tail: int, head: int) -> None:
    all_marked = all(cells[0].startswith("#") for _, cells in body)
    for place, cells in body:
        if not cells[tail] or not cells[head]:
            raise InputError(f"{place}: an end of this edge is missing; if it is a total or a note, remove it")
        if cells[0].startswith("#") and not all_marked:
            raise InputError(f"{place}: {shown(cells[0])} may be a vertex or a comment; a comment starts with '# '")
        for end in (cells[tail], cells[head]):
            if _unclosed(end) > 0 and any(_unclosed(cell) < 0 for cell in cells):
                raise InputError(f"{place}: the name that starts {shown(end)} is cut in two; put it in quotation marks")


def _unclosed(cell: str) -> int:
    return cell.count("(") + cell.count("[") - cell.count(")") - cell.count("]")


def _directed(columns: dict[str, list[str | None]], source: str) -> bool:
    kinds = {(cell or "").lower() for name, column in columns.items() if name.lower() == "type" for cell in column}
    if "directed" in kinds and len(kinds) > 1:
        raise InputError(f"{source}: a mix of directed and undirected edges is not supported")
    return "directed" in kinds
