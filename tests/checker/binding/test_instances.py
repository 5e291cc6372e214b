"""Comparing a certificate with the user's own file."""

import gzip
import json
from fractions import Fraction as F

import gmpy2
import pytest

from exactround.checker import Unreadable
from exactround.checker.binding.userfile import number, read_instance
from tests.checker.builder import Builder, row, system
from tests.checker.honest import honest
from tests.checker.scenes import HALVES, LEAST, ONE_OF, TRIANGLE, roads

CANONICAL = system(
    4,
    row("1 0 2/3 0", group="7", **{"lambda": "2"}),
    {"set": [0, 2], "min": "1/10", "name": "café"},
    matroid={"kind": "partition", "sets": [{"set": [0, 1], "max": 2}]},
    y="1/2 1/4 1 0",
    cost="3 -1/1000 400 1/10",
)
LOOSE = """{"y": ["2/4", "0.25", 1, -0.0], "cost": ["+3", "−1e-3", 4E2, 0.1], "sense": "min", "offset": 0,
 "upper": [1, 1, 1, 1.0], "base": false, "matroid": {"kind": "partition", "sets": [{"set": [1, 0], "max": 2}]},
 "rows": [{"a": [1, 0, "2/3", 0], "lambda": 2, "group": 7},
 {"a": {"2": 1, "0": "1.", "3": 0}, "min": ".1", "name": "café"}]}"""
RECORDS = Builder("round", CANONICAL).start().finish("0 0 1 0").result()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_the_looser_form_is_compared_by_value(judge, saved, encoding):
    data = (LOOSE.replace("−", "-") if encoding == "cp1252" else LOOSE).encode(encoding)
    for content in (data, gzip.compress(data)):
        verdict = judge(RECORDS, saved(content))
        assert "The certificate is about your instance." in verdict.proved
        assert not any("--instance" in sentence for sentence in verdict.trusted)


def test_a_parsed_instance_may_hold_any_kind_of_rational(judge):
    assert judge(RECORDS, json.loads(LOOSE) | {"y": (F(1, 2), gmpy2.mpq(1, 4), gmpy2.mpz(1), 0.0)})


@pytest.mark.parametrize(
    "name", [name for name, records in honest().items() if "degree" not in records[0]["overrides"]]
)
def test_a_certificate_is_about_its_own_instance(judge, name):
    assert judge(honest()[name], honest()[name][0]["instance"])


@pytest.mark.parametrize(
    ("old", "new", "place"),
    [
        (
            "0.1]",
            "0.10000000000000000001]",
            "['cost'][3] is about 0.1000000 in your file and 1/10 in the certificate, difference about 1",
        ),
        ('"min", "offset"', '"max", "offset"', "['sense']"),
        ('"offset": 0', '"offset": 1', "['offset']"),
        ('"base": false', '"base": true', "['base']"),
        ('"base": false', '"continuous": [3]', "['continuous']"),
        ('"base": false', '"lower": [0, 0, 0, null]', "['lower'][3]"),
        ("1.0]", "2]", "['upper'][3]"),
        ('"max": 2', '"max": 1', "['matroid']"),
        ('"3": 0', '"3": 1', "['rows'][1]['a'][3]"),
        ('"min": ".1"', '"max": ".1"', "['rows'][1]['min']"),
        (', "group": 7', "", "['rows'][0]['group']"),
        ('"y": ["2/4", "0.25", 1, -0.0], ', "", "['y']"),
        ("}]}", '}, {"set": []}]}', "your file has 3 rows and the certificate 2"),
    ],
)
def test_any_other_instance_is_told_apart(judge, saved, old, new, place):
    before, _, after = LOOSE.rpartition(old)
    verdict = judge(RECORDS, saved((before + new + after).encode()))
    assert (verdict.rule, verdict.record) == ("instance.same", 1)
    assert place in verdict.message


@pytest.mark.parametrize(
    ("instance", "n"),
    [
        ({}, 0),
        ({"rows": [{"set": []}]}, 0),
        ({"n": "2"}, 2),
        ({"rows": [{"set": [4, 1]}, {"a": {"2": 1}}]}, 5),
        ({"rows": [{"set": [1]}, {"a": {"6": 1}}]}, 7),
        ({"rows": [{"set": [1]}, {"a": [1, 0, 0]}]}, 3),
        ({"n": 9, "rows": [{"set": [1]}]}, 9),
        ({"names": ["a", "b"]}, 2),
        ({"matroid": {"kind": "dual", "of": TRIANGLE}}, 3),
        ({"matroid": {"kind": "minor", "of": TRIANGLE, "contract": [0], "delete": [2]}}, 1),
        ({"matroid": {"kind": "linear", "columns": [[1], [2]], "field": 5}}, 2),
        ({"matroid": {"kind": "bases", "bases": [[3], [0]]}}, 4),
        ({"matroid": {"kind": "laminar", "sets": [{"set": [5], "max": 1}]}}, 6),
    ],
)
def test_n_is_inferred(instance, n):
    assert read_instance(instance)["n"] == n


