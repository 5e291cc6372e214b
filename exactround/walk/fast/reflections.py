"""A nearly orthonormal basis in fixed point, updated by one Householder reflection for each new row."""

from collections.abc import Sequence
from itertools import compress
from operator import mul

from gmpy2 import isqrt, mpz, xmpz

from ...arithmetic.packing import Packing


class FixedPointBasis:
    """The k × k matrix F of the basis vectors' free coordinates, in units of 2^−precision.

    F is held twice, by vectors and by coordinates, so that both F·a and Fᵀ·v are k multiplications.
    """

    def __init__(self, k: int, precision: int) -> None:
        self.precision = precision
        self._vectors, self._coordinates = _PackedRows(k, precision), _PackedRows(k, precision)

    def vectors(self) -> list[list[mpz]]:
        return self._vectors.rows()

    def combine(self, signs: Sequence[int]) -> list[mpz]:
        """Σ gₕFₕ."""
        return self._vectors.signed_sum(signs)

    def restrict(self, a: Sequence[mpz], pivot: int) -> None:
        """Keep the k − 1 directions orthogonal to a, whose largest entry is at `pivot`, and drop that coordinate.

        w = Fᵀa says how far each vector leaves the new face. The reflection in v = w/‖w‖ ± (the last unit vector)
        gathers all of that in the last vector, which then goes. It turns F into F − u·vᵀ, where u = 2Fv/‖v‖².
        """
        p, largest, last = self.precision, abs(a[pivot]), len(a) - 1
        w = self._coordinates.weighted_sum([(entry << p) // largest for entry in a])
        norm = isqrt(sum(map(mul, w, w)))
        v = [(entry << p) // norm for entry in w]
        v[last] += 1 << p if v[last] >= 0 else -(1 << p)  # With the entry's own sign, nothing cancels.
        length = sum(map(mul, v, v))
        u = [(entry << (p + 1)) // length for entry in self._vectors.weighted_sum(v)]
        del u[pivot], v[last]
        self._vectors.drop(last, pivot)
        self._vectors.subtract_product(v, u)
        self._coordinates.drop(pivot, last)
        self._coordinates.subtract_product(u, v)


class _PackedRows:
    """A square matrix in units of 2^−p, at first the identity, with each row in one integer.

    The slot of an entry F holds (lift − F)·2^p, which is positive. So adding a product to a slot, and clearing the
    slot's lowest p bits, subtracts ⌊product/2^p⌋ from F. A dropped column leaves an unused slot for a while.
    """

    def __init__(self, k: int, p: int) -> None:
        self._p, self._lift = p, mpz(4) << p
        self._layout = layout = Packing(k, 2 * p + k.bit_length() + 4)
        self._used = [True] * k
        zeros = (layout.ones * self._lift) << p
        self._rows = [xmpz(zeros - (mpz(1) << (2 * p + layout.width * h))) for h in range(k)]
        self._total: mpz | None = None

    def rows(self) -> list[list[mpz]]:
        return [self._read(row, 1) for row in self._rows]

    def weighted_sum(self, weights: Sequence[mpz]) -> list[mpz]:
        return self._read(sum(map(mul, compress(self._rows, weights), filter(None, weights))), sum(weights))

    def signed_sum(self, signs: Sequence[int]) -> list[mpz]:
        if self._total is None:
            self._total = sum(self._rows)
        plus = sum([row for row, sign in zip(self._rows, signs) if sign > 0])
        return self._read(2 * plus - self._total, sum(signs))

    def drop(self, row: int, column: int) -> None:
        del self._rows[row]
        slot = list(compress(range(len(self._used)), self._used))[column]
        self._used[slot] = False
        if 4 * len(self._rows) < 3 * len(self._used):
            self._close_up()
        elif slot == len(self._used) - 1:  # The mask of `subtract_product` cuts this one off.
            self._used.pop()
            self._layout = Packing(slot, self._layout.width)

    def subtract_product(self, left: Sequence[mpz], right: Sequence[mpz]) -> None:
        """Subtract ⌊leftᵢ·rightⱼ/2^p⌋ from each entry."""
        entries, layout = iter(right), self._layout
        packed = layout.pack([next(entries) if used else 0 for used in self._used])
        mask = layout.ones * ((1 << layout.width) - (1 << self._p))
        for row, factor in zip(self._rows, left):
            row += factor * packed
            row &= mask
        self._total = None

    def _close_up(self) -> None:
        """Leave the unused slots out. That is worth its cost only once they are a quarter of all."""
        old, new = self._layout, Packing(len(self._rows), self._layout.width)
        self._rows = [xmpz(new.select(row, old, self._used)) for row in self._rows]
        self._layout, self._used = new, [True] * new.count

    def _read(self, combination: mpz, weight: mpz) -> list[mpz]:
        """The entries of a combination of the rows, whose weights add up to `weight`."""
        packed = self._layout.ones * (weight * self._lift) - (combination >> self._p)
        return list(compress(self._layout.unpack(packed), self._used))
