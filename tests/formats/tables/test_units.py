import gzip
import hashlib
import random
import re
import sys
from fractions import Fraction

import pandas
import pytest
from gmpy2 import mpq

from exactround import InputError, InputWarning
from exactround.formats import to_json
from exactround.formats.tables import table_flags
from exactround.formats.tables.chances import proportional

from .files import read, saved, workbook

pytestmark = pytest.mark.filterwarnings("error")

CLEAN = "id,region,pay,prob\nZoë,N,1200.5,0.5\nBo,S,-30,0.25\nCy,N,2000000,1\nDi,S,0,0.75\n"
FLAGS = {"id": "id", "probability": "prob", "quota": "region", "balance": "pay"}
EXPECTED = {
    "n": 4,
    "y": ["1/2", "1/4", "1", "3/4"],
    "names": ["Zoë", "Bo", "Cy", "Di"],
    "rows": [
        {"set": [0, 1, 2, 3], "min": "2", "max": "3", "name": "number chosen", "hard": True},
        {"set": [0, 2], "min": "1", "max": "2", "group": "region", "name": "region=N", "hard": True},
        {"set": [1, 3], "min": "1", "max": "1", "group": "region", "name": "region=S", "hard": True},
        {"a": {"0": "2401", "1": "-120", "2": "2000000"}, "tolerance": "4002461/6", "group": "pay", "name": "pay"},
    ],
    "matroid": {"kind": "free"},
}
GERMAN = CLEAN.replace(",", ";").replace(".", ",")
FORMS = {
    "clean": CLEAN,
    "excel": "\ufeff" + CLEAN.replace("\n", "\r\n"),
    "old mac": CLEAN.replace("\n", "\r"),
    "unicode text": CLEAN.replace(",", "\t").encode("utf-16"),
    "gzip": gzip.compress(CLEAN.encode()),
    "german": GERMAN,
    "german thousands": GERMAN.replace("1200,5", "1.200,5").replace("2000000", "2.000.000"),
    "french thousands": GERMAN.replace("1200,5", "1\u202f200,5").replace("2000000", "2 000 000"),
    "swiss thousands": CLEAN.replace("1200.5", "1'200.5").replace("2000000", "2’000’000"),
    "indian thousands": CLEAN.replace("2000000", '"20,00,000"'),
    "accounting": CLEAN.replace("1200.5", '"$1,200.50"').replace("-30", "($30)").replace("2000000", "2e6"),
    "trailing minus": CLEAN.replace("-30", "30-"),
    "quoted commas": re.sub(r"(\d+)\.(\d+)", r'"\1,\2"', CLEAN),
    "percent": CLEAN.replace(",0.5", ",50%").replace("0.25", "25 %").replace("0.75", "3/4"),
    "declared": "sep=|\n" + CLEAN.replace(",", "|"),
    "all quoted": re.sub(r"[^,\n]+", r'"\g<0>"', CLEAN),
    "spaces": CLEAN.replace(",", " , "),
    "title and notes": "Staff, by region\nMade on,2020-01-01\n\n" + CLEAN + "\nAll figures are made up\nSource: us\n",
    "padded title": "Staff,,,\n,,,\n" + CLEAN + "* provisional,,,\n,,,\n",
    "comments": "# one, two\n" + CLEAN.replace("Cy", '# 5" tall\nCy'),
    "margins": "".join(f",{line},,\n" for line in CLEAN.splitlines()),
    "double spaced": CLEAN.replace("\n", "\n\n"),
    "total": CLEAN + "Total,,2001170.5,2.5\n",
    "total first": CLEAN.replace("Zoë", "Total,,,2.5\nZoë"),
    "bare total": CLEAN + ",,,2.5\n",
    "r": "".join(f"{k}," * bool(k) + line + "\n" for k, line in enumerate(CLEAN.splitlines())),
    "cell of two lines": CLEAN.replace("\n", ',"a\r\n\n""b"", c"\n'),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_specified_instance(tmp_path, form):
    assert to_json(read(saved(tmp_path, FORMS[form]), **FLAGS).instance) == EXPECTED


def test_the_override_has_the_flags_and_the_digest(tmp_path):
    table = read(saved(tmp_path, "Été,,\n\nid , p\nA,1,\n"), probability="p", quota=["id"])
    digest = hashlib.sha256(rb'[["\u00c9t\u00e9"],["id","p"],["A","1"]]').hexdigest()
    assert table.override() == {"probability": "p", "quota": ["id"], "digest": digest}
    assert table.block.notes == ["Left out as titles or notes: line 1 ('Été')."]


ROWS = [["id", "region", "pay", "prob"], ["Zoë", "N", 1200.5, 0.5], ["Bo", "S", -30, 0.25]]
ROWS += [["Cy", "N", 2e6, 1], ["Di", "S", 0, 0.75]]


def test_a_workbook_and_a_data_frame_give_it_too(tmp_path):
    path = workbook(tmp_path, formats={"D3": "0%", "C2": "#,##0"}, Staff=[["Title"], *ROWS])
    frame = pandas.DataFrame(ROWS[1:], columns=ROWS[0])
    for source in (path, frame, frame.set_index("id"), frame.set_index(["region", "id"]), frame.convert_dtypes()):
        assert to_json(read(source, **FLAGS).instance) == EXPECTED


def test_a_stored_number_is_the_decimal_that_it_prints_as(tmp_path):
    path = workbook(tmp_path, A=[["p"], [0.1], [0.7 + 0.1], [1e-7], [0.125]])
    assert read(path, probability="p", decimal="comma").instance.y == [mpq(1, 10), mpq(4, 5), mpq(1, 10**7), mpq(1, 8)]
    frame = pandas.DataFrame({"id": [2**53 + 1, 2**53], "p": pandas.Series([0.1, 0.3], dtype="float32")})
    instance = read(frame, probability="p", id="id").instance
    assert instance.names == ["9007199254740993", "9007199254740992"] and instance.y == [mpq(1, 10), mpq(3, 10)]


def test_faults_of_workbooks_and_frames(tmp_path, monkeypatch):
    two = workbook(tmp_path, Notes=[["read me"]], Staff=ROWS, Empty=[])
    assert read(two, sheet="Staff", **FLAGS).override()["sheet"] == "Staff"
    for source, options, message in (
        (two, {}, "name one of the sheets 'Notes', 'Staff' with --sheet"),
        (two, {"sheet": "staf"}, "did you mean 'Staff'"),
        (workbook(tmp_path, "f.xlsx", A=[["id", "prob"], ["a", 0.5], ["b", "=1/2"]]), {}, "row 3.*formula"),
        (saved(tmp_path, two.read_bytes()[:900], "cut.xlsx"), {}, "damaged or cut short"),
        (pandas.DataFrame({"prob": [0.5, None]}, index=["a", "b"]), {}, "row 'b', column 'prob': the value is missing"),
        ([[1, 2]], {}, "expected a table"),
    ):
        with pytest.raises(InputError, match=message):
            read(source, probability="prob", **options)
    with pytest.warns(InputWarning, match="no workbook"):
        read(saved(tmp_path, CLEAN), sheet="Staff", **FLAGS)
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(InputError, match="pip install openpyxl"):
        read(two, probability="prob")


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (CLEAN, {"probability": "porb"}, "line 1: --probability: no column is called 'porb'; did you mean 'prob'?"),
        (CLEAN, {"quota": "region,Pay"}, "--quota: no column is called 'Pay'; did you mean 'pay'?"),
        (CLEAN.replace("pay", "prob"), {}, "2 columns are called 'prob'"),
        (CLEAN.replace("0.25", ""), {}, "line 3, column 'prob': the value is missing"),
        (CLEAN.replace("-30", "NA"), {}, "line 3, column 'pay': the value is missing ('NA')"),
        (CLEAN.replace("-30", "3O"), {}, "line 3, column 'pay': '3O' is not a number"),
        (CLEAN.replace("Bo,S", "Bo,"), {}, "line 3, column 'region': the value is missing"),
        (CLEAN.replace("Bo", ""), {}, "line 3, column 'id': the id is missing"),
        (CLEAN + "Ed,,,\n", {}, "line 6, column 'prob': the value is missing"),
        (CLEAN.replace("Di", "Zoe\u0308"), {}, "line 5, column 'id': the id 'Zoe\u0308' is repeated; it is also at "),
        (CLEAN.replace("0.25", "25"), {}, "line 3, column 'prob': the probability 25 is outside [0, 1]; write perc"),
        (CLEAN.replace("0.25", "-0.1"), {}, "the probability -0.1 is outside"),
        (CLEAN.replace("0.25", "0,25"), {}, "line 3: this row has 5 cells, but the header on line 1 has 4"),
        (CLEAN.replace("0.25", '"0,25"'), {}, "'0,25' does not fit the table's decimal point"),
        (CLEAN.replace("Bo", '"Bo'), {}, "line 3: a quotation mark is never closed"),
        (CLEAN.replace("Bo", '"Bo').replace("Di", '"Di"'), {}, "line 3: a quotation mark is not closed"),
        (CLEAN + CLEAN, {}, "line 6: the header is repeated"),
        (CLEAN + "Total,,,3.9\n", {}, "line 6, column 'prob': the total is 3.9, but its cells add up to 2.5"),
        (CLEAN.replace(",", " "), {}, "and not by spaces"),
        (CLEAN.encode("cp1252"), {}, "line 2: the byte 0xEB is not UTF-8"),
        (FORMS["cell of two lines"].replace("0.25", "2"), {}, "line 7, column 'prob'"),
        ('{"y": [1]}', {}, "this is not a table"),
    ],
)
def test_a_fault_is_named_with_its_place(tmp_path, content, options, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read(saved(tmp_path, content), **FLAGS | options)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace("0.25", "0"), "chance 0 hold -30 of its total"),
        (CLEAN.replace("Cy,N", "Cy,n."), "line 4, column 'region': 'n.' and 'N' are spelt nearly alike"),
        (CLEAN.replace("Bo", "Subtotal"), "line 3: 'Subtotal' is read as a unit"),
        (CLEAN + "Total,,,3\n", "the total is 3, but its cells add up to 2.5"),
    ],
)
def test_a_doubt_is_voiced(tmp_path, content, message):
    with pytest.warns(InputWarning, match=message):
        read(saved(tmp_path, content), **FLAGS)


