"""Files that were once misread, through the command line; and the certificates that were made of them then."""

import shlex
import shutil
from pathlib import Path

import pytest

import exactround
from exactround.cli import main

from .files import read

pytestmark = pytest.mark.filterwarnings("default::exactround.InputWarning")

FILES = Path(__file__).parent / "misreads"
RELEASED = Path(__file__).parents[2] / "released" / "tables-2"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    shutil.copytree(FILES, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)

    def call(command):
        return main(shlex.split(command)), " ".join("".join(capsys.readouterr()).split())

    return call


@pytest.mark.parametrize(
    ("command", "code", "words"),
    [
        ("round year-after-rownames.csv --cells --multiple 5", 0, "Rounded the columns 'a', 'b'. Kept as labels"),
        ("draw xlsxwriter-prob.xlsx --id id --probability prob", 2, "never calculated, so open the workbook"),
        ("draw last-name-suma.csv --id name --size 2", 0, "Drew 2 of 5 units"),
        ("round subtotals-result.csv --cells", 0, "subtotals, and rewritten: line 4 ('North Result'), line 7"),
        ("round average-column.xlsx --cells", 2, "column 'Average'"),
        ("draw na-stratum.csv --probability p --quota sex", 0, "line 5, column 'sex': '#N/A' may stand for a missing"),
        ("round ipf.csv --cells", 0, "Subtotals by zone, age, tenure are not held to a neighbouring multiple: 3 of"),
        ("basis semicolon-last.csv --degree 2", 0, "Edges (3): a-b, b-c, c-d;e"),
        ("draw filter-zip.xlsx --id zip --size 6", 0, "02134"),
        ("draw merged-strata.xlsx --size 2 --quota region", 2, "the cells A2:A3 are merged"),
        ("draw r-write-table-comma.csv --id id --probability prob", 0, "of 27 units"),
        ("draw twins.csv --id name --size 2", 0, r"more than once: 'Ann' on line 2, 'Ann\ufe0f' on line 3"),
        ("relax float-noise.lp", 3, "c (0.20000000000000004) The proof shows a gap of 4e-17"),
        ("round numeric-inner-label.csv --cells", 2, "name them all with --id"),
    ],
)
def test_a_misread_has_its_right_answer(run, command, code, words):
    found, out = run(command)
    assert found == code and words in out


def test_a_centred_column_is_missed_by_a_share_of_its_size(run):
    _, out = run("draw centred.csv --id id --size 30 --balance x1,x2,x3,x4 --seed s")
    x1 = [float(line.split(",")[1]) for line in Path("centred.csv").read_text().splitlines()[1:]]
    estimate, _, share, _, size = out.partition(" x1 ")[2].split()[:5]
    assert float(size) == pytest.approx(sum(map(abs, x1)), rel=1e-3)
    assert float(share[:-1]) == pytest.approx(100 * float(estimate) / float(size), rel=1e-2)


def test_a_workbook_is_read_as_it_is_shown():
    assert read(FILES / "escaped-cr.xlsx", size=1, quota="note").instance.rows[1].name == "note=a\nb"
    assert (1, 2) in read(FILES / "unsaved-formula-column.xlsx", probability="prob").block.sheet.uncalculated


def test_a_frame_of_another_library_is_named():
    frame = type("DataFrame", (), {"__module__": "polars.dataframe.frame"})()
    with pytest.raises(exactround.InputError, match="a polars DataFrame cannot be read; convert it"):
        exactround.draw(frame, size=1)


@pytest.mark.parametrize(
    ("command", "flags", "words"),
    [
        ("round numeric-inner-label.csv", "--cells --id region,age --multiple 5", "Rounded the columns 'a', 'b'."),
        ("round year-after-rownames.csv", "--cells --id year --multiple 5", "Rounded the columns 'a', 'b'."),
        ("draw commented.csv", "--id name --size 2 --all-lines --seed s", "--all-lines"),
    ],
)
def test_the_flags_that_settle_a_doubt_are_certified(run, command, flags, words):
    table = command.split()[1]
    assert run(f"{command} {flags} -o c.jsonl --solution a.csv")[0] == 0
    code, out = run(f"check c.jsonl --instance {table} --solution a.csv --strict {flags}")
    assert code == 0 and words in out
    assert run("check c.jsonl --solution a.csv")[0] == 0
    assert run(f"certify {table} a.csv {flags.removesuffix(' --seed s')} -o d.jsonl")[0] == 0
    assert run(f"check c.jsonl {'--id a' if '--cells' in flags else '--size 3'}")[0] == 1


@pytest.mark.parametrize(
    ("table", "code", "words"),
    [
        ("filter-zip.xlsx", 0, "verified"),
        ("escaped-cr.xlsx", 0, "verified"),
        ("commented.csv", 0, "a guess that this release refuses to make (commented.csv, line 4"),
        ("xlsxwriter-prob.xlsx", 0, "its formula was never calculated"),
        ("last-name-suma.csv", 1, "Then: 4 units. Taken as the totals, and not as a unit: line 6 ('Suma'). Now: 5"),
        ("year-after-rownames.csv", 1, "Then: 9 cells. Rounded the columns 'year', 'a', 'b'."),
    ],
)
def test_a_released_certificate_is_checked_against_the_reading_that_made_it(run, table, code, words):
    certificate = RELEASED / f"{Path(table).stem}.jsonl.gz"
    assert exactround.check(certificate)
    found, out = run(f"check {certificate} --instance {table}")
    assert found == code and words in out and "NOT the run's" not in out


@pytest.mark.parametrize(
    ("lines", "refused"),
    [
        ("Median,3.2,6.1", "Median"),
        ("Min,1.2,4.4 Mean,3.3,6.8 Max,5.5,9.9", "Mean"),
        ("Médiane,3.2,6.1 Moyenne,3.3,6.8", "Médiane"),
        ("Median,3.9,6.1", None),
        ("Max,5.5,9.9", None),
    ],
)
def test_an_average_is_refused_beside_other_statistics(lines, refused, tmp_path):
    path = tmp_path / "table.csv"
    path.write_text("\n".join(f"name,a,b N,3.2,4.4 S,5.5,6.1 W,1.2,9.9 {lines}".split()), "utf-8")
    if refused is None:
        assert len(exactround.round(path, cells=True).x) == 8
    else:
        with pytest.raises(exactround.InputError, match=f"'{refused}' may hold no cells of its own"):
            exactround.round(path, cells=True)
