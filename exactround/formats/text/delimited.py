"""The one parser of delimited text, for tables, matrices and edge lists alike."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import islice

from ...errors import InputError

SEPARATORS = "\t;,|"
LINE_END = re.compile(r"\r\r\n|\r\n|\n|\r")
QUOTED = re.compile(r'"[^"]*+"')
DECLARED = re.compile(r'"?sep=([^\w\s"]|\t)"?[^\S\r\n]*+(\r\r\n|\r\n|\n|\r)', re.IGNORECASE)
"""A first line such as `sep=;`."""

_COMMENT_OR_QUOTED = re.compile(rf"((?<![^\r\n])[^\S\r\n]*+#[ #][^\r\n]*+)|{QUOTED.pattern}")


def first_lines(content: str) -> list[str]:
    """Those that show the separator: without comments, quoted cells, and tabs that only pad."""
    lines = LINE_END.split(_COMMENT_OR_QUOTED.sub(lambda found: "" if found[1] else "q", content[: 2**20]))
    sample = islice(filter(str.strip, lines), 200)
    return [re.sub(r"(?<=[,;|])\t|\t(?=[,;|])", "", line) for line in sample]


def likeliest_separator(sample: Sequence[str], separators: Sequence[str]) -> tuple[str, int]:
    """The first that cuts most lines into one number of cells, or nearly so; and the most lines that any cuts so."""
    agreeing = {}
    for separator in separators:
        counts = Counter(line.count(separator) for line in sample if separator in line.strip())
        # A tab at the end of a line may be padding, but not if every line has as many.
        in_all = counts and len({line.count(separator) for line in sample}) == 1
        agreeing[separator] = len(sample) if in_all else max(counts.values(), default=0)
    most = max(agreeing.values())
    return next(separator for separator, count in agreeing.items() if 4 * count >= 3 * most), most


def raw_lines(
    content: str, separator: str, place: Callable[[int], str], number: int, comment: str
) -> Iterator[tuple[int, list[str]]]:
    """Each line's number and its cells as they were typed. A quoted cell may hold separators and line ends.

    `number` is that of the first line. Quotation marks mean nothing in a line that starts with the pattern `comment`.
    """
    s = re.escape(separator)
    rest = rf"[^{s}\r\n]*+"
    cell = re.compile(rf'[^\S{s}\r\n]*+"(?P<quoted>(?:[^"]++|"")*+)(?P<closing>")?(?P<behind>{rest})|{rest}')
    simple = re.compile(rf'(?:(?:"[^"{s}]*+"|[^"{s}]*+)(?:{s}|$))*+')
    at = 0
    while at < len(content):
        end = LINE_END.search(content, at)
        line = content[at : end.start() if end else None]
        cells = line.split(separator)
        if '"' in line and not re.match(comment, line) and not simple.fullmatch(line):
            cells = []
            while (found := cell.match(content, at)) is not None:
                _require_closed(found, place(number))
                cells.append(found[0])
                at = found.end() + 1
                if not content.startswith(separator, found.end()):
                    end = LINE_END.match(content, found.end())
                    break
        yield number, cells
        number += 1 + (len(LINE_END.findall("".join(cells))) if '"' in line else 0)
        at = end.end() if end else len(content)


def _require_closed(cell: re.Match[str], place: str) -> None:
    """A stray quotation mark would swallow the lines up to the next one, and leave text behind that."""
    if cell["quoted"] is not None and not cell["closing"]:
        raise InputError(f"{place}: a quotation mark is never closed")
    if cell["quoted"] and cell["behind"].strip() and LINE_END.search(cell["quoted"]):
        raise InputError(f"{place}: a quotation mark is not closed at the end of its cell")


def cell_texts(raw: Sequence[str]) -> list[str]:
    return [_unquoted(cell) if '"' in cell else cell.strip() for cell in raw]


def _unquoted(raw: str) -> str:
    text = raw.strip()
    if len(text) > 1 and text[0] == text[-1] == '"':
        return LINE_END.sub("\n", text[1:-1].replace('""', '"')).strip()
    return text
