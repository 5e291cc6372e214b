"""A dense fraction-free tableau with each row packed into one integer."""

from collections.abc import Iterable, Sequence
from itertools import compress
from math import prod
from operator import mul

from gmpy2 import divexact, mpz

from .packing import Packing

Integers = list[mpz]


def minor_bits(rows: Sequence[Integers]) -> int:
    """A b with every minor of `rows` below 2ᵇ in size, by Hadamard's inequality on the rows or on the columns."""
    size = min(len(rows), len(rows[0])) if rows else 0
    squares = (sorted((square(v) or 1 for v in lines), reverse=True) for lines in (rows, zip(*rows)))
    return (min(prod(norms[:size]) for norms in squares).bit_length() + 1) // 2


def square(v: Sequence[mpz]) -> mpz:
    """‖v‖²."""
    return combination(v, v)


def combination(factors: Sequence[mpz], terms: Sequence[mpz]) -> mpz:
    """Σ factorsᵢ·termsᵢ, with no work for a factor that is 0."""
    return sum(map(mul, filter(None, factors), compress(terms, factors)))


class Tableau:
    """The equations det·z[basic[i]] = values[i] − Σⱼ Tᵢⱼ·z[nonbasic[j]], in integers, with det > 0.

    Row i is held as Σⱼ Tᵢⱼ·2^(j·width). A pivot is linear in the rows, so it acts on the packed integers at once, and
    only its results, which are minors of the first tableau, have to fit in `width` signed bits.
    """

    def __init__(self, rows: Sequence[Integers], values: Integers, n: int, width: int) -> None:
        """The system rows·z = values, with an artificial basic variable n + i for row i."""
        self.det = mpz(1)
        self.values = list(values)
        self.basic, self.nonbasic = list(range(n, n + len(rows))), list(range(n))
        self.layout = Packing(n, width)
        self.rows = list(map(self.layout.pack, rows))
        self._unpacked: dict[mpz, Integers] = {}

    def place(self, z: Integers) -> None:
        """Set `values` to those of the system rows·(z + move) = 0 in the unknown move. It follows `eliminate`."""
        known, others = self._unpacked, [z[k] for k in self.nonbasic]
        entries = [known.get(row) or self.layout.unpack(row) for row in self.rows]
        self._unpacked = dict(zip(self.rows, entries))  # The pivots of a sparse system leave most rows as they were.
        self.values = [-combination(row, others) - self.det * z[k] for k, row in zip(self.basic, entries)]

    def column(self, j: int) -> Integers:
        return self.layout.entries(self.rows, j)

    def pivot(self, r: int, j: int, column: Integers) -> None:
        """Exchange basic[r] and nonbasic[j]; `column` is `column(j)`."""
        det, p, shift = self.det, column[r], j * self.layout.width
        row, value = self.rows[r] + (det << shift), self.values[r]
        if p < 0:
            p, row, value = -p, -row, -value
        self.rows = _eliminated(self.rows, column, row, p, det)
        self.values = _eliminated(self.values, column, value, p, det)
        self.rows[r], self.values[r], self.det = row - (p << shift), value, p
        self.basic[r], self.nonbasic[j] = self.nonbasic[j], self.basic[r]

    def eliminate(self, preference: Iterable[int]) -> bool:
        """Remove the artificial variables and the dependent rows; False if the system has no solution.

        Each row in turn takes, as its basic variable, the first in `preference` that it can. The non-basic variables
        that are left stand in increasing order.
        """
        n, layout = len(self.nonbasic), self.layout
        waiting = list(preference)
        for r in range(len(self.rows)):
            nonzero = layout.positive(self.rows[r]) | layout.positive(-self.rows[r])
            j = next((j for j in waiting if layout.is_marked(nonzero, j)), None)
            if j is not None:
                waiting.remove(j)
                self.pivot(r, j, self.column(j))
            elif self.values[r]:
                return False
        kept_rows, kept_columns = [k < n for k in self.basic], [k < n for k in self.nonbasic]
        self.basic, self.values = list(compress(self.basic, kept_rows)), list(compress(self.values, kept_rows))
        self.nonbasic = list(compress(self.nonbasic, kept_columns))
        self.layout = Packing(len(self.nonbasic), layout.width)
        self.rows = [self.layout.select(row, layout, kept_columns) for row in compress(self.rows, kept_rows)]
        return True


def _eliminated(olds: Integers, column: Integers, new: mpz, p: mpz, det: mpz) -> Integers:
    """Bareiss's step on the pivot p. The division by the previous pivot is exact."""
    if p == det:
        return [old - divexact(c * new, det) if c else old for old, c in zip(olds, column)] if new else olds
    return [divexact(p * old - c * new if c else p * old, det) for old, c in zip(olds, column)]
