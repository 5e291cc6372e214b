"""The number formats that are known to show a cell's own value. Any other may show anything."""

import datetime
import re
from decimal import Decimal
from enum import Enum
from functools import lru_cache
from typing import Any

from ...tables.workbook import PRINTED_DIGITS, openpyxl

_MONEY = r"[A-Z]{0,2}\$|[€£¥₹]|CHF|EUR|USD|GBP"
_ORNAMENT = re.compile(
    rf'\[\$(?:{_MONEY})?(?:-\w+)*\]|\[(?i:red|blue|black)\]|_.|\* |" ?(?:{_MONEY}) ?"|\\?[$€£¥₹]|\\? '
)
"""A currency, a locale, a legible colour or a space."""
_SIGN = re.compile(r'\\([-()/.,:])|"([-()])"')
_BETWEEN_DIGITS = re.compile(r"[0#](?!\\? [0#]{3}(?![0#]))[^0#;]*[^0#;.,][^0#;]*[0#]")
"""Anything but a separator, or a space before thousands. It makes 15 look like 1.5 or 1 5."""
_BRACKETS = re.compile(r"\[[^\]]*\]|_.")
_FIRST_OWN_FORMAT = 164
_DIGITS = re.compile(r"(?:[#,]*#|[#,]*0(?:[0,]*0)?)(?:\.(?P<decimals>0*#*))?(?P<percent>%)?|(?i:general)|@")
_DATE = re.compile(r"(?:[ymdhs]|\[h+\]|[-/.,:]|am/pm)+(?:;@)?")


class Shows(Enum):
    ALL = "the value"
    PART = "the value, rounded or cut short"
    UNKNOWN = "perhaps something else"


def format_code(cell: Any) -> str:
    """openpyxl says General for a built-in format that it does not know. Those are dates, among others."""
    key = cell._style.numFmtId if cell._style else 0
    known = key >= _FIRST_OWN_FORMAT or key in openpyxl().styles.numbers.BUILTIN_FORMATS
    return cell.number_format if known else f"[built-in {key}]"


@lru_cache(maxsize=2**12, typed=True)
def shows(code: str, value: Any, percent: bool) -> Shows:
    """What a cell of this format shows. `percent` says that its number was read as a percentage."""
    plain = _SIGN.sub(r"\1\2", _ORNAMENT.sub("", code))
    if re.search(r'["\\]', plain) or re.search(r"\\[_*\[]", code):
        return Shows.UNKNOWN
    sections = plain.split(";")
    if isinstance(value, str):
        of_text = sections[3:] or [each for each in sections if "@" in each]
        return Shows.ALL if of_text in ([], ["@"]) else Shows.UNKNOWN
    if isinstance(value, int | float):
        literal = re.search(
            r"\\[.,]|\[\$[^\]]*-(?i:F[48]00|x-sys)", code
        )  # The last two are the system's date and time.
        if literal or _BETWEEN_DIGITS.search(_BRACKETS.sub(" ", code)):
            return Shows.UNKNOWN
        return _of_number(sections, value, percent)
    return _of_date(plain.lower(), value)


def _of_number(sections: list[str], value: float, percent: bool) -> Shows:
    """The sections are for numbers above 0, below 0 and at 0. The first stands in for one that is absent."""
    section = sections[0]
    if any("[" in each for each in sections):
        return Shows.UNKNOWN
    if value < 0 and sections[1:] not in ([], ["@"]):
        signed = re.fullmatch(r"-(.*)|\((.*)\)", sections[1])
        section = signed[1] or signed[2] or "" if signed else ""
    elif value == 0 and sections[2:] not in ([], ["@"]):
        section = sections[2]
        if re.fullmatch(r"-\?*", section):  # An accountant's 0 is a dash.
            return Shows.ALL
    digits = _DIGITS.fullmatch(section)
    if not digits or bool(digits["percent"]) != percent:
        return Shows.UNKNOWN
    if section.lower() in ("general", "@"):
        return Shows.ALL
    number = Decimal(value if isinstance(value, int) else f"{value:.{PRINTED_DIGITS}g}").scaleb(2 * percent)
    whole = len(f"{number.normalize():f}".partition(".")[2]) <= len(digits["decimals"] or "")
    return Shows.ALL if whole and (value or "0" in section) else Shows.PART


def _of_date(code: str, value: Any) -> Shows:
    if not _DATE.fullmatch(code):
        return Shows.UNKNOWN
    needed = "ymd" if isinstance(value, datetime.date) else "hm"
    if isinstance(value, datetime.datetime) and value.time() != datetime.time():
        needed += "h"
    return Shows.ALL if set(needed) <= set(code) else Shows.PART
