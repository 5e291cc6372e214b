"""The schedule of docs/spec/promise.md, against its proof's conditions in floats and against brute force."""

import itertools
import math
import random

import pytest
from gmpy2 import mpq

from exactround.matroids import Free, Uniform
from exactround.model.instance import Instance, Row
from exactround.problems.local import Local
from exactround.problems.promise import Schedule


def schedule(n, sets, y, *, matroid=False, cost=False):
    rows = [Row(dict.fromkeys(members, mpq(1))) for members in sets]
    instance = Instance(n, rows, Uniform(n, n) if matroid else Free(n), cost=[mpq(1)] * n if cost else None)
    return Schedule(Local(instance, [mpq(y)] * n))


def families():
    rng = random.Random(0)
    for n, m, size in (2, 2, 1), (30, 400, 20), (200, 3, 200), (500, 60, 400), (3000, 40, 75), (20000, 9, 9000):
        sets = [rng.sample(range(n), size) for _ in range(m)]
        yield from ((n, sets, matroid, cost) for matroid in (False, True) for cost in (False, True))


@pytest.mark.parametrize(("n", "sets", "matroid", "cost"), list(families()), ids=lambda value: str(value)[:6])
def test_the_walls_fit_the_budget_and_the_promises_are_within_the_theorem(n, sets, matroid, cost):
    found, m = schedule(n, sets, "1/3", matroid=matroid, cost=cost), len(sets)
    tau, kappa, constants = (10, 0.5, (184, 16, 112, 14)) if matroid else (5, 1, (92, 10, 56, 8))
    delta = max(map(len, (list(same) for _, same in itertools.groupby(sorted(itertools.chain(*sets))))))
    crowded = sorted(range(n), key=lambda i, held=[set(members) for members in sets]: -sum(i in s for s in held))
    for (f, goal, _), walls in zip(found.levels, found.walls):
        left = set(crowded[:f])
        sizes = [len(left.intersection(members)) for members in sets]
        tight = sum(min(1, 2 * math.exp(-2 * float(b) ** 2 / (9 * tau / 8 * z))) for b, z in zip(walls, sizes) if z)
        assert (f / tau + f / 1024 + tight + cost) / kappa <= 0.95 * (goal + 1)
    assert found.left <= 22 * cost
    big_l = math.log2(m) * math.log2(n)
    for j, (members, promise) in enumerate(zip(sets, found.promises), start=1):
        third = math.sqrt(big_l * len(members) / 3) + big_l
        terms = math.sqrt(j), math.sqrt(n * math.log2(2 + m / n)), third, math.sqrt(delta) * math.log2(n)
        assert promise <= min(c * term for c, term in zip(constants, terms))


def test_a_thousand_sets_of_five_hundred():
    rng = random.Random(0)
    promises = schedule(1000, [rng.sample(range(1000), 500) for _ in range(1000)], "1/2").promises
    assert promises[0] <= 30 and 200 < max(promises) <= 210


def test_the_third_term_is_the_least_for_a_light_row_of_a_large_system():
    """The 15,000 short rows make the long row's position and Δ large, as they are in a dense system."""
    n, m = 10**5, 15000
    found = schedule(n, [*[[0]] * (m - 1), range(n)], "1/100000")
    v, t = 45 / 8 * len(found.levels), len(found.levels) * math.log(20) + math.log(4 * m)
    assert float(found.promises[-1]) == pytest.approx(math.sqrt(2 * v * t) + v * t / 2, rel=1e-3)


def test_a_trivial_promise_is_the_furthest_that_any_rounding_goes():
    rng = random.Random(1)
    y = [mpq(rng.randrange(-20, 20), 6) for _ in range(7)]
    rows = [{i: mpq(rng.choice([-3, -1, 2, 5]), 2) for i in rng.sample(range(7), k)} for k in range(8)]
    found = Schedule(Local(Instance(7, list(map(Row, rows)), Free(7)), y))
    roundings = list(itertools.product(*({math.floor(value), math.ceil(value)} for value in y)))
    furthest = [max(abs(sum(entry * (x[i] - y[i]) for i, entry in a.items())) for x in roundings) for a in rows]
    assert found.promises == furthest and found.trivial == list(range(8))
