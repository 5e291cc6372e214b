"""A table with its answer filled in: what is written, and what is read back."""

import gzip

import openpyxl
import pandas
import pytest
from gmpy2 import mpq

from exactround import InputError
from exactround.formats.answers import AnswerDiffers, Origin, answer_frame, answer_rows, point_answer, read_answer
from tests.formats.tables import test_cells, test_units
from tests.formats.tables.files import read, saved, workbook

UNITS, CELLS = [1, 0, 1, 1], [2, -2, 3, 10]


def answer(table, x):
    return point_answer(Origin(table=table), table.instance, list(map(mpq, x)))


def written(table, x, path, **reading):
    """The file's bytes, once it is seen to read back as x."""
    answer(table, x).write(path)
    assert read_answer(path, table.instance, table.override(), **reading) == x
    return path.read_bytes()


@pytest.mark.parametrize("form", test_units.FORMS)
def test_units_are_read_back_from_every_form(tmp_path, form):
    table = read(saved(tmp_path, test_units.FORMS[form]), **test_units.FLAGS)
    for name in ("a.csv", "a.tsv", "a.xlsx", "a.json"):
        written(table, UNITS, tmp_path / name)


@pytest.mark.parametrize("form", test_cells.FORMS)
def test_cells_are_read_back_from_every_form(tmp_path, form):
    table = read(saved(tmp_path, test_cells.FORMS[form]), cells=True)
    for name in ("a.csv", "a.tsv", "a.xlsx", "a.json"):
        written(table, CELLS, tmp_path / name)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_all_but_the_answer_keeps_its_bytes(tmp_path, encoding):
    before = 'sep=;\r\nÉté;;\r\n"id";p\r\n 007 ;0,50\r\n"a;""b""\nc";50%\r\nSumme;1\r\n\r\nQuelle: wir\r\n'
    after = 'sep=;\r\nÉté;;\r\n"id";p;chosen\r\n 007 ;0,50;0\r\n"a;""b""\nc";50%;1\r\nSumme;1;1\r\n\r\nQuelle: wir\r\n'
    stated = {"encoding": encoding} if encoding == "cp1252" else {}
    table = read(saved(tmp_path, before.encode(encoding)), probability="p", id="id", **stated)
    assert written(table, [0, 1], tmp_path / "a.csv", **stated) == after.encode(encoding)
    assert gzip.decompress(written(table, [0, 1], tmp_path / "a.csv.gz", **stated)) == after.encode(encoding)


def test_cells_keep_their_mark_and_their_signs_and_totals_are_rewritten(tmp_path):
    before = ";A;B;Total\nN;1.001,1 €;-0,2 €;\nS;1,1 €;3 €;4,1 €\n"
    table = read(saved(tmp_path, before), cells=True, multiple="1/8")
    after = ";A;B;Total\nN;1001,125 €;-0,25 €;1000,875 €\nS;1,1250 €;3 €;4,1250 €\n"
    assert written(table, [8009, -2, 9, 24], tmp_path / "a.csv").decode() == after


def test_cells_that_add_up_by_chance_once_rounded_are_no_totals(tmp_path):
    table = read(saved(tmp_path, "1.2,2.1\n3.3,4.1\n4.2,6.4\n"), cells=True)
    assert written(table, [1, 2, 3, 4, 4, 6], tmp_path / "a.csv") == b"1,2\n3,4\n4,6\n"


def test_a_second_stage_and_a_list_with_no_header(tmp_path):
    table = read(saved(tmp_path, "id,chosen\nA,1\nB,1\n"), size=1, weight="chosen")
    assert written(table, [0, 1], tmp_path / "a.csv") == b"id,chosen,chosen_2\nA,1,0\nB,1,1\n"
    table = read(saved(tmp_path, "Ann\nBo\n"), size=1, header=False)
    assert written(table, [0, 1], tmp_path / "a.csv") == b"Ann,0\nBo,1\n"


def test_text_stays_text(tmp_path):
    ids = ["=1+1", "@x", "+A1", "-2-3", "'=q", "-5", "-", "007", "#N/A"]
    table = read(saved(tmp_path, "id,p\n" + "".join(f"{name},0\n" for name in ids)), probability="p", id="id")
    lines = written(table, [0] * 9, tmp_path / "a.csv").decode().splitlines()
    assert [line[:-4] for line in lines[1:]] == ["'" + name for name in ids[:5]] + ids[5:]
    written(table, [0] * 9, tmp_path / "a.xlsx")
    cells = openpyxl.load_workbook(tmp_path / "a.xlsx").active["A"][1:]
    assert [(cell.value, cell.data_type) for cell in cells] == [(-5, "n") if n == "-5" else (n, "s") for n in ids]


