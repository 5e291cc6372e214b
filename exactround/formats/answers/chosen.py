"""Reading back a table of units with its column `chosen`."""

import re
import warnings
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from gmpy2 import mpq

from ...arithmetic.vectors import ZERO
from ...errors import InputError
from ...model.instance import Instance
from ..tables import TableFlags, Units
from ..tables.block import content_lines
from ..tables.figures import Figures, is_figure
from ..tables.sheet import Sheet, trimmed
from ..tables.units import CHOSEN, read_units
from ..text.labels import truth
from ..text.values import shown
from .differing import OTHER_CELLS, AnswerDiffers, require_total
from .spelling import exact_text

_CHOSEN = re.compile(rf"{CHOSEN}(_[0-9]+)?")


def chosen_units(
    sheet: Sheet, instance: Instance, flags: TableFlags, table: Mapping[str, Any]
) -> tuple[Units, list[mpq]] | None:
    """The run's table and the last column, if the sheet is those two. None if there is no such column."""
    lines = content_lines(sheet, flags.all_lines)
    top = next((r for r, line in enumerate(sheet.lines) if len(line) > 1 and _CHOSEN.fullmatch(line[-1])), None)
    below = lines if top is None else [r for r in lines if r > top]
    if not below:
        return None
    width = max(len(sheet.lines[r]) for r in below)
    if top is not None and len(sheet.lines[below[0]]) <= len(sheet.lines[top]):
        width = len(sheet.lines[top])
    ending, added = {top, *(r for r in below if len(sheet.lines[r]) == width)}, 2 if flags.with_chances else 1
    rest = replace(sheet, lines=[trimmed(line[:-added]) if r in ending else line for r, line in enumerate(sheet.lines)])
    if top is not None and sheet.digest() == table["digest"]:
        rest = sheet
    same = rest.digest() == table["digest"]
    if top is None and not same:
        return None
    try:
        with warnings.catch_warnings(action="ignore"):
            units = read_units(rest, flags, header=top is not None)
    except InputError as error:
        if top is None:
            raise AnswerDiffers(
                f"{sheet.name}: this is the run's table, but its last heading is not {CHOSEN!r}"
            ) from None
        if same:
            raise
        raise AnswerDiffers(f"{error}; so {OTHER_CELLS}") from None
    _require_same(units, instance)
    if not same:
        raise AnswerDiffers(f"{sheet.name}: {OTHER_CELLS}")
    if not flags.repaired:
        require_chances(sheet, units)
    return units, _last_column(sheet, units, width - 1)


def require_chances(sheet: Sheet, units: Units) -> None:
    """The column that --with-chances adds has the run's chances, if there is to be one."""
    body, c = units.block.body, max(units.block.headings) + 1
    for name, chances in units.chance_column().items():
        figures = Figures(replace(sheet), ((r, c) for r in body), {c: name})
        for r, chance in zip(body, chances):
            if not is_figure(text := sheet.cell(r, c)) or figures.value(r, c) != chance:
                raise AnswerDiffers(
                    f"{figures.place(r, c)}: this is {shown(text)}, where the run had {exact_text(chance)}"
                )


def _require_same(units: Units, instance: Instance) -> None:
    """The checker takes the digest on trust, so the table has to give the instance as well."""
    block, found = units.block, units.instance
    if found.n != instance.n:
        raise AnswerDiffers(f"{block.sheet.name}: there are {found.n:,} units, but the run had {instance.n:,}")
    for r, name, certified in zip(block.body, found.labels(), instance.labels()):
        if name != certified:
            raise AnswerDiffers(f"{block.sheet.place(r)}: this is {shown(name)}, where the run had {shown(certified)}")
    for r, chance, certified in zip(block.body, found.y or (), instance.y or ()):
        if chance != certified:
            place = block.sheet.place(r) if units.flags.probability else block.sheet.name
            raise AnswerDiffers(f"{place}: a chance is {shown(chance)}, where the run had {shown(certified)}")
    for row, other in zip(found.rows, instance.rows):
        if replace(row, hard=other.hard) != other or (row.hard and not other.hard):
            changed = min((i for i in {*row.a, *other.a} if row.a.get(i) != other.a.get(i)), default=None)
            place = block.sheet.name if changed is None else block.sheet.place(block.body[changed])
            raise AnswerDiffers(f"{place}: {shown(row.group or row.name)} is not what the run read")
    if len(found.rows) != len(instance.rows):
        raise AnswerDiffers(f"{block.sheet.name}: {OTHER_CELLS}")


def _last_column(sheet: Sheet, units: Units, c: int) -> list[mpq]:
    body = units.block.body
    figures = Figures(replace(sheet), ((r, c) for r in body), {c: CHOSEN})
    x = [mpq(digit) if (digit := truth(sheet.cell(r, c))) else figures.value(r, c) for r in body]
    for r, summed in (sums := units.summing_lines()).items():
        if sheet.cell(r, c):
            require_total(figures, (r, c), figures.value(r, c), sum(x[summed.start : summed.stop], ZERO))
    inside = {units.block.header, *sums, *body}
    for r in (r for r, line in enumerate(sheet.lines) if r not in inside and line != units.block.sheet.lines[r]):
        raise AnswerDiffers(f"{sheet.place(r, c, CHOSEN)}: this cell belongs to no unit")
    return x
