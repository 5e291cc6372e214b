"""Seeded instances for a draw in an explicit matroid, with hard rows of the integral kind."""

from fractions import Fraction as F
from math import ceil, floor

from tests.checker.reference import dot, written

EXPLICIT = ("free", "uniform", "partition", "laminar")


def nested(rng, members):
    """A laminar family, by cutting the members in two again and again."""
    if len(members) < 2 or rng.random() < 0.15:
        return []
    cut = rng.randrange(1, len(members))
    return [sorted(members)] * (rng.random() < 0.6) + nested(rng, members[:cut]) + nested(rng, members[cut:])


def entries(rng, n):
    """Small integers tie often. Long ones, and fractions with many denominators, are rounded to 32 bits."""
    entry = rng.choice(
        [
            lambda: rng.randint(-1, 1),
            lambda: rng.randint(0, 9),
            lambda: rng.choice([0, 0, -3]),
            lambda: F(rng.randint(-99, 99), rng.randint(1, 6)),
            lambda: F(rng.randint(-(10**6), 10**6), rng.randint(1, 10**12)),
            lambda: rng.randint(-(10**40), 10**40) >> rng.randrange(140),
            lambda: rng.choice([2**32 - 1, 2**31, 1, 3]) + (rng.random() < 0.1),
        ]
    )
    return [F(entry()) for _ in range(n)]


def matroid(rng, kind, family, y):
    def capped(members):
        return {"set": members, "max": ceil(sum(y[i] for i in members)) + (rng.random() < 0.2)}

    if kind in ("free", "uniform"):
        return {"kind": kind} | ({"rank": ceil(sum(y))} if kind == "uniform" else {})
    least = [some for some in family if not any(set(other) < set(some) for other in family)]
    return {"kind": kind, "sets": [capped(members) for members in (least if kind == "partition" else family)]}


def hard_row(rng, members, y):
    total, g = sum(y[i] for i in members), rng.choice([1, 1, 1, -1, F(5, 3)])
    if g == 1 and rng.random() < 0.5:
        return {"set": members, "hard": True}
    low, high = sorted(
        [g * (floor(total) - rng.choice([0, 0, F(1, 2), 1])), g * (ceil(total) + rng.choice([0, 0, F(1, 3)]))]
    )
    sides = rng.choice([{"min": low}, {"max": high}, {"min": low, "max": high}])
    return {"a": dict.fromkeys(map(str, members), F(g)), "hard": True} | sides


def soft_row(rng, a, y):
    value, slack = dot(a, y), rng.choice([0, F(1, 7), 2])
    sides = rng.choice([{}, {}, {"min": value - slack}, {"max": value + slack}, {"min": value - slack, "max": value}])
    own = rng.choice([{}, {}, {"group": rng.randrange(2)}, {"tolerance": F(rng.randint(1, 50), rng.randint(1, 50))}])
    return {"a": a} | sides | own


def instance(rng, kind, n):
    bottoms = rng.choice([[2], [3, 4], [10], [97, 100], [10**30 + 57, 2**70]])
    y = [F(rng.randint(0, q), q) for q in rng.choices(bottoms, k=n)]
    made = {"n": n}
    if kind == "free" and rng.random() < 0.5:
        y = [value + rng.randint(-3, 3) for value in y]
        made |= {"lower": [-3] * n, "upper": [None] * n, "continuous": [0] * (rng.random() < 0.5)}
    elif kind == "uniform" and rng.random() < 0.5:
        y[-1] = -sum(y[:-1]) % 1
        made["base"] = True
    integers = [i for i in range(n) if i not in made.get("continuous", [])]
    first, second, third = (nested(rng, rng.sample(integers, len(integers))) for _ in range(3))
    rows = [hard_row(rng, members, y) for members in first + second if rng.random() < 0.5] * (rng.random() < 0.8)
    counts = [[F(i in members) * rng.choice([1, -2]) for i in range(n)] for members in third[:1]]
    counts += [[F(i in members) * g for i in range(n)] for members in first + third if (g := rng.choice([0, 0, 1, -2]))]
    dense = [entries(rng, n) for _ in range(rng.choice([0, 1, 2, 3, 6]))]
    rows += [soft_row(rng, a, y) for a in dense + dense[:1] * (rng.random() < 0.2) + counts * (rng.random() < 0.4)]
    rng.shuffle(rows)
    if rng.random() < 0.3:
        made |= {"cost": entries(rng, n), "sense": rng.choice(["min", "max"])}
    return written(made | {"y": y, "rows": rows, "matroid": matroid(rng, kind, first, y)})
