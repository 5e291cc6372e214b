"""Where the fractional point y comes from: the instance, the LP, or ½."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import chain

from gmpy2 import mpq

from ...arithmetic.numbers import decimal_text
from ...arithmetic.vectors import Vector, ceil, floor, l1_distance, sparse_dot
from ...errors import InputError
from ...matroids import Free, violated_set
from ...model.instance import Instance
from ..system import distance
from .optimum import solve_relaxation
from .program import Refuted
from .repair import nearest_feasible


@dataclass(frozen=True)
class Start:
    """y, with the LP's duals if the LP supplied it, or the ℓ₁ distance by which the user's y was repaired."""

    y: Vector
    duals: Vector | None = None
    moved: mpq | None = None


def with_integer_bounds(instance: Instance) -> Instance:
    """The instance with each integer variable's bounds rounded inward, so that rounding cannot leave them."""
    bounds = chain(instance.lower or (), instance.upper or ())
    if all(bound is None or bound.denominator == 1 for bound in bounds):
        return instance
    lower, upper = [], []
    for i in range(instance.n):
        low, high = instance.bounds(i)
        if i not in instance.continuous:
            low, high = None if low is None else mpq(ceil(low)), None if high is None else mpq(floor(high))
            if low is not None and high is not None and low > high:
                raise InputError(f"{instance.variable_name(i)}: no integer lies between its bounds")
        lower.append(low)
        upper.append(high)
    return replace(instance, lower=lower, upper=upper)


def lp_start(instance: Instance, progress: Callable[[str], None] | None = None) -> Start | Refuted:
    solved = solve_relaxation(instance, progress)
    return solved if isinstance(solved, Refuted) else Start(solved.y, solved.duals)


def find_start(instance: Instance, repair: bool, progress: Callable[[str], None] | None = None) -> Start | Refuted:
    """The instance's own y, ½ for a bare matrix, or else the LP's optimum."""
    if instance.y is None:
        return Start([mpq(1, 2)] * instance.n) if _is_bare(instance) else lp_start(instance, progress)
    y = list(instance.y)
    miss = first_miss(instance, y)
    if miss is None:
        return Start(y)
    if not repair:
        raise InputError(f"y {miss}; --repair moves y to the nearest feasible point and records the distance")
    nearest = nearest_feasible(instance, y)
    return lp_start(instance, progress) if nearest is None else Start(nearest, moved=l1_distance(y, nearest))


def first_miss(instance: Instance, y: Sequence[mpq]) -> str | None:
    """In words, a bound, row or rank row that y misses, and by how much."""
    for i, value in enumerate(y):
        if amount := distance(value, instance.bounds(i)):
            return f"is outside the bounds of {instance.variable_name(i)} by {decimal_text(amount)}"
    for j, row in enumerate(instance.rows):
        if (row.min, row.max) != (None, None) and (amount := distance(sparse_dot(row.a, y), (row.min, row.max))):
            return f"misses {instance.row_name(j)} by {decimal_text(amount)}"
    matroid = instance.matroid
    if not isinstance(matroid, Free) and (subset := violated_set(matroid, y)) is not None:
        amount = sum(y[i] for i in subset) - matroid.rank(subset)
        shown = ", ".join(map(str, sorted(subset)[:8])) + (", …" if len(subset) > 8 else "")
        return f"is outside the matroid polytope: its sum on {{{shown}}} exceeds the rank by {decimal_text(amount)}"
    if instance.base and (amount := matroid.rank(range(instance.n)) - sum(y)):
        return f"is outside the base polytope: its sum is below the rank by {decimal_text(amount)}"
    return None


def _is_bare(instance: Instance) -> bool:
    return (
        instance.cost is None
        and all(row.min is None and row.max is None for row in instance.rows)
        and isinstance(instance.matroid, Free)
        and not instance.base
        and not instance.continuous
        and all(instance.bounds(i) == (0, 1) for i in range(instance.n))
    )
