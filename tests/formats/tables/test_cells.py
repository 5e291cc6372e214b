import re

import pandas
import pytest
from gmpy2 import mpq

from exactround import InputError, InputWarning
from exactround.formats import to_json

from .files import read, saved, workbook

pytestmark = pytest.mark.filterwarnings("error")

CLEAN = "Region,A,B\nN,1.5,-2.25\nS,3,10.5\n"
TOTALS = "Region,A,B,Total\nN,1.5,-2.25,-0.75\nS,3,10.5,13.5\nTotal,4.5,8.25,12.75\n"
EXPECTED = {
    "n": 4,
    "y": ["3/2", "-9/4", "3", "21/2"],
    "lower": ["1", "-3", "3", "10"],
    "upper": ["2", "-2", "3", "11"],
    "names": ["N / A", "N / B", "S / A", "S / B"],
    "rows": [
        {"set": [0, 1], "min": "-1", "max": "0", "group": "rows", "name": "N", "hard": True},
        {"set": [2, 3], "min": "13", "max": "14", "group": "rows", "name": "S", "hard": True},
        {"set": [0, 2], "min": "4", "max": "5", "group": "columns", "name": "A", "hard": True},
        {"set": [1, 3], "min": "8", "max": "9", "group": "columns", "name": "B", "hard": True},
        {"set": [0, 1, 2, 3], "min": "12", "max": "13", "name": "grand total", "hard": True},
    ],
    "matroid": {"kind": "free"},
}
FORMS = {
    "clean": CLEAN,
    "totals": TOTALS,
    "german": TOTALS.replace(",", ";").replace(".", ",").replace("Total", "Summe"),
    "pivot": TOTALS.replace("Total", "Grand Total").replace("Region", ""),
    "totals first": ",All,A,B\nAll,12.75,4.5,8.25\nN,-0.75,1.5,-2.25\nS,13.5,3,10.5\n",
    "totals to fill": "Region,A,B,Total\nN,1.5,-2.25,\nS,3,10.5,\nTotal,,,\n",
    "no grand total": TOTALS.replace("12.75", ""),
    "named totals": TOTALS.replace("Total", "Total spending"),
    "unlabelled totals": CLEAN + ",4.5,8.25\n",
    "float noise": TOTALS.replace("12.75", "12.750000000000002"),
    "title and notes": "Table 3. Spending, 2020\n(millions)\n\n" + TOTALS + "Note: made up.\n\nMore words\n",
    "percent": re.sub(r"\d(?=[,\n])", r"\g<0>%", TOTALS),
    "r": "A\tB\nN\t1.5\t-2.25\nS\t3\t10.5\n",
    "remarks": "Region,A,Remark,B\nN,1.5,checked,-2.25\nS,3,,10.5\n",
    "labels last": "A,B,Region\n1.5,-2.25,N\n3,10.5,S\n",
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_specified_instance(tmp_path, form):
    assert to_json(read(saved(tmp_path, FORMS[form]), cells=True).instance) == EXPECTED


def test_a_workbook_and_a_data_frame_give_it_too(tmp_path):
    frame = pandas.DataFrame({"A": [1.5, 3], "B": [-2.25, 10.5]}, index=["N", "S"])
    margins = frame.stack().reset_index().pivot_table(0, "level_0", "level_1", aggfunc="sum", margins=True)
    rows = [[None, "A", "B"], ["N", 0.015, -0.0225], ["S", 0.03, 0.105]]
    percent = workbook(tmp_path, formats=dict.fromkeys(["B2", "B3", "C2", "C3"], "0.00%"), T=rows)
    for source in (frame, frame.reset_index(), margins, percent):
        assert to_json(read(source, cells=True).instance) == EXPECTED


def test_cells_are_in_units_of_the_multiple(tmp_path):
    table = read(saved(tmp_path, CLEAN), cells=True, multiple="0.5")
    assert table.instance.y == [3, mpq(-9, 2), 6, 21] and table.override()["multiple"] == "1/2"


@pytest.mark.parametrize(
    ("content", "options", "first", "n"),
    [
        ("Region,2019,2020\nN,1,2\nS,3,5\n", {}, "N / 2019", 4),
        ("Year,A,B\n2019,1,2\n2020,3,5\n", {}, "2019 / A", 4),
        ("Age,A,B\n0,1,2\n1,3,5\n", {}, "0 / A", 4),
        (",0,1\n0,1.5,2\n1,3,5\n", {}, "0 / 0", 4),
        ("Day,Night\n1.5,2\n3,5\n", {}, "1 / Day", 4),
        ("1.5,2\n3,5\n", {}, "1 / 1", 4),
        ("N,1.5,2\nS,3,5\n", {}, "N / 2", 4),
        ("Region,Sex,A\nN,F,1.5\n,M,2\nS,F,1\n", {}, "N, F / A", 3),
        ("Region,Year,A,B\nN,2019,1.5,1\nN,2020,2,1\n", {}, "N, 2019 / A", 4),
        ("Party,Seats\nRed,4.5\nBlue,3.2\nGreen,1.3\n", {}, "Red / Seats", 3),
        ("Region,A,B\nN,1.5,2\n", {}, "N / A", 2),
        ("K,A\n7,1\n4,2\n", {"index": True}, "7 / A", 2),
        ("K,A\n7,1\n4,2\n", {"index": False}, "1 / K", 4),
        ("Size,1,2\nN,1,2\nS,3,5\n", {"header": True}, "N / 1", 4),
    ],
)
def test_labels_and_headings(tmp_path, content, options, first, n):
    instance = read(saved(tmp_path, content), cells=True, **options).instance
    assert (instance.names[0], instance.n) == (first, n)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (TOTALS.replace("13.5", "31.5"), "line 3, column 'Total': the total is 31.5, but its cells add up to 13.5"),
        (TOTALS.replace("12.75", "13.75"), "line 4, column 'Total': the total is 13.75"),
        (CLEAN.replace("S,", "Subtotal,1.5,2.25\nS,"), "line 3: 'Subtotal' looks like a subtotal"),
        (CLEAN.replace("10.5", ""), "line 3, column 'B': the value is missing"),
        (CLEAN.replace("10.5", "x"), "line 3, column 'B': 'x' is not a number"),
        (CLEAN.replace("-2.25", "2 kg").replace("10.5", "3 kg"), "line 2, column 'B': '2 kg' is not a number"),
        (CLEAN.replace("10.5", "10.5%"), "line 3, column 'B': this is a percentage"),
        (CLEAN.replace("S", "N"), "line 3, column 'Region': the row's label 'N' is repeated"),
        (CLEAN.replace("B", "A"), "the heading 'A' is repeated"),
        ("Region,A\n,1\n,2\n", "line 2, column 'Region': the value is missing"),
        ("K,A\n7,1\n4,2\n", "--index or --no-index"),
        ("Size,1,2\nN,1,2\nS,3,5\n", "--header or --no-header"),
        ("a,b\nc,d\n", "no column of numbers"),
    ],
)
def test_a_fault_is_named_with_its_place(tmp_path, content, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read(saved(tmp_path, content), cells=True)


@pytest.mark.parametrize(
    ("content", "message", "n"),
    [
        (TOTALS.replace("8.25", "8.26"), "the total is 8.26, but its cells add up to 8.25", 4),
        (CLEAN + "Country,4.5,8.25\n", "'Country' is the sum of the other rows, and is taken as their total", 4),
        (CLEAN + "Total Energies,9,1\n", "'Total Energies' is not the sum of the other rows", 6),
    ],
)
def test_no_total_is_passed_over_in_silence(tmp_path, content, message, n):
    with pytest.warns(InputWarning, match=message):
        assert read(saved(tmp_path, content), cells=True).instance.n == n
