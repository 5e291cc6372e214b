"""Hard rows: the range that each must keep, and whether every vertex of their polytope is integral."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ..arithmetic.numbers import decimal_text
from ..arithmetic.vectors import ceil, floor, sparse_dot
from ..matroids import Free
from ..matroids.descriptions import is_explicit
from ..model.instance import Instance
from .families import OddRing, crossings, two_families
from .local import Local
from .system import Target, distance, hard_ranges, shifted

ROWS_SHOWN = 9


def names_of(instance: Instance, rows: Sequence[int | None]) -> str:
    names = ["a set of the matroid" if j is None else instance.row_name(j) for j in rows[:ROWS_SHOWN]]
    return ", ".join(names) + (f" and {len(rows) - ROWS_SHOWN:,} more" if len(rows) > ROWS_SHOWN else "")


@dataclass(frozen=True)
class Quota:
    """From `low` to `high` of the variables `members`, by their local numbers, are rounded up.

    It comes from the hard row `row`, or from the matroid.
    """

    members: dict[int, int]
    low: int
    high: int
    row: int | None = None

    @property
    def binds(self) -> bool:
        return self.low > 0 or self.high < len(self.members)


class HardRows:
    """The hard rows and an explicit matroid, as they bear on the variables that are fractional in y."""

    def __init__(self, local: Local, ranges: dict[int, Target] | None = None) -> None:
        self.local, self._instance = local, local.instance
        self.ranges = hard_ranges(local.instance, local.x) if ranges is None else ranges
        self.quotas: list[Quota] = []
        self.others: dict[int, str] = {}
        """The hard rows that are no quota, each with the reason."""
        for j in self.ranges:
            self._sort(j)
        self.quotas += filter(lambda quota: quota.binds, self._matroid_quotas())

    def at(self, local: Local) -> "HardRows":
        """The same rows at a later point, which is within the tightened ranges."""
        return HardRows(local, self.tightened())

    @property
    def separates(self) -> bool:
        """Whether the matroid has rank rows beyond the quotas. Its tight ones then take up one family."""
        return not is_explicit(self._instance.matroid)

    @cached_property
    def families(self) -> list[int] | OddRing:
        """The family of each quota. Beside a matroid that separates, two that cross make a ring with it."""
        crossed = crossings([quota.members for quota in self.quotas])
        pair = next(([s, others[0]] for s, others in enumerate(crossed) if others), None)
        return OddRing(pair) if pair and self.separates else two_families(crossed)

    @cached_property
    def obstacle(self) -> str | None:
        """None if the polytope is integral: two laminar families, or one beside a matroid (Edmonds). Else why not."""
        if self.others:
            j, reason = next(iter(self.others.items()))
            more = f" (and {len(self.others) - 1:,} more)" if len(self.others) > 1 else ""
            return f"the hard {self._instance.row_name(j)} {reason}{more}"
        if not isinstance(self.families, OddRing):
            return None
        ring = names_of(self._instance, [self.quotas[s].row for s in self.families.members])
        if self.separates:
            return f"beside this matroid any two hard rows must be nested or disjoint, and these cross: {ring}"
        return f"the hard rows do not split into two families of nested or disjoint sets; each crosses the next: {ring}"

    @property
    def suspects(self) -> list[int]:
        """The rows of the obstacle."""
        ring = self.families.members if isinstance(self.families, OddRing) else []
        return [*self.others, *(j for s in ring if (j := self.quotas[s].row) is not None)]

    def tightened(self) -> dict[int, Target]:
        """The ranges, with each quota's drawn in to the values that a rounding can give it."""
        ranges = dict(self.ranges)
        for quota in self.quotas:
            if (j := quota.row) is not None:
                entry, offset = next(iter(self.local.rows[j].values())), self.local.offsets[j]
                low, high = sorted(offset + entry * count for count in (quota.low, quota.high))
                ranges[j] = low, high
        return ranges

    def _sort(self, j: int) -> None:
        """File row j under `quotas` or `others`, unless no rounding can break it."""
        local, allowed = self.local, self.ranges[j]
        a = local.restrict(self._instance.rows[j].a)
        offset = sparse_dot(self._instance.rows[j].a, local.x) - sparse_dot(a, local.z)
        extremes = (offset + sum(entry for entry in a.values() if sign * entry > 0) for sign in (-1, 1))
        if not any(distance(value, allowed) for value in extremes):
            return
        entry, *different = set(a.values())
        if different:
            self.others[j] = "has unequal entries, so it does not count a set"
            return
        low, high = shifted(allowed if entry > 0 else (allowed[1], allowed[0]), offset, entry)
        least, most = 0 if low is None else int(ceil(low)), len(a) if high is None else int(floor(high))
        if least <= (count := sum(local.z[i] for i in a)) <= most:
            self.quotas.append(Quota(dict.fromkeys(a, 1), least, most, j))
        else:
            value = decimal_text(offset + entry * count)
            self.others[j] = f"is {value} at y, which is no average of values in its range that a rounding can give it"

    def _matroid_quotas(self) -> list[Quota]:
        matroid, everything = self.local.matroid, range(len(self.local.active))
        listed = [] if self.separates or isinstance(matroid, Free) else matroid.inequalities() or []
        quotas = [Quota(dict.fromkeys(members, 1), 0, cap) for members, cap in listed]
        if self._instance.base:
            quotas.append(Quota(dict.fromkeys(everything, 1), rank := int(sum(self.local.z)), rank))
        return quotas
