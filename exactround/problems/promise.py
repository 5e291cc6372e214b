"""Theorems 7 and 8 with constants: the levels, the walls and the promises. docs/spec/promise.md has the proof."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from gmpy2 import mpq

from ..arithmetic.enclosures import sqrt_above
from ..arithmetic.sizes import ceil_lg
from ..arithmetic.vectors import ONE, ZERO, Sparse, Vector, sparse_dot
from ..matroids import Free
from .local import Local

ALPHA = 1024
SHRINK = mpq(3, 10)
"""A level leaves at most this share of its variables fractional."""
FAILURE = mpq(19, 20)
"""The most that a walk's chance of leaving more can be."""

LN_2, INVERSE_E, PLACES = mpq(6932, 10000), mpq(368, 1000), 8
"""Both numbers are rounded up, and so are roots and logarithms, to this many binary places."""


class Setting(NamedTuple):
    """τ and κ of the fair walks, and the constants C₁ to C₄ that they give the theorem's four terms."""

    tau: int
    kappa: mpq
    constants: tuple[int, int, int, int]

    @property
    def variance(self) -> mpq:
        """σ²."""
        return mpq(9 * self.tau, 8)


CUBE = Setting(5, ONE, (92, 10, 56, 8))
MATROID = Setting(10, mpq(1, 2), (184, 16, 112, 14))


class Level(NamedTuple):
    """A walk from at most f fractional variables must leave at most `goal`. `budget` is the proof's C."""

    f: int
    goal: int
    budget: mpq


class Reach(NamedTuple):
    """The j-th row that can move, with its largest entry μ. It can fall by `low` and rise by `high`."""

    j: int
    size: int
    mu: mpq
    low: mpq
    high: mpq


@lru_cache(maxsize=1024)
def ln_above(value: mpq) -> mpq:
    return LN_2 * ceil_lg(value**2**PLACES) / 2**PLACES


@dataclass(frozen=True)
class Schedule:
    """All that is settled before a bit is drawn. `start` is the system on the fractional variables of y."""

    start: Local

    @property
    def setting(self) -> Setting:
        return CUBE if isinstance(self.start.instance.matroid, Free) else MATROID

    @cached_property
    def levels(self) -> list[Level]:
        tau, kappa, _ = self.setting
        levels, f = [], len(self.start.active)
        while f:
            goal = int(SHRINK * f)
            budget = FAILURE * kappa * (goal + 1) - mpq(f, tau) - mpq(f, ALPHA) - bool(self.start.cost)
            if budget <= 0:
                break
            levels.append(Level(f, goal, budget))
            f = goal
        return levels

    @property
    def left(self) -> int:
        """f_R: the most variables that the levels leave for the finish."""
        return self.levels[-1].goal if self.levels else len(self.start.active)

    @cached_property
    def walls(self) -> list[Vector]:
        """For each level, how far one walk may move each row: μ·β."""
        return [[row.mu * self._beta(level, row) if row else ZERO for row in self._reaches] for level in self.levels]

    @cached_property
    def promises(self) -> Vector:
        """How far the whole run may move each row."""
        return [self._promise(index, row) if row else ZERO for index, row in enumerate(self._reaches)]

    @property
    def trivial(self) -> list[int]:
        """The rows whose promise any rounding of y would keep."""
        rows = enumerate(zip(self._reaches, self.promises))
        return [index for index, (row, promise) in rows if not row or promise == max(row.low, row.high)]

    def _beta(self, level: Level, row: Reach) -> mpq:
        """The least of the walls of M₁, M₂ and M₄."""
        variance, (f, _, budget), m = self.setting.variance, level, self._m
        c, z = budget / 8, min(row.size, f)
        if budget >= m or row.j <= c:
            return ZERO
        by_position_or_number = variance * z / 2 * ln_above(min(2 * (row.j / c) ** 2, 4 * m / budget))
        by_sparsity = 4 * INVERSE_E * variance * self._delta * f / budget
        return sqrt_above(min(by_position_or_number, by_sparsity), PLACES)

    def _promise(self, index: int, row: Reach) -> mpq:
        by_walls = by_finish = row.mu * min(row.size, self.left)
        for level, walls in zip(reversed(self.levels), reversed(self.walls)):
            by_walls = min(walls[index] + by_walls, row.mu * min(row.size, level.f))
        return min(by_walls, row.mu * self._third_term(row) + by_finish, max(row.low, row.high))

    def _third_term(self, row: Reach) -> mpq:
        """T: with a chance of at least ½, the walks together move no row by more than its own."""
        moving = sum(level.budget < self._m for level in self.levels)
        v, t = self.setting.variance * moving, ln_above(4 * self._m / (1 - FAILURE) ** moving)
        b = min(row.low, row.high) / row.mu
        return sqrt_above(2 * v * b * t, PLACES) + v * t / 2

    @cached_property
    def _reaches(self) -> list[Reach | None]:
        reaches, j = list[Reach | None](), 0
        for a in self.start.rows:
            j += bool(a)
            reaches.append(_reach(j, a, self.start.z) if a else None)
        return reaches

    @cached_property
    def _m(self) -> int:
        return sum(map(bool, self.start.rows))

    @cached_property
    def _delta(self) -> int:
        return max(Counter(i for a in self.start.rows for i in a).values())


def _reach(j: int, a: Sparse, z: Vector) -> Reach:
    value, least, width = sparse_dot(a, z), sum(e for e in a.values() if e < 0), sum(map(abs, a.values()))
    return Reach(j, len(a), max(map(abs, a.values())), value - least, least + width - value)
