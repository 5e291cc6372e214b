"""A sheet of an xlsx workbook. A formula stands for the value that was saved with it."""

import datetime
import io
import re
import warnings
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from ...errors import ExactRoundError, InputError
from ...limits import require_within
from ..text.labels import warn
from ..text.values import shown, suggestion
from .archive import RECALCULATE, surveyed
from .sheet import At, Sheet, Typed, trimmed

PRINTED_DIGITS = 15
"""Spreadsheets print no more, so that =0.1*3 is 0.3."""

_ESCAPE = re.compile(r"_x(00[01][0-9A-Fa-f]|005[Ff])_")
_ZEROS = re.compile(r"0(\\?-?0)+")


@dataclass
class Worksheet(Sheet):
    """`data` is the whole workbook, and `book` its values. `among_several` says that other sheets have cells too."""

    data: bytes = b""
    book: Any = None
    title: str = ""
    among_several: bool = False

    def line_name(self, r: int) -> str:
        return f"row {r + 1}"

    def column_name(self, c: int) -> str:
        return openpyxl().utils.get_column_letter(c + 1)

    def why_empty(self, r: int, c: int) -> str:
        if (r, c) in self.uncalculated:
            return "; its formula was never calculated, so open the workbook in a spreadsheet, recalculate and save it"
        for merged in self.book[self.title].merged_cells.ranges:
            if merged.min_row <= r + 1 <= merged.max_row and merged.min_col <= c + 1 <= merged.max_col:
                return f"; the cells {merged.coord} are merged, so unmerge them and give each its own value"
        return ""


def openpyxl() -> Any:
    try:
        import openpyxl
    except ImportError:
        raise InputError("xlsx workbooks need the extra `xlsx`: pip install openpyxl; or use CSV") from None
    return openpyxl


def open_workbook(data: bytes, name: str, values: bool = True) -> Any:
    return _opened(data, name, values)[0]


def _opened(data: bytes, name: str, values: bool) -> tuple[Any, frozenset[str]]:
    """The workbook, and the names of the elements in its XML."""
    try:
        elements = surveyed(data, name)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return openpyxl().load_workbook(io.BytesIO(data), data_only=values), elements
    except (ExactRoundError, MemoryError):
        raise
    except Exception as error:  # openpyxl passes on whatever its XML parser and its own classes raise.
        raise InputError(f"{name}: the workbook is damaged or cut short ({error})") from None


def read_worksheet(
    data: bytes, name: str, title: str | None, remedy: str = "name one of the sheets {} with --sheet"
) -> Worksheet:
    """The sheet of this title, or else the only visible one that has cells. `remedy` is said where there are more."""
    book, elements = _opened(data, name, values=True)
    pages = {page.title: page for page in book.worksheets if filled_cells(page)}
    visible = [title for title, page in pages.items() if page.sheet_state == "visible"] or list(pages)
    if not pages:
        raise InputError(f"{name}: there is no data in this workbook")
    if title is None and len(visible) > 1:
        raise InputError(f"{name}: {remedy.format(', '.join(map(repr, visible)))}")
    if title is not None and title not in pages:
        raise InputError(f"{name}: no sheet with cells is called {shown(title)}; {suggestion(title, pages)}")
    page = pages[title or visible[0]]
    cells = filled_cells(page)
    uncalculated = _uncalculated(data, name, page, RECALCULATE in elements) if "f" in elements else frozenset()
    height = max(*(cell.row for cell in cells), *(r + 1 for r, _ in uncalculated), 1)
    width = max(cell.column for cell in cells)
    require_within("entries", height * width, f"{name}: the number of cells")
    lines: list[list[str]] = [[] for _ in range(height)]
    stored = {}
    for cell in cells:
        line, at = lines[cell.row - 1], (cell.row - 1, cell.column - 1)
        line += [""] * (cell.column - len(line))
        text = _text(cell)
        line[at[1]] = "" if at in uncalculated else _as_shown(cell, text)
        if line[at[1]] != text:
            stored[at] = text
    if hidden := [r for r, row in page.row_dimensions.items() if row.hidden and r <= height and lines[r - 1]]:
        warn(f"{name}: hidden or filtered rows are read like the others; there are {len(hidden)}, from row {hidden[0]}")
    sheet = Worksheet(name, list(map(trimmed, lines)), data=data, title=page.title, among_several=len(pages) > 1)
    sheet.book, sheet.uncalculated, sheet.stored = book, uncalculated, stored
    return sheet


def _uncalculated(data: bytes, name: str, page: Any, placeholders: bool) -> frozenset[At]:
    """The formulas with no value. A program that cannot calculate may save a 0, and ask the spreadsheet to do it."""
    cells = filled_cells(open_workbook(data, name, values=False)[page.title])
    saved = [page.cell(cell.row, cell.column) for cell in cells if cell.data_type == "f"]
    # A formula that gave the empty text is of the type "str".
    lacking = [
        cell
        for cell in saved
        if (cell.value is None and (placeholders or cell.data_type == "n")) or (placeholders and cell.value == 0)
    ]
    if placeholders and len(lacking) < len(saved):
        warn(f"{name}: no spreadsheet has calculated the formulas; the values that were saved with them are used")
    return frozenset((cell.row - 1, cell.column - 1) for cell in lacking)


def _as_shown(cell: Any, text: str) -> str:
    """A code keeps the zeros that its format puts before it, and _x000D_ is the character that it stands for."""
    if isinstance(cell.value, str) and "_x" in text:
        decoded = _ESCAPE.sub(lambda found: chr(int(found[1], 16)), cell.value)
        return re.sub("\r\n?", "\n", decoded).strip()
    if text.isdigit() and isinstance(text, Typed) and _ZEROS.fullmatch(cell.number_format):
        groups = re.findall("-0+", cell.number_format)
        digits, tail = text.zfill(cell.number_format.count("0")), ""
        for group in reversed(groups):
            digits, tail = digits[: 1 - len(group)], "-" + digits[1 - len(group) :] + tail
        return digits + tail if groups else Typed(digits)
    return text


def filled_cells(page: Any) -> list[Any]:
    """Not by `iter_rows`, which would make every cell up to the last one that has a style."""
    return [cell for cell in page._cells.values() if cell.value is not None]


def is_percent(cell: Any) -> bool:
    return cell.number_format.split(";")[0].rstrip("_) ").endswith("%") and "\\%" not in cell.number_format


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        number = Decimal(value if isinstance(value, int) else f"{value:.{PRINTED_DIGITS}g}")
        return Typed(f"{number.scaleb(2):f}%" if is_percent(cell) else f"{number:f}")
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return str(value).replace("\r\n", "\n").strip()
