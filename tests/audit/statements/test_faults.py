"""A fault in the product turns the entry that it contradicts red, and leaves unrelated ones green."""

from dataclasses import replace
from math import isqrt

import pytest

from exactround import audit
from exactround.arithmetic import binomial
from exactround.arithmetic.bits import Signs
from exactround.audit.machinery import walks
from exactround.audit.machinery.checks import Study
from exactround.errors import LimitError
from exactround.problems.rounding import phase
from exactround.walk import constants, fast, literal, q
from tests.audit import faults

WATCHED = ["theorem-4", "theorem-5", "claim-1", "claim-2", "claim-3", "claim-5", "observation-1", "fact-1", "fact-2"]


@pytest.fixture(autouse=True)
def short_walks(monkeypatch):
    """Smaller walks, and none at the paper's γ, are enough to see these faults."""
    monkeypatch.setattr(walks, "SCENES", [scene._replace(n=8, profile="practical") for scene in walks.SCENES])


def failures(ids=WATCHED):
    entries = audit.run(ids, jobs=1)
    return {
        entry.id: " ".join(item.text for item in entry.evidence if not item.passed)
        for entry in entries
        if entry.verdict == "fails"
    }


def test_biased_signs(monkeypatch):
    def draw(self, k):
        bits = self.stream()
        return [1 if bits.take(6) < 33 else -1 for _ in range(k)]

    monkeypatch.setattr(Signs, "draw", draw)
    red = failures()
    assert set(red) == {"observation-1"}
    assert "fair" in red["observation-1"]


def test_biased_leaps(monkeypatch):
    fair = binomial.sums_by_rejection
    monkeypatch.setattr(
        binomial, "sums_by_rejection", lambda *given: [total + isqrt(given[0]) // 20 * 2 for total in fair(*given)]
    )
    assert set(failures(["observation-1", "fact-2"])) == {"observation-1"}


def test_an_unscaled_step(monkeypatch):
    scaled = literal.direction
    monkeypatch.setattr(literal, "direction", lambda basis, signs, s, gamma: scaled(basis, signs, [1] * len(s), gamma))
    red = failures()
    assert {"observation-1", "claim-5"} <= set(red)
    assert "μγ·D⁻¹G" in red["observation-1"]
    assert not {"claim-2", "fact-1", "fact-2"} & set(red)


def test_a_wrong_step_of_the_fast_method(monkeypatch):
    start = fast.FastWalker.__init__
    monkeypatch.setattr(fast.FastWalker, "__init__", lambda self, polytope, gamma: start(self, polytope, 2 * gamma))
    assert set(failures(["observation-1", "claim-5", "claim-1", "fact-2"])) == {"observation-1", "claim-5"}


def test_a_snap_off_the_face(monkeypatch):
    faults.a_snap_off_the_face(monkeypatch)
    red = failures()
    assert set(red) == {"fact-1", "claim-3"}
    assert "left the face" in red["fact-1"]


def test_a_dropped_class_equality(monkeypatch):
    def without_one_class(*arguments, **options):
        whole = q.polytope(*arguments, **options)
        return replace(whole, rows=[row for row in whole.rows if row.name != ("class", "U2")])

    monkeypatch.setattr(phase, "polytope", without_one_class)
    red = failures()
    assert set(red) == {"theorem-4", "theorem-5"}
    assert "class U2" in red["theorem-5"]


def test_a_walk_that_goes_on_after_t(monkeypatch):
    faults.a_walk_that_goes_on_after_t(monkeypatch)
    red = failures(["theorem-4", "theorem-5", "claim-3"])
    assert set(red) == {"theorem-4", "theorem-5"}
    assert "went on after T steps" in red["theorem-4"]


def test_a_basis_that_is_not_orthonormal(monkeypatch):
    faults.a_basis_that_is_not_orthonormal(monkeypatch)
    assert set(failures(["fact-2", "fact-1", "claim-3"])) == {"fact-2"}


def test_a_search_that_stops_short(monkeypatch):
    faults.a_search_that_stops_short(monkeypatch)
    red = failures(["claim-1", "claim-3", "fact-2"])
    assert set(red) == {"claim-1", "claim-3"}
    assert "last point of Q" in red["claim-1"]


def test_a_constant_that_breaks_a_proof(monkeypatch, with_checks):
    monkeypatch.setattr(constants, "K", 5 * constants.ALPHA**2)
    with_checks("lemma-3", lambda checks: checks[:1])
    assert set(failures(["lemma-3", "theorem-3"])) == {"lemma-3"}


def raising(error):
    def raise_it(*_):
        raise error

    return raise_it


def test_an_exception_fails_its_entry_with_the_cause(monkeypatch):
    monkeypatch.setattr(literal, "truncate", raising(ZeroDivisionError("no step")))
    assert failures(["theorem-6", "theorem-2"]) == {
        "theorem-6": "This check could not finish. ZeroDivisionError: no step"
    }


def test_so_does_one_in_a_judge(with_checks):
    with_checks("theorem-3", lambda checks: [replace(checks[0], judge=raising(KeyError("x")))])
    assert "KeyError" in failures(["theorem-3"])["theorem-3"]


def test_a_limit_is_no_verdict_on_the_paper(with_checks):
    with_checks("theorem-3", lambda checks: [replace(checks[0], study=Study(raising(LimitError("too long")), 1))])
    with pytest.raises(LimitError):
        failures(["theorem-3"])
