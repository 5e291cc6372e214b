"""What a solution may have, though its cells are the right ones, that can tell its reader another answer.

Each phrase can follow "it has".
"""

import difflib
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from unicodedata import normalize

from ..tables import Cells, Units
from ..tables.delimited import Delimited
from ..tables.figures import is_figure
from ..tables.sheet import Sheet
from ..tables.totals import mentions_total
from ..tables.units import CHANCE, CHOSEN
from ..tables.workbook import Worksheet
from ..text.delimited import SEPARATORS
from ..text.values import shown
from .spelling import guarded, is_padded
from .xlsx.disguises import MISLEADING, Disguise, workbook_disguises

_MARKS = {"", "0", "1", "true", "false", "yes", "no", "x", "-"}
_WELL_QUOTED = re.compile(r'"(?:[^"]|"")*+"')
FEW_UNITS = 8
"""Among fewer, a column too often singles out as many units as are chosen."""


def unvouched_disguises(sheet: Sheet, yours: Sheet | None) -> list[str]:
    """The kinds of disguise that the solution has beyond those of the user's own table."""
    found = dict.fromkeys(_disguises(sheet))
    for each in _disguises(yours) if found and yours is not None else ():
        found.pop(each, None)
    return list(dict.fromkeys(kind for kind, _ in found)) + ["formulas"] * _has_formulas(sheet)


def misleading_disguises(sheet: Sheet) -> list[str]:
    """Of the user's own table, which may well have formulas, colours and other sheets."""
    found = workbook_disguises(sheet) if isinstance(sheet, Worksheet) else ()
    return list(dict.fromkeys(kind for kind, _ in found if kind.startswith(MISLEADING)))


def _disguises(sheet: Sheet) -> Iterator[Disguise]:
    if isinstance(sheet, Worksheet):
        yield from workbook_disguises(sheet)
    elif isinstance(sheet, Delimited):
        if sheet.dialect.separator not in SEPARATORS:
            yield f"the unusual separator {shown(sheet.dialect.separator)}", None
        for raw in (raw for line, texts in zip(sheet.raw, sheet.lines) if line != texts for raw in line):
            quoted = _WELL_QUOTED.fullmatch(raw)
            if is_padded(raw[1:-1] if quoted else raw):
                yield "text that may not be legible", raw
            if not quoted and raw.lstrip().startswith('"'):
                yield "quotation marks that programs may read differently", raw


def _has_formulas(sheet: Sheet) -> bool:
    """In a text file, where each should have got an apostrophe."""
    if not isinstance(sheet, Delimited):
        return False
    typed = (raw.strip().strip('"') for line in sheet.raw for raw in line if not raw[:1].isalnum())
    return any(not text.startswith("'") and guarded(text) != text for text in typed)


def rivals(table: Units | Cells) -> Iterator[str]:
    """Headings and marks that a reader may take for part of the answer."""
    if isinstance(table, Cells):
        return
    block, sheet = table.block, table.block.sheet
    yield from map(_rival_column, filter(_looks_chosen, block.headings.values()))
    for heading in block.headings.values() if table.flags.with_chances else ():
        if heading != table.flags.probability and re.fullmatch(rf"{CHANCE}s?(_[0-9]+)?", heading, re.IGNORECASE):
            yield f"a column that may pass for the chances ({shown(heading)})"
    inside, c = {block.header, *block.body}, max(block.headings) + 1 + bool(table.flags.with_chances)
    marked = [r for r in range(len(sheet.lines)) if r not in inside and is_figure(sheet.cell(r, c))]
    marked += [r for r in table.summing_lines() if not any(map(mentions_total, sheet.lines[r]))]
    for r in marked[:1]:
        yield f"a mark on {sheet.line_name(r)}, which is no unit"


def _rival_column(heading: str) -> str:
    return f"a column that may pass for the answer ({shown(heading)})"


def beside_the_answer(table: Units | Cells) -> Iterator[str]:
    """Whoever made the certificate made its digest too. These are the parts of it that could tell another answer."""
    block, sheet = table.block, table.block.sheet
    totals = table.summing_lines() if isinstance(table, Units) else ()
    if others := [r for r in block.other_lines() if r not in totals]:
        yield f"text beside the table ({listed_lines(sheet, others)})"
    if isinstance(table, Cells):
        yield from _of_cells(table)
        return
    read, chosen = table.flags.columns(), sum(table.instance.y or ())
    for c, heading in block.headings.items():
        if heading not in read and not _looks_chosen(heading):
            values = Counter(map(str.casefold, block.column(c)))
            singles_out = len(block.body) >= FEW_UNITS and any(abs(count - chosen) < 1 for count in values.values())
            if len(values) == 2 and (singles_out or _MARKS.issuperset(values)):
                yield _rival_column(heading)


def _of_cells(table: Cells) -> Iterator[str]:
    """The digest has nothing of a cell that was rounded, not even that it was there."""
    margins, block = table.margins, table.block
    figures = [table.figures.figure(*at) for at in (*margins.cells(), *margins.totals())]
    if signs := sorted({(each.before + each.after).strip() for each in figures} - {""}):
        yield f"signs beside its numbers ({', '.join(map(shown, signs))})"
    numbers, lines = {*margins.columns, *margins.summing_columns()}, block.sheet.lines
    for r in [r for r in margins.summing_rows() if all(c in numbers for c, text in enumerate(lines[r]) if text)][:1]:
        yield f"totals with no label, on {block.sheet.line_name(r)}"
    for c in [c for c in margins.summing_columns() if block.header is None or not block.headings[c]][:1]:
        yield f"totals with no heading, in column {block.sheet.column_name(c)}"


def listed_lines(sheet: Sheet, lines: Sequence[int]) -> str:
    return ", ".join(map(sheet.line_name, lines[:3])) + (f" and {len(lines) - 3:,} more" if len(lines) > 3 else "")


def _looks_chosen(heading: str) -> bool:
    plain = normalize("NFKC", heading[:40]).casefold()
    return CHOSEN in plain or bool(difflib.get_close_matches(plain, [CHOSEN], cutoff=0.75))
