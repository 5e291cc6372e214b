"""Each outcome looks like what it is."""

import itertools
from fractions import Fraction

import pytest

import exactround
from exactround.certificate import read_records
from tests.checker.builder import encoded
from tests.checker.honest import honest
from tests.report.pages import EXAMPLES, page_of

ROTA = {
    "names": ["Ann", "Bo", "Cy", "Di"],
    "cost": [1, 2, 3, 4],
    "rows": [
        {"set": [0, 1, 2, 3], "max": 3, "name": "staff"},
        {"set": [0, 1], "min": 1, "name": "Mon"},
        {"set": [2, 3], "min": 1, "max": 2, "name": "Tue"},
    ],
}
KITE = {"matroid": {"kind": "graphic", "edges": [list(ends) for ends in ("ab", "bc", "ac", "cd", "de", "ea")]}}


def built(case, folder):
    (folder / "c.jsonl").write_bytes(encoded(honest()[case]))
    return page_of(folder / "c.jsonl", folder)


def faulty(page, id):
    return [row.parts[0].text for row in page.get(id).styled("tr", "faulty")]


def test_the_order_is_outcome_answer_rows_and_then_the_walk(tmp_path):
    page = page_of(exactround.round(ROTA), tmp_path)
    order = [part.attributes.get("id", part.tag) for part in page.all("main")[0].parts]
    assert order == ["header", "answer", "deviations", "checked", "time"]
    assert page.tone == "good" and [item.text for item in page.get("chosen").parts] == ["Ann", "Cy"]
    lines = [(line["Row"], line["Target"], line["Value"], line["Limits"]) for line in page.table("rows")]
    assert lines == [
        ("staff", "at most 3", "2", "met"),
        ("Mon", "at least 1", "1", "met"),
        ("Tue", "1 to 2", "1", "met"),
    ]


def test_a_rota_with_nobody_on_it(tmp_path):
    page = page_of(exactround.certify(ROTA, [0, 0, 0, 0], problem="round"), tmp_path)
    answer = page.get("answer").text
    assert page.tone == "warn" and "The solution that was given" in answer and "None of 4 variables" in answer
    assert "only because rows are violated" in answer and "the solution was given" in page.get("time").text
    lines = [(line["Row"], line["Off by"], line["Limits"]) for line in page.table("rows")]
    assert lines == [("Mon", "1", "violated"), ("Tue", "1", "violated"), ("staff", "0", "met")]
    assert faulty(page, "rows") == ["Mon", "Tue"]


def test_a_cost_that_is_maximised_beats_the_optimum_from_above(tmp_path):
    beaten, met = (exactround.certify(ROTA | {"sense": "max"}, x, problem="round") for x in ([1] * 4, [1, 0, 1, 0]))
    assert "beats" in page_of(beaten, tmp_path).text and "beats" not in page_of(met, tmp_path).text


def test_a_violated_row_is_red_in_the_chart_though_within_its_bound(tmp_path):
    rows = [{"set": [i]} for i in range(6)] + [{"set": [0, 1, 2, 3], "max": 2, "name": "cap"}]
    page = page_of(exactround.certify({"y": ["1/2"] * 6, "rows": rows}, [1, 1, 1, 0, 0, 0], problem="round"), tmp_path)
    dots = {dot.text.partition(":")[0]: dot.attributes["class"] for dot in page.get("deviations").all("circle")}
    assert dots == {f"row {j}": "up" for j in range(6)} | {"cap": "fault"}
    assert page.table("rows")[1]["Target"] == "0.5" and "does not break it" in page.get("rows").text


