"""Finding the header, the columns and the line of totals in a table of units."""

import difflib
import re
from collections.abc import Sequence
from dataclasses import replace

from ...errors import InputError
from ..text.labels import warn
from ..text.values import composed, shown, suggestion
from .block import Block, block_from, content_lines, filled, first_full_line
from .figures import Figures, is_figure
from .flags import TableFlags
from .frame import Frame
from .sheet import Sheet
from .totals import Sum, mentions_total, require_adding_up, says_total

_COMMON_HEADING = re.compile(r"(.*[ _])?(id|names?|nom|e-?mail|unit|person|applicant|participant|candidate)s?", re.I)


def units_block(sheet: Sheet, flags: TableFlags, header: bool | None) -> Block:
    """The header is the first line that has the most of the columns that the flags name."""
    wanted = {composed(part) for name in flags.columns() for part in name.split(",")}
    wanted |= set(map(composed, flags.columns()))
    top = first_full_line(sheet)
    if isinstance(sheet, Frame) or header is False:
        return block_from(sheet, top, isinstance(sheet, Frame))
    lines = sorted({*content_lines(sheet)[:100], *(r for r in range(top) if sheet.lines[r])})
    scores = {r: len(wanted.intersection(map(composed, sheet.lines[r]))) for r in lines}
    if best := max(scores.values()):
        matching = [r for r in lines if scores[r] == best]
        return block_from(sheet, next((r for r in matching if r >= top), matching[-1]), True)
    block = block_from(sheet, top, True)
    if header is None and not wanted and not _is_plainly_header(block):
        raise InputError(
            f"{sheet.place(top)}: is {shown(next(filter(None, sheet.lines[top])))} a heading, or the first unit? "
            "Give --header or --no-header"
        )
    return block


def _is_plainly_header(block: Block) -> bool:
    return any(
        _COMMON_HEADING.fullmatch(name) or (name and not is_figure(name) and all(map(is_figure, block.column(c))))
        for c, name in block.headings.items()
    )


def as_spelt(block: Block, flags: TableFlags) -> TableFlags:
    """The flags with each column as the table spells it, which may be with a comma."""

    def spelt(name: str | None, flag: str) -> str | None:
        return name and block.headings[column_of(block, name, flag)]

    def all_spelt(names: Sequence[str], flag: str) -> tuple[str, ...]:
        return tuple(block.headings[column_of(block, name, flag)] for name in _rejoined(block, names))

    return replace(
        flags,
        id=all_spelt(flags.id, "id") if isinstance(flags.id, tuple) else spelt(flags.id, "id"),
        probability=spelt(flags.probability, "probability"),
        weight=spelt(flags.weight, "weight"),
        quota=all_spelt(flags.quota, "quota"),
        balance=all_spelt(flags.balance, "balance"),
    )


def _rejoined(block: Block, names: Sequence[str]) -> list[str]:
    """Put together again a heading that was cut at its commas."""
    cut = {tuple(map(str.strip, name.split(","))): name for name in block.headings.values()}
    joined, k = [], 0
    while k < len(names):
        end = next((end for end in range(k + 1, len(names) + 1) if tuple(names[k:end]) in cut), k + 1)
        joined.append(cut.get(tuple(names[k:end]), names[k]))
        k = end
    return joined


def column_of(block: Block, name: str, flag: str = "") -> int:
    found = [c for c, heading in block.headings.items() if composed(heading) == composed(name)]
    place = block.sheet.name if block.header is None else block.sheet.place(block.header)
    if len(found) > 1:
        raise InputError(f"{place}: {len(found)} columns are called {shown(name)}; rename all but one")
    if not found:
        headings = [heading for heading in block.headings.values() if heading]
        hint = suggestion(name, headings)
        if len(headings) == 1 and not difflib.get_close_matches(name, headings) and name in headings[0].split():
            hint = "cells must be separated by commas, semicolons, tabs or bars, and not by spaces"
        raise InputError(f"{place}: --{flag}: no column is called {shown(name)}; {hint}")
    return found[0]


def take_out_totals(block: Block, figures: Figures, amounts: Sequence[int]) -> int | None:
    """Remove the line of totals from the body, and return it. `amounts` is the column of chances or weights, if any."""
    sheet, body = block.sheet, block.body

    def label(r: int) -> str:
        return next(filter(None, sheet.lines[r]), "")

    def sums(r: int) -> list[Sum]:
        return [Sum(figures, (r, c), [(other, c) for other in body if other != r]) for c in amounts]

    found = None
    for r in (body[-1], body[0]) if len(body) > 1 else ():
        gappy = filled(sheet.lines[r]) < filled(sheet.lines[body[len(body) // 2]])
        named = any(map(says_total, sheet.lines[r][:2])) if gappy else says_total(label(r))
        if named and sum(says_total(label(other)) for other in body) > 1:
            continue
        adds_up = len(body) > 2 and any(each.is_exact() and each.true for each in sums(r))
        if (named and (r == body[-1] or adds_up)) or (adds_up and (gappy or mentions_total(label(r)))):
            require_adding_up(sums(r))
            found = r
            break
        if adds_up and len(body) > 4:
            warn(f"{sheet.place(r)}: this is the sum of all the other lines, but is read as a unit; is it a total?")
    if found is not None:
        body.remove(found)
        block.notes.append(f"Taken as the totals, and not as a unit: {sheet.line_name(found)}.")
    for r in body:
        if mentions_total(label(r)):
            warn(f"{sheet.place(r)}: {shown(label(r))} is read as a unit; if it is a total, remove the line")
            break
    return found
