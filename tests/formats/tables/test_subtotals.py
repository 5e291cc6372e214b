"""Subtotals and headers of two lines, in tables that are built from known cells."""

import csv
import random
from fractions import Fraction

import pandas
import pytest

import exactround
from exactround import InputError

pytestmark = pytest.mark.filterwarnings("ignore::exactround.InputWarning")

STYLES = {
    "Subtotal": lambda group: "Subtotal",
    "Total": lambda group: "Total",
    "Excel": lambda group: f"{group} Total",
    "Calc": lambda group: f"{group} Result",
    "plain": lambda group: group,
    "blank": lambda group: "",
}


def saved(folder, lines):
    text = lines if isinstance(lines, str) else "".join(",".join(map(str, line)) + "\n" for line in lines)
    (path := folder / "table.csv").write_text(text)
    return path


def outline(rng, style, above, depth, cells, name="G"):
    """Lines, each with its label and the numbers of the rows that it sums. `cells` gets those that are rows."""
    if depth == 0:
        cells.append(name)
        return [(name, [len(cells) - 1], True)]
    lines = []
    for k in range(rng.randint(1 if depth == 1 and name[-1] == "c" else 2, 3)):
        inner = outline(rng, style, above, depth - 1, cells, name + "abc"[k])
        total = [(STYLES[style](name + "abc"[k]), sorted({i for _, rows, _ in inner for i in rows}), False)] * (
            depth > 1
        )
        lines += total + inner if above else inner + total
    return lines


@pytest.mark.parametrize("seed", range(48))
def test_subtotals_are_found_held_and_rewritten(seed, tmp_path):
    rng, names, style = random.Random(seed), [], list(STYLES)[seed % len(STYLES)]
    lines = outline(rng, style, rng.random() < 0.4, rng.choice([2, 2, 3]), names)
    lines += [("Grand Total", range(len(names)), False)] * (rng.random() < 0.5)
    cells = [[rng.randint(rng.choice([0, 0, -500]), 9999) for _ in "xyz"] for _ in names]
    table = [["r", *"xyz"], *([label, *(sum(cells[i][c] for i in rows) for c in range(3))] for label, rows, _ in lines)]
    turned = (lambda grid: list(zip(*grid))) if style != "blank" and rng.random() < 0.3 else list
    source, answer = saved(tmp_path, turned(table)), tmp_path / "answer.csv"
    result = exactround.draw(source, cells=True, multiple=10, solution=answer, seed=seed, header=True)
    assert len(result.x) == 3 * len(names)
    written = [list(map(int, line[1:])) for line in turned(list(csv.reader(answer.read_text().splitlines())))[1:]]
    rounded = [line for line, (_, _, is_row) in zip(written, lines) if is_row]
    for line, before, (_, rows, _) in zip(written, table[1:], lines, strict=True):
        assert line == [sum(rounded[i][c] for i in rows) for c in range(3)]
        assert all(abs(a - b) < 10 for a, b in zip([*line, sum(line)], [*before[1:], sum(before[1:])]))
    assert exactround.check(result, solution=answer)


@pytest.mark.parametrize(
    ("content", "names"),
    [
        (
            "r,a\nEast,72.1\nhomes,30\nshops,42.1\nWest,88.3\nhomes,8.1\nshops,80.2\n",
            "East, homes|East, shops|West, homes|West, shops",
        ),
        ("d,k,a\nE,u,1.5\n,v,2\n,Total,3.5\nW,u,0\n,v,0\n,Total,0\nN,u,4\n,Total,4\n", "E, u|E, v|W, u|W, v|N, u"),
        ("r,a\nA,5.5\nAll,5.5\nB,2\nC,9\n", None),
    ],
)
def test_the_rows_among_subtotals(tmp_path, content, names):
    if names is None:
        with pytest.raises(InputError, match="line 3: 'All' looks like a subtotal"):
            exactround.round(saved(tmp_path, content), cells=True)
        return
    result = exactround.round(saved(tmp_path, content), cells=True, solution=tmp_path / "answer.csv")
    assert result.names == [f"{name} / a" for name in names.split("|")]
    assert exactround.check(result, solution=tmp_path / "answer.csv")


