"""Headers and indices, as pandas, R and people write them."""

import warnings

import pandas as pd
import pytest

from exactround.errors import InputError, InputWarning
from tests.formats.samples import matrix_of

MATRIX = [[1, 1, 0], [0, 1, 1], [1, 0, 1], [1, 1, 1]]
SEPARATORS = [",", ";", "\t", "|", " "]

pytestmark = pytest.mark.filterwarnings("error")


def frame(columns="abc", index=None, name=None):
    return pd.DataFrame(MATRIX, columns=columns and list(columns), index=index).rename_axis(name)


@pytest.mark.parametrize("sep", SEPARATORS)
@pytest.mark.parametrize("name", [None, "id", "ID", "Unnamed: 0", "index", "row", "person_id", "SampleID", "key"])
def test_an_index_is_no_variable(files, sep, name):
    instance = files.load(frame(name=name).to_csv(sep=sep))
    assert (matrix_of(instance), instance.names) == (MATRIX, list("abc"))
    assert [row.name for row in instance.rows] == list("0123")


@pytest.mark.parametrize(
    "text",
    [
        frame().to_string(),
        frame().reset_index().to_csv(),
        frame().assign(id=[907, 15, 33, 2]).to_csv(index=False),
        frame(index=list("wxyz"), name="who").assign(user_id=[7, 7, 8, 9], key=[1, 2, 1, 2]).to_csv(),
        frame().astype(bool).to_csv(),
        frame().astype(bool).to_csv(index=False).upper().replace("A,B,C", "a,b,c"),
        frame().astype(bool).to_csv(sep=" "),
        frame().astype({"a": bool}).to_csv(index=False),
        '"a" "b" "c"\n"1" 1 1 0\n"2" 0 1 1\n"3" 1 0 1\n"4" 1 1 1\n',
        "a,b,c\n1,1,1,0\n2,0,1,1\n3,1,0,1\n4,1,1,1\n",
    ],
)
def test_other_labels_and_booleans(files, text):
    instance = files.load(text)
    assert (matrix_of(instance), instance.names) == (MATRIX, list("abc"))


def test_a_first_row_of_booleans_is_no_header(files):
    assert matrix_of(files.load(frame().astype(bool).to_csv(index=False, header=False))) == MATRIX


@pytest.mark.parametrize("sep", SEPARATORS)
@pytest.mark.parametrize("columns", ["abc", None, [1, 2, 3], [2020, 2021, 2022], [2020, 2010, 1995], [205, 101, 307]])
@pytest.mark.parametrize(
    ("labels", "name"),
    [
        (None, None),
        (None, "customer"),
        ([1, 2, 3, 4], "n"),
        ([0, 2, 5, 6], None),
        ([1007, 1001, 2013, 1500], "customer"),
        (list("wxyz"), "region"),
        (list("wxyz"), "name"),
    ],
)
def test_names_are_read_as_names_or_a_flag_is_named_that_settles_it(files, sep, columns, labels, name):
    for header, index in ((True, True), (True, False), (False, True)):
        if not header and labels == [0, 2, 5, 6]:
            continue  # nothing sets this column apart
        text = frame(columns, labels, name).to_csv(sep=sep, header=header, index=index)
        try:
            assert matrix_of(files.load(text)) == MATRIX
        except (InputError, InputWarning) as doubt:
            assert "--header" in str(doubt) or "--index" in str(doubt)
            assert matrix_of(files.load(text, header=header, index=index)) == MATRIX


@pytest.mark.parametrize(
    ("text", "options", "matrix"),
    [
        ("0,1,2\n1,1,0", {"header": False}, [[0, 1, 2], [1, 1, 0]]),
        ("id,a\n1,0\n2,1", {"index": False}, [[1, 0], [2, 1]]),
        ("My matrix\n0 1 1\n1 0 1\n2 1 1", {"header": False, "index": False}, [[0, 1, 1], [1, 0, 1], [2, 1, 1]]),
        ("a,b\n1,0\n2,1\n3,1", {}, [[1, 0], [2, 1], [3, 1]]),
        ("x1,x2\n0,0\n1,1\n2,1", {}, [[0, 0], [1, 1], [2, 1]]),
        ("1,2,3\n4,5,6", {}, [[1, 2, 3], [4, 5, 6]]),
        ("paid,grid\n1,0\n1,1", {}, [[1, 0], [1, 1]]),
        ("a_id,b_id\n1,0\n1,1", {}, [[1, 0], [1, 1]]),
    ],
)
def test_numbers_stay_numbers(files, text, options, matrix):
    assert matrix_of(files.load(text, **options)) == matrix


def test_what_only_may_be_a_header_is_read_as_a_row_with_a_warning(files):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert matrix_of(files.load("1,2,3\n1,1,0")) == [[1, 2, 3], [1, 1, 0]]
    assert [each.category for each in caught] == [InputWarning]


def test_an_id_that_repeats_is_in_doubt(files):
    with pytest.raises(InputError, match="'key' is named like an index"):
        files.load("a,key\n1,1\n0,1")


def test_a_column_of_totals_is_doubted(files):
    with pytest.warns(InputWarning, match="'Total' sums the others"):
        files.load("a,b,Total\n1,1,2\n0,1,1")
    assert files.load("a,b,Total\n1,1,2\n0,1,0").n == 3


def test_yes_and_no_are_not_dropped_in_silence(files):
    with pytest.warns(InputWarning, match="write 1 and 0"):
        files.load("ok,a\nyes,1\nno,0")
