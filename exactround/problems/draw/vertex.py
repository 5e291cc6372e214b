"""From a point to a vertex, one circuit at a time."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

from gmpy2 import mpq

from ...arithmetic.vectors import ONE, ZERO
from ...matroids import Matroid, tight_chain, violated_set
from ...matroids.validation import not_a_matroid
from .circuits import Circuits, Direction

Rule: TypeAlias = Callable[[Direction, mpq, mpq], mpq]
"""Given d, μ₊ and μ₋, the length ξ of the step: +μ₊ or −μ₋."""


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
        self._value = value = self.z + [wall.value for wall in walls]
        self._low = low = [ZERO] * f + [_finite(wall, wall.low, -1) for wall in walls]
        self._high = high = [ONE] * f + [_finite(wall, wall.high, 1) for wall in walls]
        tight = {j for j in range(f, len(value)) if value[j] in (low[j], high[j])}
        for variable in order:
            d = circuits.direction(variable)
            if not (blocking := tight.intersection(d)):
                blocking = self._step(d)
                tight |= blocking
            if not blocking:
                break
            if variable not in blocking:
                circuits.enter(min(blocking))
        self.z = value[:f]
        for wall, reached in zip(walls, value[f:]):
            wall.value = reached
        if order and not blocking and self.steps == first_step:
            raise not_a_matroid("a tight set is not spanned by the chain of tight sets")
        return not order or bool(blocking)

    def _step(self, d: Direction) -> set[int]:
        """Move along d, and return the items that this makes tight. There is none if a rank row stops it first."""
        value, low, high = self._value, self._low, self._high
        ahead = [((high if change > 0 else low)[item] - value[item]) / change for item, change in d.items()]
        behind = [(value[item] - (low if change > 0 else high)[item]) / change for item, change in d.items()]
        up, down = self._within_matroid(d, min(ahead)), -self._within_matroid(d, -min(behind))
        if not up or not down:
            return set()
        length = self._rule(d, up, down)
        for item, change in d.items():
            value[item] += length * change
        self.steps += 1
        rooms, used = (ahead, up) if length > 0 else (behind, down)
        return {item for item, room in zip(d, rooms) if room == used}

    def _within_matroid(self, d: Direction, length: mpq) -> mpq:
        """Shorten a step until it meets every rank row, by discrete Newton."""
        while self._matroid is not None and length:
            z = self._value[: len(self.z)]
            cut = violated_set(self._matroid, [zi + length * d[i] if i in d else zi for i, zi in enumerate(z)])
            if cut is None:
                break
            length = (self._matroid.rank(cut) - sum(z[i] for i in cut)) / sum(d.get(i, 0) for i in cut)
        return length

    def _walls_on(self, order: list[int]) -> list[Wall]:
        """The walls that these variables can move, each cut down to them, and the blocks of the tight chain."""
        moving = set(order)
        for wall in self._walls:
            wall.a = {i: wall.a[i] for i in moving & wall.a.keys()} if not moving >= wall.a.keys() else wall.a
        chain = [] if self._matroid is None else [frozenset(), *tight_chain(self._matroid, self.z)]
        blocks = [Wall(dict.fromkeys(moving & (b - a), 1), ZERO, ZERO, ZERO, 1) for a, b in pairwise(chain)]
        return [wall for wall in (*self._walls, *blocks) if wall.a]


def _finite(wall: Wall, bound: mpq | None, sign: int) -> mpq:
    """The bound, or for an infinite one a value that the row cannot reach."""
    return wall.value + sign * (sum(map(abs, wall.a.values())) + 1) if bound is None else bound
