"""Matrix Market, OR-Library and delimited matrices."""

import highspy
import pytest
from gmpy2 import mpq

from exactround.errors import InputError
from exactround.formats import load
from tests.formats.samples import CSV, EDGES, ORLIB, matrix_of
from tests.shared_data import data_file


def mtx(banner, body):
    return f"%%MatrixMarket matrix {banner}\n" + body.replace(";", "\n")


@pytest.mark.parametrize(
    ("banner", "body", "matrix"),
    [
        ("coordinate real general", "2 3 2;2 3 -1.5D0;1 1 0", [[0, 0, 0], [0, 0, -1.5]]),
        ("coordinate pattern symmetric", "2 2 2;2 1;2 2", [[0, 1], [1, 1]]),
        ("coordinate integer skew-symmetric", "2 2 1;2 1 4", [[0, -4], [4, 0]]),
        ("array real general", "2 3;1;2;3;4;5;6", [[1, 3, 5], [2, 4, 6]]),
        ("array integer symmetric", "3 3;1;2;3;4;5;6", [[1, 2, 3], [2, 4, 5], [3, 5, 6]]),
        ("array real skew-symmetric", "3 3;1;2;3", [[0, -1, -2], [1, 0, -3], [2, 3, 0]]),
    ],
)
def test_matrix_market(files, banner, body, matrix):
    instance = files.load(mtx(banner, body))
    assert matrix_of(instance) == matrix
    assert all(all(row.a.values()) for row in instance.rows)


@pytest.mark.parametrize(
    ("banner", "body", "message"),
    [
        ("coordinate complex general", "1 1 1;1 1 1 0", "'complex' is not supported"),
        ("coordinate real hermitian", "1 1 0", "'hermitian' is not supported"),
        ("array pattern general", "1 1", "pattern"),
        ("coordinate real", "1 1 0", "first line"),
        ("coordinate real general", "2 2", "rows, columns and entries"),
        ("coordinate real general", "2 2 2;1 1 1", "cut short"),
        ("coordinate real general", "2 2 1;1 1 1;2 2 1", "line 4: there are more"),
        ("coordinate real general", "2 2 1;0 1 1", "start at 1"),
        ("coordinate real general", "2 2 1;1 1", "and a value"),
        ("coordinate integer general", "2 2 1;1 1 0.5", "not an integer"),
        ("coordinate real symmetric", "2 3 0", "square"),
        ("coordinate real symmetric", "2 2 2;2 1 1;1 2 1", "one triangle"),
        ("coordinate real skew-symmetric", "2 2 1;1 1 1", "diagonal"),
        ("array real general", "2 2;1 2;3 4", "column by column"),
        ("array real general", "2 2;1;2;3", "cut short"),
        ("array real symmetric", "2 2;1;2;3;4", "more values"),
    ],
)
def test_matrix_market_refusals(files, banner, body, message):
    with pytest.raises(InputError, match=message):
        files.load(mtx(banner, body))


@pytest.mark.parametrize(("name", "m", "n", "entries"), [("ash219", 219, 85, 438), ("can___24", 24, 24, 160)])
def test_published_numbers_of_entries(name, m, n, entries):
    instance = load(data_file(f"mtx/{name}.mtx"))
    assert (len(instance.rows), instance.n, sum(len(row.a) for row in instance.rows)) == (m, n, entries)


@pytest.mark.parametrize("text", [ORLIB, "2\n4 0.001 -0.5 0.5 7 2 1 3 3 2 3 4"])
def test_set_covering_at_any_line_width(files, text):
    found = files.json(text)
    assert found["cost"] == ["1/1000", "-1/2", "1/2", "7"]
    assert found["rows"] == [{"set": [0, 2], "min": "1"}, {"set": [1, 2, 3], "min": "1"}]


