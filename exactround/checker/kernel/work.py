"""A meter that keeps the checker's work in proportion to the size of its files.

A unit is about one operation on a short number. Whatever can cost far more than the bytes that call for it pays here.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from .limits import exceeded, limit

# Every check starts as if it had read this many bytes, so that a small certificate may name many variables.
HEAD_START = 12_000

# In the replay, a compressed byte may count as up to this many. An honest certificate packs to about a fifth.
MOST_UNPACKED = 4


@dataclass
class _Meter:
    units_left: int
    stored_bytes: int = 0


_meter: ContextVar[_Meter | None] = ContextVar("meter", default=None)


@contextmanager
def metered() -> Iterator[None]:
    token = _meter.set(_Meter(HEAD_START * limit("work")))
    try:
        yield
    finally:
        _meter.reset(token)


def earn(stored_bytes: int) -> None:
    """Bytes count as they are stored, so that compression cannot hide a large task in a small file."""
    if meter := _meter.get():
        meter.units_left += stored_bytes * limit("work")
        meter.stored_bytes += stored_bytes


def earn_unpacked(unpacked_bytes: int) -> None:
    """Make up, in part, for compression. Only for work that takes time and no more memory."""
    if meter := _meter.get():
        counted = min(unpacked_bytes, MOST_UNPACKED * meter.stored_bytes)
        meter.units_left += max(0, counted - meter.stored_bytes) * limit("work")


def spend(units: int) -> None:
    if meter := _meter.get():
        meter.units_left -= units
        if meter.units_left < 0:
            raise exceeded("work", "the number of operations for each byte of the certificate")


def product_cost(bits: int, other_bits: int) -> int:
    """The units for a product, a quotient or a gcd of two numbers of these lengths."""
    return 1 + ((bits + 64) * (other_bits + 64) >> 16)
