"""pandas objects go by label and column by column; SciPy's dok arrays are matrices."""

import numpy as np
import pandas as pd
import pytest
from gmpy2 import mpq
from scipy import sparse

import exactround
from exactround.errors import InputError, InputWarning
from exactround.formats import load, load_solution, load_vector
from tests.formats.samples import matrix_of

pytestmark = pytest.mark.filterwarnings("error::exactround.errors.InputWarning")

BIG = 2**53 + 1
FRAME = pd.DataFrame({"a": [BIG, 1], "b": np.float32([0.1, 2]), "c": [True, False]})
MATRIX = [[BIG, mpq(1, 10), 1], [1, 2, 0]]
SHUFFLED = pd.Series({"c": 1, "a": 0, "b": 0.5})


@pytest.mark.parametrize(
    "source",
    [FRAME, FRAME.astype({"a": "Int64", "c": "boolean"}), FRAME.reset_index(), FRAME.assign(id=["p", "q"])],
)
def test_a_frame_is_read_column_by_column(source):
    instance = load(source)
    assert (matrix_of(instance), instance.names) == (MATRIX, list("abc"))
    assert matrix_of(load({"rows": FRAME})) == MATRIX


def test_labels_that_only_count_name_nothing():
    assert load(pd.DataFrame([[1, 2]])).rows == load([[1, 2]]).rows
    assert load(pd.DataFrame([[1, 2]])).names is None
    assert [row.name for row in load(FRAME.set_axis(["p", "q"])).rows] == ["p", "q"]


def test_a_missing_value_is_named():
    with pytest.raises(InputError, match=r"\[1\]\[0\]"):
        load(pd.DataFrame({"a": pd.array([1, None], dtype="Int64")}))


@pytest.mark.parametrize("given", [SHUFFLED, SHUFFLED.to_frame(), SHUFFLED.to_frame().T, pd.Series([0, 0.5, 1])])
def test_a_series_is_matched_by_label(given):
    assert load_vector(given, 3, names=list("abc")) == load_solution(given, load(FRAME)) == [0, mpq(1, 2), 1]


def test_labels_may_be_numbers():
    assert load_vector(pd.Series({2021: 1, 2020: 0}), 2, names=["2020", "2021"]) == [0, 1]
    assert load_vector(pd.Series([0, 1]), 2, names=["1", "2"]) == [0, 1]


def test_a_run_starts_from_the_labelled_point():
    x = exactround.round(FRAME, y=pd.Series({"c": 1, "b": 0, "a": 0})).x
    assert list(x) == [0, 0, 1]


@pytest.mark.parametrize(
    ("given", "names", "message"),
    [
        (SHUFFLED.rename({"c": "C"}), "abc", "nothing is called 'C'; did you mean 'c'"),
        (SHUFFLED, "pqr", "nothing is called 'c'"),
        (SHUFFLED[:2], "abc", "no entry with the label 'b'"),
        (SHUFFLED.rename({"c": "a"}), "abc", "'a' is repeated"),
        (pd.Series([1, 0, 0.5]).sort_values(), None, "sort_index"),
    ],
)
def test_labels_that_do_not_match(given, names, message):
    with pytest.raises(InputError, match=message):
        load_vector(given, 3, names=names and list(names))


def test_labels_with_nothing_to_match_are_doubted():
    with pytest.warns(InputWarning, match="no names"):
        assert load_vector(SHUFFLED, 3) == [1, 0, mpq(1, 2)]


def test_the_series_of_an_instance_are_put_in_one_order():
    cost = pd.Series({"a": 7, "b": 8, "c": 9})
    rows = [cost[::-1], {"a": cost[["b", "c", "a"]], "max": 20}]
    named = load({"names": list("abc"), "y": SHUFFLED, "cost": cost[::-1], "rows": rows})
    assert (named.y, named.cost, matrix_of(named)) == ([0, mpq(1, 2), 1], [7, 8, 9], [[7, 8, 9]] * 2)
    unnamed = load({"y": SHUFFLED, "cost": cost, "rows": FRAME})
    assert (unnamed.y, unnamed.cost, matrix_of(unnamed)[1]) == ([1, 0, mpq(1, 2)], [9, 7, 8], [0, 1, 2])
    with pytest.raises(InputError, match="cost: nothing is called 'z'"):
        load({"y": SHUFFLED, "cost": cost.rename({"a": "z"})})


def test_columns_of_one_sorted_frame_stay_together():
    people = pd.DataFrame({"who": list("pqr"), "p": [1, 0, 0.5], "cost": [7, 8, 9]})
    ranked = people.sort_values("p")
    instance = load({"names": ranked["who"], "y": ranked["p"], "cost": people["cost"]})
    assert (instance.names, instance.y, instance.cost) == (list("qrp"), [0, mpq(1, 2), 1], [8, 9, 7])


def test_edges_are_matched_by_their_ends():
    graph = load({"matroid": {"kind": "graphic", "edges": [["a", "b"], ["b", "c"], ["c", "a"]]}})
    assert load_solution(pd.Series({("a", "c"): 1, ("a", "b"): 0, ("c", "b"): 1}), graph) == [0, 1, 1]


@pytest.mark.parametrize("kind", ["dok", "lil", "dia", "bsr", "csr", "csc", "coo"])
@pytest.mark.parametrize("family", ["array", "matrix"])
def test_each_sparse_layout(kind, family):
    make, dense = getattr(sparse, f"{kind}_{family}"), [[0, BIG, 1], [2, 0, 0]]
    matrix, row = make(np.array(dense)), make(np.array([[0, 1, 1]]))
    assert matrix_of(load(matrix)) == matrix_of(load({"rows": matrix})) == dense
    assert matrix_of(load({"rows": [{"a": row}]})) == [load_vector(row, 3)] == [load_solution(row, load(matrix))]
