"""Whether an edge list has a header, and which of its columns hold the ends."""

import re
from collections.abc import Collection

from ...errors import InputError
from ..text.labels import counts, infinity, is_identifier
from ..text.records import Record
from ..text.table import Table, is_heading, is_numeric
from ..text.values import shown
from .graph import is_amount

_ENDS = (
    *(("from", "to"), ("source", "target"), ("tail", "head"), ("src", "dst"), ("origin", "destination")),
    *(("source", "destination"), ("node1", "node2"), ("vertex1", "vertex2"), ("u", "v"), ("i", "j"), ("start", "end")),
)
_QUANTITIES = ("cost", "weight", "capacity")
_NO_END = re.compile(
    r"|#|cost|weight|capacity|name|id|idx|index|key|unnamed: [0-9.]+|edge|(edge|link|arc|object|f)[ ._-]?(id|key)",
    re.IGNORECASE,
)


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
    return bool(cells) and 2 * sum(is_numeric(cell) or bool(infinity(cell)) for cell in cells) >= len(cells)


def has_header(table: Table, known: Collection[str]) -> bool:
    """The first row is a header if it has no number, unless its ends are vertices of the other rows."""
    (place, first), body = table.records[0], table.records[1:]
    if table.text.header is not None:
        return table.text.header
    wordy, ends = all(map(is_heading, first)), end_columns(first)
    if any(name.lower() in _QUANTITIES for name in first) or (ends and len(first) > 2 and wordy):
        return True
    if not first[0] and len(first) > 2 and counts(first[1:], 0):
        return True
    vertices = {cell for record in body for cell in record.cells[:2]}.union(known)
    if first[0] in vertices or first[1] in vertices:
        return False
    if wordy and (ends or any(is_numeric_column([row.cells[k] for row in body]) for k in range(len(first)))):
        return True
    if body and ends and len(first[ends[0]]) > 1:
        return True
    if body and (wordy or ends or (counts(first, 0) and not any(map(is_numeric, vertices)))):
        raise InputError(f"{place}: this may be a header or an edge; give --header or --no-header")
    return False


def choose_ends(table: Table, names: list[str], body: list[Record]) -> tuple[int, int]:
    """The columns with the usual names, or else the first two that are not named as something else."""
    if named := end_columns(names):
        return named
    index = table.text.index
    candidates = [k for k, name in enumerate(names) if not _NO_END.fullmatch(name) and not (index and k == 0)]
    after_id = bool(candidates) and candidates[0] > 0 and is_identifier(names[candidates[0] - 1])
    if len(candidates) < 2 or (after_id and len(names[candidates[1]]) > 1 and is_amount(names[candidates[1]])):
        place = table.records[0].place
        raise InputError(f"{place}: the header has no two columns for the ends; call them from and to")
    named = end_columns([re.sub(r"(?i)(?<=.)[ _]?(node|vertex)?[ _]?(id)?$", "", name, count=1) for name in names])
    if named and set(named) != set(candidates[:2]):
        return named
    if index is None and candidates[:3] == [0, 1, 2] and _starts_with_index(names, body):
        raise InputError(
            f"{body[0].place}: the first column, with {shown(body[0].cells[0])}, may name the edges or hold an end; "
            "give --index or --no-index, or head the ends from and to"
        )
    return candidates[0], candidates[1]


def _starts_with_index(names: list[str], body: list[Record]) -> bool:
    """Whether the first column never repeats, while the next two share vertices."""
    first, second, third = ([cells[k] for _, cells in body] for k in range(3))
    if len(set(first)) < len(first) or is_amount(names[2]) or not set(second) & set(third):
        return False
    if not is_numeric_column(list(third)):
        return True
    if names[0] == "column 1":
        return counts(first, 0) and len(first) > 2 and any(u == v for u, v in zip(first, second))
    return (is_identifier(names[0]) and not is_identifier(names[1])) or (counts(first, 0, 1) and len(first) > 2)
