"""Strata, arms, subtotals, two-line headers and a solver's noise: each answer is judged from its file alone."""

import csv
import math
import random
from collections import Counter
from fractions import Fraction

import pytest

import exactround
from exactround import InputError
from exactround.formats.tables import read_table_source, table_flags
from tests.problems.draw.test_fairness import mean

from .table_jobs import JOBS, RUNS, run


def rows(path):
    return list(csv.DictReader(path.read_text().splitlines()))


def sums(path, label, column):
    found = Counter()
    for row in rows(path):
        found[row[label]] += Fraction(row[column])
    return dict(found)


def saved(folder, content):
    (path := folder / "table.csv").write_text(content)
    return path


def is_rejected_with(result, answer, old, new, source):
    text = answer.read_text()
    assert old in text
    answer.write_text(text.replace(old, new, 1))
    return {exactround.check(result, instance, solution=answer).rule for instance in (source, None)} == {"answer.same"}


@pytest.mark.parametrize("name", RUNS)
def test_each_job_verifies_with_its_table_and_its_answer(name, tmp_path):
    (result, answer), (command, source, flags) = run(name, tmp_path), RUNS[name]
    stated = flags | ({"seed": "s"} if command == "draw" else {})
    assert exactround.check(result, source, solution=answer, strict=True, **stated)
    assert exactround.check(result, solution=answer)
    assert exactround.certify(source, answer, output=tmp_path / "given.jsonl", **flags).status == "ok"


def test_five_from_each_village(tmp_path):
    result, answer = run("strata", tmp_path)
    assert sums(answer, "village", "chosen") == dict.fromkeys("ABCD", 5)
    sizes = Counter(row["village"] for row in rows(answer))
    assert result.y == [Fraction(5, sizes[row["village"]]) for row in rows(answer)]
    for other in ({"size": 20}, {"size": "village"}, {"per": "households"}):
        assert exactround.check(result, **other).rule == "stated.same"


SIZED = "id,town,n,w\na,X,2,1\nb,Y,1,3\nc,X,2,1\nd,X,2,8\ne,Y,1,1\nf,Z,0,5\n"


def test_a_column_of_sizes_with_weights(tmp_path):
    flags = {"id": "id", "size": "n", "per": "town", "weight": "w", "with_chances": True}
    result = exactround.draw(source := saved(tmp_path, SIZED), solution=(answer := tmp_path / "a.csv"), **flags)
    assert [row["chance"] for row in rows(answer)] == ["0.5", "0.75", "0.5", "1", "0.25", "0"]
    assert sums(answer, "town", "chosen") == {"X": 2, "Y": 1, "Z": 0}
    assert exactround.check(result, source, solution=answer, strict=True, seed=result.seed, **flags)


@pytest.mark.parametrize(
    ("content", "flags", "message"),
    [
        (SIZED, {"size": 3}, "fewer units than its size: 'Y' has 2 and needs 3, 'Z' has 1 and needs 3"),
        (SIZED.replace("0,5", "1,0"), {"size": 1, "weight": "w"}, "'Z' has 0 with a weight above 0 and needs 1"),
        (SIZED.replace("c,X,2", "c,X,1"), {"size": "n"}, "line 4.*'X' has the size 1 here, but 2 on line 2"),
        (SIZED.replace("Z,0", "Z,0.5"), {"size": "n"}, "line 7.*not a whole number"),
        (SIZED.replace("Z", ""), {"size": 1}, "line 7, column 'town': the value is missing"),
        (SIZED, {"size": "n", "per": None}, "a column of sizes needs --per"),
        (SIZED, {"probability": "w"}, "--per goes with --size"),
    ],
)
def test_a_faulty_stratum_is_named(tmp_path, content, flags, message):
    with pytest.raises(InputError, match=message):
        exactround.draw(saved(tmp_path, content), **{"per": "town"} | flags)


def test_the_chances_are_written_and_compared(tmp_path):
    result, answer = run("chances", tmp_path)
    assert list(rows(answer)[0]) == ["school", "pupils", "chance", "chosen"]
    expected = [12 / 108, 25 / 108, 31 / 108, 40 / 108, 1]
    assert [float(row["chance"]) for row in rows(answer)] == pytest.approx(expected, rel=1e-14)
    assert any("always chosen: 1 ('s5')" in note for note in result.assumptions)
    assert is_rejected_with(result, answer, "0.111111111111111", "0.11", RUNS["chances"][1])


