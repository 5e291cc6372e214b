"""The forest and the inverse against the definition: the shortest dependent prefix, by plain elimination."""

import random
from itertools import combinations, product

import pytest
from gmpy2 import mpq

from exactround.arithmetic.elimination import null_space
from exactround.arithmetic.vectors import ONE, ZERO
from exactround.problems.draw import heights
from exactround.problems.draw.steering import steered
from exactround.problems.draw.walls import Walls
from exactround.problems.families import OddRing, crossings, two_families
from exactround.problems.hard import HardRows
from exactround.problems.local import Local
from tests.matroids.samples import KINDS, subsets

from .instances import random_instance


def by_definition(z, rows, order, choose):
    """The vertex, and the chance of each step. A row is (dense entries, low, high)."""
    z, chances = list(z), []
    rows = rows + [([int(i == k) for i in range(len(z))], ZERO, ONE) for k in range(len(z))]
    while True:
        values = [sum(entry * zi for entry, zi in zip(a, z)) for a, _, _ in rows]
        tight = [a for (a, *bounds), value in zip(rows, values) if value in bounds]
        loose = [i for i in order if z[i].denominator > 1]
        kernels = (null_space([[mpq(a[i]) for i in loose[:k]] for a in tight], k) for k in range(1, len(loose) + 1))
        if (kernel := next(filter(None, kernels), None)) is None:
            return z, chances
        d = {i: mpq(entry) / kernel[0][-1] for i, entry in zip(loose, kernel[0])}
        rates = [sum(a[i] * change for i, change in d.items()) for a, _, _ in rows]
        ends = [
            (bound - value) / rate
            for (_, *bounds), value, rate in zip(rows, values, rates)
            for bound in bounds
            if rate and bound is not None
        ]
        up, down = min(end for end in ends if end > 0), -max(end for end in ends if end < 0)
        chances.append(down / (up + down))
        length = choose(up, down)
        z = [zi + length * d.get(i, 0) for i, zi in enumerate(z)]


@pytest.mark.parametrize(
    ("kind", "grid_bits"), [*product([*KINDS, "integers"], [heights.GRID_BITS]), ("laminar", 0), ("integers", 0)]
)
def test_the_steps_are_those_of_the_definition(kind, grid_bits, monkeypatch):
    """With no bits allowed, every grid counts as long."""
    monkeypatch.setattr(heights, "GRID_BITS", grid_bits)
    rng, steps = random.Random(kind), 0
    while steps < 150:
        explicit = kind in ("free", "uniform", "partition", "laminar", "integers")
        instance = random_instance(kind, 18 if explicit else 7, rng, soft=5)
        hard = HardRows(local := Local(instance, instance.y))
        held, f = [steered(a).a for a in local.soft_rows if a], len(local.z)
        order, sides, chances = rng.sample(range(f), f), [rng.random() < 0.5 for _ in range(200)], []

        def rule(d, up, down, sides=sides, chances=chances):
            chances.append(mpq(down, up + down))
            return sides[len(chances) - 1]

        walk, walls = Walls(hard, held).walk(rule)
        for wall in walls[: len(held)]:
            reach = max(map(abs, wall.a.values())) * mpq(rng.choice([0, 0, 1, 3]), 7)
            wall.low, wall.high = -reach, rng.choice([reach, reach, None] if reach else [reach])
        rows = []
        for wall in walls:
            shift = sum(entry * local.z[i] for i, entry in wall.a.items()) - wall.value
            bounds = (None if bound is None else bound + shift for bound in (wall.low, wall.high))
            rows.append(([wall.a.get(i, 0) for i in range(f)], *bounds))
        for subset in [] if explicit else subsets(f)[1:]:
            rows.append(([int(i in subset) for i in range(f)], None, local.matroid.rank(subset)))
        walk.to_vertex(order)
        again = iter(sides)
        expected = by_definition(local.z, rows, order, lambda up, down, again=again: up if next(again) else -down)
        assert (walk.z, chances) == expected
        steps += len(chances)


def test_a_split_in_two_families_is_found_exactly_when_there_is_one():
    rng, splits = random.Random(0), 0
    for _ in range(300):
        sets = [set(rng.sample(range(7), rng.randint(1, 6))) for _ in range(rng.randint(1, 7))]
        pairs = combinations(enumerate(sets), 2)
        cross = {(s, t) for (s, a), (t, b) in pairs if a & b and a - b and b - a}
        found = two_families(crossings(sets))
        possible = any(all(side[s] != side[t] for s, t in cross) for side in product((0, 1), repeat=len(sets)))
        assert possible != isinstance(found, OddRing)
        if possible:
            splits += 1
            assert all(found[s] != found[t] for s, t in cross)
        else:
            ring = found.members
            assert len(ring) % 2 and len(set(ring)) == len(ring)
            assert all((min(pair), max(pair)) in cross for pair in zip(ring, ring[1:] + ring[:1]))
    assert 50 < splits < 250


def test_a_row_is_steered_exactly_or_to_32_bits():
    row = steered({0: mpq(1, 3), 2: mpq(-5, 4)})
    assert (row.a, row.unit) == ({0: 4, 2: -15}, mpq(1, 12))
    a = {i: mpq(10**6 + i, 2 * i + 1) for i in range(200)} | {200: mpq(1, 10**9)}
    row = steered(a)
    assert max(row.a.values()).bit_length() == 32 and 200 not in row.a
    assert all(abs(row.a.get(i, 0) * row.unit - entry) <= row.unit / 2 for i, entry in a.items())
