"""Where the table stands on its sheet, among titles and notes."""

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise

from ...errors import InputError
from ..text.labels import warn
from .delimited import Delimited
from .figures import is_figure
from .frame import Frame
from .sheet import Sheet

_COMMENT = re.compile(r"#(\s+\S|#)|```")
_NOTE = re.compile(
    r"[*†‡#¹²³]|\(?[0-9a-z]\)\s|(sources?|notes?|quellen?|anmerkung(en)?|fuente|fonte|bron|n\.?b)\b\s*[:.]", re.I
)


@dataclass
class Block:
    """`header` and `body` are lines of the sheet; `headings` has one text for each column in use.

    `shift` is 1 where the header has no cell above the rows' names, as R writes it. `notes` are for the summary.
    """

    sheet: Sheet
    header: int | None
    body: list[int]
    headings: dict[int, str]
    shift: int = 0
    notes: list[str] = field(default_factory=list)

    def place(self, r: int, c: int) -> str:
        return self.sheet.place(r, c, self.headings.get(c, ""))

    def column(self, c: int) -> list[str]:
        return [self.sheet.cell(r, c) for r in self.body]


def filled(line: list[str]) -> int:
    return len(line) - line.count("")


def content_lines(sheet: Sheet) -> list[int]:
    """The lines that are neither blank nor comments. A DataFrame has only such lines."""
    if isinstance(sheet, Frame):
        return list(range(len(sheet.lines)))
    found = [r for r, line in enumerate(sheet.lines) if line and line != ["#"] and not _COMMENT.match(line[0])]
    if not found:
        raise InputError(f"{sheet.name}: there is no data in it, but only comments")
    return found


def first_full_line(sheet: Sheet) -> int:
    """The first line that is no title: it is as wide as most lines, but for a corner."""
    lines = content_lines(sheet)
    if isinstance(sheet, Frame):
        return 0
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


def block_from(sheet: Sheet, top: int, has_header: bool) -> Block:
    """The table that starts on the line `top`. With no header, its columns are called by their numbers from 1."""
    lines = [r for r in content_lines(sheet) if r >= top + has_header]
    body = lines if isinstance(sheet, Frame) else _without_notes(sheet, lines, filled(sheet.lines[top]))
    if not body:
        raise InputError(f"{sheet.place(top)}: there are no rows below this header")
    shift = int(has_header and _lacks_corner(sheet, top, body))
    names = [""] * shift + sheet.lines[top] if has_header else []
    used = {c for r in body for c, text in enumerate(sheet.lines[r]) if text} | {c for c, n in enumerate(names) if n}
    for r in body:
        if has_header and len(sheet.lines[r]) > len(names) and not isinstance(sheet, Frame):
            hint = "; a cell with a comma in it needs quotes" if sheet.dialect.separator == "," else ""
            raise InputError(
                f"{sheet.place(r)}: this row has {len(sheet.lines[r])} cells, "
                f"but the header on {sheet.line_name(top)} has {len(names)}{hint}"
            )
        if has_header and sheet.lines[r] == sheet.lines[top] and not all(map(is_figure, names)):
            raise InputError(f"{sheet.place(r)}: the header is repeated here; remove this line")
    headings = {c: (names[c] if c < len(names) else "") if has_header else str(c + 1) for c in sorted(used)}
    block = Block(sheet, top if has_header else None, body, headings, shift)
    _note_other_lines(block, top)
    return block


def _without_notes(sheet: Sheet, lines: list[int], width: int) -> list[int]:
    """A note is marked as one, or is short and stands below a blank line. Any other line is a row, if a faulty one."""
    end = len(lines)
    for k in range(len(lines) - 1, 0, -1):
        line = sheet.lines[lines[k]]
        marked = _NOTE.match(next(filter(None, line)))
        if filled(line) >= max(width, 2) or (any(map(is_figure, line)) and not marked):
            break
        apart = lines[k] - lines[k - 1] > lines[1] - lines[0] or (k == 1 and lines[1] > lines[0] + 1)
        if marked or (apart and width > 1 and 2 * filled(line) <= width + 1):
            end = k
    return lines[:end]


def _lacks_corner(sheet: Sheet, top: int, body: list[int]) -> bool:
    """With commas, rows that are all one cell too long may as well have a decimal comma, unless they are numbered."""
    if isinstance(sheet, Frame) or not all(sheet.lines[top]):
        return False
    if any(len(sheet.lines[r]) != len(sheet.lines[top]) + 1 for r in body):
        return False
    commas = isinstance(sheet, Delimited) and sheet.dialect.separator == ","
    return not commas or all(sheet.lines[r][0] == str(k + 1) for k, r in enumerate(body))


def _note_other_lines(block: Block, top: int) -> None:
    sheet, inside = block.sheet, {top, *block.body}
    others = [r for r, line in enumerate(sheet.lines) if line and r not in inside]
    if others:
        listed = ", ".join(map(sheet.line_name, others[:6])) + (", ..." if len(others) > 6 else "")
        block.notes.append(f"Left out as titles or notes: {listed}.")
    for r in others:
        line, width = sheet.lines[r], len(block.headings)
        # In a list of one column, nothing tells a title from a name.
        if filled(line) >= width and (any(map(is_figure, line)) or (width == 1 and not _COMMENT.match(line[0]))):
            warn(f"{sheet.place(r)}: this line looks like a row, but is left out as a title or a note")
            break
