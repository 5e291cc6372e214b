"""Finding the headings and the labels of a two-way table."""

import re
import shlex
from collections.abc import Collection, Iterator, Sequence
from itertools import takewhile

from gmpy2 import mpq

from ...errors import InputError
from ..text.labels import counts, is_identifier, whole_numbers
from .block import Block, block_from, first_full_line
from .columns import named_block
from .figures import Figures, is_figure, is_missing
from .flags import TableFlags
from .frame import Frame
from .margins import Margins
from .sheet import Sheet
from .stacked import stacked_block
from .totals import says_total

_CODES = re.compile(r"(.*[ _])?(year|jahr|année|año|code|zip|postcode|fips)", re.IGNORECASE)
_STEPS = re.compile(r"month|week|day|quarter|age|grade|class", re.IGNORECASE)
_YEAR = re.compile(r"(1[89]|2[01])[0-9]{2}")


def cells_block(sheet: Sheet, flags: TableFlags, header: bool | None, may_stack: bool = True) -> Block:
    """Without `may_stack` the header has one line at most."""
    may_stack = may_stack and not (header is False or flags.all_lines or sheet.earlier or isinstance(sheet, Frame))
    if may_stack and (block := stacked_block(sheet, flags.columns())):
        return block
    if flags.columns():
        return named_block(sheet, flags, header)[0]
    top = first_full_line(sheet, flags.all_lines)
    if header is None and not isinstance(sheet, Frame):
        header = _has_header(sheet, top)
    return block_from(sheet, top, isinstance(sheet, Frame) or bool(header), flags.all_lines)


def _has_header(sheet: Sheet, top: int) -> bool:
    """A line of numbers is a header if its corner is empty or they are years, and is a row if one is not whole."""
    below = next((line for line in sheet.lines[top + 1 :] if line), [])
    start = next((c for c, text in enumerate(below) if is_figure(text)), 0)
    texts = [text for text in sheet.lines[top][start:] if not says_total(text)]
    if not below:
        return not any(map(is_figure, texts))
    if len(sheet.lines[top]) < len(below) or any(not sheet.cell(top, c) and below[c] for c in range(max(start, 1))):
        return True
    decimals = [text for text in texts if is_figure(text) and not text.isdigit()]
    if not all(is_figure(text) or is_missing(text) for text in texts):
        if sheet.earlier or 2 * len(decimals) < len(texts):
            return True
    elif all(map(_YEAR.fullmatch, texts)):
        if sheet.earlier or len(texts) < 2 or texts in (sorted(texts), sorted(texts, reverse=True)):
            return True
    elif not _could_be_labels(texts) and (sheet.earlier or not _is_a_scale(texts)):
        return False
    raise InputError(f"{sheet.place(top)}: are these numbers headings, or the first row? Give --header or --no-header")


def _is_a_scale(texts: Sequence[str]) -> bool:
    """Whether three or more decimals rise by equal steps or by equal factors, as doses and rates in a header do."""
    values = [mpq(text.replace(",", ".")) for text in texts if re.fullmatch(r"[0-9]{1,9}([.,][0-9]{1,9})?", text)]
    if len(values) < max(3, len(texts)) or values != sorted(set(values)):
        return False
    triples = list(zip(values, values[1:], values[2:]))
    return all(a + c == 2 * b for a, b, c in triples) or all(a * c == b * b for a, b, c in triples)


def _could_be_labels(texts: Sequence[str]) -> bool:
    return bool(whole_numbers(texts)) and len(set(texts)) == len(texts)


def label_columns(block: Block, index: bool | None, quotas: Collection[int]) -> list[int]:
    """The columns on the left that hold text, years or codes, after row names too. Those of `quotas` hold labels."""
    columns, labels = list(block.headings), _first_labels(block, index, quotas)
    if block.sheet.earlier or not labels or labels != columns[: len(labels)]:
        return labels
    for k, c in enumerate(columns[len(labels) : -1], len(labels)):
        if _holds_codes(block, c) or c in quotas:
            labels = columns[: k + 1]
        elif not _holds_remarks(block, c):
            break
    return labels


def _first_labels(block: Block, index: bool | None, quotas: Collection[int]) -> list[int]:
    """A DataFrame's index, or the columns on the left. With none, the first column of text further right."""
    columns = list(block.headings)
    if index is False:
        return []
    if isinstance(block.sheet, Frame) and block.sheet.levels:
        return columns[: block.sheet.levels]
    count = len(list(takewhile(lambda c: c in quotas or _holds_labels(block, c) or _holds_codes(block, c), columns)))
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
        "Give --index or --no-index, or name the columns of the labels with --id"
    )


