"""Does each variable have its chance? The tests, and how the level is split among them."""

from dataclasses import dataclass

from gmpy2 import mpq

from ..arithmetic.vectors import ZERO
from .means import MeanTest
from .parts import Parts, means
from .pools import pools

ALLOWED = mpq(1, 10**6)
"""A sampler is honest if each chance is within this of y. That covers floats, even of single precision."""

OF_VARIABLES, OF_POOLS, OF_REPEATS = mpq(1, 2), mpq(1, 4), mpq(1, 4)
"""The shares of the level."""


@dataclass(frozen=True)
class BiasTests:
    """A test for each fractional variable, and one for the mean over each pool."""

    variables: list[MeanTest]
    pools: list[MeanTest]


def bias_tests(parts: Parts, level: mpq, within: mpq) -> BiasTests:
    local, trials, unit = parts.local, parts.count, mpq(1, parts.scale)
    # A partial rounding's numbers were clipped, and rounded to the scale.
    slack = ALLOWED if parts.scale == 1 else ALLOWED + within + unit
    variables, risk = [], level * OF_VARIABLES / len(local.active)
    for i, chance, z in zip(local.active, local.z, parts.z):
        mean, square = (mpq(int(z.sum()), trials), None) if parts.scale == 1 else means(z.tolist(), unit)
        variables.append(MeanTest(local.instance.variable_name(i), chance, mean, square, trials, slack, risk))
    pooled, sets = [], pools(local.z)
    for members, name in sets.items():
        chance = sum((local.z[p] for p in members), ZERO) / len(members)
        mean, square = means(parts.z[list(members)].sum(axis=0).tolist(), unit / len(members))
        pooled.append(MeanTest(name, chance, mean, square, trials, slack, level * OF_POOLS / len(sets)))
    return BiasTests(variables, pooled)
