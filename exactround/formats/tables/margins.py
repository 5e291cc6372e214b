"""Finding the totals of a two-way table."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from ...errors import InputError
from ..text.labels import warn
from ..text.values import shown
from .block import Block
from .figures import Figures
from .sheet import At
from .totals import Sum, mentions_total, require_adding_up, says_total


@dataclass
class Margins:
    """The lines and the columns of the cells, with their labels, and the line and the column of totals."""

    rows: dict[int, str]
    columns: dict[int, str]
    total_row: int | None = None
    total_column: int | None = None

    def cells(self) -> list[At]:
        return [(r, c) for r in self.rows for c in self.columns]

    def totals(self) -> dict[At, list[At]]:
        """Each cell that holds a total, with the cells that it sums."""
        found: dict[At, list[At]] = {}
        if self.total_column is not None:
            found |= {(r, self.total_column): [(r, c) for c in self.columns] for r in self.rows}
        if self.total_row is not None:
            found |= {(self.total_row, c): [(r, c) for r in self.rows] for c in self.columns}
        if self.total_row is not None and self.total_column is not None:
            found[self.total_row, self.total_column] = self.cells()
        return found


def find_totals(block: Block, figures: Figures, whole: Margins) -> Margins:
    """Set apart a first or last line, and a first or last column, that is called a total or is one."""
    rows, columns = dict(whole.rows), dict(whole.columns)
    plain_rows = [r for r in rows if not says_total(rows[r])] or list(rows)
    plain_columns = [c for c in columns if not says_total(columns[c])] or list(columns)

    def down(total: int) -> list[Sum]:
        return [Sum(figures, (total, c), [(r, c) for r in whole.rows if r != total]) for c in plain_columns]

    def across(total: int) -> list[Sum]:
        return [Sum(figures, (r, total), [(r, c) for c in whole.columns if c != total]) for r in plain_rows]

    total_row = _take_total(rows, down, block.sheet.place, "row")
    total_column = _take_total(columns, across, lambda c: block.place(block.header or block.body[0], c), "column")
    margins = Margins(rows, columns, total_row, total_column)
    require_adding_up([Sum(figures, total, terms) for total, terms in margins.totals().items()])
    found = [] if total_row is None else [block.sheet.line_name(total_row)]
    found += [] if total_column is None else [f"column {shown(whole.columns[total_column])}"]
    if found:
        block.notes.append(f"Taken as totals, and rewritten: {' and '.join(found)}.")
    return margins


def _take_total(
    labels: dict[int, str], sums: Callable[[int], list[Sum]], place: Callable[[int], str], kind: str
) -> int | None:
    """Remove the total from `labels`, and return it."""
    _refuse_subtotals(labels, place, kind)
    edges = [max(labels), min(labels)] if len(labels) > 1 else []
    total = next((k for k in edges if says_total(labels[k])), None)
    for k in edges if total is None else ():
        if (mentions_total(labels[k]) or not labels[k]) and all(each.is_close() for each in sums(k)):
            total = k
            break
        if len(labels) > 2 and len(sums(k)) > 1 and all(each.is_exact() and each.true for each in sums(k)):
            warn(f"{place(k)}: {shown(labels[k])} is the sum of the other {kind}s, and is taken as their total")
            total = k
            break
    if total is not None:
        del labels[total]
    for k in [k for k in labels if mentions_total(labels[k]) and len(labels) > 1][:1]:
        warn(f"{place(k)}: {shown(labels[k])} is not the sum of the other {kind}s, and is rounded as one of them")
    return total


def _refuse_subtotals(labels: Mapping[int, str], place: Callable[[int], str], kind: str) -> None:
    named = [k for k, label in labels.items() if re.search(r"\bsub-?total\b", label, re.I) or says_total(label)]
    inner = [k for k in named if k not in (min(labels), max(labels))] or named[:-1]
    if inner:
        raise InputError(
            f"{place(inner[0])}: {shown(labels[inner[0]])} looks like a subtotal; "
            f"only one {kind} of totals, the first or the last, can be rewritten, so remove this one"
        )
