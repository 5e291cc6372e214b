"""The polish of a two-way table, against all roundings of small tables."""

import itertools
import math
import random

import pandas
import pytest
from gmpy2 import mpq

import exactround
from exactround.problems.rounding.nearest import nearest_table


def totals_of(height, width, block):
    """The grand total, the rows, the columns, and the subtotals of the first `block` rows."""
    n = height * width
    sets = [range(n), *(range(k, k + width) for k in range(0, n, width)), *(range(c, n, width) for c in range(width))]
    return sets + [range(c, block * width, width) for c in range(width)] + [range(block * width)]


def moves(y, x, sets):
    return [sum(x[i] - y[i] for i in members) for members in sets]


@pytest.mark.parametrize("seed", range(60))
def test_every_rounding_leads_to_the_one_that_settles_the_nearest_first(seed):
    rng = random.Random(seed)
    height, width, denominator = rng.randint(1, 3), rng.randint(1, 3), rng.choice([2, 3, 10, 97])
    y = [mpq(rng.randint(-200, 200), denominator) for _ in range(height * width)]
    totals = totals_of(height, width, rng.choice([0, min(2, height)]))
    sets = [*totals, *([i] for i in range(len(y)))]
    sets.sort(key=lambda members: min((value := sum(y[i] for i in members)) % 1, -value % 1))
    neighbours = itertools.product(*({mpq(math.floor(value)), mpq(math.ceil(value))} for value in y))
    roundings = [x for x in neighbours if max(map(abs, moves(y, x, sets))) < 1]
    (best,) = {tuple(nearest_table(y, x, totals)) for x in roundings}
    assert best == min(roundings, key=lambda x: [(abs(move), move < 0) for move in moves(y, x, sets)])
    assert max(map(abs, moves(y, best, sets))) == min(max(map(abs, moves(y, x, sets))) for x in roundings)


@pytest.mark.parametrize("ninth", [100 / 9, 11.1111111111111, 11.11, 11.12])
@pytest.mark.parametrize("seed", range(3))
def test_shares_that_add_up_to_nearly_100_are_rounded_to_100(ninth, seed):
    table = pandas.DataFrame([[ninth] * 3] * 3, index=list("ABC"), columns=list("xyz"))
    result = exactround.round(table, cells=True, seed=seed)
    assert sum(result.x) == 100
    assert exactround.check(result, table).verified
