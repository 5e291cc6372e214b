import hashlib
import json
import re
from fractions import Fraction

import pytest

import exactround
from exactround.certificate import read_records
from exactround.report import certificate_page, figure1, graphs, history, rows
from tests.checker.builder import encoded
from tests.checker.generated import PROBLEMS, solved
from tests.checker.honest import honest
from tests.report.pages import EXAMPLES, page_of, parse

SYSTEM = {"n": 12, "y": "1/2", "rows": [{"set": [i for i in range(12) if (i * j + i + j) % 5 < 2]} for j in range(9)]}
NAMES = ["</script><script>alert(1)</script>", "$x$ {{ 7*7 }}", 'Łódź "é" & <b>', "</title><img src=x>", "]]><!--"]


@pytest.mark.parametrize("case", honest())
def test_every_kind_of_certificate_gets_a_page_with_the_headline_first_and_the_whole_verdict(case, tmp_path):
    source = tmp_path / "c.jsonl"
    source.write_bytes(encoded(honest()[case]))
    verdict = certificate_page(source, tmp_path / "page.html")
    page = parse(tmp_path / "page.html")
    first, second = page.all("main")[0].parts[:2]
    assert verdict == exactround.check(source) and verdict.verified
    assert first.all("h1")[0].text == "Verified: " + verdict.message.replace("`", "")
    assert [item.text for item in page.get("checked").all("li")] == [
        *verdict.proved,
        *verdict.settings,
        *verdict.trusted,
    ]
    assert json.loads(page.get("in-full").text if verdict.settings else "{}") == verdict.parameters
    assert second.attributes["id"] == ("conflict" if verdict.status == "infeasible" else "answer")
    clean = verdict.status == "ok" and not honest()[case][-1]["violated"]
    assert (page.tone in ("good", "plain")) == clean and (page.tone == "bad") == (verdict.status == "invalid")


@pytest.mark.parametrize("seed", range(5 * len(PROBLEMS)))
def test_the_table_lists_the_records_of_a_real_run(seed, tmp_path):
    _, records = solved(tmp_path, seed)
    page = page_of(tmp_path / f"{seed}.jsonl", tmp_path)
    kinds = ("regrid", "phase", "step", "snap", "leap", "end", "finish", "polish")
    expected = [(f"{k:,}", r["type"]) for k, r in enumerate(records, 1) if r["type"] in kinds]
    table = page.table("steps") if page.get("steps") else []
    assert [(line["Record"], line["Event"]) for line in table] == expected
    assert (table[-1]["Step"] if table else "0") == f"{records[-1].get('steps', 0):,}"


def test_without_a_trace_the_page_says_how_to_get_one(tmp_path):
    assert "--trace" in page_of(exactround.round(SYSTEM), tmp_path).get("time").text
    assert "--trace" not in page_of(exactround.round(SYSTEM, trace=True), tmp_path).get("time").text


@pytest.mark.parametrize("damage", ["claim", "cut", "junk", "empty"])
def test_a_rejected_certificate_shows_none_of_its_claims(damage, tmp_path):
    records = list(read_records(exactround.round(SYSTEM).certificate))
    whole = encoded(records)
    records[-1]["max_deviation"] = "1000"
    source = tmp_path / "c.jsonl"
    source.write_bytes({"claim": encoded(records), "cut": whole[:-40], "junk": b"\xff<b>\n", "empty": b""}[damage])
    verdict = certificate_page(source, tmp_path / "page.html")
    page = parse(tmp_path / "page.html")
    assert not verdict and page.all("h1")[0].text.startswith("Rejected")
    assert verdict.rule in page.text and verdict.message in page.text
    assert not page.all("svg") and not page.all("table")
    assert b"verified" not in (tmp_path / "page.html").read_bytes().lower()


def test_names_stay_text(tmp_path):
    edges = [[u, v] for k, u in enumerate(NAMES) for v in NAMES[:k]]
    tree = exactround.basis({"matroid": {"kind": "graphic", "edges": edges}, "y": "2/5"}, degree=4, trace=True)
    network = {"directed": True, "edges": [{"from": u, "to": v, "name": u} for u, v in edges], "pairs": edges[:7]}
    named = {"y": "1/2", "names": NAMES, "rows": [{"set": [k], "name": name} for k, name in enumerate(NAMES)]}
    for result in (tree, exactround.route(network, max_length=2), exactround.round(named, trace=True)):
        page = page_of(result, tmp_path)
        assert not page.all("b")
        for place in ("title", "td"):
            assert all(any(name in node.text for node in page.all(place)) for name in NAMES)


def test_invisible_characters_and_long_names_are_made_harmless(tmp_path):
    records = list(read_records(exactround.round({"y": ["1/2"] * 3}).certificate))
    records[0]["instance"]["names"] = ["a\u202eb\0", "\ud800", "w" * 10**5]
    (tmp_path / "c.jsonl").write_bytes(encoded(records))
    shown = [line["Variable"] for line in page_of(tmp_path / "c.jsonl", tmp_path).table("variables")]
    assert shown == ["a\\u202eb\\x00", "\\ud800", "w" * 79 + "…"]


