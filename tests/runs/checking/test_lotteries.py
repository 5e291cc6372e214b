"""What the checker tells the reader of a list of winners."""

import itertools
import random
from fractions import Fraction
from pathlib import Path

import pytest

import exactround
from exactround import checker
from exactround.certificate import read_records
from exactround.report import certificate_page
from tests.checker.builder import encoded

pytestmark = pytest.mark.filterwarnings("ignore::exactround.InputWarning")

LOTTERIES = Path(__file__).parent / "cases" / "lotteries"
ALIKE = [
    ("Ann", "Ann\ufe0f"),
    ("Ann", "A\u034fnn"),
    ("Ann", "Ann\u3164"),
    ("Ann", "\u0410nn"),
    ("Ann", "Ann\U000e0100\x7f"),
    ("Bo", "\u0392\u03bf"),
    ("Zoë A", "Zo\u0435\u0308\u00a0 A"),
    ("Al Li", "Al\u2800Li"),
    ("O'Hara", "O\u2019Hara"),
]
UNLIKE = [("Ann", "ann"), ("Zoe", "Zoë"), ("Al Li", "AlLi"), ("Ян", "Ан")]
TWO_SCALES = {"id": "id", "size": 4, "balance": "income,disabled", "seed": "s"}
# Every draw misses the first row by 1,000 of 2,000,000, and the second, whose target is 0, by its whole size.
CENTRED = {
    "y": ["1/2"] * 2,
    "rows": [{"a": [1999000, 2001000]}, {"a": [2, -2], "name": "centred"}, {"set": [0, 1], "hard": True}],
}


def test_the_winners_and_the_whole_seed_are_named():
    verdict = checker.check(LOTTERIES / "applicants.jsonl")
    assert "Chosen: 'T02', 'T05', 'T06', 'T10'." in verdict.proved
    seed, names = "0" * 200 + "7", [f"{'u' * 50}{i}" for i in range(120)]
    result = exactround.draw({"y": "1/2", "names": names, "matroid": {"kind": "uniform", "rank": 60}}, seed=seed)
    verdict, winners = exactround.check(result), [name for name, x in zip(names, result.x) if x]
    assert f"'{seed}'" in verdict.message and verdict.to_json()["outcome"]["chosen"] == winners
    assert f"'{winners[49]}' and 10 more" in verdict.proved[0]
    assert f"'{seed}'" in exactround.check(result, seed="0" * 201).message


def test_the_warning_about_ids_follows_from_the_names(tmp_path):
    header, *rest = read_records(LOTTERIES / "id-added.jsonl")
    (tmp_path / "no-table").write_bytes(encoded([header | {"overrides": {}}, *rest]))
    for path in (LOTTERIES / "id-added.jsonl", tmp_path / "no-table"):
        assert "does NOT fix who is on which line" in checker.check(path).message
    assert "NOT" not in checker.check(LOTTERIES / "applicants.jsonl").message


def test_winners_picked_by_hand_are_no_draw(tmp_path):
    verdict = certificate_page(LOTTERIES / "hand-picked.jsonl", tmp_path / "page.html")
    assert "this is no draw: the answer was given" in verdict.message
    assert 'class="verdict plain"' in (tmp_path / "page.html").read_text(encoding="utf-8")


def test_four_tickets_for_ann_are_named():
    verdict = exactround.check(exactround.draw(LOTTERIES / "twins.csv", id="name", size=2))
    assert verdict.message.endswith(r"twice: 'Ann', 'Ann\ufe0f', 'Ann\u034f', 'Ann\u3164'")


@pytest.mark.parametrize("names", ALIKE + UNLIKE)
def test_names_that_print_alike(names):
    verdict = exactround.check(exactround.draw({"y": "1/2", "names": names}))
    assert verdict.outcome.get("alike") == ([list(names)] if names in ALIKE else None)


def test_the_worst_row_is_the_worst_for_its_size():
    verdict = exactround.check(exactround.draw(LOTTERIES / "two-scales.csv", **TWO_SCALES))
    assert "the total of 'disabled' misses its target of 1 by 4 (400%)" in verdict.message
    message = exactround.check(exactround.draw(CENTRED)).message
    assert "row 1 ('centred') misses its target of 0 by 2 (100% of 2, its size with signs ignored)" in message


def test_a_sample_that_goes_against_a_certainty(command):
    arguments = ["certify", LOTTERIES / "zero-one.csv", LOTTERIES / "zero-one-sample.txt", "-o", "c.jsonl"]
    for problem, code, said in (("round", 0, "whose chance is 0 and omits 1"), ("draw", 1, "INVALID for `draw`")):
        found, printed = command(*arguments, "--id", "id", "--probability", "p", "--problem", problem)
        assert found == code and said in printed.splitlines()[0]
        verdict = checker.check("c.jsonl")
        assert "chance is 0 ('a'); it omits 1 unit whose chance is 1 ('b')" in verdict.message
        assert verdict.outcome["faults"] == ["rounding"] * code


@pytest.mark.parametrize("seed", range(3))
def test_a_sample_is_valid_exactly_when_a_draw_could_give_it(seed):
    y = random.Random(seed).sample([Fraction(k, 4) for k in (0, 4, 1, 2, 2)], 5)
    instance = {"y": y, "rows": [{"set": [0, 1, 2], "hard": True}], "matroid": {"kind": "uniform", "rank": 3}}
    for x in itertools.product((0, 1), repeat=5):
        possible = all(abs(a - b) < 1 for a, b in zip(x, y)) and sum(x) <= 3 and abs(sum(x[:3]) - sum(y[:3])) < 1
        result = exactround.certify(instance, x, problem="draw")
        assert result.status == checker.check(result.certificate).status == ("ok" if possible else "invalid")


@pytest.mark.parametrize(
    ("x", "faults"), [([3, "0.3333333"], []), ([4, "1/3"], ["rounding"]), ([2, "0.4"], ["rounding"])]
)
def test_a_sample_of_general_integers_leaves_a_continuous_variable_at_y(tmp_path, x, faults):
    result = exactround.certify({"y": ["5/2", "1/3"], "upper": [9, 1], "continuous": [1]}, x, problem="draw")
    assert result.faults == checker.check(result.certificate).outcome["faults"] == faults
    header, *middle, last = read_records(result.certificate)
    other = {"status": "ok", "faults": []} if faults else {"status": "invalid", "faults": ["rounding"]}
    for records in ([header, *middle, last | other], [header | {"version": 2}, *middle, last]):
        (tmp_path / "forged").write_bytes(encoded(records))
        assert not checker.check(tmp_path / "forged")
