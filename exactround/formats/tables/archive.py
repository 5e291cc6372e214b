"""A look through a workbook's parts, before openpyxl builds an object for every cell that they name."""

import io
import re
import zipfile
from contextlib import suppress
from xml.parsers import expat

from ...errors import InputError
from ...limits import require_within

RECALCULATE = "fullCalcOnLoad"

_RANGES = ("mergeCell", "hyperlink", "comment")
_CORNER = re.compile(r"\$?([A-Za-z]{0,3})\$?([0-9]*)")
_LAST_ROW, _LAST_COLUMN = 2**20, 18278


def surveyed(data: bytes, name: str) -> frozenset[str]:
    """The names of the elements in the workbook's XML, once it is seen to be within the limits.

    RECALCULATE is among them if the workbook asks for that, as one does that no spreadsheet has calculated.
    """
    found: set[str] = set()
    covered = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal covered
        found.add(tag)
        if tag.endswith(" calcPr") and attributes.get(RECALCULATE) in ("1", "true"):
            found.add(f"{tag} {RECALCULATE}")
        if "ref" in attributes and tag.endswith(_RANGES):
            covered += _area(attributes["ref"]) - 1
            require_within("rows", 4 * covered, f"{name}: four times the number of merged or linked cells")

    def refuse_doctype(*_: object) -> None:
        raise InputError(f"{name}: the workbook declares a document type, which no spreadsheet writes")

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.namelist()
        require_within("bytes", sum(part.file_size for part in archive.infolist()), f"{name}: the unpacked size")
        if not any(part.endswith("workbook.xml") for part in parts):
            raise InputError(f"{name}: this zip archive is no xlsx workbook; save the sheet as xlsx or CSV")
        if len(set(parts)) < len(parts):
            raise InputError(f"{name}: two parts of the workbook have one name, so programs may read it differently")
        for part in parts:
            parser = expat.ParserCreate(namespace_separator=" ")
            parser.StartElementHandler, parser.StartDoctypeDeclHandler = start, refuse_doctype
            with suppress(expat.ExpatError), archive.open(part) as file:  # A part may be a picture.
                parser.ParseFile(file)
    return frozenset(tag.rpartition(" ")[2] for tag in found if "/spreadsheetml/" in tag)


def _area(ref: str) -> int:
    """The cells of a range such as A1:C5, or of whole columns or rows such as A:C and 1:5."""
    if ":" not in ref and not ref.strip("$").isalpha():
        return 1
    corners = [_CORNER.match(corner) for corner in ref.split(":")]
    letters, digits = ([corner[k] if corner else "" for corner in corners] for k in (1, 2))
    columns = [sum(26**k * (ord(c) - 64) for k, c in enumerate(reversed(each.upper()))) for each in letters]
    rows = [int(each) for each in digits if each]
    width = max(columns) - min(columns) + 1 if all(letters) else _LAST_COLUMN
    return width * (max(rows) - min(rows) + 1 if all(digits) else _LAST_ROW)
