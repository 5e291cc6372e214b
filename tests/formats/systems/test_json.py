import json
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy
from gmpy2 import mpq

from exactround.errors import InputError, InputWarning
from exactround.formats import load, parse_json, to_json
from exactround.matroids import Free, Oracle
from exactround.model.instance import Instance, Row
from tests.formats.samples import JSON, MPS, NETWORK, SAMPLES, SNDLIB, matrix_of

TRIANGLE = {"kind": "graphic", "edges": [["a", "b"], ["b", 3], [3, "a"]]}
PATH = {"edges": [{"from": "a", "to": "b"}, {"from": "b", "to": 1}], "pairs": [["a", "b"], ["a", 1], ["b", 1]]}


def test_the_canonical_form_of_an_instance():
    given = {
        "positions": [["a", 0.5, 1]],
        "rows": [
            {
                "name": "r",
                "group": 7,
                "tolerance": 0.5,
                "lambda": 0,
                "max": 2,
                "min": "-2/4",
                "a": {"2": 3, "0": 1, "1": 0},
            },
            {"a": [1, 0, 1]},
            [0, 0, 0],
        ],
        "names": ["p", "q", 5],
        "continuous": [2, 0],
        "upper": [1, None, 3],
        "lower": [None, 0, 0],
        "offset": "1.50",
        "sense": "max",
        "cost": [1, 2, 3],
        "y": "1/2",
    }
    assert json.dumps(to_json(load(given)), separators=(",", ":")) == (
        '{"n":3,"y":["1/2","1/2","1/2"],"cost":["1","2","3"],"sense":"max","offset":"3/2","lower":[null,"0","0"],'
        '"upper":["1",null,"3"],"continuous":[0,2],"names":["p","q","5"],"rows":[{"a":{"0":"1","2":"3"},"min":"-1/2",'
        '"max":"2","lambda":"0","tolerance":"1/2","group":"7","name":"r"},{"set":[0,2]},{"set":[]}],'
        '"matroid":{"kind":"free"},"positions":[["a","1/2","1"]]}'
    )


def test_defaults_are_left_out():
    given = {"lower": [0], "upper": [1], "sense": "min", "offset": 0, "base": False, "continuous": [], "y": None}
    assert to_json(load(given)) == {"n": 1, "rows": [], "matroid": {"kind": "free"}}


def test_the_canonical_form_of_a_network(files):
    assert json.dumps(files.json(NETWORK, "route"), separators=(",", ":"), ensure_ascii=False) == (
        '{"directed":false,"edges":[{"from":"Zürich","to":"b","capacity":"1/2"},{"from":"b","to":3}],'
        '"pairs":[["Zürich",3],["b",3]],"max_length":2,"requirements":[{"pairs":[0,1],"min":2}]}'
    )
    assert load(PATH, "route").directed
    assert to_json(load({**PATH, "requirements": []}, "route"))["requirements"] == []


@pytest.mark.parametrize("sample", SAMPLES)
def test_the_canonical_form_reads_back(files, sample):
    text, problem = SAMPLES[sample]
    first = files.load(text, problem)
    again = files.load(json.dumps(to_json(first)), problem)
    if problem != "route":
        assert again.matroid.describe() == first.matroid.describe()
        again = replace(again, matroid=first.matroid)
    assert again == first == load(first, problem)


@pytest.mark.parametrize(
    ("matroid", "n", "rank"),
    [
        ({"kind": "partition", "sets": [{"set": [0, 1], "max": 1}, {"set": [2, 3], "max": 2}]}, 4, 3),
        ({"kind": "laminar", "sets": [{"set": [0, 1], "max": 1}, {"set": [0, 1, 2, 3], "max": 2}]}, 4, 2),
        (TRIANGLE, 3, 2),
        ({"kind": "linear", "columns": [["1", "1"], ["1", "-1"]], "field": "Q"}, 2, 2),
        ({"kind": "linear", "columns": [["1", "1"], ["1", "-1"]], "field": 2}, 2, 1),
        ({"kind": "transversal", "sets": [[0, 1], [1, 2]]}, 3, 2),
        ({"kind": "bases", "bases": [[0], [1]]}, 2, 1),
        ({"kind": "dual", "of": TRIANGLE}, 3, 1),
        ({"kind": "minor", "of": TRIANGLE, "contract": [0], "delete": []}, 2, 1),
        ({"kind": "minor", "of": {"kind": "uniform", "rank": 2}, "contract": [4], "delete": [0]}, 3, 1),
    ],
)
def test_each_kind_of_matroid_shows_n_and_reads_back(matroid, n, rank):
    instance = load({"matroid": matroid}, "basis")
    assert (instance.n, instance.matroid.rank(range(n)), instance.base) == (n, rank, True)
    assert to_json(instance)["matroid"] == matroid


