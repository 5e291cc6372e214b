"""The schedule that proves Theorems 7 and 8 with constants: its levels, their walls, and each row's promise."""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from math import ceil, floor, isqrt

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
        m = len(self.live)
        moving = [level.budget for level in self.levels if level.budget < m]
        self._vt = self._variance * len(moving) * ln_up(4 * m * 20 ** len(moving)) if moving else ZERO
        # From this j on, M₂'s wall is below M₁'s at every level, so j no longer matters.
        self._first_alike = isqrt(ceil(m * max(moving, default=0) / Fraction(32))) + 1
        self._ln_up, self._walked, self._at_least = cache(ln_up), cache(self._find_walked), cache(self._find_at_least)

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
        return self._wall(level, self.live[i], len(self.rows[i].columns))

    def _wall(self, level: Level, j: int, size: int) -> Fraction:
        m, budget = len(self.live), level.budget
        if budget >= m or 8 * j <= budget:
            return ZERO
        spend(200)
        by_rows = (
            self._variance * min(size, level.size) / 2 * self._ln_up(min(2 * (8 * j / budget) ** 2, 4 * m / budget))
        )
        return root_up(min(by_rows, 4 * ONE_OVER_E * self._variance * self._delta * level.size / budget))

    def _find_walked(self, j: int, size: int) -> Fraction:
        """P₀ of row number j, if it has this many entries. It grows with both."""
        walked = Fraction(min(size, self.left))
        for level in reversed(self.levels):
            walked = min(self._wall(level, j, size) + walked, Fraction(min(size, level.size)))
        return walked

    def reach(self, i: int) -> Fraction:
        """max(low, high). Their sum is Σ |a|, and their difference is Σ a·(1 − 2y)."""
        return (self.rows[i].absolute().at(self._ones) + abs(self.rows[i].at(self._leans))) / 2

    def promise(self, i: int) -> tuple[Fraction, bool]:
        """The row's promise, and whether that is trivial."""
        if i not in self.live:
            return ZERO, True
        row, reach = self.rows[i], self.reach(i)
        mu, size = row.largest(), len(row.columns)
        b = (row.absolute().at(self._ones) - reach) / mu
        tail = root_up(2 * self._vt * b) + self._vt / 2
        walked = self._walked(min(self.live[i], self._first_alike), size)
        promise = min(mu * min(walked, tail + min(size, self.left)), reach)
        return promise, promise == reach

    def at_least(self, i: int) -> int:
        """A quick lower bound on min(P₀, T + P_R). Rows of about one number and size share the work."""
        if i not in self.live:
            return 0
        return self._at_least(_leading(self.live[i], 1), _leading(len(self.rows[i].columns), 4))

    def _find_at_least(self, j: int, size: int) -> int:
        return floor(min(self._walked(j, size), self._vt / 2 + min(size, self.left)))


def _leading(value: int, bits: int) -> int:
    """The value, rounded down to this many leading bits."""
    dropped = max(0, value.bit_length() - bits)
    return value >> dropped << dropped