def test_a_workbook_keeps_its_other_sheets_and_its_formats(tmp_path):
    rows = [["Title"], [None, "A", "B", "Total"], ["N", 0.015, 0.1 + 0.2, None]]
    path = workbook(tmp_path, formats={"B3": "0.0%", "C3": "0.0%"}, T=rows, Other=[["kept", 1 / 3]])
    table = read(path, cells=True, sheet="T")
    written(table, [2, 30], tmp_path / "a.xlsx")
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    found = [(cell.value, cell.number_format) for cell in book["T"][3][1:]]
    assert found == [(0.02, "0.0%"), (0.3, "0.0%"), (0.32, "0%")] and book["Other"]["B1"].value == 1 / 3
    assert written(table, [2, 30], tmp_path / "a.csv") == b"Title,,,\n,A,B,Total\nN,2%,30%,32%\n"


ANSWER = "Staff\nid,region,pay,prob,note,chosen\nA,N,1,0.5,x,1\nB,S,2,0.5,y,0\nTotal,,,1,,1\n"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("A,N", "Z,N", "line 3: this is 'Z', where the run had 'A'"),
        ("B,S,2", "B,S,3", "line 4: 'pay' is not what the run read"),
        ("B,S", "B,N", "line 4: 'region' is not what the run read"),
        ("0.5,y,0\nTotal,,,1", "0.4,y,0\nTotal,,,0.9", "line 4: a chance is 0.4, where the run had 0.5"),
        (",y,", ",z,", "a cell beside the answer was changed"),
        ("Staff", "Winners", "a cell beside the answer was changed"),
        ("Total,,,1,,1\n", "C,N,1,0,x,1\n", "there are 3 units, but the run had 2"),
        (",,1,,1", ",,1,,2", "line 5, column 'chosen': the total is 2, but its cells add up to 1"),
        (",y,0", ",y,0,1", "this row has"),
        ("Total", ",,,,,1\nTotal", "line 5, column 'chosen': this cell belongs to no unit"),
    ],
)
def test_a_changed_table_of_units_is_noticed(tmp_path, old, new, message):
    source = "".join(line.rpartition(",")[0] + "\n" for line in ANSWER.replace("Staff", "Staff,").splitlines())
    table = read(saved(tmp_path, source), **test_units.FLAGS)
    assert written(table, [1, 0], tmp_path / "a.csv").decode() == ANSWER
    with pytest.raises(AnswerDiffers, match=message):
        read_answer(saved(tmp_path, ANSWER.replace(old, new), "a.csv"), table.instance, table.override())


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("S,3,10,13", "S,3,10,14", "line 3, column 'Total': the total is 14, but its cells add up to 13"),
        ("S,", "E,", "the row 'S' is missing"),
        ("A,B", "B,A", "a cell beside the answer was changed"),
        ("Region", "Firm", "a cell beside the answer was changed"),
        ("Total,5,8,13\n", "", "a cell beside the answer was changed"),
    ],
)
def test_a_changed_table_of_cells_is_noticed(tmp_path, old, new, message):
    table = read(saved(tmp_path, test_cells.TOTALS), cells=True)
    content = written(table, CELLS, tmp_path / "a.csv").decode()
    assert content == "Region,A,B,Total\nN,2,-2,0\nS,3,10,13\nTotal,5,8,13\n"
    with pytest.raises(AnswerDiffers, match=message):
        read_answer(saved(tmp_path, content.replace(old, new), "a.csv"), table.instance, table.override())


def test_a_table_of_name_and_value_is_told_from_a_listing(tmp_path):
    table = read(saved(tmp_path, "name,value\nA,1.5\nB,2.5\n"), cells=True)
    assert written(table, [2, 2], tmp_path / "a.csv") == b"name,value\nA,2\nB,2\n"
    listing = saved(tmp_path, "name,value\nB / value,3\nA / value,1\n")
    assert read_answer(listing, table.instance, table.override()) == [1, 3]


def test_the_input_is_no_answer(tmp_path):
    table = read(path := saved(tmp_path, test_units.CLEAN), **test_units.FLAGS)
    with pytest.raises(InputError, match="does not have a last column `chosen`"):
        read_answer(path, table.instance, table.override())


def test_rows_and_frames(tmp_path):
    table = read(saved(tmp_path, "Title\n\nid,code,p\n7,007,0.50\n8,1,0.5\n"), probability="p", id="id")
    rows = [["id", "code", "p", "chosen"], ["7", "007", "0.50", 1], ["8", "1", "0.5", 0]]
    assert answer_rows(answer(table, [1, 0])) == rows
    expected = {"id": ["7", "8"], "code": ["007", "1"], "p": [0.5, 0.5], "chosen": [1, 0]}
    assert answer_frame(answer(table, [1, 0])).to_dict("list") == expected
    frame = pandas.DataFrame({"A": [1.5, 3], "B": [-2.25, 10.5]}, index=["N", "S"])
    for options, x, columns in (
        ({"cells": True}, CELLS, {"A": [2, 3], "B": [-2, 10]}),
        ({"size": 1}, [0, 1], frame.to_dict("list") | {"chosen": [0, 1]}),
    ):
        table = read(frame, **options)
        filled = answer_frame(answer(table, x))
        assert filled.equals(pandas.DataFrame(columns, index=["N", "S"])) and frame.shape == (2, 2)
        assert read_answer(filled, table.instance, table.override()) == x
        written(table, x, tmp_path / "a.csv")
        written(table, x, tmp_path / "a.xlsx")
