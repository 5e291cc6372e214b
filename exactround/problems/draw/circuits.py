"""The circuits of a face: for each next variable, the one direction that it opens together with those before it."""

from collections.abc import Mapping, Sequence
from itertools import repeat
from operator import add, sub
from typing import TypeAlias

from gmpy2 import mpz

from .forest import Cycle, Forest
from .inverse import Inverse

Direction: TypeAlias = dict[int, mpz]
"""The non-zero changes of variables and of rows. Row j has the number f + j."""


class Circuits:
    """A simplex basis of the variables and the rows' values, which starts with all the rows and no variable.

    Rows that are sets of two laminar families cost almost nothing: a variable closes a cycle in their forest. Only the
    m dense rows need a matrix. Each of its m places holds a dense row's own value, or the effect of a cycle on them.
    """

    def __init__(
        self, f: int, variables: Sequence[int], rows: Sequence[Mapping[int, int]], families: Sequence[int | None]
    ) -> None:
        """A row's family is 0 or 1 if it is a set, with entries 1, and None if it is dense."""
        numbered = list(enumerate(zip(rows, families), start=f))
        self._forest = Forest([{j: a for j, (a, family) in numbered if family == side} for side in (0, 1)])
        dense = [a for a, family in zip(rows, families) if family is None]
        self._columns = dict(zip(variables, zip(*(map(a.get, variables, repeat(0)) for a in dense))))
        self._values = dict(enumerate(j for j, (_, family) in numbered if family is None))
        self._cycles: dict[int, Cycle] = {}
        self._closers: dict[int, int] = {}
        """For each place that holds a cycle, the one arc of it that is not in the tree."""
        longest_cycle = len(rows) - len(dense) + 1
        norm = longest_cycle * sum(max(map(abs, a.values())) for a in dense)
        self._inverse = Inverse(len(dense), norm.bit_length())

    def direction(self, variable: int) -> Direction:
        """How the basis must change so that `variable` rises and all else outside it stays as it is."""
        self._entering, self._cycle = variable, self._forest.cycle(variable)
        w = self._columns.get(variable, ())
        for arc, sign in self._cycle.items():
            if arc != variable and arc in self._columns:
                w = tuple(map(add if sign > 0 else sub, w, self._columns[arc]))
        u = self._inverse.solve(w) if w else []
        d = {arc: sign * self._inverse.determinant for arc, sign in self._cycle.items()}
        for p, cycle in self._cycles.items():
            share = u[p]
            for arc, sign in cycle.items():
                change = share if sign < 0 else -share
                d[arc] = d[arc] + change if arc in d else change
        for p, j in self._values.items():
            d[j] = u[p]
        return d if all(d.values()) else {item: change for item, change in d.items() if change}

    def enter(self, leaving: int) -> None:
        """Take the variable of the last direction into the basis, in place of an item that the direction changes."""
        through = {p: cycle[leaving] for p, cycle in self._cycles.items() if leaving in cycle}
        if through:
            self._replace_cycle(leaving, through)
        elif leaving in self._cycle:
            self._forest.exchange(self._entering, leaving)
        else:
            place = next(p for p, j in self._values.items() if j == leaving)
            del self._values[place]
            self._put(place, 0, {})

    def _replace_cycle(self, leaving: int, through: dict[int, int]) -> None:
        """One cycle through `leaving` goes. The others, and the new one, are first led round that arc by way of it."""
        place, sign = through.popitem()
        gone = self._cycles[place]
        if self._closers[place] != leaving:
            self._forest.exchange(self._closers[place], leaving)
        shares = {p: other * sign for p, other in through.items()}
        for p, times in shares.items():
            _subtract(self._cycles[p], times, gone)
        if share := self._cycle.get(leaving, 0) * sign:
            _subtract(self._cycle, share, gone)
        self._put(place, share, shares)

    def _put(self, place: int, share: int, shares: dict[int, int]) -> None:
        self._inverse.replace(place, share, shares)
        self._cycles[place], self._closers[place] = self._cycle, self._entering


def _subtract(cycle: Cycle, share: int, other: Cycle) -> None:
    for arc, sign in other.items():
        if rest := cycle.pop(arc, 0) - share * sign:
            cycle[arc] = rest
