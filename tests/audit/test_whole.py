"""One whole audit through the command line, and what every entry owes the reader."""

import contextlib
import io
import json
import pkgutil
import re
from pathlib import Path

import pytest

from exactround.audit.machinery.findings import FLAW_OF
from exactround.audit.statements import STATEMENTS
from exactround.cli import main

NUMBERED = {"theorem": 10, "lemma": 3, "claim": 5, "observation": 1, "corollary": 2, "fact": 2}
REMARKS = ["remark-budget", "remark-error", "remark-groups", "remark-rescaling"]
VARIANTS = ["variant-fair", "variant-leaping"]
PAPER = Path(__file__).parents[2] / "docs" / "paper.md"
REACHED = [
    *((name, reached) for name in ("theorem-4", "theorem-5") for reached in ("at its cap", r"exactly T steps \([1-9]")),
    *(("theorem-7", f"{part}, [1-9]") for part in ("M₁", "M₂", "M₄")),
    ("theorem-7", "M₃, 0 of [1-9]"),
    *((name, "M₄, [1-9]") for name in ("corollary-2", "theorem-10", "remark-groups")),
    *(("theorem-7", words) for words in ("β > 0: [1-9]", "[1-9]\\d* missed it by 1", "started again [1-9]")),
    *((name, r"M₄'s in [1-9].*from M₃ in [1-9]") for name in ("theorem-7", "theorem-8")),
    *(("theorem-8", words) for words in (r"regrids \([1-9]", "held in a walk: [1-9]")),
    *((name, "In [1-9], both Δ − 1") for name in ("corollary-2", "theorem-10")),
    *(("theorem-9", f"{phase} phase, [1-9]") for phase in ("first", "second")),
    *(
        (name, words)
        for name in ("theorem-8", "theorem-9", "theorem-10", "corollary-1", "corollary-2")
        for words in ("a base with a cost.*than the first: [1-9]", r"[1-9]\d* walks just met.* [1-9]\d* missed it by 1")
    ),
    ("lemma-3", r"\. [1-9]\d* stopped short of a vertex"),
]
"""The settings that give a check its power. A count after a part of a proof is of the rows that ended at a wall."""


def repairs(entry):
    found = (item["text"] for item in entry["evidence"] if item["kind"] == "counterexample")
    return {int(re.match(r"Repair (\d+)\. As printed: .* As repaired: ", text)[1]) for text in found}


def test_the_whole_audit():
    """One test, so that a run on several processes still makes one audit."""
    with contextlib.redirect_stdout(io.StringIO()) as output:
        code = main(["audit", "--json"])
    entries = {entry["id"]: entry for entry in json.loads(output.getvalue())}
    assert [item for entry in entries.values() for item in entry["evidence"] if not item["passed"]] == []
    assert code == 0
    numbered = [f"{kind}-{i + 1}" for kind, count in NUMBERED.items() for i in range(count)]
    assert list(entries) == numbered + REMARKS + VARIANTS

    for statement in STATEMENTS:
        entry = entries[statement.id]
        assert repairs(entry) == set(entry["repairs"])
        places = {change["place"] for change in entry["changes"]}
        assert entry["verdict"] == ("holds-as-repaired" if places & {"statement", "proof"} else "holds")
        assert (entry["standing"] == "restated") == ("statement" in places)
        (row,) = re.findall(rf"^\| `{statement.id}` \|.*$", PAPER.read_text(encoding="utf-8"), re.MULTILINE)
        _, _, code_cell, standing_cell, repairs_cell = (cell.strip() for cell in row.strip("|").split("|"))
        assert re.findall("`(.*?)`", code_cell) == statement.code.split()
        assert standing_cell == entry["standing"].replace("as-printed", "true")
        assert list(map(int, re.findall(r"\d+", repairs_cell))) == entry["repairs"]
    assert set().union(*map(repairs, entries.values())) == set(range(1, 19))

    for entry in entries.values():
        assert any(item["kind"] != "counterexample" and not item["illustration"] for item in entry["evidence"])
        assert any(item["measures"] for item in entry["evidence"])
        for item in entry["evidence"]:
            estimates = ("% confidence" in (measure["interval"] or "") for measure in item["measures"])
            assert (item["kind"] == "statistical") == any(estimates)
    for name, reached in REACHED:
        assert any(re.search(reached, item["text"]) for item in entries[name]["evidence"]), (name, reached)
    for name, words in (("lemma-3", "n ≥ 1321 is unmet"), ("claim-4", "vacuous"), ("theorem-5", "n > K₀ is unmet")):
        assert any(words in (item["caveat"] or "") for item in entries[name]["evidence"])


@pytest.mark.parametrize("statement", STATEMENTS, ids=lambda statement: statement.id)
def test_the_code_that_is_named_exists(statement):
    names = statement.entry([]).code
    assert names
    assert all(callable(pkgutil.resolve_name(name)) for name in names)


def test_the_page_on_the_paper_has_each_repair_s_flaw_and_current_paths():
    page = PAPER.read_text(encoding="utf-8")
    marks = re.findall(r"^(\d+)\. \((\w+)\) ", page, re.MULTILINE)
    assert {int(number): flaw.lower() for number, flaw in marks} == FLAW_OF
    arguments = (PAPER.parent / "spec" / "repairs.md").read_text(encoding="utf-8")
    assert list(map(int, re.findall(r"^(\d+)\. \*\*", arguments, re.MULTILINE))) == sorted(FLAW_OF)
    paths = re.findall(r"`(\w+/[\w/.]*)`", arguments)
    assert paths
    assert [path for path in paths if not (PAPER.parents[1] / "exactround" / path).exists()] == []
