"""Delimited text, as people and spreadsheets save it, cut into cells."""

import csv
import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ...errors import InputError
from ...limits import limit, require_within
from .document import Text

COMMENT = r"\s*#(\s|#|$)"
_SEPARATOR_LINE = re.compile(r'\s*"?sep=([^\w\s"]|\t)"?[^\S\n]*(\n|$)', re.IGNORECASE)
_SEPARATING_COMMA = re.compile(r"(?<![0-9]),|,(?![0-9])|,[0-9]++,")
_QUOTED = re.compile(r'"[^"]*+"')
_WORD = re.compile(r'"((?:[^"]|"")*+)"(?!\S)|(\S+)')


class Record(NamedTuple):
    place: str
    cells: list[str]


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


def _delimiter(text: Text) -> str:
    """The first of tab, semicolon, comma and bar that most lines have, or the last line has."""
    sample = [_QUOTED.sub("q", line[:10_000]) for _, line in islice(text.lines(COMMENT), 100)]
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
    lines = islice(text.lines(COMMENT, trim=False), skip, None)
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
