"""A table with one unit a row, as the instance of a sample."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from gmpy2 import mpq

from ...arithmetic.numbers import decimal_text
from ...arithmetic.vectors import ONE, ZERO, Vector, floor
from ...errors import InputError
from ...matroids import Free
from ...model.instance import Instance, Row
from ..text.labels import warn
from ..text.values import composed, shown
from ..validation import require_size
from .alike import printing_alike
from .block import Block, filled
from .columns import as_spelt, column_of, named_block
from .figures import Figures, is_figure, is_missing
from .flags import TableFlags
from .left_out import require_calculated, require_no_row_left_out
from .sheet import At, Cell, Changes, Sheet
from .table import UserTable, counting_row, line_with_text, listed, require_names
from .unit_totals import take_out_totals

CHOSEN = "chosen"


@dataclass
class Units(UserTable):
    """`totals` is the line of totals, if there is one."""

    totals: int | None

    def reading(self) -> list[str]:
        totals = [] if self.totals is None else [line_with_text(self.block.sheet, self.totals)]
        return self._left_out(self.totals) + [f"Taken as the totals, and not as a unit: {line}." for line in totals]

    def changes(self, x: Sequence[mpq]) -> Changes:
        return self.added({CHOSEN: x})

    def added(self, columns: dict[str, Sequence[mpq]]) -> Changes:
        """More columns on the right. A heading that is taken gets _2, _3 and so on."""
        block, taken = self.block, set(self.block.headings.values())
        changes: dict[At, Cell] = {}
        for c, (name, values) in enumerate(columns.items(), max(block.headings) + 1):
            if block.header is not None:
                names = (name, *(f"{name}_{k}" for k in range(2, len(taken) + 2)))
                changes[block.header, c - block.shift] = next(free for free in names if free not in taken)
            changes |= {(r, c): value for r, value in zip(block.body, values)}
            if self.totals is not None:
                changes[self.totals, c] = sum(values, ZERO)
        return changes

    def digest(self) -> str:
        return self.block.sheet.digest()


def read_units(sheet: Sheet, flags: TableFlags, header: bool | None) -> Units:
    block, titles = named_block(sheet, flags, header)
    flags = as_spelt(block, flags)
    amounts = [column_of(block, name) for name in (flags.probability, flags.weight) if name]
    measured = [c for name in flags.balance if _holds_numbers(block, c := column_of(block, name))]
    figures = Figures(sheet, ((r, c) for c in amounts + measured for r in block.body), block.headings)
    if not sheet.earlier:
        require_calculated(block)
        require_no_row_left_out(block, amounts, [column_of(block, name) for name in flags.columns()], titles)
    ids = [column_of(block, name) for name in flags.ids]
    totals = None if flags.all_lines else take_out_totals(block, figures, amounts, ids, bool(flags.probability))
    n = len(block.body)
    require_size(1, n, sheet.name)
    names = _names(block, flags)
    p = _probabilities(block, figures, amounts[0]) if flags.probability else _of_size(block, figures, flags, amounts)
    rows = [counting_row(range(n), p, "number chosen")]
    for name in flags.quota:
        rows += [counting_row(units, p, f"{name}={value}", name) for value, units in _groups(block, name).items()]
    for name in flags.balance:
        if (c := column_of(block, name)) in measured:
            values = [figures.value(r, c) for r in block.body]
            _note_codes(block, values, name)
            rows.append(_estimate(block, values, p, name))
        elif name not in flags.quota:
            for value, units in _groups(block, name).items():
                rows.append(Row(dict.fromkeys(units, ONE), tolerance=ONE, name=f"{name}={value}", group=name))
    return Units(block, flags, Instance(n, rows, Free(n), y=p, names=names), totals)


def proportional(weights: Sequence[mpq], size: int) -> Vector:
    """pᵢ = min(1, c·wᵢ) with the sum `size`, which is at most the number of positive weights."""
    left, rest = size, sum(weights, ZERO)
    for weight in sorted(weights, reverse=True):
        if left * weight <= rest:
            break
        left, rest = left - 1, rest - weight
    c = left / rest if rest else ZERO
    return [min(ONE, c * weight) for weight in weights]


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


def _probabilities(block: Block, figures: Figures, c: int) -> Vector:
    p = [figures.value(r, c) for r in block.body]
    for r, chance in zip(block.body, p):
        if not 0 <= chance <= 1:
            hint = "; write percentages with %, and for weights give --size K --weight COLUMN" if chance > 1 else ""
            raise InputError(f"{block.place(r, c)}: the probability {block.sheet.cell(r, c)} is outside [0, 1]{hint}")
    if (total := sum(p, ZERO)).denominator != 1:
        block.notes.append(
            f"The chances add up to {decimal_text(total, 20)}, so {floor(total)} or {floor(total) + 1} are chosen. "
            "For a fixed number, give the column as --weight, with --size."
        )
    return p


def _of_size(block: Block, figures: Figures, flags: TableFlags, amounts: Sequence[int]) -> Vector:
    weights, size = [ONE] * len(block.body), flags.size or 0
    for c in amounts:
        weights = [figures.value(r, c) for r in block.body]
        for r in (r for r, weight in zip(block.body, weights) if weight < 0):
            raise InputError(f"{block.place(r, c)}: the weight {block.sheet.cell(r, c)} is negative")
    if size > (available := sum(weight > 0 for weight in weights)):
        which = " with a weight above 0" if available < len(weights) else ""
        raise InputError(f"{block.sheet.name}: --size is {size}, but there are only {available} units{which}")
    p = proportional(weights, size)
    if amounts and (capped := p.count(ONE)):
        block.notes.append(f"Units whose weight gives them the chance 1, so that they are always chosen: {capped:,}.")
    if amounts and (excluded := weights.count(ZERO)):
        block.notes.append(f"Units with the weight 0, which are never chosen: {excluded:,}.")
    return p


def _holds_numbers(block: Block, c: int) -> bool:
    """Most of its values are numbers. The others are then faults, and do not make it a column of labels."""
    texts = block.column(c)
    others = [text for text in texts if not is_figure(text)]
    return len(texts) - len(others) > sum(not is_missing(text) for text in others)


def _note_codes(block: Block, values: Vector, name: str) -> None:
    """Three to thirty whole numbers, each on many lines, may stand for regions. Of two, the total fixes the counts."""
    kinds = set(values)
    if 2 < len(kinds) <= min(30, len(values) // 4) and all(value.denominator == 1 for value in kinds):
        block.notes.append(
            f"The column {shown(name)} was balanced as an amount, by its total. If its {len(kinds)} values are codes, "
            "give it as --quota."
        )


def _groups(block: Block, name: str) -> dict[str, list[int]]:
    """The units with each value of a column, in order of first appearance."""
    c = column_of(block, name)
    groups: dict[str, list[int]] = {}
    for i, value in enumerate(block.column(c)):
        if not value:
            r = block.body[i]
            raise InputError(f"{block.place(r, c)}: the value is missing{block.sheet.why_empty(r, c)}")
        groups.setdefault(composed(value), []).append(i)
    spellings: dict[str, str] = {}
    for value, units in groups.items():
        if is_missing(value):
            warn(
                f"{block.place(block.body[units[0]], c)}: {shown(value)} may stand for a missing value, "
                "but is counted as a label like the others"
            )
        bare = "".join(unicodedata.normalize("NFKC", value).casefold().split()).rstrip(".,;:")
        if (other := spellings.setdefault(bare, value)) != value:
            place = block.place(block.body[units[0]], c)
            warn(f"{place}: {shown(value)} and {shown(other)} are spelt nearly alike, but are counted apart")
    return groups


def _estimate(block: Block, values: Vector, p: Vector, name: str) -> Row:
    """The Horvitz–Thompson estimate Σ Xᵢxᵢ/pᵢ, whose mean is the total over the units that can be chosen."""
    if lost := [value for value, chance in zip(values, p) if value and not chance]:
        warn(
            f"{block.sheet.name}, column {name!r}: units with the chance 0 hold {decimal_text(sum(lost, ZERO))} of its "
            f"total {decimal_text(sum(values, ZERO))}. No sample can estimate that part, so the target leaves it out"
        )
    a = {i: value / chance for i, (value, chance) in enumerate(zip(values, p)) if value and chance}
    size = sum((abs(values[i]) for i in a), ZERO)
    return Row(a, tolerance=size / max(1, -floor(-sum(p, ZERO))) or None, name=name, group=name)
