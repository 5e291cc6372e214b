"""The polish of a two-way table, against all roundings of small tables."""

import itertools
import math
import random

import pandas
import pytest
from gmpy2 import mpq

import exactround
from exactround.problems.rounding.nearest import nearest_table


def largest_move(y, x, width):
    moves = [after - before for before, after in zip(y, x)]
    rows = [sum(moves[start : start + width]) for start in range(0, len(y), width)]
    return max(map(abs, [*moves, *rows, *(sum(moves[c::width]) for c in range(width)), sum(moves)]))


@pytest.mark.parametrize("seed", range(60))
def test_every_rounding_leads_to_one_with_the_least_largest_move(seed):
    rng = random.Random(seed)
    height, width, denominator = rng.randint(1, 3), rng.randint(1, 3), rng.choice([2, 3, 10, 97])
    y = [mpq(rng.randint(-200, 200), denominator) for _ in range(height * width)]
    neighbours = itertools.product(*({mpq(math.floor(value)), mpq(math.ceil(value))} for value in y))
    roundings = [list(x) for x in neighbours if largest_move(y, x, width) < 1]
    (best,) = {tuple(nearest_table(y, x, width)) for x in roundings}
    assert largest_move(y, best, width) == min(largest_move(y, x, width) for x in roundings)


@pytest.mark.parametrize("ninth", [100 / 9, 11.1111111111111, 11.11, 11.12])
@pytest.mark.parametrize("seed", range(3))
def test_shares_that_add_up_to_nearly_100_are_rounded_to_100(ninth, seed):
    table = pandas.DataFrame([[ninth] * 3] * 3, index=list("ABC"), columns=list("xyz"))
    result = exactround.round(table, cells=True, seed=seed)
    assert sum(result.x) == 100
    assert exactround.check(result, table).verified
