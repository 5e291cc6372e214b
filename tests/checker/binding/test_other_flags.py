"""A table flag that the checker does not interpret is shown as such, and is never taken for confirmed."""

import pytest

import exactround
from tests.checker.binding.forged_tables import UNITS, units
from tests.checker.builder import encoded


@pytest.fixture
def certificate(tmp_path):
    (path := tmp_path / "run.jsonl").write_bytes(encoded(units(UNITS | {"other": {"problem": "draw"}}, version=3)))
    return path


def test_it_is_shown_and_left_to_the_instance(certificate):
    text = " ".join(exactround.check(certificate).text().split())
    assert "--problem 'draw' (not interpreted)" in text and "Only --instance confirms it" in text


def test_a_stated_flag_of_the_same_name_does_not_satisfy_strict(certificate):
    verdict = exactround.check(certificate, strict=True, problem="round", **UNITS)
    assert verdict.rule == "stated.all" and verdict.message.endswith("--problem 'draw'")


def test_a_table_is_not_read_without_it(certificate, tmp_path):
    (table := tmp_path / "table.csv").write_text("id,r,age,s\na,N,20,f\nb,N,30,m\nc,S,0,f\nd,S,1,m\n")
    with pytest.raises(exactround.InputError, match="--problem, which this release of exactround does not know"):
        exactround.check(certificate, table)
