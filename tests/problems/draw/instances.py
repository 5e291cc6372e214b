"""Seeded small instances for the draw, with soft rows and hard rows of the integral kind."""

from gmpy2 import mpq

from exactround.arithmetic.vectors import ceil, floor, indicator, sparse, sparse_dot
from exactround.matroids import Free
from exactround.model.instance import Instance, Row
from tests.matroids.samples import random_matroid, random_point


def laminar_family(elements, rng):
    family = [elements] if rng.random() < 0.6 else []
    if len(elements) > 2:
        cut = rng.randint(1, len(elements) - 1)
        family += laminar_family(elements[:cut], rng) + laminar_family(elements[cut:], rng)
    return family


def hard_row(members, y, rng):
    entry = mpq(rng.choice([1, 1, 1, 1, -1]))
    a = dict.fromkeys(sorted(members), entry)
    low, high = mpq(floor(sparse_dot(a, y))), mpq(ceil(sparse_dot(a, y)))
    bounds = rng.choice([(None, None), (low, high), (None, high), (low - mpq(1, 2), None), (low - 1, high + 1)])
    return Row(a, *bounds, hard=True)


def soft_row(y, rng):
    entries = rng.choice([[0, 1], range(-3, 9), [mpq(rng.randint(1, 10**6), rng.randint(1, 10**6)) for _ in y]])
    a = sparse(mpq(rng.choice(entries)) for _ in y)
    value = sparse_dot(a, y)
    bounds = rng.choice([(None, None), (None, None), (None, value), (value - mpq(1, 3), value + 1)])
    return Row(a, *bounds, tolerance=rng.choice([None, None, mpq(1, 50), mpq(3)]))


def random_instance(kind, n, rng, soft=2):
    """`kind` is a matroid's, or "integers" for general integers beside a continuous variable."""
    if kind == "integers":
        y = [mpq(rng.randint(-30, 30), rng.choice([1, 4, 7, 10])) for _ in range(n)]
        shape = {"matroid": Free(n), "lower": [None] * n, "upper": [None] * n, "continuous": frozenset([n - 1])}
    else:
        matroid, base = random_matroid(kind, n, rng), rng.random() < 0.5 and kind != "free"
        y, shape = random_point(matroid, rng, base), {"matroid": matroid, "base": base}
    counted = range(n - (kind == "integers"))
    families = 2 if kind in ("free", "uniform", "integers") else 1
    sets = [s for _ in range(families) for s in laminar_family(rng.sample(counted, len(counted)), rng)]
    rows = [hard_row(members, y, rng) for members in sets] + [soft_row(y, rng) for _ in range(rng.randint(0, soft))]
    rows += [Row(indicator(rng.sample(counted, 2)))] * rng.randint(0, 1)
    cost = [mpq(rng.randint(-5, 9)) for _ in y] if rng.random() < 0.4 else None
    return Instance(n, rng.sample(rows, len(rows)), y=y, cost=cost, **shape)


def is_valid(instance, x, polished=False):
    """Whether x is a rounding of y, in the matroid, that meets the hard rows. It uses none of the code under test."""
    y, chosen = instance.y, [i for i, value in enumerate(x) if value == 1]
    neighbours = [[v] if i in instance.continuous else [floor(v), ceil(v)] for i, v in enumerate(y)]
    if polished and instance.lower is None:
        neighbours = [[0, 1]] * instance.n
    if not all(value in allowed for value, allowed in zip(x, neighbours, strict=True)):
        return False
    if not instance.matroid.is_independent(chosen) or (instance.base and sum(x) != sum(y)):
        return False
    for row in filter(lambda row: row.hard, instance.rows):
        at_x, at_y = (sum(entry * point[i] for i, entry in row.a.items()) for point in (x, y))
        low, high = (floor(at_y), ceil(at_y)) if row.min is None and row.max is None else (row.min, row.max)
        if (low is not None and at_x < low) or (high is not None and at_x > high):
            return False
    return True
