"""Whole jobs: from the user's file to the user's answer, and its check."""

import csv
import json
import math
import os
import pickle
import random
import shlex
import shutil
from fractions import Fraction
from pathlib import Path

import pandas
import pytest

import exactround
from exactround import InputError, InputWarning
from exactround.cli import main

JOBS = Path(__file__).parent / "jobs"
PEOPLE = "people.csv --id id --probability prob --quota region --balance age"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    shutil.copytree(JOBS, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)

    def call(command):
        code = main(shlex.split(command))
        return code, "".join(capsys.readouterr())

    return call


def lines(name):
    return list(csv.reader(Path(name).read_text().splitlines()))


def is_neighbour(rounded, value, multiple=1):
    return rounded in (multiple * math.floor(value / multiple), multiple * math.ceil(value / multiple))


def test_choose_40_of_200_people(run):
    code, out = run(f"draw {PEOPLE} --solution chosen.csv --seed 1")
    header, *rows = lines("chosen.csv")
    assert code == 0 and [row[:4] for row in (header, *rows)] == lines("people.csv") and header[4] == "chosen"
    assert "Drew 40 of 200 units" in out and sum(int(row[4]) for row in rows) == 40
    shown = [line.split()[:3] for line in out.splitlines()]
    for region in {row[2] for row in rows}:
        count, expected = (sum(Fraction(row[c]) for row in rows if row[2] == region) for c in (4, 3))
        assert is_neighbour(count, expected) and [f"region={region}", str(count), f"{float(expected):g}"] in shown
    estimate = sum(int(row[1]) / Fraction(row[3]) for row in rows if row[4] == "1")
    assert ["age", f"{float(estimate):.9g}", "9965"] in shown and abs(estimate - 9965) < 200
    code, out = run("check people.cert.jsonl --instance people.csv --solution chosen.csv")
    assert code == 0 and "region" in out
    first, second = (next(row for row in rows if row[4] == bit) for bit in "01")
    first[4], second[4] = "1", "0"
    Path("chosen.csv").write_text("".join(",".join(row) + "\n" for row in (header, *rows)))
    assert run("check people.cert.jsonl --instance people.csv --solution chosen.csv")[0] == 1


def test_round_a_table_of_shares(run):
    code, out = run("round shares.csv --cells --solution rounded.csv")
    assert code == 0 and "5 rows and 4 columns" in out and lines("rounded.csv")[0] == lines("shares.csv")[0]
    assert all(row in [line.split()[:5] for line in out.splitlines()] for row in lines("rounded.csv")[1:])
    assert run("check shares.cert.jsonl --instance shares.csv --solution rounded.csv")[0] == 0
    assert run("certify shares.csv rounded.csv --cells")[0] == 0
    assert run("check shares.given.cert.jsonl --instance shares.csv --solution rounded.csv")[0] == 0
    Path("rounded.csv").write_text(Path("rounded.csv").read_text().replace("North,", "North,1"))
    assert run("check shares.cert.jsonl --instance shares.csv --solution rounded.csv")[0] == 1
    assert run("certify shares.csv rounded.csv --cells")[0] == 1


@pytest.mark.parametrize("problem", ["draw", "round"])
def test_cells_and_totals_go_to_neighbouring_multiples(problem):
    rng = random.Random(problem)
    for seed in range(12):
        multiple, width = rng.choice([1, 5, Fraction(1, 4)]), rng.randint(1, 4)
        cells = [[Fraction(rng.randint(-99, 99), 8) for _ in range(width)] for _ in range(rng.randint(1, 4))]
        frame = pandas.DataFrame(cells, index=list("wxyz")[: len(cells)], columns=list("ABCD")[:width])
        result = getattr(exactround, problem)(frame, cells=True, multiple=multiple, seed=seed)
        rounded = [[Fraction(str(value)) for value in row[1:]] for row in result.table()[1:]]

        def measures(table):
            every = [value for row in table for value in row]
            return [*every, *map(sum, table), *map(sum, zip(*table)), sum(every)]

        assert all(is_neighbour(*pair, multiple) for pair in zip(measures(rounded), measures(cells), strict=True))


def test_units_with_no_flag_get_a_command_that_works(run):
    code, out = run("round people.csv")
    (command,) = [line.strip() for line in out.splitlines() if line.startswith("  exactround ")]
    assert code == 2 and command == "exactround draw people.csv --id id --probability prob" and "--quota region" in out
    assert run(command.removeprefix("exactround"))[0] == 0


@pytest.mark.parametrize(
    ("name", "code", "said"),
    [
        ("shares.csv", 0, ["y = 1/2 was assumed", "is a constraint", "--cells"]),
        ("staff-no-bounds.mps", 3, ["cannot", "(>= ", "the bounds 0 and 1"]),
        ("staff-continuous.mps", 0, ["No column is an integer"]),
        ("staff.mps -o result.csv", 0, ["warning: -o names the certificate", "--solution result.csv"]),
    ],
)
def test_what_was_assumed_is_said(run, name, code, said):
    found, out = run(f"round {name}")
    assert found == code and [words for words in said if words not in out] == []


