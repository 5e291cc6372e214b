"""The subspace V′ of the current face, with a basis that meets Fact 2."""

from collections.abc import Sequence

from gmpy2 import isqrt, mpq, mpz

from ...arithmetic.vectors import Vector, over_common_denominator
from ..q import Polytope
from ..rows import NamedRow
from .reflections import FixedPointBasis
from .tableau import FaceTableau


class FaceSubspace:
    """A basis vector is *defined* by its free coordinates, in fixed point; the tableau gives the others exactly.

    So each lies exactly in V′, and only orthonormality drifts. One update moves the k × k free coordinates by at most
    11·k^1.5 units in the last place, and completing a vector multiplies that by at most 1 + f·τ, where τ bounds the
    tableau's entries in scaled coordinates. The Gram matrix moves by at most three times the product. These bounds
    are summed, and before the sum could pass 1/(n⁴B) the basis is rebuilt at twice the precision.
    """

    def __init__(self, q: Polytope) -> None:
        self._scales, self._scale_unit = over_common_denominator(q.s)
        self._accuracy = q.n**4 * q.basis_entry_bound
        self._equalities: list[NamedRow] = []
        self._start(self._accuracy.bit_length() + 5 * len(q.y).bit_length() + 8)

    @property
    def dimension(self) -> int:
        return len(self.tableau.free)

    def add(self, row: NamedRow) -> None:
        """Restrict the subspace by an equality that holds at the current point."""
        if self._restrict(row):
            self._equalities.append(row)
        while (self._drift * self._accuracy) >> self._basis.precision:  # The drift has reached 1/(n⁴B).
            self._start(2 * self._basis.precision)
            for equality in self._equalities:
                self._restrict(equality)

    def vectors(self) -> list[Vector]:
        """The basis of V′, exactly."""
        units = [(self.tableau.determinant * scale) << self._basis.precision for scale in self._scales]
        return [list(map(mpq, self._complete(free), units)) for free in self._basis.vectors()]

    def direction(self, signs: Sequence[int]) -> tuple[list[mpz], mpz]:
        """D⁻¹·Σ gₕbₕ as r/w."""
        w = (self.tableau.determinant * self._scale_unit) << self._basis.precision
        return self._complete(self._basis.combine(signs)), w

    def amplification(self) -> mpz:
        """A bound on the ℓ₁ length of a move along the face in which no free coordinate changes by more than 1."""
        return self.dimension * (1 + len(self.tableau.pivots) * self._growth * max(self._scales))

    def _start(self, precision: int) -> None:
        f = len(self._scales)
        self.tableau, self._basis = FaceTableau(f), FixedPointBasis(f, precision)
        self._growth = self._drift = mpz(0)  # τ, and the summed bounds in units of the last place.

    def _complete(self, free: Sequence[mpz]) -> list[mpz]:
        return self.tableau.direction([entry * self._scales[j] for j, entry in zip(self.tableau.free, free)])

    def _restrict(self, row: NamedRow) -> bool:
        """Pivot on the largest scaled entry, so that τ grows by no more than the pivot's column. False if implied."""
        tableau, scales = self.tableau, self._scales
        reduced, constant = tableau.reduce(row)
        scaled = [entry * scales[j] for j, entry in zip(tableau.free, reduced)]
        magnitudes = list(map(abs, scaled))
        if not any(magnitudes):
            return False
        position = magnitudes.index(max(magnitudes))
        k = len(scaled)
        self._drift += 33 * k * (1 + isqrt(k)) * (1 + len(scales) * self._growth)
        if magnitudes.count(0) < k - 1:  # A row with one free entry changes no other column.
            column = (abs(entry) // scales[p] + 1 for p, entry in zip(tableau.pivots, tableau.column(position)))
            self._growth += max(column, default=0) * scales[tableau.free[position]] // tableau.determinant + 1
        self._basis.restrict(scaled, position)
        tableau.add(row, reduced, constant, position)
        return True
