"""Finding the totals of a two-way table."""

from bisect import bisect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from itertools import product

from ...errors import InputError
from ..text.labels import warn
from ..text.values import shown
from .averages import find_average, hints_at_average
from .block import Block
from .figures import Figures
from .flags import TableFlags
from .sheet import At
from .subtotals import Subtotal, find_subtotals, runs_of
from .totals import Sum, hints_at_total, is_only_a_total, mentions_total, names_subtotal, require_adding_up, says_total


@dataclass
class Margins:
    """The lines and the columns of the cells, with their labels, and the line and the column of totals.

    Each line or column of subtotals has the positions of the rows or the columns that it sums.
    """

    rows: dict[int, str]
    columns: dict[int, str]
    total_row: int | None = None
    total_column: int | None = None
    subtotal_rows: dict[int, range] = field(default_factory=dict)
    subtotal_columns: dict[int, range] = field(default_factory=dict)

    def cells(self) -> list[At]:
        return [(r, c) for r in self.rows for c in self.columns]

    def summing_rows(self) -> dict[int, list[int]]:
        """Each line of totals or subtotals, with the lines that it sums."""
        return _summing(list(self.rows), self.subtotal_rows, self.total_row)

    def summing_columns(self) -> dict[int, list[int]]:
        return _summing(list(self.columns), self.subtotal_columns, self.total_column)

    def totals(self) -> dict[At, list[At]]:
        """Each cell that holds a total or a subtotal, with the cells that it sums."""
        down, across = self.summing_rows(), self.summing_columns()
        found = {(r, k): [(r, c) for c in columns] for k, columns in across.items() for r in self.rows}
        found |= {(k, c): [(r, c) for r in rows] for k, rows in down.items() for c in self.columns}
        return found | {(k, j): list(product(down[k], across[j])) for k in down for j in across}

    def subtotals_json(self) -> dict[str, list[list[int]]]:
        """For each subtotal: how many rows or columns of cells stand before it, and the first and the last it sums."""
        axes = {"rows": (self.rows, self.subtotal_rows), "columns": (self.columns, self.subtotal_columns)}
        return {
            axis: [[bisect(keys, k), run[0], run[-1]] for keys in [list(labels)] for k, run in subtotals.items()]
            for axis, (labels, subtotals) in axes.items()
            if subtotals
        }


def _summing(keys: list[int], subtotals: Mapping[int, range], total: int | None) -> dict[int, list[int]]:
    return {k: keys[run.start : run.stop] for k, run in subtotals.items()} | ({} if total is None else {total: keys})


def told_apart(labels: dict[int, str], subtotals: Mapping[int, range], every: Mapping[int, str]) -> dict[int, str]:
    """Where the same labels stand under each subtotal, as in a pivot table, the subtotal's label is put before them."""
    if not subtotals or len(set(labels.values())) == len(labels):
        return labels
    texts = list(labels.values())
    for k, run in sorted(subtotals.items(), key=lambda item: len(item[1])):
        for j in run if every[k] else ():
            texts[j] = texts[j] and f"{every[k]}, {texts[j]}"
    return dict(zip(labels, texts))


def find_totals(block: Block, figures: Figures, whole: Margins, flags: TableFlags) -> Margins:
    """Set apart a first or last line, and a first or last column, that holds the totals; and the subtotals."""
    sheet = block.sheet
    plain_rows = [r for r, label in whole.rows.items() if not says_total(label)] or list(whole.rows)
    plain_columns = [c for c, label in whole.columns.items() if not says_total(label)] or list(whole.columns)
    rows = _Axis(
        figures,
        "row",
        dict(whole.rows),
        {r: [(r, c) for c in plain_columns] for r in whole.rows},
        sheet.place,
    )
    columns = _Axis(
        figures,
        "column",
        dict(whole.columns),
        {c: [(r, c) for r in plain_rows] for c in whole.columns},
        lambda c: block.place(block.top, c),
        only_by_name=bool(flags.id),
    )
    total_row = None if flags.all_lines else rows.take_total()
    total_column = columns.take_total()
    down, across = rows.subtotal_runs(), columns.subtotal_runs()
    labels = told_apart(rows.labels, down, whole.rows), told_apart(columns.labels, across, whole.columns)
    margins = Margins(*labels, total_row, total_column, down, across)

    def remedy(at: At) -> str:
        is_row = at[0] not in margins.rows
        otherwise = "row is no total, give --all-lines" if is_row else "column is no total, rename it"
        return f"correct it or empty it. If the {otherwise}"

    require_adding_up([Sum(figures, at, terms) for at, terms in margins.totals().items()], remedy)
    return margins


