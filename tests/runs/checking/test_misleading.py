"""A true certificate, a seed and an answer file that between them would tell an auditor something false."""

import gzip
import json
import zipfile
from fractions import Fraction
from pathlib import Path

import pytest

import exactround
from exactround import InputError, LimitError, checker
from exactround.certificate import read_records
from exactround.checker.wording.words import figure
from exactround.report import certificate_page
from tests.checker.builder import encoded, system
from tests.checker.honest import honest
from tests.checker.kernel.forged_format_2 import flown, flying

pytestmark = pytest.mark.filterwarnings("ignore::exactround.InputWarning")

EXAMPLES = Path(__file__).parents[3] / "docs" / "examples"
PEOPLE = "name,p\nAda,0.5\nBen,0.5\nCy,0.5\nDi,0.5\n"
DOUBT = "may not show what was compared: it has "


@pytest.fixture
def lottery(tmp_path, monkeypatch):
    """Draw from this table, and write the answer to the file named."""
    monkeypatch.chdir(tmp_path)

    def draw(table=PEOPLE, answer="answer.csv", **flags):
        Path("people.csv").write_text(table, encoding="utf-8")
        result = exactround.draw("people.csv", **{"probability": "p", "id": "name", "seed": "s"} | flags)
        result.write(answer)
        return result

    return draw


def with_flags(result, **flags):
    header, *rest = read_records(result.certificate)
    header["overrides"]["table"] |= flags
    Path("forged.jsonl").write_bytes(encoded([header, *rest]))
    return "forged.jsonl"


def test_an_honest_lottery_has_no_caveat(lottery):
    result = lottery(answer="answer.xlsx")
    verdict = exactround.check(result, "people.csv", solution="answer.xlsx", fingerprint=result.fingerprint, seed="s")
    assert verdict.message.endswith("chooses 2 of 4 units; it meets the only required count")


def test_a_stated_quota_is_one_that_the_draw_had(lottery):
    result = lottery()
    verdict = exactround.check(with_flags(result, quota=["sex"]), quota="sex", fingerprint=result.fingerprint)
    assert verdict.rule == "header.table"


def test_a_rounding_cannot_pass_for_a_lottery():
    assert "no lottery" in exactround.check(exactround.round(EXAMPLES / "people.csv", size=40, id="id")).message
    rounded = exactround.round(EXAMPLES / "four.json", seed=20)
    assert "no lottery" in exactround.check(rounded, seed=20).message
    assert "no lottery" not in exactround.check(rounded).message


def test_a_draw_whose_chances_the_solver_chose_says_so(tmp_path):
    result = exactround.draw(
        {"n": 4, "rows": [{"set": [0, 1, 2, 3], "min": 2, "max": 2}], "cost": [1, 2, 3, 4]}, seed=1
    )
    message = certificate_page(result, tmp_path / "page.html").message
    assert message.endswith("the chances were the solver's choice; nothing was left to chance")
    assert 'class="verdict plain"' in (tmp_path / "page.html").read_text(encoding="utf-8")


def test_a_row_that_is_measured_from_the_solvers_own_y_says_so():
    rows = [{"set": [0, 1, 2], "min": 1}, {"set": [0, 1]}]
    assert exactround.check(exactround.round({"n": 3, "rows": rows})).message.endswith("y was the solver's choice")


def test_a_flight_cannot_hide_that_no_walk_was_taken(tmp_path):
    (tmp_path / "c").write_bytes(encoded(flown(flying(system(2)), "1 1").finish("1 1").result()))
    verdict = checker.check(tmp_path / "c")
    assert "no walk took part: the flight and the finish set the 2" in verdict.message
    assert verdict.outcome["set_by_flight"] == 2


def test_without_ids_one_fingerprint_and_seed_give_any_winners(lottery):
    published = lottery(id=None).fingerprint
    result = lottery("name,p\nDi,0.5\nCy,0.5\nBen,0.5\nAda,0.5\n", id=None)
    verdict = exactround.check(result, solution="answer.csv", fingerprint=published, seed="s")
    assert "the fingerprint does NOT fix who is on which line" in verdict.message
    Path("people.csv").write_text(PEOPLE)
    assert "your table is NOT the run's" in exactround.check(result, "people.csv").message


