"""What the auditor states, --strict and --solution: in the command, the function and the copied checker alike."""

import json
import sys
from pathlib import Path

import pytest
from gmpy2 import mpq

import exactround
from exactround import checker
from exactround.checker.__main__ import main as copied_main
from exactround.checker.binding.flags import FLAGS, TABLE_FLAGS, option
from exactround.model import table_flags

EXAMPLES = Path(__file__).parents[3] / "docs" / "examples"
ROWS = [{"set": [0, 1], "name": "left"}, {"set": [2, 3], "name": "right"}]
SYSTEM = {"y": ["1/2"] * 4, "rows": ROWS}
CAPPED = {"y": [1, 1], "rows": [{"set": [0, 1], "max": 1}]}
UNITS = "id,alias,w,p,q,region,sex\na,e,1,0.5,0.25,N,f\nb,f,2,0.5,0.75,N,m\nc,g,1,0.5,0.5,S,f\nd,h,2,0.5,0.5,S,m\n"
PAIRS = [["hub", "quay"], ["farm", "hub"]]

# A run, and for each flag that it was told the true value and a false one.
RUNS = [
    ("basis", EXAMPLES / "cables.csv", {"degree": (2, 3)}),
    ("relax", EXAMPLES / "cables.csv", {"degree": ("5/2", "2.51")}),
    ("budget", EXAMPLES / "roads.csv", {"budgets": ([19, 22], [19, 23]), "epsilon": ("0.02", "0.1")}),
    ("budget", EXAMPLES / "roads.csv", {"budgets": ("1,1", "1,1,1")}),
    ("route", EXAMPLES / "links.csv", {"pairs": (PAIRS, PAIRS[::-1]), "max_length": (3, 2), "capacity": (2, "auto")}),
    ("partial", SYSTEM, {"y": ("1/3", "1/2"), "lam": (7, 8), "k0": (5, 192000)}),
    ("round", SYSTEM, {"hard": ("left", "all")}),
    ("round", SYSTEM, {"hard": (["left", 1], ["right"]), "y": (["1/3", "2/3", 0, 1], ["1/3", "2/3", 1, 0])}),
    ("round", CAPPED, {"repair": (True, None)}),
    ("draw", SYSTEM, {"seed": ("07", 7), "tolerance": ("uniform", "largest")}),
    ("draw", UNITS, {"seed": (7, "7 "), "probability": ("p", "q"), "id": ("id", "alias"), "quota": ("region", "sex")}),
    ("round", UNITS, {"size": (2, 3), "weight": ("w", "p"), "balance": ("region,w", ["region"])}),
    ("round", EXAMPLES / "shares.csv", {"cells": (True, None), "multiple": (5, 1)}),
]


def as_arguments(stated):
    """Lists of points and of pairs go into files."""
    for name, value in stated.items():
        yield option(name)
        if isinstance(value, list) and name in ("y", "pairs"):
            Path(name + ".json").write_text(json.dumps(value))
            yield name + ".json"
        elif value is not True:
            yield ",".join(map(str, value)) if isinstance(value, list) else str(value)


@pytest.fixture
def rules(command, capsys, monkeypatch):
    """The rule that rejects, or None: the one answer of all four ways to check."""

    def ask(path, **stated):
        arguments = [str(path), "--json", *as_arguments(stated)]
        printed = [command("check", *arguments)[1]]
        monkeypatch.setattr(sys, "argv", ["checker", *arguments])
        monkeypatch.setenv("EXACTROUND_LIMITS", "")
        copied_main()
        printed.append(capsys.readouterr().out)
        found = {json.loads(text)["rule"] for text in printed}
        [rule] = found | {check(path, **stated).rule for check in (exactround.check, checker.check)}
        return rule

    return ask


def run(problem, source, **options):
    if source is UNITS:
        (source := Path("units.csv")).write_text(UNITS)
    return getattr(exactround, problem)(source, **options)


@pytest.mark.parametrize(("problem", "source", "flags"), RUNS, ids=[" ".join([each[0], *each[2]]) for each in RUNS])
def test_each_flag_must_be_true_and_under_strict_must_be_there(rules, problem, source, flags):
    told = {name: true for name, (true, _) in flags.items()}
    path = run(problem, source, **told).certificate
    assert rules(path, strict=True, problem=problem, **told) is None
    for name, (_, false) in flags.items():
        others = {key: value for key, value in told.items() if key != name}
        assert exactround.check(path, **others)
        assert rules(path, strict=True, **others) == "stated.all", name
        assert false is None or rules(path, **{name: false}) == "stated.same", name


def test_a_flag_that_the_run_never_had_is_a_difference():
    result = exactround.relax(CAPPED)
    values = {"problem": "round", "pairs": PAIRS, "fingerprint": "0" * 64}
    values |= {name: True for name, flag in FLAGS.items() if flag.metavar is None}
    for name in FLAGS:
        assert exactround.check(result, **{name: values.get(name, "1")}).rule == "stated.same", name


@pytest.mark.parametrize("options", [{}, {"profile": "fair"}, {"profile": "paper", "gamma": "1/2"}, {"k0": 9}])
@pytest.mark.parametrize("n", [4, 40])
def test_the_default_lambda_needs_no_statement_and_its_neighbours_do(n, options):
    instance = {"y": ["1/2"] * 2 + [0] * (n - 2), "rows": ROWS}
    default = exactround.partial(instance, **options).options["lambda"]
    for lam in {default, default + 1, default + mpq("1/2"), max(0, default - 1)}:
        result = exactround.partial(instance, lam=lam, **options)
        assert bool(exactround.check(result, strict=True, k0=options.get("k0"))) == (lam == default)


