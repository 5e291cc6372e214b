"""A later version comes only to those who ask for it, and its outputs are those of the commands."""

import json
import shlex
import sys
from pathlib import Path

import numpy as np
import pytest

import exactround
from exactround import InputError
from exactround.cli import main
from exactround.conformance import judge, load_cases
from exactround.testing import cases

ROOT = Path(__file__).parents[3]
OLD = {path.name.split(".")[0] for path in (ROOT / "tests" / "released" / "vectors-1").iterdir()}
NEW = {"coin", "fair-step", "soft-row", "order", "fingerprint", "draw", "fair-plan", "fair-run"}
CASES = {case.id: case for case in load_cases(*NEW)}

# It knows the kinds of version 1, and breaks on any other.
OLD_PROGRAM = """
import json, sys
for request in map(json.loads, sys.stdin):
    assert request["kind"] in sys.argv
    answer = {"output": {"signs": sys.argv[1]}} if request["id"] == "bits/one" else {"unsupported": True}
    print(json.dumps({"id": request["id"], **answer}), flush=True)
"""


@pytest.mark.parametrize(("version", "kinds"), [(2, NEW), (3, {"promise", "promise-run"})])
def test_the_committed_files_regenerate_byte_for_byte(version, kinds, tmp_path):
    assert main(["vectors", "--kind", ",".join(kinds), "--seed", "0", "-o", str(tmp_path)]) == 0
    folder = ROOT / "certificates" / f"vectors-{version}"
    written, committed = ({file.name: file.read_bytes() for file in each.iterdir()} for each in (tmp_path, folder))
    assert written.keys() == committed.keys()
    assert [name for name in written if written[name] != committed[name]] == []
    assert {json.loads(written[f"{kind}.json"])["version"] for kind in kinds} == {version}


def test_new_kinds_come_only_when_asked_for(capsys):
    assert {case.kind for case in load_cases()} == {param.values[0].kind for param in cases()} == OLD
    assert {case.kind for case in load_cases(version=2)} == OLD | NEW
    assert {param.values[0].kind for param in cases("bits", "draw")} == {"bits", "draw"}
    for more, kinds in ([], OLD), (["--version", "1"], OLD), (["--version", "2"], OLD | NEW):
        assert main(["vectors", "--json", *more]) == 0
        assert json.loads(capsys.readouterr().out).keys() == kinds
    assert main(["vectors", "--case", "draw/growth"]) == 0


def test_a_program_for_version_1_still_passes_and_hears_of_the_latest(capsys):
    signs = next(case.output["signs"] for case in load_cases("bits") if case.id == "bits/one")
    command = shlex.join([sys.executable, "-S", "-c", OLD_PROGRAM, signs, *OLD])
    assert main(["vectors", "--run", command]) == 0
    assert "add --version 3" in capsys.readouterr().out
    assert main(["vectors", "--run", command, "--case", "bits/one,coin/even"]) == 1


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--version", "4"], "up to version 3"),
        (["--version", "0"], "version"),
        (["--version", "1", "--kind", "draw"], "not in version 1"),
        (["--version", "1", "--case", "coin/even"], "not in version 1"),
        (["--case", "drew/growth"], "did you mean 'draw/growth'"),
    ],
)
def test_bad_usage(arguments, words, capsys):
    assert main(["vectors", *arguments]) == 2
    assert words in capsys.readouterr().err


def test_the_output_fits_80_columns(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    failing = ["--case", "draw/table-0.0,fingerprint/astral", "--run", shlex.join([sys.executable, "-S", "-c", "0"])]
    long_numbers = ["--kind", "soft-row", *failing[2:]]
    for arguments in [], ["--version", "2"], ["--case", "draw/growth"], failing, long_numbers:
        main(["vectors", *arguments])
        assert 20 < max(map(len, capsys.readouterr().out.splitlines())) <= 80


def test_the_draws_are_those_of_the_command_and_the_checker_agrees(tmp_path):
    for case in load_cases("draw"):
        instance, options, path = case.input["instance"], case.input["options"], tmp_path / "draw.jsonl"
        if case.output["x"] is None:
            with pytest.raises(InputError, match="give up on some seeds"):
                exactround.draw(instance, **options)
            continue
        result = exactround.draw(instance, **options, output=path)
        assert judge(case, {"x": result.x, "steps": result.steps}) is None, case.id
        assert json.loads(path.read_text().splitlines()[0])["instance"] == instance, case.id
        assert exactround.check(path), case.id


def test_the_fingerprints_are_those_of_the_command():
    for case in load_cases("fingerprint"):
        options = {"tolerance": case.input["tolerance"], "repair": case.id == "fingerprint/repaired"}
        assert exactround.draw(case.input["instance"], fingerprint=True, **options) == case.output["fingerprint"]


@pytest.mark.parametrize("case", cases("fair-run"))
def test_the_fair_runs_are_those_of_the_command_and_the_checker_agrees(case, tmp_path):
    options, path = case.input["options"], tmp_path / "fair.jsonl"
    given = {"seed": int(options["seed"]), "lam": options.get("lambda"), "profile": "fair", "method": "literal"}
    result = exactround.partial(case.input["instance"], **given, trace=True, output=path)
    assert (list(map(str, result.x)), result.steps) == (case.output["x"], case.output["steps"])
    assert exactround.check(path)


def test_a_draw_is_judged_by_its_point_its_steps_and_any_chances():
    case = CASES["draw/growth"]
    chances, steps = case.decimal["chances"], case.output["steps"]
    assert judge(case, case.decimal | {"x": np.array(case.decimal["x"])}) is None
    assert "steps" in judge(case, {"x": case.output["x"]})
    assert "steps" in judge(case, case.output | {"steps": steps + 1})
    assert "found null" in judge(case, case.output | {"x": None})
    assert "step 2" in judge(case, case.output | {"chances": [*chances[:2], chances[2] + 1e-7, *chances[3:]]})
    assert f"expected {steps} steps" in judge(case, case.output | {"chances": chances[:-1]})


def test_a_fair_run_is_judged_by_any_trace():
    case = CASES["fair-run/cube-0.0"]
    trace = case.decimal["trace"]
    assert judge(case, case.decimal) is None
    assert "step 1, variable" in judge(case, case.output | {"trace": [trace[0], *trace[2:]]})
    assert "no number" in judge(case, case.output | {"trace": [[float("nan")] * len(trace[0])]})
    assert f"expected {len(trace)} steps" in judge(case, case.output | {"trace": trace[:-1]})
