"""A table with one unit a row, as the instance of a sample."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress, filterfalse
from operator import not_

from gmpy2 import mpq

from ...arithmetic.numbers import SHORT_DECIMAL, decimal_text
from ...arithmetic.vectors import ONE, ZERO, Vector, floor
from ...errors import InputError
from ...matroids import Free
from ...model.instance import Instance, Row
from ..text.labels import warn
from ..text.values import shown
from ..validation import require_size
from .alike import printing_alike
from .block import Block, filled
from .chances import chances_of_size, given_chances, without_noise
from .columns import as_spelt, column_of, named_block
from .figures import Figures, is_figure, is_missing
from .flags import TableFlags
from .groups import units_by
from .left_out import require_calculated, require_no_row_left_out
from .sheet import At, Cell, Changes, Sheet
from .subtotals import runs_of
from .table import UserTable, counting_row, line_with_text, listed, require_names
from .unit_totals import take_out_subtotals, take_out_totals

CHOSEN, CHANCE = "chosen", "chance"


@dataclass
class Units(UserTable):
    """`totals` is the line of totals, if there is one, and each line of `subtotals` has the units that it sums.

    `chances` are the table's own, until a repair moves them.
    """

    totals: int | None
    subtotals: dict[int, range]
    chances: Sequence[mpq]

    def summing_lines(self) -> dict[int, range]:
        return self.subtotals | ({} if self.totals is None else {self.totals: range(self.instance.n)})

    def reading(self) -> list[str]:
        sheet, sentences = self.block.sheet, self._left_out(self.summing_lines())
        if self.totals is not None:
            sentences.append(f"Taken as the totals, and not as a unit: {line_with_text(sheet, self.totals)}.")
        if self.subtotals:
            lines = listed([line_with_text(sheet, r) for r in self.subtotals])
            sentences.append(f"Taken as subtotals, and not as units: {lines}.")
        return sentences

    def changes(self, x: Sequence[mpq]) -> Changes:
        return self.added(self.chance_column() | {CHOSEN: x})

    def chance_column(self) -> dict[str, Sequence[mpq]]:
        """What --with-chances adds."""
        return {CHANCE: as_decimals(self.chances)} if self.flags.with_chances else {}

    def added(self, columns: dict[str, Sequence[mpq]]) -> Changes:
        """More columns on the right. A heading that is taken gets _2, _3 and so on."""
        block, taken = self.block, set(self.block.headings.values())
        changes: dict[At, Cell] = {}
        for c, (name, values) in enumerate(columns.items(), max(block.headings) + 1):
            if block.header is not None:
                names = (name, *(f"{name}_{k}" for k in range(2, len(taken) + 2)))
                changes[block.header, c - block.shift] = next(free for free in names if free not in taken)
            changes |= {(r, c): value for r, value in zip(block.body, values)}
            for r, units in self.summing_lines().items():
                total = sum((self.chances if name == CHANCE else values)[units.start : units.stop], ZERO)
                changes[r, c] = as_decimals([total])[0] if name == CHANCE else total
        return changes

    def digest(self) -> str:
        return self.block.sheet.digest()


def as_decimals(values: Sequence[mpq]) -> Vector:
    """To the 15 digits that a spreadsheet holds. It would take 1/9 for a date."""
    decimals = {value: mpq(decimal_text(value, 15)) for value in set(values)}
    return [decimals[value] for value in values]


def read_units(sheet: Sheet, flags: TableFlags, header: bool | None) -> Units:
    block, titles = named_block(sheet, flags, header)
    flags = as_spelt(block, flags)
    amounts = [column_of(block, name) for name in (flags.probability, flags.weight) if name]
    measured = [c for name in flags.balance if _holds_numbers(block, c := column_of(block, name))]
    sizes = [column_of(block, flags.size)] if isinstance(flags.size, str) else []
    figures = Figures(sheet, ((r, c) for c in amounts + measured + sizes for r in block.body), block.headings)
    if not sheet.earlier:
        require_calculated(block)
        require_no_row_left_out(block, amounts, [column_of(block, name) for name in flags.columns()], titles)
    ids = [column_of(block, name) for name in flags.ids]
    subtotals = [] if flags.all_lines or sheet.earlier else take_out_subtotals(block, figures, amounts)
    totals = None if flags.all_lines else take_out_totals(block, figures, amounts, ids, bool(flags.probability))
    n = len(block.body)
    require_size(1, n, sheet.name)
    names = _names(block, flags)
    groups = {name: units_by(block, name) for name in dict.fromkeys((flags.per, *flags.quota)) if name}
    if flags.probability:
        p, noisy = given_chances(block, figures, amounts[0], flags.repaired)
    else:
        p, noisy = chances_of_size(block, figures, flags, groups.get(flags.per, {}), names), False
    meant = without_noise if noisy else None
    rows = [counting_row(range(n), p, "number chosen", meant=meant)]
    for name, by_value in groups.items():
        rows += [counting_row(units, p, f"{name}={value}", name, meant) for value, units in by_value.items()]
    for name in flags.balance:
        if (c := column_of(block, name)) in measured:
            values = figures.column(block.body, c)
            _note_codes(block, values, name)
            rows.append(_estimate(block, values, list(map(without_noise, p)) if noisy else p, name))
        elif name not in groups:
            for value, units in units_by(block, name).items():
                rows.append(Row(dict.fromkeys(units, ONE), tolerance=ONE, name=f"{name}={value}", group=name))
    instance = Instance(n, rows, Free(n), y=p, names=names)
    return Units(block, flags.but(repaired=noisy), instance, totals, runs_of(subtotals, block.body), p)


def _names(block: Block, flags: TableFlags) -> list[str]:
    sheet = block.sheet
    if not flags.columns() or flags.columns() == [flags.id]:
        last = block.body[-1]
        if filled(sheet.lines[last]) == 1 < filled(sheet.lines[block.body[0]]):
            warn(f"{sheet.place(last)}: this is read as a unit; if it is a note, put a blank line above it")
    if not flags.id:
        return [str(i + 1) for i in range(len(block.body))]
    c = column_of(block, flags.ids[0])
    for r in (r for r in block.body if not sheet.cell(r, c)):
        raise InputError(f"{block.place(r, c)}: the id is missing{sheet.why_empty(r, c)}")
    require_names(names := block.column(c), lambda k: block.place(block.body[k], c), "id")
    if sets := printing_alike(names):
        twins = [f"{names[k]!a} on {sheet.line_name(block.body[k])}" for each in sets for k in each]
        warn(f"{sheet.name}: some ids print alike, so a unit may be there more than once: {listed(twins)}")
    return list(map(str, names))


def _holds_numbers(block: Block, c: int) -> bool:
    """Most of its values are numbers. The others are then faults, and do not make it a column of labels."""
    if block.body and all(map(SHORT_DECIMAL.fullmatch, block.sheet.column(block.body[: len(block.body) // 2 + 1], c))):
        return True
    texts = block.column(c)
    others = list(filterfalse(is_figure, texts))
    return len(texts) - len(others) > sum(not is_missing(text) for text in others)


def _note_codes(block: Block, values: Vector, name: str) -> None:
    """Three to thirty whole numbers, each on many lines, may stand for regions. Of two, the total fixes the counts."""
    kinds = set(values) if len(set(values[:1000])) <= 30 else ()
    if 2 < len(kinds) <= min(30, len(values) // 4) and all(value.denominator == 1 for value in kinds):
        block.notes.append(
            f"The column {shown(name)} was balanced as an amount, by its total. If its {len(kinds)} values are codes, "
            "give it as --quota."
        )


def _estimate(block: Block, values: Vector, p: Vector, name: str) -> Row:
    """The Horvitz–Thompson estimate Σ Xᵢxᵢ/pᵢ, whose mean is the total over the units that can be chosen."""
    if lost := list(filter(None, compress(values, map(not_, p)))):
        warn(
            f"{block.sheet.name}, column {name!r}: units with the chance 0 hold {decimal_text(sum(lost, ZERO))} of its "
            f"total {decimal_text(sum(values, ZERO))}. No sample can estimate that part, so the target leaves it out"
        )
    a = {i: value / chance for i, (value, chance) in enumerate(zip(values, p)) if value and chance}
    size = sum(map(abs, compress(values, p)), ZERO)
    return Row(a, tolerance=size / max(1, -floor(-sum(p, ZERO))) or None, name=name, group=name)
