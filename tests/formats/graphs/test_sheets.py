"""Edge lists in workbooks and DataFrames."""

import openpyxl
import pandas
import pytest

import exactround
from exactround import InputError
from exactround.formats import load, to_json

LINES = [["Von", "Nach", "Kosten"], ["007", 'Biel, "Ost"', 0.1], ['Biel, "Ost"', "Genève", 1.234], ["Genève", "007", 3]]
EDGES = [("007", 'Biel, "Ost"'), ('Biel, "Ost"', "Genève"), ("Genève", "007")]


def workbook(path, *sheets):
    book = openpyxl.Workbook()
    for lines in sheets:
        page = book.create_sheet()
        for line in lines:
            page.append(line)
    book.save(path)
    return path


@pytest.fixture(params=["workbook", "frame", "filtered frame"])
def source(request, tmp_path):
    if request.param == "workbook":
        return workbook(tmp_path / "net.xlsx", [["Cables 2026"], [], *LINES])
    return pandas.DataFrame(LINES[1:], columns=LINES[0], index=None if request.param == "frame" else [9, 2, 5])


def test_the_edges_and_costs_are_those_of_the_sheet(source):
    instance = load(source, "basis")
    assert list(instance.matroid.edges) == EDGES
    assert to_json(instance)["cost"] == ["1/10", "617/500", "3"]


def test_a_tree_is_found_written_and_checked(source, tmp_path):
    result = exactround.basis(source, degree=2, solution=tmp_path / "tree.xlsx")
    assert result.edges == EDGES[:2]
    assert exactround.check(result, source, solution=tmp_path / "tree.xlsx").verified
    assert exactround.budget(source, budgets=[2]).edges == EDGES[:2]


def test_a_fault_is_named_as_the_sheet_has_it(tmp_path):
    with pytest.raises(InputError, match=r"net.xlsx, row 6: an end of this edge is missing; if it is a total"):
        load(workbook(tmp_path / "net.xlsx", [[], *LINES, ["Total", None, 4.334]]), "basis")
    with pytest.raises(InputError, match="the DataFrame, row 7: there is no value for 'cost'"):
        load(pandas.DataFrame({"from": [1, 2], "to": [2, 3], "cost": [1, None]}, index=[4, 7]), "basis")
    with pytest.raises(InputError, match="hide the others of 'Sheet1', 'Sheet2'"):
        load(workbook(tmp_path / "two.xlsx", LINES, LINES), "basis")


def test_a_frame_of_distances_is_no_edge_list():
    with pytest.raises(InputError, match="adjacency matrix"):
        load(pandas.DataFrame([[0, 1, 2], [1, 0, 3], [2, 3, 0]], index=list("abc"), columns=list("abc")), "basis")
    with pytest.raises(InputError, match="adjacency matrix"):
        load(pandas.DataFrame([[0, 1, 2], [1, 0, 3], [2, 3, 0]]), "basis")
