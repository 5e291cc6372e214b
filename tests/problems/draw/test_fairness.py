"""E[x] = y as an identity of rationals, found by following both sides of every coin."""

import random
from itertools import product

import pytest
from gmpy2 import mpq

from exactround.arithmetic.bits import BitStream
from exactround.formats import load
from exactround.problems.draw import draw as drawing
from exactround.problems.draw.draw import Draw
from tests.matroids.samples import KINDS

from .instances import is_valid, random_instance


def outcomes(plan, order):
    """Each end of the tree of coins, with its chance."""
    pending = [()]
    while pending:
        tosses, weight = list(pending.pop()), [mpq(1)]

        def coin(part, whole, tosses=tosses, weight=weight):
            chance = mpq(part, whole)
            assert 0 < chance < 1
            if len(tosses) < len(weight):
                pending.append((*tosses, False))
                tosses.append(True)
            heads = tosses[len(weight) - 1]
            weight.append(weight[-1] * (chance if heads else 1 - chance))
            return heads

        x, steps = plan.run(order, coin)
        assert steps == len(tosses)
        yield x, weight[-1]


@pytest.fixture
def few_widenings(monkeypatch):
    """Walls never bias a draw, and these leave a tree small enough to follow."""
    monkeypatch.setattr(drawing, "GROWTH", mpq(8))
    monkeypatch.setattr(drawing, "OPENING", mpq(1, 3))


def mean(instance, rng):
    f = sum(value.denominator > 1 and i not in instance.continuous for i, value in enumerate(instance.y))
    ends = list(outcomes(Draw(instance, instance.y), rng.sample(range(f), f)))
    assert sum(weight for _, weight in ends) == 1 and all(is_valid(instance, x) for x, _ in ends)
    return [sum(weight * x[i] for x, weight in ends) for i in range(instance.n)], len(ends)


@pytest.mark.parametrize("kind", [*KINDS, "integers"])
def test_the_mean_is_y(kind, few_widenings):
    rng, leaves = random.Random(kind), 0
    while leaves < 150:
        instance = random_instance(kind, 5, rng)
        found, count = mean(instance, rng)
        assert found == instance.y
        leaves += count - 1


def test_the_mean_is_y_under_the_real_schedule():
    instance = load({"y": ["0.3", "0.5", "0.2"], "rows": [[3, 4, 9], {"set": [0, 1, 2], "hard": True}]})
    found, count = mean(instance, random.Random(0))
    assert found == instance.y and count > 8


@pytest.mark.parametrize(
    "biased",
    [
        lambda chance: mpq(1, 2),
        lambda chance: 1 - chance,
        lambda chance: chance * (1 - mpq(1, 2**60)),
    ],
    ids=["an even coin", "the chances swapped", "a coin off by a float's error"],
)
def test_a_planted_bias_is_seen(biased, monkeypatch, few_widenings):
    monkeypatch.setattr(drawing, "fair_rule", lambda coin: lambda d, up, down: coin(biased(mpq(down, up + down)), 1))
    rng = random.Random(1)
    instance = random_instance("free", 5, rng)
    assert mean(instance, rng)[0] != instance.y


class Bits(BitStream):
    def __init__(self, bits):
        self.left = list(bits)

    def take(self, count):
        assert count == 1
        return self.left.pop(0)


@pytest.mark.parametrize("chance", ["0", "1", "1/2", "3/10", "1/3", "5/8", "1023/1024", "1/4097", "6/7"])
def test_the_coin_is_true_exactly_below_its_chance(chance):
    """Ten bits name an interval of numbers. The coin is decided unless the chance lies strictly inside that."""
    chance, undecided = mpq(chance), 0
    for k, bits in enumerate(product((0, 1), repeat=10)):
        if k < 1024 * chance < k + 1:
            undecided += 1
            with pytest.raises(IndexError):
                Bits(bits).coin(chance)
        else:
            assert Bits(bits).coin(chance) == (k + 1 <= 1024 * chance)
    assert undecided == ((1024 * chance).denominator > 1)


def test_the_coin_reads_no_more_bits_than_it_needs():
    for bits, chance, outcome in [((0,), "1/2", True), ((1,), "1/2", False), ((0, 1, 0, 0, 0), "3/10", True)]:
        stream = Bits([*bits, 1])
        assert stream.coin(mpq(chance)) is outcome and stream.left == [1]
