"""Where a spreadsheet may read a workbook otherwise than openpyxl does. Spreadsheets write none of these things.

Each function yields what tells one such place from another.
"""

import re
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from contextlib import suppress
from xml.etree.ElementTree import Element

from ...tables.workbook import openpyxl
from .package import STYLES, TEXTS, TYPES, Package, frozen, is_set, local_name, whole_part

_MAIN = "xl/workbook.xml"
_PLACES = {"officeDocument": _MAIN, "styles": STYLES, "sharedStrings": TEXTS}
_PART_NAME = re.compile(r"[A-Za-z0-9_.\[\]/-]+")
_INDEX = re.compile(r"[0-9]{1,9}")
_INDICES = ("s", "style", "numFmtId", "fontId", "fillId", "xfId", "theme", "indexed")
_VALUES = {
    "n": re.compile(r"(-?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?)?"),
    "s": _INDEX,
    "b": re.compile("[01]"),
    "e": re.compile("#.*"),
    "d": re.compile("[-0-9T:.Z]*"),
    "str": re.compile(".*", re.DOTALL),
}
"""How each type of cell spells its value. Python takes more for a number, such as 0_1."""
_ITEMS = {
    **{"cellStyleXfs": "xf", "cellXfs": "xf", "cols": "col", "fills": "fill", "fonts": "font", "numFmts": "numFmt"},
    **{"Relationships": "Relationship", "sheets": "sheet", "sst": "si"},
}
"""The lists whose items are looked up, and what each may hold."""
_RECORDS = ("workbook", "styleSheet", "font", "fill", "patternFill", "xf")
"""These have each of their children once."""


def of_package(package: Package) -> Iterator[Hashable]:
    """Each part is in its usual place, and is reached in one way."""
    yield from (name for name in package.parts if not _PART_NAME.fullmatch(name) or name == "mimetype")
    yield from (entry.orig_filename for entry in package.entries if entry.orig_filename != entry.filename)
    if all(entry.header_offset for entry in package.entries):
        yield "another archive may stand before this one"
    yield from _repeated(name.lower() for name in package.parts)
    yield from _repeated(title.lower() for title, _ in package.sheets())
    for part in (part for part in package.parts if part.endswith(".rels")):
        yield from _of_tree(links := package.tree(part))
        yield from _repeated(each.get("Id") for each in links)
    followed = [*package.links("").values(), *package.links(package.main).values()]
    yield from _repeated(link.kind for link in followed if link.kind in (*_PLACES, "theme"))
    yield from (link for link in followed if _PLACES.get(link.kind, link.part) != link.part)
    for each in package.tree(TYPES):
        kind, part = each.get("ContentType", ""), each.get("PartName", "")
        usual = _MAIN if kind.endswith(".main+xml") else TEXTS if kind.endswith("sharedStrings+xml") else None
        if part and usual and part != f"/{usual}":
            yield part
    for part in (package.main, TEXTS):
        yield from _of_tree(tree := package.tree(part))
        # openpyxl drops these letters from a shared text, wherever they stand.
        yield from (each.text for each in tree.iter() if re.search("(?<!_)x005F_", each.text or ""))
    for each in package.tree(package.main).iterfind("{*}sheets/*"):
        yield from _repeated(key.rpartition("}")[2] for key in each.attrib)
    yield from _of_styles(package.tree(STYLES))


def _of_styles(styles: Element) -> Iterator[Hashable]:
    """A number format has one code, and a cell's style leaves nothing to the named style behind it."""
    yield from _of_tree(styles)
    yield from _repeated(whole_part(each.get("numFmtId"), 0) for each in styles.iterfind("{*}numFmts/*"))
    named = dict(enumerate(styles.iterfind("{*}cellStyleXfs/*")))
    for own in styles.iterfind("{*}cellXfs/*"):
        behind = named.get(whole_part(own.get("xfId"), 0), own)
        taken = [key for key in ("numFmtId", "fontId", "fillId") if key not in own.attrib and is_set(behind.get(key))]
        if own.find("{*}alignment") is None and not is_set(own.get("applyAlignment")):
            placed = (each.get(key) for each in behind.iterfind("{*}alignment") for key in ("indent", "textRotation"))
            taken += filter(None, filter(is_set, placed))
        if taken:
            yield frozen(behind)


