"""The revised simplex method in rationals, primal and dual, on bounded variables."""

from collections.abc import Iterable, Mapping, Sequence
from heapq import heapify, heappop
from typing import Literal, TypeAlias

from gmpy2 import mpq

from ..arithmetic.vectors import ONE, ZERO, Vector, over_common_denominator
from .factor import Entries, Factor
from .program import LinearProgram, StartingBasis, Status

Verdict: TypeAlias = Literal["optimal", "infeasible", "unbounded"]


def weight(k: int) -> mpq:
    """The k-th of a fixed sequence of numbers in (1, 2) that have few linear relations."""
    return 1 + mpq(pow(314159, k + 1, 1048573), 2**20)


class Simplex:
    """A basis of {z = (x, Ax)}. The caller may change `cost`, `lower` and `upper` between calls of `optimise`.

    After "optimal", `z` is an optimum and `d` holds its reduced costs, of which the last m are the duals.
    """

    def __init__(self, program: LinearProgram) -> None:
        self.n, self.m = len(program.cost), len(program.constraints)
        self.rows = [
            {i: int(entry) if entry.denominator == 1 else entry for i, entry in row.a.items() if entry}
            for row in program.constraints
        ]
        self._columns: list[Entries] = [{} for _ in range(self.n)] + [{j: -1} for j in range(self.m)]
        for j, row in enumerate(self.rows):
            for i, entry in row.items():
                self._columns[i][j] = entry
        self.cost = [*map(mpq, program.cost), *[ZERO] * self.m]
        self.lower = [_exact(bound) for bound in (*program.lower, *(row.lower for row in program.constraints))]
        self.upper = [_exact(bound) for bound in (*program.upper, *(row.upper for row in program.constraints))]
        self.z: Vector = []
        self.d: Vector = []
        self.basic = set(range(self.n, self.n + self.m))
        self._at_upper: set[int] = set()
        self._factor: Factor | None = None

    def load(self, basis: StartingBasis) -> None:
        """Start the next `optimise` from `basis`, repaired if need be."""
        statuses = [*basis.columns[: self.n], *["lower"] * (self.n - len(basis.columns))]
        statuses += [*basis.rows[: self.m], *["basic"] * (self.m - len(basis.rows))]
        self._at_upper = {k for k, status in enumerate(statuses) if status == "upper"}
        basic = {k for k, status in enumerate(statuses) if status == "basic"}
        if basic != self.basic:
            self.basic, self._factor = basic, None

    def basis(self) -> StartingBasis:
        statuses: list[Status] = [
            "basic" if k in self.basic else "upper" if k in self._at_upper else "lower" for k in range(self.n + self.m)
        ]
        return StartingBasis(tuple(statuses[: self.n]), tuple(statuses[self.n :]))

    def optimise(self) -> Verdict:
        """Reach feasibility by the dual method, on costs shifted to allow it, and then optimality by the primal."""
        self._place()
        self._price()
        if self._violations():
            self._shift_costs()
            if not self._dual():
                return "infeasible"
            self._price()
        return "optimal" if self._primal() else "unbounded"

    def settle(self) -> None:
        """Note which bound each non-basic variable is on, after the bounds were widened around `z`."""
        self._at_upper = {k for k, (value, upper) in enumerate(zip(self.z, self.upper)) if value == upper}

    def lean(self) -> None:
        """Start the next `optimise` with each non-basic variable on the bound that its reduced cost prefers."""
        self._at_upper = {k for k, d in enumerate(self.d) if d < ZERO}

    def tableau_row(self, k: int) -> Entries:
        """How fast the basic variable k falls as each non-basic variable rises."""
        totals, q = self._combine(self._factored().solve_transposed({k: ONE}))
        return {i: total / q for i, total in enumerate(totals) if total and i != k}

    def exchange(self, leaving: int, entering: int) -> None:
        """Change the basis, leaving `z` and `d` to the next `optimise`."""
        self._factored().replace(leaving, entering, self._tableau_column(entering))

    def _factored(self) -> Factor:
        if self._factor is None or self._factor.stale:
            self._factor = Factor(self._columns, self.m, self.basic)
            self.basic = self._factor.basic
        return self._factor

    def _tableau_column(self, k: int) -> Entries:
        return self._factored().solve(self._columns[k])

    def _combine(self, y: Entries) -> tuple[Vector, mpq]:
        """y·[A, −I], as numerators over one denominator. Up to 256 bits, Python's own integers are the quicker."""
        numerators, q = over_common_denominator(list(y.values()))
        totals = [0] * (self.n + self.m)
        for j, multiple in zip(y, numerators if q >> 256 else map(int, numerators)):
            totals[self.n + j] = -multiple
            for i, entry in self.rows[j].items():
                totals[i] += multiple * entry
        return totals, mpq(q)

    def _place(self) -> None:
        """Put each non-basic variable on a bound, or at 0 if it has none, and solve for the basic ones."""
        self._factored()
        self.z = [ZERO] * (self.n + self.m)
        moves = {}
        for k, (lower, upper) in enumerate(zip(self.lower, self.upper)):
            if k not in self.basic:
                if upper is not None and (lower is None or k in self._at_upper):
                    self._at_upper.add(k)
                    moves[k] = upper
                else:
                    self._at_upper.discard(k)
                    if lower:
                        moves[k] = lower
        self._move(moves)

    def _move(self, moves: Mapping[int, mpq]) -> None:
        """Add to non-basic variables, and let the basic ones follow."""
        total: Entries = {}
        for k, move in moves.items():
            self.z[k] += move
            for j, entry in self._columns[k].items():
                total[j] = total.get(j, ZERO) + move * entry
        for k, fall in self._factored().solve(total).items():
            self.z[k] -= fall

    def _flip(self, flipped: Sequence[int]) -> None:
        if flipped:
            self._move({k: (self.lower if k in self._at_upper else self.upper)[k] - self.z[k] for k in flipped})
            self._at_upper.symmetric_difference_update(flipped)

    def _price(self) -> None:
        y = self._factored().solve_transposed({k: self.cost[k] for k in self.basic if self.cost[k]})
        totals, q = self._combine(y)
        self.d = [c - total / q if total else c for c, total in zip(self.cost, totals)]

    def _violations(self) -> dict[int, mpq]:
        """For each basic variable outside its bounds, the amount by which it has to rise."""
        z, needed = self.z, {}
        for k in self.basic:
            lower, upper = self.lower[k], self.upper[k]
            if lower is not None and z[k] < lower:
                needed[k] = lower - z[k]
            elif upper is not None and z[k] > upper:
                needed[k] = upper - z[k]
        return needed

    def _span(self, k: int) -> mpq | None:
        lower, upper = self.lower[k], self.upper[k]
        return None if lower is None or upper is None else upper - lower

    def _improving(self) -> list[int]:
        z, lower, upper = self.z, self.lower, self.upper
        return [k for k, d in enumerate(self.d) if d and z[k] != (lower[k] if d > ZERO else upper[k])]

    def _shift_costs(self) -> None:
        """Make the basis dual feasible, and dual ties unlikely."""
        wrong = self._improving()
        self._flip([k for k in wrong if self._span(k) is not None])
        for k in wrong:
            if self._span(k) is None:
                self.d[k] = ZERO
        small = min((abs(c) for c in self.cost if c), default=ONE) / 2**24
        for k, d in enumerate(self.d):
            if not d and k not in self.basic and self.lower[k] != self.upper[k]:
                self.d[k] = small * (-weight(k) if k in self._at_upper else weight(k))

    def _pivot(self, leaving: int, entering: int, to_upper: bool, row: Entries, column: Entries) -> None:
        z, d = self.z, self.d
        step = (z[leaving] - (self.upper if to_upper else self.lower)[leaving]) / column[leaving]
        z[entering] += step
        for k, fall in column.items():
            z[k] -= step * fall
        if ratio := d[entering] / row[entering]:
            d[leaving] = -ratio
            for k, entry in row.items():
                d[k] -= ratio * entry
        (self._at_upper.add if to_upper else self._at_upper.discard)(leaving)
        self._factored().replace(leaving, entering, column)

    def _dual(self) -> bool:
        """Pivot to a feasible basis, if there is one."""
        guard = CycleGuard()
        while needed := self._violations():
            leaving = min(needed) if guard.bland else max(needed, key=lambda k: abs(needed[k]))
            row = self.tableau_row(leaving)
            entering, flipped = self._dual_ratio_test(row, needed[leaving], long_step=not guard.bland)
            if entering is None:
                return False
            guard.note(self.basic, progress=bool(self.d[entering]))
            self._flip(flipped)
            self._pivot(leaving, entering, needed[leaving] < 0, row, self._tableau_column(entering))
        return True

    def _dual_ratio_test(self, row: Entries, needed: mpq, long_step: bool) -> tuple[int | None, list[int]]:
        """The variable to enter, and those that pass to their other bound on the way."""
        z, d, rising = self.z, self.d, needed > 0
        ratios = [
            (abs(d[k] / entry), k)
            for k, entry in row.items()
            if z[k] != (self.lower if (entry > ZERO) == rising else self.upper)[k]
        ]
        heapify(ratios)
        left, flipped = abs(needed), list[int]()
        while ratios:
            _, k = heappop(ratios)
            span = self._span(k)
            if not long_step or span is None or (left := left - span * abs(row[k])) <= 0:
                return k, flipped
            flipped.append(k)
        return None, []

    def _primal(self) -> bool:
        """Pivot from a feasible basis to an optimal one, if there is one."""
        guard = CycleGuard()
        while improving := self._improving():
            entering = improving[0] if guard.bland else max(improving, key=lambda k: abs(self.d[k]))
            column, rising = self._tableau_column(entering), self.d[entering] < 0
            blocks = [
                (abs((self.z[k] - bound) / fall), k if guard.bland else -abs(fall), k)
                for k, fall in column.items()
                if (bound := (self.lower if (fall > ZERO) == rising else self.upper)[k]) is not None
            ]
            block, span = min(blocks, default=None), self._span(entering)
            if span is not None and (block is None or span <= block[0]):
                guard.note(self.basic, progress=True)
                self._flip([entering])
            elif block is None:
                return False
            else:
                step, _, leaving = block
                guard.note(self.basic, progress=bool(step))
                self._pivot(leaving, entering, (column[leaving] > 0) != rising, self.tableau_row(leaving), column)
        return True


class CycleGuard:
    """Calls for Bland's rule, which cannot cycle, from the first repeated basis until the objective next moves."""

    def __init__(self) -> None:
        self.bland = False
        self._seen: set[int] = set()

    def note(self, basic: Iterable[int], progress: bool) -> None:
        if progress:
            self.bland = False
            self._seen.clear()
        else:
            key = hash(frozenset(basic))
            self.bland |= key in self._seen
            self._seen.add(key)


def _exact(bound: mpq | None) -> mpq | None:
    return None if bound is None else mpq(bound)
