"""The solver's certificates pass, and brute force agrees with them."""

import itertools
import json
import random

import pytest

import exactround
from exactround.checker import check
from exactround.matroids import Oracle
from tests.checker.generated import KINDS, PROBLEMS, solved
from tests.checker.truth import require_true


def test_every_small_run_passes_and_is_true(judge, solver_runs):
    for instance, records in solver_runs:
        verdict = judge(records, instance)
        assert verdict, verdict.text()
        require_true(records)
    assert {records[0]["problem"] for _, records in solver_runs} == set(PROBLEMS)


@pytest.mark.parametrize("problem", ["round", "basis", "budget", "route"])
def test_a_fair_run_passes_in_every_kind_and_its_seed_is_confirmed(tmp_path, problem):
    for seed in range(PROBLEMS.index(problem), len(PROBLEMS) * len(KINDS), len(PROBLEMS)):
        instance, records = solved(tmp_path, seed, profile="fair", gamma=None)
        verdict = exactround.check(tmp_path / f"{seed}.jsonl", instance, seed=seed)
        assert verdict, verdict.text()
        assert ("promise" in records[-1]) == (records[-1]["status"] == "ok")


def larger(problem):
    """An instance with enough fractional variables that the solver has to walk."""
    rng, n = random.Random(0), 21
    edges = list(itertools.combinations(range(7), 2))
    rows = [{"a": [rng.randint(1, 9) for _ in range(n)]} for _ in range(12)]
    if problem == "route":
        return {"directed": False, "edges": edges[3:], "pairs": rng.choices(edges, k=25), "max_length": 3}, {}
    if problem == "budget":
        opposed = [row["a"] for row in rows] + [[10 - entry for entry in row["a"]] for row in rows]
        budgets = [{"a": a, "max": f"{10 * sum(a)}/21"} for a in opposed]
        return {"rows": budgets, "matroid": {"kind": "uniform", "rank": 10}}, {"epsilon": 2}
    return {"rows": rows[:3], "y": "2/7", "matroid": {"kind": "graphic", "edges": edges}}, {}


@pytest.mark.parametrize(
    "options",
    [{}, {"trace": True, "method": "literal"}, {"trace": True, "method": "fast", "profile": "paper", "gamma": "1/4"}],
    ids=["default", "literal", "paper"],
)
@pytest.mark.parametrize("problem", PROBLEMS[1:])
def test_a_larger_run_passes(tmp_path, problem, options):
    (instance, own), target = larger(problem), tmp_path / "run.jsonl"
    getattr(exactround, problem)(instance, output=target, **own, **options)
    verdict = check(target, instance)
    assert verdict, verdict.text()
    assert ("snap" if options else "end") in {json.loads(line)["type"] for line in target.read_text().splitlines()}


@pytest.mark.parametrize("matroid", [{"kind": "free"}, {"kind": "graphic", "edges": [[0, 1], [1, 2], [2, 0], [0, 1]]}])
def test_a_run_at_the_papers_constants_passes(tmp_path, matroid):
    instance, target = {"y": "1/2", "rows": [[1, 2, 0, -1]], "matroid": matroid}, tmp_path / "run.jsonl.gz"
    exactround.partial(instance, profile="paper", trace=True, output=target)
    assert "leaps" in " ".join(check(target, instance).proved)


def test_a_run_on_an_oracle_passes_with_it_and_without(tmp_path):
    def few(chosen):
        return len(chosen) <= 4 and len(chosen & {0, 1, 2}) <= 1

    target = tmp_path / "run.jsonl"
    exactround.partial({"y": ["1/3"] * 3 + ["1/2"] * 6, "matroid": Oracle(9, few)}, trace=True, output=target)
    assert check(target)
    assert check(target, oracle=few)
    assert check(target, oracle=lambda chosen: len(chosen) <= 4).rule == "oracle.agrees"


def test_a_given_solution_is_judged_as_brute_force_judges_it(tmp_path, solver_runs):
    rng, target, statuses = random.Random(0), tmp_path / "given.jsonl", set()
    for instance, records in solver_runs:
        problem, result = records[0]["problem"], records[-1]
        if problem == "relax" or result["status"] != "ok" or "moved" in records[1]:
            continue
        if problem == "route":
            given = [
                {"pair": p["pair"], "nodes": p["nodes"], "count": rng.choice([p["count"]] * 6 + [0.5])}
                for p in result["paths"]
            ]
        else:
            given = [rng.choice([value] * 12 + ["1", "0.9999999", "1/2", "2"]) for value in result["x"]]
        exactround.certify(instance, given, problem=problem, output=target)
        verdict = check(target, instance)
        assert verdict, verdict.text()
        require_true([json.loads(line) for line in target.read_text().splitlines()])
        statuses.add((problem, verdict.status))
    assert len(statuses) >= 9
