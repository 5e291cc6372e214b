"""The rows and the cost as one-sided inequalities on the flips, in small integers."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from gmpy2 import gcd, lcm, mpq
from numpy.typing import NDArray

from ....arithmetic.vectors import ONE, ZERO, Sparse, Vector, ceil, floor, sparse, sparse_dot
from ...system import System, distance
from .powers import OCTAVE, REACH

Integers: TypeAlias = NDArray[np.int64]

ENTRY_BITS = 28
"""A row is scaled so that its entries are integers of at most this many bits."""

STEEPNESS = 6
"""A side's penalty doubles this many times as its row goes from its target to the deviation to beat."""


@dataclass(frozen=True)
class Goal:
    """Each side's change is to be at most its limit. A unit more raises its penalty's exponent by rate/2^ENTRY_BITS."""

    limits: Integers
    rates: Integers


class _Scaled:
    """A row's change under each flip as a multiple of `unit`: exact where the entries allow it, else rounded down."""

    def __init__(self, a: Sparse, steps: dict[int, int], position: dict[int, int]) -> None:
        self.exact = {position[i]: entry * steps[i] for i, entry in a.items() if i in steps}
        largest = max(map(abs, self.exact.values()), default=ONE)
        self.unit = _common_unit(set(self.exact.values()), largest / 2**ENTRY_BITS)
        self.largest = int(ceil(largest / self.unit))
        self.words = sum(1 + (e.numerator.bit_length() + e.denominator.bit_length()) // 64 for e in self.exact.values())

    def side(self, sign: int, count: int) -> Integers:
        changes, unit = np.zeros(count, dtype=np.int64), sign * self.unit
        changes[list(self.exact)] = [int(entry // unit) for entry in self.exact.values()]
        return changes

    def change(self, flipped: Sequence[bool]) -> mpq:
        return sum((entry for p, entry in self.exact.items() if flipped[p]), ZERO)


def _common_unit(entries: set[mpq], finest: mpq) -> mpq:
    """The largest number of which all entries are multiples, or `finest` if that is larger."""
    unit = ZERO
    for entry in entries:
        unit = mpq(gcd(unit.numerator, entry.numerator), lcm(unit.denominator, entry.denominator))
        if unit < finest:
            return finest
    return unit or ONE


@dataclass(frozen=True)
class _Side:
    """change ≤ room + (the deviation allowed)·tolerance, in the row's unit. The cost and a hard row have none."""

    room: mpq
    tolerance: mpq
    largest: int

    def goal(self, worst: mpq, flips: int) -> tuple[int, int]:
        """The limit and the rate. A limit that is out of reach is drawn in, and a steep rate keeps its penalty at 0."""
        width, span = worst * self.tolerance, flips * self.largest
        limit = ceil(self.room + width) - 1 if width else floor(self.room)
        doubling = max(mpq(self.largest, REACH), min(width, mpq(span)) / STEEPNESS if limit < span else ZERO)
        return int(max(-span - 1, min(limit, span + 8 * self.largest))), int((OCTAVE << ENTRY_BITS) // doubling)


class Sides:
    """`changes[p, s]` is what flip p adds to side s. Rounding only ever lowers it, so no better point is ruled out."""

    def __init__(self, system: System, x: Vector, steps: dict[int, int], ceiling: mpq) -> None:
        position, cost = {i: p for p, i in enumerate(steps)}, sparse(system.instance.minimised() or ())
        self._cost, self._spare = _Scaled(cost, steps, position), ceiling - sparse_dot(cost, x)
        rows = [_Scaled(row.a, steps, position) for row in system.instance.rows]
        listed = list(zip(rows, system.values(x), system.targets, system.tolerances))
        self._hard = [(rows[j], listed[j][1], allowed, ZERO) for j, allowed in system.ranges.items() if rows[j].exact]
        listed = [item for j, item in enumerate(listed) if j not in system.ranges]
        self._moving = [item for item in listed if item[0].exact]
        self._fixed = max((distance(v, target) / t for row, v, target, t in listed if not row.exact), default=ZERO)
        sides = [
            (row, sign, sign * (bound - value), t)
            for row, value, target, t in self._moving + self._hard
            for sign, bound in zip((-1, 1), target)
            if bound is not None
        ]
        if self._cost.exact:
            sides.append((self._cost, 1, self._spare, ZERO))
        self._sides = [_Side(room / row.unit, t / row.unit, row.largest) for row, _, room, t in sides]
        self._pairs = [s for s in range(1, len(sides)) if sides[s - 1][0] is sides[s][0]]
        columns = [row.side(sign, len(steps)) for row, sign, _, _ in sides]
        self.changes: Integers = np.array(columns, dtype=np.int64).reshape(len(sides), len(steps)).T
        self._least = np.minimum(self.changes, 0).sum(axis=0)
        self._exact = [bool((columns[s - 1] == -columns[s]).all()) for s in self._pairs]
        words = self._cost.words + sum(row.words for row in rows)
        self.setup_work = 2 * words + len(x) // 2
        self.measure_work = words // 16 + 6 * len(sides) + len(x) // 16

    def goal(self, worst: mpq) -> Goal | None:
        """What a point has to meet to beat `worst`. None if one row alone shows that no point does."""
        if worst <= self._fixed:
            return None
        limits, rates = zip(*(side.goal(worst, len(self.changes)) for side in self._sides))
        empty = any(exact and limits[s - 1] + limits[s] < 0 for s, exact in zip(self._pairs, self._exact))
        goal = Goal(np.array(limits, dtype=np.int64), np.array(rates, dtype=np.int64))
        return None if empty or (goal.limits < self._least).any() else goal

    def measure(self, flipped: Sequence[bool]) -> mpq | None:
        """`System.worst` after these flips, exactly. None if they cost too much, or break a hard row."""
        broken = (distance(value + row.change(flipped), allowed) for row, value, allowed, _ in self._hard)
        if self._cost.change(flipped) > self._spare or any(broken):
            return None
        moving = (distance(value + row.change(flipped), target) / t for row, value, target, t in self._moving)
        return max([self._fixed, *moving])
