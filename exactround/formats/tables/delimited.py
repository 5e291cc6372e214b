"""Delimited text, cut so that it can be put together again as it was."""

import re
from dataclasses import dataclass, field

from ...limits import require_within
from ..text.decoding import decode, require_decoded
from ..text.delimited import (
    DECLARED,
    LINE_END,
    QUOTED,
    SEPARATORS,
    cell_texts,
    first_lines,
    likeliest_separator,
    raw_lines,
)
from ..text.document import require_expandable
from .dialect import Dialect
from .sheet import Sheet, trimmed

_DECIMAL_COMMA = re.compile(r"(?<=[0-9]),(?=[0-9])")


@dataclass
class Delimited(Sheet):
    """`raw` has each line's cells as they were typed, and `starts` its number in the file. `preamble` is `sep=;`."""

    raw: list[list[str]] = field(default_factory=list)
    starts: list[int] = field(default_factory=list)
    preamble: str = ""

    def line_name(self, r: int) -> str:
        return f"line {self.starts[r]}"


def read_delimited(data: bytearray, name: str, encoding: str | None, decimal: str | None, tabs: bool) -> Delimited:
    """`tabs` is the user's word that the file is TSV."""
    content, codec = decode(data, name, encoding)
    has_mark, content = content.startswith("\ufeff"), content.lstrip("\ufeff").rstrip("\x1a")
    require_decoded(LINE_END.sub("\n", content), name)
    require_expandable(content, name)
    declared = DECLARED.match(content)
    separator = declared[1] if declared else "\t" if tabs else _separator(content, decimal)
    require_within("entries", content.count(separator) + content.count("\n"), f"{name}: the number of cells")
    end = LINE_END.search(QUOTED.sub("", content[: 2**20]))
    dialect = Dialect(separator, codec, has_mark, end[0].replace("\r\r", "\r") if end else "\n", decimal)
    sheet = Delimited(name, [], dialect, preamble=declared[0] if declared else "")
    body = content[len(sheet.preamble) :]
    for number, cells in raw_lines(body, separator, lambda line: f"{name}, line {line}", 1 + bool(declared), "# "):
        sheet.starts.append(number)
        sheet.raw.append(cells)
        sheet.lines.append(trimmed(cell_texts(cells)))
    return sheet


def _separator(content: str, decimal: str | None) -> str:
    """A list of one column has none, and gets one that does not cut its cells."""
    sample = first_lines(content)
    if sample and _is_one_column(sample, decimal):
        return ";"
    separator, lines = likeliest_separator(sample, SEPARATORS)
    return "," if 4 * lines <= len(sample) and lines < 2 else separator


def _is_one_column(sample: list[str], decimal: str | None) -> bool:
    """Whether the only commas are decimal marks: there is one heading, or the user says so."""
    if any(re.search(r"[\t;,|]", _DECIMAL_COMMA.sub("", line, count=1)) for line in sample):
        return False
    return decimal == "comma" or ("," not in sample[0] and any("," in line for line in sample))
