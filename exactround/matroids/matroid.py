"""What a matroid has to supply, and what follows from it: its dual and its minors too."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import Any

from ..errors import InputError
from .covering import Covering
from .exchange import Base, Cobase, QueriedBase
from .masks import mask_of
from .scaled import Combination, Scaled
from .validation import distinct_indices, found, indices


class Matroid(ABC):
    """A matroid on the elements 0, ..., n − 1. A new kind sets `n` and supplies `rank`.

    The methods with a leading underscore are hooks: they trust their arguments, and a kind overrides them for speed.
    """

    n: int

    @abstractmethod
    def rank(self, subset: Iterable[int]) -> int:
        """The size of the largest independent subset."""

    def is_independent(self, subset: Iterable[int]) -> bool:
        return self._independent(self._elements(subset))

    def greedy(self, order: Iterable[int]) -> list[int]:
        """The elements kept, in order, by a scan that keeps each one that leaves the set independent."""
        kept: list[int] = []
        for e in self._elements(order):
            if self._independent([*kept, e]):
                kept.append(e)
        return kept

    def minor(self, contract: Iterable[int], keep: Sequence[int]) -> "Matroid":
        """Contract `contract` and delete all else outside `keep`. Element t of the result is keep[t]."""
        contracted = indices(contract, self.n, "minor: contract")
        kept = distinct_indices(keep, self.n, "minor: keep")
        if both := set(contracted).intersection(kept):
            raise InputError(f"minor: element {min(both)} is both contracted and kept")
        return self._minor(self.greedy(sorted(contracted)), kept)

    def dual(self) -> "Matroid":
        """The matroid whose bases are the complements of this one's."""
        return Dual(self)

    def inequalities(self) -> list[tuple[frozenset[int], int]] | None:
        """Rows x(S) ≤ cap that with 0 ≤ x ≤ 1 describe the polytope, if the kind has a short list of them."""
        return None

    def describe(self) -> dict[str, Any]:
        """The JSON form. A kind that has none is known only by its answers, as an oracle is."""
        return {"kind": "oracle"}

    def _elements(self, subset: Iterable[int]) -> list[int]:
        return indices(subset, self.n, "subset of a matroid")

    def _independent(self, elements: list[int]) -> bool:
        return self.rank(elements) == len(elements)

    def _minor(self, independent: list[int], keep: list[int]) -> "Matroid":
        """As `minor`, where the set to contract is independent."""
        return QueriedMinor(self, independent, keep)

    def _base(self, order: list[int]) -> Base:
        """Any base, ready for exchanges. One that favours the start of `order` saves work."""
        return QueriedBase(self._independent, mask_of(self.greedy(order)))

    def _violated_set(self, x: Scaled) -> frozenset[int]:
        """The least maximiser of x(S) − r(S): empty if x is in the polytope."""
        return Covering(self, x).violated_set()

    def _violated_sets(self, x: Scaled) -> list[frozenset[int]]:
        """Distinct violated sets, at least one if there is any."""
        return Covering(self, x).violated_sets()

    def _least_tight_sets(self, x: Scaled) -> dict[int, int] | None:
        """For each element of a tight set, the mask of the least tight set that holds it. None if x is outside."""
        return Covering(self, x).least_tight_sets()

    def _decompose(self, x: Scaled) -> Combination:
        """At most n + 1 independent sets that average to x, a point of the polytope."""
        return Covering(self, x).combination()


class GreedyMatroid(Matroid):
    """A kind whose natural operation is the greedy scan."""

    @abstractmethod
    def greedy(self, order: Iterable[int]) -> list[int]: ...

    def rank(self, subset: Iterable[int]) -> int:
        return len(self.greedy(subset))


class Dual(GreedyMatroid):
    """The matroid whose bases are the complements of the bases of `of`."""

    def __init__(self, of: Matroid) -> None:
        require_matroid(of, "dual")
        self.of, self.n = of, of.n

    def greedy(self, order: Iterable[int]) -> list[int]:
        """The greedy base of the dual is the complement of the greedy base for the reverse order."""
        elements = self._elements(order)
        others = sorted(set(range(self.n)).difference(elements))
        taken = set(self.of.greedy([*others, *reversed(elements)]))
        return [e for e in elements if e not in taken]

    def dual(self) -> Matroid:
        return self.of

    def describe(self) -> dict[str, Any]:
        return {"kind": "dual", "of": self.of.describe()}

    def _minor(self, independent: list[int], keep: list[int]) -> Matroid:
        deleted = set(range(self.n)).difference(independent, keep)
        return self.of.minor(deleted, keep).dual()

    def _base(self, order: list[int]) -> Base:
        return Cobase(self.of._base(order[::-1]), (1 << self.n) - 1)


class QueriedMinor(GreedyMatroid):
    """A minor of a matroid that is known only by its answers."""

    def __init__(self, of: Matroid, independent: list[int], keep: list[int]) -> None:
        self._of, self._contracted, self._keep, self.n = of, independent, keep, len(keep)

    def greedy(self, order: Iterable[int]) -> list[int]:
        elements = self._elements(order)
        kept = set(self._of.greedy(self._lifted(elements)))
        return [e for e in elements if self._keep[e] in kept]

    def _independent(self, elements: list[int]) -> bool:
        return self._of._independent(self._lifted(elements))

    def _minor(self, independent: list[int], keep: list[int]) -> Matroid:
        return QueriedMinor(self._of, self._lifted(independent), [self._keep[e] for e in keep])

    def _lifted(self, elements: list[int]) -> list[int]:
        return [*self._contracted, *map(self._keep.__getitem__, elements)]


def require_matroid(of: object, kind: str) -> None:
    if not isinstance(of, Matroid):
        raise InputError(f"{kind} matroid: expected a matroid, found {found(of)}")
