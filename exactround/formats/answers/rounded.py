"""Reading back a two-way table with its cells rounded."""

import warnings
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from gmpy2 import mpq

from ...arithmetic.vectors import ONE
from ...errors import InputError
from ...model.instance import Instance
from ..tables import Cells, TableFlags
from ..tables.block import Block
from ..tables.cells import of_one_unit, rounded_cells
from ..tables.columns import column_of, named_block
from ..tables.figures import Figures, is_figure
from ..tables.labelling import cells_block, labelled
from ..tables.margins import Margins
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
        margins = _known_margins(whole, rows, columns)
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
    for header in (True, False):
        with suppress(InputError):
            with warnings.catch_warnings(action="ignore"):
                block = (
                    named_block(sheet, flags, header)[0] if flags.id else cells_block(sheet, header, flags.all_lines)
                )
            columns = list(block.headings)
            words = [c for c in columns if not all(map(is_figure, block.column(c)))]
            leading = [columns[:k] for k in (1, 0, *range(2, MOST_LABELS + 1)) if k < len(columns)]
            named = [[column_of(block, name) for name in flags.ids]] if flags.id else []
            for labels in named or (*leading, *([c] for c in words[:MOST_LABELS])):
                with suppress(InputError):
                    yield block, labelled(block, labels)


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
