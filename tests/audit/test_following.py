"""`audit --certificate` on each kind of run."""

import gc
import json
import os
import threading
import tracemalloc
from itertools import combinations

import pytest

import exactround
from exactround import InputError, audit
from exactround.audit.machinery import watching
from exactround.certificate import read_records
from exactround.cli import main
from exactround.matroids import Oracle
from exactround.model.instance import Instance, Row
from exactround.runs import checked

STEP_BY_STEP = {"claim-1", "claim-3", "claim-5", "observation-1", "fact-1", "fact-2"}
ROWS = [{"a": [3, -1, 2, 0, 1, 1], "lambda": 0}, {"set": [0, 2, 5], "lambda": 1}]
CUBE = {"y": ["1/2", "1/3", "1/5", "1/4", "2/5", "1/6"], "rows": ROWS}
K4 = {"kind": "graphic", "edges": list(combinations(range(4), 2))}
TREES = {"y": ["1/2"] * 6, "rows": ROWS, "matroid": K4, "base": True}
WIDE = {"n": 22, "rows": [{"set": [i for i in range(22) if (i * i + j * i + j) % 5 < 2]} for j in range(12)]}
INTEGERS = {
    "y": ["5/2", "-4/3", "7/5", "1/2", 3],
    "lower": [-9] * 5,
    "upper": [9] * 5,
    "rows": [{"a": [1, 2, 3, 4, 5]}],
}
BUDGETS = {
    "matroid": {"kind": "uniform", "rank": 2},
    "rows": [{"a": [1, 2, 8, 9], "max": 10}, {"a": [9, 9, 2, 1], "max": 10}],
}
ARCS = [{"from": "s", "to": "t"}] * 3
ROUTES = {"directed": True, "edges": ARCS, "pairs": [["s", "t"]] * 2, "max_length": 1}


def applicable(entries):
    assert all(entry.verdict != "fails" for entry in entries), entries
    assert all(bool(entry.evidence) == (entry.verdict != "not-applicable") for entry in entries)
    return {entry.id for entry in entries if entry.evidence} - {"certificate"}


@pytest.mark.parametrize("method", ["literal", "fast"])
@pytest.mark.parametrize(
    ("problem", "source", "statements"),
    [
        ("partial", CUBE, {"theorem-4"}),
        ("partial", TREES, {"theorem-5", "claim-2"}),
        ("round", WIDE, {"theorem-4", "theorem-7"}),
        ("round", INTEGERS, {"theorem-4", "theorem-7"}),
        ("basis", TREES | {"cost": [1, 2, 3, 4, 5, 6]}, {"theorem-5", "claim-2", "theorem-8"}),
        ("route", ROUTES, {"theorem-5", "claim-2", "corollary-2"}),
        ("route", ROUTES | {"requirements": [{"pairs": [0, 1], "min": 7}]}, {"theorem-5", "claim-2", "theorem-10"}),
    ],
)
def test_each_run_is_followed(problem, source, statements, method):
    result = getattr(exactround, problem)(source, trace=True, method=method)
    entries = audit.follow(result)
    assert applicable(entries) == STEP_BY_STEP | statements
    assert len(entries) == 30
    (observation,) = (entry for entry in entries if entry.id == "observation-1")
    assert f"Each single step ({result.steps:,})" in observation.evidence[0].text
    assert "not the paper's" in observation.evidence[0].caveat


def test_budgets():
    assert "theorem-9" in applicable(audit.follow(exactround.budget(BUDGETS, trace=True)))


def test_leaps_at_the_paper_constants():
    result = exactround.partial({"y": ["1/2"] * 3, "rows": []}, profile="paper", trace=True)
    (theorem,) = (entry for entry in audit.follow(result) if entry.id == "theorem-4")
    leaps = [record["steps"] for record in read_records(result.certificate) if record["type"] == "leap"]
    assert f"leap ({len(leaps):,}, for {sum(leaps):,} steps)" in theorem.evidence[0].text
    assert "n > K₀ is unmet" in theorem.evidence[0].caveat
    assert "not the paper's" not in theorem.evidence[0].caveat


def test_an_oracle_s_rank_rows_are_left_to_the_checker():
    y = [exactround.arithmetic.numbers.rational("1/3")] * 6
    matroid = Oracle(6, lambda subset: len(subset) <= 3 and len(subset & {0, 1}) <= 1)
    result = exactround.partial(Instance(6, [Row({0: y[0]})], matroid, y=y), trace=True)
    entries = audit.follow(result)
    assert applicable(entries) == STEP_BY_STEP | {"theorem-5"}
    assert "oracle" in entries[0].evidence[0].caveat