def _of_tree(root: Element) -> Iterator[Hashable]:
    """openpyxl ignores namespaces and passes over what it does not know. A spreadsheet does the opposite."""
    space, waiting = root.tag.removesuffix(local_name(root)), [root]
    for parent in waiting:
        name = local_name(parent)
        if name in _RECORDS:
            yield from _repeated(local_name(each) for each in parent if local_name(each) != "AlternateContent")
        if not all(_INDEX.fullmatch(parent.get(key, "0")) for key in _INDICES):
            yield frozen(parent)
        for each in parent:
            if name in _ITEMS and each.tag not in (space + _ITEMS[name], space + "extLst"):
                yield frozen(each)
            elif not each.tag.startswith(space):
                if parent is not root or name == "styleSheet" or _has_sheets_or_cells(each):
                    yield frozen(each)
            elif local_name(each) not in ("extLst", "sheetData", "si"):
                waiting.append(each)


def _has_sheets_or_cells(element: Element) -> bool:
    return any(local_name(each) in ("sheets", "sheetData", "cols", "sheetViews") for each in element.iter())


def _repeated(keys: Iterable[Hashable]) -> list[Hashable]:
    return [key for key, count in Counter(keys).items() if count > 1]


def number_cells(sheet: Element) -> None:
    """Give each row and cell its place. One that has none follows the one before it."""
    r, columns = 0, openpyxl().utils
    for row in sheet.iterfind("{*}sheetData/*"):
        r, before = whole_part(row.attrib.setdefault("r", str(r + 1)), 0), ""
        for cell in row:
            if "r" not in cell.attrib:
                with suppress(ValueError):
                    c = columns.column_index_from_string(before) if before else 0
                    cell.set("r", f"{columns.get_column_letter(c + 1)}{r}")
            before = cell.get("r", "").removesuffix(str(r))


def of_sheet(sheet: Element) -> Iterator[Hashable]:
    """Each cell has one value and one style, and stands once, in order, in its own row."""
    yield from _of_tree(sheet)
    yield from _repeated(name for name in map(local_name, sheet) if name in ("sheetData", "sheetFormatPr"))
    styled = [
        range(whole_part(each.get("min"), 0), whole_part(each.get("max"), 2**14) + 1)
        for each in sheet.iterfind("{*}cols/*")
        if is_set(each.get("style"))
    ]
    last, space = (0, 0, ""), sheet.tag.removesuffix(local_name(sheet))
    for row in sheet.iterfind("{*}sheetData/*"):
        number = row.get("r", "")
        for cell in row:
            letters = cell.get("r", "").removesuffix(number)
            at = (int(number) if _INDEX.fullmatch(number) else 0, len(letters), letters)
            placed = (
                at > last
                and re.fullmatch("[A-Z]{1,3}", letters)
                and (row.tag, cell.tag) == (f"{space}row", f"{space}c")
            )
            if not (placed and _has_one_value(cell, space) and _has_one_style(cell, letters, row, styled)):
                yield number, frozen(cell)
            last = at


def _has_one_value(cell: Element, space: str) -> bool:
    kind, held = cell.get("t", "n"), [each for each in cell if each.tag != space + "f"]
    if len(held) != 1:
        return not held
    if kind == "inlineStr":
        return held[0].tag == space + "is" and is_plain_text(held[0])
    spelt = kind in _VALUES and _VALUES[kind].fullmatch(held[0].text or "")
    return bool(spelt) and held[0].tag == space + "v" and not len(held[0])


def _has_one_style(cell: Element, letters: str, row: Element, styled: list[range]) -> bool:
    """Some spreadsheets give a cell that names no style that of its row or column."""
    if (style := cell.get("s")) is not None:
        return bool(_INDEX.fullmatch(style))
    c = openpyxl().utils.column_index_from_string(letters) if styled else 0
    return not (len(cell) and (is_set(row.get("s")) or any(c in each for each in styled)))


def is_plain_text(item: Element) -> bool:
    text = item.tag.removesuffix(local_name(item)) + "t"
    return [(each.tag, len(each)) for each in item if local_name(each) != "phoneticPr"] in ([], [(text, 0)])
