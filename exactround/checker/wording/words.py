"""Numbers, counts and names in ASCII. A name from a certificate is always quoted, so it cannot pass for our words."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from ..kernel.exact import to_decimal
from ..kernel.rules import show
from ..kernel.shapes import Record

MOST_NAMED = 20


def whole(value: Any) -> str:
    """As `show`, with nothing rounded or left out."""
    if type(value) in (int, Fraction):
        bottom = f"/{to_decimal(value.denominator)}" if value.denominator > 1 else ""
        return to_decimal(value.numerator) + bottom
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(whole, value)) + "]"
    return ascii(value) if isinstance(value, str) else show(value)


def figure(value: Fraction) -> str:
    """For a lay reader. Exact if it is whole, a short decimal or as simple as 2/3; else at least four digits of it."""
    size = abs(value)
    if value.denominator == 1 or (size < 1 and value.denominator < 10) or not Fraction(1, 10**6) <= size < 10**12:
        return show(value)
    places = next(k for k in range(2, 10) if size * 10**k >= 1000)
    scaled = size * 10**places
    units, decimals = divmod(round(scaled), 10**places)
    digits = f"{'-' * (value < 0)}{units}.{decimals:0{places}}"
    return digits.rstrip("0") if scaled.denominator == 1 else f"about {digits}"


def as_json(value: Any) -> Any:
    """A rational is a string, as in a certificate. So is an integer that a reader of JSON might round."""
    if isinstance(value, dict):
        return {key: as_json(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(as_json, value))
    return whole(value) if isinstance(value, Fraction) or (type(value) is int and abs(value) > 2**53) else value


def counted(count: int, noun: str) -> str:
    return f"{show(count)} {noun}{'' if count == 1 else 's'}"


def all_of(total: int, noun: str) -> str:
    """Such as "the only row", "both rows" and "all 3 rows"."""
    return {1: f"the only {noun}", 2: f"both {noun}s"}.get(total, f"all {total} {noun}s")


def listed(items: Sequence[str], most: int = MOST_NAMED) -> str:
    return ", ".join(items[:most]) + (f" and {len(items) - most} more" if len(items) > most else "")


def span(values: Iterable[Fraction | int]) -> str:
    distinct = set(values)
    least, most = min(distinct), max(distinct)
    return show(least) if least == most else f"from {show(least)} to {show(most)}"


def named(indices: Sequence[int], items: Sequence[Record] | None = None) -> str:
    """Rows or edges by their numbers, and by their names where they have any."""
    return listed([f"{j} ({show(items[j]['name'])})" if items and "name" in items[j] else str(j) for j in indices])
