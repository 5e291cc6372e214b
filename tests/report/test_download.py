"""The file inside a page."""

import csv
import io
import itertools
from fractions import Fraction

import pytest

import exactround
from exactround.report import answer
from tests.report.pages import EXAMPLES, page_of

FORMULAS = ["=1+1", "+cmd|x", "-2+3", "@SUM(A1)", ' =HYPERLINK("x")', "\t=1"]


def lines_in(page):
    return list(csv.reader(io.StringIO(page.downloaded().decode("utf-8-sig"), newline="")))


@pytest.mark.parametrize(
    ("problem", "file", "options"),
    [
        ("round", "depots.mps", {}),
        ("partial", "quarters.json", {}),
        ("basis", "cables.csv", {"degree": 2}),
        ("route", "backups.json", {}),
    ],
)
def test_it_is_the_file_that_the_run_would_write(problem, file, options, tmp_path):
    result = getattr(exactround, problem)(EXAMPLES / file, solution=tmp_path / "answer.csv", **options)
    assert page_of(result, tmp_path).downloaded() == (tmp_path / "answer.csv").read_bytes()


def test_a_draw_lists_every_unit_however_few_the_page_shows(tmp_path, monkeypatch):
    monkeypatch.setattr(answer, "NAMES_SHOWN", 1)
    monkeypatch.setattr(answer, "TABLE_ROWS", 1)
    names = ["Łódź", "w" * 500, 'a,"b"\nc']
    result = exactround.draw({"y": ["2/3", "1/4", 1], "names": names})
    page = page_of(result, tmp_path)
    expected = zip(names, ["0.666666666666667", "0.25", "1"], map(str, result.x))
    assert lines_in(page) == [["name", "chance", "chosen"], *map(list, expected)]
    assert page.downloaded().startswith(b"\xef\xbb\xbf")


def test_a_table_adds_up(tmp_path):
    result = exactround.round(EXAMPLES / "shares.csv", cells=True, multiple="1/2")
    top, *lines = lines_in(page_of(result, tmp_path))
    numbers = [list(map(Fraction, line[1:])) for line in lines]
    assert top == ["", "Health", "Schools", "Roads", "Housing", "Total"] and lines[0][0] == "North"
    assert [cell for line in numbers[:-1] for cell in line[:-1]] == [x / 2 for x in result.x]
    assert all(sum(line[:-1]) == line[-1] for line in [*numbers, *zip(*numbers)])


def test_no_name_becomes_a_formula(tmp_path):
    edges = list(itertools.pairwise(FORMULAS))
    results = [
        exactround.round({"y": [1] * len(FORMULAS), "names": FORMULAS}),
        exactround.draw({"y": [1] * len(FORMULAS), "names": FORMULAS}),
        exactround.basis({"matroid": {"kind": "graphic", "edges": edges}}),
        exactround.route(
            {"directed": True, "edges": [{"from": u, "to": v} for u, v in edges], "pairs": edges}, max_length=1
        ),
    ]
    for result in results:
        cells = {cell for line in lines_in(page_of(result, tmp_path)) for cell in line}
        assert cells >= {"'" + name for name in FORMULAS} and not cells & set(FORMULAS)


@pytest.mark.parametrize(("x", "name"), [([1, 0], "c-given.csv"), ([2, 0], "c-invalid.csv")])
def test_its_name_says_when_it_is_no_answer(x, name, tmp_path):
    result = exactround.certify({"y": ["1/2"] * 2}, x, problem="round", output=tmp_path / "c.cert.jsonl.gz")
    assert page_of(result, tmp_path).styled("a", "download")[0].attributes["download"] == name
