"""The table in delimited text: where it starts below any titles, and how it spells numbers."""

import re
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from ...errors import InputError
from .document import Numerals, Text
from .labels import counts, truth, warn, whole_numbers
from .records import COMMENT, Record, read_records
from .values import shown

_NUMERIC = re.compile(r"[\s($€£¥+−–-]*+[.,]?\d[\d.,'’\s]*+(?:[eE][+−-]?\d++|/\s?\d++)?[\s%$€£¥)−-]*+")
_NOT_FINITE = re.compile(r"[+−-]?(nan|inf|infinity)|#?n/a|null|#[\w/]+[!?]", re.IGNORECASE)
_LIKE_THOUSANDS = re.compile(r"[+−-]?[1-9][0-9]{0,2}[.,][0-9]{3}")


class Table(NamedTuple):
    """Records of one width, without titles, empty rows and empty margins. The first may be a header."""

    text: Text
    delimiter: str
    records: list[Record]


def is_numeric(cell: str) -> bool:
    """Whether the cell is meant as a number, even one that will be refused, such as 1,000 or 5%."""
    return cell.isdigit() or bool(_NUMERIC.fullmatch(cell))


def is_heading(cell: str) -> bool:
    """Whether the cell can name a column: it is neither a number nor the mark of a missing one."""
    return not is_numeric(cell) and not _NOT_FINITE.fullmatch(cell)


def read_table(text: Text) -> Table:
    """The rectangular table. Its width is the commonest one among the first rows that hold a number."""
    delimiter, records = read_records(text)
    sample = [cells for _, cells in records[:200]]
    sample = [cells for cells in sample if not all(map(is_heading, cells))] or sample
    length = Counter(map(len, reversed(sample))).most_common(1)[0][0]
    columns = _used([cells for cells in sample if len(cells) == length])
    titles = _title_rows(Table(text, delimiter, records), columns, length)
    if titles and text.header is None and _may_lack_corner(records[titles - 1 :], length):
        _doubt_title(records[titles - 1 :])
    records = records[titles:]
    if _lacks_corner(Table(text, delimiter, records), length):
        records[0].cells.insert(0, "")
    used = [k for k in _used(cells for _, cells in records) if k < length]
    for place, cells in records:
        if len(cells) <= used[-1] or any(cells[length:]):
            hint = "; for decimal commas, give --decimal comma" if delimiter == "," and length < 3 else ""
            if cells is records[0].cells and _may_lack_corner(records, length):
                hint = "; if it is a header with no cell above the index, give --header"
            amount = f"{len(cells)} cell{'s' * (len(cells) != 1)}"
            raise InputError(f"{place}: this row has {amount}, but the others have {used[-1] + 1}{hint}")
        del cells[used[-1] + 1 :], cells[: used[0]]
    return Table(text, delimiter, records)


def numerals_for(table: Table, cells: Iterable[tuple[str, str]]) -> Numerals:
    """The reader of these cells, given with their places. It takes the decimal mark from them, if they show it."""
    if table.text.numerals.decimal:
        return table.text.numerals
    doubtful = None
    for place, cell in cells:
        if ("," in cell or "." in cell) and is_numeric(cell):
            if "," not in cell and (table.delimiter != ";" or not _LIKE_THOUSANDS.fullmatch(cell)):
                return Numerals("point")
            if not _LIKE_THOUSANDS.fullmatch(cell):
                return Numerals("comma")
            doubtful = doubtful or (place, cell)
    if doubtful:
        place, cell = doubtful
        mark = "comma" if "," in cell else "point"
        raise InputError(
            f"{place}: {shown(cell)} is ambiguous: if the {mark} is the decimal mark, give --decimal {mark}, "
            "and if it separates thousands, remove it"
        )
    return table.text.numerals


def _used(rows: Iterable[list[str]]) -> list[int]:
    return sorted({k for cells in rows for k, cell in enumerate(cells) if cell})


def _title_rows(table: Table, columns: list[int], length: int) -> int:
    """How many rows stand above the table. Above a header any notes may; elsewhere only words that are not data."""
    records = table.records
    has_numbers = not all(map(is_heading, records[-1].cells))
    titles = 0
    for k, (_, cells) in enumerate(records[:-1][:20]):
        filled, wordy = _used([cells]), all(map(is_heading, cells))
        below = records[k + 1].cells
        if _lacks_corner(table._replace(records=records[k:]), length):
            return k
        if filled[-1] < length and set(filled) >= set(columns[len(columns) > 1 and not cells[0] :]):
            if wordy and len(columns) == 1 and has_numbers and all(map(is_heading, below)):
                titles = k + 1
                continue
            return k if wordy and has_numbers else titles
        if not is_heading(cells[filled[0]]):
            break
        alone = len(filled) == 1 and not any(cells[filled[0]] in row.cells for row in records[k + 1 :])
        if titles == k and wordy and (alone or is_numeric(records[-1].cells[0])):
            titles += 1
    return titles


def _may_lack_corner(records: list[Record], length: int) -> bool:
    """Whether the first row is one cell short, above rows that have a number in their second cell."""
    first, body = records[0].cells, records[1:]
    if len(first) != length - 1 or length < 3 or not all(first) or not body:
        return False
    return all(len(cells) == length and (is_numeric(cells[1]) or truth(cells[1])) for _, cells in body)


def _lacks_corner(table: Table, length: int) -> bool:
    """Whether the first row is a header with no cell above the row names, as R writes it, and pandas with spaces."""
    text, (place, first) = table.text, table.records[0]
    if not _may_lack_corner(table.records, length) or False in (text.header, text.index):
        return False
    if text.header or not all(map(is_heading, first)):
        return bool(text.header)
    names = [cells[0] for _, cells in table.records[1:]]
    if not counts(names, 1) and not (counts(names, 0) and len(names) > 2):
        return all(map(is_heading, names))
    line = next(line for at, line in text.lines(COMMENT) if at == place)
    if line.startswith((" ", '"')) or (table.delimiter != " " and f"{table.delimiter} " not in line):
        return True
    raise InputError(
        f"{place}: this may be a title, or a header above numbered rows; give --header if it is one, else --no-header"
    )


def _doubt_title(records: list[Record]) -> None:
    names = whole_numbers([cells[0] for _, cells in records[1:]])
    if len(set(names)) == len(records) - 1:
        warn(f"{records[0].place}: this was skipped as a title; if it is a header above an index, give --header")
