"""A dense fraction-free simplex tableau with each row packed into one integer."""

from collections.abc import Sequence
from math import prod
from operator import mul

from gmpy2 import divexact, mpz, pack, unpack

Integers = list[mpz]


def minor_bits(rows: Sequence[Integers]) -> int:
    """A b with every minor of `rows` below 2ᵇ in size, by Hadamard's inequality on the rows or on the columns."""
    size = min(len(rows), len(rows[0])) if rows else 0
    squares = (sorted((sum(map(mul, v, v)) or 1 for v in lines), reverse=True) for lines in (rows, zip(*rows)))
    return (min(prod(norms[:size]) for norms in squares).bit_length() + 1) // 2


class Tableau:
    """The equations det·z[basic[i]] = values[i] − Σⱼ Tᵢⱼ·z[nonbasic[j]], in integers, with det > 0.

    Row i is held as Σⱼ Tᵢⱼ·2^(j·width). A pivot is linear in the rows, so it acts on the packed integers at once, and
    only its results, which are minors of the first tableau, have to fit in `width` signed bits.
    """

    def __init__(self, rows: Sequence[Integers], values: Integers, n: int, width: int) -> None:
        """The system rows·z = values, with an artificial basic variable n + i for row i."""
        self.det = mpz(1)
        self.values = list(values)
        self.basic = list(range(n, n + len(rows)))
        self._lay_out(rows, list(range(n)), width)

    def _lay_out(self, rows: Sequence[Integers], nonbasic: list[int], width: int) -> None:
        self.nonbasic, self.width = nonbasic, width
        self.half = mpz(1) << (width - 1)
        self._bias = pack([self.half] * len(nonbasic), width) if nonbasic else mpz(0)
        self.rows = [self.packed(row) for row in rows]

    def packed(self, entries: Integers) -> mpz:
        half = self.half
        return pack([entry + half for entry in entries], self.width) - self._bias if entries else mpz(0)

    def raised(self, row: mpz) -> Integers:
        """The entries of a packed row, each plus `half`."""
        return unpack(row + self._bias, self.width) if self.nonbasic else []

    def entries(self, row: mpz) -> Integers:
        half = self.half
        return [entry - half for entry in self.raised(row)]

    def column(self, j: int) -> Integers:
        bias, shift, half, mask = self._bias, j * self.width, self.half, 2 * self.half - 1
        return [((row + bias) >> shift & mask) - half for row in self.rows]

    def pivot(self, r: int, j: int, column: Integers) -> None:
        """Exchange basic[r] and nonbasic[j]; `column` is `column(j)`."""
        det, p, shift = self.det, column[r], j * self.width
        row, value = self.rows[r] + (det << shift), self.values[r]
        if p < 0:
            p, row, value = -p, -row, -value
        if p == det:
            self.rows = [old - divexact(c * row, det) if c else old for old, c in zip(self.rows, column)]
        else:
            self.rows = [divexact(p * old - c * row, det) for old, c in zip(self.rows, column)]
        self.values = [(p * old - c * value) // det for old, c in zip(self.values, column)]
        self.rows[r], self.values[r], self.det = row - (p << shift), value, p
        self.basic[r], self.nonbasic[j] = self.nonbasic[j], self.basic[r]

    def eliminate(self, preference: Sequence[mpz]) -> bool:
        """Remove the artificial variables and the dependent rows; False if the system has no solution.

        Each row in turn takes, as its basic variable, the one with the least `preference` that it can.
        """
        n = len(self.nonbasic)
        for r in range(len(self.rows)):
            row = self.entries(self.rows[r])
            if usable := [(preference[k], j) for j, k in enumerate(self.nonbasic) if k < n and row[j]]:
                j = min(usable)[1]
                self.pivot(r, j, self.column(j))
            elif self.values[r]:
                return False
        kept = [i for i, k in enumerate(self.basic) if k < n]
        rows = [[entry for entry, k in zip(self.entries(self.rows[i]), self.nonbasic) if k < n] for i in kept]
        self.basic, self.values = [self.basic[i] for i in kept], [self.values[i] for i in kept]
        self._lay_out(rows, [k for k in self.nonbasic if k < n], self.width)
        return True
