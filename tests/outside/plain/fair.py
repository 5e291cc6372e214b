"""All that docs/spec/fair.md settles before the walk."""

import math
from collections import Counter
from fractions import Fraction
from itertools import count

from .system import entries, number
from .walls import Wall, dot

CHOICES = (2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64)


def rounded_root(v, n, up):
    if v == 0:
        return Fraction(0)
    grid = next(2**k for k in count() if 4**k * v >= n**6)
    root = math.isqrt(math.floor(grid**2 * v))
    return Fraction(root + (up and root**2 < grid**2 * v), grid)


def tail(exponent):
    """Never 0, so that p stays strictly below what it would be without this row."""
    return min(1, 2 * Fraction(math.exp(-min(exponent, 700))))


class Profile:
    def __init__(self, system, lam):
        self.system, self.f = system, len(system.active)
        self.n = max(self.f, 32)
        self.kappa, k0 = (1, 9) if system.instance["matroid"]["kind"] == "free" else (Fraction(1, 2), 128)
        if lam is None:
            lam = next(k for k in count() if len(system.rows) * math.exp(-k * k / k0) < self.f / 16)
        self.lambdas = [number(row.get("lambda", lam)) for row in system.rows]
        self.near = [min(z, 1 - z) for z in system.start]
        self.rows, self.cost = [system.local(entries(row)) for row in system.rows], system.local(system.cost)
        self.betas = [
            rounded_root(own**2 * sum((v * self.near[i]) ** 2 for i, v in a.items()), self.n, up=False)
            for a, own in zip(self.rows, self.lambdas)
        ]

    def caps(self, alpha):
        return [min(1, alpha * near) for near in self.near]

    def plans(self, alpha, taus=CHOICES):
        f, caps = self.f, self.caps(alpha)
        s = [rounded_root(near * (c - near), self.n, up=True) for near, c in zip(self.near, caps)]
        live = [(a, beta) for a, beta in zip(self.rows, self.betas) if a]
        ratios = Counter(beta**2 / sum((v * s[i]) ** 2 for i, v in a.items()) for a, beta in live)
        capped = sum(c < 1 for c in caps)
        for tau in taus:
            g = next(g for g in count(1) if tau * g * g > 8 * f)
            steps = f + tau * g * g
            variance = (1 + Fraction(2, self.n**3)) * steps / g**2
            tight = bool(self.cost) + sum(rows * tail(ratio / (2 * variance)) for ratio, rows in ratios.items())
            p = 1 - (Fraction(1, tau) + Fraction(capped, alpha * f) + Fraction(tight, f)) / self.kappa
            p = Fraction(math.floor(10**6 * p), 10**6)
            share = max(Fraction(0), p)
            promise = {"p": p, "alpha": alpha, "tau": tau, "share": share, "chance": share / (2 - share)}
            yield promise | {"gamma": Fraction(1, g), "steps": steps, "scales": s, "betas": self.betas}

    def best_plan(self):
        return max((plan for alpha in CHOICES for plan in self.plans(alpha)), key=lambda plan: plan["p"])

    def walls(self, alpha):
        start = self.system.start
        walls = [
            Wall({i: 1}, 0, c) if start[i] <= Fraction(1, 2) else Wall({i: 1}, 1 - c, 1)
            for i, c in enumerate(self.caps(alpha))
        ]
        for a, beta in zip([*self.rows, self.cost], [*self.betas, 0]):
            walls.append(Wall(a, dot(a, start) - beta, dot(a, start) + beta))
        return [wall for wall in walls + self.system.rank_walls if wall.a]
