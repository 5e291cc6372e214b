"""All that a workbook has beyond the plain cells of one sheet. Whatever is not known to be harmless is listed."""

import re
from collections.abc import Hashable, Iterator
from typing import Any, TypeAlias
from xml.etree.ElementTree import Element

from ...tables.workbook import Worksheet, filled_cells, is_percent
from ...text.values import shown
from ..spelling import is_padded
from . import ambiguities
from .looks import Looks
from .number_formats import Shows, format_code, shows
from .package import STYLES, TEXTS, Link, Package, frozen, is_set, link_id, local_name, whole_part
from .storing import USUAL_WIDTH

Disguise: TypeAlias = tuple[str, Hashable]
"""Its kind, in words that can follow "it has", and what tells it from others of that kind."""

FORMULAS, OTHER_SHEETS, COLOURS = "formulas", "other sheets", "coloured cells"
ROUNDING, SCROLLED = "number formats that round a value", "a view that starts away from the first cell"
_ELEMENTS = {
    "conditionalFormatting": "conditional formats",
    "dataValidations": "rules of validation",
    "drawing": "drawings, which can cover cells",
    "headerFooter": "text in its page margins",
    "hyperlinks": "links",
    "legacyDrawing": "comments or controls",
    "mergeCells": "merged cells",
}
_HIDDEN_ROWS, _HIDDEN_COLUMNS, _ILLEGIBLE = "hidden rows", "hidden columns", "text that may not be legible"
_MASKS, _ODD = "number formats that can replace a value", "cells that programs may read differently"

MISLEADING = (_HIDDEN_ROWS, _HIDDEN_COLUMNS, _ILLEGIBLE, _MASKS, _ODD, _ELEMENTS["drawing"], "its values in the hidden")
"""How the kinds start that are worth a word even in the user's own table."""
CONTENTS = (FORMULAS, OTHER_SHEETS, *(_ELEMENTS[key] for key in _ELEMENTS if key != "mergeCells"))
"""The kinds that hold something of the user's which a text file cannot."""

_HARMLESS = {
    *("autoFilter", "colBreaks", "cols", "dimension", "ignoredErrors", "pageMargins", "pageSetup", "phoneticPr"),
    *("printOptions", "rowBreaks", "sheetData", "sheetFormatPr", "sheetPr", "sheetProtection", "sheetViews"),
    *("sortState", "tableParts"),
}
_USUAL_TITLE = re.compile(r"(Sheet|Arkusz|Blad|Feuil|Feuille|Foglio|Hoja|Planilha|Tabelle|Лист) ?[0-9]?")
_PAGE_CODES = re.compile(r'&"[^"]*"|&[0-9]+|&K\w{6}|&[A-Z]|Page|\s')


def workbook_disguises(sheet: Worksheet) -> Iterator[Disguise]:
    package, book = Package(sheet.data, sheet.name), sheet.book
    pages, looks = {page.title: page for page in book.worksheets}, Looks(package, book)
    yield from _of_package(package)
    if pages[sheet.title].sheet_state != "visible":
        yield f"its values in the hidden sheet {shown(sheet.title)}", None
    for title, part in package.sheets():
        cells, tree = filled_cells(pages[title]) if title in pages else [], package.tree(part)
        ambiguities.number_cells(tree)
        found = [
            *_of_elements(package, part, tree),
            *_of_storage(tree),
            *_of_lines(tree, cells),
            *_of_cells(cells, looks),
        ]
        if title == sheet.title:
            yield from found
        else:
            yield from ((OTHER_SHEETS, (title, each)) for each in (*found, *((c.coordinate, c.value) for c in cells)))


def _of_package(package: Package) -> Iterator[Disguise]:
    yield from ((_ODD, each) for each in ambiguities.of_package(package))
    for title, _ in package.sheets():
        if not _USUAL_TITLE.fullmatch(title):
            yield f"a sheet called {shown(title)}", None
    for link in package.links(package.main).values():
        if link.kind not in ("calcChain", "sharedStrings", "styles", "theme", "worksheet"):
            yield f"a part of the kind {shown(link.kind)}", package.digest(link.part)
    for each in package.tree(TEXTS):
        if local_name(each) == "si" and not ambiguities.is_plain_text(each):
            yield "formats inside a cell's text", frozen(each)
    styles = package.tree(STYLES)
    for each in styles.iterfind("{*}tableStyles/{*}tableStyle"):
        yield "table styles of its own", (frozen(each), *map(frozen, styles.iterfind("{*}dxfs")))


