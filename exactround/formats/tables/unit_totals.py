"""The lines of totals and subtotals in a table of units. A line is one only if it has numbers and they add up."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from ...errors import InputError
from ..text.labels import warn
from ..text.values import shown
from .block import Block, filled, first_cell
from .figures import Figures, is_figure, is_missing
from .left_out import doubt
from .subtotals import Subtotal, find_subtotals, runs_of
from .totals import Sum, hints_at_total, is_only_a_total, mentions_total, names_subtotal, require_adding_up, says_total


def take_out_totals(
    block: Block, figures: Figures, amounts: Sequence[int], ids: Sequence[int], are_chances: bool
) -> int | None:
    """Remove the line of totals from the body, and return it. `amounts` is the column of chances or weights, if any."""
    sheet, body = block.sheet, block.body
    found = _candidate(block, figures, amounts)
    if found is not None and not sheet.earlier and not _is_total(block, figures, found, amounts, ids, are_chances):
        found = None
    if found is not None:
        require_adding_up(_sums(block, figures, found, amounts), lambda _: "correct it or remove the line")
        body.remove(found)
    for r in [r for r in body if mentions_total(first_cell(sheet.lines[r]))][:1]:
        warn(f"{sheet.place(r)}: {shown(first_cell(sheet.lines[r]))} is read as a unit; if it is a total, remove it")
    return found


def _sums(block: Block, figures: Figures, r: int, columns: Sequence[int]) -> list[Sum]:
    return [Sum(figures, (r, c), [(other, c) for other in block.body if other != r]) for c in columns]


def _is_gappy(block: Block, r: int) -> bool:
    return filled(block.sheet.lines[r]) < filled(block.sheet.lines[block.body[len(block.body) // 2]])


def _candidate(block: Block, figures: Figures, amounts: Sequence[int]) -> int | None:
    """The last line or the first, if its label or its amount suggests that it holds the totals."""
    sheet, body = block.sheet, block.body
    for r in (body[-1], body[0]) if len(body) > 1 else ():
        label, gappy = first_cell(sheet.lines[r]), _is_gappy(block, r)
        named = any(map(says_total, sheet.lines[r][:2])) if gappy else says_total(label)
        if named and sum(says_total(first_cell(sheet.lines[other])) for other in body) > 1:
            continue
        adds_up = len(body) > 2 and any(each.is_exact() and each.true for each in _sums(block, figures, r, amounts))
        if (named and (r == body[-1] or adds_up)) or (adds_up and (gappy or mentions_total(label))):
            return r
        if adds_up and len(body) > 4:
            warn(f"{sheet.place(r)}: this is the sum of all the other lines, but is read as a unit; is it a total?")
    return None


def _is_total(
    block: Block, figures: Figures, r: int, amounts: Sequence[int], ids: Sequence[int], are_chances: bool
) -> bool:
    """Whether the candidate holds the totals, or else is a unit. It is refused if it could be either."""
    sheet, line = block.sheet, block.sheet.lines[r]
    sums = [each for each in _sums(block, figures, r, amounts) if not each.is_empty]
    sums = sums if amounts else _other_sums(block, r, ids)
    words = [text for text in line if not is_figure(text) and not is_missing(text)]
    plain, gappy = any(map(is_only_a_total, words)), _is_gappy(block, r)
    called = f"{shown(next(iter(words), first_cell(line)))} may be a total"
    if are_chances and sums and figures.value(*sums[0].total) > 1:
        return True
    if plain and not amounts and _counts_the_units(block, r):
        return True
    if adding := [each for each in sums if each.true and each.is_nearly_exact()]:
        terms = max(sum(bool(each.figures.value(*at)) for at in each.terms) for each in adding)
        unlabelled = not words and not sheet.cell(r, min(block.headings))
        named = (plain and terms > 1) or (any(map(mentions_total, words)) and terms > 2)
        likely_a_chance = are_chances and adding[0].true < 1 and not gappy
        if unlabelled or (named and not likely_a_chance and not _shares_a_label(block, r)):
            return True
        raise doubt(sheet, r, f"{called}, as it is the sum of the other lines")
    for each in (each for each in sums if each.is_stale()):
        raise InputError(f"{each.mismatch()}; correct it, or give --all-lines if this line is a unit")
    if (amounts and not sums) or (plain and (gappy or not sums)):
        cause = next(filter(None, (sheet.why_empty(r, c) for c in block.headings)), "")
        raise doubt(sheet, r, f"{called}, but it has no numbers that add up{cause}")
    return False


def _other_sums(block: Block, r: int, ids: Sequence[int]) -> list[Sum]:
    """Where there are no chances or weights, any column of numbers may show that a line is a total."""
    sums = []
    for c in (c for c in block.headings if c not in ids and is_figure(block.sheet.cell(r, c))):
        terms = [(other, c) for other in block.body if other != r and is_figure(block.sheet.cell(other, c))]
        with suppress(InputError):
            figures = Figures(replace(block.sheet), [(r, c), *terms], block.headings)
            each = Sum(figures, (r, c), terms)
            each.gap()
            sums += [each] * bool(terms)
    return sums


def _counts_the_units(block: Block, r: int) -> bool:
    """As in `Total, 5` below five names, in a column that has no other number."""
    cells = enumerate(block.sheet.lines[r])
    return any(text == str(len(block.body) - 1) and sum(map(is_figure, block.column(c))) == 1 for c, text in cells)


def _shares_a_label(block: Block, r: int) -> bool:
    """Whether the line has a word, such as a region, that a unit has in the same column."""
    return any(
        not (is_figure(text) or is_missing(text)) and block.column(c).count(text) > 1
        for c, text in enumerate(block.sheet.lines[r])
    )


def take_out_subtotals(block: Block, figures: Figures, amounts: Sequence[int]) -> list[Subtotal]:
    """Remove the lines of subtotals from the body. They must plainly be such, and divide the table."""
    sheet = block.sheet

    def is_plain(r: int) -> bool:
        texts = sheet.lines[r][:3]
        return any(map(names_subtotal, texts)) or (any(map(hints_at_total, texts)) and _is_gappy(block, r))

    def is_hinted(r: int) -> bool:
        """A complete line with a name such as Suma is a unit, though small weights often add up."""
        hints = filter(hints_at_total, sheet.lines[r][:3])
        return any(is_only_a_total(text) or not says_total(text) or _is_gappy(block, r) for text in hints)

    hinted = set(filter(is_hinted, block.body)) if amounts else set()
    lines = {r: [(r, c) for c in amounts] for r in block.body} if hinted else {}
    found = find_subtotals(figures, lines, hinted, (), only_hinted=True)
    taken = {each.total for each in found}
    units = [r for r in block.body if r not in taken]
    summed = {units[i] for run in runs_of(found, units).values() for i in run}
    others = [r for r in units if r not in summed]
    divided = len(found) > 1 and all(r in hinted and r in (block.body[0], block.body[-1]) for r in others)
    for total, first, last, _ in (each for each in found if not (divided and is_plain(each.total))):
        terms = f"{sheet.line_name(first)} to {sheet.line_name(last)}"
        raise doubt(sheet, total, f"this may be a subtotal, as it is the sum of {terms}")
    for r in sorted(summed & hinted):
        raise doubt(sheet, r, "this may be a subtotal like others, but it is not the sum of the lines next to it")
    block.body = units
    return found
