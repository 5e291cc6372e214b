"""Each way of saving a file gives the clean file's result, or a message that names the cause."""

import gzip
import re
import unicodedata

import pytest

from exactround.errors import InputError
from exactround.formats import load, load_vector, read_text
from tests.formats.samples import CSV, EDGES, GRAPHML, MPS, MTX, ORLIB, SAMPLES, SNDLIB, TSPLIB

HARMLESS = {
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 big-endian": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "utf-16 with no mark": lambda text: text.encode("utf-16-le"),
    "utf-32": lambda text: text.encode("utf-32"),
    "gzip": lambda text: gzip.compress(text.encode()),
    "gzip of utf-16": lambda text: gzip.compress(text.encode("utf-16")),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "no last newline": str.rstrip,
    "dos end of file": lambda text: text + "\x1a",
    "empty rows": lambda text: "\n" + text.replace("\n", "\n\n \n"),
    "trailing spaces": lambda text: text.replace("\n", "  \n"),
    "1e-3": lambda text: text.replace("0.001", "1e-3"),
    "-.5": lambda text: text.replace("-0.5", "-.5"),
    "+1/2": lambda text: re.sub(r"(?<!-)0\.5", "+1/2", text),
    "unicode minus": lambda text: text.replace("-0.5", "−0.5"),
}
WORDY = ["mtx", "mps", "orlib", "tsplib", "graphml", "sndlib"]


def with_commas(text):
    return re.sub(r"\b0\.", "0,", text)


def cells(text, template):
    return "".join(template(line.split(",")) + "\n" for line in text.splitlines())


TABLES = {
    "semicolons": lambda text: text.replace(",", ";"),
    "semicolons and decimal commas": lambda text: with_commas(text.replace(",", ";")),
    "tabs": lambda text: text.replace(",", "\t"),
    "tabs and decimal commas": lambda text: with_commas(text.replace(",", "\t")),
    "spaces": lambda text: text.replace(",", "   "),
    "bars": lambda text: text.replace(",", "|"),
    "padding": lambda text: text.replace(",", " , "),
    "quotes": lambda text: cells(text, lambda row: ",".join(f'"{cell}"' for cell in row)),
    "quoted decimal commas": lambda text: cells(text, lambda row: ",".join(f'"{with_commas(c)}"' for c in row)),
    "a trailing delimiter": lambda text: text.replace("\n", ",\n"),
    "an empty margin": lambda text: cells(text, lambda row: ",".join(["", *row])),
    "rows of delimiters": lambda text: text.replace("\n", "\n,,\n"),
    "a separator line": lambda text: "sep=;\n" + text.replace(",", ";"),
    "a title": lambda text: "Survey of 2024\n\n" + text,
    "a padded title": lambda text: "Survey,,\n,,\n" + text,
    "notes": lambda text: "Survey, second draft\nExported,2024,\n" + text,
    "a title over spaces": lambda text: "The survey of March 2024\n" + text.replace(",", " "),
    "comments": lambda text: "# a, b; c\n" + text + "# the end\n",
}


@pytest.mark.parametrize("form", HARMLESS)
@pytest.mark.parametrize("sample", SAMPLES)
def test_a_harmless_form_changes_nothing(files, sample, form):
    text, problem = SAMPLES[sample]
    assert files.json(HARMLESS[form](text), problem) == files.json(text, problem)


@pytest.mark.parametrize("form", HARMLESS)
@pytest.mark.parametrize(
    "text", ["y\n0.001\n-0.5\n0.5\n", "c 0.5\nZürich 0.001\nb -0.5\n", '["0.001", "-0.5", "0.5"]\n']
)
def test_a_harmless_form_of_a_vector_changes_nothing(files, text, form):
    found = load_vector(files.write(HARMLESS[form](text)), 3, names=["Zürich", "b", "c"])
    assert list(map(str, found)) == ["1/1000", "-1/2", "1/2"]


@pytest.mark.parametrize("form", TABLES)
@pytest.mark.parametrize(("text", "problem"), [(CSV, "round"), (EDGES, "basis")], ids=["matrix", "edges"])
def test_a_form_of_table_changes_nothing(files, text, problem, form):
    assert files.json(TABLES[form](text), problem) == files.json(text, problem)


@pytest.mark.parametrize("form", [form for form in TABLES if form not in ("notes", "a title over spaces")])
@pytest.mark.parametrize(("text", "problem"), [(CSV, "round"), (EDGES, "basis")], ids=["matrix", "edges"])
def test_a_form_of_table_with_no_header_changes_nothing(files, text, problem, form):
    bare = text.partition("\n")[2]
    assert files.json(TABLES[form](bare), problem) == files.json(bare, problem)