@dataclass
class _Axis:
    """The rows, or the columns. `only_by_name` leaves no room for a guess."""

    figures: Figures
    kind: str
    labels: dict[int, str]
    strips: dict[int, list[At]]
    place: Callable[[int], str]
    only_by_name: bool = False
    subtotals: list[Subtotal] = field(default_factory=list)

    def sums(self, total: int) -> list[Sum]:
        terms = zip(*(strip for k, strip in self.strips.items() if k != total))
        return [Sum(self.figures, at, cells) for at, cells in zip(self.strips[total], terms)]

    def remedy(self, k: int) -> str:
        """What has this one read as cells. Beside --id, only a column's name can make it anything else."""
        if self.kind == "row":
            return "give --all-lines"
        by_name = hints_at_total(self.labels[k]) or hints_at_average(self.labels[k])
        return "rename it" if by_name or self.only_by_name else "name the columns of the labels with --id"

    def refusal(self, k: int, finding: str) -> InputError:
        return InputError(
            f"{self.place(k)}: {shown(self.labels[k])} {finding}. If so, remove the {self.kind}; "
            f"to round it like the others, {self.remedy(k)}"
        )

    def take_total(self) -> int | None:
        """Remove the subtotals and the total from `labels`, and return the total. Refuse their average."""
        labels, tested = self.labels, not self.figures.sheet.earlier
        if tested:
            self._take_subtotals()
        if not self.only_by_name or self.subtotals:
            self._refuse_named_subtotals()
        if (total := self._candidate()) is not None:
            if tested and not is_only_a_total(labels[total]):
                self._require_numbers_that_add_up(total)
            del labels[total]
        if tested:
            self._refuse_averages()
        for k in [k for k in labels if mentions_total(labels[k]) and len(labels) > 1][:1]:
            warn(
                f"{self.place(k)}: {shown(labels[k])} is not the sum of the other {self.kind}s, "
                "and is rounded as one of them"
            )
        return total

    def _candidate(self) -> int | None:
        labels = self.labels
        edges = [max(labels), min(labels)] if len(labels) > 1 else []
        for k in (k for k in edges if says_total(labels[k])):
            if (
                not self.only_by_name
                or all(each.is_empty or each.is_nearly_exact() for each in self.sums(k))
                or is_only_a_total(labels[k])
            ):
                return k
        for k in edges:
            sums = self.sums(k)
            if (mentions_total(labels[k]) or not labels[k]) and all(map(Sum.is_close, sums)):
                return k
            if len(labels) > 2 and len(sums) > 1 and all(each.is_exact() and each.true for each in sums):
                finding = f"{self.place(k)}: {shown(labels[k])} is the sum of the other {self.kind}s"
                warn(f"{finding}, and is {'rounded as one of them' if self.only_by_name else 'taken as their total'}")
                return None if self.only_by_name else k
        return None

    def _require_numbers_that_add_up(self, k: int) -> None:
        """A label such as Suma or Total Energies proves nothing. Totals that are far off are refused later."""
        sums = [each for each in self.sums(k) if not each.is_empty]
        if not sums or (all(map(Sum.is_close, sums)) and not all(map(Sum.is_nearly_exact, sums))):
            cause = self.figures.sheet.why_empty(*self.strips[k][0])
            raise self.refusal(k, f"may be a total, but it has no numbers that add up{cause}")

    def _refuse_named_subtotals(self) -> None:
        """Only a first or last one may still be the total."""
        labels, ends = self.labels, (min(self.labels), max(self.labels))
        named = [k for k, label in labels.items() if names_subtotal(label) or says_total(label)]
        beside_others = (k for k, label in labels.items() if self.subtotals and self._is_like_the_subtotals(k, label))
        for k in [k for k in named if k not in ends] or named[:-1] or beside_others:
            raise InputError(
                f"{self.place(k)}: {shown(labels[k])} looks like a subtotal, but has no numbers that add up from "
                f"the {self.kind}s next to it. Correct it or remove it; to round it like the others, {self.remedy(k)}"
            )

    def _is_like_the_subtotals(self, k: int, label: str) -> bool:
        """Among subtotals that add up, one more with such a label has gone stale, unless it is the total."""
        if not hints_at_total(label) or (says_total(label) and k in (min(self.labels), max(self.labels))):
            return False
        return not all(map(Sum.is_close, self.sums(k)))

    def _take_subtotals(self) -> None:
        labels = dict(self.labels)
        hinted = {k for k, label in labels.items() if hints_at_total(label) or not label}
        named = {k for k in hinted if names_subtotal(labels[k])}
        self.subtotals = find_subtotals(self.figures, self.strips, hinted, named, self.only_by_name)
        unhinted = [each for each in self.subtotals if each.total not in hinted]
        for each in [each for each in self.subtotals if not each.sure] or unhinted[:1]:
            summed = f"the sum of the {self.kind}s {shown(labels[each.first])} to {shown(labels[each.last])}"
            if not each.sure:
                raise self.refusal(each.total, f"may be a subtotal, as it is {summed}")
            warn(f"{self.place(each.total)}: {shown(labels[each.total])} is {summed}, and is taken as their subtotal")
        for each in self.subtotals:
            del self.labels[each.total], self.strips[each.total]

    def subtotal_runs(self) -> dict[int, range]:
        runs = runs_of(self.subtotals, list(self.labels))
        for k in (k for k, run in runs.items() if not run):
            raise InputError(f"{self.place(k)}: this {self.kind} only repeats the totals; remove it")
        return runs

    def _refuse_averages(self) -> None:
        strips = {k: self.strips[k] for k in self.labels}
        if (k := find_average(self.figures, strips, self.labels, self.only_by_name)) is not None:
            raise self.refusal(k, f"may hold no cells of its own, as it is an average of the other {self.kind}s")
