import hashlib
import random

import pytest
from gmpy2 import mpq

from exactround.errors import InputError
from exactround.lp import Constraint, Infeasible, LinearProgram, Subspace, nearest_point, solve
from exactround.lp.descent import Descent
from tests.lp.proofs import crossings, planes_of, random_constraints, times, within


def contains(constraints, x):
    return all(within(times(c.a, x), c.lower, c.upper) for c in constraints)


def assert_nearest(target, constraints, nearest):
    assert all(type(v) is mpq for v in nearest.point + nearest.duals)
    assert contains(constraints, nearest.point)
    g = [0] * len(target)
    for c, y in zip(constraints, nearest.duals, strict=True):
        assert not y or times(c.a, nearest.point) == (c.lower if y > 0 else c.upper)
        for i, entry in c.a.items():
            g[i] += y * entry
    assert all(abs(gi) <= 1 and gi * (p - t) == abs(p - t) for gi, p, t in zip(g, nearest.point, target, strict=True))


def equations(rows):
    return [Constraint({i: v for i, v in enumerate(row) if v}, mpq(0), mpq(0)) for row in rows]


def test_the_point_is_the_least_nearest_by_brute_force():
    rng, empty = random.Random(1), 0
    for _ in range(400):
        n = rng.randint(0, 3)
        target = [mpq(rng.randint(-4, 4), 2) for _ in range(n)]
        constraints = random_constraints(rng, n, rng.randint(0, 4))
        planes = planes_of(constraints) + [({i: 1}, t) for i, t in enumerate(target)]
        points = [x for x in crossings(planes, n) if contains(constraints, x)]
        nearest = nearest_point(target, constraints)
        if points:
            assert nearest.point == min(points, key=lambda x: (sum(abs(p - t) for p, t in zip(x, target)), x))
            assert_nearest(target, constraints, nearest)
        else:
            assert nearest is None
            empty += 1
    assert 20 < empty < 300


def test_larger_polyhedra_are_proved_or_empty():
    rng = random.Random(2)
    for _ in range(500):
        n = rng.randint(4, 12)
        target = [mpq(rng.randint(-3, 3), rng.choice([1, 1, 3])) for _ in range(n)]
        constraints = random_constraints(rng, n, rng.randint(1, 14))
        if nearest := nearest_point(target, constraints):
            assert_nearest(target, constraints, nearest)
            assert nearest_point(target, constraints[::-1]).point == nearest.point
        else:
            assert isinstance(solve(LinearProgram([mpq(0)] * n, constraints, [None] * n, [None] * n)), Infeasible)


@pytest.mark.parametrize("always_bland", [False, True])
def test_a_subspace_answers_as_if_it_had_no_past(always_bland, monkeypatch):
    rng, cases = random.Random(3), []
    for _ in range(80):
        n, density = rng.randint(1, 16), rng.choice([0.15, 0.5])
        scales = [mpq(2) ** rng.choice([0, 0, 0, -1, 3]) for _ in range(n)]
        rows = [[s * (rng.random() < density) for s in scales] for _ in range(rng.randint(0, n + 1))]
        targets = [[mpq(rng.randint(-size, size), 4) for _ in range(n)] for size in (1, 1, 0, 2**70, 2, 1)]
        answers = [nearest_point(target, equations(rows)) for target in targets]
        for target, answer in zip(targets, answers):
            assert_nearest(target, equations(rows), answer)
        cases.append((Subspace(rows, n), targets, [answer.point for answer in answers]))
    if always_bland:
        entering = Descent._entering
        monkeypatch.setattr(Descent, "_entering", lambda self, bland: (c := entering(self, True)) and (*c[:2], 0))
    for subspace, targets, points in cases:
        assert [subspace.nearest(target) for target in targets] == points


def test_degenerate_programs_keep_their_released_duals():
    """Many duals are optimal here, and traces record the one that is chosen. The digest is that of release 1.0.0."""
    rng, digest = random.Random(5), hashlib.sha256()

    def pick(*choices):
        return choices[int(rng.random() * len(choices))]

    for _ in range(600):
        n, constraints = pick(3, 5, 8, 12), []
        for _ in range(pick(2, 4, 7, 10)):
            a = {i: mpq(pick(1, 1, 1, -1, 2)) for i in range(n) if rng.random() < 0.4}
            constraints.append(Constraint(a, *pick((0, 0), (0, 0), (-1, None), (None, 0), (0, 1))))
        nearest = nearest_point([mpq(pick(-2, -1, 0, 0, 1), 2) for _ in range(n)], constraints + constraints[:1])
        digest.update(" ".join(map(str, nearest.point + nearest.duals)).encode())
    assert digest.hexdigest()[:16] == "7ea1fbed98763867"


def test_entries_of_5000_digits():
    rng = random.Random(4)
    rows = [[mpq(rng.randrange(-(10**5000), 10**5000), rng.choice([1, 7])) for _ in range(6)] for _ in range(3)]
    target = [mpq(rng.randrange(10**5000), 10**5000) for _ in range(6)]
    assert Subspace(rows, 6).nearest(target) == nearest_point(target, equations(rows)).point
    constraints = [*equations(rows[:2]), Constraint(dict(enumerate(rows[2])), mpq(10) ** 5002, None)]
    assert_nearest(target, constraints, nearest_point(target, constraints))


def test_crossed_bounds_are_an_empty_polyhedron():
    assert nearest_point([mpq(0)], [Constraint({0: mpq(1)}, mpq(2), mpq(1))]) is None


def test_wrong_lengths_are_refused():
    with pytest.raises(InputError, match="every row"):
        Subspace([[mpq(1)]], 2)
    with pytest.raises(InputError, match="expected 2 entries"):
        Subspace([], 2).nearest([mpq(1)])
    with pytest.raises(InputError, match="constraint 0"):
        nearest_point([], [Constraint({0: mpq(1)}, None, None)])
