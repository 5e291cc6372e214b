"""The inverse of a square integer matrix whose columns are replaced one at a time, kept in integers."""

from collections.abc import Sequence
from operator import mul

from gmpy2 import divexact, mpz

from ...arithmetic.packing import Packing

SPARE_BITS = 24


class Inverse:
    """T = determinant·M⁻¹, where M starts as the identity. By Cramer's rule each entry is a minor of M.

    While column p of M is the p-th unit vector, so is that of M⁻¹, and it is not stored. Each other column of T is
    packed in one integer. Bareiss's step is linear in the columns, so only its result has to fit.
    """

    def __init__(self, size: int, entry_bits: int) -> None:
        """No vector that is handed to `solve` has an ℓ₁ norm of more than `entry_bits` bits."""
        self.determinant = mpz(1)
        self._columns: dict[int, mpz] = {}
        self._units = set(range(size))
        self._room = entry_bits + size.bit_length() + 2
        self._largest = mpz(1)  # bounds every entry of T
        self._layout = Packing(size, self._room + SPARE_BITS)

    def solve(self, w: Sequence[int]) -> list[mpz]:
        """u = T·w: w in terms of M's columns, times the determinant."""
        self._packed = sum(map(mul, self._columns.values(), map(w.__getitem__, self._columns)))
        if units := self._units:
            self._packed += self._layout.pack([self.determinant * w[p] if p in units else 0 for p in range(len(w))])
        self._u = self._layout.unpack(self._packed)
        return self._u

    def replace(self, p: int, share: int, shares: dict[int, int]) -> None:
        """Take shares[q] times column p of M off each column q, and `share` times off the last w, and put w there."""
        old, layout, u = self.determinant, self._layout, self._u
        if p in self._units:
            self._units.remove(p)
            self._columns[p] = old << (p * layout.width)
        row = layout.entries(self._columns.values(), p)
        new_row, lead = row, u[p] - share * old
        for sign in set(shares.values()):
            places = [q for q, each in shares.items() if each == sign]
            new_row = [t + sign * total for t, total in zip(new_row, layout.sums(list(self._columns.values()), places))]
            lead += sign * sum(u[q] for q in places)
        longest, size = max(map(abs, new_row)), abs(lead)
        self._make_room(max(longest, (size * self._largest + max(map(abs, u)) * longest) // old + 1, size))
        shift = p * self._layout.width
        if shares:
            for key, t, new in zip(self._columns, row, new_row):
                self._columns[key] += (new - t) << shift
        # With lead − old in its place p, the step that clears the other rows leaves row p as it is.
        packed = (self._packed if layout is self._layout else self._layout.pack(u)) + ((lead - old - u[p]) << shift)
        divisor = old if lead > 0 else -old
        self._columns = {
            key: divexact(lead * column - t * packed, divisor)
            for (key, column), t in zip(self._columns.items(), new_row)
        }
        self.determinant = size

    def _make_room(self, largest: mpz) -> None:
        """Lay the columns out so that their entries fit, as they are and up to `largest` after the coming step."""
        layout, needed = self._layout, max(largest, self._largest).bit_length() + self._room
        if not needed <= layout.width <= needed + 3 * SPARE_BITS:
            self._layout = Packing(layout.count, needed + SPARE_BITS)
            self._columns = dict(zip(self._columns, self._layout.repacked(self._columns.values(), layout)))
        self._largest = largest
