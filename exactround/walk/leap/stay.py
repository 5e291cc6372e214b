"""The walk's stay on one face."""

from collections.abc import Sequence

from gmpy2 import mpq

from ...arithmetic.binomial import sums_of_signs
from ...arithmetic.bits import BitStream
from ...arithmetic.vectors import ONE, Vector
from ..q import Polytope
from ..rows import NamedRow, RowName
from .fence import Fences
from .lattice import Ball, Lattice, LeapWall
from .position import PackedSlacks

REDRAWS = 64
"""A leap ends off its face with a tiny chance. This many in a row mean a fault, which the audit must see."""


class Stay:
    """The point as integer coefficients on its face. A fence around it stands in for rank rows that are not listed."""

    def __init__(self, q: Polytope, start: Vector, basis: Sequence[Vector], gamma: mpq) -> None:
        self._q, self._lattice = q, Lattice(q, start, basis, gamma)
        self._listed = self._walls_of(q.listed)
        self._walls = PackedSlacks(self._lattice, self._listed)
        self._position = self._walls.at([0] * len(basis))
        self._fences = None
        if q.separates:
            self._sigma = self._lattice.set_deviation()
            self._fences = Fences(q.matroid, start, self._lattice.moving(), self._sigma)
            self._move_fence(self._fences)

    def point(self) -> Vector:
        return self._lattice.point(self._position.c)

    def safe_steps(self, exponent: mpq) -> int:
        """A number of steps within which each wall is reached with chance at most exp(−exponent)."""
        if self._fences and self._is_cramped():
            self._move_fence(self._fences)
        return self._walls.safe_steps(self._position, exponent)

    def leap(self, steps: int, bits: BitStream) -> list[int]:
        """Take that many steps at once, and return their net signs. They are drawn again if they end off the face."""
        for _ in range(REDRAWS):
            net = sums_of_signs(steps, self._lattice.dimension, bits)
            end = self._walls.moved(self._position, net)
            if end.clearance > 0 or self._is_on_face(self._lattice.point(end.c)):
                self._position = end
                return net
        raise ArithmeticError(f"{REDRAWS} leaps in a row ended off the face")

    def try_step(self, signs: Sequence[int]) -> bool:
        """Take the step if it clearly ends strictly inside every wall."""
        end = self._walls.moved(self._position, signs)
        if end.clearance > 0:
            self._position = end
        return bool(end.clearance > 0)

    def follow(self, signs: Sequence[int]) -> None:
        """Take a step that is known to stay on the face."""
        self._position = self._walls.moved(self._position, signs)

    def _is_on_face(self, x: Vector) -> bool:
        return x in self._q and self._q.dimension(self._q.face(x)) == self._lattice.dimension

    def _is_cramped(self) -> bool:
        """Whether the point has used up most of the fence's radius, and no true wall is closer than what is left."""
        position = self._position
        return bool(position.clearance + position.error == position.slacks[-1] <= self._cramped_below)

    def _move_fence(self, fences: Fences) -> None:
        lattice, anchor = self._lattice, self.point()
        rows, radius = fences.around(anchor)
        ceilings = [NamedRow({i: ONE}, None, value, RowName("variable", i)) for i, value in enumerate(anchor)]
        ball = Ball(lattice.units(radius, self._sigma), self._walls_of(ceilings, self._sigma))
        self._walls = PackedSlacks(lattice, self._listed + self._walls_of(rows), ball)
        self._position, self._cramped_below = self._walls.at(self._position.c), ball.radius // 4

    def _walls_of(self, rows: Sequence[NamedRow], sigma: mpq | None = None) -> list[LeapWall]:
        return [wall for row in rows for wall in self._lattice.walls(row, sigma)]
