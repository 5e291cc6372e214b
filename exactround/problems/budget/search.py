"""Theorem 9's guessing, as a branch and bound that prunes with the LP and stops at the first success."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple, TypeAlias

from gmpy2 import mpq

from ...arithmetic.vectors import ZERO, Vector, dense, indicator
from ...limits import require_within
from ...model.instance import Instance, Row
from ..local import Local
from ..relaxation import Refuted, solve_relaxation
from ..rounding.completion import FEW, best_completion
from .screen import ElementScreen
from .theorem9 import Theorem9

Refutation: TypeAlias = list[int | Refuted]
"""A tree in preorder: an element, then the refutation of the bases that hold it, then that of the others."""


class _Point(NamedTuple):
    """An optimum of the LP, without its zeros."""

    cost: mpq
    ones: list[int]
    fractions: dict[int, mpq]


@dataclass(slots=True)
class _Node:
    """The bases that agree with the guesses above. It ends up with a `proof`: a ray, or a guess with two children."""

    parent: "_Node | None" = None
    holds: bool = False
    proof: int | Refuted = -1
    children: "list[_Node]" = field(default_factory=list)

    def guesses(self) -> tuple[list[int], set[int]]:
        """The elements that are held, and those that are dropped."""
        held, dropped, node = list[int](), set[int](), self
        while node.parent is not None:
            assert isinstance(node.parent.proof, int)
            (held.append if node.holds else dropped.add)(node.parent.proof)
            node = node.parent
        return held, dropped


class Search:
    """Each guess fixes a fractional element, and an integral LP point meets the budgets, so the search always ends.

    The paper tries every set of heavy elements. Here an element is guessed only when the LP leaves it fractional and
    the rounding fails. Light ones are guessed after the heavy ones, which turns the paper's 1 + O(ε) into 1 + ε.
    """

    def __init__(self, theorem: Theorem9, progress: Callable[[str], None]) -> None:
        self._theorem, self._progress, instance = theorem, progress, theorem.instance
        self._shares = theorem.weights(theorem.units)
        self._objective = instance.minimised() or self._shares
        self._screen = ElementScreen(theorem)
        self._root = _Node()
        self._by_excess = replace(
            theorem, instance=replace(instance, rows=[Row(row.a, max=row.max) for row in instance.rows])
        )

    def points(self) -> Iterator[Vector]:
        """The LP points that are worth rounding, cheapest first. Asking for the next says that the last one failed.

        So a base that is rounded from one of them costs at most what the cheapest base within the budgets does.
        """
        waiting: list[tuple[mpq, int, _Node, _Point]] = []
        fresh, arrivals = [self._root], count()
        for guesses in count():
            for node in fresh:
                answer = self._relax(node)
                if isinstance(answer, Refuted):
                    node.proof = answer
                else:
                    heappush(waiting, (answer.cost, -next(arrivals), node, answer))
            if not waiting:
                return
            self._progress(f"{guesses:,} guesses made, {len(waiting):,} open")
            _, _, node, point = heappop(waiting)
            y = dense(indicator(point.ones) | point.fractions, self._theorem.instance.n)
            if self._may_succeed(y):
                yield y
            require_within("guesses", guesses + 1, "the number of guesses")
            node.proof = self._next_guess(point.fractions)
            node.children = fresh = [_Node(node, holds=True), _Node(node, holds=False)]

    def refutation(self) -> Refutation:
        """After the last point: a proof that no base meets the budgets."""
        tree, stack, relied = Refutation(), [self._root], set[int]()
        while stack:
            node = stack.pop()
            tree.append(node.proof)
            stack += reversed(node.children)
            if isinstance(node.proof, Refuted):
                held, dropped = node.guesses()
                relied |= self._screen.relied_on(node.proof.ray, held, dropped | relied)
        require_within("guesses", len(relied) + len(tree) // 2, "the number of guesses")
        return [step for e in sorted(relied) for step in (e, Refuted(self._screen.excluded[e]))] + tree

    def _relax(self, node: _Node) -> _Point | Refuted:
        """The LP on the minor that contracts the elements held and deletes those dropped, which the paper keeps."""
        instance, (held, dropped) = self._theorem.instance, node.guesses()
        fixed = dropped.union(held)
        keep = [e for e in self._screen.kept if e not in fixed]
        rows = [
            Row(
                {t: row.a[e] for t, e in enumerate(keep) if e in row.a},
                max=row.max - sum((row.a.get(e, ZERO) for e in held), ZERO),
            )
            for row in instance.rows
        ]
        minor = instance.matroid.minor(held, keep)
        if len(held) + minor.rank(range(len(keep))) < self._screen.rank:
            return Refuted([-unit for unit in self._theorem.units])
        answer = solve_relaxation(Instance(len(keep), rows, minor, True, cost=[self._objective[e] for e in keep]))
        if isinstance(answer, Refuted):
            return answer
        return _Point(
            answer.value + sum(self._objective[e] for e in held),
            held + [e for e, value in zip(keep, answer.y) if value == 1],
            {e: value for e, value in zip(keep, answer.y) if 0 < value < 1},
        )

    def _may_succeed(self, y: Vector) -> bool:
        """False only if no rounding of y is within 1 + ε. The rows' own tolerances have no say in this."""
        system = self._by_excess.system(y)
        local = Local(system.instance, y)
        return len(local.active) > FEW or self._theorem.accepts(best_completion(system, local))

    def _next_guess(self, fractions: dict[int, mpq]) -> int:
        """A heavy element if any is fractional, and among those the one whose rounding moves the costs most."""
        return max(
            fractions, key=lambda e: (self._theorem.is_heavy(e), self._shares[e] * min(fractions[e], 1 - fractions[e]))
        )
