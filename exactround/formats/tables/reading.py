"""From a table and its flags to the instance."""

import os
from dataclasses import replace

from ..text.decoding import within_memory
from ..text.labels import warn
from ..validation import valid_instance
from .cells import Cells, read_cells
from .flags import TableFlags
from .opening import open_sheet
from .units import Units, read_units
from .workbook import Worksheet


def read_table_source(
    source: object,
    flags: TableFlags,
    *,
    format: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    header: bool | None = None,
    index: bool | None = None,
) -> Units | Cells:
    """`source` is a path or a DataFrame. The keywords say what it does not show, as for `load`."""
    with within_memory(os.fsdecode(source) if isinstance(source, str | os.PathLike) else "the table"):
        sheet = open_sheet(source, flags.sheet, format, encoding, decimal)
        if flags.sheet is not None and not isinstance(sheet, Worksheet):
            warn(f"{sheet.name}: this is no workbook, so --sheet has no effect")
        flags = replace(flags, sheet=sheet.title if isinstance(sheet, Worksheet) and sheet.among_several else None)
        table = read_cells(sheet, flags, header, index) if flags.cells else read_units(sheet, flags, header)
        table.instance = valid_instance(table.instance, sheet.name)
        return table
