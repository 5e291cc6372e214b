"""The command line, and that results depend on the seed alone."""

import json
import re
import subprocess
import sys

import pytest

from exactround import audit
from exactround.audit import statements
from exactround.audit.machinery.checks import once
from exactround.audit.machinery.findings import found
from exactround.cli import main

QUICK = ["theorem-2", "theorem-3", "remark-rescaling"]


def test_an_entry_depends_on_the_seed_alone():
    messages = []
    alone = audit.run(QUICK, jobs=1)
    assert audit.run(QUICK, jobs=2, progress=messages.append) == alone
    assert audit.run(QUICK[2:], jobs=1) == alone[2:]
    assert audit.run(QUICK[2:], jobs=1, seed=1) != alone[2:]
    assert len(messages) > 1


def test_one_entry_as_text(capsys):
    assert main(["audit", "Theorem 6"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert (lines[0], lines[-1]) == ("Theorem 6: Freedman's inequality (theorem-6)", "Entries: 1 passed")


def test_the_whole_audit_is_a_line_for_each_statement_unless_it_is_verbose(with_checks, capsys):
    for statement in statements.STATEMENTS:
        with_checks(statement.id, lambda _: [once("exact", lambda: found("the evidence is this"))])
    assert main(["audit", "--jobs", "1"]) == 0
    output = capsys.readouterr().out
    lines = [re.split("  +", line) for line in output.splitlines()]
    assert [line[0] for line in lines[1:30]] == [statement.id for statement in statements.STATEMENTS]
    assert ["fact-1", "passed", "true as printed", "a gap in its use"] in lines
    assert ["theorem-7", "passed", "true once restated", "a gap in its proof"] in lines
    assert ["theorem-3", "passed", "cited by the paper"] in lines
    assert "the evidence is this" not in output
    assert main(["audit", "-v", "--jobs", "1"]) == 0
    assert capsys.readouterr().out.count("the evidence is this") == 29


def test_a_gap_in_the_use_of_a_statement_is_not_held_against_it():
    fact_1, claim_2, lemma_3 = (
        statements.select([name])[0].entry([found("so")]).to_json() for name in ("fact-1", "claim-2", "lemma-3")
    )
    for entry in fact_1, claim_2:
        assert (entry["standing"], entry["verdict"], entry["flaw"]) == ("as-printed", "holds", None)
        assert (entry["changes"][0]["flaw"], entry["changes"][0]["place"]) == ("gap", "use")
    assert "face" not in fact_1["statement"]
    assert (lemma_3["standing"], lemma_3["verdict"], lemma_3["flaw"]) == ("as-printed", "holds-as-repaired", "gap")


def test_a_failure_is_exit_code_1(with_checks, capsys):
    with_checks("fact-2", lambda _: [once("exact", lambda: found("[not] so", holds=False))])
    assert main(["audit", "fact-2", "--jobs", "1"]) == 1
    output = capsys.readouterr().out
    assert "By exact runs, FAILED: [not] so" in output
    assert "Failed: fact-2" in output


def test_the_list(capsys):
    assert main(["audit", "--list", "--json"]) == 0
    assert len(json.loads(capsys.readouterr().out)) == 29


def test_the_page(tmp_path, capsys):
    pytest.importorskip("jinja2")
    assert main(["audit", "theorem-6", "--json", "--html", str(tmp_path / "audit.html")]) == 0
    assert json.loads(capsys.readouterr().out)[0]["id"] == "theorem-6"
    assert "Freedman" in (tmp_path / "audit.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["clam-3"], "did you mean claim-3?"),
        (["--seed", "-1"], "seed: expected"),
        (["--jobs", "0"], "jobs: expected"),
        (["--certificate", "absent.jsonl"], "absent.jsonl"),
        (["--certificate", "kept.jsonl", "--seed", "1"], "--seed has no use with --certificate"),
        (["--list", "--html", "a.html"], "--html has no use with --list"),
        (["--html", "absent/a.html"], "cannot write"),
        (["--html", "."], "cannot write"),
        (["--certificate", "kept.jsonl", "--html", "kept.jsonl"], "is the input"),
    ],
)
def test_bad_usage_is_refused_before_the_work(arguments, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "kept.jsonl").write_text("kept")
    assert main(["audit", *arguments]) == 2
    assert message in capsys.readouterr().err
    assert (tmp_path / "kept.jsonl").read_text() == "kept"


def test_sympy_is_loaded_only_for_the_work():
    program = "import sys, exactround.audit, exactround.cli.audit; sys.exit('sympy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


@pytest.mark.parametrize("columns", [None, 60])
def test_the_text_fits_its_columns(columns, monkeypatch, capsys):
    monkeypatch.setenv("COLUMNS", str(columns or ""))
    assert main(["audit", "theorem-2", "theorem-6", "remark-budget", "--jobs", "1"]) == 0
    output = capsys.readouterr().out
    assert max(map(len, output.splitlines())) <= (columns or 80)
    assert "By exact runs, as an illustration: " in output
    assert "measured   proved" in output
