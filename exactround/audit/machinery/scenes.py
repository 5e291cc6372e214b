"""Small random instances, and runs of the product on them that end even if the product is broken."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from random import Random
from typing import Any, TypeVar

from gmpy2 import mpq

from ...arithmetic.vectors import Sparse, Vector, indicator, sparse
from ...matroids import Free, Graphic, Laminar, Linear, Matroid, Partition, Transversal, Uniform
from ...problems.rounding.levels import Restart
from ...problems.rounding.loop import round_system
from ...problems.rounding.phase import Phase, PhaseEnd
from ...problems.rounding.settings import Settings
from ...problems.system import System
from ...walk import End, Polytope, Signs, Snap, walk

Event = TypeVar("Event")

HALF, HAIR = mpq(1, 2), mpq(1, 10**30)
MOST_EVENTS = 200_000
"""Several times as many as any run of the audit has."""
MOST_FAILURES = 400
"""A level's walk succeeds with a chance of at least 1/20, so this many fail in a row less than once in 10⁸ times."""
MOST_RESTARTS = 100
"""A start of the fair profile succeeds with a chance of at least ½."""

KINDS = ("free", "uniform", "partition", "laminar", "graphic", "linear", "transversal")


class Lost(ArithmeticError):
    """A walk has left Q or its face, or goes round in circles. What follows would mean nothing."""


class Dice:
    """The randomness of instances. It shares nothing with the walk's, which is under test."""

    def __init__(self, seed: int) -> None:
        self._random = Random(seed)

    def below(self, bound: int) -> int:
        return self._random.getrandbits(64) % bound

    def order(self, n: int) -> list[int]:
        return sorted(range(n), key=lambda _: self._random.getrandbits(64))

    def subset(self, n: int, size: int) -> Sparse:
        return indicator(self.order(n)[:size])

    def signed_row(self, n: int) -> Sparse:
        """A row with entries from −3 to 3, not all zero."""
        return sparse(mpq(self.below(7) - 3) for _ in range(n)) or indicator([0])

    def point(self, n: int) -> Vector:
        """Multiples of 1/12 strictly inside the cube, so of three scales."""
        return [mpq(1 + self.below(11), 12) for _ in range(n)]

    def matroid(self, kind: str, n: int) -> Matroid:
        """For an even n ≥ 6. A graph is the first n edges of a complete one."""
        pairs = [([i, i + 1], 1) for i in range(0, n, 2)]
        match kind:
            case "uniform":
                return Uniform(n, n // 2 - 1)
            case "partition":
                return Partition(n, [(range(3), 1), (range(3, n), n // 2 - 1)])
            case "laminar":
                return Laminar(n, [*pairs[:2], (range(6), 2), (range(n), n // 2 - 1)])
            case "graphic":
                return Graphic(sorted(combinations(range(n), 2), key=max)[:n])
            case "linear":
                return Linear([[(column + 1) >> bit & 1 for bit in range(4)] for column in self.order(15)[:n]], 2)
            case "transversal":
                return Transversal(n, [sorted({*pair, *self.order(n)[:2]}) for pair, _ in pairs[1:]] + [[0, 1]])
        return Free(n)

    def point_in(self, matroid: Matroid, *, base: bool) -> Vector:
        """A mixture of seven random bases, or else 9/10 of one. A free matroid has one base, so it gets any point."""
        if isinstance(matroid, Free):
            return self.point(matroid.n)
        chosen = [matroid.greedy(self.order(matroid.n)) for _ in range(7)]
        share = mpq(1, 7) if base else mpq(9, 70)
        return [share * sum(e in members for members in chosen) for e in range(matroid.n)]


def ending(events: Iterable[Event], n: int) -> Iterator[Event]:
    """The traced events of a run on n variables. A run that goes round in circles is stopped."""
    snaps = failures = restarts = 0
    for count, event in enumerate(events):
        snaps = 0 if isinstance(event, Phase) else snaps + isinstance(event, Snap)
        if snaps > n:
            raise Lost("a walk was truncated more than n times")
        if isinstance(event, PhaseEnd) and (failures := 0 if event.kept else failures + 1) == MOST_FAILURES:
            raise Lost(f"{MOST_FAILURES} walks in a row failed")
        if isinstance(event, Restart) and (restarts := restarts + 1) == MOST_RESTARTS:
            raise Lost(f"a run started again {MOST_RESTARTS} times")
        if count > MOST_EVENTS:
            raise Lost(f"a run had not ended after {MOST_EVENTS:,} events")
        yield event


def walked(q: Polytope, seed: int, **options: Any) -> End:
    """The end of one walk."""
    return last(ending(walk(q, Signs(seed), **options), len(q.y)))


def rounded(system: System, settings: Settings) -> Vector:
    """The point that the product rounds the system to."""
    return last(ending(round_system(system, replace(settings, trace=True)), len(system.y))).x


class _CountedSigns(Signs):
    def draw(self, k: int) -> list[int]:
        if self.drawn > MOST_EVENTS:
            raise Lost(f"a run had not ended after {MOST_EVENTS:,} steps")
        return super().draw(k)


class _CountedSettings(Settings):
    def randomness(self) -> Signs:
        return _CountedSigns(self.seed)


def untraced(system: System, seed: int) -> Iterator[Any]:
    """The events of a practical rounding by the fast method, which writes out no basis and no step's point."""
    return ending(round_system(system, _CountedSettings(seed, method="fast", trace=False)), len(system.y))


def fractions(text: str) -> Vector:
    return [mpq(word) for word in text.split()]


def listing(x: Sequence[mpq]) -> str:
    return f"({', '.join(map(str, x))})"


def last(events: Iterable[Any]) -> Any:
    return deque(events, maxlen=1)[0]