def test_json_numbers_are_exact():
    assert parse_json("[0.1, 1e-40, 3, 1" + "0" * 5000 + "]", "f") == [mpq(1, 10), mpq(1, 10**40), 3, 10**5000]


def test_python_values_stand_for_json():
    oracle = Oracle(4, lambda subset: len(subset) <= 2)
    instance = load(
        {
            "y": (Fraction(1, 2), Decimal("0.5"), mpq(1, 2), 0.5),
            "cost": sympy.Matrix([1, sympy.Rational(1, 3), 0, 2]),
            "rows": [{"set": {3, np.int64(1)}, "max": float("inf")}, {"a": {2: np.float32(0.1)}}, np.arange(4)],
            "matroid": oracle,
        }
    )
    assert instance.matroid is oracle
    assert (instance.y, instance.cost) == ([mpq(1, 2)] * 4, [1, mpq(1, 3), 0, 2])
    assert matrix_of(instance) == [[0, 1, 0, 1], [0, 0, mpq(1, 10), 0], [0, 1, 2, 3]]
    assert instance.rows[0].max is None


def test_an_instance_made_in_python_is_made_exact_and_validated():
    instance = load(Instance(2, (Row({1: 0.1, 0: 0}, max=1),), Free(2), y=(0.5, 1)))
    assert instance.rows == [Row({1: mpq(1, 10)}, max=mpq(1))]
    assert {type(value) for value in instance.y} == {mpq}
    with pytest.raises(InputError, match="matroid has 3 entries, but n is 2"):
        load(Instance(2, [], Free(3)))


class Coordinates:
    """The part of SciPy's sparse matrices that is used."""

    shape, row, col, data = (2, 3), np.array([0, 1, 0, 0]), np.array([2, 0, 0, 2]), np.array([1, 1, 0.1, 2])

    def tocoo(self):
        return self


@pytest.mark.parametrize(
    "make",
    [list, np.array, sympy.Matrix, lambda rows: np.array(rows, dtype=np.float32), lambda _: Coordinates()],
)
def test_a_bare_matrix(make):
    instance = load(make([[0.1, 0, 3], [1, 0, 0]]))
    assert matrix_of(instance) == [[mpq(1, 10), 0, 3], [1, 0, 0]]
    assert (instance.y, instance.rows[0].min, instance.rows[0].max) == (None, None, None)


def test_a_masked_entry_is_not_read_through_its_mask():
    with pytest.raises(InputError, match="masked"):
        load(np.ma.masked_array([[1, 2]], [[0, 1]]))


def test_a_boolean_array_is_a_matrix_of_zeros_and_ones():
    assert matrix_of(load(np.eye(2, dtype=bool))) == [[1, 0], [0, 1]]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"costs": [1]}, "unknown key 'costs'; did you mean 'cost'"),
        ({"Y": [1]}, "did you mean 'y'"),
        ({"rows": [{"set": [0], "lamda": 1}]}, r"rows\[0\]: .*did you mean 'lambda'"),
        ({"n": 2, "matroid": {"kind": "unifrom"}}, "did you mean 'uniform'"),
        ({"n": 2, "matroid": {"Kind": "free"}}, "did you mean 'kind'"),
        ({"n": 2, "matroid": {"kind": "uniform"}}, "'rank' is missing"),
        ({"n": 2, "matroid": {"kind": "oracle"}}, "Python API"),
        ({"n": 2, "matroid": TRIANGLE}, "matroid has 3 entries, but n is 2"),
        ({"n": 2, "matroid": {"kind": "bases", "bases": [[2]]}}, "base 0"),
        ({"y": [1, 0], "cost": [1]}, "cost has 1 entries, but y has 2"),
        ({"rows": [[1, 2], [1]]}, r"rows\[1\].a has 1 entries"),
        ({"n": 2, "rows": [{"set": [2]}]}, r"rows\[0\]: the index 2 is out of range"),
        ({"n": 2, "rows": [{"a": {"2": 0}}]}, "out of range"),
        ({"n": 2, "continuous": [2]}, "continuous: the index 2"),
        ({"rows": [{"set": [-1]}]}, "at least 0"),
        ({"rows": [{"set": [0.5]}]}, "whole number"),
        ({"rows": [{"set": [1, 1]}]}, "index 1 is repeated"),
        ({"rows": [{"a": {"1": 1, "01": 2}}]}, "index 1 is repeated"),
        ({"rows": [{"set": [0], "a": [1]}]}, "not both"),
        ({"rows": [{"set": [0], "min": 2, "max": 1, "name": "r"}]}, r"row 0 \(r\): min 2 is above max 1"),
        ({"rows": [{"set": [0], "lambda": -1}]}, "lambda must be at least 0"),
        ({"rows": [{"set": [0], "tolerance": 0}]}, "tolerance must be above 0"),
        ({"rows": [{"set": [True]}]}, "found true"),
        ({"y": [True]}, r"y\[0\]: expected a number, found true"),
        ({"y": [1, None]}, r"y\[1\]: expected a number, found null"),
        ({"y": [1], "base": 1}, "true or false"),
        ({"lower": [2]}, "lower bound 2 is above upper bound 1"),
        ({"upper": [2], "base": True}, "free matroid and no base"),
        ({"continuous": [0], "matroid": TRIANGLE}, "free matroid and no base"),
        ({"n": 1, "sense": "max"}, "no 'cost'"),
        ({"cost": [1], "sense": "up"}, "found 'up'"),
        ({"names": ["a", "a"]}, "'a' is repeated"),
        ({"names": ["\ud800"]}, "surrogate"),
        ({}, "no variables"),
        ([[1, 2], [3]], "row 1 has 1 entries"),
        (7, "found 7"),
    ],
)
def test_a_bad_instance_is_refused_with_the_place(files, given, message):
    with pytest.raises(InputError, match=message):
        files.load(json.dumps(given), format="json")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"maxlength": 2}, "did you mean 'max_length'"),
        ({"edges": [{"from": "a", "to": "b", "capacity": -1}]}, "edge 0 .*negative capacity"),
        ({"edges": []}, "no edges"),
        ({"pairs": [["a", "z"]]}, "pair 0: 'z' is not a vertex"),
        ({"pairs": [["a", "1"]]}, "the edges have 1"),
        ({"pairs": [["a"]]}, "two vertices"),
        ({"max_length": 1.5}, "max_length: expected a whole number"),
        ({"requirements": [{"pairs": [3], "min": 1}]}, "out of range"),
        ({"requirements": [{"pairs": [0], "min": -1}]}, "at least 0"),
        ({"requirements": [{"pairs": [0], "min": "1/2"}]}, "whole number"),
        ({"requirements": [{"pairs": p, "min": 1} for p in ([0, 1], [0, 1, 2], [1, 2])]}, "0 and 2 share pair 1"),
    ],
)
def test_a_bad_network_is_refused_with_the_place(change, message):
    with pytest.raises(InputError, match=message):
        load({**PATH, **change}, "route")


