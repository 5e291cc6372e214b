"""Finding the header, the columns and the line of totals in a table of units."""

import difflib
import re
from collections.abc import Sequence

from ...errors import InputError
from ..text.values import composed, shown, suggestion
from .block import Block, block_from, content_lines, first_cell, first_full_line
from .figures import is_figure, is_missing
from .flags import TableFlags
from .frame import Frame
from .sheet import Sheet

_COMMON_HEADING = re.compile(r"(.*[ _])?(id|names?|nom|e-?mail|unit|person|applicant|participant|candidate)s?", re.I)
_SURNAME = re.compile(r".* (Persons?|Nom)")


def named_block(sheet: Sheet, flags: TableFlags, header: bool | None) -> tuple[Block, int]:
    """The table, and the line above which there are surely only titles.

    The header is the first line that has the most of the columns that the flags name.
    """
    wanted = {composed(part) for name in flags.columns() for part in name.split(",")}
    wanted |= set(map(composed, flags.columns()))
    every = flags.all_lines
    top = first_full_line(sheet, every)
    if isinstance(sheet, Frame) or header is False:
        return block_from(sheet, top, isinstance(sheet, Frame), every), 0
    lines = sorted({*content_lines(sheet, every)[:100], *(r for r in range(top) if sheet.lines[r])})
    scores = {r: len(wanted.intersection(map(composed, sheet.lines[r]))) for r in lines}
    if best := max(scores.values()):
        matching = [r for r in lines if scores[r] == best]
        top = next((r for r in matching if r >= top), matching[-1])
        block = block_from(sheet, top, True, every)
        # With no header the columns are called 1, 2 and so on, and a unit may well have such a cell.
        settled = sheet.earlier or not wanted <= {str(c + 1) for c in block.headings}
        titles = matching[0]
    else:
        block = block_from(sheet, top, True, every)
        plain = _is_plainly_header(block)
        settled, titles = plain or bool(wanted), top if plain or wanted else 0
    if header is None and not settled:
        raise InputError(
            f"{sheet.place(top)}: is {shown(first_cell(sheet.lines[top]))} a heading, or the first unit? "
            "Give --header or --no-header"
        )
    return block, titles


def _is_plainly_header(block: Block) -> bool:
    """Whether a column has a usual heading, or a word above numbers. `NA` is no word, and `Jo Person` no heading."""
    earlier = block.sheet.earlier

    def is_usual(name: str) -> bool:
        return bool(_COMMON_HEADING.fullmatch(name)) and (earlier or not _SURNAME.fullmatch(name))

    def is_word(name: str) -> bool:
        return bool(name) and not is_figure(name) and (earlier or not is_missing(name))

    return any(
        is_usual(name) or (is_word(name) and all(map(is_figure, block.column(c)))) for c, name in block.headings.items()
    )


def as_spelt(block: Block, flags: TableFlags) -> TableFlags:
    """The flags with each column as the table spells it, which may be with a comma."""

    def spelt(value: str | tuple[str, ...], flag: str) -> str | tuple[str, ...]:
        if isinstance(value, str):
            return block.headings[column_of(block, value, flag)]
        return tuple(block.headings[column_of(block, name, flag)] for name in _rejoined(block, value))

    return flags.but(**{flag: spelt(value, flag) for flag, value in flags.naming_columns().items()})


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
