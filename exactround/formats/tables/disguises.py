"""What can make a spreadsheet show something other than the values that a sheet stores."""

import re
from collections.abc import Iterator
from typing import Any

from ..text.values import shown

_LITERAL = re.compile(r'"[^"]*"|\\.')
_NOT_SHOWN = re.compile(r"[_*].|\[[^\]<=>]*\]")


def workbook_disguises(page: Any, cells: list[Any], elements: frozenset[str]) -> Iterator[str]:
    """`cells` are the page's filled cells, and `elements` the names in the workbook's XML."""
    if page.sheet_state != "visible":
        yield f"its values in the hidden sheet {shown(page.title)}"
    rows, columns = {cell.row for cell in cells}, {cell.column for cell in cells}
    if page.sheet_format.zeroHeight or any(
        r in rows and (row.hidden or (row.height is not None and row.height < 3))
        for r, row in page.row_dimensions.items()
    ):
        yield "hidden rows"
    narrow = [each for each in page.column_dimensions.values() if each.hidden or each.width < 1]
    if any((each.min or 0) <= c <= (each.max or 0) for each in narrow for c in columns):
        yield "hidden columns"
    formats = {(cell.number_format, isinstance(cell.value, str)) for cell in cells if cell.data_type != "d"}
    conditional = (rule.dxf for each in page.conditional_formatting for rule in each.rules)
    if any(_masks(*each) for each in formats) or any(style and style.numFmt for style in conditional):
        yield "number formats that can replace a value"
    if "drawing" in elements:
        yield "drawings, which can cover cells"


def _masks(code: str, of_text: bool) -> bool:
    """Whether the format has a condition, has figures of its own, or leaves the value out."""
    literals = "".join(_LITERAL.findall(code))
    sections = _NOT_SHOWN.sub("", _LITERAL.sub("", code.replace('"-"', "-"))).lower().split(";")
    if of_text:
        return (len(sections) > 3 and "@" not in sections[3]) or ("@" in code and any(map(str.isalnum, literals)))
    if re.search("[0-9]", literals) or re.search(r"[1-9\[]", "".join(sections)):
        return True
    # An accountant's 0 is a dash.
    return not all(re.search("[0#?@]|general" + "|^-$" * (k == 2), each) for k, each in enumerate(sections[:3]))
