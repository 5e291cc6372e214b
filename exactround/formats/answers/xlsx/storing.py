"""How a workbook stores a cell of an answer, and the workbook of an answer whose input was none."""

import io
import re
from collections.abc import Sequence
from typing import NamedTuple

from gmpy2 import mpq

from ....errors import InputError
from ...tables.sheet import Cell, Figure, Typed
from ...tables.workbook import PRINTED_DIGITS, openpyxl
from ..spelling import cell_text, exact_text

MOST_ROWS, MOST_COLUMNS, LONGEST_TEXT = 2**20, 2**14, 2**15 - 1
USUAL_WIDTH, WIDEST = 8, 60
"""Of a column, in characters."""

_PLAIN = re.compile(r"0|-?[1-9][0-9]*|-?(0|[1-9][0-9]*)\.[0-9]*[1-9]")
_LIKE_AN_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")


class Stored(NamedTuple):
    """The digits of a number with a format that shows them all, or else a text with no format."""

    content: str
    format: str | None = None


def stored(cell: Cell) -> Stored:
    """A number that a spreadsheet cannot hold exactly, or that has a currency, is stored as text."""
    if not isinstance(cell, str):
        figure = cell if isinstance(cell, Figure) else Figure(mpq(cell))
        percent = figure.after == "%"
        digits = exact_text(figure.value / 100 if percent else figure.value)
        if _fits(digits) and not figure.before and (percent or not figure.after):
            places = len(exact_text(figure.value).partition(".")[2])
            fixed = "0." + "0" * places if places else "0"
            # General would round a long number, or give it an exponent.
            return Stored(digits, fixed + "%" if percent else "General" if len(digits) < 11 else fixed)
    text = cell_text(cell, unmistakable=True)
    if len(text) > LONGEST_TEXT or re.search(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", text):
        raise InputError(f"no workbook can hold the cell {text[:40]!r}; write this as CSV")
    return Stored(_LIKE_AN_ESCAPE.sub("_x005F_", text))


def as_number(text: str, point: bool) -> Cell:
    """A text as the number that it is, if that prints as the same text again. So 007 stays text."""
    if _PLAIN.fullmatch(text) and _fits(text) and (point or "." not in text or isinstance(text, Typed)):
        return mpq(text)
    return text


def require_room(height: int, width: int) -> None:
    if height > MOST_ROWS or width > MOST_COLUMNS:
        raise InputError(f"a sheet has at most {MOST_ROWS:,} rows and {MOST_COLUMNS:,} columns; write this as CSV")


def new_workbook(lines: Sequence[Sequence[Cell]], flush_left: bool = False) -> bytes:
    """One sheet, whose columns are wide enough. `flush_left` keeps a number from running into the text on its right."""
    require_room(len(lines), max(map(len, lines), default=0))
    book, widths = openpyxl().Workbook(), dict[int, int]()
    left = openpyxl().styles.Alignment(horizontal="left")
    for r, line in enumerate(lines, 1):
        for c, cell in enumerate(line, 1):
            if cell != "":
                content, form = stored(cell)
                target = book.active.cell(r, c)
                # Given a value, openpyxl would cut a number to 16 digits, and take =A1 for a formula.
                target._value, target.data_type = content, "s" if form is None else "n"
                if form not in (None, "General"):
                    target.number_format = form
                if form and flush_left:
                    target.alignment = left
                widths[c] = max(widths.get(c, USUAL_WIDTH), len(content))
    for c, width in widths.items():
        book.active.column_dimensions[openpyxl().utils.get_column_letter(c)].width = min(width, WIDEST) + 2
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def _fits(digits: str) -> bool:
    """Whether a spreadsheet's number holds this one exactly."""
    return "/" not in digits and len(digits) < 300 and len(digits.replace(".", "").lstrip("-0")) <= PRINTED_DIGITS
