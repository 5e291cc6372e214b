from dataclasses import replace

import pytest

from exactround.audit.machinery.model import Change, Entry, Evidence, Measure, PotentialAt
from exactround.checker import Verdict
from exactround.report import audit, audit_page
from tests.report.pages import parse

SIZE = 12


def entry(verdict, k=1):
    evidence = (
        Evidence("statistical", verdict != "fails", "a < b & </script>", "n < 1321"),
        Evidence("exact", True, "so"),
    )
    return Entry(f"lemma-{k}", f"Lemma {k}", "<b>If</b> n > K₀", ("exactround.walk.walk",), verdict, evidence)


@pytest.fixture
def written(tmp_path, monkeypatch):
    monkeypatch.setattr(audit, "SIZE", SIZE)

    def write(*verdicts):
        audit_page((entry(verdict, k) for k, verdict in enumerate(verdicts)), tmp_path / "audit.html")
        return parse(tmp_path / "audit.html")

    return write


@pytest.mark.parametrize(
    ("verdicts", "heading"),
    [
        (["holds", "not-applicable"], "No test failed"),
        (["holds", "holds-as-repaired"], "No test failed"),
        (["holds", "fails", "holds-as-repaired"], "The audit fails on 1 of 3 entries"),
        (["not-applicable"], "Nothing was tested"),
        ([], "Nothing was tested"),
    ],
)
def test_the_overall_verdict_comes_first(written, verdicts, heading):
    page = written(*verdicts)
    assert page.all("main")[0].all()[0].all("h1")[0].text == heading
    assert len(page.all("article")) == len(verdicts)


def test_an_entry_is_shown_whole_and_as_text(written):
    text = written("fails").get("entry-lemma-0").text
    expected = "<b>If</b> n > K₀", "exactround.walk.walk", "sampling, FAILED", "a < b & </script>", "By exact runs"
    assert all(part in text for part in expected) and text.count("Caveat") == 1 and "Caveat: n < 1321" in text


def test_figure_1_has_a_point_for_each_row_of_a_checked_run(written, monkeypatch):
    assert sum(bool(dot.text) for dot in written("holds").get("figure-1").all("circle")) == SIZE
    monkeypatch.setattr(audit, "check", lambda result: Verdict())
    section = written("holds").get("figure-1")
    assert "rejected" in section.text and not section.all("svg")


def test_measures_illustrations_and_the_potential_are_shown(tmp_path, monkeypatch):
    monkeypatch.setattr(audit, "SIZE", SIZE)
    measures = Measure("a move", "0.3", "≤", "0.6", True, 50), Measure("a row", "3", "≤", "2", False, 150, False)
    points = PotentialAt(0, "2", "2"), PotentialAt(9, "3.5", "4")
    evidence = (
        Evidence("symbolic", True, "so", illustration=True),
        Evidence("exact", True, "", None, measures, False, points),
    )
    changes = (Change("We snap on the face.", 2, "gap", "use"),)
    audit_page(
        [replace(entry("holds"), evidence=evidence, standing="as-printed", changes=changes)], tmp_path / "a.html"
    )
    article = parse(tmp_path / "a.html").get("entry-lemma-1")
    expected = "The paper states: <b>If", "itself is true as printed", "Repair 2, of a gap in its use: We snap"
    expected += "algebra, as an illustration", "0.3 ≤ 0.6", "50%", "Failed: a row (an alarm", "potential"
    assert [part for part in expected if part not in article.text] == []
    assert article.all("svg")
