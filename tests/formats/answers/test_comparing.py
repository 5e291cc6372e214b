"""`check --solution` on honest files, on false ones, and on those that others wrote."""

import json
from pathlib import Path

import pytest
from openpyxl.chart import BarChart
from openpyxl.comments import Comment
from openpyxl.formatting.rule import CellIsRule
from openpyxl.styles import Alignment, Color, Font, PatternFill

import exactround
from exactround import checker
from exactround.certificate import read_records
from exactround.formats.tables.opening import open_sheet
from tests.checker.builder import encoded

from .runs import KINDS, PEOPLE, RELEASED, TABLES, UNITS, edit_book, edit_part, run

pytestmark = pytest.mark.filterwarnings("ignore::exactround.InputWarning")

CASES = Path(__file__).parent / "cases"
APPLICANTS = RELEASED / "units" / "input.csv"
TOLD = {"size": 4, "weight": "years_waiting", "id": "ticket", "quota": "district", "seed": "2 17 23 31 40 44"}
DOUBT = "your solution may not show what was compared: it has "
SHEET = "xl/worksheets/sheet1.xml"


def doubted(certificate, solution, said, instance=None, **told):
    """The first line names it, and --strict rejects it."""
    verdict = exactround.check(certificate, instance, solution=solution)
    assert verdict and said in verdict.text().splitlines()[0].partition(DOUBT)[2]
    strictly = exactround.check(certificate, instance, solution=solution, strict=True, **told)
    assert strictly.rule == "answer.same" and said in strictly.message


@pytest.mark.parametrize("kind", KINDS)
def test_an_honest_answer_passes_strictly(tmp_path, kind):
    result, source, told = run(kind, tmp_path)
    solver = kind not in ("names", "paths", "cells", "money", "bare cells")
    for suffix in ("csv", "tsv", "xlsx", "json", "csv.gz", "xlsx.gz", *["sol"] * solver):
        result.write(path := tmp_path / f"a.{suffix}")
        verdict = exactround.check(result, source, solution=path, strict=True, **told)
        assert verdict and DOUBT not in verdict.message, suffix
        alone = exactround.check(result, solution=path)
        needs_the_input = kind in ("titled units", "money") or (kind == "workbook" and "xlsx" in suffix)
        assert alone and (DOUBT in alone.message) == (needs_the_input and suffix not in ("json", "sol")), suffix


@pytest.mark.parametrize("instance", [None, APPLICANTS])
def test_false_winners(instance):
    certificate = CASES / "applicants.jsonl"
    for name in ("false-title.csv", "false-heading.csv"):
        assert exactround.check(certificate, instance, solution=CASES / name).rule == "answer.same"
    doubted(certificate, CASES / "false-format.xlsx", "number formats that can replace a value", instance, **TOLD)


def test_names_that_were_swapped_behind_the_tickets():
    swapped, table = CASES / "tickets-swapped.jsonl", CASES / "tickets.csv"
    assert "your table is NOT the run's" in exactround.check(swapped, table).text().splitlines()[0]
    header = next(iter(read_records(swapped)))
    told = {key: value for key, value in header["overrides"]["table"].items() if key != "digest"}
    assert exactround.check(swapped, table, strict=True, seed=header["options"]["seed"], **told).rule == "instance.same"


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ("Winners: T2 and T4\n" + PEOPLE, "text beside the table (line 1)"),
        ("id,p,won\nT1,0.5,no\nT2,0.25,yes\nT3,0.75,no\nT4,0.5,yes\n", "a column that may pass for the answer ('won')"),
    ],
)
def test_what_only_the_digest_vouches_for_is_named(tmp_path, table, said):
    """The fingerprint does not cover the digest, so the maker of a certificate can change it."""
    result, source, told = run("units", tmp_path)
    (other := tmp_path / "other.csv").write_text(table)
    exactround.draw(other, solution=tmp_path / "a.csv", **UNITS)
    header, *rest = read_records(result.certificate)
    header["overrides"]["table"]["digest"] = open_sheet(other).digest()
    (forged := tmp_path / "forged.jsonl").write_bytes(encoded([header, *rest]))
    doubted(forged, tmp_path / "a.csv", said, fingerprint=result.fingerprint, **told)
    assert not exactround.check(forged, source, solution=tmp_path / "a.csv")