def test_a_run_with_no_step_shows_nothing_of_the_walk():
    assert applicable(audit.follow(exactround.round({"y": [0, 1], "rows": []}, trace=True))) == {"theorem-7"}
    infeasible = exactround.round({"n": 1, "rows": [{"set": [0], "min": 2}]}, trace=True)
    assert applicable(audit.follow(infeasible)) == set()


def test_a_fair_walk_is_left_to_the_checker():
    assert applicable(audit.follow(exactround.partial(CUBE, profile="fair", trace=True))) == {"variant-fair"}


def test_the_levels_of_a_fair_rounding_are_left_to_the_checker():
    result = exactround.round(CUBE, profile="fair", trace=True)
    [entry] = [entry for entry in audit.follow(result)[1:] if entry.evidence]
    assert result.levels and entry.id == "theorem-7" and "any rounding would keep" in entry.evidence[0].caveat


def test_the_walks_after_a_flight_are_followed():
    rows = [{"a": [1 + i * i % 7 for i in range(300)]}]
    result = exactround.round({"n": 300, "y": "1/3", "rows": rows}, trace=True)
    assert any(record["type"] == "flight" for record in read_records(result.certificate))
    assert applicable(audit.follow(result)) == STEP_BY_STEP | {"theorem-4", "theorem-7"}


def test_hard_rows_are_walls_of_the_walks_that_are_followed():
    result = exactround.round(
        WIDE | {"y": "1/2", "rows": [{"set": [0, 1, 2], "hard": True}, *WIDE["rows"]]}, trace=True
    )
    assert applicable(audit.follow(result)) == STEP_BY_STEP | {"theorem-4", "theorem-7"}


def test_a_draw_is_refused():
    with pytest.raises(InputError, match="is verified, but it is a draw"):
        audit.follow(exactround.draw({"y": ["1/2"] * 4, "rows": []}, seed="1"))


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_is_read_once(tmp_path):
    result, pipe = exactround.partial(CUBE, trace=True), tmp_path / "pipe"
    os.mkfifo(pipe)
    threading.Thread(target=pipe.write_bytes, args=[result.certificate.read_bytes()], daemon=True).start()
    assert audit.follow(pipe) == audit.follow(result)


def test_without_a_trace():
    with pytest.raises(InputError, match="no trace to follow; run partial with --trace"):
        audit.follow(exactround.partial(CUBE))
    with pytest.raises(InputError, match="records no walk"):
        audit.follow(exactround.relax(CUBE))


def test_a_rejected_certificate_is_not_followed(tmp_path, capsys):
    records = list(read_records(exactround.partial(CUBE, trace=True).certificate))
    next(record for record in records if record["type"] == "step")["x"][0] = "1/7"
    path = tmp_path / "forged.jsonl"
    path.write_text("".join(json.dumps(record) + "\n" for record in records))
    assert main(["audit", "fact-1", "--certificate", str(path), "--json"]) == 1
    (entry,) = json.loads(capsys.readouterr().out)
    assert (entry["id"], entry["verdict"]) == ("certificate", "fails")
    assert "step.point" in entry["evidence"][0]["text"]


def test_the_trace_is_judged_again_after_the_checker(monkeypatch):
    result = exactround.partial(CUBE, trace=True)
    step = watching.Watcher.step
    monkeypatch.setattr(watching.Watcher, "step", lambda self, signs, mu, x: step(self, [-g for g in signs], mu, x))
    assert {entry.id for entry in audit.follow(result) if entry.verdict == "fails"} == {"observation-1", "claim-5"}


def test_memory_does_not_grow_with_the_trace(monkeypatch):
    """The file is first copied in blocks that are larger than these traces, so the count begins after that."""
    check = checked.check
    monkeypatch.setattr(checked, "check", lambda *given: tracemalloc.reset_peak() or check(*given))

    def peak(steps):
        result = exactround.partial(
            {"y": ["1/2"] * 2, "rows": []}, gamma="1/64", steps=steps, leap=False, trace=True, seed=1
        )
        gc.collect()
        tracemalloc.start()
        audit.follow(result)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most, result.certificate.stat().st_size

    peak(1)
    (short, few), (long, many) = peak(1), peak(40)
    assert many > 4 * few
    assert long - short < (many - few) // 4
