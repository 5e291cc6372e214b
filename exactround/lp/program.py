"""A linear program and the three ways in which it can end.

There is one multiplier for each constraint. A positive one leans on the constraint's lower bound and a negative one on
its upper bound. The reduced cost is d = cost − Σ multiplier·a, and the multipliers prove the lower bound
Σ multiplier·bound + min d·x, the minimum being over the variables' bounds.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from gmpy2 import mpq

from ..arithmetic.vectors import Sparse, Vector

Status: TypeAlias = Literal["basic", "lower", "upper"]


@dataclass(frozen=True)
class Constraint:
    """lower ≤ a·x ≤ upper.

    Attributes
    ----------
    a
        The row, as a dict from index to entry. The functions of `exactround.walk` also take a list.
    lower, upper
        The bounds. None is infinite.

    Examples
    --------
    >>> from exactround import walk
    >>> q = walk.polytope(["1/2", "1/2"], [walk.Constraint({0: 1}, None, "3/4")])
    >>> [0, 1] in q, [1, 0] in q
    (True, False)
    """

    a: Sparse
    lower: mpq | None
    upper: mpq | None


@dataclass(frozen=True)
class LinearProgram:
    """Minimise cost·x subject to the constraints and lower ≤ x ≤ upper; None is infinite."""

    cost: Sequence[mpq]
    constraints: Sequence[Constraint]
    lower: Sequence[mpq | None]
    upper: Sequence[mpq | None]


@dataclass(frozen=True)
class StartingBasis:
    """Where a solve starts. It affects the time taken and nothing else, so it need not even be a basis.

    Variables past the end of `columns` start at a bound, and constraints past the end of `rows` start slack.
    """

    columns: Sequence[Status] = ()
    rows: Sequence[Status] = ()


@dataclass(frozen=True)
class Optimal:
    """The canonical optimum, with duals that prove `value`. `basis` is a warm start, and is not canonical."""

    x: Vector
    value: mpq
    duals: Vector
    basis: StartingBasis = field(compare=False)


@dataclass(frozen=True)
class Infeasible:
    """A Farkas ray: multipliers that prove a positive lower bound on the zero cost."""

    ray: Vector


@dataclass(frozen=True)
class Unbounded:
    """The program is feasible, and stays so along `direction`, on which the cost falls."""

    direction: Vector
