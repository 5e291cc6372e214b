"""An answer in the user's own workbook loses nothing of it in silence, and a spreadsheet shows what was meant."""

import shutil
import warnings

import openpyxl
import pytest

import exactround
from exactround import InputError, InputWarning
from tests.formats.tables.files import saved, workbook

from .runs import BUSY, RELEASED, UNITS, edit_part, parts_of, run, save_parts, shown_by_libreoffice

SHEET = "xl/worksheets/sheet1.xml"


def answered(source, path, **options):
    """The warnings that the writing gave. The answer has to pass strictly beside its input."""
    with warnings.catch_warnings(action="ignore"):
        result = exactround.draw(source, **options)
    with warnings.catch_warnings(record=True, action="always") as said:
        result.write(path)
    with warnings.catch_warnings(action="ignore"):
        assert exactround.check(result, source, solution=path, strict=True, **options)
    return " ".join(str(each.message) for each in said if each.category is InputWarning)


def test_all_else_keeps_its_bytes(tmp_path):
    said = answered(BUSY, path := tmp_path / "a.xlsx", sheet="People", **UNITS)
    assert "values in place of formulas" in said and said.endswith("from C5")
    before, after = parts_of(BUSY), parts_of(path)
    changed = {name for name in before if after[name] != before[name]}
    assert changed == {SHEET, "xl/styles.xml", "xl/tables/table1.xml", "xl/workbook.xml"}
    assert {"xl/charts/chart1.xml", "xl/media/image1.png", "xl/comments1.xml"} < set(before) == set(after)
    rules = before[SHEET].partition(b"</sheetData>")[2]
    assert b"dataValidation" in rules and b"x14:dataBar" in rules and after[SHEET].endswith(rules)
    with warnings.catch_warnings(action="ignore"):
        page = openpyxl.load_workbook(path)["People"]
    assert page.print_area == "'People'!$A$1:$D$5" and page["D1"].style_id == page["C1"].style_id
    assert [(each.min, bool(each.hidden)) for each in page.column_dimensions.values()] == [(4, False), (5, True)]


def test_a_text_file_says_what_it_cannot_hold(tmp_path):
    said = answered(BUSY, tmp_path / "a.csv", sheet="People", **UNITS)
    assert all(kind in said for kind in ("formulas", "comments", "links", "validation", "other sheets"))
    assert not answered(RELEASED / "excel-table" / "input.xlsx", tmp_path / "a.csv", **UNITS)


def test_the_answer_joins_a_table(tmp_path):
    path = tmp_path / "a.xlsx"
    assert not answered(RELEASED / "excel-table" / "input.xlsx", path, **UNITS)
    table = openpyxl.load_workbook(path).active.tables["Frame0"]
    assert table.ref == table.autoFilter.ref == "A1:H7" and table.column_names[-2:] == ["neg", "chosen"]
    exactround.draw(RELEASED / "excel-table" / "input.xlsx", repeat=2, jobs=1, solution=path, **UNITS)
    table = openpyxl.load_workbook(path).active.tables["Frame0"]
    assert table.ref == "A1:K7" and table.column_names[-4:] == ["y", "frequency", "draw_1", "draw_2"]


def test_the_answer_joins_a_filter_and_a_code_keeps_its_zeros(tmp_path):
    source, told = RELEASED / "filter-zip" / "input.xlsx", UNITS | {"id": "zip", "probability": "prob"}
    assert not answered(source, tmp_path / "a.xlsx", **told) + answered(source, tmp_path / "a.csv", **told)
    page = openpyxl.load_workbook(tmp_path / "a.xlsx").active
    assert page.auto_filter.ref == "A1:D7" and page["A2"].number_format == "00000"
    assert b"$A$1:$D$7" in parts_of(tmp_path / "a.xlsx")["xl/workbook.xml"]
    assert (tmp_path / "a.csv").read_text().splitlines()[1].startswith("02134,")
    edit_part(
        narrow := shutil.copy(source, tmp_path / "narrow.xlsx"), SHEET, b'Filter ref="A1:C7"', b'Filter ref="A1:B7"'
    )
    assert "outside the table or filter A1:B7" in answered(narrow, tmp_path / "a.xlsx", **told)


def test_formulas_with_no_value_are_kept(tmp_path):
    source, told = RELEASED / "unsaved-formulas" / "input.xlsx", UNITS | {"probability": "prob"}
    assert not answered(source, tmp_path / "a.xlsx", **told)
    assert [cell.value for cell in openpyxl.load_workbook(tmp_path / "a.xlsx").active[2][2:3]] == ["=B2*2"]
    assert "formulas" in answered(source, tmp_path / "a.csv", **told)


def test_an_escape_neither_leaks_nor_eats_text(tmp_path):
    answered(RELEASED / "escaped-cr" / "input.xlsx", tmp_path / "a.csv", size=2, id="id", sheet="Data", seed="s")
    assert ',"a\nb",' in (tmp_path / "a.csv").read_text()
    answered(saved(tmp_path, "id,p\na_x000D_b,1\n"), tmp_path / "a.xlsx", **UNITS)
    assert b"a_x005F_x000D_b" in parts_of(tmp_path / "a.xlsx")[SHEET]


