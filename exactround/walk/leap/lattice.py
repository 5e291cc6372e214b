"""The points that the walk can reach without leaving a face, and the face's walls as seen from them."""

from collections.abc import Sequence
from operator import mul
from typing import NamedTuple

from gmpy2 import mpq, mpz

from ...arithmetic.enclosures import sqrt_above
from ...arithmetic.vectors import Vector, ceil, floor, over_common_denominator
from ..constants import ALPHA
from ..q import Polytope
from ..rows import NamedRow


class LeapWall(NamedTuple):
    """One bound of a row, in units of 2^−places·σ, where σ is at least the deviation √(Σ pₕ²) of the row's step.

    Each number is rounded down. So the slack at the coefficients c is at least slack − Σ cₕ·rates[h] − Σ |cₕ|.
    """

    slack: mpz
    rates: list[mpz]


class Ball(NamedTuple):
    """The hidden rank rows as one wall: each has a slack of at least radius − Σ (xₑ − anchorₑ)⁺.

    `ceilings` holds the rows xₑ ≤ anchorₑ. They and the radius share one σ, which serves every hidden row.
    """

    radius: mpz
    ceilings: list[LeapWall]


class Lattice:
    """The points start + Σ cₕ·γD⁻¹bₕ with integer coefficients c."""

    def __init__(self, q: Polytope, start: Vector, basis: Sequence[Vector], gamma: mpq) -> None:
        f, self.dimension = len(start), len(basis)
        self._start, self._start_unit = over_common_denominator(start)
        entries, self._unit = over_common_denominator([gamma * s * e for b in basis for s, e in zip(q.s, b)])
        self._steps = [entries[h * f : (h + 1) * f] for h in range(len(basis))]
        self._coordinates = list(zip(*self._steps))
        self.far = int(ceil(4 * ALPHA * f / gamma))
        """Above ‖c‖₁ anywhere in Q, where a variable ranges over at most α times its scale."""
        self.places = self.far.bit_length() + 8

    def point(self, c: Sequence[int]) -> Vector:
        moves = (sum(map(mul, c, coordinate)) for coordinate in self._coordinates)
        unit = self._start_unit * self._unit
        return [mpq(p * self._unit + move * self._start_unit, unit) for p, move in zip(self._start, moves)]

    def moving(self) -> list[int]:
        """The variables that are not constant on the face."""
        return [i for i, coordinate in enumerate(self._coordinates) if any(coordinate)]

    def set_deviation(self) -> mpq:
        """A σ for all rows x(S) at once: Σ pₕ² sums the inner products within S, so add up all positive ones."""
        products = (sum(map(mul, u, v)) for u in self._coordinates for v in self._coordinates)
        return sqrt_above(sum(product for product in products if product > 0)) / self._unit

    def units(self, slack: mpq, sigma: mpq) -> mpz:
        """The slack in units of 2^−places·σ, rounded down. One above `far` times σ counts as that."""
        return floor(min(slack / sigma, mpq(self.far)) * 2**self.places)

    def walls(self, row: NamedRow, sigma: mpq | None = None) -> list[LeapWall]:
        """One for each bound of the row, or none if it is constant on the face. σ is the row's own unless given."""
        entries, denominator = row.integers
        changes = [sum(map(mul, entries, map(step.__getitem__, row.a))) for step in self._steps]
        if not any(changes):
            return []
        sigma = sigma or sqrt_above(sum(map(mul, changes, changes))) / (denominator * self._unit)
        scale, value = 2**self.places / (sigma * denominator * self._unit), row.value(self._start, self._start_unit)
        p, q = scale.numerator, scale.denominator
        return [
            LeapWall(self.units(sign * (bound - value), sigma), [sign * change * p // q for change in changes])
            for sign, bound in ((-1, row.lower), (1, row.upper))
            if bound is not None
        ]
