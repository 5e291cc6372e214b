"""The command line, and that results depend on the seed alone."""

import json
import subprocess
import sys

import pytest

from exactround import audit
from exactround.audit.machinery.checks import Finding, once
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
    assert (lines[0], lines[-1]) == ("theorem-6: holds", "Verdicts: 1 holds")


def test_a_failure_is_exit_code_1(with_checks, capsys):
    with_checks("fact-2", lambda _: [once("exact", lambda: Finding(False, "[not] so"))])
    assert main(["audit", "fact-2", "--jobs", "1"]) == 1
    output = capsys.readouterr().out
    assert "exact, FAILED: [not] so" in output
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
    assert "exact, illustration: " in output
    assert "measured   proved" in output