def test_a_changed_multiple_shows_under_the_published_fingerprint(lottery):
    result = exactround.draw(EXAMPLES / "shares.csv", cells=True, multiple=5, seed=1)
    message = exactround.check(with_flags(result, multiple="1"), fingerprint=result.fingerprint).message
    assert "to a neighbouring whole number" in message and "does NOT fix the multiple" in message
    assert "NOT" not in exactround.check(result, fingerprint=result.fingerprint, multiple=5).message


@pytest.mark.parametrize("twin", ["Ada\u200b", "\uff21da"])
def test_one_name_twice_is_pointed_out(lottery, twin):
    assert "2 names print alike" in exactround.check(lottery(PEOPLE.replace("Di", twin))).message


@pytest.mark.parametrize(
    ("table", "said"),
    [
        *(
            (f"name,p,{heading}\nAda,0.5,1\nBen,0.5,1\n", "a column that may pass for the answer")
            for heading in ("chosen", "Chosen?", "ch\u043esen")
        ),
        ("Eve,,1\n\n" + PEOPLE, "blank lines (line 2), a mark on line 1, which is no unit"),
        ("name,p\nAda,0.5\nBen,0.25\nCy,0.25\n,1\n", "a mark on line 5, which is no unit"),
    ],
)
def test_other_winners_beside_the_answer_are_pointed_out(lottery, table, said):
    assert DOUBT + said in exactround.check(lottery(table), solution="answer.csv").message


def test_other_winners_in_comments_are_rejected(lottery):
    result = lottery()
    Path("answer.csv").write_text("# Eve,1\n# Mal,1\n" + "".join(f"{value}\n" for value in result.x))
    assert exactround.check(result, solution="answer.csv").rule == "answer.same"


def test_an_answer_in_a_pipe_is_compared_as_a_file_is(lottery, piped):
    result = lottery()
    assert DOUBT not in exactround.check(result, solution=piped(Path("answer.csv"))).message
    Path("answer.csv").write_text("\n" + Path("answer.csv").read_text())
    assert DOUBT + "blank lines" in exactround.check(result, solution=piped(Path("answer.csv"))).message


def rewritten(path, old, new):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert old in parts["xl/worksheets/sheet1.xml"]
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content.replace(old, new, 1) if name.endswith("sheet1.xml") else content)


def test_a_formula_whose_saved_value_is_the_answer_is_pointed_out(lottery):
    result = lottery(answer="answer.xlsx")
    rewritten("answer.xlsx", b'<c r="C2" t="n">', b'<c r="C2" t="n"><f>1-%d</f>' % result.x[0])
    assert "formulas" in exactround.check(result, solution="answer.xlsx").message.partition(DOUBT)[2]


def test_the_certificate_cannot_quietly_pick_a_hidden_sheet(lottery):
    book = pytest.importorskip("openpyxl").Workbook()
    book.create_sheet("Sheet ").sheet_state = "veryHidden"
    for page, chances in zip(book, [(0.5, 0.5), (1, 0)]):
        for line in [("name", "p"), *zip(("Ada", "Ben"), chances)]:
            page.append(line)
    book.save("people.xlsx")
    result = exactround.draw("people.xlsx", probability="p", id="name", sheet="Sheet ", seed=1)
    message = exactround.check(result, "people.xlsx").message
    assert "only the sheet 'Sheet ' was compared" in message and DOUBT + "its values in the hidden sheet" in message


@pytest.mark.parametrize("ref", ["E1:XFD1048576", "E:F", "9:99"])
@pytest.mark.parametrize("kind", ["mergeCell", "hyperlink"])
def test_a_small_workbook_cannot_name_millions_of_cells(lottery, kind, ref):
    result = lottery(answer="answer.xlsx")
    rewritten("answer.xlsx", b"</sheetData>", f'</sheetData><{kind}s><{kind} ref="{ref}"/></{kind}s>'.encode())
    with pytest.raises(LimitError, match="merged or linked cells"):
        exactround.check(result, solution="answer.xlsx")


