"""The distance functions of TSPLIB95, in integers, so that they are the same on every machine."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import cache
from itertools import combinations, starmap
from math import isqrt
from operator import mul, sub
from typing import TypeAlias

import gmpy2
from gmpy2 import mpq

from ...arithmetic.vectors import over_common_denominator
from ...errors import InputError

_Point: TypeAlias = Sequence[int]

_PI = mpq(3141592, 10**6)
_RADIUS = mpq(6378388, 1000)
_HALF_WAY_ROUND = 20038
_BITS = 256


def _nearest(p: int, q: int) -> int:
    return (2 * p + q) // (2 * q)


def _squared(gaps: _Point) -> int:
    return sum(map(mul, gaps, gaps))


def _root_up(p: int, q: int) -> int:
    """⌈√(p/q)⌉."""
    return isqrt(-(-p // q) - 1) + 1 if p else 0


def _xray(*speeds: int) -> Callable[[_Point, int], int]:
    """The time of the slowest of three motors, the first of which may turn either way. Speeds are in hundredths."""

    def distance(gaps: _Point, q: int) -> int:
        turns = (min(gaps[0], abs(gaps[0] - 360 * q)), *gaps[1:])
        return max(_nearest(10_000 * turn, speed * q) for turn, speed in zip(turns, speeds))

    return distance


# Each takes the absolute differences of the coordinates, times their common denominator q.
_FROM_GAPS: dict[str, Callable[[_Point, int], int]] = {
    "EUC": lambda gaps, q: (isqrt(4 * _squared(gaps)) + q) // (2 * q),
    "CEIL": lambda gaps, q: _root_up(_squared(gaps), q * q),
    "ATT": lambda gaps, q: _root_up(_squared(gaps), 10 * q * q),
    "MAN": lambda gaps, q: _nearest(sum(gaps), q),
    "MAX": lambda gaps, q: _nearest(max(gaps), q),
    "XRAY1": _xray(100, 100, 100),
    "XRAY2": _xray(125, 150, 115),
}

DIMENSIONS = {
    **dict.fromkeys(("EUC_2D", "CEIL_2D", "MAN_2D", "MAX_2D", "ATT", "GEO"), 2),
    **dict.fromkeys(("EUC_3D", "MAN_3D", "MAX_3D", "XRAY1", "XRAY2"), 3),
}


def distances(kind: str, points: Sequence[Sequence[mpq]], place: str) -> list[mpq]:
    """The distance of each pair i < j, in lexicographic order."""
    shared = cache(mpq)
    if kind == "GEO":
        directions = [_direction(latitude, longitude, place) for latitude, longitude in points]
        return [shared(_kilometres(u, v, place)) for u, v in combinations(directions, 2)]
    flat, denominator = over_common_denominator([x for point in points for x in point])
    size, q, from_gaps = DIMENSIONS[kind], int(denominator), _FROM_GAPS[kind.partition("_")[0]]
    if max(map(abs, [*flat, q])).bit_length() > 2048:
        raise InputError(f"{place}: coordinates that span more than 600 digits are not supported")
    scaled = [tuple(map(int, flat[k : k + size])) for k in range(0, len(flat), size)]

    def distance(u: _Point, v: _Point) -> mpq:
        return shared(from_gaps(list(map(abs, map(sub, u, v))), q))

    return list(starmap(distance, combinations(scaled, 2)))


def _direction(latitude: mpq, longitude: mpq, place: str) -> _Point:
    """The unit vector of a place given as DDD.MM, times 2^_BITS, each entry to within 4."""
    if max(abs(latitude), abs(longitude)) > 10**6:
        raise InputError(f"{place}: a GEO coordinate is in degrees and minutes, DDD.MM, but one is above 10^6")
    (sin_lat, cos_lat), (sin_lon, cos_lon) = (_sin_cos(_radians(angle)) for angle in (latitude, longitude))
    return cos_lat * cos_lon >> _BITS, cos_lat * sin_lon >> _BITS, sin_lat


def _radians(angle: mpq) -> mpq:
    degrees = gmpy2.t_div(angle.numerator, angle.denominator)
    return _PI * (degrees + 5 * (angle - degrees) / 3) / 180


def _sin_cos(angle: mpq) -> tuple[int, int]:
    """Both times 2^_BITS, to within 1.01. MPFR rounds correctly, so every machine gets the same integers."""
    with gmpy2.context(precision=_BITS + 64):
        sine, cosine = gmpy2.sin_cos(gmpy2.mpfr(angle))
        return int(gmpy2.mul_2exp(sine, _BITS)), int(gmpy2.mul_2exp(cosine, _BITS))


@cache
def _threshold(kilometres: int) -> int:
    """Minus the cosine of an arc of this length, times 2^(2·_BITS). It increases up to half way round."""
    return -_sin_cos(kilometres / _RADIUS)[1] << _BITS


def _kilometres(u: _Point, v: _Point, place: str) -> int:
    """⌊R·arccos(u·v) + 1⌋, found by comparing an enclosure of u·v with the cosines of whole kilometres."""
    centre, error = -sum(map(mul, u, v)), 64 << _BITS
    passed = bisect_left(range(1, _HALF_WAY_ROUND + 1), centre - error, key=_threshold)
    if passed < _HALF_WAY_ROUND and _threshold(passed + 1) <= centre + error:
        raise InputError(f"{place}: a GEO distance is too near {passed + 1} km to round; change the last digit")
    return passed + 1