def _of_elements(package: Package, part: str, tree: Element) -> Iterator[Disguise]:
    links, styles = package.links(part), package.tree(STYLES).iterfind("{*}dxfs/*")
    conditional = {str(k): style for k, style in enumerate(styles)}
    for each in tree:
        name = local_name(each)
        if name in _HARMLESS or (name == "headerFooter" and not _PAGE_CODES.sub("", "".join(each.itertext()))):
            continue
        if name == "drawing" and all(_is_blank(package, links.get(key)) for key in each.attrib.values()):
            continue
        needs: list[Hashable] = [package.digest(links[key].part) for key in map(link_id, each.iter()) if key in links]
        if name == "legacyDrawing":
            needs += [package.digest(link.part) for link in links.values() if "comment" in link.kind.lower()]
        if name == "conditionalFormatting":
            used = [conditional[key] for rule in each if (key := rule.get("dxfId")) in conditional]
            needs += map(frozen, used)
            if any(style.find("{*}numFmt") is not None for style in used):
                yield _MASKS, (frozen(each), *needs)
        yield _ELEMENTS.get(name, f"an element called {shown(name)}"), (frozen(each), *needs)
    for holder in (tree, *map(package.tree, package.linked(part, "table"))):
        yield from ((_HIDDEN_ROWS, frozen(each)) for each in holder.iterfind("{*}autoFilter/{*}filterColumn/*"))
    for view in tree.iterfind("{*}sheetViews/{*}sheetView"):
        if view.get("showZeros") in ("0", "false"):
            yield _MASKS, "zeros are not shown"
        if any(each.get("topLeftCell", "A1") != _first_free(each) for each in (view, *view.iterfind("{*}pane"))):
            yield SCROLLED, tuple(each.get("topLeftCell") for each in view.iter())


def _is_blank(package: Package, link: Link | None) -> bool:
    """LibreOffice may save a drawing with nothing in it."""
    return link is not None and local_name(drawing := package.tree(link.part)) == "wsDr" and not len(drawing)


def _first_free(pane: Element) -> str:
    """The cell at the corner of a pane that is not scrolled."""
    columns, rows = (pane.get(key, "0").partition(".")[0] for key in ("xSplit", "ySplit"))
    if not (columns.isdigit() and rows.isdigit() and int(columns) < 26):
        return ""
    return f"{chr(ord('A') + int(columns))}{int(rows) + 1}"


def _of_storage(tree: Element) -> Iterator[Disguise]:
    yield from ((_ODD, each) for each in ambiguities.of_sheet(tree))
    for cell in tree.iterfind("{*}sheetData/*/*"):
        yield from ((FORMULAS, (cell.get("r"), frozen(each))) for each in cell if local_name(each) == "f")


def _of_lines(tree: Element, cells: list[Any]) -> Iterator[Disguise]:
    """Rows too low and columns too narrow to be read count as hidden."""
    usual = tree.find("{*}sheetFormatPr")
    default = {} if usual is None else usual.attrib
    rows = {row.get("r"): row for row in tree.iterfind("{*}sheetData/{*}row")}
    for r in {cell.row for cell in cells} if rows else ():
        row = rows.get(str(r), Element(""))
        height = row.get("ht", default.get("defaultRowHeight"))
        if is_set(row.get("hidden")) or is_set(default.get("zeroHeight")) or not 9 <= whole_part(height, 15) <= 200:
            yield _HIDDEN_ROWS, r
    needed: dict[int, int] = {}
    for cell in cells:
        if needed.get(cell.column, 0) < USUAL_WIDTH - 1:
            needed[cell.column] = max(needed.get(cell.column, 0), min(len(str(cell.value)), USUAL_WIDTH - 1))
    columns = tree.findall("{*}cols/{*}col")
    for c, least in needed.items():
        own = [each for each in columns if whole_part(each.get("min"), 0) <= c <= whole_part(each.get("max"), 0)]
        for each in own or [Element("")]:
            width = each.get("width", default.get("defaultColWidth", default.get("baseColWidth")))
            if is_set(each.get("hidden")) or not least <= whole_part(width, USUAL_WIDTH) <= 150:
                yield _HIDDEN_COLUMNS, c


def _of_cells(cells: list[Any], looks: Looks) -> Iterator[Disguise]:
    """A look is known by its row, since a cell that the answer adds takes that of its neighbour."""
    styles: dict[bytes, tuple[str, bool, str | None, str]] = {}
    for cell in cells:
        if (key := bytes(cell._style or b"")) not in styles:
            try:
                kind = _ILLEGIBLE if not looks.is_legible(cell) else COLOURS if looks.is_coloured(cell) else None
                styles[key] = format_code(cell), is_percent(cell), kind, looks.described(cell)
            except IndexError:  # The style names a font or a fill that the workbook lacks.
                styles[key] = "General", False, _ODD, ""
        code, percent, kind, look = styles[key]
        if kind:
            yield kind, (cell.row, look)
        if code != "General" and (extent := shows(code, cell.value, percent)) is not Shows.ALL:
            yield ROUNDING if extent is Shows.PART else _MASKS, (cell.coordinate, code)
        if isinstance(cell.value, str) and _is_out_of_sight(cell.value):
            yield _ILLEGIBLE, (cell.coordinate, cell.value)


def _is_out_of_sight(text: str) -> bool:
    """A cell's alignment can make white space at either end push its text away."""
    spaced = re.sub("_x00[01][0-9A-Fa-f]_", "\n", text)
    return is_padded(spaced) or is_padded(spaced[::-1])