def test_three_arms_in_each_block(tmp_path):
    for seed in range(5):
        _, answer = run("arms", tmp_path, seed=seed)
        assert {count for arm in "ABC" for count in sums(answer, "block", arm).values()} == {3, 4}
        assert all(sorted(row[arm] for arm in "ABCD") == list("0001") for row in rows(answer))


def test_subtotals_are_held_and_rewritten(tmp_path):
    result, answer = run("subtotals", tmp_path)
    for column, east, west in (("flooded", (70, 80), (80, 90)), ("dry", (50, 60), (80, 90))):
        cells = [int(row[column]) for row in rows(answer)]
        assert sum(cells[:3]) == cells[3] in east and sum(cells[4:7]) == cells[7] in west
    assert is_rejected_with(result, answer, "West,Subtotal,", "West,Subtotal,1", RUNS["subtotals"][1])


@pytest.mark.parametrize("name", ["two margins", "three margins"])
def test_the_margins_of_labels(name, tmp_path):
    (_, answer), (_, source, flags) = run(name, tmp_path), RUNS[name]
    for label in flags["quota"].split(","):
        before, after = (sums(path, label, "count") for path in (source, answer))
        assert all(after[value] in (math.floor(total), math.ceil(total)) for value, total in before.items())


@pytest.mark.parametrize(
    ("name", "first", "last"),
    [("merged", "North / Male young", "East / Female old"), ("pivot", "E / f 1", "S / m 3")],
)
def test_a_header_of_two_lines(name, first, last, tmp_path):
    result, _ = run(name, tmp_path)
    assert (result.names[0], result.names[-1]) == (first, last)
    assert result.table()[0][1] == first.partition(" / ")[2] and len(result.table()) == 4


def test_noise_is_repaired_and_the_move_recorded(tmp_path):
    with pytest.raises(InputError, match=r"1\.0000000000000002 is outside.*--repair"):
        run("noise", tmp_path, repair=False)
    result, answer = run("noise", tmp_path, with_chances=True)
    given = [Fraction(row["chance"]) for row in rows(answer)]
    assert result.y[1] + result.y[4] == 1 == result.y[0] + result.y[3] and sum(result.y) == 4
    assert sum(abs(after - before) for before, after in zip(given, result.y)) == Fraction("4.7e-16")
    assert "moved them by 4.7e-16" in result.assumptions[-1]
    assert "y was first repaired" in exactround.check(result, solution=answer).message
    assert set(sums(answer, "reviewer", "chosen").values()) == {1}
    assert is_rejected_with(result, answer, "-1.1e-16,0,", "-1.1e-16,0.5,", RUNS["noise"][1])


def test_a_repair_takes_only_noise_and_leaves_a_sound_table_alone(tmp_path):
    with pytest.raises(InputError, match=r"line 3.*25 is outside.*percentages"):
        exactround.draw(saved(tmp_path, "p\n-1e-17\n25\n"), probability="p", repair=True)
    sound = saved(tmp_path, "p\n0.3333333\n0.6666666\n")
    assert len({exactround.draw(sound, probability="p", repair=each, fingerprint=True) for each in (True, False)}) == 1


def test_quotas_on_four_attributes_stay_refused():
    with pytest.raises(InputError, match="move the others to --balance"):
        exactround.draw(JOBS / "panel.csv", size=20, quota="sex,age,school,area")


@pytest.mark.parametrize(
    ("content", "flags", "y"),
    [
        (SIZED, {"size": "n", "per": "town", "weight": "w", "quota": "w"}, "1/2 3/4 1/2 1 1/4 0"),
        (
            "b,id,A,B\n1,u,1/3,2/3\n1,v,1/2,1/2\n2,w,1/5,4/5\n1,z,.3,.7\n",
            {"cells": True, "quota": "b"},
            "1/3 2/3 1/2 1/2 1/5 4/5 3/10 7/10",
        ),
        ("r,A,B\nu,.2,.5\nv,.7,.1\nSubtotal,.9,.6\nw,.4,.8\n", {"cells": True}, "1/5 1/2 7/10 1/10 2/5 4/5"),
    ],
    ids=["strata", "blocks", "subtotals"],
)
def test_following_every_coin_gives_the_table(tmp_path, content, flags, y):
    instance = read_table_source(saved(tmp_path, content), table_flags(flags)).instance
    found, ends = mean(instance, random.Random(0))
    assert found == list(map(Fraction, y.split())) and ends > 3