def test_a_walks_seed_is_a_parameter_of_a_claim_only_in_a_trace():
    assert exactround.check(exactround.round(SYSTEM, seed=3), strict=True)
    traced = exactround.round(SYSTEM, seed=3, trace=True, tries=2, jobs=1)
    assert "--seed" in exactround.check(traced, strict=True, tries=2).message
    assert "--tries 2" in exactround.check(traced, strict=True, seed=3).message
    assert exactround.check(traced, strict=True, seed=3, tries=2)
    assert not exactround.check(traced, seed=9)


def test_within_and_the_fingerprint(rules):
    given = exactround.certify(SYSTEM, [1, 0, "0.9", 0], within="1/5").certificate
    assert [rules(given, strict=True, **stated) for stated in ({}, {"within": "0.2"})] == ["stated.all", None]
    published, drawn = exactround.draw(SYSTEM, fingerprint=True), exactround.draw(SYSTEM, seed="later").certificate
    assert rules(drawn, fingerprint=published.upper(), seed="later", strict=True) is None
    assert rules(drawn, fingerprint=exactround.draw(SYSTEM, y="1/3", fingerprint=True)) == "stated.same"


def test_a_value_that_the_file_itself_has_may_be_stated():
    result = exactround.route({"edges": [[0, 1], [1, 2]], "pairs": [[0, 2]], "max_length": 2})
    assert exactround.check(result, max_length=2, capacity="auto", pairs=[[0, 2]], strict=True)
    hard = exactround.round(SYSTEM | {"rows": [ROWS[0] | {"hard": True}, ROWS[1]]})
    assert exactround.check(hard, hard="left", y="1/2")
    assert not exactround.check(hard, hard="all")


def test_a_flag_that_cannot_be_read_gives_no_verdict():
    result = exactround.round(SYSTEM)
    for stated, words in (({"degree": "two"}, "--degree: expected a number"), ({"degre": 2}, "unknown option")):
        with pytest.raises(exactround.InputError, match=words):
            exactround.check(result, **stated)


def test_the_table_flags_are_the_readers():
    assert tuple(TABLE_FLAGS) == tuple(table_flags.TABLE_FLAGS)


def test_a_long_list_is_summed_up_against_the_file_and_whole_in_json():
    instance, y = {"y": ["1/2"] * 50}, ["1/2"] * 48 + ["1/4", "7/8"]
    verdict = exactround.check(exactround.draw(instance, y=y, seed="s" * 100), instance)
    assert verdict.settings[:2] == (
        "y = 50 numbers, from 1/4 to 7/8, in full under --json"
        " (set by a flag; it differs from your file in 2 of 50 places, by at most 3/8: 48, 49)",
        f"seed = '{'s' * 100}'",
    )
    assert verdict.to_json()["parameters"]["y"] == y


@pytest.mark.parametrize(("problem", "source", "flags"), RUNS, ids=[" ".join([each[0], *each[2]]) for each in RUNS])
@pytest.mark.filterwarnings("ignore:there is no answer")
def test_the_written_answer_is_the_certified_one_and_no_other_is(command, problem, source, flags):
    told = {name: true for name, (true, _) in flags.items()}
    result = run(problem, source, solution="answer.csv", **told)
    if result.status == "infeasible":
        assert exactround.check(result, solution=[0] * result.instance.n).rule == "answer.same"
        return
    instance = "units.csv" if source is UNITS else source
    assert "Your solution is the one" in exactround.check(result, instance, solution="answer.csv").text()
    printed = result.to_json()
    assert checker.check(result.certificate, solution=printed)
    if problem == "route":
        changed = {"paths": printed["paths"][1:]}
    else:
        changed = {"x": [str(1 - result.x[0]) if result.x[0] * 2 != 1 else "0", *printed["x"][1:]]}
    for check in (exactround.check, checker.check):
        assert check(result.certificate, solution=changed).rule == "answer.same"


def test_a_given_solution_matches_before_and_after_it_is_settled():
    result = exactround.certify(SYSTEM, [1, 0, "0.9999999", 0])
    verdicts = [exactround.check(result, solution=[1, 0, value, 0]) for value in ("0.9999999", 1, "0.99999999")]
    assert list(map(bool, verdicts)) == [True, True, False]


def test_an_answer_with_other_names_is_rejected_even_if_the_certificate_vouches_for_it(command):
    Path("ours.csv").write_text(UNITS)
    Path("theirs.csv").write_text(UNITS.replace("a,e", "z,e"))
    result = exactround.draw("theirs.csv", probability="p", seed=1, solution="answer.csv")
    assert "your table is NOT the run's" in exactround.check(result, "ours.csv").message
    assert exactround.check(result, "ours.csv", strict=True, probability="p", seed=1).rule == "instance.same"
    assert exactround.check(result, "ours.csv", solution="answer.csv").rule == "answer.same"
    Path("answer.csv").write_text(Path("answer.csv").read_text().replace("z,e", "a,e"))
    assert command("check", result.certificate, "--solution", "answer.csv")[0] == 1
