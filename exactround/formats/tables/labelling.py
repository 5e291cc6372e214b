"""Finding the headings and the labels of a two-way table."""

import re
from collections.abc import Sequence

from ...errors import InputError
from ..text.labels import is_identifier, whole_numbers
from ..text.values import shown
from .block import Block, block_from, first_full_line
from .figures import is_figure, is_missing
from .frame import Frame
from .margins import Margins
from .sheet import Sheet
from .totals import says_total

_CODES = re.compile(r"(.*[ _])?(year|jahr|année|año|code|zip|postcode|fips)", re.IGNORECASE)
_STEPS = re.compile(r"month|week|day|quarter|age|grade|class", re.IGNORECASE)
_YEAR = re.compile(r"(1[89]|2[01])[0-9]{2}")


def cells_block(sheet: Sheet, header: bool | None) -> Block:
    top = first_full_line(sheet)
    return block_from(sheet, top, isinstance(sheet, Frame) or (_has_header(sheet, top) if header is None else header))


def _has_header(sheet: Sheet, top: int) -> bool:
    """A line of numbers is a header if its corner is empty or they are years, and is a row if one is not whole."""
    below = next((line for line in sheet.lines[top + 1 :] if line), [])
    start = next((c for c, text in enumerate(below) if is_figure(text)), 0)
    texts = [text for text in sheet.lines[top][start:] if not says_total(text)]
    if not below:
        return not any(map(is_figure, texts))
    if not all(is_figure(text) or is_missing(text) for text in texts) or all(map(_YEAR.fullmatch, texts)):
        return True
    if len(sheet.lines[top]) < len(below) or any(not sheet.cell(top, c) and below[c] for c in range(max(start, 1))):
        return True
    if not _could_be_labels(texts):
        return False
    raise InputError(f"{sheet.place(top)}: are these numbers headings, or the first row? Give --header or --no-header")


def _could_be_labels(texts: Sequence[str]) -> bool:
    return bool(whole_numbers(texts)) and len(set(texts)) == len(texts)


def label_columns(block: Block, index: bool | None) -> list[int]:
    """The columns on the left that hold text, years or codes. With none, the first column of text further right."""
    columns = list(block.headings)
    if index is False:
        return []
    if isinstance(block.sheet, Frame) and block.sheet.levels:
        return columns[: block.sheet.levels]
    count = 0
    while count < len(columns) and (_holds_labels(block, columns[count]) or _holds_codes(block, columns[count])):
        count += 1
    if count or index:
        return columns[: max(count, 1)]
    texts, heading = _entries(block, columns[0]), block.headings[columns[0]]
    if not heading or (len(texts) > 1 and all(map(_YEAR.fullmatch, texts)) and _could_be_labels(texts)):
        return columns[:1]
    if block.header is None or len(columns) == 1 or not _could_be_labels(texts):
        return [c for c in columns if _holds_remarks(block, c) and _is_key(block.column(c))][:1]
    if _STEPS.fullmatch(heading) and texts == sorted(texts, key=int):
        return columns[:1]
    raise InputError(
        f"{block.place(block.header, columns[0])}: are this column's numbers the rows' labels, or cells to round? "
        "Give --index or --no-index"
    )


def _entries(block: Block, c: int) -> list[str]:
    return [text for text in block.column(c) if not is_missing(text) and not says_total(text)]


def _holds_labels(block: Block, c: int) -> bool:
    texts = _entries(block, c)
    return 2 * sum(map(is_figure, texts)) < len(texts)


def _holds_codes(block: Block, c: int) -> bool:
    heading = block.headings[c]
    return bool(is_identifier(heading) or _CODES.fullmatch(heading)) and all(map(str.isdigit, _entries(block, c)))


def _holds_remarks(block: Block, c: int) -> bool:
    """Words, and no numbers: not even misspelt ones, such as 12 kg."""
    texts = _entries(block, c)
    return not any(map(is_figure, texts)) and 2 * sum(bool(re.search(r"\d", text)) for text in texts) < len(texts)


def _is_key(texts: Sequence[str]) -> bool:
    return all(texts) and len(set(texts)) == len(texts)


def labelled(block: Block, labels: Sequence[int]) -> Margins:
    """All the lines and columns, totals among them. An outer label that is left empty goes on from above."""
    rows, above = {}, [""] * len(labels)
    for k, r in enumerate(block.body):
        parts = [block.sheet.cell(r, c) for c in labels]
        first = next((j for j, part in enumerate(parts) if part), 0)
        above = parts if any(map(says_total, parts)) else above[:first] + parts[first:]
        rows[r] = ", ".join(filter(None, above)) if labels else str(k + 1)
    columns = {c: str(heading) for c, heading in block.headings.items() if c not in labels}
    for c in [c for c in columns if _holds_remarks(block, c)]:
        block.notes.append(f"The column {shown(columns.pop(c))} holds no numbers, and is left as it is.")
    for c in (c for c in labels if not _holds_labels(block, c) and block.headings[c]):
        block.notes.append(f"The numbers in the column {shown(block.headings[c])} are taken as labels.")
    if not columns:
        raise InputError(f"{block.sheet.name}: there is no column of numbers to round")
    return Margins(rows, columns)
