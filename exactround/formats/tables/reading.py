"""From a table and its flags to the instance."""

import os
import warnings
from collections.abc import Mapping
from contextlib import AbstractContextManager, suppress
from dataclasses import replace
from typing import Any

from ...errors import InputError
from ..text.decoding import within_memory
from ..text.labels import warn
from ..validation import valid_instance
from .cells import Cells, read_cells
from .flags import TableFlags
from .opening import open_sheet
from .sheet import Sheet
from .units import Units, read_units
from .workbook import Worksheet


class Misread(InputError):
    """The certificate is of this table as an earlier release read it, and that reading was wrong."""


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
    with _within_memory(source):
        return _read(open_sheet(source, flags.sheet, format, encoding, decimal), flags, header, index)


def read_as_certified(
    source: object, flags: TableFlags, instance: Mapping[str, Any], digest: str, **reading: Any
) -> Units | Cells:
    """As `read_table_source`, for a certificate with this instance and digest, which an earlier release may have made.

    Such a release guessed where this one refuses. If its guess gives the instance, that is the table, with the refusal
    in its `doubts`. If this release finds other units or cells in it, the guess was wrong, and Misread says so.
    """

    def is_certified(table: Units | Cells) -> bool:
        return (table.instance.names, table.instance.y) == (instance.get("names"), list(instance.get("y", ())))

    header, index = reading.pop("header", None), reading.pop("index", None)
    with _within_memory(source):
        sheet = open_sheet(source, flags.sheet, **reading)
        today: Units | Cells | InputError
        try:
            today = _read(replace(sheet), flags, header, index)
            if is_certified(today) and today.digest() == digest:
                return today
        except InputError as error:
            today = error
        earlier = None
        if not flags.all_lines and not (flags.cells and flags.id):
            with suppress(InputError), warnings.catch_warnings(action="ignore"):
                earlier = _read(sheet.as_earlier(), flags, header, index)
    if earlier is None or not is_certified(earlier):
        if isinstance(today, InputError):
            raise today
        return today
    if isinstance(today, InputError):
        earlier.doubts.append(f"the run read your table by a guess that this release refuses to make ({today})")
    elif today.instance.y != earlier.instance.y:
        raise Misread(
            f"the certificate is of {sheet.name} as an earlier release misread it; make the run again. "
            f"Then: {_account(earlier)} Now: {_account(today)}"
        )
    return earlier


def _account(table: Units | Cells) -> str:
    return " ".join([f"{table.instance.n:,} {'cells' if table.flags.cells else 'units'}.", *table.reading()])


def _within_memory(source: object) -> AbstractContextManager[None]:
    return within_memory(os.fsdecode(source) if isinstance(source, str | os.PathLike) else "the table")


def _read(sheet: Sheet, flags: TableFlags, header: bool | None, index: bool | None) -> Units | Cells:
    if flags.sheet is not None and not isinstance(sheet, Worksheet):
        warn(f"{sheet.name}: this is no workbook, so --sheet has no effect")
    flags = flags.but(sheet=sheet.title if isinstance(sheet, Worksheet) and sheet.among_several else None)
    table = read_cells(sheet, flags, header, index) if flags.cells else read_units(sheet, flags, header)
    table.instance = valid_instance(table.instance, sheet.name)
    table.block.notes[:0] = table.reading()
    return table
