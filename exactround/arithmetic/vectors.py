"""Dense and sparse rational vectors."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import compress, islice
from operator import countOf, mul
from typing import TypeAlias

from gmpy2 import gcd, lcm, mpq, mpz

Vector: TypeAlias = list[mpq]
Matrix: TypeAlias = Sequence[Sequence[mpq]]
Sparse: TypeAlias = Mapping[int, mpq]
"""Index to non-zero entry."""

ZERO = mpq(0)
ONE = mpq(1)


def vector(values: Iterable[object]) -> Vector:
    """From numbers, or from their canonical text. What a user wrote goes through `numbers.rational` instead."""
    return list(map(mpq, values))


def dot(u: Iterable[mpq], v: Iterable[mpq]) -> mpq:
    return sum(map(mul, u, v), ZERO)


def sparse_dot(a: Sparse, x: Sequence[mpq]) -> mpq:
    if len(a) < 1000:
        return sum(map(mul, a.values(), map(x.__getitem__, a)), ZERO)
    factors = list(map(x.__getitem__, a))
    return _long_sum(map(mul, compress(a.values(), factors), filter(None, factors)))


def _long_sum(terms: Iterator[mpq]) -> mpq:
    """The sum, taken in groups. One term at a time, many different denominators would take quadratic time."""
    sums = [sum(islice(terms, 15), first) for first in terms]
    return _long_sum(iter(sums)) if len(sums) > 1 else sum(sums, ZERO)


def sparse_dots(rows: Iterable[Sparse], x: Sequence[mpq]) -> Vector:
    """a·x for each row. It suits an x whose entries share a denominator, which is then divided out once for a row."""
    p, q = over_common_denominator(x)

    def total(a: Sparse) -> mpq:
        terms = map(p.__getitem__, a)
        return mpq(sum(terms if countOf(a.values(), ONE) == len(a) else map(mul, a.values(), terms)))

    return [total(a) / q for a in rows]


def distinct(entries: Iterable[mpq]) -> Vector:
    """The different entries. Rationals are slow to hash, and most rows have but one."""
    listed = list(entries)
    return listed[:1] if listed[1:] == listed[:-1] else list(set(listed))


def dense(a: Sparse, n: int) -> Vector:
    return [a.get(i, ZERO) for i in range(n)]


def sparse(v: Iterable[mpq]) -> dict[int, mpq]:
    return {i: entry for i, entry in enumerate(v) if entry}


def indicator(subset: Iterable[int]) -> dict[int, mpq]:
    return dict.fromkeys(sorted(subset), ONE)


def l1_distance(u: Iterable[mpq], v: Iterable[mpq]) -> mpq:
    return sum((abs(p - q) for p, q in zip(u, v, strict=True)), ZERO)


def floor(value: mpq) -> mpz:
    return value.numerator // value.denominator


def ceil(value: mpq) -> mpz:
    return -(-value.numerator // value.denominator)


def over_common_denominator(v: Sequence[mpq]) -> tuple[list[mpz], mpz]:
    """The integer vector p and the least q > 0 with v = p/q."""
    q, zero = lcm(1, *{entry.denominator for entry in v if entry}), mpz(0)
    return [entry.numerator * (q // entry.denominator) if entry else zero for entry in v], q


def coprime_integers(v: Sequence[mpq]) -> list[mpz]:
    """The positive multiple of v whose entries are integers with no common factor."""
    return without_common_factor(over_common_denominator(v)[0])[0]


def without_common_factor(v: Sequence[mpz]) -> tuple[list[mpz], mpz]:
    """Coprime integers p and the d > 0 with v = d·p."""
    d = gcd(0, *filter(None, v)) or mpz(1)
    return list(v) if d == 1 else [entry and entry // d for entry in v], d
