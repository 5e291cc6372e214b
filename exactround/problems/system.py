"""An instance with its fractional point: what is rounded, and how a rounding is measured."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeAlias

from gmpy2 import mpq

from ..arithmetic.vectors import ONE, ZERO, Vector, sparse_dot
from ..model.instance import Instance
from .local import Local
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


def no_lambdas(local: Local, k0: mpq) -> list[mpq | None]:
    return [None] * len(local.rows)


@dataclass(frozen=True)
class System:
    """`bounds` holds what the application's theorem promises each row, up to its constant. Measuring needs none."""

    instance: Instance
    y: Vector
    bounds: Vector = field(default_factory=list)
    lambdas: LambdaRule = no_lambdas
    uniform: bool = False
    terms: Sequence[Terms] = ()

    @cached_property
    def targets(self) -> list[Target]:
        """Each row's [min, max], or its value at y where it has neither."""
        return [
            (value := sparse_dot(row.a, self.y), value) if row.min is None and row.max is None else (row.min, row.max)
            for row in self.instance.rows
        ]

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
        """The largest deviation relative to tolerance."""
        return max((deviation / t for deviation, t in zip(self.deviations(x), self.tolerances)), default=ZERO)


def linear_system(instance: Instance, y: Vector, uniform: bool = False) -> System:
    """The system of Theorems 7 and 8."""
    theorem = Theorem7(instance, y)
    return System(instance, y, theorem.bounds(), theorem.lambdas, uniform, theorem.terms)
