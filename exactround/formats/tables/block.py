"""Where the table stands on its sheet, among titles and notes."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from ...errors import InputError
from .delimited import Delimited
from .figures import is_figure
from .frame import Frame
from .sheet import Sheet

_COMMENT = re.compile(r"#(\s+\S|#)|```")
WORDED_NOTE = re.compile(r"(sources?|notes?|quellen?|anmerkung(en)?|fuente|fonte|bron|n\.?b)\b\s*[:.]", re.I)
_NOTE = re.compile(rf"[*†‡#¹²³]|\(?[0-9a-z]\)\s|{WORDED_NOTE.pattern}", re.I)
_TICKET = re.compile(r"#[^\s#]+")


@dataclass
class Block:
    """`header` and `body` are lines of the sheet; `headings` has one text for each column in use.

    `shift` is 1 where the header has no cell above the rows' names, as R writes it. `notes` are for the summary.
    `under_header` are the further lines of a header that has several.
    """

    sheet: Sheet
    header: int | None
    body: list[int]
    headings: dict[int, str]
    shift: int = 0
    under_header: Sequence[int] = ()
    notes: list[str] = field(default_factory=list)

    @property
    def top(self) -> int:
        return self.body[0] if self.header is None else self.header

    def place(self, r: int, c: int) -> str:
        return self.sheet.place(r, c, self.headings.get(c, ""))

    def column(self, c: int) -> list[str]:
        return self.sheet.column(self.body, c)

    def other_lines(self) -> list[int]:
        """Those that are not blank, and are neither the header nor in the body."""
        inside = {self.header, *self.under_header, *self.body}
        return [r for r, line in enumerate(self.sheet.lines) if line and r not in inside]


def first_cell(line: list[str]) -> str:
    return next(filter(None, line), "")


def filled(line: list[str]) -> int:
    return len(line) - line.count("")


def content_lines(sheet: Sheet, all_lines: bool = False) -> list[int]:
    """The lines that are neither blank nor comments. A DataFrame has only such lines."""
    if isinstance(sheet, Frame):
        return list(range(len(sheet.lines)))
    if all_lines:
        return [r for r, line in enumerate(sheet.lines) if line]
    found = [r for r, line in enumerate(sheet.lines) if line and line != ["#"] and not _COMMENT.match(line[0])]
    if not found:
        raise InputError(f"{sheet.name}: there is no data in it, but only comments")
    return found


def first_full_line(sheet: Sheet, all_lines: bool = False) -> int:
    """The first line that is no title: it is as wide as most lines, but for a corner."""
    lines = content_lines(sheet, all_lines)
    if isinstance(sheet, Frame) or all_lines:
        return lines[0]
    widths = Counter(filled(sheet.lines[r]) for r in lines[:200])
    usual = max((width for width in widths if width > 1 and widths[width] > 1), key=widths.__getitem__, default=0)
    usual = usual or (max(widths) if widths[1] <= 3 else 1)
    for r, below in pairwise(lines):
        line = sheet.lines[r]
        cornered = filled(line) == usual - 1 and (usual > 2 or not line[0])
        if (filled(line) >= usual or cornered) and not (below > r + 1 and _is_title_apart(sheet, r, below)):
            return r
    return lines[0]


def _is_title_apart(sheet: Sheet, r: int, below: int) -> bool:
    """Whether a line that blank lines set apart is followed by a header of its own."""
    if r + 2 == below and below + 1 < len(sheet.lines) and not sheet.lines[below + 1]:
        return False
    return not any(sheet.lines[r + 1 : below]) and not any(map(is_figure, sheet.lines[below]))


def block_from(
    sheet: Sheet,
    top: int,
    has_header: bool,
    all_lines: bool = False,
    stacked: tuple[list[int], list[str]] | None = None,
) -> Block:
    """The table that starts on the line `top`. With no header, its columns are called by their numbers from 1.

    `stacked` has the further lines of the header, and the headings that all its lines give together.
    """
    under, names = stacked or ([], sheet.lines[top])
    lines = [r for r in content_lines(sheet, all_lines) if r >= top + has_header and r not in under]
    body = lines if all_lines or isinstance(sheet, Frame) else _without_notes(sheet, lines, filled(names))
    if not body:
        comments = ", but only comments; to read them as rows, give --all-lines" * any(sheet.lines[top + 1 :])
        raise InputError(f"{sheet.place(top)}: there are no rows below this header{comments}")
    shift = int(has_header and not stacked and _lacks_corner(sheet, top, body))
    names = [""] * shift + names if has_header else []
    used = {c for r in body for c, text in enumerate(sheet.lines[r]) if text} | {c for c, n in enumerate(names) if n}
    for r in body:
        if has_header and len(sheet.lines[r]) > len(names) and not isinstance(sheet, Frame):
            hint = "; a cell with a comma in it needs quotes" if sheet.dialect.separator == "," else ""
            if all(len(sheet.lines[other]) == len(names) + 1 for other in body):
                hint += "; if the first column holds row names, as R writes them, start the header with an empty cell"
            raise InputError(
                f"{sheet.place(r)}: this row has {len(sheet.lines[r])} cells, "
                f"but the header on {sheet.line_name(top)} has {len(names)}{hint}"
            )
        if has_header and sheet.lines[r] == sheet.lines[top] and not all(map(is_figure, names)) and not all_lines:
            raise InputError(f"{sheet.place(r)}: the header is repeated here; remove this line, or give --all-lines")
    headings = {c: (names[c] if c < len(names) else "") if has_header else str(c + 1) for c in sorted(used)}
    return Block(sheet, top if has_header else None, body, headings, shift, under)


def _without_notes(sheet: Sheet, lines: list[int], width: int) -> list[int]:
    """A note is marked as one, or is short and stands below a blank line. Any other line is a row, if a faulty one."""
    end = len(lines)
    for k in range(len(lines) - 1, 0, -1):
        line = sheet.lines[lines[k]]
        marked = _NOTE.match(first_cell(line)) and (sheet.earlier or not _TICKET.fullmatch(first_cell(line)))
        if filled(line) >= max(width, 2) or (any(map(is_figure, line)) and not marked):
            break
        apart = lines[k] - lines[k - 1] > lines[1] - lines[0] or (k == 1 and lines[1] > lines[0] + 1)
        if marked or (apart and width > 1 and 2 * filled(line) <= width + 1):
            end = k
    return lines[:end]


def _lacks_corner(sheet: Sheet, top: int, body: list[int]) -> bool:
    """With commas, rows that are all one cell too long may as well have a decimal comma. R numbers or quotes them."""
    if isinstance(sheet, Frame) or not all(sheet.lines[top]):
        return False
    if any(len(sheet.lines[r]) != len(sheet.lines[top]) + 1 for r in body):
        return False
    if not isinstance(sheet, Delimited) or sheet.dialect.separator != ",":
        return True
    numbered = all(sheet.lines[r][0] == str(k + 1) for k, r in enumerate(body))
    quoted = all(sheet.raw[r][0].startswith('"') for r in body) and len({sheet.lines[r][0] for r in body}) == len(body)
    if sheet.earlier or (numbered and quoted):
        return numbered
    return (numbered or quoted) and not _may_have_decimal_commas(sheet, body)


def _may_have_decimal_commas(sheet: Delimited, body: list[int]) -> bool:
    """Whether no number has a point, and two columns side by side, after the first, have only digits."""
    if any("." in text and is_figure(text) for r in body for text in sheet.lines[r]):
        return False
    digits = [all(cell.lstrip("-").isdigit() for cell in column) for column in zip(*(sheet.raw[r] for r in body))]
    return any(map(all, pairwise(digits[1:])))