def test_rounded_cells_are_shown_whole_and_stale_formulas_are_named(tmp_path):
    rows = [[None, "A", "B"], ["N", 1.3, 2.4], ["S", 3.3, 4.5]]
    source = workbook(tmp_path, formats={"B2": "0", "C3": "0.00"}, T=rows, Other=[["twice", "=2*T!B2"]])
    said = answered(source, path := tmp_path / "a.xlsx", cells=True, multiple="1/4", sheet="T", seed="s")
    book = openpyxl.load_workbook(path)
    assert [book["T"][at].number_format for at in ("B2", "C3")] == ["General", "0.00"]
    assert book["Other"]["B1"].value == "=2*T!B2" and "the formulas in 'Other' are kept" in said


def test_xml_with_prefixes_and_a_chain_of_formulas(tmp_path):
    source = workbook(tmp_path, T=[["id"]])
    cells = [
        '<x:c t="inlineStr"><x:is><x:t>id</x:t></x:is></x:c><x:c t="inlineStr"><x:is><x:t>p</x:t></x:is></x:c>',
        "<x:c><x:v>7</x:v></x:c><x:c r='B2'><x:f t='shared' si='0' ref='B2:B3'>1/2</x:f><x:v>0.5</x:v></x:c>",
        "<x:c><x:v>8</x:v></x:c><x:c r='B3'><x:f t='shared' si='0'/><x:v>0.5</x:v></x:c>",
    ]
    rows = "".join(f"<x:row>{each}</x:row>" for each in cells)
    space = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    whole = f'<x:worksheet xmlns:x="{space}"><x:sheetData>{rows}</x:sheetData></x:worksheet>'
    edit_part(source, SHEET, parts_of(source)[SHEET], whole.encode())
    link = b'<Relationship Id="c" Type="http://schemas.openxmlformats.org/x/calcChain" Target="calcChain.xml"/>'
    edit_part(source, "xl/_rels/workbook.xml.rels", b"</Relationships>", link + b"</Relationships>")
    assert "there were 2, from B2" in answered(source, path := tmp_path / "a.xlsx", **UNITS)
    assert [row[:2] for row in openpyxl.load_workbook(path).active.values] == [("id", "p"), (7, 0.5), (8, 0.5)]
    assert not any(b"calcChain" in content for content in parts_of(path).values())


def test_a_workbook_with_no_styles_and_a_sheet_in_utf_16(tmp_path):
    parts = parts_of(source := workbook(tmp_path, T=[["id", "p"], ["Å", 1]]))
    parts[SHEET] = ('<?xml version="1.0" encoding="UTF-16"?>' + parts[SHEET].decode()).encode("utf-16")
    del parts["xl/styles.xml"]
    save_parts(source, parts)
    answered(source, path := tmp_path / "a.xlsx", **UNITS)
    assert list(openpyxl.load_workbook(path).active.values) == [("id", "p", "chosen"), ("Å", 1, 1)]


def test_a_merged_cell_in_the_way(tmp_path):
    book = openpyxl.load_workbook(source := workbook(tmp_path, T=[["id", "p"], ["A", 1], ["B", 0]]))
    book.active.merge_cells("B2:C2")
    book.save(source)
    with pytest.raises(InputError, match="merged cells B2:C2; split them"):
        exactround.draw(source, solution=tmp_path / "a.xlsx", **UNITS)
    assert not (tmp_path / "a.xlsx").exists()


@pytest.mark.parametrize("set_apart", ["", "A", "B", "AE"])
def test_a_column_of_long_chances_is_wide_enough(set_apart, tmp_path):
    book = openpyxl.Workbook()
    for row in ["id", "a", "b", "c"]:
        book.active.append([row])
    for letter in set_apart:
        book.active.column_dimensions[letter].width = 12
    book.save(source := tmp_path / "three.xlsx")
    result = exactround.draw(source, id="id", size=1, with_chances=True, solution=(answer := tmp_path / "a.xlsx"))
    columns = openpyxl.load_workbook(answer).active.column_dimensions
    assert list(columns) == sorted({"B", *set_apart}) and columns["B"].width > len("0.333333333333333")
    assert all(columns[letter].width == 12 for letter in set_apart if letter != "B")
    assert not exactround.check(result.certificate, source, solution=answer).outcome.get("doubts")


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@pytest.mark.filterwarnings("ignore::exactround.InputWarning")
def test_libreoffice_shows_what_was_meant(tmp_path):
    meant = {}
    for kind, suffix in (("workbook", "xlsx"), ("german units", "xlsx"), ("paths", "xlsx"), ("cells", "csv")):
        result = run(kind, tmp_path)[0]
        result.write(path := tmp_path / f"{kind}.{suffix}")
        meant[path] = [list(map(str, row)) for row in result.table()]
    meant[tmp_path / "workbook.xlsx"][-1][2] = "0.500"
    assert shown_by_libreoffice(meant, tmp_path) == list(meant.values())
