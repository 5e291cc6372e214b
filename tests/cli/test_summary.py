"""What a run says about its result."""

import json
import shlex
from pathlib import Path

import pytest

from exactround.cli import main
from exactround.cli.terminal import cells

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"


@pytest.fixture
def say(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(command, instance, *flags):
        Path("i.json").write_text(json.dumps(instance))
        main([command, "i.json", *flags])
        return capsys.readouterr().out

    return run


def test_each_row_stands_beside_its_target_and_the_terms_need_a_flag(say):
    rows = [{"set": [0, 1], "max": 1, "name": "cap"}, {"set": [1, 2], "min": 1, "max": 2}, {"set": [0, 1, 2]}]
    out = say("round", {"y": "1/2", "rows": rows})
    assert all(target in out for target in (" <= 1 ", " 1 to 2 ", " 1.5 ")) and "sqrt j" not in out
    assert "sqrt j" in say("round", {"y": "1/2", "rows": rows}, "--terms")


def test_an_infeasible_run_names_the_rows_in_conflict_and_no_others(say):
    rows = [{"set": [0, 1], "min": 2, "name": "both"}, {"set": [2], "max": 1, "name": "idle"}, {"set": [0], "max": 0}]
    out = say("round", {"cost": [1, 1, 1], "rows": rows})
    assert "both (>= 2), row 2 (<= 0)" in out and "idle" not in out and "inward" not in out
    assert "rounded inward" in say("round", {"cost": [1], "upper": ["3/2"], "rows": [{"a": [5], "min": 6}]})


def test_a_run_says_when_no_side_can_bind(say):
    instance = {"y": "1/2", "rows": [[1, 1, 0, 0], [0, 1, 1, 1]]}
    assert "no row shortened a step" in say("round", instance, "--profile", "paper")
    assert "no row shortened a step" not in say("round", instance)


@pytest.mark.parametrize("columns", [72, 80])
@pytest.mark.parametrize(
    "command",
    [
        "demo",
        "round depots.mps --terms",
        "partial four.json --profile fair",
        "draw people.csv --id id --probability prob --quota region --balance age",
        "draw ten-units.json --repeat 3 --jobs 1",
        "round shares.csv --cells",
        "basis cables.csv --degree 2",
        "route links.csv --pairs calls.csv --max-length 3",
        "round people.csv",
    ],
)
def test_output_fits_the_terminal(command, columns, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", str(columns))
    for example in EXAMPLES.iterdir():
        if example.name in command:
            Path(example.name).write_bytes(example.read_bytes())
    assert main(shlex.split(command)) == (2 if command == "round people.csv" else 0)
    lines = "".join(capsys.readouterr()).splitlines()
    assert len(lines) > 1 and max(map(cells, lines)) <= columns
