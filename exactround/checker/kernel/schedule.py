"""The schedule that proves Theorems 7 and 8 with constants: its levels, their walls, and each row's promise."""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import ceil, isqrt

from .exact import ONE, ZERO, Vector
from .system import System
from .work import product_cost, spend

ALPHA = 1024
LN_2, ONE_OVER_E = Fraction(6932, 10000), Fraction(368, 1000)


def ln_up(v: Fraction | int) -> Fraction:
    """ln⁺ v = 0.6932·⌈256·lg v⌉/256, for v ≥ 1."""
    spend(product_cost(128 * v.numerator.bit_length(), 128 * v.numerator.bit_length()))
    top, bottom = v.numerator**256, v.denominator**256
    k = top.bit_length() - bottom.bit_length()
    return LN_2 * (k + (bottom << k < top)) / 256


def root_up(v: Fraction) -> Fraction:
    """√⁺v = ⌈256·√v⌉/256."""
    return Fraction(isqrt(ceil(v * 256**2) - 1) + 1, 256) if v else ZERO


@dataclass(frozen=True)
class Level:
    """Level r takes a point with at most `size` fractional variables to one with at most `goal`. `budget` is C."""

    number: int
    size: int
    goal: int
    budget: Fraction


class Schedule:
    """Everything here follows from the system and y. Rows go by their indices in the system.

    `rows` are the system's on the fractional variables of y. `live` gives the number j, from 1, of each that is not
    zero there. `left` is f_R, the most variables that the finish may set.
    """

    def __init__(self, system: System, y: Vector) -> None:
        place = {i: k for k, i in enumerate(system.fractional(y))}
        self.rows = system.rows if len(place) == system.n else [row.restricted(place) for row in system.rows]
        self.live = {i: j for j, i in enumerate((i for i, row in enumerate(self.rows) if row.columns), start=1)}
        self._ones = Vector([1] * len(place), 1)
        self._leans = Vector([y.bottom - 2 * (y.tops[i] % y.bottom) for i in place], y.bottom)
        self.tau, kappa = (5, ONE) if system.instance["matroid"]["kind"] == "free" else (10, Fraction(1, 2))
        self._variance = Fraction(9 * self.tau, 8)
        has_cost = any(i in place for i in system.c.columns)
        self.levels: list[Level] = []
        f = len(place)
        while f:
            goal = 3 * f // 10
            budget = Fraction(19, 20) * kappa * (goal + 1) - Fraction(f, self.tau) - Fraction(f, ALPHA) - has_cost
            if budget <= 0:
                break
            self.levels.append(Level(len(self.levels), f, goal, budget))
            f = goal
        self.left = f

    def level_of(self, fractional: int) -> Level:
        """The level of a point with this many fractional variables, which must be more than `left`."""
        return next(level for level in self.levels if level.goal < fractional)

    @cached_property
    def _delta(self) -> int:
        counts: Counter[int] = Counter()
        for row in self.rows:
            spend(len(row.columns))
            counts.update(row.columns)
        return max(counts.values())

    def wall(self, level: Level, i: int) -> Fraction:
        """β, in units of the row's largest entry."""
        j, m, budget = self.live[i], len(self.live), level.budget
        if budget >= m or 8 * j <= budget:
            return ZERO
        spread = self._variance * min(len(self.rows[i].columns), level.size) / 2
        by_rows = spread * ln_up(min(2 * (8 * j / budget) ** 2, 4 * m / budget))
        return root_up(min(by_rows, 4 * ONE_OVER_E * self._variance * self._delta * level.size / budget))

    def promise(self, i: int) -> tuple[Fraction, bool]:
        """The row's promise, and whether that is trivial."""
        if i not in self.live:
            return ZERO, True
        row, mu = self.rows[i], self.rows[i].largest()
        # low + high = Σ |a|, and high − low = Σ a·(1 − 2y).
        both, gap = row.absolute().at(self._ones), abs(row.at(self._leans))
        nearer, farther = (both - gap) / 2, (both + gap) / 2
        finish = walked = Fraction(min(len(row.columns), self.left))
        for level in reversed(self.levels):
            walked = min(self.wall(level, i) + walked, Fraction(min(len(row.columns), level.size)))
        moving = sum(level.budget < len(self.live) for level in self.levels)
        v, t = self._variance * moving, ln_up(4 * len(self.live) * 20**moving)
        tail = root_up(2 * v * t * nearer / mu) + v * t / 2
        promise = min(mu * walked, mu * (tail + finish), farther)
        return promise, promise == farther
