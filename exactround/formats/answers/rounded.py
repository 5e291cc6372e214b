"""Reading back a two-way table with its cells rounded."""

import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

from gmpy2 import mpq

from ...arithmetic.vectors import ONE
from ...errors import InputError
from ...model.instance import Instance
from ..tables import Cells, TableFlags
from ..tables.block import Block
from ..tables.cells import of_one_unit, rounded_cells
from ..tables.columns import column_of
from ..tables.figures import Figures, is_figure
from ..tables.labelling import cells_block, labelled, with_quotas
from ..tables.margins import Margins, told_apart
from ..tables.sheet import Sheet
from ..text.values import shown
from .differing import OTHER_CELLS, AnswerDiffers, require_total

MOST_LABELS = 12
"""The most columns of labels that an answer is searched for."""


def rounded_table(
    sheet: Sheet, instance: Instance, flags: TableFlags, table: Mapping[str, Any]
) -> tuple[Cells, list[mpq]] | None:
    """The table, and its cells in units of the multiple. None if its labels have nothing to do with the instance."""
    rows, columns = ([row.name for row in instance.rows if row.group == group] for group in ("rows", "columns"))
    refusal = None
    for block, whole in _layouts(sheet, flags):
        margins = _known_margins(whole, rows, columns, table.get("subtotals", {}))
        if margins and sheet.digest([*margins.cells(), *margins.totals()]) == table["digest"]:
            return _cells(block, margins, instance, flags)
        if set(columns) & set(whole.columns.values()) and (
            block.header is not None or set(rows) & set(whole.rows.values())
        ):
            refusal = refusal or _first_difference(block, whole, rows, columns)
    if refusal:
        raise AnswerDiffers(refusal)
    return None


def _layouts(sheet: Sheet, flags: TableFlags) -> Iterator[tuple[Block, Margins]]:
    """Each place that the headings and the labels may have. Rounded cells no longer show which are which."""
    for header, may_stack in ((True, True), (True, False), (False, False)):
        with suppress(InputError):
            with warnings.catch_warnings(action="ignore"):
                block = cells_block(sheet, flags, header, may_stack)
            if may_stack and not block.under_header:
                continue
            columns, quotas = list(block.headings), [column_of(block, name) for name in flags.quota]
            words = [c for c in columns if not all(map(is_figure, block.column(c)))]
            leading = [columns[:k] for k in (1, 0, *range(2, MOST_LABELS + 1)) if k < len(columns)]
            named = [[column_of(block, name) for name in flags.ids]] if flags.id else []
            for labels in named or (*leading, *([c] for c in words[:MOST_LABELS])):
                with suppress(InputError):
                    yield block, labelled(block, with_quotas(labels, quotas))


def _known_margins(
    whole: Margins, rows: list[str | None], columns: list[str | None], subtotals: Mapping[str, Any]
) -> Margins | None:
    """`subtotals` is the key of that name in the override."""
    down = _known_axis(whole.rows, rows, subtotals.get("rows", []))
    across = _known_axis(whole.columns, columns, subtotals.get("columns", []))
    return Margins(down[0], across[0], down[1], across[1], down[2], across[2]) if down and across else None


def _known_axis(
    labels: dict[int, str], known: list[str | None], subtotals: Sequence[Sequence[int]]
) -> tuple[dict[int, str], int | None, dict[int, range]] | None:
    """The labels that the instance has, in its order; a first or last line or column of totals; and the subtotals."""
    every = list(labels)
    spare = len(every) - len(known) - len(subtotals)
    totals: dict[int, list[int | None]] = {0: [None], 1: [every[-1], every[0]]}
    for total in totals.get(spare, []):
        keys = [k for k in every if k != total]
        runs = {keys[before + j]: range(first, last + 1) for j, (before, first, last) in enumerate(subtotals)}
        found = told_apart({k: labels[k] for k in keys if k not in runs}, runs, labels)
        if list(found.values()) == known and (total is None or labels[total] not in known):
            return found, total, runs
    return None


def _first_difference(block: Block, whole: Margins, rows: list[str | None], columns: list[str | None]) -> str:
    for kind, labels, known in (("row", whole.rows, rows), ("column", whole.columns, columns)):
        present = set(labels.values())
        for label in (label for label in known if label not in present):
            return f"{block.sheet.name}: the {kind} {shown(label)} is missing"
    return f"{block.sheet.name}: {OTHER_CELLS}"


def _cells(block: Block, margins: Margins, instance: Instance, flags: TableFlags) -> tuple[Cells, list[mpq]]:
    multiple = flags.multiple or ONE
    if len(margins.cells()) != instance.n:
        raise AnswerDiffers(f"{block.sheet.name}: there are {len(margins.cells())} cells, but {instance.n} variables")
    every = [*margins.cells(), *margins.totals()]
    figures = Figures(block.sheet, every, block.headings)
    found = dict(zip(every, of_one_unit(figures, every)))
    x = [found[at].value / multiple for at in margins.cells()]
    for at, true in rounded_cells(margins, x, multiple).items():
        require_total(figures, at, found[at].value, true)
    return Cells(block, flags, instance, margins, figures), x
