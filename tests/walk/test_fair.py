"""The fair walk: its mean, by following every sign and coin; its steps, by brute force; and its promise, by sympy."""

import itertools
import random

import pytest
import sympy
from gmpy2 import mpq

from exactround import InputError
from exactround.arithmetic.bits import Signs
from exactround.matroids import Graphic, Partition, Uniform
from exactround.walk import Basis, End, direction, fair_step, loop, walk
from exactround.walk.events import FairSnap, FairStep
from exactround.walk.fair import fair_plan, fair_walk
from exactround.walk.fair.constants import Constants
from exactround.walk.truncation import along
from tests.matroids.samples import KINDS, random_matroid, random_point
from tests.walk.polytopes import all_rows, inside, tight, value

METHODS = ["literal", "fast"]
SMALL = {
    "cube": lambda: fair_plan(["1/3", "1/7", "4/5"], [[1, 2, -1], [1, 1, 1]], ["1/2", 0], alpha=3, tau=8),
    "rank 1": lambda: fair_plan(["1/3", "2/7"], [[1, -3]], [1], Uniform(2, 1), alpha=3, tau=8),
    "triangle": lambda: fair_plan(["3/5", "2/3", "11/15"], [[1, 2, 0]], [1], Graphic([(0, 1), (1, 2), (0, 2)]), tau=8),
}


class Script(Signs):
    """Signs and coins that follow a list of choices, and then choose True. `chance` is that of the path taken."""

    def __init__(self, choices):
        super().__init__()
        self.choices, self.used, self.chance = choices, 0, mpq(1)

    def coin(self, chance):
        if self.used == len(self.choices):
            self.choices.append(True)
        choice, self.used = self.choices[self.used], self.used + 1
        self.chance *= chance if choice else 1 - chance
        return choice

    def draw(self, k):
        return [1 if self.coin(mpq(1, 2)) else -1 for _ in range(k)]


def mean_of_every_walk(plan, method, steps=2):
    """E[x] after this many steps, and the events of all the walks."""
    mean, total, seen, choices = [0] * len(plan.q.y), 0, [], []
    while True:
        script = Script(choices)
        events = list(walk(plan.q, script, gamma=plan.constants.gamma, steps=steps, method=method, coin=script.coin))
        mean, total = along(mean, events[-1].x, script.chance), total + script.chance
        seen += events
        while choices and not choices[-1]:
            choices.pop()
        if not choices:
            assert total == 1
            return mean, seen
        choices[-1] = False


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", SMALL)
def test_the_mean_over_every_sign_and_coin_is_y(name, method):
    plan = SMALL[name]()
    mean, events = mean_of_every_walk(plan, method, steps=3 if name == "cube" else 2)
    assert mean == plan.q.y
    assert any(isinstance(e, FairStep) and e.toss.forward.mu != e.toss.backward.mu for e in events)
    assert any(isinstance(e, FairSnap) and e.x != e.target for e in events)


@pytest.mark.parametrize("method", METHODS)
def test_an_even_coin_is_seen_to_be_biased(method, monkeypatch):
    monkeypatch.setattr(fair_step, "fair_length", lambda up, down, coin: up if coin(mpq(1, 2)) else -down)
    plan = SMALL["rank 1"]()
    assert mean_of_every_walk(plan, method)[0] != plan.q.y


@pytest.mark.parametrize("method", METHODS)
def test_the_papers_snap_is_seen_to_be_biased(method, monkeypatch):
    snap = loop.fair_snap
    monkeypatch.setattr(loop, "fair_snap", lambda walker, coin: snap(walker, lambda chance: True))
    plan = SMALL["rank 1"]()
    assert mean_of_every_walk(plan, method)[0] != plan.q.y


