"""Whole roundings under the fair profile: every row keeps its promise, whatever the walks do."""

import itertools
import json
import random

import pytest
from gmpy2 import mpq

import exactround
from exactround import InputError, LimitError
from exactround.certificate import read_records
from exactround.cli.program import main
from exactround.matroids import contains
from exactround.problems.rounding import levels, loop
from exactround.report import certificate_page
from tests.benchmarks.generated import dense_system
from tests.matroids.samples import KINDS, random_matroid, random_point
from tests.shared_data import data_file

THREE = {"y": ["1/2"] * 3, "rows": [{"set": [0, 1]}]}
RETRIED = 41
"""With this seed, the fast method's first walk on THREE runs out of steps."""


def fair(source, command="round", **options):
    """Every run of these tests is checked, and so the checker works out each promise again."""
    result = getattr(exactround, command)(source, profile="fair", **options)
    verdict = exactround.check(result)
    assert verdict, verdict.text()
    assert all(deviation <= promise for deviation, promise in zip(result.deviations, result.promise, strict=True))
    return result


def records(result, *kinds):
    return [record for record in read_records(result.certificate) if record["type"] in kinds]


@pytest.mark.parametrize(("method", "trace"), [("literal", False), ("fast", True)])
@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_ends_at_a_base_within_the_promises(kind, method, trace):
    rng = random.Random(kind)
    matroid = random_matroid(kind, 9, rng)
    y = [(u + v) / 2 for u, v in zip(random_point(matroid, rng, True), random_point(matroid, rng, True))]
    rows = [[mpq(rng.randint(-5, 5), 3) for _ in y] for _ in range(3)]
    source = {"y": y, "matroid": matroid, "rows": [{"a": dict(enumerate(a))} for a in rows]}
    result = fair(source, method=method, trace=trace)
    assert contains(matroid, result.x) and set(result.x) <= {0, 1} and sum(result.x) == sum(y)
    assert result.levels or result.x == y
    for a, promise in zip(rows, result.promise):
        assert abs(sum(entry * (new - old) for entry, new, old in zip(a, result.x, y))) <= promise


@pytest.mark.parametrize("sense", ["min", "max"])
def test_the_cost_does_not_rise_and_general_integers_go_to_a_neighbour(sense):
    rng = random.Random(sense)
    y = [mpq(rng.randrange(-300, 300), 7) for _ in range(30)]
    source = {"y": y, "lower": [-50] * 30, "upper": [50] * 30, "continuous": [0], "sense": sense}
    result = fair(source | {"cost": [rng.randint(-9, 9) for _ in y], "rows": [{"set": list(range(30))}]}, method="fast")
    assert result.levels and result.levels[0]["held"] == [0]
    assert (result.cost <= result.start_cost) if sense == "min" else (result.cost >= result.start_cost)
    assert result.x[0] == y[0] and all(
        new.denominator == 1 and abs(new - old) < 1 for new, old in zip(result.x[1:], y[1:])
    )


def test_a_walk_that_leaves_too_many_variables_is_tried_again():
    result = fair(THREE, seed=RETRIED, method="fast", trace=True)
    assert [end["kept"] for end in records(result, "end")] == [False, True]
    assert result.levels == [{"level": 0, "fractional": 3, "held": [], "tries": 2}]


def test_a_run_that_would_break_a_promise_starts_again(monkeypatch, tmp_path, capsys):
    """The third term binds only on instances too large to run, so the solver is held to a promise of 0 here."""
    monkeypatch.setattr(levels, "_keeps_promises", lambda system, x: system.deviations(x) == [0])
    runs = [fair(THREE, seed=seed, trace=True) for seed in range(8)]
    again = max(runs, key=lambda result: result.restarts)
    assert again.restarts == len(records(again, "restart")) > 0 and len(again.levels) == 1
    assert {phase["bounds"] == records(again, "phase")[0]["bounds"] for phase in records(again, "phase")} == {True}
    assert {result.max_deviation for result in runs} == {0}
    assert certificate_page(again, tmp_path / "page.html")
    assert "started again from y" in (tmp_path / "page.html").read_text()
    (tmp_path / "three.json").write_text(json.dumps(THREE))
    seed, output = str(again.options["seed"]), str(tmp_path / "out")
    assert main(["round", str(tmp_path / "three.json"), "--profile", "fair", "--seed", seed, "-o", output]) == 0
    assert "started again from y" in capsys.readouterr().out


