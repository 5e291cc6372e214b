"""Bit sizes of rationals and of rows."""

from collections.abc import Iterable, Sequence

from gmpy2 import mpq, mpz

from .vectors import ceil, coprime_integers, distinct


def floor_lg(value: mpq) -> int:
    """⌊log₂ value⌋ for value > 0."""
    value = mpq(value)
    p, q = value.numerator, value.denominator
    k = p.bit_length() - q.bit_length()
    return k if (p >= q << k if k >= 0 else p << -k >= q) else k - 1


def ceil_lg(value: mpq) -> int:
    """⌈log₂ value⌉ for value > 0."""
    return -floor_lg(1 / mpq(value))


def round_up(value: mpq) -> mpq:
    """value > 0 to six significant bits, so that a number which is scaled again and again does not grow in size."""
    unit = mpq(2) ** (floor_lg(value) - 5)
    return ceil(value / unit) * unit


def size(value: mpq) -> int:
    """The paper's size of p/q, log₂|p| + log₂ q, rounded up. The size of 0 is taken to be 0."""
    return ceil_lg(abs(value.numerator) * value.denominator) if value else 0


def largest_entry(rows: Iterable[Sequence[mpq]]) -> mpz:
    """The paper's B: the largest absolute entry, at least 1, once each row is scaled to coprime integers."""
    return max((abs(entry) for row in rows for entry in coprime_integers(distinct(row))), default=0) or mpz(1)
