"""No line that could be a unit, or a row of cells, is left out as a title, a comment or a note."""

import re
from collections.abc import Collection

from ...errors import InputError
from ..text.values import shown
from .block import WORDED_NOTE, Block, filled, first_cell
from .delimited import Delimited
from .figures import is_figure
from .sheet import Sheet

_MARK_AND_WORDS = re.compile(r"([*†‡#¹²³]+|\(?[0-9a-z]\))(\s|$)|```")
_WORDS_OF_A_SENTENCE = 4


def doubt(sheet: Sheet, r: int, question: str, c: int | None = None) -> InputError:
    """The refusal of a line that the file does not settle."""
    return InputError(
        f"{sheet.place(r, c)}: {question}. If so, remove the line; to read it like the others, give --all-lines"
    )


def require_no_row_left_out(block: Block, numbers: Collection[int], texts: Collection[int], from_line: int) -> None:
    """A row has a number in each of the columns `numbers`, and something in each of `texts`.

    The lines before `from_line` are known to be titles.
    """
    sheet = block.sheet
    for r in (r for r in block.other_lines() if r >= from_line):
        line, text = sheet.lines[r], first_cell(sheet.lines[r])
        fits = all(is_figure(sheet.cell(r, c)) for c in numbers) and all(sheet.cell(r, c) for c in texts)
        is_faulty_row = filled(line) > 1 and r > block.body[0] and not _is_prose(text)
        if is_faulty_row or (fits and (numbers or not _is_plainly_no_row(block, r))):
            kind = "title" if r < block.body[0] else "note"
            raise doubt(sheet, r, f"the line that starts with {shown(text)} may be a {kind} or a comment")


def _is_plainly_no_row(block: Block, r: int) -> bool:
    """Where a unit needs no number, nearly any line could be one.

    Not `Source:` below a blank line, though; nor prose that lacks the separators that all the rows have.
    """
    sheet, text = block.sheet, first_cell(block.sheet.lines[r])
    if WORDED_NOTE.match(text) and r > block.body[-1] and not sheet.lines[r - 1]:
        return True
    if not (isinstance(sheet, Delimited) and _is_prose(text)):
        return False
    return all(len(sheet.raw[r]) < len(sheet.raw[other]) for other in block.body)


def _is_prose(text: str) -> bool:
    return bool(WORDED_NOTE.match(text) or _MARK_AND_WORDS.match(text)) or len(text.split()) >= _WORDS_OF_A_SENTENCE


def require_calculated(block: Block) -> None:
    """A line of formulas with no values looks blank, or like a note."""
    sheet, body = block.sheet, set(block.body)
    for r, c in sorted(sheet.uncalculated):
        if r > (-1 if block.header is None else block.header) and r not in body and not sheet.lines[r]:
            raise InputError(f"{block.place(r, c)}: the value is missing{sheet.why_empty(r, c)}")
