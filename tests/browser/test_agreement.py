"""The page and the Python checker give one verdict on every certificate that the page takes on."""

import gzip
import json
import random
from collections import Counter
from pathlib import Path

import pytest

from exactround import checker
from tests.browser import corpus, forged
from tests.checker.builder import encoded
from tests.checker.forgeries import FORGERIES, HONEST_2
from tests.checker.honest import honest
from tests.checker.test_mutants import garbled, mutant
from tests.runs import table_jobs
from tests.shared_data import DATA

ROOT = Path(__file__).parents[2]


def is_about_a_trace(verdict, content):
    kind = json.loads(content.splitlines()[verdict.record - 1])["type"]
    at_its_end = kind == "end" and verdict.rule in ("trace.complete", "end.steps", "end.point", "record.order")
    return at_its_end or kind in ("basis", "step", "snap", "leap")


def is_out_of_scope(content):
    """By the header alone, as docs/verifier.md has it."""
    line = (gzip.decompress(content) if content[:2] == b"\x1f\x8b" else content).partition(b"\n")[0]
    header = json.loads(line, parse_int=lambda digits: int(digits[:100]))
    return (
        header.get("problem") in ("partial", "basis", "budget", "route", "relax")
        or (isinstance(header.get("version"), int) and header["version"] > 3)
        or (header.get("problem"), header.get("version"), header.get("options", {}).get("profile"))
        == ("round", 3, "fair")
        or header["instance"]["matroid"]["kind"] not in ("free", "uniform", "partition", "laminar")
    )


@pytest.fixture
def compare(tab, tmp_path):
    """Require one verdict from both on each certificate, and count the verdicts."""

    def verdicts(certificates):
        contents = [each if isinstance(each, bytes) else encoded(each) for each in certificates]
        tally, path = Counter(), tmp_path / "certificate"
        for content, page in zip(contents, tab.drop(contents), strict=True):
            if page["verdict"] == "unjudged":
                assert is_out_of_scope(content), (page, content)
                tally["unjudged"] += 1
                continue
            path.write_bytes(content)
            python = checker.check(path)
            if not python and "not its trace" in page["headline"]:
                assert is_about_a_trace(python, content), (python.text(), content)
                tally["trace unchecked"] += 1
                continue
            assert page["verdict"] == ("verified" if python else "rejected"), (page, python.text(), content)
            assert ("verified" in page["headline"].lower()) == bool(python)
            assert python.rule != "draw.kind" or "integral kind" in page["headline"], (page, content)
            tally[page["verdict"]] += 1
        return tally

    return verdicts


@pytest.fixture(scope="module")
def runs(tab, tmp_path_factory):
    folder = tmp_path_factory.mktemp("runs")
    counts = {corpus.draw: 120, corpus.rounding: 30, corpus.given: 30, corpus.sample: 30}
    counts |= {corpus.flight: 1, corpus.table: 4}
    return [records for make, count in counts.items() for records in corpus.runs(folder, make, range(count))]


def short(runs):
    return [records for records in runs if len(encoded(records)) < 4000]


def test_runs_of_the_solver(compare, runs):
    assert compare(runs) == {"verified": len(runs)} and len(runs) > 170
    types = {record["type"] for records in runs for record in records}
    assert types >= {"farkas", "flight", "phase", "polish", "solution"}


def test_the_jobs_with_strata_and_subtotals(compare, tmp_path):
    certificates = [table_jobs.run(name, tmp_path)[0].certificate.read_bytes() for name in table_jobs.RUNS]
    assert compare(certificates) == {"verified": len(table_jobs.RUNS)}


def test_a_flag_that_is_not_interpreted_is_shown_as_such(compare, tab):
    assert compare([dict(HONEST_2)["flags that are not interpreted"]]) == {"verified": 1}
    text = tab.evaluate("document.body.textContent")
    assert "table, not interpreted: a_switch" in text and "--instance” confirms those" in text


def test_certificates_built_by_hand(compare):
    tally = compare([*honest().values(), *dict(HONEST_2).values(), *forged.honest()])
    assert set(tally) == {"verified", "unjudged"} and tally["verified"] >= 15


def test_released_and_shipped_certificates(compare):
    paths = [*ROOT.glob("tests/released/format-*/*.jsonl*"), *ROOT.glob("certificates/*.jsonl")]
    tally = compare(path.read_bytes() for path in paths)
    assert set(tally) == {"verified", "unjudged"} and tally["verified"] >= 11


def test_certificates_that_once_misled(compare):
    paths = sorted(DATA.parent.glob("cases/verdicts/*.jsonl"))
    if not paths:
        pytest.skip("../shared/cases is absent")
    assert compare(path.read_bytes() for path in paths) == {"verified": 3, "rejected": 1, "unjudged": 9}


def test_the_forgeries_of_the_python_checker(compare):
    """But for those that are false only beside a file, an oracle or a stated flag."""
    tally = compare(each.content for each in FORGERIES if not (each.instance or each.oracle or each.stated))
    assert tally["rejected"] > 200 and not tally["verified"]


def test_forgeries_of_round_and_draw_alone(compare):
    forgeries = list(forged.forgeries())
    assert compare(forgeries) == {"rejected": len(forgeries)}


def test_seeded_mutants(compare, runs):
    rng = random.Random(1)
    tally = compare(mutant(rng, records) for records in short(runs) for _ in range(4))
    assert tally["rejected"] > 400 and tally["verified"] > 10


def test_keys_that_are_added(compare, runs):
    by_source = {records[0]["options"]["source"]: records for records in short(runs) if records[0]["instance"]["rows"]}
    tally = compare(changed for records in by_source.values() for changed in corpus.additions(records))
    assert tally["rejected"] > 150 and tally["verified"] > 30


def test_garbled_bytes(compare, runs):
    rng = random.Random(2)
    packed = (gzip.compress(encoded(records), mtime=0) for records in short(runs)[:20])
    assert compare(garbled(rng, content) for content in [*map(encoded, short(runs)), *packed])["rejected"] > 120


def test_where_the_json_of_javascript_differs(compare):
    alike, unlike = forged.spellings()
    assert compare(alike) == {"verified": len(alike)}
    assert compare(unlike) == {"rejected": len(unlike)}
