"""A stated seed or fingerprint is confirmed by the outcome, or else the check fails."""

from pathlib import Path

import pytest

import exactround
from exactround import checker
from exactround.certificate import read_records
from exactround.matroids import Dual, Minor, Oracle
from tests.checker.builder import encoded

EXAMPLES, RELEASED = Path(__file__).parents[3] / "docs" / "examples", Path(__file__).parents[2] / "released"
LOTTERIES, SEED = Path(__file__).parent / "cases" / "lotteries", "2 17 23 31 40 44"
SYSTEM = {"y": ["1/2", "1/3", "2/3", "1/2", "1/4", "3/4"] * 3, "rows": [{"set": list(range(0, 18, 2))}]}
FEW = {"y": ["1/2"] * 3}
ROUTING = {"pairs": [["hub", "quay"], ["farm", "hub"]], "max_length": 3}


def with_header(result, path, **options):
    header, *rest = read_records(result.certificate)
    path.write_bytes(encoded([header | {"options": header["options"] | options}, *rest]))
    return path


@pytest.mark.parametrize("flags", [["seed"], ["fingerprint"], ["seed", "fingerprint"]])
def test_one_seed_cannot_vouch_for_two_sets_of_winners(command, flags):
    honest, forged = LOTTERIES / "dual-a.jsonl", LOTTERIES / "dual-b.jsonl"
    published = {"seed": SEED, "fingerprint": checker.check(honest).outcome["fingerprint"]}
    stated = {name: published[name] for name in flags}
    typed = [word for name in flags for word in (f"--{name}", stated[name])]
    assert [command("check", path, *typed)[0] for path in (honest, forged)] == [0, 1]
    verdict = exactround.check(honest, **stated)
    assert "the solver, and not the checker, drew again" in verdict.message and "NOT" not in verdict.message
    assert verdict.outcome["rerun"] and any("solver follows its seed" in line for line in verdict.trusted)
    assert {checker.check(path, **stated).rule for path in (honest, forged)} == {"stated.confirmed"}


def test_a_draw_in_an_oracles_matroid_is_confirmed_only_with_the_oracle():
    def oracle(chosen):
        return len(chosen) <= 3

    instance = {"y": ["1/2"] * 4, "matroid": Dual(Minor(Oracle(5, oracle), [0], []))}
    result = exactround.draw(instance, seed="s")
    assert "without the matroid's oracle" in exactround.check(result, seed="s").message
    assert exactround.check(result, instance, seed="s") and exactround.check(result, oracle=oracle, seed="s")


@pytest.mark.parametrize(
    ("problem", "source", "options"),
    [
        ("partial", SYSTEM, {"lam": 2, "k0": 5}),
        ("partial", SYSTEM, {"profile": "fair"}),
        ("partial", FEW, {"gamma": "1/512"}),
        ("partial", FEW, {"gamma": "1/64", "leap": False}),
        ("round", SYSTEM, {"method": "fast", "tolerance": "uniform", "polish": True}),
        ("round", SYSTEM | {"rows": [{"set": [0, 1], "max": "1/2"}]}, {"repair": True, "hard": "all"}),
        ("round", EXAMPLES / "shares.csv", {"cells": True}),
        ("basis", EXAMPLES / "cables.csv", {"degree": 2}),
        ("budget", EXAMPLES / "roads.csv", {"budgets": [19, 22], "epsilon": "1/4"}),
        ("route", EXAMPLES / "links.csv", ROUTING),
    ],
)
def test_an_honest_walk_with_no_trace_is_confirmed_by_running_again(problem, source, options):
    result = getattr(exactround, problem)(source, seed=5, **options)
    assert "ran again to confirm the seed" in exactround.check(result, seed=5).message
    assert checker.check(result.certificate, seed=5).rule == "stated.confirmed"


@pytest.mark.parametrize(("problem", "options"), [("round", {}), ("partial", {"gamma": "1/512", "trace": True})])
def test_a_seed_that_was_typed_into_the_header_is_not_confirmed(tmp_path, problem, options):
    run, source = getattr(exactround, problem), SYSTEM if problem == "round" else FEW
    result = run(source, seed=1, **options)
    other = next(seed for seed in range(2, 20) if run(source, seed=seed, **options).x != result.x)
    assert not exactround.check(with_header(result, tmp_path / "forged", seed=other), seed=other)


def test_the_first_of_several_tries_is_confirmed_by_trying_them_all(tmp_path):
    source = {"y": ["1/2"] * 18, "rows": [{"a": [pow(3, i + 5 * j, 31) for i in range(18)]} for j in range(4)]}
    result = exactround.round(source, seed=1, tries=4, jobs=1, trace=True, method="fast")
    best = result.options["seed"]
    assert best != 1 and exactround.check(result, seed=1).outcome["rerun"]
    assert checker.check(result.certificate, seed=best) and not checker.check(result.certificate, seed=1)
    worse = exactround.round(source, seed=3 if best == 2 else 2, method="fast")
    assert not exactround.check(with_header(worse, tmp_path / "forged", tries=[1, 4]), seed=1)


def test_a_trace_confirms_the_signs_and_no_list_of_winners():
    verdict = checker.check(exactround.round(FEW, seed=5, trace=True).certificate, seed=5)
    assert "does NOT fix the answer" in verdict.message
    named = exactround.round(FEW | {"names": ["a", "b", "c"]}, seed=5, trace=True)
    assert not checker.check(named.certificate, seed=5) and exactround.check(named, seed=5).outcome["rerun"]


def test_a_trace_with_leaps_does_not_confirm_its_seed():
    path = RELEASED / "format-1" / "partial-leaps.jsonl.gz"
    seed = checker.check(path).parameters["seed"]
    assert "how a leap follows" in checker.check(path, seed=seed).message
    assert exactround.check(path, seed=seed).outcome["rerun"]


def test_a_given_solution_has_no_seed():
    assert exactround.check(LOTTERIES / "hand-picked.jsonl", seed=SEED).rule == "stated.same"


@pytest.mark.parametrize("name", ["round-cells", "round-flight", "draw-graphic", "draw-infeasible"])
def test_the_seed_of_a_released_certificate_is_confirmed(name):
    path = RELEASED / "format-2" / f"{name}.jsonl.gz"
    assert exactround.check(path, seed=next(iter(read_records(path)))["options"]["seed"])
