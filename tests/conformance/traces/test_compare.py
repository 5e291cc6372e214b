import json
from functools import cache

import numpy as np
import pytest
from gmpy2 import mpq

import exactround
from exactround import InputError, compare
from exactround.certificate import read_records
from exactround.cli import main
from exactround.conformance import judge, load_cases
from exactround.conformance.traces.reference import certified_moves
from exactround.runs.checked import checked
from exactround.testing import assert_same_steps
from tests.conformance.traces.float_walk import trace

CASES = {case.id.removeprefix("run/").removesuffix("-0.0"): case for case in load_cases("run", exact=False)}
HALVES = "docs/examples/halves.json"


@cache
def certificate(name, traced=True):
    given = CASES[name].input
    options = {{"lambda": "lam"}.get(key, key): value for key, value in given["options"].items()}
    options["seed"] = int(options["seed"])
    if given["problem"] == "partial":
        del options["tolerance"]
    return getattr(exactround, given["problem"])(given["instance"], trace=traced, **options)


def points(result):
    with checked(result) as certificate:
        return [[float(value) for value in move.point] for move in certified_moves(certificate)[1]]


@pytest.mark.parametrize("name", CASES)
def test_floats_can_follow_every_run_that_is_not_marked_exact(name):
    case = CASES[name]
    steps = trace(case)
    assert np.abs(np.array(steps) - case.decimal["trace"]).max() < 1e-8
    assert judge(case, {"x": case.decimal["x"], "trace": steps}) is None


@pytest.mark.parametrize(
    ("name", "bug", "cause", "words"),
    [
        ("partial-scales", "counter", "signs", "one ahead"),
        ("partial-scales", "bit-order", "signs", "from the highest"),
        ("partial-scales", "inverted", "signs", "inverted"),
        ("partial-retries", "restart", "signs", "starts again"),
        ("partial-scales", "no-scaling", "scaling", "every scale equal to 1"),
        ("partial-scales", "gamma", "gamma", "0.09375"),
        ("partial-scales", "no-classes", "class-equality", "no class equalities"),
        ("partial-scales", "half-in-v", "class-boundary", "power of 2"),
        ("partial-tiny", "no-cost", "cost-equality", "the cost"),
        ("partial-scales", "skewed", "skewed-basis", "without Gram-Schmidt"),
        ("partial-scales", "raw-null-space", "skewed-basis", "without Gram-Schmidt"),
        ("partial-scales", "backwards", "basis-order", "last vector"),
        ("partial-scales", "svd", "basis-order", "another basis"),
        ("partial-scales", "overshoot", "overshoot", "overshoots"),
        ("partial-scales", "untruncated", "overshoot", "overshoots"),
        ("partial-scales", "short", "short-truncation", "stop short"),
        ("partial-scales", "wide", "side-bound", "too wide"),
        ("partial-tiny", "narrow", "side-bound", "too narrow"),
        ("partial-scales", "loosened", "loosened-row", "side row"),
        ("partial-graphic", "missed-rank", "rank-row", "misses"),
        ("basis-partition", "missed-rank", "rank-row", "moves off"),
    ],
)
def test_a_planted_bug_is_named_at_its_first_step(name, bug, cause, words):
    wrong, right = trace(CASES[name], bug), CASES[name].decimal["trace"]
    first = next(t for t, (a, b) in enumerate(zip(wrong, right)) if np.abs(np.subtract(a, b)).max() > 1e-6)
    found = compare(certificate(name), wrong)
    assert (found.status, found.step, found.cause) == ("different", first, cause)
    assert words in found.explanation
    assert float(found.theirs) == wrong[first][found.variable]
    assert float(found.ours) == pytest.approx(right[first][found.variable], abs=1e-8)


def test_the_length_of_a_trace():
    result, case = certificate("basis-partition"), CASES["basis-partition"]
    steps, x = case.decimal["trace"], case.decimal["x"]
    assert assert_same_steps(result, steps).agreed == assert_same_steps(result, [*steps, x]).agreed == result.steps
    for wrong, step, cause in [
        (steps[:9], 9, "too-short"),
        ([], 0, "too-short"),
        ([*steps, x, x], len(steps), "too-long"),
        ([*steps, steps[-1]], len(steps), "too-long"),
        ([*steps, [1 - v for v in x]], len(steps), "completion"),
        ([*steps[:9], x], 9, "schedule"),
        ([case.input["instance"]["y"], *steps], 0, "start-point"),
        ([*steps[:3], [float("nan")] * 16], 3, "not-a-number"),
        (np.array(steps) + 3e-7 * np.arange(len(steps))[:, None], 4, "drift"),
    ]:
        found = compare(result, wrong)
        assert (found.step, found.cause) == (step, cause)
    with pytest.raises(AssertionError, match="too-short"):
        assert_same_steps(result, steps[:9])


