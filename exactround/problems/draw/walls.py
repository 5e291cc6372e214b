"""The walls of a walk along circuits: the hard rows, the matroid's listed rows, and rows that are held."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from gmpy2 import mpq

from ...arithmetic.vectors import ZERO, sparse_dot
from ...limits import require_within
from ..families import OddRing, crossings, two_families
from ..hard import HardRows
from ..system import shifted
from .steering import exactly
from .vertex import Rule, VertexWalk, Wall


class Walls:
    """`held` are rows on the local variables. Each starts with the value 0, and with both its walls there."""

    def __init__(self, hard: HardRows, held: Sequence[Mapping[int, int]]) -> None:
        self._hard, local = hard, hard.local
        self._walls = [Wall(a, ZERO, ZERO, ZERO) for a in held]
        self._walls += [
            Wall(quota.members, sum(local.z[i] for i in quota.members), mpq(quota.low), mpq(quota.high))
            for quota in hard.quotas
        ]
        sets = [wall for wall in self._walls if set(wall.a.values()) == {1}]
        for wall, family in zip(sets, self._families(sets)):
            wall.family = family
        for j in hard.others:
            row, value = exactly(local.rows[j]), sparse_dot(local.instance.rows[j].a, local.x)
            self._walls.append(Wall(row.a, ZERO, *shifted(hard.ranges[j], value, row.unit)))
        dense = sum(wall.family is None for wall in self._walls)
        require_within("fractional", min(dense, len(local.z)), "the number of variables that the rows keep fractional")

    def walk(self, rule: Rule) -> tuple[VertexWalk, list[Wall]]:
        """A walk that stands at the start, and its own walls, the held rows first."""
        walls, local = [replace(wall) for wall in self._walls], self._hard.local
        return VertexWalk(local.z, walls, local.matroid if self._hard.separates else None, rule), walls

    def _families(self, sets: list[Wall]) -> Sequence[int | None]:
        """As many sets as can be found to form two laminar families. That saves time, and changes no circuit.

        The quotas, which stand last, are placed first. Beside a matroid's tight chain only family 0 is free.
        """
        crossed, hard = crossings([wall.a for wall in sets]), self._hard
        if not hard.separates and not isinstance(split := two_families(crossed), OddRing):
            return split
        held = len(sets) - len(hard.quotas)
        placed = {} if isinstance(hard.families, OddRing) else dict(enumerate(hard.families, start=held))
        for s in sorted(set(range(len(sets))) - placed.keys(), key=lambda s: len(sets[s].a)):
            if free := ({0} if hard.separates else {0, 1}) - set(map(placed.get, crossed[s])):
                placed[s] = min(free)
        return [placed.get(s) for s in range(len(sets))]