def styled(at, **style):
    return lambda page: [setattr(page[at], name, value) for name, value in style.items()]


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (lambda page: setattr(page.row_dimensions[2], "hidden", True), "hidden rows"),
        (lambda page: setattr(page.row_dimensions[2], "height", 4), "hidden rows"),
        (lambda page: setattr(page.column_dimensions["D"], "hidden", True), "hidden columns"),
        (lambda page: setattr(page.column_dimensions["B"], "width", 2), "hidden columns"),
        *(
            (styled(at, number_format=code), "number formats that can replace a value")
            for at, code in [
                *(("D2", code) for code in ('"0";;"1"', "[=1]0;0", ";;;", "\\1#", "[White]0", "[$Eve-407]0", '0" no"')),
                *(("C2", code) for code in ("0,", "-0.0", "# ?/?")),
                ("A2", '0;0;0;"Eve"'),
                ("A2", '@"0"'),
            ]
        ),
        (styled("C3", number_format="0.0"), "number formats that round a value"),
        *((styled("D2", font=Font(**font)), "not be legible") for font in ({"color": "FFFFFF"}, {"size": 1})),
        *((styled("D2", font=Font(**font)), "not be legible") for font in ({"name": "Wingdings"}, {"strike": True})),
        (styled("D2", font=Font(color=Color(theme=1, tint=0.99))), "not be legible"),
        (styled("D2", fill=PatternFill("solid", "000000")), "not be legible"),
        (styled("D2", alignment=Alignment(horizontal="fill")), "not be legible"),
        (styled("A2", value="\n\nT1"), "not be legible"),
        (styled("A2", fill=PatternFill("solid", "FFFF00")), "coloured cells"),
        (styled("A2", comment=Comment("lost", "")), "comments"),
        (styled("A2", hyperlink="#A3"), "links"),
        (
            lambda page: [setattr(page.auto_filter, "ref", "A1:D5"), page.auto_filter.add_filter_column(3, ["0"])],
            "rows",
        ),
        (lambda page: page.merge_cells("D5:D6"), "merged cells"),
        (lambda page: page.add_chart(BarChart(), "A1"), "drawings"),
        (lambda page: page.conditional_formatting.add("D2", CellIsRule("equal", ["1"])), "conditional formats"),
        (lambda page: page.parent.create_sheet("Winners").append(["T2"]), "other sheets"),
        (lambda page: setattr(page.sheet_view, "showZeros", False), "number formats"),
        (lambda page: setattr(page.sheet_view, "topLeftCell", "A4"), "a view that starts away"),
        (lambda page: setattr(page.oddHeader.center, "text", "T2 won"), "text in its page margins"),
        *(
            (styled("D2", number_format=code), None)
            for code in ["#,##0.00", "0;[Red]-0", '_("$"* #,##0_);_("$"* \\(#,##0\\);_("$"* "-"_);_(@_)', "[$€-407]0"]
        ),
        (styled("A1", font=Font(name="Times New Roman", bold=True)), None),
        (lambda page: setattr(page, "freeze_panes", "B2"), None),
    ],
)
def test_a_workbook_that_may_show_other_cells(tmp_path, change, said):
    result, source, told = run("units", tmp_path)
    result.write(path := tmp_path / "a.xlsx")
    edit_book(path, change)
    if said:
        doubted(result, path, said, source, **told)
    else:
        assert exactround.check(result, solution=path, strict=True, **told)


@pytest.mark.parametrize(
    ("part", "old", "new", "said"),
    [
        (SHEET, b"<v>0.25</v>", b"<f>0.9</f><v>0.25</v>", "formulas"),
        (SHEET, b"</sheetData>", b"</sheetData><novelty/>", "an element called 'novelty'"),
        (SHEET, b'<row r="3">', b'<row r="3"><c r="A3"><v>7</v></c>', "cells that programs may read differently"),
        (SHEET, b"<sheetData>", b'<sheetData><row r="9"><c r="A2"><v>7</v></c></row>', "may read differently"),
        ("xl/_rels/workbook.xml.rels", b"styles.xml", b"others.xml", "may read differently"),
        (
            "xl/styles.xml",
            b'fillId="0" borderId="0" pivotButton',
            b'fillId="9" borderId="0" pivotButton',
            "differently",
        ),
        ("xl/theme/theme1.xml", b'lastClr="000000"', b'lastClr="FFFFFF"', "not be legible"),
    ],
)
def test_what_is_not_known_to_be_harmless_is_named(tmp_path, part, old, new, said):
    result, _, told = run("units", tmp_path)
    result.write(path := tmp_path / "a.xlsx")
    edit_part(path, "xl/workbook.xml", b' fullCalcOnLoad="1"', b"")
    edit_part(path, part, old, new)
    doubted(result, path, said, **told)


@pytest.mark.parametrize(
    ("part", "old", "new", "said"),
    [
        ("xl/drawings/drawing1.xml", b"A box of text", b"T2 and T4 won", "other sheets"),
        ("xl/worksheets/sheet2.xml", b"<v>2</v>", b"<v>3</v>", "other sheets"),
        ("xl/comments1.xml", b"asked twice", b"has lost", "comments"),
        (
            SHEET,
            b'<conditionalFormatting sqref="C2:C5"',
            b'<conditionalFormatting sqref="D2:D5"',
            "conditional formats",
        ),
    ],
)
def test_your_workbook_vouches_only_for_what_it_has(tmp_path, part, old, new, said):
    result, source, told = run("workbook", tmp_path)
    result.write(path := tmp_path / "a.xlsx")
    edit_part(path, part, old, new)
    doubted(result, path, said, source, **told)


