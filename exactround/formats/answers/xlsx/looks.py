"""Whether a cell's font, fill and alignment let its text be read."""

from contextlib import suppress
from typing import Any

from ...tables.workbook import openpyxl
from .package import Package, local_name

_FONTS = (
    *("aptos", "arial", "calibri", "cambria", "carlito", "consolas", "courier", "dejavu", "georgia", "helvetica"),
    *("liberation", "noto sans", "noto serif", "roboto", "segoe ui", "tahoma", "times", "trebuchet", "verdana"),
)
"""Families that draw a letter as that letter. Their names may go on with one of `_CUTS`."""
_CUTS = {"display", "light", "mono", "ms", "narrow", "neue", "new", "roman", "sans", "serif"}
_THEME = ("lt1", "dk1", "lt2", "dk2", *(f"accent{k}" for k in range(1, 7)), "hlink", "folHlink")
"""The theme's colours, in the order in which cells number them."""
LEAST_CONTRAST = 80
"""Between the brightness of a text and that of its ground, each from 0 to 255."""


class Looks:
    def __init__(self, package: Package, book: Any) -> None:
        theme = package.tree(next(iter(package.linked(package.main, "theme")), ""))
        colours = {
            local_name(each): value.get("lastClr") or value.get("val", "")
            for each in theme.iterfind("{*}themeElements/{*}clrScheme/*")
            for value in each
            if not len(value)
        }
        self._theme = [colours.get(name, "") for name in _THEME] if len(theme) else ["FFFFFF", "000000"]
        self._indexed = [*list(book._colors or openpyxl().styles.colors.COLOR_INDEX)[:64], "000000", "FFFFFF"]
        self._faces = {
            scheme: [each.get("typeface", "") for each in theme.iterfind(f".//{{*}}{scheme}Font/{{*}}latin")]
            for scheme in ("major", "minor")
        }

    def is_legible(self, cell: Any) -> bool:
        font, place = cell.font, cell.alignment
        ink, ground = self._ink_and_ground(cell)
        faces = [font.name or "Arial", *self._faces.get(font.scheme, ())]
        return (
            all(map(_is_known, faces))
            and 7 <= (font.sz or 11) <= 24
            and not (font.strike or place.textRotation or place.indent > 3 or place.horizontal == "fill")
            and ink is not None
            and ground is not None
            and abs(max(ink) + min(ink) - max(ground) - min(ground)) >= 2 * LEAST_CONTRAST
        )

    def is_coloured(self, cell: Any) -> bool:
        ink, ground = self._ink_and_ground(cell)
        return ink is None or ground is None or max(ink) > 64 or min(ground) < 250

    def described(self, cell: Any) -> str:
        """Equal for two cells, of any workbooks, that look alike."""
        font, place = cell.font, cell.alignment
        shape = font.name, self._faces.get(font.scheme), font.sz, bool(font.strike)
        return repr((self._ink_and_ground(cell), shape, place.textRotation, place.indent, place.horizontal == "fill"))

    def _ink_and_ground(self, cell: Any) -> tuple[list[int] | None, list[int] | None]:
        """Each as red, green and blue; None where it is not known."""
        ink = [0] * 3 if cell.font.color is None else self._rgb(cell.font.color)
        pattern = getattr(cell.fill, "patternType", "gradient")
        return ink, [255] * 3 if pattern is None else self._rgb(cell.fill.fgColor) if pattern == "solid" else None

    def _rgb(self, colour: Any) -> list[int] | None:
        with suppress(IndexError, TypeError, ValueError):
            listed = {"theme": self._theme, "indexed": self._indexed}.get(colour.type)
            code = "000000" if colour.type == "auto" else colour.rgb if listed is None else listed[colour.value]
            tint = round(100 * colour.tint)
            parts = [v + (255 - v if tint > 0 else v) * tint // 100 for v in bytes.fromhex(code[-6:])]
            return parts if len(parts) == 3 else None
        return None


def _is_known(face: str) -> bool:
    name = face.lower()
    return any(name.startswith(font) and _CUTS.issuperset(name.removeprefix(font).split()) for font in _FONTS)