@pytest.mark.parametrize(("name", "optimum"), [("scp41", 429), ("scp51", 251.225), ("scpcyc06", 48)])
def test_set_covering_has_the_published_relaxation(name, optimum):
    instance, highs = load(data_file(f"orlib/{name}.txt")), highspy.Highs()
    highs.setOptionValue("output_flag", False)
    for cost in instance.cost:
        highs.addCol(float(cost), 0, 1, 0, [], [])
    for row in instance.rows:
        highs.addRow(float(row.min), highs.inf, len(row.a), list(row.a), [1.0] * len(row.a))
    highs.run()
    assert highs.getObjectiveValue() == pytest.approx(optimum)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (ORLIB[:-3], "ends before the end of row 2"),
        (ORLIB + "9", "'9' follows"),
        (ORLIB.replace("2 1 3", "2 0 3"), "column '0'"),
        (ORLIB.replace("2 1 3", "2 3 3"), "column 3 is repeated"),
        (ORLIB.replace("2 1 3", "5 1 3"), "rail layout"),
        ("2 2\n1 1\n1 1\n1 2\n", "--format csv, edges or orlib"),
    ],
)
def test_set_covering_refusals(files, text, message):
    with pytest.raises(InputError, match=message):
        files.load(text)


def test_a_header_names_the_variables(files):
    instance = files.load(CSV)
    assert instance.names == ["Zürich", "b", "c"]
    assert matrix_of(instance) == [[1, mpq(1, 1000), mpq(-1, 2)], [0, mpq(1, 2), 12], [7, 0, 1]]


@pytest.mark.parametrize(
    ("text", "names", "row_names"),
    [
        ("1 2\n3 4", None, [None, None]),
        ("A long title here\n1 2\n3 4", None, [None, None]),
        ("p,1,2\nq,3,4", None, ["p", "q"]),
        ("row,a,b\np,1,2\nq,3,4", ["a", "b"], ["p", "q"]),
        (",0,1\n0,1,2\n1,3,4", ["0", "1"], ["0", "1"]),
        ('"","V1","V2"\n"1",1,2\n"2",3,4', ["V1", "V2"], ["1", "2"]),
        ('"a" "b c"\n"p" 1 2\n"q" 3 4', ["a", "b c"], ["p", "q"]),
        ('"a, ""b""","c\nd"\n1,2\n3,4', ['a, "b"', "c d"], [None, None]),
    ],
)
def test_headers_and_row_names(files, text, names, row_names):
    instance = files.load(text)
    assert (matrix_of(instance), instance.names) == ([[1, 2], [3, 4]], names)
    assert [row.name for row in instance.rows] == row_names


@pytest.mark.parametrize(("text", "matrix"), [("5", [[5]]), ("1 2 3", [[1, 2, 3]]), ("Title\nx\n1\n2", [[1], [2]])])
def test_thin_matrices(files, text, matrix):
    assert matrix_of(files.load(text)) == matrix


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1,2\n3,4,5\n6,7,8", "line 1: this row has 2 cells"),
        ("1,2,3\n4,5,6\n7,8", "line 3: this row has 2 cells"),
        ("1,,3\n4,5,6", "line 1: cell 2 is empty"),
        (",2,3\n4,5,6", "line 1: cell 1 is empty"),
        ("x,2,3\n4,5,6", "line 1: 'x' is not a number"),
        ("nan,nan\n4,5", "line 1: 'nan' is not a number"),
        ("5%,6%\n4,5", "line 1: '5%' is not a number"),
        ("a,b\n1,2\na,b\n3,4", "line 3: 'a' is not a number"),
        ("a b\n1 5 6\n2 7 8", "may be a title, or a header"),
        ('1,"2\n3,4', "never closed"),
        ("0,5 1,5\n1,5 0,5", "--decimal comma"),
        ("a,b", "only this line"),
        (EDGES, "exactround basis"),
    ],
)
def test_no_cell_is_lost_in_silence(files, text, message):
    with pytest.raises(InputError, match=message):
        files.load(text)


def test_the_format_says_what_a_table_is(files):
    text = "from,to,cost\n1,2,3\n"
    assert files.load(text, format="csv").n == 3
    assert files.load(text, format="edges").matroid.edges == [(1, 2)]
