"""CPLEX LP files, against HiGHS reading and writing them."""

import random

import highspy
import pytest
from gmpy2 import mpq

from exactround.errors import InputError, InputWarning
from exactround.formats import load
from tests.formats.samples import WRITTEN
from tests.formats.systems.test_mps import assert_highs_agrees
from tests.shared_data import data_file


def program(objective="x", rows="c: x + y >= 1", tail=""):
    return f"min\n {objective}\nst\n {rows}\n{tail}\nend\n"


def by_name(instance):
    """The program, whatever the order of its variables."""
    names = instance.names
    variables = {x: (instance.cost[i], instance.bounds(i), i in instance.continuous) for i, x in enumerate(names)}
    return variables, {row.name: ({names[i]: a for i, a in row.a.items()}, row.min, row.max) for row in instance.rows}


@pytest.mark.parametrize("writer", ["pulp", "mip", "pyomo"])
def test_files_of_modelling_tools_read_as_in_highs(writer):
    assert_highs_agrees(WRITTEN / f"{writer}.lp")


def test_one_program_as_lp_and_as_mps():
    assert by_name(load(WRITTEN / "pulp.lp")) == by_name(load(WRITTEN / "pulp.mps"))
    assert load(WRITTEN / "pulp.lp").cost[2] == mpq(1, 10)


@pytest.mark.parametrize("name", ["adlittle", "afiro", "boeing2", "kb2", "lseu", "markshare1", "p0033"])
def test_benchmarks_that_highs_rewrites(tmp_path, name):
    source, path, highs = data_file(f"mps/{name}.mps"), tmp_path / "out.lp", highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.readModel(str(source))
    highs.writeModel(str(path))
    assert_highs_agrees(path)

    def numbers(instance):
        """HiGHS may rename, reorder, and split a range in two."""
        sides = [
            (side, float(value), sorted(map(float, row.a.values())))
            for row in instance.rows
            for side, value in (("min", row.min), ("max", row.max))
            if value is not None
        ]
        return sorted(sides), sorted(map(float, instance.cost)), len(instance.continuous)

    assert numbers(load(path)) == numbers(load(source))


def random_program(rng):
    names = rng.sample(["x", "y1", "z_2", "w(1,2)", "e", "E3x", "a.b", "q#", "Max_load", "bins", "stock"], 5)

    def gap():
        return rng.choice(["", " ", " ", "\n  "])

    def terms(chosen):
        factors = ["", "2 ", "0.25 ", ".5 ", "3. ", "1e2 ", "2.5E-1 "]
        return "".join(f"{rng.choice('+-')}{gap()}{rng.choice(factors)}{name}{gap()}" for name in chosen)

    rows = "".join(
        f" r{j}:{gap()}{terms(rng.sample(names, 3))}{rng.choice(['<=', '>=', '='])}{gap()}{rng.randint(-9, 9)}\n"
        for j in range(3)
    )
    forms = ["{} free", "{} <= 4", "{} >= -2", "-1 <= {} <= 7", "{} = 3", "-inf <= {} <= 1e30", "2 <= {}", "{} <= +INF"]
    bounds = "".join(f" {rng.choice(forms).format(name)}\n" for name in names[:3])
    return (
        f"\\ note\n{rng.choice(['min', 'MAXIMIZE', 'Minimum'])}{rng.choice([' ', chr(10)])}obj: {terms(names)}+ 4\n"
        f"{rng.choice(['st', 'Subject To', 's.t.', 'such that'])} \\ rows\n{rows}Bounds\n{bounds}"
        f"{rng.choice(['gen', 'Generals'])}\n {names[0]} {names[3]}\n{rng.choice(['bin', 'Binary'])}\n {names[4]}\nEnd"
    )


def test_random_spellings_read_as_in_highs(files):
    rng = random.Random(0)
    for _ in range(100):
        assert_highs_agrees(files.write(random_program(rng), "random.lp"))