def random_plan(kind, rng):
    while True:
        matroid = random_matroid(kind, 6, rng)
        shrink = rng.choice([1, mpq(9, 10)])
        y = [shrink * (u + v) / 2 for u, v in zip(*(random_point(matroid, rng, base=True) for _ in range(2)))]
        active = [i for i in range(6) if 0 < y[i] < 1]
        if len(active) >= 4:
            break
    rows = [[rng.choice([-2, 0, 1, mpq(3, 2)]) for _ in active] for _ in range(3)]
    minor = matroid.minor([i for i in range(6) if y[i] == 1], active)
    lambdas = [rng.choice([0, mpq(1, 2), 1]), 1, None]
    return fair_plan([y[i] for i in active], rows, lambdas, minor, alpha=rng.choice([2, 5]), tau=4)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("kind", KINDS)
def test_both_ends_of_each_move_against_every_rank_row(kind, method):
    plan = random_plan(kind, random.Random(kind))
    q, rows, x, steps = plan.q, all_rows(plan.q), plan.q.y, 0
    for event in fair_walk(plan, Signs(1), method=method):
        match event:
            case Basis(basis):
                gram = [[sum(map(mpq.__mul__, b, c)) - (b is c) for b in basis] for c in basis]
                assert max(abs(entry) for line in gram for entry in line) <= mpq(1, 32**4)
            case FairStep(_, signs, tossed, new):
                d, steps = direction(basis, signs, q.s, plan.constants.gamma), steps + 1
                for sign, end in ((1, tossed.forward), (-1, tossed.backward)):
                    assert 0 < end.mu <= 1 and inside(rows, along(x, d, sign * end.mu))
                    assert end.mu == 1 or not inside(rows, along(x, d, sign * (end.mu + mpq(1, 10**200))))
                assert tossed.xi in (tossed.forward.mu, -tossed.backward.mu) and new == along(x, d, tossed.xi)
            case FairSnap(target, _, reached, new):
                mirror = [2 * u - v for u, v in zip(x, target)]
                assert inside(rows, target) and inside(rows, mirror) and new == (target if reached else mirror)
                assert sum(abs(u - v) for u, v in zip(x, target)) <= mpq(1, 32**7 * q.point_entry_bound)
            case End(new, taken, dimension):
                assert new == x and taken == steps > 0 and (dimension == 0 or taken == plan.constants.steps)
        if isinstance(event, FairStep | FairSnap):
            assert all(value(rows[j], new) == value(rows[j], x) for j in tight(rows, x))
            x = new


def bits(x):
    return max(entry.denominator.bit_length() for entry in x)


def test_snaps_keep_sizes_from_adding_up(monkeypatch):
    plan = fair_plan(["1/3"] * 48, [range(1, 49)], [0], tau=32)

    def largest():
        return max(bits(e.x) for e in fair_walk(plan, Signs(), method="fast") if isinstance(e, FairStep))

    with_snaps = largest()
    monkeypatch.setattr(loop, "fair_snap", lambda walker, coin: None)
    assert 3 * with_snaps < largest()


@pytest.mark.parametrize("method", METHODS)
def test_many_walls_within_a_snap_of_the_start_do_not_double_the_sizes(method):
    blocks = Partition(24, [([i, i + 1], 1) for i in range(0, 24, 2)])
    y = [entry for i in range(12) for entry in (mpq(3, 7), mpq(4, 7) - mpq(i + 1, 10**40))]
    events = list(fair_walk(fair_plan(y, matroid=blocks, alpha=4, tau=32), Signs(), method=method))
    short = [isinstance(e, FairStep) and e.toss.short for e in events]
    assert any(was_short and not isinstance(e, FairSnap) for was_short, e in zip(short, events[1:]))
    assert max(bits(e.x) for e in events if isinstance(e, FairStep)) < 3000


def real(number):
    return sympy.Rational(str(number))