def test_a_near_class_boundary_is_a_tie_only_within_the_tolerance():
    def run(gap):
        return exactround.partial({"y": [mpq(1, 4) + gap] + [0.3] * 6 + [0.2] * 6}, trace=True)

    assert compare(run(mpq(1, 10**20)), points(run(0))).status == "tie"
    assert compare(run(mpq(1, 1000)), points(run(0))).status == "different"


def test_a_start_that_floats_round_onto_class_boundaries_is_a_tie():
    [case] = [case for case in load_cases("run") if case.exact]
    instance = case.input["instance"]
    rounded = instance | {"y": [float(mpq(value)) for value in instance["y"]]}
    ours, theirs = (exactround.partial(source, trace=True) for source in (instance, rounded))
    assert compare(ours, points(theirs)).status == "tie"


def test_a_width_on_its_grid_is_a_tie_if_it_is_rounded_the_other_way(monkeypatch):
    def run(seed):
        rows = [{"set": [i for i in range(20) if (i + 1) * (j + 3) % 23 < 11]} for j in range(19)]
        return exactround.round({"y": [0.5] * 20, "rows": rows}, seed=seed, gamma=1, tolerance="uniform", trace=True)

    ours = [run(seed) for seed in range(3)]
    monkeypatch.setattr("exactround.problems.rounding.widening.GROWTH", mpq(5, 4) + mpq(1, 10**9))
    statuses = {compare(result, points(run(seed))).status for seed, result in enumerate(ours)}
    assert statuses - {"same"} == {"tie"}
    monkeypatch.setattr("exactround.problems.rounding.widening.GROWTH", mpq(3, 2))
    assert compare(ours[0], points(run(0))).cause == "side-bound"


def test_a_nearly_tight_row_is_a_tie():
    def run(room):
        matroid = {"kind": "partition", "sets": [{"set": [0, 1, 2], "max": 1}]}
        return exactround.partial({"y": [mpq(2, 5) - room] + [0.3] * 11, "matroid": matroid}, trace=True)

    found = compare(run(mpq(1, 10**12)), points(run(0)))
    assert (found.status, found.step) == ("tie", 0) and "[0, 1, 2]" in found.explanation
    assert not found and "not a fault" in found.text()


@pytest.mark.parametrize(
    ("second", "cost", "cause", "words"),
    [
        (1, [0, 0], "completion", "the lower number"),
        (1 + mpq(1, 10**12), [0, 0], "tie", "no more than the tolerance"),
        (1, [1, 1 + mpq(1, 10**12)], "tie", "raises the cost, but only"),
        (1, [1, 2], "completion", "raises the cost by"),
    ],
)
def test_another_completion_is_a_tie_only_if_it_is_near_and_not_exactly_equal(second, cost, cause, words):
    rows = [{"a": [0, second], "max": mpq(1, 2) * second}, {"a": [1, 0], "max": mpq(1, 2)}]
    source = {"y": [0.5, 0.5], "rows": rows, "matroid": {"kind": "uniform", "rank": 1}, "cost": cost, "base": True}
    result = exactround.round(source, trace=True, steps=1, tolerance="uniform")
    *steps, x = points(result)
    assert compare(result, [*steps, x])
    found = compare(result, [*steps, x[::-1]])
    assert found.cause == cause and words in found.explanation


@pytest.mark.parametrize(("dearer", "cause"), [(mpq(1, 10**12), "tie"), (mpq(1, 10), "completion")])
def test_of_equal_deviations_the_cheaper_completion_is_due(dearer, cause):
    source = {"y": [0.5] * 3, "rows": [[1, 1, 0]], "cost": [1, 1 + dearer, -100]}
    result = exactround.round(source, trace=True, steps=1, gamma="1/16", leap=False)
    *steps, x = points(result)
    assert x == [1, 0, 1]
    assert compare(result, [*steps, [0, 1, 1]]).cause == cause


def test_a_hard_row_is_no_part_of_a_completions_deviation():
    source = {"y": [0.5, 0.5], "rows": [[1, 1], {"a": [1, 0], "hard": True}], "cost": [1, 1]}
    result = exactround.round(source, trace=True, steps=1, gamma="1/16", leap=False, tolerance="uniform")
    *steps, x = points(result)
    assert "of your finish is 0, and of ours 0" in compare(result, [*steps, x[::-1]]).explanation