@pytest.mark.parametrize("content", ['id,w\nA,"1,500"\nB,500\n', "id;w\nA;1.500\nB;500\n", "id\tw\nA\t1.500\nB\t500\n"])
def test_thousands_or_decimals_is_never_guessed(tmp_path, content):
    with pytest.raises(InputError, match=r"line 2, column 'w'.*ambiguous.*--decimal"):
        read(saved(tmp_path, content), size=1, weight="w")
    found = {read(tmp_path / "t.csv", size=1, weight="w", decimal=mark).instance.y[0] for mark in ("point", "comma")}
    assert found == {mpq(3, 4), mpq(3, 1003)}


def test_a_line_of_totals_is_no_unit_under_size(tmp_path):
    for last in ("Total,6", "TOTAL:,6", "Total of all,6", ",6"):
        assert read(saved(tmp_path, f"id,w\nA,1\nB,2\nC,3\n{last}\n"), size=1, weight="w").instance.n == 3
    assert read(saved(tmp_path, "id,w\nA,1\nB,2\nC,3\n"), size=1, weight="w").instance.n == 3
    assert read(saved(tmp_path, "id,w\nA,1\nB,2\nTotal,3\n"), size=1).instance.n == 2


def test_a_list_of_names_loses_none_to_a_header(tmp_path):
    path = saved(tmp_path, "Ann Lee\nBo Wu\nCy Day\n")
    with pytest.raises(InputError, match="is 'Ann Lee' a heading, or the first unit"):
        read(path, size=1)
    assert read(path, size=1, header=False, id="1").instance.names == ["Ann Lee", "Bo Wu", "Cy Day"]
    assert read(path, size=1, header=True).instance.n == read(saved(tmp_path, "Name\nA\nB\n"), size=1).instance.n == 2
    with pytest.raises(InputError, match="line 1: the line that starts with 'Ann' may be a title"):
        read(saved(tmp_path, "Ann\n\nBo\nCy\n"), size=1, header=False)
    with pytest.raises(InputError, match="--header or --no-header"):
        read(saved(tmp_path, "Ann,31\nBo,45\n"), size=1)


