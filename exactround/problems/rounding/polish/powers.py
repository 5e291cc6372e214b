"""Powers of two with fractional exponents, in integers, so that every machine gets the same."""

from functools import cache

import numpy as np
from gmpy2 import iroot
from numpy.typing import NDArray

OCTAVE_BITS = 12
OCTAVE = 1 << OCTAVE_BITS
"""An exponent counts in steps of 1/OCTAVE."""

REACH = 3
"""One flip multiplies or divides a side's penalty by at most 2^REACH."""

_BITS = 40


def powers(falls: NDArray[np.int64], bits: int) -> NDArray[np.float64]:
    """2^(bits − fall/OCTAVE) rounded down, for each fall ≥ 0: integers of at most 2^bits, held as floats for BLAS."""
    shifts = np.minimum((falls >> OCTAVE_BITS) + (_BITS - bits), 63)
    return (_one_octave()[falls & (OCTAVE - 1)] >> shifts).astype(np.float64)


@cache
def _one_octave() -> NDArray[np.int64]:
    ratio, table = int(iroot(1 << (64 * OCTAVE - 1), OCTAVE)[0]), [1 << 64]
    while len(table) < OCTAVE:
        table.append(table[-1] * ratio >> 64)
    return np.array([value >> (64 - _BITS) for value in table], dtype=np.int64)