@pytest.mark.parametrize("label", ["Subtotal", "South Result"])
def test_a_subtotal_that_does_not_add_up_is_refused(tmp_path, label):
    content = f"r,a,b\nA,11.5,20\nB,32.2,7\nNorth Result,43.7,27\nC,14,5\nD,21,9\n{label},41,14\n"
    with pytest.raises(InputError, match=f"line 7: '{label}' looks like a subtotal"):
        exactround.round(saved(tmp_path, content), cells=True)


def test_a_small_row_is_counted_where_the_sum_is_exact(tmp_path):
    rows = "r,a\ntiny,1\nA,300\nB,450\nC,120\n"
    whole = saved(tmp_path, rows + "Total,871\n")
    assert len(exactround.round(whole, cells=True).values) == 6
    assert exactround.draw(whole, id="r", size=1, weight="a").names == ["tiny", "A", "B", "C"]
    in_parts = saved(tmp_path, rows + "Subtotal,870\nD,7\nE,9\nSubtotal,16\n")
    assert exactround.round(in_parts, cells=True).row_names[-2:] == ["A to C / a", "D to E / a"]


def test_subtotals_among_units(tmp_path):
    content = "town,id,w\nX,a,1\nX,b,3\nX total,,4\nY,c,2\nY,d,5\nY,e,1\nY total,,8\nTotal,,12\n"
    source, answer = saved(tmp_path, content), tmp_path / "answer.csv"
    result = exactround.draw(source, id="id", size=1, per="town", weight="w", with_chances=True, solution=answer)
    assert result.names == list("abcde") and exactround.check(result, solution=answer)
    assert [line for line in answer.read_text().splitlines() if "otal" in line] == [
        "X total,,4,1,1",
        "Y total,,8,1,1",
        "Total,,12,2,2",
    ]
    answer.write_text(answer.read_text().replace("8,1,1", "8,1,2"))
    assert not exactround.check(result, solution=answer)


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize("margins", [False, True])
@pytest.mark.parametrize("index", [["r"], ["r", "q"]])
@pytest.mark.parametrize("inner", [[2020, 2021], ["young", "old"]])
def test_a_pivot_table_of_pandas(tmp_path, inner, index, margins, suffix):
    rng = random.Random(0)
    units = [(r, q, s, k, rng.randint(1, 999) / 8) for r in "NS" for q in "uv" for s in "fm" for k in inner]
    frame = pandas.DataFrame(units, columns=list("rqskv"))
    plain, pivot = (frame.pivot_table("v", index, ["s", "k"], "sum", margins=each) for each in (False, margins))
    source, answer = tmp_path / f"pivot.{suffix}", tmp_path / f"answer.{suffix}"
    (pivot.to_csv if suffix == "csv" else pivot.to_excel)(source)
    result = exactround.round(source, cells=True, quota="r", solution=answer)
    assert result.y == list(map(Fraction, plain.values.flat))
    assert result.names[-1].endswith(f" / m {plain.columns[-1][1]}")
    assert exactround.check(result, source, solution=answer) and exactround.check(result, solution=answer)


@pytest.mark.parametrize(
    ("header", "last"),
    [
        ("Title\n\nRegion,Male,,Female,\n,young,old,young,old", "Female old"),
        (",Male,,Female,\nRegion,2020,2021,2020,2021", "Female 2021"),
        ("Region,2020,2020,2021,2021\n,m,f,m,f", "2021 f"),
        ("Region,A,B,C,D\n,kg,kg,t,t", "D t"),
        (",Male,,Female,\nRegion,a,b,c,d", "d"),
        ("Region,A,A,B,B\nEast,1,2,3,4", None),
        ("Region,A,B,C,D\nEast,none yet,none yet,none yet,none yet", None),
    ],
)
def test_two_lines_are_a_header_only_where_the_lower_is_no_row(tmp_path, header, last):
    source = saved(tmp_path, header + "\nNorth,1.5,2.25,3.4,4.1\nSouth,5.5,6.2,7.7,8.9\nWest,1,7,2.2,3\n")
    if last is None:
        with pytest.raises(InputError):
            exactround.round(source, cells=True)
    else:
        names = exactround.round(source, cells=True).names
        assert (len(names), names[-1]) == (12, f"West / {last}")
