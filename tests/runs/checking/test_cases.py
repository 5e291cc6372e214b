"""Certificates that once got a false or misleading verdict, and files that are not what they were named as."""

import json
import re
from pathlib import Path

import pytest

import exactround
from exactround.matroids import Oracle

CASES = Path(__file__).parent / "cases"
EXAMPLES = Path(__file__).parents[3] / "docs" / "examples"


def check(name, instance=None):
    return exactround.check(CASES / f"{name}.jsonl", instance and CASES / instance)


@pytest.mark.parametrize(
    ("name", "instance", "rule", "words"),
    [
        ("triangle-cycle", "triangle.csv", "instance.same", "your file has 0 rows and the certificate 3"),
        ("star-hidden-budget", "star.csv", "header.overrides", "`basis` has no budgets"),
        ("four-called-invalid", "four.json", "solution.blamed", "come from moving them"),
        ("twenty-needless-repair", "twenty.json", "start.needless", "needs no repair"),
        ("twenty-no-walk", "four.json", "instance.same", "your file has 4 variables and the certificate 20"),
    ],
)
def test_what_is_rejected(name, instance, rule, words):
    verdict = check(name, instance)
    assert (bool(verdict), verdict.rule) == (False, rule)
    assert words in verdict.message


def test_a_long_seed_changes_nothing_but_the_seed(tmp_path):
    short = tmp_path / "short.jsonl"
    short.write_text(re.sub(r"10{4000,}", "1", (CASES / "triangle-long-seed.jsonl").read_text()))
    verdict = check("triangle-long-seed", "triangle.csv")
    assert verdict
    assert re.sub(r"10{4000,}", "1", verdict.text()) == exactround.check(short, CASES / "triangle.csv").text()
    assert json.loads(json.dumps(verdict.to_json()))["parameters"]["seed"] == "1" + "0" * 4300


def test_lambda_stands_in_the_sentence():
    verdict = check("twenty-hidden-lambda", "twenty.json")
    assert "lambda is 1000000" in verdict.message
    assert any("Theorem 4's inequality, where lambda is 1000000" in sentence for sentence in verdict.proved)
    assert verdict.parameters["lambda"] == "1000000"


def test_a_run_with_no_walk_cannot_pass_for_one():
    verdict = check("twenty-no-walk", "twenty.json")
    assert verdict.message.endswith("no walk was taken, and the finish set 20 variables")
    assert (verdict.outcome["kept_walks"], verdict.outcome["set_by_finish"]) == (0, 20)
    assert any("No walk was taken" in sentence for sentence in verdict.trusted)


def test_bounds_that_were_rounded_inward_are_told():
    verdict = check("inward-round", "inward.json")
    assert verdict.message.endswith("is infeasible once its integer bounds are rounded inward")
    assert "fractional or not" not in verdict.text()
    assert verdict.parameters["inward_bounds"] == [[0, "0", "1"]]


def test_the_lps_point_is_not_called_y():
    verdict = check("ignored-y", "ignored-y.json")
    assert verdict.message.startswith("the LP's point")
    assert [sentence for sentence in verdict.proved if re.search(r"\by\b", sentence)] == [
        "The instance's own y plays no part in `relax`, and nothing is said of it."
    ]


def test_the_headline_says_given_and_violated():
    verdict = check("nothing-chosen")
    assert verdict.message.startswith(
        "the solution given for `round` sets 0 of 40 variables to 1; it violates all 24 rows, by at most 2;"
    )
    assert (verdict.outcome["source"], len(verdict.outcome["violated"])) == ("given", 24)


def test_a_tables_headline_is_in_its_own_terms():
    units = exactround.draw(EXAMPLES / "people.csv", probability="prob", quota="region", balance="age", seed=1)
    assert re.search(
        r"chooses \d+ of 200 units; it meets all 6 required counts; the total of 'age' misses its target",
        exactround.check(units).message,
    )
    cells = exactround.round(EXAMPLES / "shares.csv", cells=True, multiple=5)
    assert exactround.check(cells).message.endswith("totals go to a neighbour too; deviations are in units of 5")


