"""The checker's schedule against a second reading of its page, and what verdicts say of the proved bound."""

import json
import random
from fractions import Fraction as F

import pytest

import exactround
from exactround.checker.kernel import schedule as module
from exactround.checker.kernel.exact import Vector
from exactround.checker.kernel.matroids import Explicit
from exactround.checker.kernel.schedule import Schedule
from exactround.checker.kernel.system import System
from exactround.cli.program import main
from exactround.report import certificate_page
from tests.checker.reference_schedule import Plan

HALVES = {"y": ["1/2"] * 100, "rows": [{"set": list(range(100))}, {"set": [0, 1]}]}


def schedules(rows, y, cube=True, has_cost=False):
    instance = {"n": len(y), "rows": [{"a": a} for a in rows], "matroid": {"kind": "free" if cube else "uniform"}}
    system = System(instance | {"cost": [F(has_cost)] * len(y)}, "round", Explicit(len(y), []))
    return Schedule(system, Vector.of(y)), Plan(rows, y, cube, has_cost)


def random_schedules(seed):
    rng = random.Random(seed)
    n, m = rng.choice([(9, 5), (40, 60), (300, 40), (1500, 12)])
    y = [F(rng.randint(0, 8), 8) for _ in range(n)]
    entry = rng.choice([lambda: F(1), lambda: F(rng.randint(-6, 6), rng.randint(1, 4))])
    rows = [{i: entry() for i in rng.sample(range(n), rng.randint(0, n) >> rng.randrange(4))} for _ in range(m)]
    return schedules(rows, y, cube=seed % 2, has_cost=seed % 3 == 0)


@pytest.mark.parametrize("seed", range(12))
def test_walls_and_promises_are_those_of_the_page(seed):
    schedule, plan = random_schedules(seed)
    assert [level.budget for level in schedule.levels] == plan.budgets
    for j, row in enumerate(schedule.rows):
        assert schedule.promise(j) == (plan.promise(j), plan.promise(j) == plan.reach(j))
        if j in plan.live:
            walls = [row.largest() * schedule.wall(level, j) for level in schedule.levels]
            assert walls == [plan.wall(r, j) for r in range(len(walls))]
            assert row.largest() * schedule.at_least(j) <= min(plan.terms(j)[:2])


def test_the_third_term_binds_on_a_long_row_with_a_small_value():
    """The row comes late, and the other rows make Δ large, so that no wall is near."""
    n, m = 40_000, 4_000
    schedule, plan = schedules([{0: F(1)}] * m + [dict.fromkeys(range(n), F(1))], [F(1, 10**6)] * n)
    walked, tail, reach = plan.terms(m)
    assert schedule.at_least(m) <= schedule.promise(m)[0] == tail < min(walked, reach)


def proved_bound(result):
    verdict = exactround.check(result)
    assert verdict, verdict.text()
    return verdict.message, verdict.outcome["proved_bound"]


def test_zero_with_no_walk_is_beyond_the_bound_wherever_it_is_shown(tmp_path, capsys):
    (tmp_path / "halves.json").write_text(json.dumps(HALVES))
    (tmp_path / "zero.json").write_text(json.dumps([0] * 100))
    arguments = ["certify", *(str(tmp_path / name) for name in ("halves.json", "zero.json")), "-o", str(tmp_path / "c")]
    clause = "1 row is BEYOND the proved bound: row 0 deviates by 50, where"
    assert main(arguments) == 0 and clause in " ".join(capsys.readouterr().out.split())
    assert main([*arguments, "--json"]) == 0 and json.loads(capsys.readouterr().out)["beyond"] == [0]
    message, facts = proved_bound(tmp_path / "c")
    assert clause in message and facts["beyond"] == [0]
    assert certificate_page(tmp_path / "c", tmp_path / "page.html")
    assert clause in (tmp_path / "page.html").read_text()


@pytest.mark.parametrize("seed", range(6))
def test_the_verdict_and_certify_name_exactly_the_rows_beyond_the_bound(seed):
    rng, n = random.Random(seed), 120
    y = [F(rng.randint(seed % 2, 4 - seed % 2), 4) for _ in range(n)]
    rows = [dict.fromkeys(rng.sample(range(n), rng.choice([1, 3, 40, 100])), 1) for _ in range(30)]
    x, plan = [int(rng.random() < seed / 10) for _ in y], Plan(rows, y, True, False)
    beyond = {j: plan.promise(j) for j, a in enumerate(rows) if abs(sum(x[i] - y[i] for i in a)) > plan.promise(j)}
    result = exactround.certify({"y": y, "rows": [{"a": a} for a in rows]}, x)
    message, facts = proved_bound(result)
    assert dict(zip(facts["beyond"], map(F, facts["promises"]))) == result.beyond == beyond
    assert ("BEYOND" in message) == bool(beyond)
    assert facts["trivial"] == all(plan.promise(j) == plan.reach(j) for j in range(30))


def test_a_point_that_is_no_rounding_of_y_can_exceed_a_trivial_promise():
    source = {"y": ["1/2", "1/2", 0], "rows": [{"set": [0, 1, 2]}]}
    assert proved_bound(exactround.certify(source, [1, 1, 0]))[1]["beyond"] == []
    facts = proved_bound(exactround.certify(source, [1, 1, 1]))[1]
    assert facts == {"applies": True, "beyond": [0], "promises": ["1"], "trivial": True}


def test_a_given_routing_is_held_against_the_bound():
    network = {"edges": [[0, 1], [0, 2], [2, 1]], "pairs": [[0, 1]] * 5, "max_length": 2}
    result = exactround.certify(network, {"paths": [{"pair": k, "nodes": [0, 1], "count": 1} for k in range(5)]})
    message, facts = proved_bound(result)
    assert facts["beyond"] == list(result.beyond) == [0] and "1 edge is BEYOND" in message


def test_no_bound_is_claimed_where_the_theorem_does_not_apply():
    budgets = {"matroid": {"kind": "uniform", "rank": 1}, "rows": [{"a": [1, 2], "max": 2}]}
    for result, reason in [
        (exactround.certify(HALVES, [1, 0] * 5 + [0] * 90, hard=["1"]), "hard rows"),
        (exactround.certify(budgets, [1, 0], problem="budget"), "no fractional point"),
    ]:
        message, facts = proved_bound(result)
        assert result.beyond is None and "bound" not in message
        assert not facts["applies"] and reason in facts["reason"]


def test_an_ordinary_result_needs_few_exact_promises(monkeypatch):
    rng = random.Random(0)
    source = {"y": ["1/2"] * 100, "rows": [{"set": rng.sample(range(100), 5)} for _ in range(500)]}
    result, asked, promise = exactround.certify(source, [0, 1] * 50), [], Schedule.promise
    monkeypatch.setattr(module.Schedule, "promise", lambda self, i: asked.append(i) or promise(self, i))
    assert proved_bound(result)[1]["beyond"] == [] and len(asked) < 10
