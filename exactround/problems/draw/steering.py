"""The soft rows as the steps see them, in short integers, and the order in which the variables are taken.

A row such as Xᵢ/pᵢ has as many denominators as variables. Steering by a rounded copy cannot bias a draw, since walls
never do; the result is measured on the true row.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import compress

from gmpy2 import lcm, mpq, mpz

from ...arithmetic.bits import BitStream
from ...arithmetic.sizes import floor_lg
from ...arithmetic.vectors import ONE, Sparse

ENTRY_BITS = 32
KEY_BITS = 64


@dataclass(frozen=True)
class Steered:
    """The row is `unit` times the integer row `a`, exactly or nearly."""

    a: dict[int, int]
    unit: mpq


def largest_entry(a: Sparse) -> mpq:
    return max(max(a.values()), -min(a.values())) if a else ONE


def steered(a: Sparse) -> Steered:
    """The row over its common denominator if its entries are then below 2³², and else rounded to 32 bits."""
    largest, common = largest_entry(a), mpz(1)
    for denominator in {entry.denominator for entry in a.values()}:
        common = lcm(common, denominator)
        if largest * common >= 1 << ENTRY_BITS:
            half = mpq(2) ** (floor_lg(largest) - ENTRY_BITS)
            rounded = [int(entry // half) + 1 >> 1 for entry in a.values()]
            return Steered(dict(compress(zip(a, rounded), rounded)), 2 * half)
    return _over(a, common)


def exactly(a: Sparse) -> Steered:
    return _over(a, lcm(1, *{entry.denominator for entry in a.values()}))


def sizes(f: int, rows: Iterable[tuple[Steered, mpq]]) -> list[int]:
    """For each variable, about lg of its largest entry relative to the row's tolerance; the least if it has none."""
    shifted = [(row.a, floor_lg(row.unit / tolerance)) for row, tolerance in rows]
    found = [min((shift for _, shift in shifted), default=0)] * f
    for a, shift in shifted:
        for i, entry in a.items():
            if (size := entry.bit_length() + shift) > found[i]:
                found[i] = size
    return found


def seeded_order(size: list[int], seed: int | str) -> list[int]:
    """Large variables first, so that the small ones are left to even the rows out; within a size, by the seed."""
    stream = BitStream(seed, "order")
    keys = [stream.take(KEY_BITS) - (each << KEY_BITS) for each in size]  # The size goes in the high bits.
    return sorted(range(len(size)), key=keys.__getitem__)


def _over(a: Sparse, denominator: mpz) -> Steered:
    scaled = a.values() if denominator == 1 else (entry * denominator for entry in a.values())
    return Steered({i: int(entry.numerator) for i, entry in zip(a, scaled)}, mpq(1, denominator))
