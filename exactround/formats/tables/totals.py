"""Telling a total from a row like the others."""

import re
from collections.abc import Callable, Sequence
from functools import cached_property

from gmpy2 import mpq

from ...arithmetic.numbers import decimal_text
from ...errors import InputError
from ..text.labels import warn
from .figures import Figures, is_missing
from .sheet import At

_WORDS = "totals?|sums?|gesamt(ergebnis)?|insgesamt|summe|totaal|total[et]|totaux|suma|summa|razem|итого|всего"
_TOTAL = re.compile(
    rf"((grand|row|column|col\.?) )?({_WORDS}|all|overall|ensemble|Σ|∑|合計|合计|总计)( général| general)?[\s:*]*",
    re.IGNORECASE,
)
_MENTION = re.compile(rf"\b(sub-?|zwischen|sous-)?({_WORDS})\b", re.IGNORECASE)
_ALSO_A_NAME = re.compile(r"(sums?|summ?a|razem|all|overall|ensemble|Σ)[\s:*]*", re.IGNORECASE)
_HINT = re.compile(
    r"\b(result(ado|at)?|résultat|(teil)?ergebnis|all|alle|combined|together|zusammen)\b|[小合]計|小计", re.I
)
_WORDLIKE = re.compile(r"[A-Za-z]{3}|[^ -~]")
"""Each of the words above has this. Numbers and most ids do not, and are passed over quickly."""

FLOAT_NOISE = mpq(1, 10**13)
"""The share of the terms' size by which a sum that was taken in floats may be off."""


def says_total(label: str) -> bool:
    return bool(_TOTAL.fullmatch(label))


def mentions_total(label: str) -> bool:
    """As in "Total sales" and "Subtotal", but also in the name of a firm."""
    return bool(_WORDLIKE.search(label)) and (says_total(label) or bool(_MENTION.search(label)))


def names_subtotal(label: str) -> bool:
    """Such a label is never that of a row like the others."""
    return is_only_a_total(label) or bool(re.search(r"\bsub-?total\b", label, re.IGNORECASE))


def is_only_a_total(label: str) -> bool:
    """Total is, but Suma is a person's name too, and All an answer in a survey."""
    return says_total(label) and not _ALSO_A_NAME.fullmatch(label)


def hints_at_total(label: str) -> bool:
    """As in "North Result" and "All ages", which are totals only if they add up."""
    return bool(_WORDLIKE.search(label)) and (mentions_total(label) or bool(_HINT.search(label)))


class Sum:
    """A cell that may be a total, set against the cells that it would sum."""

    def __init__(self, figures: Figures, total: At, terms: Sequence[At]) -> None:
        self.figures, self.total, self.terms = figures, total, terms
        self.is_empty = is_missing(figures.sheet.cell(*total))

    @cached_property
    def _values(self) -> list[mpq]:
        if len(columns := {c for _, c in self.terms}) == 1:
            return self.figures.column([r for r, _ in self.terms], *columns)
        return [self.figures.value(*at) for at in self.terms]

    @cached_property
    def true(self) -> mpq:
        return sum(self._values, mpq(0))

    def gap(self) -> mpq:
        return abs(self.figures.value(*self.total) - self.true)

    def is_exact(self) -> bool:
        if self.is_empty:
            return False
        return self.gap() <= FLOAT_NOISE * sum(map(abs, self._values))

    def is_close(self) -> bool:
        """Whether the gap could come from printing each number to its last digit. An empty total claims nothing."""
        if self.is_empty or self.is_exact():
            return True
        finest = min(self.figures.last_place(*at) for at in self.terms)
        return 2 * self.gap() <= self.figures.last_place(*self.total) + len(self.terms) * finest

    def is_nearly_exact(self) -> bool:
        """Close, and within 2%. Among small whole numbers nearly anything is close."""
        return not self.is_empty and 50 * self.gap() <= abs(self.true) and self.is_close()

    def is_stale(self) -> bool:
        """Whether it looks like a total that went wrong: it is above every term, and half their sum at least."""
        stated = self.figures.value(*self.total)
        return len(self.terms) > 2 and 2 * stated >= self.true and stated > max(self._values)

    def mismatch(self) -> str:
        stated, true = self.figures.sheet.cell(*self.total), self.true
        added = decimal_text(100 * true, 15) + "%" if stated.endswith("%") else decimal_text(true, 15)
        return f"{self.figures.place(*self.total)}: the total is {stated}, but its cells add up to {added}"


def require_adding_up(sums: Sequence[Sum], remedy: Callable[[At], str]) -> None:
    """Refuse a total that is wrong, and warn of one that is off as rounded figures are."""
    off = [each for each in sums if not each.is_empty and not each.is_exact()]
    for each in off:
        if not each.is_close():
            raise InputError(f"{each.mismatch()}; {remedy(each.total)}")
    if off:
        more = f" ({len(off) - 1} more totals are off)" if len(off) > 1 else ""
        warn(f"{off[0].mismatch()}{more}; rounding explains that, and the sum of the cells is used")
