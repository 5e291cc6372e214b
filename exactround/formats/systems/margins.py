"""Which row and which columns of a matrix hold names.

Numbers can be names too, such as years or an index. Where the file shows that they are, they are read as names.
Where they probably are, it is refused, and where they only may be, it is read as numbers with a warning.
"""

from collections.abc import Sequence
from itertools import pairwise

from ...errors import InputError
from ..text.labels import are_years, counts, is_identifier, truth, warn, whole_numbers
from ..text.records import Record
from ..text.table import Table, is_heading
from ..text.values import shown

_SETTLE_HEADER = "give --header if it names the variables, or --no-header if it is a row"
_SETTLE_INDEX = "give --index if it names the rows, or --no-index if it is a variable"


def has_header(table: Table) -> bool:
    """Whether the first row names the variables."""
    if table.text.header is not None:
        return table.text.header
    (place, first), body = table.records[0], table.records[1:]
    if all(map(is_word, first)):
        return True
    if not body:
        return False
    names, below = first[1:], [cells[0] for _, cells in body]
    if not first[0]:
        evident = all(map(is_word, names)) or counts(names, 0, 1) or are_years(names) or all(map(is_word, below))
        return evident or bool(table.text.index) or (len(body) > 1 and all(names) and counts(below, 0, 1))
    if is_identifier(first[0]) and (not any(map(is_word, below)) or are_years(names) or counts(names, 0, 1)):
        return True
    if any(map(is_word, names)) or (is_word(first[0]) and not any(map(is_word, below))):
        return are_years([cell for cell in names if not is_word(cell)])
    skip = int(is_word(first[0]))
    _doubt_header(first[skip:], [cells[skip:] for _, cells in body], place, spaced=table.delimiter == " ")
    return False


def label_columns(table: Table, header: Sequence[str] | None, body: Sequence[Record]) -> list[int]:
    """The columns that are no variables. The first of them names the rows."""
    width, stated = len(body[0].cells), table.text.index
    if stated is False or (width == 1 and not stated):
        return []
    labels = identifiers(header or [])
    for k in labels:
        column = [cells[k] for _, cells in body]
        if not stated and len(set(column)) < len(column) and len(labels) == 1 and not any(map(is_word, column)):
            raise InputError(
                f"{table.records[0].place}: the column {shown((header or [])[k])} is named like an index, "
                "but repeats its values; give --index if it holds labels, or --no-index if it is a variable"
            )
    first = [cells[0] for _, cells in body]
    if stated or (header and not header[0]) or all(cell and is_word(cell) for cell in first):
        if not stated and {cell.lower() for cell in first} <= {"yes", "no"}:
            warn(f"{body[0].place}: the first column was read as names of rows; for a variable, write 1 and 0")
        return sorted({0, *labels})
    if 0 not in labels:
        _doubt_index(table, header, body)
    return labels


def identifiers(header: Sequence[str]) -> list[int]:
    """The columns that are named like an id, unless all are."""
    found = [k for k, name in enumerate(header) if is_identifier(name)]
    return found if len(found) < sum(map(bool, header)) else []


def is_word(cell: str) -> bool:
    return is_heading(cell) and truth(cell) is None


def _doubt_header(first: list[str], rows: list[list[str]], place: str, spaced: bool) -> None:
    """pandas numbers the columns from 0, and years are seldom coefficients of one row alone."""
    values = whole_numbers(first)
    if len(values) < 2 or len(set(values)) < len(values):
        return
    doubt = f"{place}: the first row, {shown(' '.join(first))}, may be a header; {_SETTLE_HEADER}"
    if any(counts(row) and len(row) > 2 for row in rows[:1]):
        return
    if are_years(first) and not any(1800 <= x <= 2100 for cell in rows[0] for x in whole_numbers([cell])):
        raise InputError(doubt)
    if counts(first, 0) and len(first) > 2 and not spaced:
        raise InputError(doubt)
    evenly = len({b - a for a, b in pairwise(values)}) == 1 and values[0] < values[1]
    numbered = evenly if len(first) > 2 else counts(first, 0) and not spaced
    if numbered or are_years(first) or (len(rows) > 1 and _stand_out(values, rows)):
        warn(f"{doubt}. It was read as a row")


def _doubt_index(table: Table, header: Sequence[str] | None, body: Sequence[Record]) -> None:
    """A first column that counts the rows is probably an index, unless its name is in line with the next one's."""
    column = [cells[0] for _, cells in body]
    values = whole_numbers(column)
    if len(set(values)) < len(body) or len(body) < 2 or (header and _in_line(header[0], header[1])):
        return
    called = f", {shown(header[0])}," if header else ""
    doubt = f"{body[0].place}: the first column{called} may be an index; {_SETTLE_INDEX}"
    as_pandas_writes = counts(column, 0) and len(body) > 2 and (header or table.delimiter != " ")
    if as_pandas_writes or (header and counts(column) and len(body) > 3):
        raise InputError(doubt)
    numbered = counts(column) and (len(body) > 2 or header is not None)
    ordered = header is not None and len(body) > 3 and values == sorted(values)
    if numbered or ordered or (len(body) > 2 and _stand_out(values, [cells[1:] for _, cells in body])):
        warn(f"{doubt}. It was read as a variable")


def _in_line(name: str, following: str) -> bool:
    """Whether the names run on, as a and b do, or x1 and x2."""
    return name[:-1] == following[:-1] and ord(following[-1:] or " ") == ord(name[-1]) + 1


def _stand_out(values: list[int], others: list[list[str]]) -> bool:
    """Whether each of these whole numbers has more digits than any of the others has before its decimal mark."""
    digits = len(str(min(values)))
    return all(len(cell.lstrip("+-−").replace(",", ".").partition(".")[0]) < digits for row in others for cell in row)