def test_laminarity_agrees_with_its_definition():
    rng = np.random.default_rng(0)
    for _ in range(300):
        family = [set(np.flatnonzero(rng.random(5) < 0.4)) for _ in range(3)]
        network = {**PATH, "pairs": [["a", "b"]] * 5, "requirements": [{"pairs": s, "min": 1} for s in family]}
        if all(s <= t or t <= s or not s & t for s in family for t in family):
            assert [each.pairs for each in load(network, "route").requirements] == family
        else:
            with pytest.raises(InputError, match="not laminar"):
                load(network, "route")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"y": [1], "y": [0]}', "key 'y' is repeated"),
        ('{"y":\n[NaN]}', "line 2: NaN"),
        ('{"y": [-Infinity]}', "Infinity"),
        ('{"y": [1,]}', "comma"),
        ('{"y": [1', "cut short"),
        ("{'y': [1]}", "double quotes"),
        ('{"y": [1/2]}', "needs quotes"),
        ('{"y": [-.5]}', "needs quotes"),
        ('{"y": [1]} {}', "extra data"),
    ],
)
def test_bad_json_is_explained(files, text, message):
    with pytest.raises(InputError, match=message):
        files.load(text)


@pytest.mark.parametrize(
    ("text", "problem", "command"),
    [(NETWORK, "round", "route"), (SNDLIB, "basis", "route"), (JSON, "route", "round"), (MPS, "budget", "round")],
)
def test_the_wrong_kind_of_file_names_the_right_command(files, text, problem, command):
    with pytest.raises(InputError, match=f"use `exactround {command}`"):
        files.load(text, problem)


def test_content_outranks_the_name(files):
    assert to_json(load(files.write(MPS, "program.json"))) == files.json(MPS)
    with pytest.raises(InputError, match="not valid JSON"):
        load(files.write("1,2", "matrix.json"))
    with pytest.raises(InputError, match="lp_solve's LP format"):
        load(files.write("min: x;", "program.lp"))


def test_infinities_that_python_and_solvers_write(files):
    text = '{"lower": [-Infinity, "-inf"], "upper": [Infinity, 1], "rows": [{"a": [1, 1], "min": 0, "max": Infinity}]}'
    instance = files.load(text)
    assert (instance.lower, instance.upper, instance.rows[0].max) == ([None, None], [None, 1], None)
    assert files.load('{"edges": [{"from": 1, "to": 2, "capacity": Infinity}]}', "route").edges[0].capacity is None
    with pytest.warns(InputWarning, match="1e30 is read as written"):
        assert files.load('{"upper": [1e30]}').upper == [10**30]


def test_a_draw_reads_its_instance_as_a_rounding_does(files):
    assert files.json(JSON, "draw") == files.json(JSON, "round")
