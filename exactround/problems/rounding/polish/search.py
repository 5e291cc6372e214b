"""Tabu search for flips that meet a goal, over moves of one or two flips, with a weight on each side.

A side's penalty is its weight times an exponential of its excess. A flip multiplies that by a factor which does not
depend on the point, so one matrix product gives the total penalty after every pair of flips. Its terms are integers
whose sum is below 2⁵³, so BLAS computes it exactly, in whatever order it adds.
"""

import numpy as np
from numpy.typing import NDArray

from ....arithmetic.vectors import Vector
from ....model.instance import Instance
from .effort import Effort
from .moves import BARRED, Moves
from .powers import OCTAVE, REACH, powers
from .sides import ENTRY_BITS, Goal, Integers

FACTOR_BITS = 22

FIRSTS = 16
"""So many first flips are tried with every second flip: the best single flips, and one at random."""

TENURE = 3
"""A flipped variable stays as it is for up to this many steps, at random."""

RAISE = OCTAVE // 8
"""What a step adds to the exponent of the weight of each side that is over its limit."""

FADE = 7
"""Each step takes 1/2^FADE off the exponent of every weight."""


class PolishSearch:
    """A point that wanders, and is never reset. The tables have a last row, of no change, for a move of one flip."""

    def __init__(self, instance: Instance, x: Vector, pool: list[int], changes: Integers, effort: Effort) -> None:
        count, sides = changes.shape
        self._changes = np.ascontiguousarray(np.vstack([changes, np.zeros((1, sides), dtype=np.int64)]))
        self._moves, self._effort = Moves(instance, x, pool, effort), effort
        self._flipped = [False] * count
        self._sums, self._weights = np.zeros(sides, dtype=np.int64), np.zeros(sides, dtype=np.int64)
        self._time, self._resting = 0, np.zeros(count + 1, dtype=np.int64)
        self._tenure = min(TENURE, 1 + count // 4)
        self._firsts = min(FIRSTS, count)
        self._penalty_bits = 52 - FACTOR_BITS - sides.bit_length()
        self._step_work = 45 + sides // 40 + count // 16 + (8 + self._firsts) * count * sides // 40_000

    def find(self, goal: Goal, reserve: int) -> list[bool] | None:
        """Which variables are flipped at the next point that meets the goal. None once only `reserve` work is left."""
        exponents = self._changes * goal.rates >> ENTRY_BITS
        factors, inverses = (powers(REACH * OCTAVE - sign * exponents, FACTOR_BITS) for sign in (1, -1))
        self._effort.spend(exponents.size // 50)
        excess = self._sums - goal.limits
        while self._effort.left > reserve:
            self._effort.spend(self._step_work)
            for p in self._choose(factors, excess * goal.rates >> ENTRY_BITS):
                self._flip(p)
                factors[p], inverses[p] = inverses[p], factors[p].copy()
            excess = self._sums - goal.limits
            over = excess > 0
            if not over.any():
                return list(self._flipped)
            self._weights += RAISE * over - (self._weights >> FADE)
        return None

    def _choose(self, factors: NDArray[np.float64], exponents: Integers) -> list[int]:
        """The flips of the next move. Ties go to the lowest index."""
        self._time += 1
        exponents += self._weights
        penalties = powers(exponents.max() - exponents, self._penalty_bits)
        resting = self._resting >= self._time
        singles = factors @ penalties
        singles[resting] = BARRED
        firsts = singles[:-1].argsort(kind="stable")[: self._firsts]
        firsts[-1] = self._effort.below(len(self._flipped))
        scores = np.floor(factors[firsts] * (penalties / 2**FACTOR_BITS)) @ factors.T
        scores[:, resting] = scores[resting[firsts]] = scores[np.arange(len(firsts)), firsts] = BARRED
        return [p for p in self._moves.best(firsts, scores) or () if p < len(self._flipped)]

    def _flip(self, p: int) -> None:
        self._sums += self._changes[p]
        self._changes[p] *= -1
        self._flipped[p] ^= True
        self._moves.flip(p)
        self._resting[p] = self._time + 1 + self._effort.below(self._tenure)
