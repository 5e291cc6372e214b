"""Delimited text, as people and spreadsheets save it, cut into cells."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from ...errors import InputError
from ...limits import limit, require_within
from .document import Numerals, Text
from .labels import counts, truth, warn, whole_numbers
from .values import shown

_COMMENT = r"\s*#(\s|#|$)"
_SEPARATOR_LINE = re.compile(r'\s*"?sep=([^\w\s"]|\t)"?[^\S\n]*(\n|$)', re.IGNORECASE)
_NUMERIC = re.compile(r"[\s($€£¥+−–-]*+[.,]?\d[\d.,'’\s]*+(?:[eE][+−-]?\d++|/\s?\d++)?[\s%$€£¥)−-]*+")
_NOT_FINITE = re.compile(r"[+−-]?(nan|inf|infinity)|#?n/a|null|#[\w/]+[!?]", re.IGNORECASE)
_LIKE_THOUSANDS = re.compile(r"[+−-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_SEPARATING_COMMA = re.compile(r"(?<![0-9]),|,(?![0-9])|,[0-9]++,")
_QUOTED = re.compile(r'"[^"]*+"')
_WORD = re.compile(r'"((?:[^"]|"")*+)"(?!\S)|(\S+)')


class Record(NamedTuple):
    place: str
    cells: list[str]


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


def read_records(text: Text) -> tuple[str, list[Record]]:
    """The delimiter (a space for any white space), and the trimmed cells of each row that has any."""
    declared = _SEPARATOR_LINE.match(text.content)
    delimiter = declared[1] if declared else _delimiter(text)
    most, count = max(limit("rows"), limit("variables")) + 100, 0
    records = []
    for place, line in _logical_lines(text, skip=int(bool(declared))):
        count += 1 + line.count(delimiter)
        require_within("entries", count, f"{place}: the number of cells")
        if any(cells := _cells(line, delimiter, place)):
            records.append(Record(place, cells))
        if len(records) > most:
            require_within("rows", len(records), f"{place}: the number of rows")
    if not records:
        raise InputError(f"{text.name}: there is no data in this file")
    return delimiter, records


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
            raise InputError(f"{place}: this row has {len(cells)} cells, but the others have {used[-1] + 1}{hint}")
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


def _delimiter(text: Text) -> str:
    """The first of tab, semicolon, comma and bar that most lines have, or the last line has."""
    sample = [_QUOTED.sub("q", line[:10_000]) for _, line in islice(text.lines(_COMMENT), 100)]
    sample = [re.sub(r"(?<=[,;|])\t|\t(?=[;|])", "", line).strip() for line in sample]
    for delimiter in "\t;,|":
        if (
            delimiter == ","
            and text.numerals.decimal == "comma"
            and not any(map(_SEPARATING_COMMA.search, sample[1:] or sample))
        ):
            continue
        if sample and (delimiter in sample[-1] or 2 * sum(delimiter in line for line in sample) > len(sample)):
            return delimiter
    return " "


def _logical_lines(text: Text, skip: int) -> Iterator[tuple[str, str]]:
    """Lines, joined where a quoted cell runs over several. A tab at the end of one still ends a cell."""
    lines = islice(text.lines(_COMMENT, trim=False), skip, None)
    for place, line in lines:
        if line.count('"') % 2 and re.search(r'(^|[,;\t|])\s?"[^"]*+$', line.replace('""', "")):
            parts = [line]
            for _, more in lines:
                parts.append(more)
                if more.count('"') % 2:
                    break
            else:
                raise InputError(f"{place}: a quotation mark is never closed")
            line = " ".join(parts)
        yield place, line


def _cells(line: str, delimiter: str, place: str) -> list[str]:
    if '"' not in line:
        return line.split() if delimiter == " " else [cell.strip() for cell in line.split(delimiter)]
    if delimiter == " ":
        return [bare or quoted.replace('""', '"').strip() for quoted, bare in _WORD.findall(line)]
    try:
        return [cell.strip() for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))]
    except csv.Error as error:
        raise InputError(f"{place}: {error}") from None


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
    line = next(line for at, line in text.lines(_COMMENT) if at == place)
    if line.startswith((" ", '"')) or (table.delimiter != " " and f"{table.delimiter} " not in line):
        return True
    raise InputError(
        f"{place}: this may be a title, or a header above numbered rows; give --header if it is one, else --no-header"
    )


def _doubt_title(records: list[Record]) -> None:
    names = whole_numbers([cells[0] for _, cells in records[1:]])
    if len(set(names)) == len(records) - 1:
        warn(f"{records[0].place}: this was skipped as a title; if it is a header above an index, give --header")
