"""A linear system over a matroid: the input of every problem but routing."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from gmpy2 import mpq

from ..arithmetic.vectors import ONE, ZERO, Sparse, dot
from ..matroids import Matroid

Label: TypeAlias = str | int
"""A vertex, as the user named it."""

Position: TypeAlias = tuple[Label, mpq, mpq]
"""Where to draw a vertex. It has no bearing on any result."""


@dataclass(frozen=True)
class Row:
    """The row min ≤ a·x ≤ max. With neither bound, its target is its value at y.

    A `hard` row never leaves [min, max], or with neither bound, the floor and the ceiling of its value at y.
    """

    a: Sparse
    min: mpq | None = None
    max: mpq | None = None
    lam: mpq | None = None
    tolerance: mpq | None = None
    group: str | None = None
    name: str | None = None
    hard: bool = False


@dataclass(frozen=True)
class Instance:
    """The variables are 0/1 unless `lower`, `upper` or `continuous` say otherwise, which needs the free matroid."""

    n: int
    rows: Sequence[Row]
    matroid: Matroid
    base: bool = False
    y: Sequence[mpq] | None = None
    cost: Sequence[mpq] | None = None
    sense: Literal["min", "max"] = "min"
    offset: mpq = ZERO
    lower: Sequence[mpq | None] | None = None
    upper: Sequence[mpq | None] | None = None
    continuous: frozenset[int] = frozenset()
    names: Sequence[str] | None = None
    positions: Sequence[Position] | None = None

    def bounds(self, i: int) -> tuple[mpq | None, mpq | None]:
        """The lower and upper bound of variable i; None is infinite."""
        return ZERO if self.lower is None else self.lower[i], ONE if self.upper is None else self.upper[i]

    def cost_of(self, x: Sequence[mpq]) -> mpq | None:
        """The objective at x, with its constant."""
        return None if self.cost is None else dot(self.cost, x) + self.offset

    def minimised(self) -> list[mpq] | None:
        """The cost vector, negated where the sense is max."""
        return None if self.cost is None else [-c if self.sense == "max" else c for c in self.cost]

    def labels(self) -> Sequence[str]:
        """The variables' names; where they have none, x0, x1 and so on."""
        return self.names or [f"x{i}" for i in range(self.n)]

    def row_name(self, j: int) -> str:
        name = self.rows[j].name
        return f"row {j}" if name is None else f"row {j} ({name})"

    def variable_name(self, i: int) -> str:
        return f"variable {i}" if self.names is None else f"variable {i} ({self.names[i]})"
