"""The simplex method for a weighted ℓ₁ norm, with the long steps of Barrodale and Roberts."""

from collections.abc import Iterator
from operator import mul

from gmpy2 import mpz

from ..arithmetic.tableau import Integers, Tableau
from .simplex import CycleGuard

_NO_ROW = mpz(0)


class Descent:
    """Minimises Σ upₖ·max(zₖ, 0) + downₖ·max(−zₖ, 0) over a tableau's solutions, and then z lexicographically.

    Every basis is feasible. Each basic variable has a sign, which is free to choose where its value is 0, and with it
    a slope upₖ or −downₖ. The tableau's width must leave room for the largest minor times twice the sum of the weights.

    A set of columns is held as marks on a packed row, so that all the columns are tested in one operation.
    """

    def __init__(self, tableau: Tableau, up: Integers, down: Integers) -> None:
        self._tableau, self._up, self._down = tableau, up, down
        self._positive = [value >= 0 for value in tableau.values]
        self._ups = tableau.layout.pack([up[k] for k in tableau.nonbasic])
        self._downs = tableau.layout.pack([down[k] for k in tableau.nonbasic])
        self.slopes = [up[k] if positive else -down[k] for k, positive in zip(tableau.basic, self._positive)]

    def run(self) -> None:
        """Pivot to the optimum. From a repeated basis to the next real step it follows Bland's rule, so it ends."""
        tableau, guard = self._tableau, CycleGuard()
        while tableau.nonbasic and (choice := self._entering(guard.bland)):
            j, rising, gain = choice
            column = tableau.column(j)
            r, crossed = self._leaving(column, rising, gain)
            guard.note(tableau.basic, progress=bool(tableau.values[r]))
            self._exchange(r, j, rising, column, crossed)

    def _entering(self, bland: bool) -> tuple[int, bool, int] | None:
        """A column that improves, whether its variable rises, and det times the rate at which the norm falls."""
        tableau, layout = self._tableau, self._tableau.layout
        pull = sum(map(mul, self.slopes, tableau.rows))
        up_gains, down_gains = pull - tableau.det * self._ups, -pull - tableau.det * self._downs
        gaining = layout.positive(up_gains) | layout.positive(down_gains)
        if gaining and not bland:
            gains = layout.unpack(up_gains) + layout.unpack(down_gains)
            side, j = divmod(gains.index(best := max(gains)), layout.count)
            return j, not side, best
        rising, falling = (layout.bias ^ layout.positive(-gains) for gains in (up_gains, down_gains))
        ties = self._ties(rising & ~gaining, falling & ~gaining)
        if bland and (improving := gaining | sum(columns for columns, _ in ties)):
            j = min(layout.marked(improving), key=tableau.nonbasic.__getitem__)
        elif not bland and (tie := next(ties, None)):
            # The norm is least. Lower the earliest variable that can be, at the greatest rate, by the latest variable.
            columns, row = tie
            rates = layout.unpack(row)
            j = max(layout.marked(columns), key=lambda j: (abs(rates[j]), tableau.nonbasic[j]))
        else:
            return None
        return j, layout.is_marked(rising, j), 0

    def _ties(self, rising: mpz, falling: mpz) -> Iterator[tuple[mpz, mpz]]:
        """Of the marked moves, which leave the norm as it is, those that lower the first variable that they change.

        They come grouped by that variable, in increasing order, as marks on their columns and that variable's row.
        """
        tableau, layout = self._tableau, self._tableau.layout
        undecided, nonbasic, bias = rising | falling, len(tableau.nonbasic), layout.bias
        variables = tableau.nonbasic + tableau.basic
        for place in sorted(range(len(variables)), key=variables.__getitem__) if undecided else ():
            if place >= nonbasic:
                row = tableau.rows[place - nonbasic]
                nonnegative, nonpositive = bias + row, bias - row  # Marks, with other bits that the masks drop.
                changed = undecided & (nonnegative ^ nonpositive)
                lowering = changed and changed & (rising & nonnegative | falling & nonpositive)
            else:
                # A non-basic variable changes along its own column alone, so there are no rates to compare.
                row, changed = _NO_ROW, undecided & layout.marks[place]
                lowering = changed and changed & falling
            if lowering:
                yield lowering, row
            if changed and not (undecided := undecided ^ changed):
                return

    def _leaving(self, column: Integers, rising: bool, gain: int) -> tuple[int, list[int]]:
        """The row at which the norm stops falling, and the rows that change sign before it."""
        tableau = self._tableau
        shift, values, basic = 2 * tableau.layout.width, tableau.values, tableau.basic
        falls = column if rising else [-fall for fall in column]
        # Distinct ratios with denominators below 2^width stay distinct when floored to twice as many bits.
        ratios = [
            ((values[i] << shift) // fall, basic[i], i)
            for i, (fall, positive) in enumerate(zip(falls, self._positive))
            if (fall > 0 if positive else fall < 0)
        ]
        ratios.sort()
        crossed: list[int] = []
        for _, k, i in ratios:
            gain -= abs(falls[i]) * (self._up[k] + self._down[k])
            if gain <= 0:
                return i, crossed
            crossed.append(i)
        raise ArithmeticError("a norm fell without end")

    def _exchange(self, r: int, j: int, rising: bool, column: Integers, crossed: list[int]) -> None:
        tableau, up, down = self._tableau, self._up, self._down
        leaving, entering, shift = tableau.basic[r], tableau.nonbasic[j], j * tableau.layout.width
        tableau.pivot(r, j, column)
        self._ups += (up[leaving] - up[entering]) << shift
        self._downs += (down[leaving] - down[entering]) << shift
        for i in [*crossed, r]:
            self._positive[i] = positive = rising if i == r else not self._positive[i]
            self.slopes[i] = up[tableau.basic[i]] if positive else -down[tableau.basic[i]]
