"""The distance functions of TSPLIB95.

TSPLIB defines them by C code in doubles, and its published optima hold only for those roundings, so here, and only
here, doubles are the definition. Each operation is done alone and rounded correctly: by IEEE 754 for arithmetic and
square roots, and by MPFR for cosines. The distances are therefore the same on every machine.
"""

import math
from collections.abc import Callable, Sequence
from functools import cache, reduce
from itertools import combinations
from operator import add, mul, sub
from typing import TypeAlias

import gmpy2
from gmpy2 import mpq

from ...errors import InputError

_Point: TypeAlias = Sequence[float]

_PI = 3.141592
_RADIUS = 6378.388
_LARGEST = 10**150
_DOUBLES = gmpy2.ieee(64)


def _nearest(x: float) -> int:
    return int(x + 0.5)


def _squared(gaps: _Point) -> float:
    """Added from left to right, which `sum` does not do in every version of Python."""
    return reduce(add, map(mul, gaps, gaps))


def _xray(*speeds: float) -> Callable[[_Point], int]:
    """The time of the slowest of three motors, the first of which may turn either way."""

    def distance(gaps: _Point) -> int:
        turns = (min(gaps[0], abs(gaps[0] - 360)), *gaps[1:])
        return _nearest(100 * max(turn / speed for turn, speed in zip(turns, speeds)))

    return distance


# Each takes the absolute differences of the coordinates.
_FROM_GAPS: dict[str, Callable[[_Point], int]] = {
    "EUC": lambda gaps: _nearest(math.sqrt(_squared(gaps))),
    "CEIL": lambda gaps: math.ceil(math.sqrt(_squared(gaps))),
    "ATT": lambda gaps: math.ceil(math.sqrt(_squared(gaps) / 10)),
    "MAN": lambda gaps: _nearest(reduce(add, gaps)),
    "MAX": lambda gaps: _nearest(max(gaps)),
    "XRAY1": _xray(1, 1, 1),
    "XRAY2": _xray(1.25, 1.5, 1.15),
}

DIMENSIONS = {
    **dict.fromkeys(("EUC_2D", "CEIL_2D", "MAN_2D", "MAX_2D", "ATT", "GEO"), 2),
    **dict.fromkeys(("EUC_3D", "MAN_3D", "MAX_3D", "XRAY1", "XRAY2"), 3),
}


def distances(kind: str, points: Sequence[Sequence[mpq]], place: str) -> list[mpq]:
    """The distance of each pair i < j, in lexicographic order."""
    if any(abs(x) > _LARGEST for point in points for x in point):
        raise InputError(f"{place}: a coordinate is above 10^150, so its square is beyond TSPLIB's doubles")
    doubles = [[int(x.numerator) / int(x.denominator) for x in point] for point in points]
    shared = cache(mpq)
    if kind == "GEO":
        places = [list(map(_radians, point)) for point in doubles]
        return [shared(_kilometres(u, v)) for u, v in combinations(places, 2)]
    from_gaps = _FROM_GAPS[kind.partition("_")[0]]
    return [shared(from_gaps(list(map(abs, map(sub, u, v))))) for u, v in combinations(doubles, 2)]


def _radians(angle: float) -> float:
    """Of an angle written as degrees and minutes, DDD.MM."""
    degrees = math.trunc(angle)
    return _PI * (degrees + 5 * (angle - degrees) / 3) / 180


def _kilometres(u: _Point, v: _Point) -> int:
    q1, q2, q3 = (float(_DOUBLES.cos(angle)) for angle in (u[1] - v[1], u[0] - v[0], u[0] + v[0]))
    cosine = max(-1.0, min(1.0, 0.5 * ((1 + q1) * q2 - (1 - q1) * q3)))
    return int(_RADIUS * float(_DOUBLES.acos(cosine)) + 1)
