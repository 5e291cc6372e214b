"""A row that keeps its ratios is the same row."""

import random
from fractions import Fraction as F
from math import floor, lcm

import pytest

from exactround.checker.kernel.exact import Row, Vector
from exactround.checker.kernel.scattered import Scattered, row_of
from tests.checker.reference import dot


@pytest.mark.parametrize("n", [60, 61, 77])
def test_it_agrees_with_fractions_and_with_a_common_denominator(n):
    rng = random.Random(n)
    a = [F(rng.randint(-9, 9), rng.randint(1, 10**12)) for _ in range(n)]
    x = [F(rng.randint(-2, 2), rng.randint(1, 3)) for _ in range(n)]
    row, common, point = row_of(enumerate(a)), Row.of(enumerate(a)), Vector.of(x)
    assert isinstance(row, Scattered)
    assert (row.at(point), row.absolute().at(point)) == (dot(a, x), dot(map(abs, a), x))
    assert row.at(Vector([0] * n, 1)) == 0
    assert row.largest() == max(map(abs, a))
    assert lcm(*row.denominators()) == lcm(*common.denominators()) == lcm(*(entry.denominator for entry in a))
    for unit in (F(2, 7), F(1, 2**31), F(2), 2 * abs(next(filter(None, a)))):
        assert row.nearest(unit) == common.nearest(unit) == [floor(e / unit + F(1, 2)) for e in a if e]
    assert (row.columns, row.tops, row.bottom) == (common.columns, common.tops, common.bottom)
    few = row.restricted({5: 1, 9: 0})
    assert type(few) is Row and few.at(Vector([1, 2], 1)) == a[9] + 2 * a[5]
