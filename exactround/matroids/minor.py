"""Minors."""

from collections.abc import Iterable
from typing import Any

from ..errors import InputError
from .exchange import Base
from .matroid import Matroid, require_matroid
from .scaled import Combination, Scaled
from .validation import distinct_indices


class Minor(Matroid):
    """`of` with `contract` contracted and `delete` deleted. The elements that remain keep their order."""

    def __init__(self, of: Matroid, contract: Iterable[int], delete: Iterable[int]) -> None:
        require_matroid(of, "minor")
        self.of = of
        self.contract = frozenset(distinct_indices(contract, of.n, "minor matroid: contract"))
        self.delete = frozenset(distinct_indices(delete, of.n, "minor matroid: delete"))
        if both := self.contract & self.delete:
            raise InputError(f"minor matroid: element {min(both)} is both contracted and deleted")
        self._equal = of.minor(self.contract, sorted(set(range(of.n)) - self.contract - self.delete))
        self.n = self._equal.n

    def rank(self, subset: Iterable[int]) -> int:
        return self._equal.rank(subset)

    def greedy(self, order: Iterable[int]) -> list[int]:
        return self._equal.greedy(order)

    def inequalities(self) -> list[tuple[frozenset[int], int]] | None:
        return self._equal.inequalities()

    def describe(self) -> dict[str, Any]:
        contract, delete = sorted(self.contract), sorted(self.delete)
        return {"kind": "minor", "of": self.of.describe(), "contract": contract, "delete": delete}

    def _independent(self, elements: list[int]) -> bool:
        return self._equal._independent(elements)

    def _minor(self, independent: list[int], keep: list[int]) -> Matroid:
        return self._equal._minor(independent, keep)

    def _base(self, order: list[int]) -> Base:
        return self._equal._base(order)

    def _violated_set(self, x: Scaled) -> frozenset[int]:
        return self._equal._violated_set(x)

    def _violated_sets(self, x: Scaled) -> list[frozenset[int]]:
        return self._equal._violated_sets(x)

    def _least_tight_sets(self, x: Scaled) -> dict[int, int] | None:
        return self._equal._least_tight_sets(x)

    def _decompose(self, x: Scaled) -> Combination:
        return self._equal._decompose(x)
