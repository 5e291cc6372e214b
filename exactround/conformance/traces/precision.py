"""Differences that are no fault of a step, but show that the tolerance is too fine for the trace."""

from collections.abc import Iterable
from decimal import Decimal
from operator import ne

from gmpy2 import mpq

from ...arithmetic.vectors import Vector
from .foreign import Point
from .hypotheses import floats


def last_place(points: Iterable[Point]) -> mpq:
    """The most by which printing can have moved a coordinate, to judge by the digits. It is 0 if they do not tell.

    This covers a fixed number of decimals, and a fixed number of significant digits. Binary fractions such as 3/8 are
    short by nature, and other fractions that no short decimal equals have not been cut.
    """
    values: Vector = [value for point in points for value in point if value]
    printed = [Decimal(repr(value)).normalize() for value in floats(values).tolist()]
    if all(value.denominator.bit_count() == 1 for value in values) or any(map(ne, values, map(mpq, printed))):
        return mpq(0)
    decimals = max(len(number.as_tuple().digits) - 1 - number.adjusted() for number in printed)
    digits = max(len(number.as_tuple().digits) for number in printed)
    return mpq(10) ** max(-decimals, max(number.adjusted() for number in printed) + 1 - digits)


def advice(error: mpq) -> str:
    """The option that allows for ten times this error, as a power of 10."""
    places = 1
    while 10 ** (places + 2) * error <= 1:
        places += 1
    return f"try --tolerance 1e-{places}"