def test_a_draw_that_is_not_replayed_says_so_first():
    verdict = exactround.check(exactround.draw({"y": "1/2", "matroid": {"kind": "graphic", "edges": [[0, 1]]}}, seed=1))
    assert "NOT shown to come from its seed '1'" in verdict.message
    assert verdict.outcome["replayed"] is False


def test_a_proof_of_infeasibility_names_its_rows():
    rows = [{"set": [0, 1], "min": 2, "name": "both"}, {"set": [2], "max": 1}, {"set": [0], "max": 0, "name": "not 0"}]
    verdict = exactround.check(exactround.round({"rows": rows}))
    assert "the rows 0 ('both'), 2 ('not 0')." in verdict.text()
    assert verdict.outcome["proof"] == {"rows": [0, 2]}


def test_every_file_may_be_a_pipe(command, piped):
    certificate, instance = CASES / "ignored-y.jsonl", CASES / "ignored-y.json"
    from_files = command("check", certificate, "--instance", instance)
    assert from_files[0] == 0
    assert command("check", piped(certificate), "--instance", piped(instance)) == from_files

    result = exactround.partial(EXAMPLES / "halves.json", trace=True)
    trace = EXAMPLES / "halves-trace.jsonl"
    assert command("compare", piped(result.certificate), trace) == command("compare", result.certificate, trace)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b'{"y": [1], "rows": []}', "this is an instance, not a certificate"),
        (b'{"title": 1, "rows": [], "matroid": {}}\n', "this is an instance, not a certificate"),
        (b'{\n "y": [1]\n}\n', "JSON spread over lines"),
        (b"[[1, 0], [0, 1]]\n", "this is an instance, not a certificate"),
        (b"id,type,prob\n1,a,0.5\n", "this is not a certificate"),
        (b'"id","type","prob"\n', "this is not a certificate"),
        (b'{"status": "ok", "x": ["1"]}\n', "what --json printed"),
        (b"<!DOCTYPE html>\n", "a web page"),
        (b"", "the file is empty"),
        (b'{"type":"header","format":"exactround","version":4,"problem":"new"}\n', "a later release"),
    ],
)
def test_a_wrong_file_gets_a_plain_sentence(command, content, words):
    Path("wrong").write_bytes(content)
    code, printed = command("check", "wrong")
    assert (code, printed.startswith("rejected: "), words in printed) == (1, True, True), printed


def test_a_file_that_the_certificates_problem_cannot_read_says_why_it_was_read_so(command):
    code, printed = command("check", CASES / "twenty-no-walk.jsonl", "--instance", EXAMPLES / "cables.csv")
    assert code == 2
    assert "read for `round`, as the certificate is" in printed


def test_an_oracle_in_the_instance_is_asked():
    def instance(rank):
        return {"y": ["1/2"] * 4, "matroid": Oracle(4, lambda chosen: len(chosen) <= rank)}

    result = exactround.round(instance(2))
    assert "the oracle which you handed in" in exactround.check(result, instance(2)).text()
    assert exactround.check(result, instance(1)).rule == "oracle.agrees"
    with pytest.raises(exactround.InputError, match="disagrees"):
        exactround.check(result, instance(1), oracle=lambda chosen: len(chosen) <= 2)


def test_a_dataframe_matches_a_certificate_without_names_and_the_verdict_says_how():
    frame = pytest.importorskip("pandas").DataFrame([[1, 2], [3, 4]], columns=["a", "b"], index=["r", "s"])
    assert "its labels are unused" in exactround.check(exactround.round(frame.to_numpy()), frame).text()
    assert "its labels are unused" not in exactround.check(exactround.round(frame), frame).text()


def test_only_the_first_line_stays_whole_in_a_pipe(command, monkeypatch):
    monkeypatch.setenv("COLUMNS", "40")
    first, *others = command("check", CASES / "twenty-no-walk.jsonl")[1].splitlines()
    assert first == "verified: " + check("twenty-no-walk").message
    assert max(map(len, others)) <= 40
