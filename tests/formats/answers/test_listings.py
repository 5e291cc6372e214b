"""Values, edges and paths, from a run to a file and back through `certify` and `check`."""

import random
from fractions import Fraction

import highspy
import pytest
from gmpy2 import mpq

import exactround
from exactround import InputError
from exactround.formats.answers.spelling import exact_text, guarded, unguarded
from tests.formats.tables.files import saved
from tests.runs.test_tables import JOBS

NAMES = ["a,b", 'q"', "=1", "# c", "7", "name", "x\ny", "é"]
TWINS = {"kind": "graphic", "edges": [["=a", "b"], ["b", "=a"], ["b", 3], [3, "=a"]]}
LINKS = [{"from": u, "to": v, "capacity": 1} for u, v in (("a, b", "c"), ("a, b", "c"), ("c", 4), ("c", 4))]
RUNS = {
    "names": ("round", {"names": NAMES, "y": ["1/2"] * 8, "rows": [[1] * 8]}, {}),
    "no names": ("round", [[1, 2, 3]], {}),
    "continuous": ("round", {"y": ["1/3", "9/8", "1/2"], "upper": [1, 2, 1], "continuous": [0, 1], "rows": []}, {}),
    "partial": ("partial", [[1, 2, 3, 4, 5]], {}),
    "tree": ("basis", {"matroid": {"kind": "graphic", "edges": [[0, 1], [1, 2], [0, 2]]}, "cost": [1, 2, 3]}, {}),
    "parallel edges": ("basis", {"matroid": TWINS, "cost": [2, 1, 1, 5]}, {}),
    "paths": ("route", {"directed": False, "edges": LINKS, "pairs": [["a, b", 4], [4, "a, b"]]}, {"max_length": 2}),
}


@pytest.mark.parametrize("suffix", ["csv", "tsv", "xlsx", "json"])
@pytest.mark.parametrize("run", RUNS)
def test_every_kind_is_read_back(tmp_path, run, suffix):
    problem, source, options = RUNS[run]
    path = tmp_path / f"a.{suffix}"
    result = getattr(exactround, problem)(source, solution=path, **options)
    judged = exactround.certify(source, path, problem=problem, within=0, **options)
    assert judged.status == "ok" and judged.values == result.values
    assert judged.paths == result.paths if result.paths else judged.x == result.x
    assert exactround.check(result, solution=path)


def test_the_listings_are_in_the_users_names_and_dialect(tmp_path):
    source = saved(tmp_path, "from;to;cost\r\nÅre;Bo;1,5\r\nBo;Cy;2\r\nÅre;Cy;3\r\n".encode("utf-16"))
    exactround.basis(source, solution=tmp_path / "a.csv")
    assert (tmp_path / "a.csv").read_bytes() == "from;to\r\nÅre;Bo\r\nBo;Cy\r\n".encode("utf-16")
    exactround.route(source, pairs=[["Åre", "Cy"]], max_length=1).write(tmp_path / "a.csv")
    assert (tmp_path / "a.csv").read_text("utf-16") == "pair;count;vertex_0;vertex_1\n0;1;Åre;Cy\n"
    assert exactround.basis(RUNS["parallel edges"][1]).table() == [["from", "to", "edge"], ["b", "=a", 1], ["b", 3, 2]]


@pytest.mark.parametrize("run", ["no names", "parallel edges"])
def test_a_sol_file_calls_unnamed_variables_by_number(tmp_path, run):
    problem, source, _ = RUNS[run]
    result = getattr(exactround, problem)(source, solution=tmp_path / "a.sol")
    assert (tmp_path / "a.sol").read_text().splitlines()[1] == f"x0 {result.x[0]}"
    assert exactround.check(result, solution=tmp_path / "a.sol")


def test_highs_reads_the_sol_file(tmp_path):
    result = exactround.round(JOBS / "staff.mps", hard="all", y=[5] * 7, solution=tmp_path / "a.sol")
    solver = highspy.Highs()
    solver.silent()
    solver.readModel(str(JOBS / "staff.mps"))
    assert solver.readSolution(str(tmp_path / "a.sol"), 0) == highspy.HighsStatus.kOk
    assert list(solver.getSolution().col_value) == result.x
    assert result.x == exactround.certify(JOBS / "staff.mps", tmp_path / "a.sol").x
    with pytest.raises(InputError, match="cannot hold the name"):
        exactround.round(RUNS["names"][1]).write(tmp_path / "b.sol")
    assert not (tmp_path / "b.sol").exists()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("name,value\nx0,1\nx0,0\n", "line 3: 'x0' is given twice"),
        ("name,value\nx11,1\n", "line 2: no variable is called 'x11'; did you mean 'x1'"),
        ("name,value\nx0,\n", "line 2, column 'value': the value is missing"),
        ("name,value\nx0,0,5\n", "more cells than the header"),
    ],
)
def test_faults_in_a_listing(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        exactround.certify([[1, 2, 3]], saved(tmp_path, content))


def test_spelling_loses_nothing():
    rng = random.Random(0)
    for _ in range(500):
        value = mpq(rng.randint(-999, 999), rng.choice([1, 2, 3, 8, 10, 125, 6000, 2**70]))
        assert Fraction(exact_text(value)) == value and ("/" in exact_text(value)) == (value.denominator % 3 == 0)
        text = "".join(rng.choices("'=+-@1a ", k=rng.randint(0, 4)))
        assert unguarded(guarded(text)) == text and not guarded(text).startswith(("=", "@", "+a", "-a"))
