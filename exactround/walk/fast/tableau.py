"""The face's equalities, solved exactly for some coordinates in terms of the others."""

from collections.abc import Sequence
from itertools import compress
from operator import mul

from gmpy2 import divexact, mpq, mpz

from ...arithmetic.packing import Packing
from ..rows import NamedRow

FACTOR_BITS = 126
"""Slots leave room for a sum of all columns, each times a factor of this many bits. Longer factors are split."""

SPARE_BITS = 32


class FaceTableau:
    """Each coordinate is fixed, free, or a pivot p with determinant·x_p = Σ T_pj·x_j + c_p/unit over the free j.

    Every entry is an integer, a minor of the rows added, so sizes do not depend on how many pivots came before. Each
    column of T is packed in one integer. Bareiss's step is linear in the columns, so only its result has to fit.
    """

    def __init__(self, f: int) -> None:
        self.size = f
        self.free = list(range(f))
        self.pivots: list[int] = []
        self.determinant = mpz(1)
        self._fixed: dict[int, mpq] = {}
        self._columns = [mpz(0)] * f
        self._constants: list[mpz] = []
        self._unit = mpz(1)
        self._largest = mpz(0)  # bounds every |T_pj|
        self._layout = Packing(0, self._width_for(self._largest))

    def reduce(self, row: NamedRow) -> tuple[list[mpz], mpz]:
        """The equality `row` in the free coordinates: R and c with Σ Rⱼxⱼ + c/unit = 0."""
        a, value = _integer_form(row)
        rest = (value - sum(a[i] * self._fixed[i] for i in a.keys() & self._fixed.keys())) * self._unit
        if rest.denominator > 1:
            self._unit *= rest.denominator
            self._constants = [c * rest.denominator for c in self._constants]
        weights = [a.get(p, 0) for p in self.pivots]
        reduced = [self.determinant * a.get(j, 0) + e for j, e in zip(self.free, self._weighted_rows(weights))]
        return reduced, sum(map(mul, weights, self._constants)) - self.determinant * rest.numerator

    def column(self, position: int) -> list[mpz]:
        return self._layout.unpack(self._columns[position])

    def add(self, row: NamedRow, reduced: list[mpz], constant: mpz, position: int) -> None:
        """Solve the reduced row for the free coordinate at `position`. A row with one entry fixes its coordinate."""
        if reduced[position] < 0:
            reduced, constant = [-e for e in reduced], -constant
        lead, old, column = reduced[position], self.determinant, self.column(position)
        rest = reduced[:position] + reduced[position + 1 :]
        entering = self.free.pop(position)
        del self._columns[position]
        self._constants = [divexact(lead * c - e * constant, old) for c, e in zip(self._constants, column)]
        if len(row.a) == 1:
            (i,), value = _integer_form(row)
            self._fixed[i] = value
            if i == entering:
                return
            slot = self.pivots.index(i)
            self.pivots[slot], self._constants[slot] = entering, -constant
        else:
            slot = len(self.pivots)
            self.pivots.append(entering)
            self._constants.append(-constant)
            column.append(mpz(0))
        # The entering coordinate's row is −R. Adding `old` at its slot makes the same step write it there.
        column[slot] += old
        self._make_room((lead * self._largest + max(map(abs, column)) * max(map(abs, rest), default=0)) // old + 1)
        packed = self._layout.pack(column)
        columns = self._columns
        for j, r in enumerate(rest):
            columns[j] = divexact(lead * columns[j] - r * packed, old)
        self.determinant = lead

    def direction(self, free: Sequence[mpz]) -> list[mpz]:
        """The direction along the face with these free coordinates, times the determinant."""
        return self._assemble(free, self._times(free), self.determinant)

    def point(self, free: Sequence[mpz], bits: int) -> tuple[list[mpz], mpz]:
        """The point p/q of the face's affine hull whose free coordinates are free/2^bits."""
        unit = self._unit
        pivots = [total * unit + (c << bits) for total, c in zip(self._times(free), self._constants)]
        p, q = self._assemble(free, pivots, self.determinant * unit), (self.determinant * unit) << bits
        for i, value in self._fixed.items():
            p[i] = divexact(value.numerator * q, value.denominator)
        return p, q

    def _times(self, factors: Sequence[mpz]) -> list[mpz]:
        """T·factors. Factors too long for the slots are cut into a high and a low half, which are taken apart."""
        bits = max(map(abs, factors), default=mpz(0)).bit_length()
        if bits <= FACTOR_BITS or not self.pivots:
            return self._layout.unpack(sum(map(mul, self._columns, factors)))
        cut = FACTOR_BITS * (-(-bits // FACTOR_BITS) // 2)
        high = [factor >> cut for factor in factors]
        low = [factor - (top << cut) for factor, top in zip(factors, high)]
        return [(top << cut) + bottom for top, bottom in zip(self._times(high), self._times(low))]

    def _weighted_rows(self, weights: list[mpz]) -> list[mpz]:
        """weights·T."""
        slots, layout = list(compress(range(len(weights)), weights)), self._layout
        if not slots:
            return [mpz(0)] * len(self.free)
        if len(slots) == 1:
            return [weights[slots[0]] * entry for entry in layout.entries(self._columns, slots[0])]
        if all(weights[slot] == 1 for slot in slots):
            return layout.sums(self._columns, slots)
        return [sum(map(mul, weights, layout.unpack(column))) for column in self._columns]

    def _make_room(self, largest: mpz) -> None:
        """Lay the columns out for the present pivots, and for entries up to `largest` after the coming step."""
        layout, width = self._layout, self._width_for(max(largest, self._largest))
        if width <= layout.width <= width + 2 * SPARE_BITS:
            self._layout = Packing(len(self.pivots), layout.width)
        else:
            self._layout = Packing(len(self.pivots), width + SPARE_BITS)
            self._columns = self._layout.repacked(self._columns, layout)
        self._largest = largest

    def _width_for(self, largest: mpz) -> int:
        return largest.bit_length() + FACTOR_BITS + self.size.bit_length() + 2

    def _assemble(self, free: Sequence[mpz], pivots: list[mpz], factor: mpz) -> list[mpz]:
        full = [mpz(0)] * self.size
        for j, entry in zip(self.free, free):
            full[j] = entry * factor
        for p, entry in zip(self.pivots, pivots):
            full[p] = entry
        return full


def _integer_form(row: NamedRow) -> tuple[dict[int, mpz], mpq]:
    """The equality with integer entries; with the entry 1 if it has only one."""
    entries, denominator = row.integers
    if len(entries) == 1:
        return dict.fromkeys(row.a, mpz(1)), row.upper * mpq(denominator, entries[0])
    return dict(zip(row.a, entries)), mpq(row.upper * denominator)
