"""An answer as delimited text."""

import codecs
import re
from collections.abc import Iterable, Sequence

from ...errors import InputError
from ..tables.delimited import Delimited
from ..tables.dialect import Dialect
from ..tables.sheet import Cell, Changes
from .spelling import cell_text, guarded

PLAIN = Dialect()


def csv_bytes(lines: Iterable[Sequence[Cell]], dialect: Dialect = PLAIN) -> bytes:
    """A str is text, and anything else a number. Short lines are filled up with empty cells."""
    typed = [[_typed(cell, dialect) for cell in line] for line in lines]
    width = max(map(len, typed), default=0)
    return _encoded("", (line + [""] * (width - len(line)) for line in typed), dialect)


def rewritten_bytes(sheet: Delimited, changes: Changes) -> bytes:
    """The user's own file with these cells changed. Every other cell is as it was typed, unless it needs a guard."""
    lines = [list(line) for line in sheet.raw]
    for line, texts in zip(lines, sheet.lines):
        for c, text in enumerate(texts):
            if not text[:1].isalnum() and guarded(text) != text:
                line[c] = _typed(text, sheet.dialect)
    for (r, c), cell in changes.items():
        lines[r] += [""] * (c + 1 - len(lines[r]))
        lines[r][c] = _typed(cell, sheet.dialect)
    return _encoded(sheet.preamble, lines, sheet.dialect)


def _typed(cell: Cell, dialect: Dialect) -> str:
    """Text is quoted if it holds any usual separator, since a spreadsheet may split at another than ours."""
    mark = dialect.decimal_mark
    text = guarded(cell_text(cell, mark, unmistakable=(mark, dialect.separator) != (".", ",")))
    if dialect.separator in text or (isinstance(cell, str) and re.search(r'[",;|\t\r\n]|^\s|\s$', text)):
        return '"' + text.replace('"', '""') + '"'
    return text


def _encoded(preamble: str, lines: Iterable[Sequence[str]], dialect: Dialect) -> bytes:
    text = preamble + "".join(dialect.separator.join(line) + dialect.line_end for line in lines)
    codec = codecs.lookup(dialect.encoding).name.removesuffix("-sig")
    try:
        return ("\ufeff" * dialect.marked + text).encode(codec)
    except UnicodeError:
        raise InputError(f"the answer has letters that {dialect.encoding} lacks; write it as xlsx") from None
