"""Section 1: the quotas that the hard rows and the matroid set, and their split into two families."""

from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor

from ..kernel.exact import Row, Vector
from ..kernel.goals import Goals
from ..kernel.rules import Rejected
from ..kernel.system import Range, System, outside
from ..kernel.work import spend


@dataclass
class Wall:
    """low ≤ value ≤ high, where the value changes as the sum over `members` does. None is no bound."""

    members: list[int]
    value: Fraction
    low: Fraction | int | None
    high: Fraction | int | None

    @property
    def tight(self) -> bool:
        return self.value in (self.low, self.high)


def quotas(system: System, goals: Goals, y: Vector, place: dict[int, int], z: Vector) -> dict[str, Wall]:
    """Each quota, by the name that a rejection gives it. `place` numbers the active variables."""
    found = {}
    for j, interval in goals.hard.items():
        local = system.rows[j].restricted(place)
        if quota := _of_hard_row(j, local, system.rows[j].at(y) - local.at(z), interval, z):
            found[f"hard row {j}"] = quota
    for k, (listed, most) in enumerate(system.matroid.listed or []):
        members = [place[e] for e in listed if e in place]
        room = most - sum(y.tops[e] == y.bottom for e in listed)
        if room < len(members):
            found[f"set {k} of the matroid"] = Wall(members, Row.indicator(members).at(z), None, room)
    if system.base and place:
        total = Fraction(sum(z.tops), z.bottom)
        found["the base"] = Wall(list(place.values()), total, total, total)
    return found


def _of_hard_row(j: int, local: Row, fixed: Fraction, interval: Range, z: Vector) -> Wall | None:
    """None if no rounding can break the row, whose value is `fixed` + local·z."""
    least = Fraction(sum(top for top in local.tops if top < 0), local.bottom)
    most = Fraction(sum(top for top in local.tops if top > 0), local.bottom)
    if not outside(fixed + least, interval) and not outside(fixed + most, interval):
        return None
    if len(set(local.tops)) != 1:
        raise Rejected("draw.kind", f"hard row {j} does not count a set, so there is no draw")
    entry = Fraction(local.tops[0], local.bottom)
    low, high = (None if side is None else (side - fixed) / entry for side in interval[:: 1 if entry > 0 else -1])
    quota = Wall(local.columns, local.at(z) / entry, low and ceil(low), high and floor(high))
    if (quota.low is not None and quota.value < quota.low) or (quota.high is not None and quota.value > quota.high):
        raise Rejected("draw.kind", f"y is outside the whole counts that hard row {j} allows, so there is no draw")
    return quota


def split(named: dict[str, Wall], explicit: bool) -> tuple[list[Wall], list[Wall]]:
    """Two families, with no crossing inside either. A matroid that is not explicit takes up the second."""
    names = sorted(named, key=lambda name: -len(named[name].members))
    crossing = _crossings([named[name].members for name in names])
    side: dict[int, int] = {}
    for first in range(len(names)):
        if first in side:
            continue
        side[first], reached = 0, [first]
        for k in reached:
            for other in crossing[k]:
                if side.get(other) == side[k] or not explicit:
                    reason = f"{names[k]} and {names[other]} cross, and the sets do not split into two families"
                    raise Rejected("draw.kind", f"{reason}, so there is no draw")
                if other not in side:
                    side[other] = 1 - side[k]
                    reached.append(other)
    return [named[names[k]] for k in side if not side[k]], [named[names[k]] for k in side if side[k]]


def _crossings(sets: list[list[int]]) -> list[list[int]]:
    """For each set, those that cross it. The largest come first, so an earlier one crosses if it holds only a part."""
    crossing: list[list[int]] = [[] for _ in sets]
    holders: dict[int, frozenset[int]] = {}
    for k, members in enumerate(sets):
        before = [holders.get(e, frozenset()) for e in members]
        kinds = set(before)
        spend(len(members) + sum(map(len, kinds)) // 2)
        for other in frozenset().union(*kinds) - frozenset.intersection(*kinds):
            crossing[k].append(other)
            crossing[other].append(k)
        spend(10 * len(crossing[k]))
        grown = {kind: kind | {k} for kind in kinds}
        holders.update(zip(members, map(grown.__getitem__, before)))
    return crossing
