"""Sums of N fair signs, drawn exactly for any N.

For N = 2m the sum is 2j with a chance proportional to exp(−h(j)), where, with M = N + 1,

    h(j) = ln( C(2m, m) / C(2m, m + j) ) = Σ 2·artanh((2i − 1)/M) over i = 1, …, |j|.

So h ≥ h₀ = 2j²/M, and h ≤ h₀ + h₀²/M while |j| ≤ M/4. A trial picks the strip b with chance 2⁻ᵇ⁻¹, then |j| evenly
from [bw, (b + 1)w), and accepts if a uniform U is below 2ᵇ·exp(−h). With w² ≥ M·ln 2/2 that is never above 1.
"""

from functools import cache
from math import isqrt

from gmpy2 import RoundDown, context, mpfr, mpq

from .bits import BitStream
from .enclosures import exp_enclosure, ln_enclosure
from .vectors import ceil, floor

COUNTED_UP_TO = 2048
"""Up to this N, it is cheaper to draw the signs themselves."""

_STRIP_BITS = 8
_UNIFORM_BITS = 12
_PLACES = 16
_LN_2 = 45426
"""ln 2 lies between this and the next multiple of 2⁻¹⁶."""


def sums_of_signs(n: int, count: int, bits: BitStream) -> list[int]:
    """`count` independent sums of n fair signs. Each has exactly the binomial distribution."""
    if n <= COUNTED_UP_TO:
        return [2 * bits.take(n).bit_count() - n for _ in range(count)]
    return sums_by_rejection(n, count, bits)


def sums_by_rejection(n: int, count: int, bits: BitStream) -> list[int]:
    """The same distribution at about two trials a sum, whatever n is. Integer bounds on h settle nearly every trial."""
    m, big_m = n // 2, n | 1
    width = isqrt(7 * big_m // 20) + 1
    offset_bits = width.bit_length() + 6
    even_offsets = (1 << offset_bits) // width * width
    offset_start = 2 + _STRIP_BITS + _UNIFORM_BITS
    strip_mask, uniform_mask = (1 << _STRIP_BITS) - 1, (1 << _UNIFORM_BITS) - 1
    take, logs = bits.take, _minus_logs()
    sums: list[int] = []
    while count:
        # From the lowest bit up: the sign of j, the last sign of an odd n, the strip, U's first bits, the offset.
        word = take(offset_start + offset_bits)
        offset, coins, strip = word >> offset_start, word >> 2 & strip_mask, 0
        while not coins:
            coins, strip = take(_STRIP_BITS), strip + _STRIP_BITS
        strip += (coins & -coins).bit_length() - 1  # The zeros below the lowest 1.
        j = strip * width + offset % width
        if offset >= even_offsets or j > m or (j == 0 and word & 1):
            continue
        u = word >> (2 + _STRIP_BITS) & uniform_mask
        below, above = logs[u]
        h = (j * j << _PLACES + 1) // big_m
        if u and h >= above + strip * (_LN_2 + 1):
            continue
        surely = 4 * j <= big_m and h + 2 + ((h + 1) ** 2 >> _PLACES) // big_m <= below + strip * _LN_2
        if surely or _accepts(m, j, strip, u, bits):
            sums.append((-2 * j if word & 1 else 2 * j) + (n & 1 and (word & 2) - 1))  # An odd n adds ±1.
            count -= 1
    return sums


@cache
def _minus_logs() -> list[tuple[int, int]]:
    """For each value of U's first bits, integers below and above −2¹⁶·ln U. At 0 only the first is a bound."""
    size = 1 << _UNIFORM_BITS
    logs = [ln_enclosure(mpq(size, max(1, u)), 32) for u in range(size + 1)]
    return [(int(floor(logs[u + 1][0] * 2**_PLACES)), int(ceil(logs[u][1] * 2**_PLACES))) for u in range(size)]


def _accepts(m: int, j: int, strip: int, u: int, bits: BitStream) -> bool:
    """Whether U < 2ᵇ·exp(−h(j)). U gets more bits, and h more precision, until their enclosures are apart."""
    known = _UNIFORM_BITS
    while True:
        u, known = u << known | bits.take(known), 2 * known
        low, high = _ratio_enclosure(m, j, known + strip + 8)
        if u + 1 <= low * 2 ** (known + strip):
            return True
        if u >= high * 2 ** (known + strip):
            return False


def _ratio_enclosure(m: int, j: int, places: int) -> tuple[mpq, mpq]:
    """Rationals below and above exp(−h(j)) = m!²/((m + j)!(m − j)!), about 2^−places apart."""
    precision = places + 2 * m.bit_length() + 4
    centre, right, left = (ln_factorial_enclosure(value, precision) for value in (m, m + j, m - j))
    low, high = 2 * centre[0] - right[1] - left[1], 2 * centre[1] - right[0] - left[0]
    return exp_enclosure(low, places)[0], exp_enclosure(high, places)[1]


def ln_factorial_enclosure(value: int, precision: int) -> tuple[mpq, mpq]:
    """Rationals below and above ln(value!): the logarithm rounded down, and that plus at least its last place."""
    down = context(precision=precision, round=RoundDown)
    low = mpq(down.lngamma(mpfr(value + 1, max(2, (value + 1).bit_length()))))
    return low, low * (1 + mpq(2, 2**precision))
