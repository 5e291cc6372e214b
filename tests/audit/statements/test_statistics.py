"""The judges of the statistical checks."""

from gmpy2 import mpq

from exactround.audit.machinery.samples import CROWDED, FAIR, Ending
from exactround.audit.statements.claim_4 import claim_4
from exactround.audit.statements.lemmas import lemma_1, lemma_2, lemma_3


def walks(count, sides=0):
    return [Ending([], 0, 0, variables=0, sides=sides)] * count


def test_a_statistical_check_can_fail():
    assert not lemma_1(FAIR[0], walks(400)).passed
    assert not lemma_2(CROWDED, walks(72, sides=24)).passed
    assert not lemma_3(FAIR[0], walks(400)).passed
    assert not claim_4([[mpq(4)]] * 48).passed


def test_it_says_when_it_cannot_tell():
    undecided, confirmed = lemma_2(CROWDED, walks(72, sides=2)), lemma_2(CROWDED, walks(72))
    assert undecided.passed
    assert "neither confirms nor refutes" in undecided.measures[0].interval
    assert "neither" not in confirmed.measures[0].interval
