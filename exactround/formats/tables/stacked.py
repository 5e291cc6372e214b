"""A header of two lines above a two-way table: merged cells in a workbook, or the levels of a pandas pivot table.

It is read as such only where neither line would do alone, and where the lower one cannot be a row of cells.
"""

from collections.abc import Collection, Sequence

from ..text.labels import whole_numbers
from ..text.values import composed
from .block import Block, block_from, content_lines, first_full_line
from .figures import is_figure, is_missing
from .sheet import Sheet

_ABOVE = 3
"""The lines of such a header have gaps, so that they may all look like titles."""


def stacked_block(sheet: Sheet, wanted: Collection[str]) -> Block | None:
    """The table, if it has such a header. `wanted` are the columns that the flags name."""
    top, lines = first_full_line(sheet), content_lines(sheet)
    nearby = lines[max(0, (k := lines.index(top)) - _ABOVE) : k + 4]
    for k, upper in enumerate(nearby[:-2]):
        if upper > top or nearby[k + 1] != upper + 1:
            continue
        lower, below = upper + 1, nearby[k + 2 :]
        of_labels = below[0] if len(below) > 1 and _names_the_labels(sheet, upper, below[0], below[1]) else None
        first_row = sheet.lines[below[of_labels is not None]]
        numbers = [c for c, text in enumerate(first_row) if is_figure(text)]
        start = max(1, min(numbers, default=0)) if of_labels is None else len(sheet.lines[of_labels])
        columns = [c for c in numbers if c >= start]
        names = _joined(sheet, upper, numbers, max(len(first_row), len(sheet.lines[upper]), len(sheet.lines[lower])))
        if of_labels is not None:
            names[:start] = sheet.lines[of_labels]
        if not (columns and _will_do([names[c] for c in columns])):
            continue
        above, under = ([sheet.cell(r, c) for c in columns] for r in (upper, lower))
        cornered = not any(sheet.lines[lower][:start])
        if lower == top and _will_do(under) and set(map(composed, wanted)) <= set(map(composed, sheet.lines[lower])):
            continue
        if _are_headings(above, under, cornered, of_labels is not None):
            return block_from(sheet, upper, True, stacked=([lower, *filter(None, [of_labels])], names))
    return None


def _names_the_labels(sheet: Sheet, upper: int, r: int, first_row: int) -> bool:
    """Below the levels, pandas gives the index's names a line of their own, which has nothing else."""
    line, named_above = sheet.lines[r], sheet.cell(upper, 0) and not sheet.cell(upper + 1, 0)
    is_short = len(line) < min(len(sheet.lines[first_row]), len(sheet.lines[upper + 1]))
    return r == upper + 2 and is_short and not named_above and not any(map(is_figure, line))


def _joined(sheet: Sheet, upper: int, numbers: Collection[int], width: int) -> list[str]:
    """An upper heading goes on to the right, over the columns of numbers that have a lower one."""
    names, going_on = [], ""
    for c in range(width):
        above, under = sheet.cell(upper, c), sheet.cell(upper + 1, c)
        is_spanned = bool(under) and c in numbers
        above = above or going_on * is_spanned
        going_on = above * is_spanned
        names.append(f"{above} {under}".strip())
    return names


def _will_do(headings: Sequence[str]) -> bool:
    return all(headings) and len(set(headings)) == len(headings)


def _are_headings(above: Sequence[str], under: Sequence[str], cornered: bool, by_pandas: bool) -> bool:
    """`cornered` says that the lower line has no label, as a row would."""
    texts, spans = list(filter(None, under)), not _will_do(above)
    if not texts or not any(above) or any(is_figure(text) and not text.isdigit() for text in above):
        return False
    if by_pandas:
        return True
    if not any(is_figure(text) or is_missing(text) for text in texts):
        return spans or cornered
    if not (spans and whole_numbers(list(filter(is_figure, texts)))):
        return False
    return cornered or (_repeats(above, under) and not all(map(is_figure, above)))


def _repeats(above: Sequence[str], under: Sequence[str]) -> bool:
    """Whether two or more upper headings have the same lower ones, as in 2020, 2021, 2020, 2021."""
    groups: dict[str, tuple[str, ...]] = {}
    spanning = ""
    for upper, lower in zip(above, under):
        spanning = upper or spanning
        groups[spanning] = (*groups.get(spanning, ()), lower)
    wide = [group for group in groups.values() if len(group) > 1]
    return len(wide) > 1 and len(set(wide)) == 1
