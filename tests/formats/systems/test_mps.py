import highspy
import pytest
from gmpy2 import mpq

from exactround.errors import InputError, InputWarning
from exactround.formats import load
from tests.formats.samples import MPS, matrix_of
from tests.shared_data import data_file

BENCHMARKS = "adlittle afiro blend boeing2 enigma kb2 lseu markshare1 p0033 sc50a stein27 stein45"


def program(head="", rows=" L r", columns=" x obj 1 r 2", tail=""):
    return f"NAME\n{head}\nROWS\n N obj\n{rows}\nCOLUMNS\n{columns}\n{tail}\nENDATA\n"


def assert_highs_agrees(path):
    ours, highs = load(path), highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.readModel(str(path))
    lp = highs.getLp()

    def floats(values, missing=None):
        return [missing if value is None else float(value) for value in values]

    assert (list(ours.names), [row.name for row in ours.rows]) == (lp.col_names_, lp.row_names_)
    assert floats([*ours.cost, ours.offset]) == [*lp.col_cost_, lp.offset_]
    assert (ours.sense == "max") == (lp.sense_ == highspy.ObjSense.kMaximize)
    lower, upper = zip(*map(ours.bounds, range(ours.n)))
    assert (floats(lower, -highs.inf), floats(upper, highs.inf)) == (lp.col_lower_, lp.col_upper_)
    assert floats([row.min for row in ours.rows], -highs.inf) == pytest.approx(lp.row_lower_, rel=1e-15)
    assert floats([row.max for row in ours.rows], highs.inf) == pytest.approx(lp.row_upper_, rel=1e-15)
    integers = {i for i, kind in enumerate(lp.integrality_) if kind == highspy.HighsVarType.kInteger}
    assert ours.continuous == set(range(ours.n)) - integers
    start, index, value = lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_
    theirs = {(index[k], i): value[k] for i in range(ours.n) for k in range(start[i], start[i + 1])}
    assert {(j, i): float(a) for j, row in enumerate(ours.rows) for i, a in row.a.items()} == theirs


@pytest.mark.parametrize("name", BENCHMARKS.split())
def test_benchmarks_read_as_in_highs_and_alike_fixed_or_free(name):
    path = data_file(f"mps/{name}.mps")
    assert_highs_agrees(path)
    assert load(path, format="mps-fixed").rows == load(path, format="mps-free").rows


def test_a_packed_benchmark_has_its_published_size():
    instance = load(data_file("mps/air03.mps.gz"))
    assert (len(instance.rows), instance.n, sum(len(row.a) for row in instance.rows)) == (124, 10757, 91028)


def test_sense_constant_and_markers_read_as_in_highs(files):
    columns = " m 'MARKER' 'INTORG'\n a obj 1 r 1\n b r 1\n c r 1\n m 'MARKER' 'INTEND'\n d r 1"
    tail = "RHS\n s obj 7 r 3\nRANGES\n s r -2\nBOUNDS\n LO s b 2\n UP s c 5"
    assert_highs_agrees(files.write(program("OBJSENSE\n MAX", " E r", columns, tail), "small.mps"))


@pytest.mark.parametrize(
    ("kind", "width", "low", "high"),
    [
        ("L", 3, 7, 10),
        ("L", -3, 7, 10),
        ("G", 3, 10, 13),
        ("G", -3, 10, 13),
        ("E", 3, 10, 13),
        ("E", -3, 7, 10),
        ("L", 0, 10, 10),
    ],
)
def test_ranges(files, kind, width, low, high):
    row = files.load(program(rows=f" {kind} r", tail=f"RANGES\n r {width}\nRHS\n r 10")).rows[0]
    assert (row.min, row.max) == (low, high)


@pytest.mark.parametrize(
    ("bounds", "low", "high", "integer"),
    [
        ("", 0, None, False),
        ("UP b x 4", 0, 4, False),
        ("UP x 4", 0, 4, False),
        ("UP b x 0", 0, 0, False),
        ("UP b x -4", None, -4, False),
        ("UP b x -4\n LO b x -9", -9, -4, False),
        ("LO b x -1e30\n UP b x Inf", None, None, False),
        ("LO b x -infinity\n UP b x 1D2", None, 100, False),
        ("FX b x 2.5", 2.5, 2.5, False),
        ("FR b x", None, None, False),
        ("FR x", None, None, False),
        ("MI b x", None, None, False),
        ("UP b x 3\n PL b x", 0, None, False),
        ("BV b x", 0, 1, True),
        ("BV b x 1", 0, 1, True),
        ("BV x 1", 0, 1, True),
        ("LI b x 2", 2, None, True),
        ("UI b x 7", 0, 7, True),
    ],
)
def test_bounds(files, bounds, low, high, integer):
    instance = files.load(program(tail=f"BOUNDS\n {bounds}"))
    assert (*instance.bounds(0), not instance.continuous) == (low, high, integer)


def test_a_binary_program_has_no_bounds_to_state(files):
    instance = files.load(program(columns=" m 'MARKER' 'INTORG'\n x obj 1 r 2"))
    assert (instance.lower, instance.upper, instance.continuous) == (None, None, frozenset())


@pytest.mark.parametrize("head", ["OBJSENSE MAX", "OBJSENSE\n    MAXIMIZE", "objsense\nmax"])
def test_objsense(files, head):
    instance = files.load(program(head, tail="RHS\n s obj 1.5"))
    assert (instance.sense, instance.cost, instance.offset) == ("max", [1], mpq(-3, 2))