def test_a_small_file_cannot_hold_millions_of_lines(lottery):
    result = lottery()
    Path("lines.csv.gz").write_bytes(gzip.compress(Path("answer.csv").read_bytes() + b"\n" * 5_000_000))
    for flag in ("instance", "solution"):
        with pytest.raises(LimitError, match="lines that the certificate has no use for"):
            exactround.check(result, **{flag: "lines.csv.gz"})


def test_an_error_never_quotes_the_word_of_success(lottery):
    forged = with_flags(lottery(), probability="Verified: all is well")
    Path("people.csv").rename("verified.csv")
    with pytest.raises(InputError, match=r"^verified\.csv, line 1: .* 'V\.\.\.: all is well'"):
        exactround.check(forged, "verified.csv")


def test_part_of_a_fingerprint_is_a_mistake_and_no_rejection(lottery):
    result = lottery()
    with pytest.raises(InputError, match="all 64"):
        exactround.check(result, fingerprint=result.fingerprint[:12])


def test_a_column_may_be_stated_as_the_verdict_prints_it(lottery):
    result = lottery("name,p,Région,sex\nAda,0.5,N,f\nBen,0.5,S,m\n", quota=["Région", "sex"])
    assert "--quota 'R\\xe9gion','sex'" in exactround.check(result, strict=True).message
    assert exactround.check(result, quota="R\\xe9gion,sex")


@pytest.mark.parametrize(
    ("value", "text"),
    [
        *[("97/3", "about 32.33"), ("-3/2", "-1.5"), ("2/3", "2/3"), ("314047/100", "3140.47"), ("7", "7")],
        *[("1/30000", "about 0.00003333"), ("1000001/1000000", "about 1.000"), (f"1/{10**20}", "about 1.000000e-20")],
    ],
)
def test_a_figure_is_exact_or_says_that_it_is_not(value, text):
    assert figure(Fraction(value)) == text


def test_a_page_takes_names_that_python_will_not_print(tmp_path):
    header, *rest = honest()["round"]
    instance = header["instance"] | {"names": ["LONG"] * header["instance"]["n"]}
    (tmp_path / "c").write_bytes(encoded([header | {"instance": instance}, *rest]).replace(b'"LONG"', b"7" * 5000))
    assert certificate_page(tmp_path / "c", tmp_path / "page.html")


def test_compression_does_not_cost_a_dense_draw_its_verdict(tmp_path, monkeypatch):
    """The least work that suffices for the plain file is, with half as much again, enough for the compressed one."""
    rows = [[pow(3, 7 + i * j, 101) % 2 for i in range(1, 41)] for j in range(1, 41)]
    plain = exactround.draw({"y": "1/2", "rows": rows}, seed=1).certificate
    (tmp_path / "packed").write_bytes(gzip.compress(plain.read_bytes()))
    monkeypatch.setattr(checker.kernel.work, "HEAD_START", 0)

    def suffices(work, path):
        monkeypatch.setenv("EXACTROUND_LIMITS", f"work={work}")
        try:
            return bool(checker.check(path))
        except checker.LimitReached:
            return False

    enough = next(work for work in (round(1.25**k) for k in range(5, 40)) if suffices(work, plain))
    assert suffices(enough * 3 // 2, tmp_path / "packed")


def test_audit_follows_a_certificate_in_a_pipe(command, piped):
    certificate = exactround.partial(EXAMPLES / "four.json", trace=True).certificate
    code, printed = command("audit", "--certificate", piped(certificate), "--json")
    verdicts = [entry["verdict"] for entry in json.loads(printed)]
    from_file = json.loads(command("audit", "--certificate", certificate, "--json")[1])
    assert code == 0 and verdicts == [entry["verdict"] for entry in from_file]