def test_the_run_is_held_to_each_promise_on_both_sides():
    system = loop.System(
        exactround.formats.load({"y": ["1/2"] * 256, "rows": [{"set": list(range(256))}]}), [mpq(1, 2)] * 256
    )
    within = int(system.schedule.promises[0])
    kept = [levels._keeps_promises(system, [1] * ones + [0] * (256 - ones)) for ones in range(257)]
    assert kept == [abs(ones - 128) <= within for ones in range(257)] and within < 10


def test_a_wall_that_is_not_zero_stops_a_walk():
    """Row 0 is the first that its level does not hold, so its wall is near. Even so, few seeds reach it."""
    source = {"y": ["21/50"] * 88, "rows": [{"set": list(range(6))}, *({"set": [i]} for i in range(7))]}
    result = fair(source, seed=270)
    (phase, *_), (end, *_) = records(result, "phase"), records(result, "end")
    low, high = map(mpq, phase["bounds"][0])
    assert low < sum(map(mpq, end["x"][:6])) == high < 6


def test_a_polish_that_would_break_a_promise_is_not_taken(monkeypatch):
    source = dense_system(12)
    assert fair(source, polish=True).max_deviation <= fair(source).max_deviation
    monkeypatch.setattr(loop, "polish", lambda *_: [mpq(1)] * 2)
    assert fair({"y": [0, "1/2"], "rows": [{"set": [0]}]}, polish=True).x[0] == 0


def test_the_best_of_several_seeds_keeps_the_promises():
    source = dense_system(8)
    assert fair(source, tries=3, jobs=1).max_deviation <= fair(source).max_deviation + 1


def test_budgets_are_met_within_epsilon():
    rng, edges = random.Random(0), list(itertools.combinations(range(6), 2))
    rows = [{"a": {e: rng.randint(1, 9) for e in range(15)}, "max": 24} for _ in range(3)]
    result = fair({"matroid": {"kind": "graphic", "edges": edges}, "rows": rows}, "budget", epsilon="1/4")
    assert result.levels and len(result.edges) == 5 and max(result.values) <= 30


def test_a_tree_and_a_routing_cost_no_more_than_the_lp():
    tree = fair(data_file("tsplib/eil51.tsp"), "basis", degree=2)
    assert tree.cost <= tree.lp_value == mpq(805, 2)
    routing = fair(data_file("sndlib/polska.txt"), "route", max_length=5)
    assert routing.levels and sum(path.count for path in routing.paths) == 66


def test_an_infeasible_instance_has_its_usual_proof():
    result = exactround.round({"n": 1, "rows": [{"set": [0], "min": 2}]}, profile="fair")
    assert (result.status, result.promise) == ("infeasible", None) and exactround.check(result)


@pytest.mark.parametrize(
    ("options", "words"),
    [({"hard": "all"}, "row 0 is hard.*does not count"), ({"gamma": "1/2"}, "gamma"), ({"signs": ["+"]}, "signs")],
)
def test_what_the_theorem_does_not_cover_is_refused(options, words, tmp_path):
    with pytest.raises(InputError, match=words):
        exactround.round(THREE, profile="fair", output=tmp_path / "out", **options)
    assert not list(tmp_path.iterdir())


def test_the_summary_the_json_and_the_page_set_deviations_beside_promises(tmp_path, capsys):
    (path := tmp_path / "dense.json").write_text(json.dumps(dense_system(10)))
    arguments = ["round", str(path), "--profile", "fair", "-o", str(tmp_path / "out")]
    assert main([*arguments, "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert len(found["promise"]) == len(found["deviations"]) == 10 and found["levels"][0]["fractional"] == 10
    assert main(arguments) == 0
    summary = " ".join(capsys.readouterr().out.split())
    assert "deviation promise" in summary and "level fractional tries" in summary and "promises say nothing" in summary
    assert certificate_page(tmp_path / "out", tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text()
    assert ">Promise<" in page and ">Rows held<" in page


@pytest.mark.parametrize("options", [{"profile": "paper"}, {"gamma": "1/1000000000"}])
def test_walks_too_short_for_their_step_size_are_not_tried_for_ever(options):
    with pytest.raises(LimitError, match=r"too short for this step size.*larger --steps"):
        exactround.round(dense_system(20), steps=5, method="fast", **options)
