import random

from gmpy2 import mpq

from exactround.arithmetic.vectors import sparse_dot
from exactround.walk.rows import NamedRow, RowName
from exactround.walk.standing import Standings


def test_violated_and_tight_rows_of_a_point_that_is_changed_in_place():
    rng, third = random.Random(1), mpq(1, 3)
    bounds = [(None, third), (-third, None), (mpq(0), mpq(1, 2)), (third, third)]
    entries = [{0: mpq(1)}, {0: mpq(1), 1: mpq(1)}, {0: mpq(-1, 2), 1: mpq(2)}]
    rows = [
        NamedRow(a, *pair, RowName("side", 4 * i + j)) for i, a in enumerate(entries) for j, pair in enumerate(bounds)
    ]
    standings, x = Standings(rows), [mpq(0), mpq(0)]
    for _ in range(300):
        x[rng.randrange(2)] = mpq(rng.randint(-4, 4), rng.choice([3, 6, 7]))
        values = [(row, sparse_dot(row.a, x)) for row in rows]
        outside = [
            r for r, v in values if (r.lower is not None and v < r.lower) or (r.upper is not None and v > r.upper)
        ]
        assert standings.at(x) == (outside, [r.held_at(v) for r, v in values if v in (r.lower, r.upper)])
