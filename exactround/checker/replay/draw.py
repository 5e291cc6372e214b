"""The whole replay: the quotas and the soft rows become walls, and then come the flight and the landing."""

from fractions import Fraction
from math import isqrt

from ..bits import Stream
from ..kernel.exact import ZERO, Vector
from ..kernel.goals import Goals
from ..kernel.run import Run
from ..kernel.system import System
from ..kernel.work import earn_unpacked, spend
from .basis import HeldBasis
from .network import WallNetwork, fitting
from .quotas import Wall, quotas, split
from .soft import Soft, next_width, order, soft_rows
from .vertex import Point, to_vertex


def replay_draw(run: Run, system: System, goals: Goals, y: Vector) -> tuple[Vector, int] | None:
    """x and the number of fair steps, once the hard rows are seen to be of the integral kind.

    None if the matroid is not explicit.
    """
    active = system.fractional(y)
    place, z = {i: k for k, i in enumerate(active)}, Vector([y.tops[i] % y.bottom for i in active], y.bottom)
    families = split(quotas(system, goals, y, place, z), system.matroid.listed is not None)
    if system.matroid.listed is None:
        return None
    draw = Draw(z, families, soft_rows(run, system, goals, y, place), run.options["seed"])
    earn_unpacked(run.records.unpacked)
    draw.fly_and_land()
    tops = list(y.tops)
    for k, i in enumerate(active):
        tops[i] += (k in draw.ones) * y.bottom - z.tops[k]
    return Vector(tops, y.bottom), draw.steps


class Draw:
    """`z` has the variables that are still fractional, in the order, and `ones` those that have reached 1.

    `walls` has the network's walls, and after them the other soft rows. A soft row's wall starts at the value 0.
    """

    def __init__(self, z: Vector, families: tuple[list[Wall], list[Wall]], rows: list[Soft], seed: str) -> None:
        spend(50 * len(z.tops))  # For the tables with an entry for each variable, before they take the memory.
        self.f, self.coins = len(z.tops), Stream(seed, "coins")
        values = z.fractions()
        self.z = {i: values[i] for i in order(rows, self.f, seed)}
        self.ones: set[int] = set()
        self.steps = 0
        self.soft = [(row, Wall(list(row.entries), ZERO, 0, 0)) for row in rows]
        self.counted: dict[int, int] = {}
        first, second = (self._with_soft_sets(family) for family in families)
        self.network = WallNetwork(self.f, [wall.members for wall in first + second], len(first))
        others = [pair for k, pair in enumerate(self.soft) if k not in self.counted]
        self.walls = dict(enumerate(first + second + [wall for _, wall in others], start=self.f))
        self.m = len(others)
        self.entries: list[dict[int, int]] = [{} for _ in range(self.f)]
        for r, (row, _) in enumerate(others):
            for i, entry in row.entries.items():
                self.entries[i][r] = entry

    def _with_soft_sets(self, family: list[Wall]) -> list[Wall]:
        """The family, and the soft rows with equal entries that can join it. `counted` notes that entry for each."""
        sets = {
            k: wall.members
            for k, (row, wall) in enumerate(self.soft)
            if k not in self.counted and len(set(row.entries.values())) == 1
        }
        joining = fitting([wall.members for wall in family], sets, self.f)
        self.counted |= {k: self.soft[k][0].entries[sets[k][0]] for k in joining}
        return family + [self.soft[k][1] for k in joining]

    def fly_and_land(self) -> None:
        width = ZERO
        self._to_vertex()
        while self.z:
            width = next_width(width, self._rho())
            for k, (row, wall) in enumerate(self.soft):
                entry = self.counted.get(k, 1)
                sides = row.widened(width)[:: 1 if entry > 0 else -1]
                wall.low, wall.high = (None if side is None else side / entry for side in sides)
            self._to_vertex()

    def _rho(self) -> Fraction:
        """The least ⌊√N⌋·u/t over the tight soft rows that still have a fractional variable."""
        tight = [row for row, wall in self.soft if wall.tight]
        spend(sum(min(len(row.entries), len(self.z)) for row in tight))
        norms = [sum(row.entries[i] ** 2 for i in row.entries.keys() & self.z.keys()) for row in tight]
        return min(isqrt(norm) / row.tolerance for row, norm in zip(tight, norms) if norm)

    def _to_vertex(self) -> None:
        if not self.z:
            return
        point, basis = Point(self.z, self.walls), HeldBasis(self.network, self.entries, self.m)
        self.steps += to_vertex(list(self.z), point, basis, self.coins)
        self.ones.update(i for i in self.z if i in point.stopped and point.values[i][0])
        self.z = {i: point.value(i) for i in self.z if i not in point.stopped}
        for column, wall in self.walls.items():
            wall.value = point.value(column)
