"""The check of the Coq proofs catches planted faults, and the statements have the code's constants.

The faults are planted in a toy development. `.ci/proofs` checks the real one.
"""

import json
import re
import shutil
from fractions import Fraction

import pytest
from gmpy2 import mpq

from exactround import audit
from exactround.audit import proofs, statements
from exactround.cli import main
from exactround.problems.promise import CUBE, MATROID
from exactround.walk.fair import constants, promise
from exactround.walk.fair.plan import CANDIDATES

needs_coq = pytest.mark.skipif(not shutil.which("coqc"), reason="Coq is not installed")

STATEMENT = "Definition toy_statement : Prop := forall P : Prop, ~ ~ P -> P.\n"
PROOF = """From Coq Require Import Classical_Prop.
From Exactround Require Import Statements.
Theorem toy : toy_statement. Proof. exact NNPP. Qed.
"""
FAULTS = {
    "admitted": (PROOF.replace("exact NNPP. Qed.", "Admitted."), "admitted, assumed.*Proof.toy"),
    "admitted and unused": (PROOF + "Lemma spare : False. Admitted.", "admitted, assumed.*Proof.spare"),
    "an axiom": (PROOF + "Axiom classic : False.", "admitted, assumed.*Proof.classic"),
    "another axiom of the library": (
        "From Coq Require Import Description.\n"
        + PROOF.replace("exact NNPP.", "pose proof constructive_definite_description. exact NNPP."),
        "toy assumes more.*constructive_definite_description",
    ),
    "a weaker theorem": (
        PROOF.replace("toy : toy_statement. Proof. exact NNPP.", "toy : False -> toy_statement. Proof. easy."),
        "expected to have type",
    ),
    "a statement of its own": (
        "Definition toy_statement := True.\nTheorem toy : toy_statement. Proof. exact I. Qed.",
        "expected to have type",
    ),
    "no theorem": (PROOF.replace("Theorem toy", "Theorem other"), "no file has a `Theorem toy`"),
    "a wrong proof": (PROOF.replace("NNPP", "I"), "coqc ended"),
    "no guard": (PROOF + "Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n.", "exempt.*Proof.loop"),
    "no universes": (PROOF + "Unset Universe Checking. Definition all : Set := Type.", "exempt.*Proof.all"),
    "no positivity": (
        PROOF + "Unset Positivity Checking. Inductive bad := wrap (_ : bad -> False).",
        "exempt.*Proof.bad",
    ),
}


@pytest.fixture
def toy(tmp_path, monkeypatch):
    (tmp_path / "Statements.v").write_text(STATEMENT)
    monkeypatch.setattr(proofs, "FOLDER", tmp_path)
    return (tmp_path / "Proof.v").write_text


@needs_coq
def test_a_sound_proof_passes_and_leaves_no_file(toy, tmp_path, capsys):
    toy(PROOF)
    assert main(["audit", "--proofs"]) == 0
    assert capsys.readouterr().out.startswith("toy is proved. It assumes classic.\n")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["Proof.v", "Statements.v"]


@needs_coq
@pytest.mark.parametrize("fault", FAULTS)
def test_a_planted_fault_is_caught(fault, toy, capsys):
    text, cause = FAULTS[fault]
    toy(text)
    assert main(["audit", "--proofs", "--json"]) == 1
    answer = json.loads(capsys.readouterr().out)
    assert answer["proved"] is False and re.search(cause, " ".join(answer["cause"].split()))


