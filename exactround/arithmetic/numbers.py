"""The number grammar: text and Python values to rationals, and back."""

import numbers
import re
from collections.abc import Collection, Mapping
from decimal import Decimal

from gmpy2 import mpq, mpz

from ..errors import InputError
from ..limits import require_within

__all__ = ["decimal_text", "parse_number", "rational", "text"]

_FRACTION = re.compile(r"([+-]?)([0-9]+) ?/ ?([0-9]+)")
_DECIMAL = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?)([0-9]+))?")
SHORT_DECIMAL = re.compile(r"-?[0-9]{1,30}(?:\.[0-9]{1,30})?")
"""Nearly every number in a table is of this form, which is quick to read."""


def short_decimals(texts: Collection[str]) -> list[mpq] | None:
    """The numbers, if each is written like -12 or 0.25."""
    known = dict.fromkeys(texts)
    if not all(map(SHORT_DECIMAL.fullmatch, known)):
        return None
    return list(map(dict(zip(known, map(mpq, known))).__getitem__, texts))


def parse_number(text: str, place: str = "number") -> mpq:
    """Read an integer, a decimal with an optional exponent, or p/q, exactly. U+2212 is a minus sign."""
    plain = text.strip().replace("\N{MINUS SIGN}", "-")
    if len(plain) < 19 and plain.isascii() and plain.isdigit():
        return mpq(int(plain))
    if match := _FRACTION.fullmatch(plain):
        sign, p, q = match.groups()
        require_within("digits", max(len(p), len(q)), f"{place}: the number of digits")
        if mpz(q, 10) == 0:
            raise InputError(f"{place}: {_quoted(text)} has a zero denominator")
        value = mpq(mpz(p, 10), mpz(q, 10))
    elif match := _DECIMAL.fullmatch(plain):
        sign, whole, decimals, exponent_sign, exponent = match.groups(default="")
        require_within("digits", len(whole) + len(decimals), f"{place}: the number of digits")
        power = int(mpz(exponent or "0", 10))
        require_within("exponent", power, f"{place}: the exponent")
        value = mpz(whole + decimals, 10) * mpq(10) ** ((-power if exponent_sign == "-" else power) - len(decimals))
    else:
        raise InputError(f"{place}: {_quoted(text)} is not a number; write an integer, a decimal or p/q")
    return -value if sign == "-" else value


def rational(value: object, place: str = "number") -> mpq:
    """An int, Fraction, Decimal, mpq, string, or NumPy or sympy scalar as a rational.

    A float means the decimal that it prints as: 0.1 is 1/10, as it would be in a file.
    """
    if isinstance(value, mpq):
        return value
    if type(value) is int:
        return mpq(value)
    if isinstance(value, str):
        return parse_number(value, place)
    if isinstance(value, bool) or value is None:
        raise InputError(f"{place}: expected a number, found {'null' if value is None else str(value).lower()}")
    if isinstance(value, numbers.Integral):
        return mpq(int(value))
    if isinstance(value, numbers.Rational):
        return mpq(int(value.numerator), int(value.denominator))
    if isinstance(value, numbers.Real | Decimal) or getattr(value, "is_Float", False):
        return parse_number(str(value), place)
    if isinstance(value, Collection):
        raise InputError(f"{place}: expected a number, found {'an object' if isinstance(value, Mapping) else 'a list'}")
    raise InputError(f"{place}: expected a rational number, found {type(value).__name__} {_quoted(str(value))}")


def text(value: mpq) -> str:
    """The canonical form: an integer, or p/q in lowest terms with q > 1. It has no limit on digits."""
    return str(mpq(value))


def decimal_text(value: mpq, digits: int = 6) -> str:
    """`value` to `digits` significant digits, for people to read. No float is involved, so nothing overflows."""
    value = mpq(value)
    if value == 0:
        return "0"
    if value.denominator == 1 and abs(value) < 10**15:
        return text(value)
    exponent = value.numerator.num_digits(10) - value.denominator.num_digits(10) + 2
    while abs(value) < mpq(10) ** exponent:
        exponent -= 1
    mantissa = str((2 * abs(value) * mpq(10) ** (digits - 1 - exponent) + 1) // 2)
    exponent += len(mantissa) - digits
    sign, mantissa = "-" if value < 0 else "", mantissa.rstrip("0")
    if -5 <= exponent < 15:
        return sign + format(Decimal(f"0.{mantissa}e{exponent + 1}"), "f")
    return f"{sign}{mantissa[0]}{'.' if mantissa[1:] else ''}{mantissa[1:]}e{exponent}"


def _quoted(raw: str) -> str:
    return repr(raw if len(raw) <= 40 else raw[:37] + "...")