@pytest.mark.parametrize(
    ("kind", "old", "new", "said"),
    [
        ("german units", "'=B1", "=B1", "formulas"),
        ("units", "T3", "\n" * 300 + "T3", "blank lines (line 4, line 5, line 6 and 297 more)"),
        ("units", "T3", " " * 300 + "T3", "text that may not be legible"),
        ("units", ",1\n", ",TRUE\n", "where --solution writes '1'"),
        ("units", "chosen", "chosen_2", "where --solution writes 'chosen'"),
        ("money", "$", "€", "where --solution writes '$"),
        ("tree", "to\n", "to\n# 0,2\n", "a form that --solution does not write"),
    ],
)
def test_a_text_file_that_may_show_other_cells(tmp_path, kind, old, new, said):
    result, source, told = run(kind, tmp_path)
    result.write(path := tmp_path / "a.csv")
    path.write_text(path.read_text().replace(old, new))
    doubted(result, path, said, source, **told)


def test_totals_that_the_table_never_had(tmp_path):
    result, source, told = run("bare cells", tmp_path)
    result.write(path := tmp_path / "a.csv")
    path.write_text(path.read_text() + f"{sum(result.x[::2])},{sum(result.x[1::2])}\n")
    doubted(result, path, "totals with no label, on line 4", **told)
    doubted(result, path, "4 lines where --solution writes 3", source, **told)


def test_bare_numbers_pass_strictly(tmp_path):
    result, _, told = run("units", tmp_path)
    x = list(map(int, result.x))
    (tmp_path / "x.txt").write_text("\n".join(map(str, x)))
    (tmp_path / "x.json").write_text(json.dumps(x))
    for solution in (x, {"x": x}, dict(zip(result.names, x)), result.to_frame(), *tmp_path.glob("x.*")):
        assert exactround.check(result, solution=solution, strict=True, **told)


def test_what_certify_took_is_taken_and_named(tmp_path):
    source = {"names": ["a", "b"], "y": ["1/2", "1/2"], "rows": [[1, 1]]}
    (solved := tmp_path / "theirs.sol").write_text("# Objective value = 0\nb 0.9999999\n")
    doubted(exactround.certify(source, solved), solved, "a form that --solution does not write")
    (table := tmp_path / "t.csv").write_text(TABLES["units"][0])
    (sample := tmp_path / "sample.csv").write_text("unit,selected\nT1,1\nT2,0\nT3,1\nT4,0\n")
    told = {"id": "id", "probability": "p"}
    doubted(exactround.certify(table, sample, **told), sample, "a form that --solution does not write", **told)


def test_keys_beside_the_answer_are_named_by_both_checkers(tmp_path):
    result, _, told = run("units", tmp_path)
    result.write(path := tmp_path / "a.json")
    assert checker.check(result.certificate, solution=path, strict=True, **told)
    path.write_text(json.dumps({"winners": ["T2"], **json.loads(path.read_text())}))
    doubted(result, path, "a form that --solution does not write", **told)
    assert DOUBT + "keys beside the answer" in checker.check(result.certificate, solution=path).message
    assert checker.check(result.certificate, solution=path, strict=True, **told).rule == "answer.same"


def test_a_separator_that_reads_as_a_decimal_point(tmp_path):
    result, source, told = run("bare cells", tmp_path)
    result.write(path := tmp_path / "a.csv")
    path.write_text("sep=.\n" + path.read_text().replace(",", "."))
    doubted(result, path, "the unusual separator '.'", source, **told)


def test_a_path_cannot_be_listed_and_taken_back(tmp_path):
    result = run("paths", tmp_path)[0]
    result.write(path := tmp_path / "a.json")
    paths = json.loads(path.read_text())["paths"]
    paths += [{"pair": 0, "nodes": ["a, b", 4], "count": count} for count in (1, -1)]
    path.write_text(json.dumps({"paths": paths}))
    for check in (exactround.check, checker.check):
        assert "has the count -1" in check(result.certificate, solution=path).message


def test_cells_in_units_of_the_multiple_are_said_to_be(tmp_path):
    result, source, told = run("money", tmp_path)
    for suffix in ("json", "csv"):
        result.write(path := tmp_path / f"a.{suffix}")
        verdict = exactround.check(result, source, solution=path, strict=True, **told)
        assert verdict and ("cells in units of 1/8" in verdict.message) == (suffix == "json")


@pytest.mark.parametrize("headings", ["chosen,chance", "chance,not chosen", "chance,chosen\u202e"])
def test_the_run_s_table_under_other_headings_is_rejected(headings, tmp_path):
    (table := tmp_path / "units.csv").write_text("id,g\na,x\nb,x\nc,y\nd,y\n")
    result = exactround.draw(
        table, id="id", size=1, per="g", with_chances=True, solution=(answer := tmp_path / "a.csv")
    )
    answer.write_text(answer.read_text().replace("chance,chosen", headings), "utf-8")
    assert exactround.check(result.certificate, solution=answer).rule == "answer.same"
