"""The schedule of docs/spec/promise.md, formula for formula, with mpmath's roots and logarithms."""

from collections import Counter
from fractions import Fraction as F

from tests.checker.reference import mp, real


def up(value):
    """To the next multiple of 1/256. The small shift lets an exact multiple stay."""
    return F(int(mp.ceil(256 * value - mp.mpf(10) ** -25)), 256)


def ln(v):
    return F("0.6932") * up(mp.log(real(F(v)), 2))


def root(v):
    return up(mp.sqrt(real(F(v))))


class Plan:
    """A row is a dict from variables to entries. Walls and promises are in the row's own units."""

    def __init__(self, rows, y, cube, has_cost):
        self.y = [value % 1 for value in y]
        self.rows = [{i: F(a) for i, a in row.items() if a and self.y[i]} for row in rows]
        self.live = [j for j, row in enumerate(self.rows) if row]
        self.delta = max(Counter(i for row in self.rows for i in row).values(), default=0)
        self.tau, kappa = (5, 1) if cube else (10, F(1, 2))
        self.variance, self.sizes, self.budgets = F(9 * self.tau, 8), [sum(map(bool, self.y))], []
        while f := self.sizes[-1]:
            budget = F(19, 20) * kappa * (3 * f // 10 + 1) - F(f, self.tau) - F(f, 1024) - has_cost
            if budget <= 0:
                break
            self.sizes.append(3 * f // 10)
            self.budgets.append(budget)

    def unit(self, row):
        return max(map(abs, self.rows[row].values()))

    def ends(self, row):
        entries = self.rows[row]
        value = sum(a * self.y[i] for i, a in entries.items())
        return value - sum(min(a, 0) for a in entries.values()), sum(max(a, 0) for a in entries.values()) - value

    def reach(self, row):
        return max(self.ends(row))

    def wall(self, r, row):
        f, budget, j, m = self.sizes[r], self.budgets[r], self.live.index(row) + 1, len(self.live)
        c, z = budget / 8, min(len(self.rows[row]), f)
        if budget >= m or j <= c:
            return F(0)
        first, second = (root(self.variance * z / 2 * ln(v)) for v in (2 * j * j / c**2, 4 * m / budget))
        return self.unit(row) * min(first, second, root(4 * F("0.368") * self.variance * self.delta * f / budget))

    def terms(self, row):
        """μ·P₀, μ·(T + P_R) and the trivial bound."""
        mu, size, m = self.unit(row), len(self.rows[row]), len(self.live)
        last = p = mu * min(size, self.sizes[-1])
        for r in reversed(range(len(self.budgets))):
            p = min(self.wall(r, row) + p, mu * size, mu * self.sizes[r])
        moving = sum(budget < m for budget in self.budgets)
        v, t = self.variance * moving, ln(4 * m * 20**moving)
        return p, mu * (root(2 * v * min(self.ends(row)) / mu * t) + v * t / 2) + last, self.reach(row)

    def promise(self, row):
        return min(self.terms(row)) if self.rows[row] else F(0)