@pytest.mark.parametrize("sample", ["json", "network", "csv", "edges", "mps", "graphml", "sndlib"])
def test_a_code_page_is_never_guessed(files, sample):
    text, problem = SAMPLES[sample]
    with pytest.raises(InputError, match=r"line \d+: the byte 0xFC .*--encoding"):
        files.load(text.encode("cp1252"), problem)
    assert files.json(text.encode("cp1252"), problem, encoding="cp1252") == files.json(text, problem)
    assert "Zürich" in str(files.json(text, problem))


@pytest.mark.parametrize(
    ("text", "problem"),
    [(MTX, "round"), (TSPLIB, "basis"), ("# ü\n" + ORLIB, "round"), ("* ü\n" + MPS.replace("ü", "u"), "round")],
)
def test_a_code_page_in_a_comment_does_no_harm(files, text, problem):
    assert files.json(text.encode("cp1252"), problem) == files.json(text, problem)


def test_xml_may_declare_its_code_page(files):
    assert files.json(GRAPHML.replace("UTF-8", "ISO-8859-1").encode("latin-1"), "basis") == files.json(GRAPHML, "basis")


@pytest.mark.parametrize("sample", WORDY)
def test_decimal_commas_outside_tables_need_the_option(files, sample):
    text, problem = SAMPLES[sample]
    format = "orlib" if sample == "orlib" else None
    with pytest.raises(InputError, match="--decimal comma"):
        files.load(with_commas(text), problem, format=format)
    assert files.json(with_commas(text), problem, decimal="comma") == files.json(text, problem)


@pytest.mark.parametrize(("cell", "mark"), [("1,234", "comma"), ("1.234", "point")])
def test_what_may_be_a_thousand_is_ambiguous(files, cell, mark):
    with pytest.raises(InputError, match=f"line 2: '{cell}' is ambiguous.*--decimal {mark}"):
        files.load(f"1;2\n{cell};3\n")
    assert files.json(f"{cell};3\n", decimal=mark)["rows"] == [{"a": {"0": "617/500", "1": "3"}}]


@pytest.mark.parametrize("row", ["1,5;2.5", "1.5;2,5", "1,5;1.234", "1.234,5;1", "1 234;1", "1'234.5;1"])
def test_mixed_marks_and_thousands_are_refused(files, row):
    with pytest.raises(InputError, match=r"decimal|thousands"):
        files.load(row)


@pytest.mark.parametrize("case", [str.lower, str.upper])
@pytest.mark.parametrize("sample", ["csv", "edges", "mtx", "mps", "tsplib", "sndlib"])
def test_keywords_are_read_in_any_letter_case(files, sample, case):
    text, problem = SAMPLES[sample]
    assert str(files.json(case(text), problem)).lower() == str(files.json(text, problem)).lower()


@pytest.mark.parametrize(("text", "problem"), [(ORLIB, "round"), (TSPLIB, "basis")])
def test_a_title_above_other_formats_is_skipped(files, text, problem):
    assert files.json("My data\n" + text, problem) == files.json(text, problem)


@pytest.mark.parametrize(("text", "problem"), [(MTX, "round"), (MPS, "round"), (SNDLIB, "route")])
def test_a_title_that_the_format_forbids_is_named(files, text, problem):
    with pytest.raises(InputError, match=r"line 1: .*'My data'"):
        files.load("My data\n" + text, problem)


@pytest.mark.parametrize(("text", "problem"), [(EDGES, "basis"), (MPS, "round")])
def test_two_spellings_of_one_accent_are_refused(files, text, problem):
    with pytest.raises(InputError, match="accents"):
        files.load(text.replace("ü", unicodedata.normalize("NFD", "ü"), 1), problem)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b" \n\n", "empty"),
        (b"PK\x03\x04....", "spreadsheet"),
        (b"BZh91AY&SY", "bzip2"),
        (bytes(range(256)), "not a text file"),
        (gzip.compress(CSV.encode(), mtime=0)[:-9], "cut short"),
        ("1,2".encode("utf-16")[:-1], "not valid utf-16"),
    ],
)
def test_unreadable_content_is_named(files, content, cause):
    with pytest.raises(InputError, match=cause):
        files.load(content)


def test_unreadable_paths_and_unknown_options_are_named(files):
    for path in (files.folder, files.folder / "absent", "a\0b"):
        with pytest.raises(InputError, match="cannot be"):
            load(path)
    for option, value in [("encoding", "klingon"), ("encoding", "hex"), ("decimal", "dot"), ("format", "mpss")]:
        with pytest.raises(InputError, match=value):
            files.load(CSV, **{option: value})


def test_read_text_gives_plain_text(files):
    assert read_text(files.write(gzip.compress("ü\r\nb\r".encode("utf-16")))) == "ü\nb\n"
    with pytest.raises(InputError, match=r"line 2: the byte 0xFC"):
        read_text(files.write(b"a\n\xfc"))
