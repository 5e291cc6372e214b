"""Numbers, names and tables as a page shows them."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import TypeVar

from gmpy2 import mpq

from ..arithmetic.numbers import decimal_text

T = TypeVar("T")

LONGEST_NAME = 80
TABLE_ROWS = 2000


@dataclass(frozen=True)
class PageTable:
    """The columns in `worded` hold words, and the others numbers. `note` says what is left out.

    The lines in `faulty` are marked in red.
    """

    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    worded: Sequence[int] = (0,)
    note: str = ""
    faulty: Collection[int] = ()

    @property
    def columns(self) -> list[int]:
        """The columns that are not empty."""
        return [k for k in range(len(self.headings)) if any(row[k] for row in self.rows)]


def number(given: mpq | int | str, digits: int = 6) -> str:
    """Exactly where that is short. Otherwise after the sign ≈, to `digits` digits or to the units."""
    value = mpq(given)
    if value.denominator == 1 and abs(value) < 10**15:
        return f"{int(value):,}"
    short = 10**4 % value.denominator == 0 and abs(value) < 10**11
    decimal = decimal_text(value, 15 if short else min(15, max(digits, len(str(abs(value) // 1)))))
    if "e" in decimal:
        decimal = decimal_text(value, digits)
    grouped = decimal if "e" in decimal else f"{Decimal(decimal):,f}"
    if mpq(decimal) == value:
        return grouped
    return str(value) if value.denominator <= 12 and abs(value) < 1 else f"≈{grouped}"


def interval(low: mpq | None, high: mpq | None) -> str:
    """A target, where None is infinite."""
    if low is None:
        return "any" if high is None else f"at most {number(high)}"
    if high is None:
        return f"at least {number(low)}"
    return number(low) if low == high else f"{number(low)} to {number(high)}"


def visible(text: str) -> str:
    """The text with its invisible characters spelt out."""
    return text if text.isprintable() else "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def name(label: object) -> str:
    """A user's name for something, cut to one line."""
    text = str(label)
    return visible(text if len(text) <= LONGEST_NAME else text[: LONGEST_NAME - 1] + "…")


def names(labels: Sequence[object], separator: str = ", ", most: int = 12) -> str:
    shown = separator.join(map(name, labels[:most]))
    return shown if len(labels) <= most else f"{shown}{separator}… ({len(labels):,} in all)"


def count(amount: int, noun: str) -> str:
    return f"{number(amount)} {noun}" + ("" if amount == 1 else "s")


def sentences(parts: Iterable[str]) -> str:
    return " ".join(filter(None, parts))


def evenly(items: Sequence[T], most: int) -> list[T]:
    """All the items, or `most` of them at even spacing, with the first and the last."""
    if len(items) <= most:
        return list(items)
    return [items[k * (len(items) - 1) // (most - 1)] for k in range(most)]


def first_of(total: int, noun: str) -> str:
    """The note for a table that stops at TABLE_ROWS."""
    return f"The table stops after {TABLE_ROWS:,} of the {count(total, noun)}." if total > TABLE_ROWS else ""
