"""The rows of a matrix, an edge list or a vector, whose cells may be separated by white space too."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...errors import InputError
from ...limits import limit, require_within
from .decoding import require_decoded
from .delimited import DECLARED, SEPARATORS, cell_texts, first_lines, likeliest_separator, raw_lines
from .document import Text

COMMENT = r"\s*#(\s|#|$)"
_SEPARATING_COMMA = re.compile(r"(?<![0-9]),|,(?![0-9])|,[0-9]++,")
_WORD = re.compile(r'"((?:[^"]|"")*+)"(?!\S)|(\S+)')


class Record(NamedTuple):
    place: str
    cells: list[str]


def read_records(text: Text) -> tuple[str, list[Record]]:
    """The delimiter (a space for any white space), and the trimmed cells of each row that has any."""
    declared = DECLARED.match(text.content, len(text.content) - len(text.content.lstrip()))
    delimiter = declared[1] if declared else delimiter_of(text)
    rows = _words(text) if delimiter == " " else _cells(text, delimiter, declared.end() if declared else 0)
    most, count = max(limit("rows"), limit("variables")) + 100, 0
    records = []
    for record in rows:
        count += len(record.cells)
        require_within("entries", count, f"{record.place}: the number of cells")
        if any(record.cells):
            records.append(record)
        if len(records) > most:
            require_within("rows", len(records), f"{record.place}: the number of rows")
    if not records:
        raise InputError(f"{text.name}: there is no data in this file")
    return delimiter, records


def delimiter_of(text: Text) -> str:
    """The likeliest of the separators that most lines have, or the last line has. A comma may be a decimal mark."""
    sample = [line.strip() for line in first_lines(text.content) if line.strip() != "#"]
    usual = [each for each in SEPARATORS if 2 * sum(each in line for line in sample) > len(sample)]
    decimal = text.numerals.decimal == "comma" or usual[:1] in (["\t"], [";"])
    separating = not decimal or any(map(_SEPARATING_COMMA.search, sample[1:] or sample))
    found = [each for each in SEPARATORS if sample and (each in usual or each in sample[-1])]
    found = [each for each in found if each != "," or separating]
    return likeliest_separator(sample, found)[0] if found else " "


def _cells(text: Text, delimiter: str, start: int) -> Iterator[Record]:
    """A cell that runs over several lines is put on one."""
    require_within("entries", text.content.count(delimiter), f"{text.name}: the number of cells")
    first, is_comment = 1 + text.content.count("\n", 0, start), re.compile(COMMENT).match
    for number, raw in raw_lines(text.content[start:], delimiter, text.at, first, COMMENT):
        if not is_comment(line := delimiter.join(raw)):
            require_decoded(line, text.name, number)
            cells = cell_texts(raw)
            yield Record(text.at(number), [cell.replace("\n", " ") for cell in cells] if "\n" in line else cells)


def _words(text: Text) -> Iterator[Record]:
    for place, line in text.lines(COMMENT):
        require_within("entries", line.count(" "), f"{place}: the number of cells")
        yield Record(place, words_of(line))


def words_of(line: str) -> list[str]:
    """The cells between white space. One in quotation marks may hold some."""
    if '"' not in line:
        return line.split()
    return [bare or quoted.replace('""', '"').strip() for quoted, bare in _WORD.findall(line)]