def test_what_is_true_but_no_clean_answer_is_not_green(tmp_path):
    far = exactround.certify({"y": ["1/2"] * 20, "rows": [{"set": list(range(20))}]}, [0] * 20, problem="round")
    half = exactround.relax({"n": 1, "cost": [1], "rows": [{"a": [2], "min": 1}]})
    partly = exactround.partial({"y": ["1/2", "1/3", "1/5"]})
    loose = exactround.certify({"y": ["1/2"] * 2, "rows": [{"set": [0, 1]}]}, [1, 1], problem="partial", lam=10**6)
    unreplayed = exactround.draw(KITE | {"y": ["1/2"] * 6})
    assert [page_of(result, tmp_path).tone for result in (half, partly, unreplayed, loose)] == ["plain"] * 4
    assert page_of(far, tmp_path).tone == "warn" and "proved bound" in page_of(far, tmp_path).text
    assert "only partly rounded" in page_of(partly, tmp_path).get("answer").text
    assert page_of(far, tmp_path).table("rows")[0]["Ratio"] == "10"


def test_a_run_with_no_walk_says_so_and_has_no_chart_of_one(tmp_path):
    section = built("route automatic", tmp_path).get("time")
    assert "No walk took a step" in section.text and "2 fractional variables, left to the finish" in section.text
    assert not section.all("figure")
    walked = page_of(exactround.round({"y": ["1/2"] * 8}), tmp_path).get("time")
    assert "No walk" not in walked.text and walked.all("figure")


def test_a_run_whose_ratio_is_above_1_is_not_green(tmp_path):
    chain = [{"set": [i, i + 1], "hard": True} for i in range(7)]
    result = exactround.round({"y": ["1/2"] * 8, "rows": [{"set": [0, 2, 4, 6]}, *chain]})
    assert result.constant == 2 and page_of(result, tmp_path).tone == "plain"


def test_a_finish_alone_is_not_green(tmp_path):
    records = list(read_records(exactround.round({"y": ["1/2"] * 4}).certificate))
    kept = [record for record in records if record["type"] not in ("phase", "end", "regrid")]
    (tmp_path / "c.jsonl").write_bytes(encoded([*kept[:-1], kept[-1] | {"steps": 0}]))
    assert page_of(tmp_path / "c.jsonl", tmp_path).tone == "plain"


def test_charts_with_nothing_in_them_are_left_out(tmp_path):
    met = {"n": 8, "y": [1] * 8, "rows": [{"set": [i]} for i in range(8)]}
    assert not page_of(exactround.round(met, trace=True), tmp_path).all("figure")


@pytest.mark.parametrize(("rows", "drawn"), [(20, False), (60, True)])
def test_figure_1_is_drawn_only_where_its_curves_apply(rows, drawn, tmp_path):
    """With n = 100, log² n is about 44. Every b is 49.5, and Δ is about the number of rows."""
    instance = {"y": ["1/2"] * 100, "rows": [{"set": [i for i in range(100) if i != j]} for j in range(rows)]}
    page = page_of(exactround.certify(instance, [0, 1] * 50, problem="round"), tmp_path)
    assert bool(page.get("figure-1")) == drawn


def test_an_infeasible_page_shows_the_rows_in_conflict(tmp_path):
    result = exactround.round(
        ROTA | {"rows": [{"set": [3], "max": 5}, *ROTA["rows"][1:], ROTA["rows"][0] | {"max": 1}]}
    )
    page = page_of(result, tmp_path)
    lines = page.table("conflict-0")
    assert page.tone == "warn" and not page.get("answer") and not page.all("figure")
    assert [(line["Row"], line["Must be"], line["Its variables"]) for line in lines] == [
        ("Mon", "at least 1", "Ann, Bo"),
        ("Tue", "at least 1", "Cy, Di"),
        ("staff", "at most 1", "Ann, Bo, Cy, Di"),
    ]


def test_a_routing_that_cannot_be_shows_its_bottlenecks_or_its_missing_paths(tmp_path):
    files = {"source": EXAMPLES / "links.csv", "pairs": EXAMPLES / "calls.csv"}
    page = page_of(exactround.route(files["source"], pairs=files["pairs"], max_length=3, capacity=1), tmp_path)
    cut = ["hub – mill", "hub – farm"]
    assert len(page.table("conflict-0")) == 3 and [line["Edge"] for line in page.table("conflict-1")] == cut
    assert [edge.text.partition(":")[0] for edge in page.styled("path", "fault") if edge.text] == cut
    page = page_of(exactround.route(files["source"], pairs=files["pairs"], max_length=1), tmp_path)
    assert [line["Pair"] for line in page.table("conflict-0")] == ["hub to quay", "hub to school"]


