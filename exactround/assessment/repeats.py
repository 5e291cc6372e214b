"""Samples that repeat more than independent ones could, as when a seed is used again."""

from typing import NamedTuple

import numpy as np
from gmpy2 import mpq

from ..arithmetic.tails import ln_above, ln_binomial_tail
from .bias import ALLOWED
from .parts import Parts

OPENING = 32
"""So many samples are sought again, to find the length of a cycle."""


class Repeats(NamedTuple):
    """Of `pairs` pairs of samples that are `lag` apart, `equal` are equal."""

    lag: int
    pairs: int
    equal: int


def find_repeats(parts: Parts, risk: mpq) -> tuple[int, Repeats | None]:
    """The number of different samples, and repeats that an honest sampler shows with a chance of at most `risk`."""
    seen: dict[bytes, int] = {}
    rows = np.ascontiguousarray(parts.z.T, np.uint8 if parts.scale == 1 else np.uint32)
    kinds = np.array([seen.setdefault(row.tobytes(), len(seen)) for row in rows])
    count, commonest = len(kinds), int(np.bincount(kinds).max())
    if count < 4 or not parts.local.active:
        return len(seen), None
    # In a random order, two samples agree no more often than their multiplicities allow, or than one variable does.
    chance = mpq(max(1, commonest - 1), count - 2 * (count // 4) + 1)
    if parts.scale == 1:
        chance = min(chance, *(p * p + (1 - p) ** 2 + 2 * ALLOWED for p in parts.local.z))
    again = np.arange(1, max(2, count - OPENING))
    for t in range(min(OPENING, count // 2)):
        again = again[kinds[again + t] == kinds[t]]
    for lag in (1, *again[:1].tolist()):
        firsts = np.flatnonzero(np.arange(count - lag) // lag % 2 == 0)[: count // 4]
        equal = int((kinds[firsts] == kinds[firsts + lag]).sum())
        if ln_binomial_tail(equal, len(firsts), chance) <= -ln_above(2 * count / risk):
            return len(seen), Repeats(lag, len(firsts), equal)
    return len(seen), None
