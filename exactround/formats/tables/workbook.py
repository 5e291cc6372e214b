"""A sheet of an xlsx workbook. A formula stands for the value that was saved with it."""

import datetime
import io
import warnings
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from ...errors import ExactRoundError, InputError
from ...limits import require_within
from ..text.labels import warn
from ..text.values import shown, suggestion
from .archive import surveyed
from .disguises import workbook_disguises
from .sheet import Sheet, Typed, trimmed

PRINTED_DIGITS = 15
"""Spreadsheets print no more, so that =0.1*3 is 0.3."""


@dataclass
class Worksheet(Sheet):
    """`data` is the whole workbook. `among_several` says that other sheets have cells too."""

    data: bytes = b""
    title: str = ""
    among_several: bool = False
    has_formulas: bool = False
    unseen: tuple[str, ...] = ()

    def disguises(self, of_answer: bool) -> list[str]:
        """An input may well have formulas. An answer is written with none, and a spreadsheet works them out anew."""
        return [*self.unseen, *["formulas"] * (of_answer and self.has_formulas)]

    def line_name(self, r: int) -> str:
        return f"row {r + 1}"

    def column_name(self, c: int) -> str:
        return openpyxl().utils.get_column_letter(c + 1)

    def why_empty(self, r: int, c: int) -> str:
        if open_workbook(self.data, self.name, values=False)[self.title].cell(r + 1, c + 1).data_type != "f":
            return ""
        return "; its formula was saved with no value, so open the workbook in a spreadsheet and save it"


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
    height, width = max(cell.row for cell in cells), max(cell.column for cell in cells)
    require_within("entries", height * width, f"{name}: the number of cells")
    lines: list[list[str]] = [[] for _ in range(height)]
    for cell in cells:
        line = lines[cell.row - 1]
        line += [""] * (cell.column - len(line))
        line[cell.column - 1] = _text(cell)
    if hidden := [r for r, row in page.row_dimensions.items() if row.hidden and r <= height and lines[r - 1]]:
        warn(f"{name}: hidden or filtered rows are read like the others; there are {len(hidden)}, from row {hidden[0]}")
    sheet = Worksheet(name, list(map(trimmed, lines)), data=data, title=page.title, among_several=len(pages) > 1)
    sheet.has_formulas, sheet.unseen = "f" in elements, tuple(workbook_disguises(page, cells, elements))
    return sheet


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
