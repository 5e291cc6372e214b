"""Elements that no base within the budgets can hold. The search leaves them out, and a proof names few of them."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...arithmetic.vectors import ONE, ZERO, Vector, dot
from ..relaxation import Refuted, solve_relaxation
from .theorem9 import Theorem9


class ElementScreen:
    """`excluded` maps each such element to a ray that refutes the bases that hold it, with no other guess."""

    def __init__(self, theorem: Theorem9) -> None:
        self._theorem, instance = theorem, theorem.instance
        self.rank = instance.matroid.rank(range(instance.n))
        self.excluded: dict[int, Vector] = {}
        for multipliers in self._directions():
            ray = [-multiplier for multiplier in multipliers]
            self.excluded.update(dict.fromkeys(self._too_dear(multipliers), ray))
        self.kept = [e for e in range(instance.n) if e not in self.excluded]

    def relied_on(self, ray: Vector, held: Sequence[int], dropped: set[int]) -> set[int]:
        """The excluded elements that must be dropped as well for `ray` to refute the bases that agree with a guess."""
        theorem, relied = self._theorem, set[int]()
        multipliers = [-entry for entry in ray]
        weights, total = theorem.weights(multipliers), dot(multipliers, theorem.budgets)
        order = sorted(set(range(len(weights))).difference(held, dropped), key=lambda e: (weights[e], e))
        while True:
            base = theorem.instance.matroid.greedy([*held, *(e for e in order if e not in relied)])
            if len(base) < self.rank or sum(weights[e] for e in base) > total:
                return relied
            if not (more := self.excluded.keys() & base):
                raise ArithmeticError("a ray of the search does not refute its own bases")
            relied |= more

    def _directions(self) -> Iterator[Vector]:
        """The mixture of the costs that the LP finds tightest, then each cost alone; none if the LP is proof enough."""
        theorem, k = self._theorem, len(self._theorem.budgets)
        answer = solve_relaxation(replace(theorem.instance, cost=theorem.weights(theorem.units), sense="min"))
        if isinstance(answer, Refuted):
            return
        yield [unit - dual for unit, dual in zip(theorem.units, answer.duals)]
        for j in range(k):
            yield [ONE if i == j else ZERO for i in range(k)]

    def _too_dear(self, multipliers: Vector) -> Iterator[int]:
        """The elements with which even the lightest base is above the same mixture of the budgets.

        To take in e, the greedy base gives up the last element of the shortest prefix that spans e.
        """
        theorem, matroid = self._theorem, self._theorem.instance.matroid
        weights = theorem.weights(multipliers)
        base = matroid.greedy(sorted(range(matroid.n), key=weights.__getitem__))
        ascending = [weights[e] for e in base]
        room = dot(multipliers, theorem.budgets) - sum(ascending, ZERO)
        groups: dict[int, list[int]] = {}
        for e in sorted(set(range(matroid.n)).difference(base, self.excluded)):
            groups.setdefault(bisect_left(ascending, weights[e] - room), []).append(e)
        for length, group in groups.items():
            minor = matroid.minor(base[:length], group)
            yield from (e for t, e in enumerate(group) if not minor.is_independent([t]))
