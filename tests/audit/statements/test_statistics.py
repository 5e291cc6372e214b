"""The judges of the statistical checks."""

from exactround.audit.statements.claim_4 import claim_4
from exactround.audit.statements.lemmas import PAPER, Tight, lemma_1, lemma_2, lemma_3


def test_a_statistical_check_can_fail_and_says_when_it_cannot_tell():
    assert not lemma_1(PAPER, [Tight(0, 0)] * 400).passed
    assert not lemma_2(PAPER, [Tight(0, 4)] * 72).passed
    assert not lemma_3(PAPER, [Tight(0, 0)] * 400).passed
    assert not claim_4([True] * 48).passed
    undecided, confirmed = lemma_2(PAPER, [Tight(0, 2)] * 72), lemma_2(PAPER, [Tight(0, 0)] * 72)
    assert undecided.passed
    assert "neither confirms nor refutes" in undecided.caveat
    assert "neither" not in confirmed.caveat
