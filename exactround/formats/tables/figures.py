"""Numbers as tables print them: 0,25 and 1,234.5 and 25% and $40 and (12)."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain

from gmpy2 import mpq

from ...arithmetic.numbers import SHORT_DECIMAL, parse_number, short_decimals
from ...errors import InputError
from ..text.values import shown
from .sheet import At, Figure, Sheet, Typed

_MONEY = r"(?:[A-Z]{0,2}\$|[€£¥₹]|CHF|EUR|USD|GBP)"
_FIGURE = re.compile(
    rf"(?P<open>\()?(?P<sign>[+−–-])?(?P<before>{_MONEY}\s?)?(?P<late>[−-])?"
    r"(?P<digits>[.,]?[0-9](?:[0-9.,'’]|\s(?=[0-9]))*+)(?P<tail>[eE][+−-]?[0-9]++| ?/ ?[0-9]++)?"
    rf"(?P<after>\s?(?:%|{_MONEY}))?(?P<trailing>-)?(?(open)\))"
)
_MISSING = re.compile(r"|[.?–—-]{1,3}|nan|#?n/?a|null|none|<na>|#[\w/]+[!?]", re.IGNORECASE)


def _grammar(mark: str, others: str) -> re.Pattern[str]:
    """Digits with this decimal mark. Thousands may be set apart by one of `others`, in threes or as in India."""
    grouped = rf"[1-9][0-9]{{0,2}}(?P<gap>[{others}'’\s])(?:[0-9]{{3}}(?P=gap))*[0-9]{{3}}"
    indian = r"[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}|" if mark == "." else ""
    return re.compile(rf"(?P<whole>{grouped}|{indian}[0-9]*+)(?:[{mark}](?P<decimals>[0-9]*+))?")


_GRAMMARS = {"point": _grammar(".", ","), "comma": _grammar(",", ".")}


def is_figure(text: str) -> bool:
    """Whether the cell is a number under either decimal mark."""
    return (text.isdigit() and text.isascii()) or bool(SHORT_DECIMAL.fullmatch(text) or _marks(text))


def is_missing(text: str) -> bool:
    return bool(_MISSING.fullmatch(text))


def _marks(text: str) -> list[str]:
    found = _FIGURE.fullmatch(text)
    return [mark for mark, grammar in _GRAMMARS.items() if found and grammar.fullmatch(found["digits"])]


class Figures:
    """Reads a sheet's numbers. It settles the decimal mark from the cells that will be read, and notes it there."""

    def __init__(self, sheet: Sheet, cells: Iterable[At], headings: dict[int, str]) -> None:
        self.sheet, self.headings = sheet, headings
        self._known: dict[tuple[str, bool], Figure] = {}
        if sheet.dialect.decimal is None:
            sheet.dialect = replace(sheet.dialect, decimal=self._decimal(cells))

    def forget(self) -> None:
        """Let go of the numbers that were read. In a large table they take more memory than its text."""
        self._known.clear()

    def place(self, r: int, c: int) -> str:
        return self.sheet.place(r, c, self.headings.get(c, ""))

    def figure(self, r: int, c: int) -> Figure:
        """The number as it is printed: 25% is 25, with its sign beside it."""
        text = self.sheet.cell(r, c)
        if (key := (text, isinstance(text, Typed))) not in self._known:
            self._known[key] = self._read(text, r, c)
        return self._known[key]

    def value(self, r: int, c: int) -> mpq:
        """The number that is meant: 25% is 1/4."""
        figure = self.figure(r, c)
        return figure.value / 100 if figure.after.endswith("%") else figure.value

    def column(self, rows: Sequence[int], c: int) -> list[mpq]:
        """`value` on each of these lines."""
        texts = self.sheet.column(rows, c)
        is_point = self.sheet.dialect.decimal != "comma" or not any("." in text for text in texts)
        return (is_point and short_decimals(texts)) or [self.value(r, c) for r in rows]

    def last_place(self, r: int, c: int) -> mpq:
        """The unit of the last digit that the cell prints, or 0 for a fraction or an exponent."""
        text = self.sheet.cell(r, c)
        found = _FIGURE.fullmatch(text)
        digits = found and not found["tail"] and _GRAMMARS[self._mark(text)].fullmatch(found["digits"])
        return mpq(1, 10 ** (len(digits["decimals"] or "") + 2 * text.endswith("%"))) if digits else mpq(0)

    def _mark(self, text: str) -> str:
        return "point" if isinstance(text, Typed) else self.sheet.dialect.decimal or "point"

    def _read(self, text: str, r: int, c: int) -> Figure:
        if ("." not in text or self._mark(text) == "point") and (plain := short_decimals([text])):
            return Figure(plain[0])
        place, mark = self.place(r, c), self._mark(text)
        if is_missing(text):
            cause = f" ({shown(text)})" if text else self.sheet.why_empty(r, c)
            raise InputError(f"{place}: the value is missing{cause}")
        found = _FIGURE.fullmatch(text)
        signs = [sign for sign in found.group("open", "sign", "late", "trailing") if sign] if found else []
        if not found or not _marks(text) or len(signs) > 1:
            raise InputError(f"{place}: {shown(text)} is not a number")
        if not (digits := _GRAMMARS[mark].fullmatch(found["digits"])):
            raise InputError(f"{place}: {shown(text)} does not fit the table's decimal {mark}; see --decimal")
        decimals = "" if digits["decimals"] is None else "." + digits["decimals"]
        value = parse_number(re.sub("[^0-9]", "", digits["whole"]) + decimals + (found["tail"] or ""), place)
        return Figure(-value if signs and signs != ["+"] else value, found["before"] or "", found["after"] or "")

    def _decimal(self, cells: Iterable[At]) -> str | None:
        """The mark that some cell needs. In 1,234 either may be meant, and then the user has to say."""
        doubts = []
        for r, c in cells:
            if (text := self.sheet.cell(r, c)).isdigit():
                continue
            if len(marks := self._shown_marks(text)) == 1:
                return marks[0]
            if marks:
                doubts.append((r, c))
        if not doubts:
            return None
        comma = next((at for at in doubts if "," in self.sheet.cell(*at)), None)
        separator = self.sheet.dialect.separator
        if comma is None and separator == ",":
            return "point"
        elsewhere = {marks[0] for text in chain(*self.sheet.lines) if len(marks := self._shown_marks(text)) == 1}
        if len(elsewhere) == 1:
            return elsewhere.pop()
        r, c = comma or doubts[0]
        mark, other = ("comma", "point") if comma else ("point", "comma")
        raise InputError(
            f"{self.place(r, c)}: {shown(self.sheet.cell(r, c))} is ambiguous: if the {mark} is the decimal mark, "
            f"give --decimal {mark}, and if it separates thousands, give --decimal {other}"
        )

    @staticmethod
    def _shown_marks(text: str) -> list[str]:
        return _marks(text) if ("," in text or "." in text) and not isinstance(text, Typed) else []
