"""`audit --instance`, and the potential."""

import json
from itertools import combinations
from pathlib import Path

import pytest
from gmpy2 import mpq

from exactround import InputError, audit
from exactround.audit.machinery import cases
from exactround.cli import main
from tests.audit import faults

ROADS = Path(__file__).parents[2] / "docs" / "examples" / "roads.csv"
ROWS = [{"a": [3, -1, 2, 0, 1, 1], "lambda": 0}, {"set": [0, 2, 5], "lambda": 9}]
CUBE = {"y": ["1/2", "1/3", "1/3", "1/2", "2/5", "1/6"], "rows": ROWS}
K4 = {"kind": "graphic", "edges": list(combinations(range(4), 2))}
TREES = {"y": ["1/2"] * 6, "rows": [{"set": [0, 1, 2], "max": 2}], "matroid": K4, "base": True}
ROUTES = {"directed": True, "edges": [{"from": "s", "to": "t"}] * 3, "pairs": [["s", "t"]] * 2, "max_length": 1}
OF_A_WALK = {"claim-1", "claim-3", "claim-4", "claim-5", "observation-1", "fact-1", "fact-2", "variant-fair"}
LEMMAS = {"lemma-1", "lemma-2", "lemma-3"}


@pytest.fixture(autouse=True)
def few_walks(monkeypatch):
    monkeypatch.setattr(cases, "WALKS_AT_32", 24)


def verdicts(*ids, **options):
    return {entry.id: entry.verdict for entry in audit.run(ids or None, jobs=1, **options) if entry.evidence}


@pytest.mark.parametrize(
    ("instance", "more"),
    [
        (CUBE, {"theorem-4", "theorem-7"}),
        (TREES, {"theorem-5", "claim-2", "theorem-8", "corollary-1", "theorem-9"}),
    ],
)
def test_the_entries_that_speak_of_an_instance(instance, more):
    found = verdicts(instance=instance)
    assert set(found) == OF_A_WALK | LEMMAS | more
    assert "fails" not in found.values()


def test_a_network_is_walked_from_its_flow():
    ids = "corollary-2", "theorem-10", "theorem-7"
    assert verdicts(*ids, instance=ROUTES) == {"corollary-2": "holds-as-repaired"}
    laminar = ROUTES | {"requirements": [{"pairs": [0, 1], "min": 7}]}
    assert verdicts(*ids, instance=laminar) == {"theorem-10": "holds-as-repaired"}


def test_budgets_from_the_command_line(capsys):
    assert main(["audit", "theorem-9", "--instance", str(ROADS), "--budgets", "24,17", "--jobs", "1", "--json"]) == 0
    (entry,) = json.loads(capsys.readouterr().out)
    assert "second phase" in entry["evidence"][0]["text"]


def test_the_trials_are_on_the_instance_and_can_fail(monkeypatch):
    instance = {"n": 8, "y": "1/2", "rows": [{"set": [0, 1, 2], "lambda": 20}]}
    (entry,) = audit.run(["lemma-3"], jobs=1, instance=instance)
    assert (entry.verdict, entry.evidence[0].kind) == ("holds-as-repaired", "statistical")
    assert "your instance, with n = 8, m = 1" in entry.evidence[0].text
    faults.infinite_lambdas_in_theorem_7(monkeypatch)
    assert verdicts("theorem-7", instance=instance) == {"theorem-7": "fails"}
    faults.a_walk_that_stops_at_its_first_integral_variable(monkeypatch)
    assert verdicts("lemma-3", instance=instance) == {"lemma-3": "fails"}


def test_a_walk_that_cannot_move_supports_nothing():
    assert verdicts("theorem-4", "claim-3", instance={"y": ["1/3", "2/3"], "rows": []}) == {}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"y": "1/2"}, "y has no use without an instance"),
        ({"instance": {"y": [0, 1], "rows": []}}, "is integral"),
        ({"instance": {"n": 1, "rows": [{"set": [0], "min": 2}]}}, "is infeasible"),
        ({"instance": CUBE | {"rows": [{"set": [0], "hard": True}]}}, "is hard"),
        ({"instance": TREES, "y": "1/3"}, "^y "),
        ({"instance": TREES, "budgets": "2", "degree": 2}, "degree has no use with budgets"),
        ({"instance": ROUTES, "y": "1/2"}, "no use with a routing network"),
    ],
)
def test_what_cannot_be_walked_is_refused(options, message):
    with pytest.raises(InputError, match=message):
        audit.run(**options)


def test_the_potential():
    """The scales of ⅓, ⅕ and ⅞ are ½, ¼ and ⅛."""
    y = ["1/3", "1/5", "7/8"]
    assert audit.potential(y, y) == mpq(4, 9) + mpq(16, 25) + 1
    assert audit.potential([1, 0, "1/2"], y) == 4 + 0 + 16
    with pytest.raises(InputError, match="x"):
        audit.potential([1], y)


def test_claim_5_exports_the_potential_of_a_walk():
    (entry,) = audit.run(["claim-5"], jobs=1, instance=CUBE)
    first, *_, last = entry.to_json()["evidence"][0]["potential"]
    assert (first["steps"], first["measured"]) == (0, first["expected"])
    assert abs(mpq(first["measured"]) - audit.potential(CUBE["y"], CUBE["y"])) < mpq(1, 10**4)
    assert last["steps"] > 0 and mpq(last["expected"]) > mpq(first["expected"])