def test_a_cycle_and_a_vertex_above_its_degree_are_marked(tmp_path):
    page = page_of(exactround.certify(KITE, [1, 1, 1, 1, 0, 0], problem="basis", degree=2), tmp_path)
    drawing = page.get("drawing")
    assert page.tone == "bad" and "which is invalid" in page.get("answer").text
    assert [dot.text for dot in drawing.styled("circle", "fault") if dot.text] == ["c: degree 3, not at most 2"]
    assert [edge.text for edge in drawing.styled("path", "fault") if edge.text] == ["a – b: 1", "b – c: 1", "a – c: 1"]
    assert not page_of(exactround.basis(KITE, degree=3), tmp_path).styled("circle", "fault")


def test_an_invalid_solution_names_what_is_wrong(tmp_path):
    page = page_of(exactround.certify(ROTA, [1, "1/2", 2, 0], problem="round"), tmp_path)
    wrong = [(line["Variable"], line["Fault"]) for line in page.table("variables")]
    assert wrong == [("Bo", "not whole"), ("Cy", "outside its bounds"), ("Ann", ""), ("Di", "")]
    assert faulty(page, "variables") == ["Bo", "Cy"] and "which is invalid" in page.get("answer").text
    assert {line["Fault"] for line in built("given no path", tmp_path).table("variables")} == {
        "not a short path of its pair"
    }


def test_the_row_that_breaks_theorem_4_is_marked(tmp_path):
    assert faulty(built("given past Theorem 4", tmp_path), "rows") == ["row 0"]
    assert faulty(built("given at Theorem 4", tmp_path), "rows") == []


def test_a_budget_page_has_costs_against_budgets_and_a_graph_with_a_shape(tmp_path):
    result = exactround.budget(EXAMPLES / "roads.csv", budgets=[19, 22], epsilon="1/50")
    page = page_of(result, tmp_path)
    assert "money: 19 against a budget of 19" in page.get("budgets").text
    dots = [[float(dot.attributes[k][:-1]) for k in ("cx", "cy")] for dot in page.get("drawing").all("circle")]
    triples = itertools.combinations(dots, 3)
    assert min(abs((q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])) for p, q, r in triples) > 500


@pytest.mark.parametrize(("epsilon", "tone"), [("1/2", "warn"), ("1/10", "bad")])
def test_a_cost_above_its_budget(epsilon, tone, tmp_path):
    instance = {"matroid": {"kind": "uniform", "rank": 1}, "rows": [{"a": [5, 1], "max": 4, "name": "cash"}]}
    page = page_of(exactround.certify(instance, [1, 0], problem="budget", epsilon=epsilon), tmp_path)
    [bar] = page.styled("div", "bar")
    value, budget, allowed = (float(part.attributes["style"].partition(":")[2][:-1]) for part in bar.parts)
    assert page.tone == tone and bar.attributes["class"] == f"bar {tone}" and "over by 1," in page.get("budgets").text
    assert [value / budget, allowed / budget] == pytest.approx([5 / 4, 1 + Fraction(epsilon)], rel=1e-3)


def test_a_vast_table_keeps_its_violated_rows_and_says_what_it_leaves_out(tmp_path, monkeypatch):
    for module in ("words", "targets", "answer"):
        monkeypatch.setattr(f"exactround.report.{module}.TABLE_ROWS", 2)
    result = exactround.certify(ROTA, [1, 1, 0, 0], problem="round")
    page = page_of(result, tmp_path)
    assert [line["Row"] for line in page.table("rows")] == ["Tue", "staff"] and "2 of the 3 rows" in page.text
    assert "The download has them all" in page.text