def test_a_certificate_with_no_trace_is_run_again():
    found = compare(certificate("round-pinned", False), CASES["round-pinned"].decimal["trace"])
    assert found and "taken again" in found.text()


@pytest.mark.parametrize("options", [{"profile": "paper", "gamma": "1/2"}, {"polish": True}, {"tries": 2, "jobs": 1}])
def test_running_again_repeats_the_options(options):
    steps = points(exactround.round(HALVES, trace=True, **options))
    assert compare(exactround.round(HALVES, **options), steps)


def test_budget_and_route():
    for run in (
        lambda **more: exactround.budget("docs/examples/roads.csv", budgets="20,21", epsilon=1, gamma="1/2", **more),
        lambda **more: exactround.route(
            "docs/examples/links.csv", pairs="docs/examples/calls.csv", max_length=3, **more
        ),
    ):
        traced = run(trace=True)
        found = compare(run(), points(traced))
        assert found and found.agreed == traced.steps


def test_the_fast_method_is_compared_with_a_warning():
    fast, literal = (exactround.partial(HALVES, trace=True, method=method) for method in ("fast", "literal"))
    assert compare(fast, points(fast))
    assert "--method literal" in compare(fast, points(literal)).text()


def test_signs_from_a_file_repeat_a_run(tmp_path):
    seeded, signs = exactround.round(HALVES, seed=5, trace=True), tmp_path / "signs.txt"
    signs.write_text("".join(r["signs"] + "+-\n" for r in read_records(seeded.certificate) if r["type"] == "step"))
    assert main(["round", HALVES, "--signs", str(signs), "--trace", "-o", str(tmp_path / "c.jsonl")]) == 0
    assert compare(tmp_path / "c.jsonl", points(seeded))
    with pytest.raises(InputError, match="signs came from a file"):
        compare(exactround.round(HALVES, signs=signs), [])


def test_certificates_that_cannot_be_compared(tmp_path):
    small = {"y": [0.5] * 3}
    forged = tmp_path / "forged.jsonl"
    forged.write_text(certificate("partial-scales").certificate.read_text().replace('"mu":"1"', '"mu":"1/2"', 1))
    for source, message in [
        (exactround.partial(small, gamma="1/1024", steps=5000, trace=True), "leaps over steps"),
        (exactround.partial(small, gamma="1/32"), "may have leapt"),
        (exactround.relax(small), "not the certificate of a walk"),
        (exactround.certify(small, [0, 1, 0]), "not the certificate of a walk"),
        (forged, "rejects"),
        (tmp_path / "absent", "absent"),
        (7, "expected a path"),
    ]:
        with pytest.raises(InputError, match=message):
            compare(source, [])


def test_the_command_reads_every_form_of_trace(tmp_path, capsys):
    steps, file = CASES["partial-scales"].decimal["trace"], tmp_path / "trace"
    command = ["compare", str(certificate("partial-scales").certificate), str(file)]
    for text, code in [
        (json.dumps(steps, indent=1), 0),
        ("\r\n".join(json.dumps({"t": t, "x": x}) for t, x in enumerate(steps)), 0),
        ("\n\n".join(map(json.dumps, steps)), 0),
        (json.dumps({"x": steps[-1], "trace": steps}), 0),
        (json.dumps({"id": "run/own", "output": {"x": steps[-1], "trace": steps}}, indent=1), 0),
        (json.dumps({"x": steps[-1], "trace": None}), 2),
        (json.dumps({"x": steps[0]}), 1),
        (json.dumps(steps[0]), 1),
        ("", 1),
        ("[1, 2]", 2),
        ("step 1", 2),
        ('{"point": []}', 2),
        ("[" * 10**5, 2),
    ]:
        file.write_text(text)
        assert main(command) == code
    assert compare(command[1], CASES["partial-scales"].decimal)
    file.write_text(json.dumps(np.round(steps, 4).tolist()))
    assert main([*command, "--tolerance", "1e-4"]) == 0
    capsys.readouterr()
    assert main([*command, "--json"]) == 1
    assert json.loads(capsys.readouterr().out)["step"] == 0


@pytest.mark.parametrize(
    ("run", "options", "n", "words"),
    [
        (exactround.draw, {"seed": 1}, 6, "this is a draw"),
        (exactround.partial, {"profile": "fair"}, 6, "fair profile"),
        (exactround.round, {}, 300, "began with a flight"),
    ],
)
def test_runs_without_the_papers_steps_are_refused_by_their_kind(run, options, n, words):
    result = run({"y": ["1/3"] * n, "rows": [[1] * n]}, **options)
    with pytest.raises(exactround.InputError, match=words):
        exactround.compare(result, [])
