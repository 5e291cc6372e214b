"""An answer as Python values: rows, or a pandas DataFrame."""

import re
from fractions import Fraction
from typing import Any

from gmpy2 import mpq

from ...errors import InputError
from ..tables import Cells, Units
from ..tables.figures import Figures, is_figure
from ..tables.frame import Frame
from ..tables.sheet import Cell, Changes, Figure
from .answer import Answer
from .spelling import cell_text


def answer_rows(answer: Answer) -> list[list[Any]]:
    """The headings and then the rows, all of one length, without titles and notes. A whole number is an int."""
    lines, table = answer.sheet_lines(), answer.origin.table
    if table is not None and answer.changes is not None:
        block = table.block
        inside = sorted({*block.body, *(r for r, _ in answer.changes)} - {block.header})
        columns = sorted({*block.headings, *(c for r, c in answer.changes if r != block.header)})
        header: list[Cell] = [str(c + 1) for c in range(columns[-1] + 1)]
        if block.under_header:
            header = [block.headings.get(c, "") for c in range(columns[-1] + 1)]
        elif block.header is not None:
            header = [*[""] * block.shift, *lines[block.header]]
        lines = [[line[c] if c < len(line) else "" for c in columns] for line in (header, *(lines[r] for r in inside))]
    return [[_value(cell) for cell in line] + [""] * (len(lines[0]) - len(line)) for line in lines]


def answer_frame(answer: Answer) -> Any:
    """The user's DataFrame with the answer in it, or else a new one."""
    try:
        import pandas
    except ImportError:
        raise InputError("to_frame needs pandas; table() gives the same rows as lists") from None
    table = answer.origin.table
    if table is not None and answer.changes is not None and isinstance(table.block.sheet, Frame):
        return _changed_frame(table.block.sheet, answer.changes)
    header, *rows = answer_rows(answer)
    columns = [[row[c] for row in rows] for c in range(len(header))]
    if table is not None and answer.changes is not None:
        for k, c in enumerate(table.block.headings):
            columns[k] = _numbers(table, c, columns[k])
    return pandas.DataFrame({k: list(map(_for_pandas, column)) for k, column in enumerate(columns)}).set_axis(
        header, axis="columns"
    )


def _changed_frame(sheet: Frame, changes: Changes) -> Any:
    frame = sheet.frame.copy()
    for c in sorted({c for _, c in changes}):
        values = [_for_pandas(_value(changes[r, c])) for r in range(1, len(sheet.lines))]
        if (0, c) in changes:
            frame[changes[0, c]] = values
        else:
            frame.isetitem(c - sheet.levels, values)
    return frame


def _numbers(table: Units | Cells, c: int, column: list[Any]) -> list[Any]:
    """A column of the user's file as numbers, unless it holds ids, or codes such as 007."""
    block = table.block
    plain = all(isinstance(text, str) and is_figure(text) and not re.match("0[0-9]", text) for text in column)
    if not plain or len(column) != len(block.body) or block.headings[c] == table.flags.id:
        return column
    try:
        figures = Figures(block.sheet, ((r, c) for r in block.body), block.headings)
        return [_value(figures.value(r, c)) for r in block.body]
    except InputError:
        return column


def _value(cell: Cell) -> Any:
    if isinstance(cell, Figure):
        cell = cell_text(cell) if cell.before or cell.after else cell.value
    if isinstance(cell, str):
        return str(cell)
    return int(cell) if cell.denominator == 1 else cell


def _for_pandas(value: Any) -> Any:
    """A float where it prints as the number, and otherwise a Fraction."""
    if not isinstance(value, mpq):
        return value
    exact = Fraction(int(value.numerator), int(value.denominator))
    return float(exact) if abs(exact) < 10**300 and Fraction(repr(float(exact))) == exact else exact
