"""The part of a system that a walk can move."""

from collections.abc import Sequence
from functools import cached_property

from gmpy2 import mpq

from ..arithmetic.vectors import Sparse, Vector, floor, sparse_dots
from ..matroids import Free, Matroid
from ..model.instance import Instance


def fractional(instance: Instance, x: Sequence[mpq]) -> list[int]:
    """The integer variables that are not yet integers."""
    return [i for i, value in enumerate(x) if value.denominator != 1 and i not in instance.continuous]


class Local:
    """The system on its f fractional variables, in the coordinates z = x − ⌊x⌋ ∈ (0, 1)ᶠ.

    The paper applies Theorem 5 to all n variables in each phase, where "Ω(n) integral" can hold with no progress.
    """

    def __init__(self, instance: Instance, x: Sequence[mpq]) -> None:
        self.instance, self.x = instance, x
        self.active = fractional(instance, x)
        self.z = [x[i] - floor(x[i]) for i in self.active]
        self._position = {i: position for position, i in enumerate(self.active)}

    @cached_property
    def rows(self) -> list[Sparse]:
        return [self.restrict(row.a) for row in self.instance.rows]

    @cached_property
    def soft_rows(self) -> list[Sparse]:
        """`rows`, with the hard ones empty."""
        return [{} if row.hard else a for row, a in zip(self.instance.rows, self.rows)]

    @cached_property
    def offsets(self) -> Vector:
        """a·x − a·z for each row: the part that no walk from here changes."""
        corner = self.lift([mpq(0)] * len(self.active))
        return sparse_dots((row.a for row in self.instance.rows), corner)

    @cached_property
    def cost(self) -> Sparse:
        """The cost to be minimised; empty if there is none."""
        cost, sign = self.instance.cost, -1 if self.instance.sense == "max" else 1
        return {} if cost is None else {p: sign * cost[i] for p, i in enumerate(self.active) if cost[i]}

    @cached_property
    def matroid(self) -> Matroid:
        """The minor that contracts the variables at 1 and deletes those at 0."""
        if isinstance(self.instance.matroid, Free):
            return Free(len(self.active))
        return self.instance.matroid.minor([i for i, value in enumerate(self.x) if value == 1], self.active)

    def restrict(self, a: Sparse) -> Sparse:
        position = self._position
        if len(position) == len(self.x):
            return a
        if 4 * len(position) < len(a):
            return {p: a[i] for i, p in position.items() if i in a}
        return {position[i]: entry for i, entry in a.items() if i in position}

    def lift(self, z: Sequence[mpq]) -> Vector:
        """The whole point whose local coordinates are z."""
        x = list(self.x)
        for i, value in zip(self.active, z, strict=True):
            x[i] = floor(x[i]) + mpq(value)
        return x
