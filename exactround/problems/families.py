"""Two laminar families. Sets that split into two such have a network matrix, so their polytope is integral."""

from collections import deque
from collections.abc import Collection, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class OddRing:
    """An odd number of sets, each of which crosses the next, and the last the first. No split in two exists."""

    members: list[int]


def crossings(sets: Sequence[Collection[int]]) -> list[list[int]]:
    """For each set, those that cross it: they meet it, and neither holds the other.

    Taken from the largest down, a set is crossed by the earlier ones that hold some of its elements and not all.
    Elements that have been in the same sets so far share one tuple, so a laminar family costs only its size.
    """
    crossed: list[list[int]] = [[] for _ in sets]
    holders: dict[int, tuple[int, ...]] = {}
    for s in sorted(range(len(sets)), key=lambda s: -len(sets[s])):
        before = [holders.get(i, ()) for i in sets[s]]
        distinct = dict(zip(map(id, before), before))  # By identity: hashing would read each whole tuple.
        if len(distinct) > 1:
            some = set().union(*distinct.values())
            for other in sorted(some - some.intersection(*distinct.values())):
                crossed[s].append(other)
                crossed[other].append(s)
        after = {key: (*held, s) for key, held in distinct.items()}
        holders.update(zip(sets[s], map(after.__getitem__, map(id, before))))
    return crossed


def two_families(crossed: Sequence[Sequence[int]]) -> list[int] | OddRing:
    """The family, 0 or 1, of each set, such that no two of one family cross. Without any crossing all are in 0."""
    family: dict[int, int] = {}
    found_by: dict[int, int] = {}
    for first in range(len(crossed)):
        queue = deque([] if first in family else [first])
        family.setdefault(first, 0)
        while queue:
            s = queue.popleft()
            for other in crossed[s]:
                if other not in family:
                    family[other], found_by[other] = 1 - family[s], s
                    queue.append(other)
                elif family[other] == family[s]:
                    return _ring(s, other, found_by)
    return [family[s] for s in range(len(crossed))]


def _ring(first: int, second: int, found_by: dict[int, int]) -> OddRing:
    """Two sets at one depth of a breadth-first search cross: join their ways back to where those meet."""
    left, right = [first], [second]
    while left[-1] != right[-1]:
        left.append(found_by[left[-1]])
        right.append(found_by[right[-1]])
    return OddRing(left[::-1] + right[:-1])