def test_one_column_with_decimal_commas_and_a_heading_with_a_comma(tmp_path):
    assert read(saved(tmp_path, "p\n0,5\n0,25\n"), probability="p").instance.y == [mpq(1, 2), mpq(1, 4)]
    table = read(saved(tmp_path, '"Age, years",sex\n30,F\n40,M\n'), size=1, balance="Age, years,sex")
    assert table.override()["balance"] == ["Age, years", "sex"]
    assert [(row.name, row.hard) for row in table.instance.rows[2:]] == [("sex=F", False), ("sex=M", False)]


def test_proportional_chances_agree_with_repeated_capping():
    rng = random.Random(0)
    for _ in range(200):
        weights = [rng.choice([0, 1, 1, 2, 5, 40, 300]) for _ in range(rng.randint(1, 8))]
        size, capped = rng.randint(0, sum(map(bool, weights))), set()
        while True:
            rest = sum(w for i, w in enumerate(weights) if i not in capped) or 1
            p = [1 if i in capped else Fraction(w * (size - len(capped)), rest) for i, w in enumerate(weights)]
            if max(p) <= 1:
                break
            capped |= {i for i, chance in enumerate(p) if chance > 1}
        assert proportional(list(map(mpq, weights)), size) == p and sum(p) == size


def test_sizes_and_weights_that_cannot_be(tmp_path):
    with pytest.raises(InputError, match="--size is 2, but there are only 1 units with a weight above 0"):
        read(saved(tmp_path, "w\n1\n0\n"), size=2, weight="w")
    with pytest.raises(InputError, match="line 3, column 'w': the weight -1 is negative"):
        read(saved(tmp_path, "w\n1\n-1\n"), size=1, weight="w")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"probability": "p", "size": 2}, "give it as --weight"),
        ({"weight": "w"}, "--weight goes with --size"),
        ({"quota": "a"}, "give --probability COLUMN"),
        ({"cells": True, "balance": "a"}, "not for --cells"),
        ({"cells": True, "multiple": 0}, "above 0"),
        ({"size": 1.5}, "whole number"),
        ({"size": 1, "quota": "a,a"}, "repeated"),
        ({"size": 1, "quota": {"a", "b"}}, "no order"),
    ],
)
def test_flags_that_do_not_go_together(options, message):
    with pytest.raises(InputError, match=message):
        table_flags(options)
