"""Finding the totals of a two-way table."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from ...errors import InputError
from ..text.labels import warn
from ..text.values import shown
from .block import Block
from .figures import Figures
from .flags import TableFlags
from .sheet import At
from .subtotals import find_mean, find_subtotal, hints_at_mean
from .totals import Sum, hints_at_total, is_only_a_total, mentions_total, require_adding_up, says_total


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


def find_totals(block: Block, figures: Figures, whole: Margins, flags: TableFlags) -> Margins:
    """Set apart a first or last line, and a first or last column, that holds the totals."""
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
    margins = Margins(rows.labels, columns.labels, total_row, total_column)

    def remedy(at: At) -> str:
        otherwise = "row is no total, give --all-lines" if at[0] == total_row else "column is no total, rename it"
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

    def sums(self, total: int) -> list[Sum]:
        terms = zip(*(strip for k, strip in self.strips.items() if k != total))
        return [Sum(self.figures, at, cells) for at, cells in zip(self.strips[total], terms)]

    def remedy(self, k: int) -> str:
        """What has this one read as cells. Beside --id, only a column's name can make it anything else."""
        if self.kind == "row":
            return "give --all-lines"
        by_name = hints_at_total(self.labels[k]) or hints_at_mean(self.labels[k])
        return "rename it" if by_name or self.only_by_name else "name the columns of the labels with --id"

    def refusal(self, k: int, finding: str) -> InputError:
        return InputError(
            f"{self.place(k)}: {shown(self.labels[k])} {finding}. If so, remove the {self.kind}; "
            f"to round it like the others, {self.remedy(k)}"
        )

    def take_total(self) -> int | None:
        """Remove the total from `labels`, and return it. Refuse what else was worked out from the cells."""
        labels, tested = self.labels, not self.figures.sheet.earlier
        if not self.only_by_name:
            self._refuse_named_subtotals()
        if tested:
            self._refuse_subtotals()
        if (total := self._candidate()) is not None:
            if tested and not is_only_a_total(labels[total]):
                self._require_numbers_that_add_up(total)
            del labels[total]
        if tested:
            self._refuse_means()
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
        labels = self.labels
        named = [k for k, label in labels.items() if re.search(r"\bsub-?total\b", label, re.I) or says_total(label)]
        for k in [k for k in named if k not in (min(labels), max(labels))] or named[:-1]:
            raise self.refusal(k, f"looks like a subtotal, and only a first or last {self.kind} of totals is rewritten")

    def _refuse_subtotals(self) -> None:
        hinted = {k for k, label in self.labels.items() if hints_at_total(label) or not label}
        if found := find_subtotal(self.figures, self.strips, hinted, self.only_by_name):
            first, last = shown(self.labels[found.first]), shown(self.labels[found.last])
            raise self.refusal(
                found.total, f"may be a subtotal, as it is the sum of the {self.kind}s {first} to {last}"
            )

    def _refuse_means(self) -> None:
        strips = {k: self.strips[k] for k in self.labels}
        if (k := find_mean(self.figures, strips, self.labels, self.only_by_name)) is not None:
            raise self.refusal(k, f"may hold no cells of its own, as it is the mean of the other {self.kind}s")
