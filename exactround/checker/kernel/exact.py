"""Exact arithmetic in integers: decimals, vectors, sparse rows, elimination, roots, logarithms and exponentials."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor, gcd, isqrt, lcm
from operator import mul

from .limits import stay_within
from .work import product_cost, spend

ZERO, ONE = Fraction(0), Fraction(1)


def from_decimal(text: str) -> int:
    """int(text), whatever the interpreter's limit on digits."""
    if len(text) <= 600:
        return int(text)
    if text[0] == "-":
        return -from_decimal(text[1:])
    spend(product_cost(2 * len(text), 2 * len(text)))  # Enough for the gcd that follows in a fraction.
    half = len(text) // 2
    return from_decimal(text[:-half]) * 10**half + from_decimal(text[-half:])


def to_decimal(value: int) -> str:
    """str(value), whatever the interpreter's limit on digits."""
    if value.bit_length() <= 1900:
        return str(value)
    half = value.bit_length() * 3 // 20
    high, low = divmod(abs(value), 10**half)
    return "-" * (value < 0) + to_decimal(high) + to_decimal(low).zfill(half)


@dataclass(frozen=True, eq=False)
class Vector:
    """The rationals tops[i]/bottom. `of` gives the least bottom; the other operations need not."""

    tops: list[int]
    bottom: int

    @staticmethod
    def of(values: Sequence[Fraction | int]) -> "Vector":
        ratios = [value.as_integer_ratio() for value in values]
        bottom = 1
        for q in {q for _, q in ratios}:
            spend(product_cost(bottom.bit_length(), q.bit_length()))
            bottom = lcm(bottom, q)
        spend(len(ratios) * (1 + bottom.bit_length() // 32))
        return Vector([p * (bottom // q) for p, q in ratios], bottom)

    def fractions(self) -> list[Fraction]:
        distinct, bits = set(self.tops), self.bottom.bit_length()
        spend(len(self.tops) + len(distinct) * product_cost(bits, bits))
        known = {top: Fraction(top, self.bottom) for top in distinct}
        return [known[top] for top in self.tops]

    def over(self, bottom: int) -> "Vector":
        """The same vector over a multiple of its bottom."""
        factor = bottom // self.bottom
        return self if factor == 1 else Vector([top * factor for top in self.tops], bottom)

    def plus(self, other: "Vector", times: Fraction | int = 1) -> "Vector":
        bottom = lcm(self.bottom, other.bottom * times.denominator)
        spend(len(self.tops) * (1 + bottom.bit_length() // 32))
        factor = times.numerator * (bottom // (other.bottom * times.denominator))
        return Vector([a + factor * b for a, b in zip(self.over(bottom).tops, other.tops)], bottom)

    def squared(self) -> "Vector":
        return Vector([top * top for top in self.tops], self.bottom**2)

    def distance(self, other: "Vector") -> Fraction:
        """The ℓ₁ distance."""
        gap = self.plus(other, -1)
        return Fraction(sum(map(abs, gap.tops)), gap.bottom)


@dataclass(frozen=True, eq=False)
class Row:
    """A sparse row, with the non-zero entry tops[k]/bottom in column columns[k]."""

    columns: list[int]
    tops: list[int]
    bottom: int = 1

    @staticmethod
    def of(entries: Iterable[tuple[int, Fraction]]) -> "Row":
        kept = {i: value for i, value in entries if value}
        vector = Vector.of(list(kept.values()))
        return Row(list(kept), vector.tops, vector.bottom)

    @staticmethod
    def indicator(columns: list[int]) -> "Row":
        return Row(columns, [1] * len(columns))

    def dot(self, tops: Sequence[int]) -> int:
        """The product of the numerators alone."""
        total = sum(map(mul, self.tops, map(tops.__getitem__, self.columns)))
        spend(len(self.columns) * (1 + total.bit_length() // 2048))
        return total

    def at(self, x: Vector) -> Fraction:
        top, bottom = self.dot(x.tops), self.bottom * x.bottom
        spend(10 + product_cost(top.bit_length(), bottom.bit_length()) + top.bit_length() // 32)
        return Fraction(top, bottom)

    def denominators(self) -> set[int]:
        """Numbers whose least common multiple is the least common denominator of the entries."""
        distinct, bits = set(self.tops), self.bottom.bit_length()
        spend(len(self.tops) + len(distinct) * product_cost(bits, bits))
        return {self.bottom // gcd(self.bottom, *distinct)}

    def nearest(self, unit: Fraction) -> list[int]:
        """⌊a/unit + ½⌋ for each entry a."""
        factor, whole = (unit * self.bottom).as_integer_ratio()[::-1]
        known = dict.fromkeys(self.tops, 0)
        bits = factor.bit_length() + max(map(int.bit_length, known), default=0)
        spend(5 * len(self.tops) + 2 * len(known) * product_cost(bits, max(32, factor.bit_length())))
        known = {top: (2 * factor * top + whole) // (2 * whole) for top in known}
        return list(map(known.__getitem__, self.tops))

    def largest(self) -> Fraction:
        """The largest absolute entry, or 1 if there is none."""
        return Fraction(max(map(abs, self.tops), default=self.bottom), self.bottom)

    def absolute(self) -> "Row":
        return Row(self.columns, list(map(abs, self.tops)), self.bottom)

    def squared(self) -> "Row":
        return Row(self.columns, [top * top for top in self.tops], self.bottom**2)

    def restricted(self, place: Mapping[int, int]) -> "Row":
        """The entries in the columns that `place` holds, moved to their places."""
        spend(10 + len(self.columns))
        tops = [top for i, top in zip(self.columns, self.tops) if i in place]
        return Row([place[i] for i in self.columns if i in place], tops, self.bottom)


def combination(terms: Iterable[tuple[Fraction, Row]], n: int) -> Vector:
    """Σ multiplier·row, with n coordinates."""
    used = [(multiplier, row) for multiplier, row in terms if multiplier]
    factors = Vector.of([multiplier / row.bottom for multiplier, row in used])
    spend(5 * n)  # The callers go over all n coordinates a few times.
    tops = [0] * n
    for factor, (_, row) in zip(factors.tops, used):
        spend(len(row.columns) * (1 + factor.bit_length() // 32))
        for i, top in zip(row.columns, row.tops):
            tops[i] += factor * top
    return Vector(tops, factors.bottom)


def largest_coprime(entries: Sequence[int]) -> int:
    """The largest absolute entry of a non-zero row once it is scaled to coprime integers."""
    return max(map(abs, entries)) // gcd(*entries)


class Span:
    """A growing set of rows in echelon form, over the rationals or modulo a prime."""

    def __init__(self, prime: int | None = None) -> None:
        self.prime = prime
        self.pivots: dict[int, dict[int, int]] = {}

    def add(self, row: Row) -> bool:
        """Add the row, and say whether that raised the rank."""
        rest = self._reduced(dict(zip(row.columns, row.tops)))
        while rest:
            lead = min(rest)
            if lead not in self.pivots:
                self.pivots[lead] = rest
                return True
            pivot = self.pivots[lead]
            spend(2 * (len(rest) + len(pivot)) * product_cost(pivot[lead].bit_length(), rest[lead].bit_length()))
            common = gcd(pivot[lead], rest[lead])
            keep, take = pivot[lead] // common, rest[lead] // common
            rest = self._reduced({i: keep * rest.get(i, 0) - take * pivot.get(i, 0) for i in rest | pivot})
        return False

    def _reduced(self, entries: dict[int, int]) -> dict[int, int]:
        if self.prime:
            return {i: top % self.prime for i, top in entries.items() if top % self.prime}
        common = gcd(*entries.values())
        return {i: top // common for i, top in entries.items() if top}


def floor_root(x: Fraction | int) -> int:
    return isqrt(floor(x))


def root(x: Fraction | int) -> Fraction:
    """The square root, rounded down to a multiple of 2⁻²⁰."""
    return Fraction(floor_root(x * 2**40), 2**20)


def lg(x: Fraction | int) -> Fraction:
    """log₂ x for x ≥ 1, rounded down to a multiple of 2⁻¹²."""
    return Fraction((x.numerator**4096 // x.denominator**4096).bit_length() - 1, 4096)


def at_most_two_roots(value: Fraction, p: Fraction, q: Fraction) -> bool:
    """Whether |value| ≤ √p + √q, with exact roots."""
    excess = value * value - p - q
    return excess <= 0 or excess * excess <= 4 * p * q


def exponentials_below(exponents: list[Fraction], threshold: Fraction) -> bool:
    """Whether Σ exp(−t) < threshold, for t ≥ 0.

    With any t > 0 the sum is irrational (Lindemann–Weierstrass), so finer enclosures decide in the end.
    """
    counts = Counter(t for t in exponents if t)
    room = threshold - exponents.count(ZERO)
    if room <= 0 or counts.total() <= room:
        return room > 0
    bits = 64
    while True:
        spend(len(counts) * bits * product_cost(bits, bits))
        enclosures = [(count, *_exponential(t, bits)) for t, count in counts.items()]
        if sum(count * high for count, _, high in enclosures) < room * 2**bits:
            return True
        if sum(count * low for count, low, _ in enclosures) >= room * 2**bits:
            return False
        bits *= 2
        stay_within("digits", bits, "the precision that decides lambda_sum")


def _exponential(t: Fraction, bits: int) -> tuple[int, int]:
    """Integers on either side of 2^bits·exp(−t): Taylor's series at t/2^halvings ≤ ½, then squarings."""
    if t >= bits:
        return 0, 1
    halvings = ceil(t).bit_length() + 1
    small = floor(t * 2 ** (bits - halvings))
    total, term, k = 0, 1 << bits, 0
    while term:
        total += -term if k % 2 else term
        k += 1
        term = (term * small >> bits) // k
    # Each of the k terms is off by at most 4, and so is the tail.
    low, high = total - 4 * (k + 1), total + 4 * (k + 1)
    for _ in range(halvings):
        low, high = low * low >> bits, (high * high >> bits) + 1
    return low, high


def is_prime(p: int) -> bool:
    """Miller–Rabin with the first twelve primes, which is exact below 2⁶⁴."""
    bases = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37)
    if p <= bases[-1]:
        return p in bases
    twos = ((p - 1) & (1 - p)).bit_length() - 1
    odd = (p - 1) >> twos
    return all(pow(a, odd, p) == 1 or any(pow(a, odd << k, p) == p - 1 for k in range(twos)) for a in bases)
