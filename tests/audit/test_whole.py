"""One whole audit through the command line, and what every entry owes the reader."""

import contextlib
import io
import json
import pkgutil
import re
from pathlib import Path

import pytest

from exactround.audit.statements import STATEMENTS
from exactround.cli import main

NUMBERED = {"theorem": 10, "lemma": 3, "claim": 5, "observation": 1, "corollary": 2, "fact": 2}
REMARKS = ["remark-budget", "remark-error", "remark-groups", "remark-rescaling"]
PAPER = Path(__file__).parents[2] / "docs" / "paper.md"


def repairs(entry):
    found = (item["text"] for item in entry["evidence"] if item["kind"] == "counterexample")
    return {int(re.match(r"Repair (\d+)\. As printed: .* As repaired: ", text)[1]) for text in found}


def kinds(entry):
    return list(dict.fromkeys(item["kind"] for item in entry["evidence"]))


def test_the_whole_audit():
    """One test, so that a run on several processes still makes one audit."""
    with contextlib.redirect_stdout(io.StringIO()) as output:
        code = main(["audit", "--json"])
    entries = {entry["id"]: entry for entry in json.loads(output.getvalue())}
    assert [item for entry in entries.values() for item in entry["evidence"] if not item["passed"]] == []
    assert code == 0
    assert list(entries) == [f"{kind}-{i + 1}" for kind, count in NUMBERED.items() for i in range(count)] + REMARKS

    for statement in STATEMENTS:
        entry = entries[statement.id]
        assert repairs(entry) == set(statement.repairs)
        assert entry["verdict"] == ("holds-as-repaired" if statement.repairs else "holds")
        (row,) = re.findall(rf"^\| `{statement.id}` \|.*$", PAPER.read_text(encoding="utf-8"), re.MULTILINE)
        _, _, code_cell, evidence_cell, repairs_cell = (cell.strip() for cell in row.strip("|").split("|"))
        assert re.findall("`(.*?)`", code_cell) == statement.code.split()
        assert evidence_cell.split(", ") == kinds(entry)
        assert list(map(int, re.findall(r"\d+", repairs_cell))) == list(statement.repairs)
    assert set().union(*map(repairs, entries.values())) == set(range(1, 19))

    for entry in entries.values():
        for item in entry["evidence"]:
            assert (item["kind"] == "statistical") == ("% confidence" in item["text"])
    for name, words in (("lemma-3", "n ≥ 1321 is unmet"), ("claim-4", "vacuous"), ("theorem-5", "n > K₀ is unmet")):
        assert any(words in (item["caveat"] or "") for item in entries[name]["evidence"])


@pytest.mark.parametrize("statement", STATEMENTS, ids=lambda statement: statement.id)
def test_the_code_that_is_named_exists(statement):
    names = statement.entry([]).code
    assert names
    assert all(callable(pkgutil.resolve_name(name)) for name in names)
