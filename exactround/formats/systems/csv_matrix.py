"""A matrix in delimited text."""

from ...arithmetic.vectors import sparse
from ...errors import InputError
from ...matroids import Free
from ...model.instance import Instance, Row
from ..text.table import Record, Table, is_heading, numerals_for
from ..validation import require_size


def read_matrix(table: Table) -> Instance:
    """Rows with no bounds. A header names the variables, and a first column of text names the rows."""
    first = table.records[0].cells
    indexed = not first[0] and len(table.records) > 1 and _is_index_header(table.records)
    header = first if indexed or all(map(is_heading, first)) else None
    body = table.records[1:] if header else table.records
    if not body:
        raise InputError(f"{table.records[0].place}: expected rows of numbers, but there is only this line of text")
    named = indexed or (len(first) > 1 and all(row.cells[0] and is_heading(row.cells[0]) for row in body))
    skip = int(named)
    n = len(first) - skip
    require_size(len(body), n, table.text.name)
    numerals = numerals_for(table, ((place, cell) for place, cells in body for cell in cells[skip:]))
    rows = []
    for place, cells in body:
        if "" in cells[skip:]:
            raise InputError(f"{place}: cell {cells.index('', skip) + 1} is empty; write 0 for a zero")
        a = sparse(numerals.read(cell, place) for cell in cells[skip:])
        rows.append(Row(a, name=cells[0] or None if named else None))
    if header and "" in header[skip:]:
        raise InputError(f"{table.records[0].place}: column {header.index('', skip) + 1} has no name in the header")
    return Instance(n, rows, Free(n), names=header[skip:] if header else None)


def _is_index_header(records: list[Record]) -> bool:
    """Whether an empty corner stands above row names, as pandas and R write them, and is not a missing number."""
    names = records[0].cells[1:]
    counted = [[str(k) for k in range(start, start + len(names))] for start in (0, 1)]
    return all(map(is_heading, names)) or names in counted or all(is_heading(row.cells[0]) for row in records[1:])
