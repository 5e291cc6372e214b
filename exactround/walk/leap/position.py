"""A point of the lattice, with a lower bound on its distance to every wall."""

from collections.abc import Sequence
from operator import add, mul
from typing import NamedTuple

from gmpy2 import mpq, mpz

from ...arithmetic.enclosures import ceil_sqrt
from ...arithmetic.packing import Packing
from .lattice import Ball, Lattice, LeapWall


class Position(NamedTuple):
    """The coefficients c, and the walls' slacks there, both packed and listed. Each is too large by at most `error`."""

    c: list[int]
    packed: mpz
    slacks: list[mpz]
    error: int
    clearance: mpz
    """The least slack less the error. If it is positive, the point is strictly inside every wall."""


class PackedSlacks:
    """Keeps all slacks in one integer, so that a move costs one multiplication for each basis vector.

    A ball counts as the last wall.
    """

    def __init__(self, lattice: Lattice, walls: Sequence[LeapWall], ball: Ball | None = None) -> None:
        self._places, self._longest, self._ball = lattice.places, lattice.far**2, ball
        self._strides = [sum(map(abs, wall.rates)) + len(wall.rates) for wall in walls]
        if ball:
            self._strides.append(ceil_sqrt(lattice.dimension * 4**lattice.places))
            walls = [*walls, *ball.ceilings]
        # Wide enough for the end of the longest leap, even if all its signs agree.
        self._packing = Packing(len(walls), lattice.places + (lattice.dimension * self._longest).bit_length() + 3)
        self._origin = self._packing.pack([wall.slack for wall in walls])
        self._rates = [self._packing.pack(rates) for rates in zip(*(wall.rates for wall in walls))]

    def at(self, c: list[int]) -> Position:
        return self._position(c, self._origin - sum(map(mul, self._rates, c)))

    def moved(self, position: Position, net: Sequence[int]) -> Position:
        return self._position(list(map(add, position.c, net)), position.packed - sum(map(mul, self._rates, net)))

    def safe_steps(self, position: Position, exponent: mpq) -> int:
        """The larger of an N with 2NE·Σ pₕ² ≤ d² at every wall, and an N with N·Σ |pₕ| < d at every wall."""
        clearance = position.clearance
        if clearance <= 0:
            return 0
        steps = (clearance * clearance * exponent.denominator >> 2 * self._places + 1) // exponent.numerator
        # The second N is at most about the nearest wall's d/σ, so far from the walls it is not worth finding.
        if steps <= clearance >> self._places:
            error = position.error + 1
            steps = max(
                steps, min([(slack - error) // stride for slack, stride in zip(position.slacks, self._strides)])
            )
        return min(int(steps), self._longest)

    def _position(self, c: list[int], packed: mpz) -> Position:
        slacks, error = self._packing.unpack(packed), sum(map(abs, c))
        if self._ball:
            radius, count = self._ball.radius, len(self._ball.ceilings)
            slacks[-count:] = [radius + sum([slack for slack in slacks[-count:] if slack < 0]) - count * error]
        return Position(c, packed, slacks, error, min(slacks) - error)
