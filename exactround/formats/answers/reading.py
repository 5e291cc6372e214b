"""Reading back whatever `--solution` writes."""

import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any, overload

from gmpy2 import mpq

from ...errors import InputError
from ...model.instance import Instance
from ...model.network import Network
from ..solutions.loading import load_solution
from ..solutions.paths import GivenPath
from ..tables import table_flags
from ..tables.delimited import Delimited
from ..tables.opening import NoTable, open_sheet
from ..tables.sheet import Sheet
from ..text.decoding import within_memory
from ..text.values import is_frame
from .chosen import chosen_units
from .differing import AnswerDiffers
from .listed import read_listing
from .origin import suffix_of
from .rounded import rounded_table
from .spelling import unguarded


@overload
def read_answer(source: object, instance: Instance, table: Mapping[str, Any] | None, **reading: Any) -> list[mpq]: ...
@overload
def read_answer(
    source: object, instance: Network, table: Mapping[str, Any] | None, **reading: Any
) -> list[GivenPath]: ...
def read_answer(
    source: object, instance: Instance | Network, table: Mapping[str, Any] | None, **reading: Any
) -> list[mpq] | list[GivenPath]:
    """As `load_solution`, but also from the files that `--solution` writes. `table` is the override, if there is one.

    A table that differs from the run's, other than in the answer, raises AnswerDiffers. The list `disguises`, if
    given, gains whatever in the file may show a reader another answer.
    """
    disguises = reading.get("disguises", [])
    stated = {key: reading.get(key) for key in ("encoding", "decimal")}
    is_path = isinstance(source, str | os.PathLike)
    if not (is_frame(source) or (is_path and (os.path.isfile if table is None else os.path.exists)(str(source)))):
        return load_solution(source, instance, **stated)
    if is_path and suffix_of(str(source)) == ".sol" and isinstance(instance, Instance):
        instance = replace(instance, names=instance.labels())
    try:
        with within_memory(str(source) if is_path else "the solution"):
            sheet = _opened(source, (table or {}).get("sheet"), stated)
            disguises += sheet.disguises(of_answer=True)
            found = _written(sheet, instance, table, disguises)
    except NoTable:
        found = None
    except AnswerDiffers:
        raise
    except InputError:
        # It may be someone else's file that only starts as ours do.
        with suppress(InputError):
            return load_solution(source, instance, **stated)
        raise
    return load_solution(source, instance, **stated) if found is None else found


def _written(
    sheet: Sheet, instance: Instance | Network, table: Mapping[str, Any] | None, disguises: list[str]
) -> list[mpq] | list[GivenPath] | None:
    """A table's answer is the table again, or else a listing."""
    if not (table and isinstance(instance, Instance) and (flags := table_flags(table))):
        return read_listing(sheet, instance)
    with suppress(InputError):
        if (listed := read_listing(sheet, instance)) is not None:
            return listed
    read = rounded_table if flags.cells else partial(chosen_units, disguises=disguises)
    if (x := read(sheet, instance, flags, table)) is not None:
        return x
    if any(len(line) > 1 and line[0].startswith("#") for line in sheet.lines):
        disguises.append("comments that look like rows")  # It may yet be read as a bare list of numbers.
    read_listing(sheet, instance)  # If it is a faulty listing, say what the fault is.
    lacks = "the labels of the run's table" if flags.cells else "a last column `chosen`"
    raise InputError(f"{sheet.name}: this table does not have {lacks}")


def _opened(source: object, title: str | None, stated: Mapping[str, Any]) -> Sheet:
    try:
        sheet = open_sheet(source, title, **stated)
    except InputError:
        if title is None:
            raise
        sheet = open_sheet(source, **stated)
    if isinstance(sheet, Delimited):
        sheet.lines = [list(map(unguarded, line)) for line in sheet.lines]
    return sheet
