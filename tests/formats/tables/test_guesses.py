"""A guess never drops a unit, and never changes a number that may be a label."""

import csv
import random
import re
import warnings
from collections import Counter

import pandas
import pytest
from gmpy2 import mpq

from exactround import InputError, InputWarning
from exactround.formats.tables.block import WORDED_NOTE, first_cell

from .files import read, saved, workbook

pytestmark = pytest.mark.filterwarnings("ignore::exactround.InputWarning")

TOTALS = "Total|TOTAL:|Grand Total|Sum|Suma|Summa|Summe|All|Gesamt|Totaal|Razem|Итого|合計|Σ|Subtotal|Total Energies"
MARKED = "#7|#|# Ann|## Bo|#N/A|*Cy|* Dee|*|†Eve|a) Flo|Note: Gus|Source. Hal|NB.|```|name|id|NA|12|Jo Person"
ODD = [*TOTALS.split("|"), *MARKED.split("|")]


def some_units(rng):
    """A table with its flags. No end line sums the others, as a total does, and no `Note:` follows a blank line."""
    n = rng.randint(2, 7)
    names = rng.sample([*ODD, *(f"u{k}" for k in range(len(ODD) // 2))], n)
    columns = {"name": names}
    if rng.random() < 0.5:
        columns["region"] = [rng.choice(["N", "S", "All", ""]) for _ in names]
    if rng.random() < 0.3:
        columns["age"] = [rng.randint(51, 99) for _ in names]
    flags = {"size": 1}
    match rng.randrange(3):
        case 0:
            columns["p"], flags = [rng.randint(1, 5) / 10 for _ in names], {"probability": "p"}
        case 1:
            columns["w"], flags["weight"] = [rng.choice([1, 1, 2, 3, 10, 25]) for _ in names], "w"
    for values in (columns[c] for c in ("p", "w") if c in columns):
        while any(abs(2 * values[k] - sum(values)) <= sum(values) / 50 for k in (0, -1)):
            values[rng.randrange(n)] += 0.1 if "p" in columns else 1
    order = rng.sample(list(columns), len(columns)) if rng.random() < 0.3 else list(columns)
    rows = [list(row) for row in zip(*(columns[c] for c in order))]
    if rng.random() < 0.2 and not WORDED_NOTE.match(first_cell(list(map(str, rows[k := rng.randint(1, n - 1)])))):
        rows.insert(k, [])
    if rng.random() < 0.25:
        numbers = {key: str(order.index(flags[key]) + 1) for key in ("probability", "weight") if key in flags}
        return names, rows, flags | numbers | {"header": False, "id": str(order.index("name") + 1)}
    return names, [order, *rows], flags | ({"id": "name"} if rng.random() < 0.7 else {})


@pytest.mark.parametrize(("form", "count"), [("csv", 1500), ("xlsx", 60)])
def test_every_unit_is_in_the_instance_or_the_file_is_refused(tmp_path, form, count):
    rng, outcomes, path = random.Random(form), Counter(), tmp_path / f"t.{form}"
    for _ in range(count):
        names, rows, flags = some_units(rng)
        if form == "xlsx":
            workbook(tmp_path, A=rows)
        else:
            with path.open("w", newline="", encoding="utf-8") as file:
                csv.writer(file, delimiter=rng.choice(",;\t")).writerows(rows)
        expected = names if "id" in flags else [str(k + 1) for k in range(len(names))]
        flags["decimal"] = "point"
        try:
            found = read(path, **flags).instance.names
            outcomes["read"] += 1
        except InputError as error:
            assert re.search("--all-lines|--header", str(error)), (rows, flags)
            found = read(path, **{"header": True} | flags, all_lines=True).instance.names
            outcomes["refused"] += 1
        assert found == expected, (rows, flags)
    assert outcomes["read"] > outcomes["refused"] > 0


@pytest.mark.parametrize(
    ("content", "options", "n"),
    [
        ("name,w\nA,1\nB,2\nC,4\nSuma,7\n", {"weight": "w"}, 3),
        ("name,w\nA,1\nB,2\nC,4\nSuma,2\n", {"weight": "w"}, 4),
        ("name,w\nA,100\nB,200\nC,400\nTotal,701\n", {"weight": "w"}, 3),
        ("name,w\nA,1\nB,1\nC,1\nD,1\nE,1\nTotal,1\n", {"weight": "w"}, 6),
        ("name,age,pay\nA,30,5\nB,40,6\nTotal,35,11\n", {}, 2),
        ("name,mail\nA,a@x\nB,b@x\nTotal,2\n", {}, 2),
        ("name\n#1\n#2\n#3\n", {}, 3),
        ("Draw of May\n\nname\nA\nB\n\nSource: the register\n", {}, 2),
        ("name,town\nA,X\n# moved away\nB,Y\n* as of May\n", {}, 2),
    ],
)
def test_the_file_settles_it(tmp_path, content, options, n):
    assert read(saved(tmp_path, content), size=1, **options).instance.n == n


@pytest.mark.parametrize(
    ("content", "options", "line"),
    [
        ("name\nA\nB\nTotal\n", {}, 4),
        ("name\nA\nB\n*C\n", {}, 4),
        ("name,town\nA,X\nB,Y\n\nC,\n", {}, 5),
        ("name,w\nA,1\n# B,2\nC,4\n", {"weight": "w"}, 3),
        ("name,w\nA,1\nB,2\nSuma,3\n", {"weight": "w"}, 4),
        ("name,town,w\nA,X,1\nB,Y,2\nC,,3\n", {"weight": "w"}, 4),
        ("name,town,w\nA,X,1\nB,Y,2\nC,Y,2\nSuma,X,5\n", {"weight": "w"}, 5),
        ("name,w\nA,10\nB,20\nC,40\nSuma,65\n", {"weight": "w"}, 5),
        ("name,w\nA,1\nB,2\nNorth total,3\nC,4\nD,9\n", {"weight": "w"}, 4),
    ],
)
def test_all_lines_settles_a_line_in_doubt(tmp_path, content, options, line):
    with pytest.raises(InputError, match=f"line {line}[:,].*--all-lines"):
        read(saved(tmp_path, content), size=1, **options)
    table = read(tmp_path / "t.csv", size=1, all_lines=True, **options)
    assert table.instance.n == len(content.split("\n")) - 2 - content.count("\n\n") and table.reading() == []


@pytest.mark.parametrize(
    ("content", "options"), [("A,NA\nB,3\nC,4\n", {}), ("Jo Person\nBo Wu\n", {}), ("1,A\n2,B\n3,C\n", {"id": "1"})]
)
def test_no_unit_is_taken_for_the_header(tmp_path, content, options):
    with pytest.raises(InputError, match="--header or --no-header"):
        read(saved(tmp_path, content), size=1, **options)


def test_a_decimal_comma_is_not_taken_for_row_names(tmp_path):
    with pytest.raises(InputError, match=r"this row has 3 cells.*row names"):
        read(saved(tmp_path, "id,w\n1,12,5\n2,7,25\n"), size=1, weight="w")


YEARS = pandas.DataFrame({"year": [2021, 2022, 2023], "a": [11.5, 22.5, 37.1], "b": [33.3, 44.4, 18.2]})


@pytest.mark.parametrize("frame", [YEARS, YEARS[YEARS.a > 20], YEARS.sort_values("b")], ids=["all", "some", "sorted"])
def test_years_after_row_names_stay_labels(tmp_path, frame):
    for source in (frame, saved(tmp_path, frame.to_csv())):
        assert list(read(source, cells=True, multiple=5).margins.columns.values()) == ["a", "b"]
        floats = saved(tmp_path, frame.astype(float).to_csv(), "floats.csv")
        assert list(read(floats, cells=True, multiple=5).margins.columns.values()) == ["a", "b"]
        named = read(source, cells=True, multiple=5, id="year")
        assert list(named.margins.rows.values()) == list(map(str, frame.year))


@pytest.mark.parametrize(
    ("content", "column"),
    [
        ("r,a,year,b\nN,1.5,2021,2\nS,2.5,2022,3.5\n", "year"),
        ("r,a,b,zip\nN,1.5,2,10115\nS,2.5,3.5,80335\n", "zip"),
        ("r,a,when\nN,1.5,2021\nS,2.5,2022\n", "when"),
        ("r,a,when\nN,1.5,2021.0\nS,2.5,2022.0\n", "when"),
        ("r,a,k\nN,1.5,007\nS,2.5,120\n", "k"),
        ("r,age,a\nN,18,1.5\nS,32,2.5\n", "age"),
        ("r,a,k\nN,1.5,1\nS,2.5,2\nW,7,3\n", "k"),
        ("r,ward,a,b\nN,7,1.5,2.25\nS,12,2.5,1\nW,3,4,9\n", "ward"),
    ],
)
def test_id_settles_a_column_in_doubt(tmp_path, content, column):
    with pytest.raises(InputError, match=f"column '{column}'.*For labels give --id r,{column}, and for cells --id r$"):
        read(saved(tmp_path, content), cells=True, multiple=5)
    as_labels, as_cells = (read(tmp_path / "t.csv", cells=True, multiple=5, id=ids) for ids in (f"r,{column}", "r"))
    assert column not in as_labels.margins.columns.values() and column in as_cells.margins.columns.values()
    assert as_labels.override()["id"] == ["r", column]


def test_index_settles_a_column_after_row_names(tmp_path):
    with pytest.raises(InputError, match="For labels give --id k, and for cells --index"):
        read(saved(tmp_path, ",k,a\n1,17,3\n2,42,8\n"), cells=True, multiple=5)
    assert read(tmp_path / "t.csv", cells=True, multiple=5, index=True).instance.n == 4


@pytest.mark.parametrize(
    ("content", "place", "flags"),
    [
        ("r,a\nA,5\nB,6\nNorth,11\nC,1\nD,3\nSouth,4\n", "line 4", {"all_lines": True}),
        ("r,a\nNorth,11\nA,5\nB,6\nSouth,4\nC,1\nD,3\n", "line 2", {"all_lines": True}),
        ("r,a,b\nX,1,1\nA,51.5,20.1\nB,6.2,33.3\nEU,57.7,53.4\nY,2,9\n", "line 5", {"all_lines": True}),
        ("r,a\nA,51.5\nB,6.2\nAll north,57.8\nY,2\n", "line 4", {"all_lines": True}),
        ("r,a,b\nA,1,2\nB,4,3\nMean,2.5,2.5\n", "line 4", {"all_lines": True}),
        ("r,a,b\nA,1,2\n# B,4,3\nC,2,7\n", "line 3", {"all_lines": True}),
        ("r,a\nA,1\nB,1\nC,1\nSuma,2\n", "line 5", {"all_lines": True}),
        ("r,q1,q2,h1,q3\nA,11.1,20.2,31.3,4\nB,5.5,30.3,35.8,7.7\n", "column 'h1'", {"id": "r"}),
        ("dose,0.5,1,1.5\nA,1,2,4\nB,4,3,9\n", "line 1", {"header": True}),
    ],
)
def test_what_was_worked_out_from_the_cells_is_refused(tmp_path, content, place, flags):
    with pytest.raises(InputError, match=f"{place}.*--{next(iter(flags)).replace('_', '-')}"):
        read(saved(tmp_path, content), cells=True)
    header, *lines = content.splitlines()
    assert read(tmp_path / "t.csv", cells=True, **flags).instance.n == len(lines) * header.count(",")


def test_sums_by_chance_are_seldom_refused(tmp_path):
    rng, refused = random.Random(0), 0
    for _ in range(300):
        top, width = rng.choice([3, 9, 99, 999]), rng.randint(1, 4)
        rows = [[f"r{k}", *(rng.randint(0, top) for _ in range(width))] for k in range(rng.randint(2, 12))]
        lines = [["r", *"abcd"[:width]], *rows]
        try:
            read(saved(tmp_path, "\n".join(",".join(map(str, line)) for line in lines)), cells=True)
        except InputError:
            refused += 1
    assert refused <= 3


def test_a_line_of_formulas_with_no_values_is_not_blank(tmp_path):
    with pytest.raises(InputError, match=r"row 4.*never calculated"):
        read(workbook(tmp_path, A=[["name"], ["A"], ["B"], ["=A2&A3"]]), size=1)


def test_a_code_is_read_as_it_is_shown(tmp_path):
    formats = {"A2": "00000", "A3": r"000\-00", "B2": "00"}
    table = read(workbook(tmp_path, formats=formats, A=[["id", "w"], [2134, 1], [712, 3]]), size=1, id="id", weight="w")
    assert (table.instance.names, table.instance.y) == (["02134", "007-12"], [mpq(1, 4), mpq(3, 4)])


def test_ids_that_only_resemble_each_other_are_no_twins(tmp_path):
    with warnings.catch_warnings(action="error"):
        read(saved(tmp_path, "name\nAnn\nann\nÄnn\nAn n\n"), size=1, id="name")
    with pytest.warns(InputWarning, match=r"print alike.*'Bo Wu' on line 2, 'B\\u043e  Wu' on line 3"):
        read(saved(tmp_path, "name\nBo Wu\nB\u043e  Wu\n"), size=1, id="name")
