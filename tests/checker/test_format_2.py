"""The solver's runs with hard rows and flights pass; and a changed certificate of format 2 never stops the checker."""

import random

import pytest

import exactround
from exactround.checker import LimitReached, check
from tests.benchmarks.draws import units
from tests.checker.forgeries import HONEST_2
from tests.checker.replay.generated import EXPLICIT, instance
from tests.checker.test_mutants import mutant


@pytest.mark.parametrize("kind", EXPLICIT)
def test_a_rounding_with_hard_rows_passes(kind):
    for seed, options in enumerate([{}, {"polish": True}, {"trace": True}, {"profile": "paper", "gamma": "1/2"}]):
        source = instance(random.Random(f"{kind} {seed}"), kind, 8)
        verdict = check(exactround.round(source, seed=seed, **options).certificate, source)
        assert verdict, verdict.text()


def test_a_flight_passes_and_is_taken_on_trust():
    source = units(300, rows=1, strata=3)
    verdict = check(exactround.round(source).certificate, source)
    assert verdict and any("flight" in sentence for sentence in verdict.trusted)


@pytest.mark.parametrize("name", HONEST_2)
def test_a_changed_certificate_gets_a_verdict_and_a_changed_result_is_rejected(judge, name):
    rng, records = random.Random(name), HONEST_2[name]
    for _ in range(60):
        changed = mutant(rng, records)
        try:
            verdict = judge(changed)
        except LimitReached:
            continue
        if verdict and changed[:-1] == records[:-1]:
            # Only the count of steps in a draw that is not replayed rests on the solver's word.
            trusted = {"steps": 0} if name == "draw in a forest" else {}
            assert changed[-1] | trusted == records[-1] | trusted
