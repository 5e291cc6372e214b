"""Walls, circuits and the fair step. A row is a dict from index to entry, with no zeros."""

from fractions import Fraction
from typing import NamedTuple


def dot(a, x):
    return sum((entry * x[i] for i, entry in a.items() if x[i]), Fraction(0))


def ones(members):
    return dict.fromkeys(members, 1)


class Wall(NamedTuple):
    """low ≤ a·z ≤ high, where None is no bound."""

    a: dict
    low: object
    high: object

    def is_tight(self, z):
        return dot(self.a, z) in (self.low, self.high)

    def holds(self, value):
        return (self.low is None or self.low <= value) and (self.high is None or value <= self.high)


def cube(n):
    return [Wall({i: 1}, 0, 1) for i in range(n)]


def reach(walls, z, d):
    """Return the largest μ with z + μd within the walls."""
    lengths = []
    for wall in walls:
        rate = dot(wall.a, d)
        if rate and (bound := wall.high if rate > 0 else wall.low) is not None:
            lengths.append((bound - dot(wall.a, z)) / rate)
    return min(lengths)


def fair_step(walls, z, d, stream, longest=None):
    forward, backward = reach(walls, z, d), reach(walls, z, [-v for v in d])
    if longest is not None:
        forward, backward = min(forward, longest), min(backward, longest)
    coin = stream.coin(backward / (forward + backward))
    length = forward if coin else -backward
    return {"forward": forward, "backward": backward, "coin": coin, "x": [v + length * w for v, w in zip(z, d)]}


def first_dependence(columns):
    """Return the weights, the last of them 1, that cancel the shortest dependent prefix of the columns; or None."""
    reduced = []
    for k, column in enumerate(columns):
        column, weights = list(map(Fraction, column)), [Fraction(h == k) for h in range(len(columns))]
        for pivot, other, its_weights in reduced:
            if factor := column[pivot] / other[pivot]:
                column = [v - factor * w if w else v for v, w in zip(column, other)]
                weights = [v - factor * w if w else v for v, w in zip(weights, its_weights)]
        if not any(column):
            return weights[: k + 1]
        reduced.append((next(r for r, v in enumerate(column) if v), column, weights))
    return None
