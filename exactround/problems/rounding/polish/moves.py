"""Which moves of one or two flips keep the matroid."""

import numpy as np
from numpy.typing import NDArray

from ....arithmetic.vectors import Vector
from ....matroids import Free, Graphic, Laminar
from ....model.instance import Instance
from .effort import Effort

BARRED = float(2**53)
"""The score of a move that may not be made. Every real score is an integer below it."""

TRIALS = 4
"""The most first flips whose best partner is sought in one step."""


class Moves:
    """The chosen set, within the minor on the pool. The index one past the pool stands for no flip."""

    def __init__(self, instance: Instance, x: Vector, pool: list[int], effort: Effort) -> None:
        self._base, self._effort, self._none = instance.base, effort, len(pool)
        self._free = isinstance(instance.matroid, Free) and not instance.base
        self._chosen = np.array([x[i] == 1 for i in pool] + [False])
        if not self._free:
            outside = {i for i, value in enumerate(x) if value == 1}.difference(pool)
            self._matroid = instance.matroid.minor(sorted(outside), pool)
            self._scan_work = 1 if isinstance(instance.matroid, Graphic | Laminar) else 4 + instance.n // 4

    def best(self, firsts: NDArray[np.intp], scores: NDArray[np.float64]) -> tuple[int, int] | None:
        """A move (firsts[k], p) of low `scores[k, p]` that keeps the matroid: for the free matroid, the lowest."""
        if self._free:
            k, partner = divmod(int(scores.argmin()), scores.shape[1])
            return (int(firsts[k]), partner) if scores[k, partner] < BARRED else None
        if self._base:
            scores[self._chosen[firsts, None] == self._chosen] = scores[:, self._none] = BARRED
        hopes, move, record = scores.min(axis=1), None, BARRED
        for k in np.argsort(hopes, kind="stable")[:TRIALS].tolist():
            better = np.flatnonzero(scores[k] < record)
            if len(better):
                found = self._partner(int(firsts[k]), better[np.argsort(scores[k, better], kind="stable")])
                if found is not None:
                    move, record = (int(firsts[k]), found), scores[k, found]
        return move

    def flip(self, p: int) -> None:
        self._chosen[p] ^= True

    def _partner(self, first: int, wanted: NDArray[np.intp]) -> int | None:
        """The earliest of `wanted` whose flip, with that of `first`, leaves an independent set."""
        after = self._chosen.copy()
        after[first] ^= True
        members = np.flatnonzero(after).tolist()
        if after[first]:
            # A greedy scan drops the last element of the one circuit, so the elements best lost are scanned last.
            leaving = wanted[after[wanted]].tolist()
            lost = set(members).difference(self._greedy(sorted(set(members).difference(leaving)) + leaving[::-1]))
            if lost:
                return min(lost.intersection(leaving), default=None)
        safe = np.flatnonzero(after[wanted] | (wanted == self._none))
        entering = wanted[: safe[0] if len(safe) else None].tolist()
        added = self._greedy(members + entering)[len(members) :] if entering else []
        return added[0] if added else int(wanted[safe[0]]) if len(safe) else None

    def _greedy(self, order: list[int]) -> list[int]:
        self._effort.spend(30 + self._scan_work * len(order) // 2)
        return self._matroid.greedy(order)
