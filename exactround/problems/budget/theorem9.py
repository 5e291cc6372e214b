"""Theorem 9: the budgets, the heavy elements, and the system that is rounded."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from gmpy2 import mpq

from ...arithmetic.enclosures import ln_enclosure, sqrt_above
from ...arithmetic.numbers import text
from ...arithmetic.vectors import ONE, ZERO, Vector, sparse_dot
from ...errors import InputError
from ...model.instance import Instance
from ..local import Local
from ..system import System


def require_budgets(instance: Instance) -> None:
    """Refuse an instance unless it has rows, and each is a cost with no negative entry and a budget as its max."""
    if not instance.rows:
        raise InputError("there is no cost to bound: give the instance rows, or the edge list a column for each cost")
    for j, row in enumerate(instance.rows):
        place = instance.row_name(j)
        if row.min is not None:
            raise InputError(f"{place}: a budget is an upper limit, but this row has a min; `basis` takes such rows")
        if row.max is None:
            raise InputError(f"{place} has no budget; give --budgets with one number for each cost, or each row a max")
        if row.max < 0:
            raise InputError(f"{place}: the budget {text(row.max)} is negative")
        for e, entry in row.a.items():
            if entry < 0:
                raise InputError(
                    f"{place}: {instance.variable_name(e)} has the negative cost {text(entry)}; "
                    "Theorem 9 needs costs of at least 0"
                )


@dataclass(frozen=True)
class Theorem9:
    """Find a base within 1 + ε of k budgets. Row j of the instance is the cost dⱼ, and its max is the budget Bⱼ."""

    instance: Instance
    epsilon: mpq

    @cached_property
    def budgets(self) -> Vector:
        return [row.max for row in self.instance.rows]

    @cached_property
    def units(self) -> Vector:
        """1/Bⱼ, which makes the costs comparable; 1 where the budget is 0."""
        return [1 / budget if budget else ONE for budget in self.budgets]

    def bounds(self) -> Vector:
        """ε·Bⱼ: the excess that each row is allowed."""
        return [self.epsilon * budget for budget in self.budgets]

    def accepts(self, x: Sequence[mpq]) -> bool:
        return all(sparse_dot(row.a, x) <= (1 + self.epsilon) * row.max for row in self.instance.rows)

    def is_heavy(self, e: int) -> bool:
        """Whether dⱼ(e) > ε·Bⱼ/√k for some j."""
        rows = self.instance.rows
        return any(len(rows) * row.a.get(e, ZERO) ** 2 > (self.epsilon * row.max) ** 2 for row in rows)

    def weights(self, multipliers: Sequence[mpq]) -> Vector:
        """Σ multiplierⱼ·dⱼ(e) for each element e."""
        totals = [ZERO] * self.instance.n
        for multiplier, row in zip(multipliers, self.instance.rows):
            if multiplier:
                for e, entry in row.a.items():
                    totals[e] += multiplier * entry
        return totals

    def system(self, y: Vector, uniform: bool = False) -> System:
        return System(self.instance, y, self.bounds(), self.lambdas, uniform)

    def lambdas(self, local: Local, k0: mpq) -> list[mpq | None]:
        """0 while more than N = 16k variables are fractional, and then √(K₀·ln(2N/f)), rounded up.

        The paper has the comparison reversed, and ln(N/f), with which Σ exp(−λ²/K₀) is f/16 and not below it.
        """
        k, f = len(self.budgets), len(local.active)
        return [ZERO if f > 16 * k else sqrt_above(k0 * ln_enclosure(mpq(32 * k, f))[1])] * k
