"""The run `draw`, and the jobs that need it or need hard rows."""

import json
from pathlib import Path

import pytest
from gmpy2 import mpq

import exactround
from exactround import InputError
from exactround.certificate import read_records
from exactround.cli import main
from exactround.formats import load
from exactround.matroids import Oracle
from exactround.problems.draw.draw import Draw
from tests.problems.draw.test_fairness import outcomes

JOBS = Path(__file__).parent / "jobs"
TEN = Path(__file__).parents[2] / "docs/examples/ten-units.json"
HARD = {
    "reviews": "all",
    "margins": "all",
    "margins-tiny-tolerance": "all",
    "three-way-split": [0, 1, 2],
    "prefix-sums": "all",
}


def meets(name, x):
    instance = load(JOBS / f"{name}.json")
    for j in range(len(instance.rows)) if HARD[name] == "all" else HARD[name]:
        row = instance.rows[j]
        value, at_y = (sum(entry * point[i] for i, entry in row.a.items()) for point in (x, instance.y))
        if not (abs(value - at_y) < 1 if row.max is None else (row.min or 0) <= value <= row.max):
            return False
    return all(value.denominator == 1 for value in x)


@pytest.mark.parametrize("name", HARD)
def test_the_jobs_keep_their_hard_rows(name):
    draws = exactround.draw(JOBS / f"{name}.json", hard=HARD[name], seed=0, repeat=12, jobs=1)
    assert all(meets(name, x) for x in draws) and len({tuple(x) for x in draws}) > 6
    for run in (exactround.round, exactround.draw):
        result = run(JOBS / f"{name}.json", hard=HARD[name], seed=3)
        assert meets(name, result.x) and exactround.check(result, JOBS / f"{name}.json")


def test_a_unit_with_three_tenths_is_chosen_with_that_chance():
    instance = load(JOBS / "two-units.json")
    for order in ([0, 1], [1, 0]):
        assert sum(weight * x[0] for x, weight in outcomes(Draw(instance, instance.y), order)) == mpq(3, 10)


def test_repeated_draws_have_their_own_seeds_and_the_right_frequencies():
    draws = exactround.draw(TEN, seed="s", repeat=600, jobs=2)
    assert all((mean - y) ** 2 < 16 * y * (1 - y) / 600 for mean, y in zip(draws.frequencies, draws.y))
    assert draws.frequencies == [sum(column) / 600 for column in zip(*draws)]
    assert (draws.seeds[0], draws.seeds[-1]) == ("s/1", "s/600")
    for k in (0, 17, 599):
        single = exactround.draw(TEN, seed=draws.seeds[k])
        assert (single.x, single.fingerprint) == (draws[k], draws.fingerprint)


def test_the_seed_is_any_text_or_integer_and_fresh_by_default():
    def drawn(seed):
        return exactround.draw(JOBS / "prefix-sums.json", hard="all", seed=seed)

    assert drawn(7).certificate.read_bytes() == drawn("7").certificate.read_bytes()
    assert len({tuple(drawn(seed).x) for seed in (7, "07", -7, 10**5000, "Zürich 🎲", " 7")}) == 6
    assert all(exactround.check(drawn(seed)) for seed in (10**5000, "Zürich 🎲"))
    first, second = drawn(None), drawn(None)
    assert first.seed != second.seed and drawn(first.seed).x == first.x
    for seed in ("", 1.5, True, b"7", "\ud800", "x" * 10_001):
        with pytest.raises(InputError, match="seed: "):
            drawn(seed)


def test_the_fingerprint_covers_all_but_the_seed(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["draw", str(TEN), "--fingerprint"]) == 0 and not list(tmp_path.iterdir())
    mark, source = capsys.readouterr().out.strip(), json.loads(TEN.read_text())
    assert mark == exactround.draw(source, seed=1).fingerprint == exactround.draw(TEN, seed=2).fingerprint
    assert mark == exactround.draw(source | {"y": [mpq(y) for y in source["y"]]}, fingerprint=True)
    names = list("abcdefghij")
    others = [
        exactround.draw(source | {"names": names}, fingerprint=True),
        exactround.draw(source | {"names": names[::-1]}, fingerprint=True),
        exactround.draw(source | {"rows": source["rows"][::-1]}, fingerprint=True),
        exactround.draw(source, y="1/2", fingerprint=True),
        exactround.draw(source, tolerance="uniform", fingerprint=True),
    ]
    assert len({mark, *others}) == 6


