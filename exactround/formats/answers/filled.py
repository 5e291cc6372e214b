"""Reading back a table that has its answer filled in."""

import re
import warnings
from collections.abc import Mapping
from dataclasses import replace
from itertools import product
from typing import Any

from gmpy2 import mpq

from ...arithmetic.vectors import ONE, ZERO
from ...errors import InputError
from ...model.instance import Instance
from ..tables import TableFlags, Units
from ..tables.block import Block, content_lines
from ..tables.cells import of_one_unit, rounded_cells
from ..tables.figures import Figures
from ..tables.labelling import cells_block, label_columns, labelled
from ..tables.margins import Margins
from ..tables.sheet import At, Sheet, trimmed
from ..tables.units import CHOSEN, read_units
from ..text.labels import truth
from ..text.values import shown
from .spelling import exact_text

_CHOSEN = re.compile(rf"{CHOSEN}(_[0-9]+)?")
_OTHER_CELLS = "it is not the table that the run read: a cell beside the answer was changed, moved, added or removed"


class AnswerDiffers(InputError):
    """The file can be read, but what stands around its answer is not what the run read."""


def chosen_units(sheet: Sheet, instance: Instance, flags: TableFlags, table: Mapping[str, Any]) -> list[mpq] | None:
    """The last column, if the rest of the sheet is the instance's table. None if there is no such column."""
    lines = content_lines(sheet)
    top = next((r for r, line in enumerate(sheet.lines) if len(line) > 1 and _CHOSEN.fullmatch(line[-1])), None)
    below = lines if top is None else [r for r in lines if r > top]
    if not below:
        return None
    width = max(len(sheet.lines[r]) for r in below)
    if top is not None and len(sheet.lines[below[0]]) <= len(sheet.lines[top]):
        width = len(sheet.lines[top])
    ending = {top, *(r for r in below if len(sheet.lines[r]) == width)}
    rest = replace(sheet, lines=[trimmed(line[:-1]) if r in ending else line for r, line in enumerate(sheet.lines)])
    if top is not None and sheet.digest() == table["digest"]:
        rest = sheet
    same = rest.digest() == table["digest"]
    if top is None and not same:
        return None
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            units = read_units(rest, flags, header=top is not None)
    except InputError as error:
        if same:
            raise
        raise AnswerDiffers(f"{error}; so {_OTHER_CELLS}") from None
    _require_same(units, instance)
    if not same:
        raise AnswerDiffers(f"{sheet.name}: {_OTHER_CELLS}")
    return _last_column(sheet, units, width - 1)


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
        raise AnswerDiffers(f"{block.sheet.name}: {_OTHER_CELLS}")


def _last_column(sheet: Sheet, units: Units, c: int) -> list[mpq]:
    body = units.block.body
    figures = Figures(replace(sheet), ((r, c) for r in body), {c: CHOSEN})
    x = [mpq(digit) if (digit := truth(sheet.cell(r, c))) else figures.value(r, c) for r in body]
    if units.totals is not None and sheet.cell(units.totals, c):
        _require_total(figures, (units.totals, c), figures.value(units.totals, c), sum(x, ZERO))
    inside = {units.block.header, units.totals, *body}
    for r in (r for r, line in enumerate(sheet.lines) if r not in inside and line != units.block.sheet.lines[r]):
        raise AnswerDiffers(f"{sheet.place(r, c)}: this cell belongs to no unit")
    return x


def rounded_table(sheet: Sheet, instance: Instance, flags: TableFlags, table: Mapping[str, Any]) -> list[mpq] | None:
    """The cells, in units of the multiple. None if the sheet's labels have nothing to do with the instance."""
    rows, columns = ([row.name for row in instance.rows if row.group == group] for group in ("rows", "columns"))
    refusal = None
    for header, index in product((True, False), (None, True, False)):
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                block = cells_block(sheet, header)
                whole = labelled(block, label_columns(block, index))
        except InputError:
            continue
        margins = _known_margins(whole, rows, columns)
        if margins and sheet.digest([*margins.cells(), *margins.totals()]) == table["digest"]:
            return _cells(block, margins, instance, flags.multiple or ONE)
        if set(columns) & set(whole.columns.values()) and (header or set(rows) & set(whole.rows.values())):
            refusal = refusal or _first_difference(block, whole, rows, columns)
    if refusal:
        raise AnswerDiffers(refusal)
    return None


def _known_margins(whole: Margins, rows: list[str | None], columns: list[str | None]) -> Margins | None:
    """The labels that the instance has, in its order. One more line, and one more column, may hold totals."""
    found, totals = [], []
    for labels, known in ((whole.rows, rows), (whole.columns, columns)):
        names = set(known)
        found.append({k: label for k, label in labels.items() if label in names})
        others = [k for k in labels if k not in found[-1]]
        if list(found[-1].values()) != known or len(others) > 1:
            return None
        totals.append(others[0] if others else None)
    return Margins(found[0], found[1], *totals)


def _first_difference(block: Block, whole: Margins, rows: list[str | None], columns: list[str | None]) -> str:
    for kind, labels, known in (("row", whole.rows, rows), ("column", whole.columns, columns)):
        present = set(labels.values())
        for label in (label for label in known if label not in present):
            return f"{block.sheet.name}: the {kind} {shown(label)} is missing"
    return f"{block.sheet.name}: {_OTHER_CELLS}"


def _cells(block: Block, margins: Margins, instance: Instance, multiple: mpq) -> list[mpq]:
    if len(margins.cells()) != instance.n:
        raise AnswerDiffers(f"{block.sheet.name}: there are {len(margins.cells())} cells, but {instance.n} variables")
    every = [*margins.cells(), *margins.totals()]
    figures = Figures(block.sheet, every, block.headings)
    found = dict(zip(every, of_one_unit(figures, every)))
    x = [found[at].value / multiple for at in margins.cells()]
    for at, true in rounded_cells(margins, x, multiple).items():
        _require_total(figures, at, found[at].value, true)
    return x


def _require_total(figures: Figures, at: At, stated: mpq, true: mpq) -> None:
    if stated != true:
        raise AnswerDiffers(
            f"{figures.place(*at)}: the total is {exact_text(stated)}, but its cells add up to {exact_text(true)}"
        )