def test_without_coq_nothing_is_claimed(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert main(["audit", "--proofs"]) == 2
    out, err = capsys.readouterr()
    assert out == "" and "no proof was checked" in err and "apt install coq" in " ".join(err.split())


@pytest.mark.parametrize("more", [["claim-2"], ["--list"], ["--seed", "1"], ["--html", "page.html"]])
def test_other_options_are_refused(more, capsys):
    assert main(["audit", "--proofs", *more]) == 2
    assert "use with" in capsys.readouterr().err


def test_the_entries_name_exactly_the_statements():
    named = [name for statement in statements.STATEMENTS for name in statement.entry([]).theorems]
    assert sorted(named) == sorted(proofs.statements(proofs.FOLDER))


def test_an_entry_shows_its_theorem(with_checks, capsys):
    with_checks("claim-3", lambda checks: checks[1:])
    assert audit.run(["claim-3"], jobs=1)[0].to_json()["theorems"] == ["claim_3"]
    assert main(["audit", "claim-3", "--jobs", "1"]) == 0
    assert "which --proofs checks: claim_3" in capsys.readouterr().out


def stated():
    text = (proofs.FOLDER / "Statements.v").read_text(encoding="utf-8")
    return " ".join(re.sub(r"\(\*.*?\*\)", "", text, flags=re.DOTALL).split())


def value(name, **given):
    """Evaluate a definition of Statements.v that is plain arithmetic."""
    (body,) = re.findall(rf"Definition {name} (?:i )?:= (.*?)\. ", stated())
    body = re.sub(r"R(min|max) (\w+) (\w+|\(.*\))", r"\1(\2, \3)", body).replace("nearness y i", "distance")
    body = re.sub(r"\b\d+\b", r"mpq(\g<0>)", body.replace("%nat", "")).replace("^", "**")
    body = re.sub(r"\*\* mpq\((\d+)\)", r"** \1", body)
    names = {each: given[each] if each in given else value(each, **given) for each in symbols(body)}
    return eval(body, {"mpq": mpq}, names)


def symbols(body):
    return set(re.findall(r"\b[^\W\d]\w*", body)) - {"mpq", "min", "max"}


@pytest.mark.parametrize(("f", "alpha", "tau"), [(1, 2, 2), (31, 2, 4), (33, 8, 8), (500, 1024, 10)])
def test_the_fair_walk_has_the_constants_of_the_code(f, alpha, tau):
    code, distance = constants.Constants(f, alpha, tau), mpq(1, 7)
    (least,) = re.findall(r"/\\ (τ \* \(g - 1\).*?) /\\", stated())
    (g,) = [g for g in range(1, 99) if eval(least.replace("^", "**"), {"τ": tau, "g": g, "f": f})]
    given = {"f": mpq(f), "α": alpha, "τ": tau, "g": g, "distance": distance}
    assert value("N", **given) == constants.accuracy(f)
    assert value("c", **given) == constants.reach(distance, alpha)
    assert [value(name, **given) for name in ("γ", "T", "σ2")] == [code.gamma, code.steps, code.variance]
    for kappa in CUBE.kappa, MATROID.kappa:
        p = value("p", **given, κ=kappa, A=f // 2, C=2)
        assert 0 <= p - promise.share(code, kappa, f // 2, {mpq(0): 2}) < Fraction(1, promise.UNIT)


def test_the_theorems_have_the_constants_of_the_code():
    text, cube, matroid = stated(), constants.fair_k0(True), constants.fair_k0(False)
    assert f"2 <= α <= {constants.LARGEST} /\\ 2 <= τ <= {constants.LARGEST} /\\" in text
    assert re.findall(r"partial_rounding (\d+) \(.*?\) n (\(count n\)|r)", text) == [
        (str(cube), "(count n)"),
        (str(matroid), "r"),
    ]
    assert re.findall(r"\brounding ([\d ]+) n (\(count n\)|r)", text) == [
        (" ".join(map(str, CUBE.constants)), "(count n)"),
        (" ".join(map(str, MATROID.constants)), "r"),
    ]
    corollary = re.findall(r"κ = ([\d /]+) -> α = (\d+)%nat -> τ = (\d+)%nat -> paper_condition (\d+)", text)
    assert [(Fraction(kappa.replace(" ", "")), int(k0)) for kappa, _, _, k0 in corollary] == [
        (CUBE.kappa, cube),
        (MATROID.kappa, matroid),
    ]
    assert all(int(alpha) in CANDIDATES and int(tau) in CANDIDATES for _, alpha, tau, _ in corollary)
