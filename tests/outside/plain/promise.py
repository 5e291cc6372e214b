"""The schedule and the run of docs/spec/promise.md."""

import math
from fractions import Fraction
from itertools import count

from .fair import Profile
from .fair_walks import THRESHOLD, float_walk
from .system import System, entries, floor_lg


def ln_up(v):
    return Fraction(6932, 10000) * Fraction(-floor_lg(1 / Fraction(v) ** 256), 256)


def root_up(v):
    return Fraction(next(k for k in count(math.isqrt(math.floor(v * 65536))) if k * k >= v * 65536), 256)


class Schedule:
    def __init__(self, system):
        cube = system.instance["matroid"]["kind"] == "free"
        self.tau, kappa = (5, 1) if cube else (10, Fraction(1, 2))
        self.system, self.sigma = system, Fraction(9 * self.tau, 8)
        self.rows = [system.local(entries(row)) for row in system.rows]
        self.live = [k for k, a in enumerate(self.rows) if a]
        self.delta = max(sum(i in a for a in self.rows) for i in range(len(system.start)))
        self.sizes, self.budgets = [len(system.start)], []
        while f := self.sizes[-1]:
            budget = Fraction(19, 20) * kappa * (3 * f // 10 + 1) - Fraction(f, self.tau) - Fraction(f, 1024)
            budget -= bool(system.local(system.cost))
            if budget <= 0:
                break
            self.sizes.append(3 * f // 10)
            self.budgets.append(budget)

    def wall(self, r, k):
        a, f, budget, m = self.rows[k], self.sizes[r], self.budgets[r], len(self.live)
        if not a or budget >= m or (j := self.live.index(k) + 1) <= budget / 8:
            return 0
        half = self.sigma * min(len(a), f) / 2
        first, second = half * ln_up(2 * j**2 / (budget / 8) ** 2), half * ln_up(4 * m / budget)
        fourth = 4 * Fraction(368, 1000) * self.sigma * self.delta * f / budget
        return max(map(abs, a.values())) * root_up(min(first, second, fourth))

    def promise(self, k):
        if not (a := self.rows[k]):
            return 0
        mu, y, m = max(map(abs, a.values())), self.system.start, len(self.live)
        last = by_walls = mu * min(len(a), self.sizes[-1])
        for r in reversed(range(len(self.budgets))):
            by_walls = min(self.wall(r, k) + by_walls, mu * len(a), mu * self.sizes[r])
        low = sum(entry * y[i] - min(entry, 0) for i, entry in a.items())
        high = sum(max(entry, 0) - entry * y[i] for i, entry in a.items())
        moving = sum(budget < m for budget in self.budgets)
        v, t = self.sigma * moving, ln_up(4 * m * 20**moving)
        return min(by_walls, mu * (root_up(2 * v * min(low, high) / mu * t) + v * t / 2) + last, max(low, high))


def promise(given):
    own = Schedule(System(given["instance"]))
    rows = range(len(own.rows))
    walls = [own.wall(r, k) for r in range(len(own.budgets)) for k in rows]
    return {"sizes": own.sizes, "budgets": own.budgets, "walls": walls, "promise": list(map(own.promise, rows))}


def walk_levels(given):
    """Return the point before the finish, and the point after each step."""
    system, streams, trace = System(given["instance"]), count(), []
    own = Schedule(system)
    while (f := len(system.active)) > own.sizes[-1]:
        r = max(r for r, size in enumerate(own.sizes) if f <= size)
        profile = Profile(system, 0)
        profile.betas = [own.wall(r, k) for k in range(len(own.rows))]
        plan, walls = next(profile.plans(1024, [own.tau])), profile.walls(1024)
        walk = [system.whole(z) for z in float_walk(system.start, walls, plan, given["options"]["seed"], streams)]
        trace += walk
        end = [round(v) if abs(v - round(v)) < THRESHOLD else Fraction(v) for v in walk[-1]]
        after = System(system.instance | {"y": end})
        system = after if len(after.active) <= own.sizes[r + 1] else system
    return list(map(float, system.y)), trace
