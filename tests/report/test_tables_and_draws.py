"""The pages of format 2: draws, tables, hard rows, the flight, the fair profile and a length for each pair."""

import csv
import json
from collections import Counter
from fractions import Fraction

import pytest

import exactround
from exactround.certificate import read_records
from exactround.report import answer, cells, certificate_page
from tests.checker.builder import encoded
from tests.report.pages import EXAMPLES, page_of

SAMPLE = {"id": "id", "probability": "prob", "quota": ["region"], "balance": ["age"]}
HOSTILE = ["</td><script>alert(1)</script>", "<b>{{ 7*7 }}</b>", '"><img src=x>']


def lines_of(name):
    with (EXAMPLES / name).open(newline="") as file:
        return list(csv.reader(file))


def value(text):
    return Fraction(text.replace(",", "").removeprefix("≈"))


def grid_of(page):
    """Each line's label, and its cells as (rounded, before)."""
    _, *lines = page.get("cells").all("tr")
    return {line.parts[0].text: [tuple(map(value, cell.text.split())) for cell in line.parts[1:]] for line in lines}


def test_a_draw_shows_its_seed_the_chosen_the_quotas_and_the_balance(tmp_path):
    result = exactround.draw(EXAMPLES / "people.csv", seed="1 May", **SAMPLE)
    page, people = page_of(result, tmp_path), lines_of("people.csv")[1:]
    chosen = [people[i] for i in result.chosen]
    assert (page.get("seed").text, page.get("fingerprint").text) == ("1 May", result.fingerprint)
    assert [item.text for item in page.get("chosen").parts] == [f"{id} {chance}" for id, _, _, chance in chosen]
    quotas = {line["Row"]: line for line in page.table("hard-rows")}
    for region, number in Counter(person[2] for person in chosen).items():
        expected, line = sum(Fraction(p[3]) for p in people if p[2] == region), quotas[f"region={region}"]
        assert (value(line["Value"]), value(line["Expected"])) == (number, expected)
        assert line["Target"] == f"{int(expected)} to {int(expected) + 1}"
    [age] = page.table("rows")
    total, estimate = sum(int(p[1]) for p in people), sum(int(p[1]) / Fraction(p[3]) for p in chosen)
    assert value(age["Target"]) == total and value(age["Value"]) == pytest.approx(estimate, rel=1e-5)
    assert value(age["In %"]) == pytest.approx(100 * abs(estimate - total) / total, rel=1e-2)
    assert page.tone == "good" and "Theorem" not in page.get("deviations").text and not page.all("figure")


def test_the_headline_keeps_the_backquotes_of_a_seed(tmp_path):
    assert "'a`b`c'" in page_of(exactround.draw({"y": ["1/2"]}, seed="a`b`c"), tmp_path).all("h1")[0].text


def test_a_long_seed_is_whole_and_a_long_list_says_where_it_stops(tmp_path, monkeypatch):
    monkeypatch.setattr(answer, "NAMES_SHOWN", 3)
    page = page_of(exactround.draw({"y": [1] * 5}, seed=" <b>" + "s" * 500 + "\u202e\n"), tmp_path)
    assert page.get("seed").text == " <b>" + "s" * 500 + "\\u202e\\n"
    assert len(page.get("chosen").parts) == 3 and "5 of 5 units are chosen" in page.text and "The first 3" in page.text


@pytest.mark.parametrize(("run", "multiple"), [(exactround.round, 1), (exactround.draw, 5), (exactround.round, "1/10")])
def test_a_table_is_shown_as_a_table_with_its_totals(run, multiple, tmp_path):
    result = run(EXAMPLES / "shares.csv", cells=True, multiple=multiple, seed=1)
    page, (top, *lines) = page_of(result, tmp_path), lines_of("shares.csv")
    shown, x = grid_of(page), iter(result.x)
    assert [cell.text for cell in page.get("cells").all("tr")[0].parts] == ["", *top[1:], "Total"]
    expected = {label: [(Fraction(multiple) * int(next(x)), Fraction(c)) for c in rest] for label, *rest in lines}
    expected["Total"] = [tuple(map(sum, zip(*column))) for column in zip(*expected.values())]
    assert shown == {label: [*line, tuple(map(sum, zip(*line)))] for label, line in expected.items()}
    totals = {line["Row"]: value(line["Value"]) for line in page.table("hard-rows")}
    assert totals["North"] == shown["North"][-1][0] and totals["grand total"] == shown["Total"][-1][0]
    assert not page.styled("td", "faulty") and ("multiplied out" in page.text) == (multiple != 1)


def test_a_large_table_is_cut_and_keeps_the_totals_of_all(tmp_path, monkeypatch):
    result = exactround.draw(EXAMPLES / "shares.csv", cells=True, seed="a")
    whole = grid_of(page_of(result, tmp_path))
    monkeypatch.setattr(cells, "COLUMNS_SHOWN", 2)
    monkeypatch.setattr(cells, "CELLS_SHOWN", 4)
    page = page_of(result, tmp_path)
    assert grid_of(page) == {label: [*whole[label][:2], whole[label][-1]] for label in ("North", "South", "Total")}
    assert "The first 2 rows and 2 columns" in page.text