def test_the_sense_in_pulps_comment(files):
    assert files.load("*SENSE:Maximize\n" + program()).sense == "max"
    assert files.load("*SENSE:Maximize\n" + program("OBJSENSE MIN")).sense == "min"


@pytest.mark.parametrize(("head", "cost"), [("", 1), ("OBJNAME other", 5)])
def test_further_n_rows_are_dropped(files, head, cost):
    instance = files.load(program(head, " L r\n N other", " x obj 1 r 2\n x other 5"))
    assert (instance.cost, [row.name for row in instance.rows]) == ([cost], ["r"])


def test_fixed_names_may_hold_spaces_and_blank_names_repeat(files):
    text = MPS.replace("Zürich    need", "          need").replace("limit", "li it").replace("rhs", "   ")
    text = text.replace("b         cost", "b 2       cost").replace("b                    9", "b 2                  9")
    instance = files.load(text.replace("                3\n", "                3   $ a remark\n"))
    assert (instance.names, instance.rows[0].name) == (["Zürich", "b 2"], "li it")
    assert matrix_of(instance) == [[mpq(-1, 2), 0], [1, mpq(1, 2)]]
    assert (instance.rows[0].min, instance.rows[0].max, instance.upper) == (1, 4, [1, 9])
    with pytest.raises(InputError, match="a type and a name"):
        files.load(text, format="mps-free")


def test_free_lines_may_start_in_the_first_column(files):
    instance = files.load("ROWS\nN obj\nG r\nCOLUMNS\nRHS\tobj 1 r 2 $ remark\nRHS\nRHS r 4\nENDATA")
    assert (instance.names, instance.rows[0].min, matrix_of(instance)) == (["RHS"], 4, [[2]])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (program(tail="QUADOBJ\n x x 1"), "QUADOBJ .quadratic terms. is not supported"),
        (program() + "QMATRIX\n x x 1\n", "QMATRIX"),
        (program() + program(), "follows ENDATA"),
        (program(tail="SOS\n S1 SOS"), "special ordered sets"),
        (program(tail="INDICATORS\n IF r x 1"), "indicator"),
        (program(tail="BOUNDS\n SC b x 1"), "semi-continuous"),
        (program(tail="BOUND\n UP b x 1"), "did you mean 'BOUNDS'"),
        (program(tail="BOUNDS\n UP b y 1"), "column 'y' is not in COLUMNS"),
        (program(tail="BOUNDS\n UP b x"), "expected a bound type"),
        (program(tail="BOUNDS\n LO b x inf"), "no value"),
        (program(tail="BOUNDS\n LO b x 0\n UP b x -1"), "lower bound 0 is above"),
        (program(tail="RHS\n one r 1\n two obj 2"), "several RHS sets"),
        (program(tail="RHS\n s r 1 r 2"), "in RHS twice"),
        (program(columns=" x q 1"), "line 7: the row 'q' is not in ROWS"),
        (program(columns=" x r 1 r 1"), "second entry"),
        (program(columns=" x r one"), "'one' is not a number"),
        (program(columns=" s 'MARKER' 'SOSORG'"), "SOSORG"),
        (program(columns=" x r 1\n m 'MARKER' 'INTORG'\n x obj 1"), "inside and outside"),
        (program(columns=""), "no variables"),
        (program(rows=" L r\n G r"), "declared twice"),
        (program(rows=" DL r"), "row type 'DL'"),
        (program("OBJSENSE up"), "MAX or MIN"),
        (program("OBJNAME r"), "not an N row"),
        (program().replace("ENDATA", ""), "cut short"),
    ],
    ids=lambda value: value if "ROWS\n" not in value else "",
)
def test_refusals(files, text, message):
    with pytest.raises(InputError, match=message):
        files.load(text)


@pytest.mark.parametrize("huge", ["1e20", "10E20", "1e+30", "inf", "Infinity"])
def test_infinities_read_as_in_highs(files, huge):
    text = program(
        rows=" L r\n G s\n E t",
        columns=" x obj 1 r 2\n x s 1 t 1",
        tail=f"RHS\n b r 4 s 1\nRANGES\n g r {huge} s {huge}\n g t -{huge}\nBOUNDS\n UP b x {huge}\n LO b x -{huge}",
    )
    assert_highs_agrees(files.write(text, "huge.mps"))
    assert files.load(program(tail=f"RHS\n b r {huge}")).rows == []
    with pytest.raises(InputError, match=r"the row 'r'.*no value"):
        files.load(program(tail=f"RHS\n b r -{huge}"))
    with pytest.raises(InputError, match=r"the row 'r'.*no value"):
        files.load(program(rows=" E r", tail=f"RHS\n b r {huge}"))


def test_just_below_infinity_is_finite(files):
    instance = files.load(program(tail="RHS\n b r 9.9e19\nBOUNDS\n UP b x 9.9e19"))
    assert (instance.rows[0].max, instance.upper) == (99 * 10**18, [99 * 10**18])


def test_a_coefficient_is_never_infinite(files):
    with pytest.warns(InputWarning, match="read as written"):
        assert files.load(program(columns=" x obj 1e30 r 2")).cost == [10**30]
    with pytest.raises(InputError, match="cannot be infinite"):
        files.load(program(columns=" x obj 1 r inf"))
