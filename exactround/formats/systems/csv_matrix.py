"""A matrix in delimited text."""

import re

from ...arithmetic.vectors import sparse
from ...errors import InputError
from ...matroids import Free
from ...model.instance import Instance, Row
from ..text.assumed import assume
from ..text.labels import truth, warn
from ..text.table import Table, numerals_for
from ..text.values import shown
from ..validation import require_size
from .margins import has_header, label_columns

_TOTAL = re.compile(r"(grand |row )?(totals?|sum|all)", re.IGNORECASE)


def read_matrix(table: Table) -> Instance:
    """Rows with no bounds. A header names the variables, and an index names the rows. True is 1, and False is 0."""
    top = table.records[0]
    header = top.cells if has_header(table) else None
    body = table.records[1:] if header else table.records
    if not body:
        raise InputError(f"{top.place}: expected rows of numbers, but there is only this line of text")
    labels = label_columns(table, header, body)
    variables = [k for k in range(len(top.cells)) if k not in labels]
    require_size(len(body), len(variables), table.text.name)
    if labels[1:] and header:
        assume(f"The columns {', '.join(shown(header[k]) for k in labels)} were read as labels, not as variables.")
    numerals = numerals_for(table, ((place, cells[k]) for place, cells in body for k in variables))
    rows = []
    for place, cells in body:
        entries = [cells[k] for k in variables]
        try:
            if "" in entries:
                raise InputError(f"{place}: cell {variables[entries.index('')] + 1} is empty; write 0 for a zero")
            a = sparse(numerals.read(truth(cell) or cell, place) for cell in entries)
        except InputError as error:
            may_be_header = cells is top.cells and len(body) > 1 and table.text.header is None
            raise InputError(f"{error}{'; if this row is a header, give --header' * may_be_header}") from None
        rows.append(Row(a, name=cells[labels[0]] or None if labels else None))
    if header and (unnamed := [k for k in variables if not header[k]]):
        raise InputError(f"{top.place}: column {unnamed[0] + 1} has no name in the header")
    n = len(variables)
    if header:
        _doubt_totals(header[variables[-1]], rows, n - 1, table.text.name)
    assume_matrix(len(rows), n)
    if not header and table.text.header is None:
        assume("Its first line was taken as a row. If that names the columns, give --header.")
    return Instance(n, rows, Free(n), names=[header[k] for k in variables] if header else None)


def assume_matrix(rows: int, columns: int) -> None:
    assume(
        f"The table was read as a matrix: each of its {rows:,} rows is a constraint, and each of its {columns:,} "
        "columns a 0/1 variable. To round its cells, give --cells; to choose among its rows, --probability COLUMN "
        "or --size K."
    )


def _doubt_totals(heading: str, rows: list[Row], last: int, source: str) -> None:
    if _TOTAL.fullmatch(heading) and all(2 * row.a.get(last, 0) == sum(row.a.values()) for row in rows):
        warn(f"{source}: the column {shown(heading)} sums the others, but was read as a variable")
