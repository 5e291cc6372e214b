"""The units' chances: from a column of them, or from the size of the sample or of each stratum."""

from collections.abc import Mapping, Sequence

from gmpy2 import mpq

from ...arithmetic.numbers import decimal_text
from ...arithmetic.vectors import ONE, ZERO, Vector, floor
from ...errors import InputError
from ..text.values import shown
from .block import Block
from .columns import column_of
from .figures import Figures
from .flags import TableFlags
from .table import listed

NOISE = mpq(1, 10**6)
"""How far a solver's chance may lie outside [0, 1], and a sum of such chances from the whole number that is meant."""


def without_noise(value: mpq) -> mpq:
    nearest = mpq(floor(value + mpq(1, 2)))
    return nearest if abs(value - nearest) <= NOISE else value


def given_chances(block: Block, figures: Figures, c: int, repair: bool) -> tuple[Vector, bool]:
    """The column c, and whether it has noise that takes a chance outside [0, 1]. Only `repair` allows that."""
    p, noisy = figures.column(block.body, c), False
    for r, chance in zip(block.body, p):
        if not 0 <= chance <= 1:
            noisy = 0 <= without_noise(chance) <= 1
            if not (noisy and repair):
                hint = "; write percentages with %, and for weights give --size K --weight COLUMN" * (chance > 1)
                hint = "; if that is a solver's noise, give --repair" if noisy else hint
                text = block.sheet.cell(r, c)
                raise InputError(f"{block.place(r, c)}: the probability {text} is outside [0, 1]{hint}")
    total = sum(p, ZERO)
    if (without_noise(total) if noisy else total).denominator != 1:
        block.notes.append(
            f"The chances add up to {decimal_text(total, 20)}, so {floor(total)} or {floor(total) + 1} are chosen. "
            "For a fixed number, give the column as --weight, with --size."
        )
    return p, noisy


def chances_of_size(
    block: Block, figures: Figures, flags: TableFlags, strata: Mapping[str, Sequence[int]], names: Sequence[str]
) -> Vector:
    """`strata` has the units with each value of `per`. With none, the whole table is one."""
    weights = [ONE] * len(block.body)
    if flags.weight:
        c = column_of(block, flags.weight)
        weights = figures.column(block.body, c)
        for r in (r for r, weight in zip(block.body, weights) if weight < 0):
            raise InputError(f"{block.place(r, c)}: the weight {block.sheet.cell(r, c)} is negative")
    sizes = column_of(block, flags.size) if isinstance(flags.size, str) else None
    p, too_small = [ZERO] * len(weights), []
    for value, units in (strata or {"": range(len(p))}).items():
        size = flags.size if sizes is None else _size_of_stratum(block, figures, sizes, value, units)
        if size > (available := sum(weights[i] > 0 for i in units)):
            which = " with a weight above 0" * (available < len(units))
            if not strata:
                raise InputError(f"{block.sheet.name}: --size is {size}, but there are only {available} units{which}")
            too_small.append(f"{shown(value)} has {available:,}{which} and needs {size:,}")
            continue
        for i, chance in zip(units, proportional([weights[i] for i in units], size)):
            p[i] = chance
    if too_small:
        raise InputError(
            f"{block.sheet.name}, column {flags.per!r}: a stratum has fewer units than its size: {listed(too_small)}. "
            "Merge it with another, or give each stratum its own size with --size COLUMN"
        )
    if flags.weight:
        _note_certainties(block, [name for name, chance in zip(names, p) if chance == 1], weights.count(ZERO))
    return p


def _size_of_stratum(block: Block, figures: Figures, c: int, value: str, units: Sequence[int]) -> int:
    first = block.body[units[0]]
    size, text = figures.value(first, c), block.sheet.cell(first, c)
    if size < 0 or size.denominator != 1 or text.endswith("%"):
        raise InputError(f"{block.place(first, c)}: the size {text} is not a whole number of units")
    for r in (block.body[i] for i in units if figures.value(block.body[i], c) != size):
        raise InputError(
            f"{block.place(r, c)}: the stratum {shown(value)} has the size {block.sheet.cell(r, c)} here, "
            f"but {text} on {block.sheet.line_name(first)}"
        )
    return int(size)


def _note_certainties(block: Block, always: Sequence[str], never: int) -> None:
    if always:
        block.notes.append(
            "Units whose weight gives them the chance 1, so that they are always chosen: "
            f"{len(always):,} ({listed(list(map(shown, always)))})."
        )
    if never:
        block.notes.append(f"Units with the weight 0, which are never chosen: {never:,}.")


def proportional(weights: Sequence[mpq], size: int) -> Vector:
    """pᵢ = min(1, c·wᵢ) with the sum `size`, which is at most the number of positive weights."""
    left, rest = size, sum(weights, ZERO)
    for weight in sorted(weights, reverse=True):
        if left * weight <= rest:
            break
        left, rest = left - 1, rest - weight
    c = left / rest if rest else ZERO
    return [min(ONE, c * weight) for weight in weights]
