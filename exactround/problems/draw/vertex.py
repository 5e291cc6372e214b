"""From a point to a vertex, one circuit at a time."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, pairwise
from typing import TypeAlias

from gmpy2 import mpq, mpz

from ...arithmetic.vectors import ZERO
from ...matroids import Matroid, tight_chain, violated_set
from ...matroids.validation import not_a_matroid
from .circuits import Circuits, Direction
from .heights import Heights

RatioCoin: TypeAlias = Callable[[mpz | mpq, mpz | mpq], bool]
"""A coin that is true with the chance of the first number over the second."""

Rule: TypeAlias = Callable[[Direction, mpz | mpq, mpz | mpq], bool]
"""Given d and two numbers in the proportion μ₊ : μ₋, whether the step is +μ₊·d, or else −μ₋·d."""


def fair_rule(coin: RatioCoin) -> Rule:
    """Forwards with the chance μ₋/(μ₊ + μ₋), so that the step has the mean 0."""
    return lambda d, up, down: coin(down, up + down)


@dataclass
class Wall:
    """A row with integer entries, whose `value` the steps keep up to date and within [low, high]. None is infinite.

    `family` is 0 or 1 for a set that belongs to that laminar family.
    """

    a: Mapping[int, int]
    value: mpq
    low: mpq | None
    high: mpq | None
    family: int | None = None


class VertexWalk:
    """The point z in the unit cube, its walls, and the matroid if it has rank rows that are not among the walls."""

    def __init__(self, z: Sequence[mpq], walls: Sequence[Wall], matroid: Matroid | None, rule: Rule) -> None:
        self.z, self.steps = list(z), 0
        self._walls, self._matroid, self._rule = walls, matroid, rule

    def to_vertex(self, order: Sequence[int]) -> list[int]:
        """Step until the fractional variables of `order` are independent on the face, and return those.

        Each step follows the circuit of their shortest dependent prefix, until a variable is integral or a row tight.
        """
        while not self._on_one_chain(order := [i for i in order if self.z[i].denominator != 1]):
            pass
        return [i for i in order if self.z[i].denominator != 1]

    def _on_one_chain(self, order: list[int]) -> bool:
        """Go through `order`, but stop and return False on meeting a rank row, which refines the tight chain."""
        f, first_step = len(self.z), self.steps
        walls = self._walls_on(order)
        circuits = Circuits(f, sorted(order), [wall.a for wall in walls], [wall.family for wall in walls])
        lows = {j: _finite(wall, wall.low, -1) for j, wall in enumerate(walls, f)}
        spans = {j: _finite(wall, wall.high, 1) - lows[j] for j, wall in enumerate(walls, f)}
        starts = {j: wall.value - lows[j] for j, wall in enumerate(walls, f)}
        tight = {j for j, height in starts.items() if height in (ZERO, spans[j])}
        heights = Heights(spans, chain(starts.values(), map(self.z.__getitem__, order)), self._matroid is not None)
        for j, height in starts.items():
            heights.add(j, height)
        moving: set[int] = set()
        for variable in order:
            d = circuits.direction(variable)
            heights.add(variable, self.z[variable])
            moving.add(variable)
            if not (blocking := tight.intersection(d)):
                blocking = self._step(heights, d, d[variable])
                tight |= blocking
                for i in blocking & moving:
                    self.z[i] = heights.pop(i)
                moving -= blocking
            if not blocking:
                break
            if variable not in blocking:
                circuits.enter(min(blocking))
        self._read(heights, moving)
        for j, wall in enumerate(walls, f):
            wall.value = lows[j] + heights.of(j)
        if order and not blocking and self.steps == first_step:
            raise not_a_matroid("a tight set is not spanned by the chain of tight sets")
        return not order or bool(blocking)

    def _step(self, heights: Heights, d: Direction, determinant: mpz) -> set[int]:
        """Move along d, and return the items that this makes tight. There is none if a rank row stops it first."""
        (up, up_rate), (down, down_rate) = heights.aim(d, determinant)
        if (matroid := self._matroid) is not None:
            up = heights.q * up_rate * _within_matroid(matroid, self.z, d, mpq(up, heights.q * up_rate))
            down = -heights.q * down_rate * _within_matroid(matroid, self.z, d, mpq(-down, heights.q * down_rate))
        if not up or not down:
            return set()
        forwards = self._rule(d, up * down_rate, down * up_rate)
        blocking = heights.move(up, up_rate) if forwards else heights.move(-down, down_rate)
        if matroid is not None:
            self._read(heights, (i for i in d if i < len(self.z)))
        self.steps += 1
        return blocking

    def _read(self, heights: Heights, variables: Iterable[int]) -> None:
        for i in variables:
            self.z[i] = heights.of(i)

    def _walls_on(self, order: list[int]) -> list[Wall]:
        """The walls that these variables can move, each cut down to them, and the blocks of the tight chain."""
        moving = set(order)
        for wall in self._walls:
            wall.a = {i: wall.a[i] for i in moving & wall.a.keys()} if not moving >= wall.a.keys() else wall.a
        sets = [] if self._matroid is None else [frozenset(), *tight_chain(self._matroid, self.z)]
        blocks = [Wall(dict.fromkeys(moving & (b - a), 1), ZERO, ZERO, ZERO, 1) for a, b in pairwise(sets)]
        return [wall for wall in (*self._walls, *blocks) if wall.a]


def _within_matroid(matroid: Matroid, z: Sequence[mpq], d: Direction, length: mpq) -> mpq:
    """Shorten a step until it meets every rank row, by discrete Newton."""
    while length:
        cut = violated_set(matroid, [zi + length * d[i] if i in d else zi for i, zi in enumerate(z)])
        if cut is None:
            break
        length = (matroid.rank(cut) - sum(z[i] for i in cut)) / sum(d.get(i, 0) for i in cut)
    return length


def _finite(wall: Wall, bound: mpq | None, sign: int) -> mpq:
    """The bound, or for an infinite one a value that the row cannot reach."""
    return wall.value + sign * (sum(map(abs, wall.a.values())) + 1) if bound is None else bound
