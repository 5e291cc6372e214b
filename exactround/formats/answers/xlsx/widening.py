"""An answer's new columns join the sheet's table, filter and print area, so that a sort takes them along."""

import re
from typing import Any

from ....errors import InputError
from ...tables.sheet import Changes
from ...tables.workbook import Worksheet, openpyxl
from ...text.labels import warn
from ...text.values import shown
from .package import Package, elements, new_child
from .storing import USUAL_WIDTH, WIDEST, stored

_RANGE = re.compile(r"(\$?[A-Z]{1,3}\$?(?P<top>[0-9]*):\$?)(?P<right>[A-Z]{1,3})(\$?(?P<bottom>[0-9]*))(?=,|$)")


def take_in_columns(package: Package, sheet: Worksheet, changes: Changes, added: set[int]) -> None:
    """`added` are the columns that the answer adds, if any."""
    sheets = package.sheets()
    position = [title for title, _ in sheets].index(sheet.title)
    part, lines = sheets[position][1], {r for r, _ in changes}
    with package.edited(part) as page:
        _require_unmerged(page, changes)
        if not added:
            return
        area = _Area(sheet, min(lines), max(lines), min(added), max(added))
        for name in ("dimension", "autoFilter", "sortState"):
            area.widen(elements(page, name))
        for c in sorted(added):
            longest = max(len(stored(cell).content) for (_, column), cell in changes.items() if column == c)
            _show_column(page, c + 1, min(max(longest, USUAL_WIDTH), WIDEST))
    for table in package.linked(part, "table"):
        with package.edited(table) as root:
            _widen_table(root, area, changes)
    with package.edited(package.main) as book:
        for each in elements(book, "definedName"):
            built_in = each.getAttribute("name") in ("_xlnm._FilterDatabase", "_xlnm.Print_Area")
            if built_in and each.getAttribute("localSheetId") == str(position) and each.firstChild:
                each.firstChild.data = area.widened(each.firstChild.data)


class _Area:
    """The lines and the columns that the answer adds, counted from 0."""

    def __init__(self, sheet: Worksheet, top: int, bottom: int, left: int, right: int) -> None:
        self.sheet, self.top, self.bottom, self.left, self.right = sheet, top, bottom, left, right

    def meets(self, found: re.Match[str]) -> bool:
        """Whether the range shares a line with the area."""
        return not found["top"] or (int(found["top"]) - 1 <= self.bottom and self.top < int(found["bottom"] or 0))

    def widened(self, ranges: str) -> str:
        """Each range that ends just before the area gets its columns too."""

        def wider(found: re.Match[str]) -> str:
            adjoins = self.left <= openpyxl().utils.column_index_from_string(found["right"]) <= self.right
            return (
                found[1] + self.sheet.column_name(self.right) + found[4] if adjoins and self.meets(found) else found[0]
            )

        return _RANGE.sub(wider, ranges)

    def widen(self, ranged: list[Any]) -> None:
        for each in (each for each in ranged if each.hasAttribute("ref")):
            each.setAttribute("ref", ref := self.widened(each.getAttribute("ref")))
            found = _RANGE.fullmatch(ref)
            short = found and openpyxl().utils.column_index_from_string(found["right"]) <= self.right
            if found and short and self.meets(found) and each.localName in ("table", "autoFilter"):
                warn(
                    f"solution: the answer stands outside the table or filter {ref} of the sheet "
                    f"{shown(self.sheet.title)}, so sorting that would part it from its lines"
                )


def _widen_table(table: Any, area: _Area, changes: Changes) -> None:
    """Each column of a table has a name of its own, which is that of its heading."""
    before = table.getAttribute("ref")
    area.widen([table, *elements(table, "autoFilter"), *elements(table, "sortState")])
    if table.getAttribute("ref") == before:
        return
    _, top, right, _ = openpyxl().utils.range_boundaries(before)
    columns = elements(table, "tableColumns")[0]
    for c in range(right, area.right + 1):
        known = elements(columns, "tableColumn")
        key = max(int(each.getAttribute("id")) for each in known) + 1
        heading = changes.get((top - 1, c))
        new_child(columns, "tableColumn", id=str(key), name=heading if isinstance(heading, str) else f"Answer{key}")
        columns.setAttribute("count", str(len(known) + 1))


def _show_column(page: Any, number: int, width: int) -> None:
    """Many a sheet hides all the columns beyond its table. This one is cut out of their range.

    It is made wide enough too, as a number that does not fit its column is shown as ###.
    """
    if width > USUAL_WIDTH:
        _list_column(page, number)
    for each in elements(page, "col"):
        first, last = int(each.getAttribute("min")), int(each.getAttribute("max"))
        unseen = each.getAttribute("hidden") in ("1", "true") or float(each.getAttribute("width") or 9) < width
        if unseen and first <= number <= last:
            for low, high in ((first, number - 1), (number + 1, last)):
                if low <= high:
                    rest = each.parentNode.insertBefore(
                        each.cloneNode(False), each if low < number else each.nextSibling
                    )
                    rest.setAttribute("min", str(low))
                    rest.setAttribute("max", str(high))
            for key, value in {"min": number, "max": number, "hidden": 0, "width": width + 2, "customWidth": 1}.items():
                each.setAttribute(key, str(value))


def _list_column(page: Any, number: int) -> None:
    """Give the column an element, if it has none. They stand in order, just before the cells."""
    later = [each for each in elements(page, "col") if int(each.getAttribute("max")) >= number]
    if later and int(later[0].getAttribute("min")) <= number:
        return
    lists = elements(page, "cols") or [page.insertBefore(new_child(page, "cols"), elements(page, "sheetData")[0])]
    parent = later[0].parentNode if later else lists[-1]
    column = new_child(parent, "col", min=str(number), max=str(number), width=str(USUAL_WIDTH))
    parent.insertBefore(column, later[0] if later else None)


def _require_unmerged(page: Any, changes: Changes) -> None:
    for ref in (each.getAttribute("ref") for each in elements(page, "mergeCell")):
        covered = list(openpyxl().worksheet.cell_range.CellRange(ref).cells)[1:]
        if any((r - 1, c - 1) in changes for r, c in covered):
            raise InputError(f"the answer needs one of the merged cells {ref}; split them")