@pytest.mark.parametrize("flags", ["--tries 2", "--polish", "--polish-work 9", "--method fast", "--no-leap", "--trace"])
def test_flags_of_round_are_refused_with_the_reason(flags, capsys, tmp_path):
    assert main(["draw", str(TEN), "-o", str(tmp_path / "c"), *flags.split()]) == 2
    assert f"{flags.split()[0]} is not for `draw`: " in capsys.readouterr().err and not list(tmp_path.iterdir())


TRIANGLE = [{"set": pair, "name": name} for pair, name in (([0, 1], "a"), ([1, 2], "b"), ([0, 2], "c"))]
SQUARE = {"kind": "graphic", "edges": [[0, 1], [1, 2], [2, 0]]}


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ({"rows": TRIANGLE}, r"each crosses the next: row 0 \(a\), row . \([bc]\), row . \([bc]\)\. .* soft"),
        ({"rows": TRIANGLE[:2], "matroid": SQUARE}, r"beside this matroid .* row 0 \(a\), row 1 \(b\)"),
        (
            {"rows": TRIANGLE[:2], "matroid": {"kind": "partition", "sets": [{"set": [0, 2], "max": 1}]}},
            "a set of the matroid",
        ),
        ({"rows": [{"a": [1, 2, 3], "max": 4}]}, "row 0 has unequal entries"),
        ({"rows": [{"set": [0, 1, 2], "max": "1.6"}]}, "row 0 is 1.5 at y"),
    ],
)
def test_hard_rows_that_could_fail_are_refused_before_the_draw(source, words, tmp_path):
    for options in ({"output": tmp_path / "c.jsonl"}, {"fingerprint": True}, {"repeat": 2}):
        with pytest.raises(InputError, match=words):
            exactround.draw(source | {"n": 3, "y": "1/2"}, hard="all", **options)
    assert not list(tmp_path.iterdir())


def test_only_the_fractional_part_of_a_hard_row_matters():
    rows = [*TRIANGLE, {"a": [7, 3, 3], "min": 10, "max": 11}, {"a": [1, 2, 3], "max": 6}]
    result = exactround.draw({"y": [1, "1/2", "1/2"], "rows": rows}, hard="all")
    assert sorted(result.x) == [0, 1, 1] and exactround.check(result)


def test_hard_rows_are_named_by_name_group_or_number():
    rows = [{"set": [0], "name": "a, b"}, {"set": [1], "group": "g"}, {"set": [2], "group": "g"}, {"set": [3]}]

    def hard(names):
        result = exactround.draw({"rows": rows}, hard=names)
        assert next(read_records(result.certificate))["version"] == 2
        assert exactround.check(result, {"rows": rows})
        return [j for j, row in enumerate(result.instance.rows) if row.hard]

    assert [hard(names) for names in ("a, b", "g, 3", ["a, b", 3], "all")] == [[0], [1, 2, 3], [0, 3], [0, 1, 2, 3]]
    for names, words in (("gg", "did you mean 'g'"), ("4", "called '4'"), ([1.5], "expected")):
        with pytest.raises(InputError, match=words):
            hard(names)


def test_certify_finds_a_broken_hard_row_and_other_runs_refuse_one():
    source = {"y": "1/2", "rows": [{"set": [0, 1], "hard": True, "name": "pair"}]}
    judged = exactround.certify(source, [1, 1])
    assert (judged.status, judged.faults) == ("invalid", ["hard"]) and "(pair)" in judged.reasons[0]
    assert exactround.check(judged).status == "invalid"
    assert exactround.certify(source, [0, 1]).status == "ok"
    with pytest.raises(InputError, match="is hard"):
        exactround.partial(source)


def test_y_comes_from_the_lp_and_an_infeasible_one_is_proved():
    source = {"cost": [1, 2], "rows": [{"a": [2, 2], "min": 3}]}
    feasible, infeasible = exactround.draw(source), exactround.draw(source | {"rows": [{"a": [2, 2], "min": 5}]})
    assert feasible.y == [1, mpq(1, 2)] and exactround.check(feasible)
    assert infeasible.status == exactround.check(infeasible).status == "infeasible"


@pytest.mark.parametrize("run", [exactround.draw, exactround.round, exactround.basis])
def test_a_run_with_an_oracle_and_a_hard_row_verifies(run):
    def at_most_two(elements):
        return len(elements) <= 2

    rows = [[1, 2, 3, 4], {"set": [0, 1], "hard": True}]
    result = run({"y": ["1/2"] * 4, "rows": rows, "matroid": Oracle(4, at_most_two)}, seed=1)
    assert result.x[0] + result.x[1] == 1
    assert exactround.check(result) and exactround.check(result, oracle=at_most_two)
