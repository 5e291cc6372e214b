"""The user's own workbook with the answer in it. Its XML is edited in place, so what is not touched keeps its bytes."""

import re
from collections import defaultdict
from html import escape
from typing import Any

from ....errors import InputError
from ...tables.sheet import Cell, Changes
from ...tables.workbook import Worksheet, openpyxl
from ...text.decoding import decode
from ...text.labels import warn
from ...text.values import shown
from .number_formats import Shows, shows
from .package import STYLES, Package, elements, new_child
from .storing import Stored, new_workbook, require_room, stored
from .widening import take_in_columns


def _element(name: str) -> re.Pattern[str]:
    attributes = r"""(?:\s++[^\s=]++\s*+=\s*+(?:"[^"]*+"|'[^']*+'))*+"""
    return re.compile(
        rf"<(?P<prefix>(?:\w+:)?){name}(?P<attributes>{attributes})\s*+(?:/>|>(?P<content>.*?)</(?P=prefix){name}\s*>)",
        re.DOTALL,
    )


_DATA, _ROW, _CELL, _FORMULA = map(_element, ("sheetData", "row", "c", "f"))
_DECLARATION = re.compile(r"\A\ufeff?(<\?xml.*?\?>)?")
_ATTRIBUTE = re.compile(r"""([^\s=]+)\s*=\s*["']([^"']*)["']""")


def rewritten_workbook(sheet: Worksheet, changes: Changes) -> bytes:
    """The formulas of the table's sheet become the values that the run read, so that nothing there moves later."""
    require_room(len(sheet.lines), 1 + max(c for _, c in changes))
    package = Package(sheet.data, sheet.name)
    part = dict(package.sheets())[sheet.title]
    text = _DECLARATION.sub("", decode(bytearray(package.parts[part]), sheet.name, None)[0])
    if not (data := _DATA.search(text)):
        raise InputError(f"{sheet.name}: its cells are stored in an unusual way; save it anew, or write CSV")
    replaces = any(sheet.cell(r, c) for r, c in changes)
    # The cells are many, so they are cut out while the rest of the sheet is edited as a tree.
    package.parts[part] = f"{text[: data.start('content')]}{text[data.end('content') :]}".encode()
    take_in_columns(package, sheet, changes, set() if replaces else {c for _, c in changes})
    with package.edited(_styles_part(package)) as styles:
        rows = _RowWriter(sheet, changes, _Styles(styles))
        cells = _ROW.sub(rows.rewritten, data["content"])
    tag = data["prefix"] + "sheetData"
    package.parts[part] = _DATA.sub(lambda _: f"<{tag}>{cells}</{tag}>", package.parts[part].decode(), 1).encode()
    if rows.frozen:
        warn(
            f"solution: in the sheet {shown(sheet.title)}, the answer has values in place of formulas, so that it "
            f"cannot change later; there were {len(rows.frozen):,}, from {rows.frozen[0]}"
        )
        for chain in package.linked(package.main, "calcChain"):  # It lists the formulas, and is made anew if absent.
            package.remove(chain)
    if replaces:
        _recalculate_other_sheets(package, part)
    return package.packed()


def _styles_part(package: Package) -> str:
    """Some programs write none."""
    if not (
        parts := [part for part in package.linked(package.main, "styles") if b"cellXfs" in package.parts.get(part, b"")]
    ):
        package.remove(STYLES)
        package.add(STYLES, "styles", Package(new_workbook([]), "a new workbook").parts[STYLES])
    return parts[0] if parts else STYLES


def _recalculate_other_sheets(package: Package, own: str) -> None:
    sheets = [(title, package.tree(part)) for title, part in package.sheets() if part != own]
    if titles := [shown(title) for title, tree in sheets if tree.find(".//{*}c/{*}f") is not None]:
        warn(f"solution: the formulas in {', '.join(titles)} are kept, and have their old values until recalculated")
        with package.edited(package.main) as book:
            for settings in elements(book, "calcPr"):
                settings.setAttribute("fullCalcOnLoad", "1")