def require_no_label_rounded(
    block: Block, figures: Figures, labels: Sequence[int], margins: Margins, multiple: mpq, index: bool | None
) -> None:
    """Refuse a column of the cells that may hold labels. One whose numbers alone suggest it must be about to change."""
    first, *others = margins.columns
    # Labels with no heading cannot be named with --id, so --index has to settle it.
    settled = index is False or (index and not any(block.headings[c] for c in labels))
    for c, heading in margins.columns.items() if others and not settled else ():
        texts = [_bare(block.sheet.cell(r, c), heading) for r in margins.rows]
        if not whole_numbers(texts):
            continue
        named = _is_heading_of_codes(heading) or any(re.match("0[0-9]", text) for text in texts)
        suggested = _STEPS.fullmatch(heading) or (len(texts) > 1 and all(map(_YEAR.fullmatch, texts)))
        suggested = suggested or (len(texts) > 2 and counts(texts))
        if c == first and labels:
            after_row_names = all(_holds_row_names(block, label) for label in labels) and _could_be_labels(texts)
            fractions = all(any(figures.value(r, k).denominator > 1 for r in margins.rows) for k in others)
            suggested = suggested or after_row_names or (len(texts) > 2 and len(others) > 1 and fractions)
        names = [block.headings[k] for k in labels if block.headings[k]]
        if named or (suggested and any(int(text) % multiple for text in texts)):
            with_it, without = (shlex.quote(",".join(each)) for each in ([*names, heading], names))
            for_cells = f"--id {without}" if names else "--index" if labels else "--no-index"
            raise InputError(
                f"{block.place(block.top, c)}: are this column's numbers labels, or cells to "
                f"round? For labels give --id {with_it}, and for cells {for_cells}"
            )


def _holds_row_names(block: Block, c: int) -> bool:
    """Numbers with no heading of their own, as pandas and R write them."""
    return _is_unnamed(block.headings[c]) and all(map(str.isdigit, _entries(block, c)))


def _is_unnamed(heading: str) -> bool:
    return bool(re.fullmatch(r"|unnamed: ?[0-9]+|\.\.\.[0-9]+", heading, re.IGNORECASE))


def _entries(block: Block, c: int) -> list[str]:
    texts = [text for text in block.column(c) if not is_missing(text) and not says_total(text)]
    return texts if block.sheet.earlier else [_bare(text, block.headings[c]) for text in texts]


def _bare(text: str, heading: str) -> str:
    """A year or a code that has been through a float is written as 2021.0."""
    is_float = text.endswith((".0", ",0")) and text[:-2].isdigit()
    return text[:-2] if is_float and (_YEAR.fullmatch(text[:-2]) or _is_heading_of_codes(heading)) else text


def _is_heading_of_codes(heading: str) -> bool:
    return bool(is_identifier(heading) or _CODES.fullmatch(heading))


def _holds_labels(block: Block, c: int) -> bool:
    texts = _entries(block, c)
    return 2 * sum(map(is_figure, texts)) < len(texts)


def _holds_codes(block: Block, c: int) -> bool:
    return _is_heading_of_codes(block.headings[c]) and all(map(str.isdigit, _entries(block, c)))


def _holds_remarks(block: Block, c: int) -> bool:
    """Words, and no numbers: not even misspelt ones, such as 12 kg."""
    texts = _entries(block, c)
    return not any(map(is_figure, texts)) and 2 * sum(bool(re.search(r"\d", text)) for text in texts) < len(texts)


def _is_key(texts: Sequence[str]) -> bool:
    return all(texts) and len(set(texts)) == len(texts)


def with_quotas(labels: Sequence[int], quotas: Collection[int]) -> list[int]:
    """The columns of --quota hold labels too. Those to the left of the others are the outer ones."""
    more = sorted(set(quotas) - set(labels))
    first = min(labels, default=0)
    return [*(c for c in more if c < first), *labels, *(c for c in more if c >= first)]


def label_parts(block: Block, labels: Sequence[int]) -> Iterator[tuple[int, list[str]]]:
    """Each line with its labels. An outer label that is left empty goes on from above, and past a subtotal."""
    above = [""] * len(labels)
    for r in block.body:
        parts = [block.sheet.cell(r, c) for c in labels]
        if any(map(says_total, parts)):
            above = parts if r == block.body[0] else above
        else:
            first = next((j for j, part in enumerate(parts) if part), 0)
            above = parts = above[:first] + parts[first:]
        yield r, parts


def labelled(block: Block, labels: Sequence[int]) -> Margins:
    """All the lines and columns, totals among them."""
    numbered = enumerate(label_parts(block, labels), 1)
    rows = {r: ", ".join(filter(None, parts)) if labels else str(k) for k, (r, parts) in numbered}
    columns = {c: str(heading) for c, heading in block.headings.items() if c not in labels}
    row_names = takewhile(lambda c: c in columns and _is_unnamed(columns[c]), block.headings) if labels else ()
    for c in [*row_names, *(c for c in columns if _holds_remarks(block, c))]:
        columns.pop(c, None)
    if not columns:
        raise InputError(f"{block.sheet.name}: there is no column of numbers to round")
    return Margins(rows, columns)
