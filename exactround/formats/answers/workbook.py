"""An answer as an xlsx workbook."""

import io
import re
from collections.abc import Sequence
from copy import copy
from typing import Any

from gmpy2 import mpq

from ...errors import InputError
from ..tables.sheet import Cell, Changes, Figure, Typed
from ..tables.workbook import PRINTED_DIGITS, Worksheet, filled_cells, is_percent, open_workbook, openpyxl
from .spelling import cell_text, exact_text

MOST_ROWS, MOST_COLUMNS, LONGEST_TEXT = 2**20, 2**14, 2**15 - 1

_PLAIN = re.compile(r"0|-?[1-9][0-9]*|-?(0|[1-9][0-9]*)\.[0-9]*[1-9]")


def new_workbook(lines: Sequence[Sequence[Cell]]) -> bytes:
    book = openpyxl().Workbook()
    for r, line in enumerate(lines):
        for c, cell in enumerate(line):
            if cell != "":
                _put(book.active, r, c, cell)
    return _saved(book)


def rewritten_workbook(sheet: Worksheet, changes: Changes) -> bytes:
    """The user's workbook with these cells changed. Formulas become their values, so that nothing moves later."""
    book = open_workbook(sheet.data, sheet.name)
    for each in (each for page in book.worksheets for each in filled_cells(page)):
        if type(each.value) in (int, float):
            _put_digits(each, repr(each.value))
    page = book[sheet.title]
    for (r, c), cell in changes.items():
        if c and c >= len(sheet.lines[r]):
            new, left = _cell_at(page, r, c), page.cell(r + 1, c)
            new.font, new.fill, new.border = copy(left.font), copy(left.fill), copy(left.border)
            new.number_format = "General"
        _put(page, r, c, cell)
    return _saved(book)


def as_number(text: str, point: bool) -> Cell:
    """A text as the number that it is, if that prints as the same text again. So 007 stays text."""
    if _PLAIN.fullmatch(text) and _fits(text) and (point or "." not in text or isinstance(text, Typed)):
        return mpq(text)
    return text


def _fits(digits: str) -> bool:
    """Whether a spreadsheet's number holds this one exactly."""
    return "/" not in digits and len(digits) < 300 and len(digits.replace(".", "").lstrip("-0")) <= PRINTED_DIGITS


def _cell_at(page: Any, r: int, c: int) -> Any:
    if r >= MOST_ROWS or c >= MOST_COLUMNS:
        raise InputError(f"a sheet has at most {MOST_ROWS:,} rows and {MOST_COLUMNS:,} columns; write this as CSV")
    target = page.cell(r + 1, c + 1)
    if isinstance(target, openpyxl().cell.MergedCell):
        raise InputError(f"the answer needs the cell {target.coordinate}, which is merged with another; split them")
    return target


def _put(page: Any, r: int, c: int, cell: Cell) -> None:
    target = _cell_at(page, r, c)
    if not isinstance(cell, str):
        figure = cell if isinstance(cell, Figure) else Figure(mpq(cell))
        percent = figure.after == "%"
        digits = exact_text(figure.value / 100 if percent else figure.value)
        if _fits(digits) and not figure.before and (percent or not figure.after):
            _put_digits(target, digits)
            if percent != is_percent(target):
                target.number_format = ("0%" if figure.value.denominator == 1 else "0.0#%") if percent else "General"
            return
    text = cell_text(cell, unmistakable=True)
    if len(text) > LONGEST_TEXT or re.search(r"[\x00-\x08\x0b\x0c\x0e-\x1f]", text):
        raise InputError(f"no workbook can hold the cell {text[:40]!r}; write this as CSV")
    target.value = text
    target.data_type = "s"  # openpyxl would take =A1 for a formula, and #N/A for an error.


def _put_digits(target: Any, digits: str) -> None:
    """Store these very digits. openpyxl would cut a number to 16."""
    target._value, target.data_type = digits, "n"


def _saved(book: Any) -> bytes:
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()
