"""A two-way table, as the instance of a controlled rounding."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from gmpy2 import mpq

from ...arithmetic.vectors import ONE, ZERO, ceil, floor
from ...errors import InputError
from ...matroids import Free
from ...model.fields import present
from ...model.instance import Instance
from ..text.values import shown
from ..validation import require_size
from .columns import as_spelt, column_of
from .figures import Figures, is_missing
from .flags import TableFlags
from .frame import Frame
from .groups import groups_of
from .held import held_sums
from .labelling import cells_block, label_columns, label_parts, labelled, require_no_label_rounded, with_quotas
from .left_out import require_calculated, require_no_row_left_out
from .margins import Margins, find_totals
from .sheet import At, Changes, Figure, Sheet
from .table import UserTable, line_with_text, listed, require_names, shared


@dataclass
class Cells(UserTable):
    """`quotas` has, for each column of --quota, the positions of the rows with each of its values."""

    margins: Margins
    figures: Figures
    quotas: dict[str, dict[str, list[int]]] = field(default_factory=dict)

    def reading(self) -> list[str]:
        block, margins = self.block, self.margins

        def columns(which: Iterable[int]) -> str:
            names = [shown(block.headings[c]) if block.headings[c] else f"no. {c + 1}" for c in which]
            return f"column{'s' * (len(names) > 1)} {listed(names)}"

        totals = [] if margins.total_row is None else [line_with_text(block.sheet, margins.total_row)]
        totals += [] if margins.total_column is None else [columns([margins.total_column])]
        sentences = [*self._left_out(), f"Rounded the {columns(margins.columns)}."]
        if block.under_header:
            lines = [block.sheet.line_name(r) for r in (block.top, *block.under_header)]
            sentences.insert(0, f"Taken together as the header: {listed(lines)}.")
        if others := self._other_columns():
            sentences[-1] += f" Kept as labels or words: the {columns(others)}."
        subtotals = [listed([line_with_text(block.sheet, r) for r in margins.subtotal_rows])]
        subtotals += [columns(margins.subtotal_columns)] if margins.subtotal_columns else []
        for kind, which in (("totals", totals), ("subtotals", list(filter(None, subtotals)))):
            sentences += [f"Taken as {kind}, and rewritten: {' and '.join(which)}."] * bool(which)
        return sentences

    def override(self) -> dict[str, Any]:
        return super().override() | present(subtotals=self.margins.subtotals_json() or None)

    def loose_subtotals(self) -> dict[str, list[list[int]]]:
        """For each column of labels, the variables of each subtotal that is not held: by column, and of them all."""
        block, margins, width = self.block, self.margins, len(self.margins.columns)
        found: dict[str, list[list[int]]] = {}
        held = {tuple(run) for run in margins.subtotal_rows.values()}
        for c in (c for c in self._other_columns() if block.headings[c] not in self.flags.quota):
            groups: dict[str, list[int]] = {}
            label = ""
            for k, r in enumerate(margins.rows):
                groups.setdefault(label := block.sheet.cell(r, c) or label, []).append(k)
            for rows in (rows for label, rows in groups.items() if label and 1 < len(rows) < len(margins.rows)):
                if tuple(rows) in held:
                    continue
                by_column = [[k * width + j for k in rows] for j in range(width)]
                whole = [[i for cells in by_column for i in cells]] * (width > 1)
                found.setdefault(block.headings[c] or f"column {c + 1}", []).extend(by_column + whole)
        return found

    def _other_columns(self) -> list[int]:
        numbers = {*self.margins.columns, *self.margins.summing_columns()}
        return [c for c in self.block.headings if c not in numbers]

    def changes(self, x: Sequence[mpq]) -> Changes:
        """A cell keeps its % or its currency, and a total that was empty gets that of its cells."""
        values, totals = rounded_cells(self.margins, x, self.flags.multiple or ONE), self.margins.totals()

        def model(at: At) -> Figure:
            return self.figures.figure(*(totals[at][0] if is_missing(self.block.sheet.cell(*at)) else at))

        return {at: replace(model(at), value=value) for at, value in values.items()}

    def digest(self) -> str:
        return self.block.sheet.digest([*self.margins.cells(), *self.margins.totals()])


def rounded_cells(margins: Margins, x: Sequence[mpq], multiple: mpq) -> dict[At, mpq]:
    """What x makes of each cell and each total."""
    values = {at: multiple * value for at, value in zip(margins.cells(), x)}
    return values | {total: sum((values[at] for at in terms), ZERO) for total, terms in margins.totals().items()}


def cell_names(margins: Margins) -> list[str]:
    return [f"{row} / {column}" for row in margins.rows.values() for column in margins.columns.values()]


def read_cells(sheet: Sheet, flags: TableFlags, header: bool | None, index: bool | None) -> Cells:
    block = cells_block(sheet, flags, header)
    flags = as_spelt(block, flags).but(repaired=False)
    quotas = [column_of(block, name) for name in flags.quota]
    labels = with_quotas([column_of(block, name) for name in flags.ids] or label_columns(block, index, quotas), quotas)
    whole = labelled(block, labels)
    for c in (c for c in whole.columns if isinstance(sheet, Frame) and flags.id and c < sheet.levels):
        raise InputError(f"{block.place(0, c)}: an index cannot be rounded; name it in --id too")
    require_size(len(whole.rows) + len(whole.columns), len(whole.rows) * len(whole.columns), sheet.name)
    figures = Figures(sheet, whole.cells(), block.headings)
    margins = find_totals(block, figures, whole, flags)
    if not sheet.earlier:
        require_calculated(block)
        require_no_row_left_out(block, margins.columns, labels[-1:], block.header or 0)
        if not flags.id:
            require_no_label_rounded(block, figures, labels, margins, flags.multiple or ONE, index)
    lines, columns = list(margins.rows), list(margins.columns)
    remedy = ". If more columns hold labels, name them all with --id"
    require_names(list(margins.rows.values()), lambda k: block.place(lines[k], labels[-1]), "row's label", remedy)
    require_names(list(margins.columns.values()), lambda k: sheet.place(block.header or 0, columns[k]), "heading")
    if block.header is None or not labels:
        lacking = "labels or headings" if block.header is None and not labels else "headings" if labels else "labels"
        block.notes.append(f"The table has no {lacking}, so numbers from 1 stand for them.")
    y = [figure.value / (flags.multiple or ONE) for figure in of_one_unit(figures, margins.cells())]
    figures.forget()
    groups = {}
    for c in quotas:
        k = labels.index(c)
        values = {r: parts[k] for r, parts in label_parts(block, labels) if r in margins.rows}
        groups[block.headings[c]] = groups_of(block, c, values)
    n, rows = len(y), held_sums(margins, y, groups)
    lower, upper = [shared(floor(value)) for value in y], [shared(ceil(value)) for value in y]
    instance = Instance(n, rows, Free(n), y=y, lower=lower, upper=upper, names=cell_names(margins))
    return Cells(block, flags, instance, margins, figures, groups)


def of_one_unit(figures: Figures, cells: Sequence[At]) -> list[Figure]:
    """The cells' figures. Percentages are rounded as they are printed, so they cannot be added to other numbers."""
    found = [figures.figure(*at) for at in cells]
    kinds = {figure.after.endswith("%"): at for at, figure in zip(reversed(cells), reversed(found)) if figure.value}
    if len(kinds) > 1:
        raise InputError(
            f"{figures.place(*kinds[True])}: this is a percentage, but {figures.place(*kinds[False])} is not; "
            "the cells of one table must be in one unit"
        )
    return found
