"""An instance with its fractional point: what is rounded, and how a rounding is measured."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeAlias

from gmpy2 import mpq

from ..arithmetic.vectors import ONE, ZERO, Sparse, Vector, ceil, floor, sparse_dot
from ..model.instance import Instance
from .local import Local
from .promise import Schedule
from .theorem7 import Terms, Theorem7

Target: TypeAlias = tuple[mpq | None, mpq | None]
"""An interval; None is infinite."""

LambdaRule: TypeAlias = Callable[[Local, mpq], list[mpq | None]]
"""The paper's λ for each row, given a phase's variables and K₀."""


def clip(value: mpq, target: Target) -> mpq:
    """The point of the interval that is nearest to `value`."""
    low, high = target
    value = value if low is None else max(value, low)
    return value if high is None else min(value, high)


def distance(value: mpq, target: Target) -> mpq:
    low, high = target
    return max(ZERO, ZERO if low is None else low - value, ZERO if high is None else value - high)


def shifted(target: Target, origin: mpq, unit: mpq = ONE) -> Target:
    """The interval as measured from `origin`, in this unit. The ends keep their order, even if it is negative."""
    low, high = target
    return None if low is None else (low - origin) / unit, None if high is None else (high - origin) / unit


def widened(target: Target, margin: mpq) -> Target:
    low, high = target
    return None if low is None else low - margin, None if high is None else high + margin


def hard_ranges(instance: Instance, y: Sequence[mpq]) -> dict[int, Target]:
    """For each hard row its [min, max], or with neither, the floor and the ceiling of its value at y."""

    def around(a: Sparse) -> Target:
        value = sparse_dot(a, y)
        return mpq(floor(value)), mpq(ceil(value))

    rows = ((j, row) for j, row in enumerate(instance.rows) if row.hard)
    return {j: around(row.a) if (row.min, row.max) == (None, None) else (row.min, row.max) for j, row in rows}


def no_lambdas(local: Local, k0: mpq) -> list[mpq | None]:
    return [None] * len(local.rows)


@dataclass(frozen=True)
class System:
    """`bounds` holds what the application's theorem promises each row, up to its constant. Measuring needs none.

    The rounding of a `wide` system begins with the flight. The cells of a two-way table have `totals`, as sets,
    and a polish of their own.
    """

    instance: Instance
    y: Vector
    bounds: Vector = field(default_factory=list)
    lambdas: LambdaRule = no_lambdas
    uniform: bool = False
    terms: Sequence[Terms] = ()
    wide: bool = False
    totals: Sequence[Collection[int]] = ()

    @cached_property
    def targets(self) -> list[Target]:
        """Each row's [min, max], or its value at y where it has neither."""
        return [
            (value := sparse_dot(row.a, self.y), value) if row.min is None and row.max is None else (row.min, row.max)
            for row in self.instance.rows
        ]

    @cached_property
    def ranges(self) -> dict[int, Target]:
        return hard_ranges(self.instance, self.y)

    @cached_property
    def schedule(self) -> Schedule:
        """The levels of the fair profile, and what they promise each row."""
        return Schedule(Local(self.instance, self.y))

    @cached_property
    def tolerances(self) -> Vector:
        """tⱼ > 0: the unit in which a row's deviation is held down."""
        rows = self.instance.rows
        return [row.tolerance or (ONE if self.uniform else bound or ONE) for row, bound in zip(rows, self.bounds)]

    def values(self, x: Sequence[mpq]) -> Vector:
        return [sparse_dot(row.a, x) for row in self.instance.rows]

    def deviations(self, x: Sequence[mpq]) -> Vector:
        return list(map(distance, self.values(x), self.targets))

    def worst(self, x: Sequence[mpq]) -> mpq:
        """The largest deviation of a soft row relative to its tolerance."""
        rows = zip(self.instance.rows, self.deviations(x), self.tolerances)
        return max((deviation / t for row, deviation, t in rows if not row.hard), default=ZERO)

    def broken(self, x: Sequence[mpq]) -> list[int]:
        """The hard rows that are out of their range."""
        return [j for j, allowed in self.ranges.items() if distance(sparse_dot(self.instance.rows[j].a, x), allowed)]


def linear_system(instance: Instance, y: Vector, uniform: bool = False) -> System:
    """The system of Theorems 7 and 8."""
    theorem = Theorem7(instance, y)
    return System(instance, y, theorem.bounds(), theorem.lambdas, uniform, theorem.terms)
