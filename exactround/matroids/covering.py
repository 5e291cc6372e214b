"""Separation in any matroid: cover x from above by a convex combination of bases, by push and relabel.

Let y be the combination, and draw an arc s → t if some base in it can take s in place of t. Weight moves along the arcs
until no element with y < x reaches one with y > x. A set that no arc leaves has y(S) = r(S), so the elements reached
from those with y < x are the least maximiser of x(S) − r(S).

Weights are only added and subtracted, so they keep the denominator of x. Serving the highest level first bounds the
number of bases by O(n³), whatever that denominator is.
"""

from collections.abc import Iterable
from typing import Protocol

from gmpy2 import mpz

from .caratheodory import thinned
from .exchange import Base
from .masks import lowest, mask_of, members
from .scaled import Combination, Scaled
from .validation import not_a_matroid, shown


class Covered(Protocol):
    """What is asked of the matroid."""

    n: int

    def rank(self, subset: Iterable[int]) -> int: ...
    def is_independent(self, subset: Iterable[int]) -> bool: ...
    def _base(self, order: list[int]) -> Base: ...


class Covering:
    """A convex combination y of bases that minimises the total by which it falls short of x."""

    def __init__(self, matroid: Covered, x: Scaled) -> None:
        self._matroid, self._x = matroid, x
        ground = range(matroid.n)
        first = matroid._base([*x.largest_first(), *(e for e in ground if e not in x.p)])
        self._trusted = first.trusted
        self._bases = {first.mask: first}
        self._weights = {first.mask: x.q}
        self._need = [x.p.get(e, 0) - x.q * (first.mask >> e & 1) for e in ground]
        self._short = mask_of(e for e in ground if self._need[e] > 0)
        surplus = mask_of(e for e in ground if self._need[e] < 0)
        # Level 0 holds the elements with y > x, and no arc descends more than one level.
        self._levels = [surplus, (1 << matroid.n) - 1 ^ surplus]
        self._settle()

    def violated_set(self) -> frozenset[int]:
        """The least maximiser of x(S) − r(S)."""
        return self._confirmed(self._reach(self._short, {})) if self._short else frozenset()

    def violated_sets(self) -> list[frozenset[int]]:
        """The span of the set reached from each element that is short, and the span of their union."""
        reached: dict[int, int] = {}
        for e in members(self._short):
            reached[e] = self._reach(1 << e, reached)
        masks = [*reached.values(), self._reach(self._short, reached)]
        spans = [self._span(mask) for mask in dict.fromkeys(masks) if mask]
        return [self._confirmed(mask) for mask in dict.fromkeys(spans)]

    def least_tight_sets(self) -> dict[int, int] | None:
        """The set reached from each element that reaches no surplus. None if x is outside the polytope."""
        if self._short:
            return None
        reached: dict[int, int] = {}
        for e in range(self._matroid.n):
            reached[e] = self._reach(1 << e, reached)
        tight = {e: mask for e, mask in reached.items() if not mask & self._levels[0]}
        for mask in dict.fromkeys(tight.values()):
            self._confirmed(mask)
        return tight

    def combination(self) -> Combination:
        """At most n + 1 independent sets that average to x, a point of the polytope: the bases, less their surplus."""
        weights = dict(self._weights)
        for e in members(self._levels[0]):
            surplus, bit = -self._need[e], 1 << e
            for mask in sorted([mask for mask in weights if mask & bit], key=weights.__getitem__):
                amount = min(surplus, weights[mask])
                weights[mask ^ bit] = weights.get(mask ^ bit, 0) + amount
                weights[mask] -= amount
                surplus -= amount
                if not surplus:
                    break
            weights = {mask: weight for mask, weight in weights.items() if weight}
        fractional = [e for e, value in self._x.p.items() if value < self._x.q]
        sets = [(weight / self._x.q, frozenset(members(mask))) for mask, weight in thinned(weights, fractional).items()]
        for _, subset in sets:
            if not self._trusted and not self._matroid.is_independent(subset):
                raise not_a_matroid(f"{shown(subset)} is dependent, but lies within an independent set")
        return sets

    def _settle(self) -> None:
        levels = self._levels
        while levels[0]:
            level = next((k for k in range(len(levels) - 1, 0, -1) if levels[k] & self._short), 0)
            if not level:
                return
            s = max(members(levels[level] & self._short), key=self._need.__getitem__)
            if not self._serve(s, level):
                self._raise(s, level)

    def _serve(self, s: int, level: int) -> bool:
        """Bring s into bases, heaviest first, in place of elements one level down. True if that covers it."""
        weights, bit = self._weights, 1 << s
        for mask in sorted([mask for mask in weights if not mask & bit], key=weights.__getitem__, reverse=True):
            base = self._bases[mask]
            among = mask & self._levels[level - 1]
            if among and (partners := base.partners(s, among)):
                t = min(members(partners), key=self._need.__getitem__)
                self._push(base, s, t, min(weights[mask], self._need[s]))
                if not self._need[s]:
                    self._short ^= bit
                    return True
        return False

    def _push(self, base: Base, s: int, t: int, amount: mpz) -> None:
        weights, bit = self._weights, 1 << t
        after = base.mask ^ 1 << s ^ bit
        if after in weights:
            weights[after] += amount
        else:
            weights[after], self._bases[after] = amount, base.exchanged(s, t)
        weights[base.mask] -= amount
        if not weights[base.mask]:
            del weights[base.mask], self._bases[base.mask]
        self._need[s] -= amount
        self._need[t] += amount
        if self._need[t] > 0:
            self._short |= bit
        if self._need[t] >= 0 and self._levels[0] & bit:
            self._levels[0] ^= bit
            self._levels[1] |= bit

    def _raise(self, s: int, level: int) -> None:
        """Move s up a level. If that empties its level, nothing above can reach a surplus, and all is given up."""
        levels = self._levels
        levels[level] ^= 1 << s
        if not levels[level]:
            del levels[level + 1 :]
        elif level + 1 < len(levels):
            levels[level + 1] |= 1 << s
        else:
            levels.append(1 << s)

    def _reach(self, start: int, known: dict[int, int]) -> int:
        """The elements reached from `start`, or some of them that include a surplus. `known` holds earlier answers."""
        surplus, closed = self._levels[0], 0
        reached, known_mask = start, mask_of(known)
        base, done = next(iter(self._bases.values())), 0
        while not reached & surplus:
            if shortcuts := reached & known_mask & ~closed:
                closed |= known[lowest(shortcuts)]
                reached |= closed
            elif waiting := reached & ~(base.mask | closed | done):
                s, among = lowest(waiting), base.mask & ~reached
                if among and (partners := base.partners(s, among)):
                    reached |= partners
                else:
                    done |= 1 << s
            else:
                # This base spans the set. So does every base that has as many elements in it, and no other.
                poorest = min(self._bases, key=lambda mask: (mask & reached).bit_count())
                if (poorest & reached).bit_count() == (base.mask & reached).bit_count():
                    break
                base, done = self._bases[poorest], 0
        return reached

    def _span(self, closed: int) -> int:
        """The flat of a set that no arc leaves. It has the same rank, and so gives a stronger row."""
        base = next(iter(self._bases.values()))
        rest = base.mask & ~closed
        unused = (e for e, need in enumerate(self._need) if need == self._x.p.get(e, 0) and not closed >> e & 1)
        return closed | mask_of(e for e in unused if not (rest and base.partners(e, rest)))

    def _confirmed(self, closed: int) -> frozenset[int]:
        """The set. Where the axioms are in doubt, its rank is first seen to be the y(S) that they promise."""
        elements = members(closed)
        if not self._trusted:
            covered = self._x.total(elements) - sum(self._need[e] for e in elements)
            if covered != self._x.q * self._matroid.rank(elements):
                raise not_a_matroid(f"the maximal independent subsets of {shown(elements)} differ in size")
        return frozenset(elements)
