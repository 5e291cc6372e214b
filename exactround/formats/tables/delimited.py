"""Delimited text, cut so that it can be put together again as it was."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

from ...errors import InputError
from ...limits import require_within
from ..text.decoding import decode, require_decoded
from ..text.document import require_expandable
from .dialect import Dialect
from .sheet import Sheet, trimmed

_LINE_END = re.compile(r"\r\r\n|\r\n|\n|\r")
_DECLARED = re.compile(r'"?sep=([^\w\s"]|\t)"?[^\S\r\n]*+(\r\r\n|\r\n|\n|\r)', re.IGNORECASE)
_QUOTED = re.compile(r'"[^"]*+"')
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
    require_decoded(_LINE_END.sub("\n", content), name)
    require_expandable(content, name)
    declared = _DECLARED.match(content)
    separator = declared[1] if declared else "\t" if tabs else separator_of(content, decimal)
    require_within("entries", content.count(separator) + content.count("\n"), f"{name}: the number of cells")
    end = _LINE_END.search(_QUOTED.sub("", content[: 2**20]))
    dialect = Dialect(separator, codec, has_mark, end[0].replace("\r\r", "\r") if end else "\n", decimal)
    sheet = Delimited(name, [], dialect, preamble=declared[0] if declared else "")
    for number, cells in _raw_lines(content[len(sheet.preamble) :], separator, name, 1 + bool(declared)):
        sheet.starts.append(number)
        sheet.raw.append(cells)
        sheet.lines.append(trimmed([_unquoted(cell) if '"' in cell else cell.strip() for cell in cells]))
    return sheet


def separator_of(content: str, decimal: str | None) -> str:
    """The first of tab, semicolon, comma and bar that cuts most lines into one number of cells, or nearly so."""
    lines = _LINE_END.split(_QUOTED.sub("q", content[: 2**20]))
    sample = list(islice((line for line in lines if line.strip() and not re.match(r"\s*#[ #]", line)), 200))
    sample = [re.sub(r"(?<=[,;|])\t|\t(?=[,;|])", "", line) for line in sample]
    agreeing = {}
    for separator in "\t;,|":
        counts = Counter(line.count(separator) for line in sample if separator in line.strip())
        agreeing[separator] = max(counts.values(), default=0)
    if sample and _is_one_column(sample, decimal):
        return ";"
    most = max(agreeing.values())
    if 4 * most <= len(sample) and most < 2:
        return ","
    return next(separator for separator, count in agreeing.items() if 4 * count >= 3 * most)


def _is_one_column(sample: list[str], decimal: str | None) -> bool:
    """Whether the only commas are decimal marks: there is one heading, or the user says so."""
    if any(re.search(r"[\t;,|]", _DECIMAL_COMMA.sub("", line, count=1)) for line in sample):
        return False
    return decimal == "comma" or ("," not in sample[0] and any("," in line for line in sample))


def _raw_lines(content: str, separator: str, name: str, number: int) -> Iterator[tuple[int, list[str]]]:
    """Each line's number and cells. A quoted cell may hold separators and line ends."""
    s = re.escape(separator)
    rest = rf"[^{s}\r\n]*+"
    cell = re.compile(rf'[^\S{s}\r\n]*+"(?P<quoted>(?:[^"]++|"")*+)(?P<closing>")?(?P<behind>{rest})|{rest}')
    simple = re.compile(rf'(?:(?:"[^"{s}]*+"|[^"{s}]*+)(?:{s}|$))*+')
    at = 0
    while at < len(content):
        end = _LINE_END.search(content, at)
        line = content[at : end.start() if end else None]
        cells = line.split(separator)
        if '"' in line and not line.startswith("# ") and not simple.fullmatch(line):
            cells = []
            while (found := cell.match(content, at)) is not None:
                _require_closed(found, f"{name}, line {number}")
                cells.append(found[0])
                at = found.end() + 1
                if not content.startswith(separator, found.end()):
                    end = _LINE_END.match(content, found.end())
                    break
        yield number, cells
        number += 1 + (len(_LINE_END.findall("".join(cells))) if '"' in line else 0)
        at = end.end() if end else len(content)


def _require_closed(cell: re.Match[str], place: str) -> None:
    """A stray quotation mark would swallow the lines up to the next one, and leave text behind that."""
    if cell["quoted"] is not None and not cell["closing"]:
        raise InputError(f"{place}: a quotation mark is never closed")
    if cell["quoted"] and cell["behind"].strip() and _LINE_END.search(cell["quoted"]):
        raise InputError(f"{place}: a quotation mark is not closed at the end of its cell")


def _unquoted(raw: str) -> str:
    text = raw.strip()
    if len(text) > 1 and text[0] == text[-1] == '"':
        return _LINE_END.sub("\n", text[1:-1].replace('""', '"')).strip()
    return text
