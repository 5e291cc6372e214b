"""From a path or a DataFrame to its sheet."""

import os
import re
from dataclasses import replace

from ...errors import InputError
from ..text.decoding import read_bytes
from ..text.document import Numerals
from ..text.values import is_frame, shown
from .delimited import read_delimited
from .frame import read_frame
from .sheet import Sheet
from .workbook import read_worksheet

ZIP = b"PK\x03\x04"
_NO_TABLE = re.compile(rb'\s*+(\{\s*+"|\[\s*+[\[{]|<\?xml|%%MatrixMarket|NAME\b[^\n,;]*+\s++ROWS\s)')


class NoTable(InputError):
    """The file is plainly in some other format."""


def open_sheet(
    source: object,
    title: str | None = None,
    format: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
) -> Sheet:
    """`title` picks a workbook's sheet. A workbook is known by its content."""
    sheet: Sheet
    Numerals(decimal)
    if format not in (None, "csv", "tsv", "xlsx"):
        raise InputError(f"format: a table of units or cells is csv, tsv or xlsx, not {shown(format)}")
    if is_frame(source):
        sheet = read_frame(source)
    elif type(source).__name__ in ("DataFrame", "LazyFrame", "Table"):
        kind = f"{type(source).__module__.partition('.')[0]} {type(source).__name__}"
        raise InputError(f"a {kind} cannot be read; convert it to a pandas DataFrame, or write it to a CSV file")
    elif not isinstance(source, str | os.PathLike):
        raise InputError(f"expected a table, as a path or a pandas DataFrame; found {shown(source)}")
    elif (data := read_bytes(name := os.fsdecode(source))).startswith(ZIP):
        sheet = read_worksheet(bytes(data), name, title)
    elif _NO_TABLE.match(data):
        raise NoTable(f"{name}: this is not a table; --probability, --size and --cells read CSV, TSV and xlsx")
    else:
        sheet = read_delimited(data, name, encoding, decimal, tabs=format == "tsv")
    if not any(sheet.lines):
        raise InputError(f"{sheet.name}: there is no data in it")
    sheet.dialect = replace(sheet.dialect, decimal=decimal)
    return sheet
