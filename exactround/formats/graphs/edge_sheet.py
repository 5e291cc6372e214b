"""An edge list in a workbook or a DataFrame, as the text that the reader of edge lists takes."""

import csv
import io
import os

from ..tables.frame import Frame, read_frame
from ..tables.sheet import Sheet
from ..tables.workbook import read_worksheet
from ..text.decoding import read_bytes
from ..text.document import Text
from ..text.values import is_frame


class SheetText(Text):
    """A line for each of the sheet's, below one that declares the separator. Places are named as in the sheet."""

    def __init__(self, sheet: Sheet, decimal: str | None) -> None:
        content, width = io.StringIO(), max(map(len, sheet.lines))
        lines = ([" ".join(cell.splitlines()) for cell in line] + [""] * (width - len(line)) for line in sheet.lines)
        csv.writer(content, quoting=csv.QUOTE_ALL, lineterminator="\n").writerows(lines)
        super().__init__(sheet.name, "sep=,\n" + content.getvalue(), decimal)
        self._sheet = sheet
        self.header = True if isinstance(sheet, Frame) else None

    def at(self, line: int) -> str:
        return self._sheet.place(max(line - 2, 0))


def is_sheet(source: object) -> bool:
    """A workbook is known by its name here, since a pipe can be read only once."""
    return is_frame(source) or (isinstance(source, str | os.PathLike) and os.fsdecode(source).lower().endswith(".xlsx"))


def sheet_text(source: object, decimal: str | None, header: bool | None, index: bool | None) -> Text:
    sheet: Sheet
    if isinstance(source, str | os.PathLike):
        name = os.fsdecode(source)
        sheet = read_worksheet(
            bytes(read_bytes(name)), name, None, "the edges must be the only sheet that shows; hide the others of {}"
        )
    else:
        sheet = read_frame(source)
    text = SheetText(sheet, decimal)
    text.header, text.index = text.header or header, index
    return text