class _Styles:
    """The workbook's list of cell styles, which only grows."""

    def __init__(self, root: Any) -> None:
        self._root, self._list = root, elements(root, "cellXfs")[0]
        self._styles = elements(self._list, "xf")
        self._codes = {str(key): code for key, code in openpyxl().styles.numbers.BUILTIN_FORMATS.items()}
        for each in (each for own in elements(root, "numFmts") for each in elements(own, "numFmt")):
            self._codes[each.getAttribute("numFmtId")] = each.getAttribute("formatCode")
        self._made: dict[tuple[int, str], int] = {}

    def showing(self, style: int, cell: Stored, anew: bool) -> int:
        """This style if its number format shows all of the cell, and otherwise one like it that does."""
        style = style if style < len(self._styles) else 0
        code, wanted = self._codes.get(self._styles[style].getAttribute("numFmtId") or "0", ""), cell.format
        value = cell.content if wanted is None else float(cell.content)
        wanted = wanted or "General"
        if code == wanted or (not anew and shows(code, value, wanted.endswith("%")) is Shows.ALL):
            return style
        if (style, wanted) not in self._made:
            made = self._list.appendChild(self._styles[style].cloneNode(True))
            made.setAttribute("numFmtId", self._key(wanted))
            made.setAttribute("applyNumberFormat", "1")
            self._made[style, wanted] = len(self._styles)
            self._styles.append(made)
            self._list.setAttribute("count", str(len(self._styles)))
        return self._made[style, wanted]

    def _key(self, code: str) -> str:
        if code not in self._codes.values():
            own = elements(self._root, "numFmts")
            formats = (
                own[0] if own else self._root.insertBefore(new_child(self._root, "numFmts"), self._root.firstChild)
            )
            taken = [int(each.getAttribute("numFmtId")) for each in elements(self._root, "numFmt")]
            self._codes[key := str(max([163, *taken]) + 1)] = code  # Those up to 163 are built in.
            new_child(formats, "numFmt", numFmtId=key, formatCode=code)
            formats.setAttribute("count", str(len(elements(formats, "numFmt"))))
        return next(key for key, known in self._codes.items() if known == code)


class _RowWriter:
    """Rewrites the rows in their order. `frozen` gains the cells that lose a formula."""

    def __init__(self, sheet: Worksheet, changes: Changes, styles: _Styles) -> None:
        self._sheet, self._styles, self._r = sheet, styles, -1
        self._changes: dict[int, dict[int, Cell]] = defaultdict(dict)
        for (r, c), cell in changes.items():
            self._changes[r][c] = cell
        self._column_number = openpyxl().utils.column_index_from_string
        self._frozen_groups: set[str] = set()
        self.frozen: list[str] = []

    def rewritten(self, row: re.Match[str]) -> str:
        self._r = r = int(_attributes(row).get("r", self._r + 2)) - 1
        prefix, content, changes = row["prefix"], row["content"] or "", self._changes.get(r, {})
        if not changes and f"<{prefix}f" not in content:
            return row[0]
        cells, styles, c = {}, {}, -1
        for cell in _CELL.finditer(content):
            own = _attributes(cell)
            c = self._column_number(own["r"].rstrip("0123456789")) - 1 if "r" in own else c + 1
            cells[c], styles[c] = self._without_formula(cell, c, c in changes), int(own.get("s", 0))
        for c, new in sorted(changes.items()):
            # A cell beyond the end of its line takes the look of the one on its left.
            anew = c >= len(self._sheet.lines[r])
            styles[c] = styles.get(c - anew, 0)
            cells[c] = self._cell(prefix, c, stored(new), styles[c], anew)
        attributes = re.sub(r"""\sspans=["'][^"']*["']""", "", row["attributes"])
        return f"<{prefix}row{attributes}>{''.join(cells[c] for c in sorted(cells))}</{prefix}row>"

    def _cell(self, p: str, c: int, cell: Stored, style: int, anew: bool) -> str:
        start = f'<{p}c r="{self._name(c)}" s="{self._styles.showing(style, cell, anew)}"'
        if cell.format is None:
            return f'{start} t="inlineStr"><{p}is><{p}t>{escape(cell.content, quote=False)}</{p}t></{p}is></{p}c>'
        return f"{start}><{p}v>{cell.content}</{p}v></{p}c>"

    def _without_formula(self, cell: re.Match[str], c: int, replaced: bool) -> str:
        """A formula of which the run read no value stays, unless it is a copy of one that went."""
        if not (formula := _FORMULA.search(cell[0])):
            return cell[0]
        group = _attributes(formula).get("si")
        was_read = self._r < len(self._sheet.lines) and self._sheet.cell(self._r, c)
        gave_no_text = _attributes(cell).get("t") == "str"
        if not (replaced or was_read or gave_no_text or group in self._frozen_groups):
            return cell[0]
        if group is not None:
            self._frozen_groups.add(group)
        self.frozen.append(self._name(c))
        return re.sub(r"""\scm=["'][0-9]+["']""", "", cell[0].replace(formula[0], "", 1), count=1)

    def _name(self, c: int) -> str:
        return f"{self._sheet.column_name(c)}{self._r + 1}"


def _attributes(element: re.Match[str]) -> dict[str, str]:
    return dict(_ATTRIBUTE.findall(element["attributes"]))