def test_numbers_beyond_floats(tmp_path):
    huge = 10**400
    lines = [{"a": [huge, huge, 0]}, {"a": [Fraction(1, huge), 0, 0]}]
    instance = {"y": [Fraction(2 * huge + 1, 2), "1/2", "1/3"], "upper": [2 * huge, 1, 1], "rows": lines}
    page = page_of(exactround.round(instance | {"cost": [0, 0, huge]}, trace=True), tmp_path)
    assert any(line["Value"].endswith("1e800") for line in page.table("rows"))
    edges = [["a", "b"], ["b", "c"]]
    far = {
        "matroid": {"kind": "graphic", "edges": edges},
        "positions": [["a", 0, 0], ["b", huge, 0], ["c", huge, huge]],
    }
    corners = page_of(exactround.basis(far), tmp_path).get("drawing").all("circle")
    places = [(corner.attributes["cx"], corner.attributes["cy"]) for corner in corners]
    assert places == [("0.00%", "100.00%"), ("100.00%", "100.00%"), ("100.00%", "0.00%")]


def test_a_tiny_step_size_and_a_vast_number_of_steps(tmp_path):
    result = exactround.partial(
        {"y": ["1/2"] * 2}, profile="paper", gamma=Fraction(1, 10**40), steps=10**59, trace=True
    )
    assert page_of(result, tmp_path).table("walks")[-1]["Steps"] == "1e59"


def test_a_failed_walk_is_shaded_and_breaks_the_paths(tmp_path):
    result = exactround.partial({"y": ["1/2"] * 2}, steps=12, gamma="1/4", seed=1, trace=True)
    failed = sum(record.get("kept") is False for record in read_records(result.certificate))
    figure = page_of(result, tmp_path).get("time").all("figure")[0]
    paths = [node.attributes["d"] for node in figure.all("path") if node.all("title")]
    assert failed and len(figure.all("rect")) == failed
    assert [data.count("M") for data in paths] == [failed + 1] * 2
    assert set(re.findall(r"M\d+ (\d+)", paths[0])) == {"1000"}


def test_the_chosen_edges_and_the_routes_are_the_ones_drawn(tmp_path):
    tree = exactround.basis(EXAMPLES / "cables.csv", degree=2)
    drawn = page_of(tree, tmp_path).get("drawing").all("path")
    chosen = [node.text for node in drawn if node.attributes["class"] == "up" and node.text]
    assert chosen == [f"{u} – {v}: 1" for u, v in tree.edges]
    routing = exactround.route(EXAMPLES / "backups.json")
    routes = page_of(routing, tmp_path).get("drawing").all("g")[0].all("path")
    assert [node.text.partition(",")[0] for node in routes] == [" → ".join(path.nodes) for path in routing.paths]
    assert [node.attributes["d"].count("Q") for node in routes] == [len(path.edges) for path in routing.paths]


def test_thinning_keeps_to_its_limits_and_says_so(tmp_path, monkeypatch):
    result = exactround.round(SYSTEM, trace=True)
    whole = page_of(result, tmp_path)
    assert "Thinned" not in whole.text
    monkeypatch.setattr(history, "MOMENTS", 30)
    monkeypatch.setattr(history, "VARIABLES", 5)
    monkeypatch.setitem(history.LINES, "full", 10)
    monkeypatch.setattr(rows, "STEMS", 3)
    monkeypatch.setattr(figure1, "POINTS", 4)
    monkeypatch.setattr("exactround.report.certificate.worth_drawing", lambda *_: True)
    page = page_of(result, tmp_path)
    lines, all_lines = page.table("steps"), whole.table("steps")
    assert all(line in all_lines for line in lines) and len(lines) < len(all_lines)
    assert sum(line["Detail"][0] in "+−" for line in lines) <= 10
    assert len(page.get("time").all("option")) == 1 + 5
    assert page.text.count("Thinned") == 5
    worst = whole.table("rows")[0]
    assert any(node.text.startswith(worst["Row"] + ":") for node in page.get("deviations").all("circle"))


def test_a_graph_too_large_is_not_drawn(tmp_path, monkeypatch):
    monkeypatch.setattr(graphs, "LARGEST", 4)
    section = page_of(exactround.basis(EXAMPLES / "cables.csv"), tmp_path).get("drawing")
    assert "not drawn" in section.text and not section.all("svg")


def test_the_same_certificate_gives_the_same_bytes(tmp_path):
    result = exactround.basis(EXAMPLES / "cables.csv", degree=2, trace=True)
    for name in "ab":
        certificate_page(result, tmp_path / name)
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()


def test_the_page_shows_what_was_checked_though_the_file_changes(tmp_path, monkeypatch):
    source = exactround.round(SYSTEM, output=tmp_path / "c.jsonl").certificate
    certificate_page(source, tmp_path / "page.html")
    before = (tmp_path / "page.html").read_bytes()
    assert hashlib.sha256(source.read_bytes()).hexdigest().encode() in before

    def check_then_change(*arguments, **options):
        verdict = exactround.check(*arguments, **options)
        source.write_text(json.dumps({"type": "header"}) + "\n")
        return verdict

    monkeypatch.setattr("exactround.runs.checked.check", check_then_change)
    certificate_page(source, tmp_path / "page.html")
    assert (tmp_path / "page.html").read_bytes() == before and len(source.read_bytes()) < 100