@pytest.mark.parametrize(
    ("text", "value"),
    [("-.5", F(-1, 2)), ("+1/2", F(1, 2)), ("-3/06", F(-1, 2)), (" 1.5e+2 ", 150), ("12.5E-1", F(5, 4)), ("007", 7)],
)
def test_numbers_are_read_exactly(text, value):
    assert number(text) == value


@pytest.mark.parametrize(
    "text",
    [
        *(
            "",
            "7",
            "[7]",
            '{"edges": [[1]]}',
            "{",
            '{"y": [1], "y": [0]}',
            '{"y": [NaN]}',
            '{"wye": [1]}',
            '{"y": [1], "cost": [1, 2]}',
        ),
        *('{"y": [%s]}' % bad for bad in ('"1 2"', '"1/0"', '"."', '"e5"', "true", "null", '"1/2/3"')),  # noqa: UP031
        *('{"n": 1.5}', '{"n": -1}', '{"rows": [{"set": [0, 0]}]}', '{"n": 3, "rows": [{"a": [1]}]}'),
    ],
)
def test_an_instance_that_cannot_be_parsed_gives_no_verdict(judge, saved, text):
    with pytest.raises(Unreadable, match="cannot parse the instance"):
        judge(RECORDS, saved(text.encode()))


def test_overrides_are_applied_and_told(judge):
    tree = {"matroid": TRIANGLE, "cost": [1, 2, 3]}
    verdict = judge(honest()["basis"], tree)
    assert "degree = 2" in verdict.text()
    assert not judge(honest()["basis"], tree | {"rows": [{"set": [0], "max": 0}]})
    assert judge(honest()["basis"], tree | {"base": True})
    assert judge(honest()["basis"], tree | {"base": False})

    budgets = {"matroid": ONE_OF, "cost": [1, 1], "rows": [{"set": [1], "max": 50}]}
    assert "budgets = [0]" in judge(honest()["budget of zero"], budgets).text()
    assert not judge(honest()["budget of zero"], budgets | {"rows": budgets["rows"] * 2})

    own = Builder("round", system(1, y="1/3"), {"overrides": {"y": True}}).start().finish("0").result()
    assert (
        "y = [1/3] (set by a flag; it differs from your file in 1 of 1 places, by at most 2/3"
        in judge(own, {"y": [1]}).text()
    )

    bare = {"edges": roads(7)["edges"], "pairs": [["a", "c"]]}
    assert judge(honest()["route trace"], bare).message.endswith(
        "set by flags, not by the file: capacity = 1, max_length = 2"
    )
    assert not judge(honest()["route trace"], bare | {"directed": False})
    auto = Builder("route", roads(), {"overrides": {"capacity": "auto", "pairs": True}})
    records = auto.paths(*HALVES, **LEAST).finish("0 1").result()
    assert judge(records, {"edges": bare["edges"], "max_length": 2})
    assert not judge(records, bare)


def test_short_forms_equal_the_long_ones():
    linear = {"kind": "linear", "columns": [[1], [2], [3]]}
    for short, long in [
        ({"y": "1/3", "rows": [[1, 2]], "cost": None}, {"y": ["1/3"] * 2, "rows": [{"a": [1, 2], "min": None}]}),
        ({"y": 0, "n": 1}, {"y": [0]}),
        ({"edges": [[1, "b"]], "max_length": None}, {"edges": [{"from": 1, "to": "b", "capacity": None}]}),
        (
            {"matroid": {"kind": "minor", "of": linear, "delete": [0]}},
            {"matroid": {"kind": "minor", "of": linear | {"field": "Q"}, "contract": [], "delete": [0]}},
        ),
    ]:
        assert read_instance(short) == read_instance(long)


def test_a_bare_matrix_is_an_instance(judge, saved):
    assert judge(honest()["round"], saved(b"[[1, 1]]"))


def test_the_implied_requirements_may_be_spelt_out(judge):
    assert judge(honest()["route"], roads("1/2", requirements=[{"pairs": [0], "min": 1}]))
    assert not judge(honest()["route"], roads("1/2", requirements=[{"pairs": [0], "min": 2}]))
