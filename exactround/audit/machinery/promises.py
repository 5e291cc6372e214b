"""The schedule of docs/spec/promise.md, written a second time."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from itertools import accumulate
from math import isqrt
from typing import NamedTuple

from gmpy2 import mpq

from ...arithmetic.vectors import ZERO, Sparse, Vector, ceil
from ...matroids import Free
from ...model.instance import Instance
from .definitions import four_terms, sparsity

LEVEL_ALPHA = 1024
TERMS = "√j", "√(n·lg(2 + m/n))", "(√(L·b) + L)", "√Δ·lg n"


class Stage(NamedTuple):
    """fᵣ, fᵣ₊₁ and Cᵣ."""

    most: int
    goal: int
    budget: mpq


class MovingRow(NamedTuple):
    """The j-th row that can move, on the fractional variables. The ends of its range are `near` and `far` from y."""

    j: int
    a: Sparse
    mu: mpq
    near: mpq
    far: mpq


class Named(NamedTuple):
    """The least of several bounds, and which one it is."""

    value: mpq
    name: str


@lru_cache(maxsize=256)
def _ln(v: mpq) -> mpq:
    """ln⁺ v for v > 1."""
    return mpq(6932, 10000) * int(ceil(v**256) - 1).bit_length() / 256


def _root(v: mpq) -> mpq:
    """√⁺v."""
    return mpq(isqrt(ceil(256**2 * v) - 1) + 1, 256) if v else ZERO


def free_variables(instance: Instance, x: Sequence[mpq]) -> list[int]:
    return [i for i, value in enumerate(x) if value % 1 and i not in instance.continuous]


class Proof:
    """What the proof of Theorems 7 and 8 gives the rows of an instance, by their indices, from the point y."""

    def __init__(self, instance: Instance, y: Sequence[mpq]) -> None:
        is_cube, free = isinstance(instance.matroid, Free), set(free_variables(instance, y))
        self.tau, self.constants = (5, (92, 10, 56, 8)) if is_cube else (10, (184, 16, 112, 14))
        self.variance, self.f = mpq(9 * self.tau, 8), len(free)
        self.rows: dict[int, MovingRow] = {}
        for index, row in enumerate(instance.rows):
            if a := {i: entry for i, entry in row.a.items() if i in free}:
                fall = sum(entry * (y[i] % 1 - (entry < 0)) for i, entry in a.items())
                ends = sorted([fall, sum(map(abs, a.values())) - fall])
                self.rows[index] = MovingRow(len(self.rows) + 1, a, max(map(abs, a.values())), *ends)
        has_cost = bool(instance.cost and any(instance.cost[i] for i in free))
        self.stages, self.left = list[Stage](), self.f
        while f := self.left:
            goal = 3 * f // 10
            room = mpq(19 * (goal + 1), 20 if is_cube else 40) - mpq(f, self.tau) - mpq(f, LEVEL_ALPHA) - has_cost
            if room <= 0:
                break
            self.stages.append(Stage(f, goal, room))
            self.left = goal

    @cached_property
    def delta(self) -> int:
        return sparsity(row.a for row in self.rows.values())

    def wall(self, stage: Stage, row: MovingRow) -> Named:
        """μβ."""
        m, c, spread = len(self.rows), stage.budget / 8, self.variance * min(len(row.a), stage.most) / 2
        if stage.budget >= m or row.j <= c:
            return Named(ZERO, "held")
        square, part = min(
            (spread * _ln(2 * row.j**2 / c**2), "M₁"),
            (spread * _ln(4 * m / stage.budget), "M₂"),
            (4 * mpq(368, 1000) * self.variance * self.delta * stage.most / stage.budget, "M₄"),
        )
        return Named(row.mu * _root(square), part)

    def promise(self, row: MovingRow) -> Named:
        def one_level_up(rest: mpq, stage: Stage) -> mpq:
            return min(self.wall(stage, row).value + rest, row.mu * len(row.a), row.mu * stage.most)

        finish = row.mu * min(len(row.a), self.left)
        *_, by_walls = accumulate(reversed(self.stages), one_level_up, initial=finish)
        moving = sum(stage.budget < len(self.rows) for stage in self.stages)
        v, t = self.variance * moving, _ln(mpq(4 * len(self.rows) * 20**moving))
        by_value = row.mu * (_root(2 * v * t * row.near / row.mu) + v * t / 2) + finish
        return min(Named(row.far, "its range"), Named(by_walls, "its walls"), Named(by_value, "M₃"))

    def terms(self, row: MovingRow) -> Vector:
        """The theorem's four terms, with their constants."""
        four = four_terms(max(2, self.f), max(2, len(self.rows)), row.j, row.near / row.mu, self.delta)
        return [constant * row.mu * term for constant, term in zip(self.constants, four)]
