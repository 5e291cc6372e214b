"""Workbooks that openpyxl reads as the honest answer, and that a spreadsheet may show otherwise."""

import re
import shutil

import pytest
from openpyxl.chart import BarChart

import exactround
from exactround.formats.answers.xlsx.number_formats import Shows, shows

from .runs import edit_book, parts_of, run, save_parts, shown_by_libreoffice
from .test_comparing import doubted

pytestmark = pytest.mark.filterwarnings("ignore::exactround.InputWarning")

SHEET, STYLES, LINKS = "xl/worksheets/sheet1.xml", "xl/styles.xml", "xl/_rels/workbook.xml.rels"
ODD, MASK = "cells that programs may read differently", "number formats that can replace a value"
INVERTING = r'<numFmt numFmtId="164" formatCode="\0;;\1"/>'
FALLBACK = (
    '<mc:AlternateContent xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006">'
    "<mc:Fallback>{}</mc:Fallback></mc:AlternateContent>"
)
LINK = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet"


def style(key, more='xfId="0"'):
    return f'<xf numFmtId="{key}" fontId="0" fillId="0" borderId="0" {more}/>'


def styles(own, formats=INVERTING):
    return [
        (STYLES, '<numFmts count="0" />', f"<numFmts>{formats}</numFmts>"),
        (STYLES, "</cellXfs>", f"{own}</cellXfs>"),
    ]


STYLED = (SHEET, '<c r="D2"', '<c r="D2" s="1"')
SHOWN_FALSE = {
    "an underscore": ([(SHEET, "<v>1</v>", "<v>0_1</v>")], ODD),
    "an Arabic digit": ([(SHEET, "<v>1</v>", "<v>\u0661</v>")], ODD),
    "a column's style": ([*styles(style(164)), (SHEET, 'min="4"', 'min="4" style="1"')], ODD),
    "a row's style": ([*styles(style(164)), (SHEET, '<row r="2"', '<row r="2" s="1" customFormat="1"')], ODD),
    "a style in a fallback": ([*styles(FALLBACK.format(style(164)) + style(0)), STYLED], ODD),
    "a named style": (
        [
            *styles('<xf xfId="1"/>'),
            (STYLES, "</cellStyleXfs>", style(164, "") + "</cellStyleXfs>"),
            (STYLES, "</cellStyles>", '<cellStyle name="X" xfId="1"/></cellStyles>'),
            STYLED,
        ],
        ODD,
    ),
    "two links with one id": (
        [(LINKS, "<Relationship ", f'<Relationship Id="rId1" Type="{LINK}" Target="/xl/false.xml"/><Relationship ')],
        ODD,
    ),
    "a built-in date": ([*styles(style(57)), STYLED], MASK),
    "a point that is text": ([*styles(style(164), r'<numFmt numFmtId="164" formatCode="0\.00"/>'), STYLED], MASK),
}
"""LibreOffice shows other values in the last column of each."""
OTHERS = {
    "a format with two codes": ([*styles(style(164), INVERTING + '<numFmt numFmtId="164" formatCode="0"/>')], ODD),
    "a column in a fallback": (
        [(SHEET, "<cols>", "<cols>" + FALLBACK.format('<col min="4" max="4" hidden="1"/>'))],
        ODD,
    ),
    "a style with an underscore": ([(SHEET, '<c r="D2"', '<c r="D2" s="0_0"')], ODD),
    "a second part": ([("xl\\worksheets\\sheet1.xml", "", "")], ODD),
    "a second kind of file": ([("mimetype", "", "application/vnd.oasis.opendocument.spreadsheet")], ODD),
    "a title": ([("xl/workbook.xml", 'name="Sheet"', 'name="0 is chosen"')], "a sheet called '0 is chosen'"),
    "lines below a text": ([(SHEET, "<t>T1</t>", "<t>T1\n\n</t>")], "text that may not be legible"),
}


def forged(honest, path, edits):
    parts = {name: content.decode() for name, content in parts_of(honest).items()}
    parts["xl/false.xml"] = re.sub("<v>([01])</v>", lambda found: f"<v>{1 - int(found[1])}</v>", parts[SHEET])
    for part, old, new in edits:
        assert old in parts.get(part, "")
        parts[part] = parts.get(part, "").replace(old, new, 1)
    save_parts(path, parts)
    return path


@pytest.mark.parametrize("case", SHOWN_FALSE | OTHERS)
def test_it_is_named(tmp_path, case):
    result, source, told = run("units", tmp_path)
    result.write(honest := tmp_path / "honest.xlsx")
    edits, said = (SHOWN_FALSE | OTHERS)[case]
    doubted(result, forged(honest, tmp_path / "a.xlsx", edits), said, source, **told)


def test_two_archives_in_one_file(tmp_path):
    result, source, told = run("units", tmp_path)
    result.write(path := tmp_path / "a.xlsx")
    false = forged(path, tmp_path / "false.xlsx", [(SHEET, "<v>1</v>", "<v>0</v>")])
    path.write_bytes(false.read_bytes() + forged(path, path, []).read_bytes())
    doubted(result, path, ODD, source, **told)


def test_a_drawing_with_nothing_in_it_covers_nothing(tmp_path):
    result, source, told = run("units", tmp_path)
    result.write(path := tmp_path / "a.xlsx")
    edit_book(path, lambda page: page.add_chart(BarChart(), "A1"))
    doubted(result, path, "drawings", source, **told)
    save_parts(path, parts_of(path) | {"xl/drawings/drawing1.xml": b"<wsDr/>"})
    assert exactround.check(result, source, solution=path, strict=True, **told)


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_shows_other_winners(tmp_path):
    result, source, told = run("units", tmp_path)
    result.write(honest := tmp_path / "honest.xlsx")
    unchanged = forged(honest, tmp_path / "unchanged.xlsx", [])
    assert exactround.check(result, source, solution=unchanged, strict=True, **told)
    paths = [forged(honest, tmp_path / f"{case}.xlsx", edits) for case, (edits, _) in SHOWN_FALSE.items()]
    true, *false = ([row[-1] for row in rows[1:]] for rows in shown_by_libreoffice([unchanged, *paths], tmp_path))
    assert true == list(map(str, result.x)) and true not in false


@pytest.mark.parametrize("code", [r"0\.0", r"0\,0", "0 0", "0$0", "0_)0", '0"€"00', r"0\_1.0", "[$-F800]0"])
def test_nothing_may_part_a_number(code):
    assert shows(code, 15, False) is Shows.UNKNOWN


@pytest.mark.parametrize("code", ["#,##0.00", r"#,##0.00\ [$€-407]", r"0.0_);\(0.0\)", r"#\ ##0", "[$-409]0"])
def test_usual_formats_show_the_number(code):
    assert shows(code, 1500, False) is Shows.ALL
