"""The numbers in a solution, be it one that `--solution` wrote or anyone else's. `comparing` says what else it has."""

import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, TypeAlias, overload

from gmpy2 import mpq

from ...errors import InputError
from ...model.instance import Instance
from ...model.network import Network
from ..solutions.loading import load_solution
from ..solutions.paths import GivenPath
from ..tables import Cells, Units, table_flags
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

Answered: TypeAlias = tuple[Units | Cells, list[mpq]]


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

    A table that differs from the run's, other than in the answer, raises AnswerDiffers.
    """
    stated = {key: reading.get(key) for key in ("encoding", "decimal")}
    is_path = isinstance(source, str | os.PathLike)
    if not (is_frame(source) or (is_path and (os.path.isfile if table is None else os.path.exists)(str(source)))):
        return load_solution(source, instance, **stated)
    if is_path and suffix_of(str(source)) == ".sol" and isinstance(instance, Instance):
        instance = replace(instance, names=instance.labels())
    try:
        with within_memory(str(source) if is_path else "the solution"):
            sheet = opened_answer(source, (table or {}).get("sheet"), stated)
            found = _written(sheet, instance, table)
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
    sheet: Sheet, instance: Instance | Network, table: Mapping[str, Any] | None
) -> list[mpq] | list[GivenPath] | None:
    """A table's answer is the table again, or else a listing."""
    if not (table and isinstance(instance, Instance) and (flags := table_flags(table))):
        return read_listing(sheet, instance)
    with suppress(InputError):
        if (listed := read_listing(sheet, instance)) is not None:
            return listed
    if (found := answered_table(sheet, instance, table)) is not None:
        return found[1]
    read_listing(sheet, instance)  # If it is a faulty listing, say what the fault is.
    lacks = "the labels of the run's table" if flags.cells else "a last column `chosen`"
    raise InputError(f"{sheet.name}: this table does not have {lacks}")


def answered_table(sheet: Sheet, instance: Instance, table: Mapping[str, Any]) -> Answered | None:
    """The run's table and the answer in it, if the sheet has that form. `table` is the override."""
    if (flags := table_flags(table)) is None:
        return None
    return (rounded_table if flags.cells else chosen_units)(sheet, instance, flags, table)


def opened_answer(source: object, title: str | None, stated: Mapping[str, Any]) -> Sheet:
    """The sheet of the run's title if there is one. A text's guard against formulas is no part of it."""
    try:
        sheet = open_sheet(source, title, **stated)
    except InputError:
        if title is None:
            raise
        sheet = open_sheet(source, **stated)
    if isinstance(sheet, Delimited):
        sheet.lines = [list(map(unguarded, line)) for line in sheet.lines]
    return sheet