@pytest.mark.parametrize("change", ["labels swapped", "no table", "loose totals"])
def test_an_instance_that_only_claims_to_be_a_table_is_not_shown_as_one(change, tmp_path):
    header = next(read_records(exactround.round(EXAMPLES / "shares.csv", cells=True).certificate))
    instance = json.loads(json.dumps(header["instance"]))
    rows = instance["rows"]
    if change == "labels swapped":
        rows[0]["name"], rows[1]["name"] = rows[1]["name"], rows[0]["name"]
    elif change == "no table":
        del rows[2]
    else:
        instance["rows"] = [row | {"min": "0"} for row in rows]
    x = instance["lower"] if change == "loose totals" else exactround.round(instance).x
    records = list(read_records(exactround.certify(instance, x, problem="round").certificate))
    records[0]["overrides"] = header["overrides"]
    (tmp_path / "c.jsonl").write_bytes(encoded(records))
    verdict = certificate_page(tmp_path / "c.jsonl", tmp_path / "c.html")
    assert verdict.rule == "header.table" and 'id="cells"' not in (tmp_path / "c.html").read_text(encoding="utf-8")


def test_hostile_names_in_tables_stay_text(tmp_path):
    def saved(lines):
        with (tmp_path / "t.csv").open("w", newline="") as file:
            csv.writer(file).writerows(lines)
        return tmp_path / "t.csv"

    page = page_of(
        exactround.round(saved([["r", *HOSTILE], *([n, 1.5, 2.5, 3] for n in HOSTILE)]), cells=True), tmp_path
    )
    assert [cell.text for cell in page.get("cells").all("th")] == ["", *HOSTILE, "Total", *HOSTILE, "Total"]
    units = saved([["id", "kind"], *([name, name] for name in HOSTILE)])
    page = page_of(exactround.draw(units, size=3, id="id", quota=["kind"], seed=HOSTILE[0]), tmp_path)
    assert [name.text for name in page.get("chosen").all("bdi")] == HOSTILE and not page.all("b")


def test_a_hard_row_with_no_limits_has_the_floor_and_the_ceiling_for_its_target(tmp_path):
    instance = {"y": ["1/2"] * 3, "rows": [{"set": [0, 1, 2], "hard": True}, {"set": [0]}]}
    [kept] = page_of(exactround.round(instance), tmp_path).table("hard-rows")
    assert (kept["Target"], kept["Limits"], kept["Unrounded"]) == ("1 to 2", "met", "1.5")
    page = page_of(exactround.certify(instance, [1, 1, 1], problem="round"), tmp_path)
    [broken] = page.table("hard-rows")
    assert (broken["Value"], broken["Off by"], broken["Limits"], page.tone) == ("3", "1", "violated", "bad")
    assert [line["Row"] for line in page.table("rows")] == ["row 1"]


def test_the_flight_comes_before_the_walks(tmp_path):
    result = exactround.round({"y": ["1/3"] * 300, "rows": [{"set": list(range(0, 300, 2))}]})
    flight, phase = list(read_records(result.certificate))[2:4]
    page = page_of(result, tmp_path)
    first = page.table("steps")[0]
    assert flight["type"] == first["Event"] == "flight" and first["Fractional"] == str(len(phase["active"]))
    assert "the flight, then walks" in page.get("time").text


def test_a_fair_walk_is_followed_step_by_step(tmp_path):
    result = exactround.partial({"y": ["1/2", "1/4", "2/3", "1/5"]}, profile="fair", trace=True, seed=2)
    records = [record for record in read_records(result.certificate) if record["type"].startswith("fair")]
    page = page_of(result, tmp_path)
    lines = [line for line in page.table("steps") if line["Event"].startswith("fair")]
    assert [line["Event"] for line in lines] == [record["type"] for record in records] and len(lines) > 4
    assert lines[-1]["Step"] == str(result.steps) and "Claim 5" not in page.get("time").text
    for line, record in zip(lines, records):
        near = [min(y, 1 - y) for y in result.y]
        variances = [d * (min(1, result.alpha * d) - d) for d in near]
        phi = sum((Fraction(x) - y) ** 2 / v for x, y, v in zip(record["x"], result.y, variances))
        assert float(value(line["Φ"])) == pytest.approx(float(phi), rel=1e-3)
        if record["type"] == "fair-step":
            assert ("stopped" in line["Detail"]) == (record["forward" if record["coin"] else "backward"]["mu"] != "1")


def test_each_pair_has_its_own_length(tmp_path):
    edges = [{"from": u, "to": v} for u, v in ("ab", "bc", "cd")]
    network = {"directed": False, "edges": edges, "pairs": [["a", "b"], ["a", "d"]]}
    page = page_of(exactround.route(network | {"max_lengths": [1, 3]}), tmp_path)
    assert [(line["Route"], line["Edges allowed"]) for line in page.table("variables")] == [
        ("a → b", "1"),
        ("a → b → c → d", "3"),
    ]
    page = page_of(exactround.route(network | {"max_lengths": [3, 2]}), tmp_path)
    assert page.table("conflict-0") == [{"Pair": "a to d", "Longest path allowed": "2 edges"}]


def test_the_verifier_is_named_where_it_can_judge(tmp_path):
    plain = {"y": ["1/2"] * 2}
    graphic = plain | {"matroid": {"kind": "graphic", "edges": [[0, 1], [0, 1]]}}
    results = [exactround.draw(plain), exactround.round(plain), exactround.draw(graphic), exactround.partial(plain)]
    assert [bool(page_of(result, tmp_path).get("verifier")) for result in results] == [True, True, False, False]