@pytest.mark.parametrize("seed", range(6))
def test_the_scales_the_walls_and_the_share_against_sympy(seed):
    rng, f = random.Random(seed), 24
    y = [mpq(rng.randint(1, 96), 97) for _ in range(f)]
    rows = [[rng.randint(-3, 3) for _ in y] for _ in range(4)]
    lambdas, matroid = [0, 1, rng.randint(4, 9), mpq(25, 2)], Uniform(f, 20) if seed % 2 else None
    plan = fair_plan(y, rows, lambdas, matroid, cost=rows[0][::-1] if seed % 3 else None)
    alpha, tau, epsilon = plan.constants.alpha, plan.constants.tau, mpq(1, 32**3)
    g = next(g for g in itertools.count(1) if tau * g * g > 8 * f)
    assert (plan.constants.gamma, plan.constants.steps) == (mpq(1, g), f + tau * g * g)
    near = [min(entry, 1 - entry) for entry in y]
    for d, s in zip(near, plan.q.s):
        assert 1 <= s * s / (d * (min(1, alpha * d) - d)) <= (1 + epsilon) ** 2
    tight_sides = int(seed % 3 > 0)
    for a, lam, side in zip(rows, lambdas, plan.sides):
        beta, bound = (side.upper - side.lower) / 2, lam * lam * sum((e * d) ** 2 for e, d in zip(a, near))
        assert (1 - epsilon) ** 2 * bound <= beta**2 <= bound
        variance = (1 + 2 * epsilon) * (tau + mpq(f, g * g)) * sum((e * s) ** 2 for e, s in zip(a, plan.q.s))
        tight_sides += sympy.Min(1, 2 * sympy.exp(-real(beta**2 / (2 * variance))))
    lost = real(mpq(1, tau) + mpq(sum(alpha * d < 1 for d in near), alpha * f)) + tight_sides / f
    assert 0 < plan.share == mpq(int(sympy.floor(10**6 * (1 - lost * (2 if matroid else 1)))), 10**6)
    assert plan.chance == plan.share / (2 - plan.share)


def test_a_term_too_small_to_compute_still_lowers_the_share():
    assert fair_plan(["1/2"], tau=4).share == mpq(3, 4)
    assert fair_plan(["1/2"], [[1]], [10**30], tau=4).share == mpq(749999, 10**6)


@pytest.mark.parametrize(
    ("matroid", "lam", "constants", "least"),
    [(None, "4.995328", (2, 4), mpq(1, 8)), (Uniform(32, 9), "18.838561", (8, 8), mpq(1, 4))],
)
def test_the_corollary_where_its_condition_only_just_holds(matroid, lam, constants, least):
    def plan(lam):
        return fair_plan(["1/11"] * 32, [[1] * 32] * 32, [lam] * 32, matroid, alpha=constants[0], tau=constants[1])

    assert plan(lam).lambda_sum and not plan(mpq(lam) - mpq(1, 10**6)).lambda_sum
    assert least <= plan(lam).share < least + mpq(1, 10)


def test_the_inequalities_of_the_proof():
    for f, tau in itertools.product([*range(1, 200), 5000, 10**9], [2, 3, 4, 8, 64, 1024]):
        constants, epsilon = Constants(f, 2, tau), mpq(1, max(f, 32) ** 3)
        assert (1 - epsilon) * constants.gamma**2 * (constants.steps - f + 1) >= tau
        assert constants.variance * ((1 + epsilon) / (1 - epsilon)) ** 2 <= mpq(9 * tau, 8)
        assert max(0, constants.steps - 9 * f - tau) ** 2 <= 32 * tau * f


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: fair_plan([1, "1/2"]), "strictly between"),
        (lambda: fair_plan(["1/2"], [[1]], []), "one for each"),
        (lambda: fair_plan(["1/2"], alpha=1), "from 2 to 1024"),
        (lambda: fair_plan(["2/3"] * 2, matroid=Uniform(2, 1)), "not in Q"),
        (lambda: next(walk(fair_plan(["1/2"]).q, leap=True, coin=bool)), "cannot leap"),
    ],
)
def test_what_does_not_fit_is_refused(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