@pytest.mark.parametrize(
    ("row", "a", "low", "high"),
    [
        ("3x+2y<4", {0: 3, 1: 2}, None, 4),
        ("x - - y => -1e-30", {0: 1, 1: 1}, mpq(-1, 10**30), None),
        ("r: x + 2 x - y + y + 1 =< 5", {0: 3}, None, 4),
        ("-2 <= x + y <= 9007199254740993", {0: 1, 1: 1}, -2, 2**53 + 1),
        ("1/3 x + 1/3 >= 1", {0: mpq(1, 3)}, mpq(2, 3), None),
        ("7 >= x >= -inf", {0: 1}, None, 7),
        ("2 = x[1,-2]", {1: 1}, 2, 2),
        ("end: x +\n bin\n >= 1", {0: 1, 1: 1}, 1, None),
        ("gen + max >= 1", {1: 1, 2: 1}, 1, None),
    ],
)
def test_constraints(files, row, a, low, high):
    (found,) = files.load(program(rows=row)).rows
    assert (found.a, found.min, found.max) == (a, low, high)


def test_an_empty_objective_and_a_row_that_binds_nothing(files):
    instance = files.load(program("obj:", "c: x <= 1e30\n d: x >= 1"))
    assert (instance.cost, [row.name for row in instance.rows]) == ([0], ["d"])


def test_a_binary_variable_keeps_tighter_bounds(files):
    assert files.load(program(tail="bounds\n x = 1\nbinary\n x")).bounds(0) == (1, 1)
    with pytest.warns(InputWarning, match="wider bounds"):
        assert files.load(program(tail="bounds\n x <= 5\nbinary\n x")).bounds(0) == (0, 1)
    with pytest.warns(InputWarning, match="'X' is in no row"):
        files.load(program(tail="general\n X"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (program("x + [ x^2 ] / 2"), "line 2: quadratic"),
        (program("2 * x"), "write 2 x"),
        (program("x y"), "line 2: expected +, - or the next section, found 'y'"),
        (program("inf x"), "cannot be infinite"),
        (program(rows="b = 1 -> x >= 1"), "indicator"),
        (program(rows="x >= 2 y\n x + y >= 1"), "variables go on its left"),
        (program(rows="x >= 2 + y\n - z >= 1"), "variables go on its left"),
        (program(rows="x >= y"), "expected a number, found 'y'"),
        (program(rows="x + y\n d: x >= 1"), "line 5: expected +, -, <=, >= or ="),
        (program(rows="x + 1/y >= 1"), "'1/y' is not a number"),
        (program("+3.2 1 +2.87 2"), "cannot start with a digit"),
        (program(rows="x + 0,5 y >= 1"), "has a comma"),
        (program(rows="1 <= x >= 0"), "both <= or both >="),
        (program(rows="x >= 1e20"), "leaves no value"),
        (program(rows="x + bin >= 1", tail="generals\nx\nbin"), "keyword or the variable"),
        (program(tail="bounds\n x <= -1"), "lower bound 0 is above"),
        (program(tail="semi-continuous\n x"), "'semi-continuous' is not supported"),
        (program(tail="SOS\n s1: S1:: x:1 y:2"), "'SOS' is not supported"),
        (program(tail="Lazy Constraints\n x <= 1"), "not supported"),
        (program(tail="General Constraints\n g: x = MAX ( y , 1 )"), "not supported"),
        (program().removesuffix("end\n"), "cut short"),
        (program() + "x >= 1", "follows `end`"),
        ("/* model */\nmax: 3x + 2y;\nc1: x + y <= 4;", "lp_solve"),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_refusals(files, text, message):
    with pytest.raises(InputError) as refusal:
        load(files.write(text, "model.lp"))
    assert message in str(refusal.value)


def test_a_colon_after_a_keyword(files):
    instance = files.load("Maximize: x\nSubject To:\n st: x <= 1\nEnd")
    assert (instance.sense, instance.cost, instance.rows[0].name) == ("max", [1], "st")
