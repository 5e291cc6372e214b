"""The replay, written from docs/spec/replay.md, finds what the solver draws."""

import random

import pytest

import exactround
from exactround.checker import check
from tests.checker.replay.generated import EXPLICIT, instance


def agrees(seed, kind, n):
    rng = random.Random(f"{kind} {seed}")
    source = instance(rng, kind, rng.randint(2, n))
    result = exactround.draw(source, seed=f"é{seed}", tolerance=rng.choice(["largest", "uniform", "theorem"]))
    verdict = check(result.certificate, source)
    assert verdict, (seed, verdict.text())


@pytest.mark.parametrize("kind", EXPLICIT)
def test_the_solvers_draws_are_replayed(kind):
    for seed in range(40):
        agrees(seed, kind, 40 if seed % 8 == 0 else 12)