def test_nothing_is_assumed_where_all_is_stated(run):
    assert "Note:" not in run("round staff.mps")[1] + run(f"draw {PEOPLE}")[1] + run("relax staff-continuous.mps")[1]
    assert "1/2 was assumed" not in run("round shares.csv --y 1/2")[1]


def test_json_names_the_rows(run):
    printed = json.loads(run("round staff.mps --json")[1])
    days = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
    assert printed["violated"] and printed["violated_names"] == [days[j] for j in printed["violated"]]
    printed = json.loads(run("round staff-no-bounds.mps --json")[1])
    assert printed["conflict"] and printed["conflict_names"] == [days[j] for j in printed["conflict"]]


def test_repeat_writes_a_column_for_each_draw(run):
    assert run(f"draw {PEOPLE} --repeat 4 --seed s --jobs 1 --solution many.csv")[0] == 0
    assert run(f"draw {PEOPLE} --seed s/3 --solution one.csv")[0] == 0
    header, *rows = lines("many.csv")
    assert header[4:] == ["y", "frequency", "draw_1", "draw_2", "draw_3", "draw_4"]
    assert [row[8] for row in rows] == [row[4] for row in lines("one.csv")[1:]]
    assert all(row[4] == row[3] and 4 * Fraction(row[5]) == sum(map(int, row[6:])) for row in rows)
    assert run("draw shares.csv --cells --multiple 5 --repeat 2 --jobs 1 --solution many.csv")[0] == 0
    name, y, _, *draws = lines("many.csv")[1]
    assert (name, y) == ("North / Health", "7.97") and set(draws) <= {"5", "10"}


def test_two_quotas_cross_and_a_third_is_advised(run):
    assert "Every quota is met" in run("draw people.csv --size 30 --quota region --quota prob")[1]
    assert "near" in run("draw people.csv --size 30 --balance region")[1]
    assert "near" not in run("draw people.csv --size 30 --balance region --hard region")[1]
    code, out = run("draw people.csv --size 30 --quota region,prob,age")
    assert code == 2 and "move the others to --balance" in out


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--solution people.csv", "is the input"),
        ("--solution link.csv", "is the input"),
        ("--solution c.json -o ./c.json", "is the certificate"),
        ("--solution absent/a.csv", "there is no folder"),
        ("--solution .", "it is a folder"),
        ("--solution a.ods", "cannot write .ods"),
        ("--solution a.csv --fingerprint", "draws nothing"),
        ("--y 1/2", "--y is not for a table"),
    ],
)
def test_what_cannot_be_written_is_refused_before_anything_is(run, flags, message):
    os.symlink("people.csv", "link.csv")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    code, out = run(f"draw {PEOPLE} {flags}")
    assert code == 2 and message in out and before == {path: path.read_bytes() for path in Path().iterdir()}


def test_an_earlier_answer_outlives_a_failure(run, monkeypatch):
    Path("a.csv").write_text("earlier")
    code, out = run("round staff-no-bounds.mps --solution a.csv")
    assert code == 3 and "a.csv is left as it was" in out and "Answer written" not in out
    result, before = exactround.round("staff.mps"), sorted(Path().iterdir())

    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space"):
        result.write("a.csv")
    assert Path("a.csv").read_text() == "earlier" and sorted(Path().iterdir()) == before


def test_a_result_never_writes_over_its_input(run, tmp_path, monkeypatch):
    result = exactround.round("staff.mps", output="c.json")
    monkeypatch.chdir(tmp_path.parent)
    for write, name in ((result.write, "staff.mps"), (result.save, "staff.mps"), (result.write, "c.json")):
        with pytest.raises(InputError, match="choose another name"):
            write(tmp_path / name)


def test_reprs_are_short_and_escape_names():
    frame = pandas.DataFrame({"<i>": [f"<script>{k}" for k in range(300)]})
    options = {"size": 100, "id": "<i>", "seed": "<b>"}
    result, draws = exactround.draw(frame, **options), exactround.draw(frame, repeat=2, jobs=1, **options)
    assert result.names == draws.names == list(frame["<i>"]) and "100 in all" in repr(result)
    for shown in (result, draws):
        html = shown._repr_html_()
        assert len(repr(shown)) < 300 and len(html) < 3000 and "&lt;script&gt;0" in html
        assert not any(tag in html for tag in ("<script", "<i>", "<b>"))
        assert pickle.loads(pickle.dumps(shown)).table() == shown.table()
    infeasible = exactround.round(JOBS / "staff-no-bounds.mps")
    assert "infeasible" in infeasible._repr_html_() and len(repr(exactround.partial([[1] * 30]))) < 300
    with pytest.raises(InputError, match="there is no answer"):
        infeasible.table()


def test_a_unit_with_the_chance_0_is_never_chosen_and_is_left_out_of_the_target():
    frame = pandas.DataFrame({"w": [0, 1, 1], "X": [5, 7, 7]})
    with pytest.warns(InputWarning, match="chance 0 hold 5 of its total 19"):
        result = exactround.draw(frame, size=1, weight="w", balance=["X"])
    assert result.x[0] == 0 and result.values == [1, 14] and result.max_deviation == 0
