"""Vectors, edge lists and paths."""

import json
import unicodedata

import highspy
import networkx as nx
import numpy as np
import pytest
import sympy
from gmpy2 import mpq

from exactround.errors import InputError
from exactround.formats import GivenPath, load, load_solution, load_vector
from tests.formats.samples import MPS

NAMES = ["é", "b", "c"]
GRAPH = load(
    {"cost": [5, 1, 2, 3], "matroid": {"kind": "graphic", "edges": [["a", "b"], ["b", 3], [3, "a"], ["b", "a"]]}}
)
NETWORK = load({"directed": False, "edges": [["a", "b"], ["b", 3]], "pairs": [["a", 3], ["b", "a"], [3, "a"]]}, "route")


@pytest.mark.parametrize("one", ["1/2", " 0.5", 0.5, mpq(1, 2), np.float32(0.5), {"y": "1/2"}])
def test_one_number_is_repeated(one):
    assert load_vector(one, 3) == [mpq(1, 2)] * 3


def test_a_number_is_never_a_path(files, monkeypatch):
    monkeypatch.chdir(files.folder)
    files.write("0 0", "1")
    assert load_vector("1", 2) == [1, 1]
    assert load_vector("./1", 2) == [0, 0]
    assert load_vector("0,5", 1, decimal="comma") == [mpq(1, 2)]
    with pytest.raises(InputError, match="zero denominator"):
        load_vector("1/0", 2)


@pytest.mark.parametrize(
    "given",
    [
        (0.5, 0, "1"),
        np.array([0.5, 0, 1]),
        np.array([[0.5], [0], [1]]),
        sympy.Matrix([[0.5, 0, 1]]),
        {"c": 1, "é": 0.5},
    ],
)
def test_python_vectors(given):
    assert load_vector(given, 3, names=NAMES) == [mpq(1, 2), 0, 1]


@pytest.mark.parametrize(
    "text",
    [
        "[0.5, 0, 1]",
        '{"y": [0.5, 0, 1], "x": [1, 1, 1], "status": "ok"}',
        '{"x": {"é": "1/2", "c": 1}}',
        "0.5\n0\n1",
        "My starting point\nvalue\n0.5\n0\n1",
        "# objective value 3\n0.5\n0\n1",
        "0.5 0 1",
        "0,5;0;1",
        "p,q,r\n0.5,0,1",
        "c,é,b\n1,0.5,0",
        ",0\n0,0.5\n1,0\n2,1",
        "name,value\nc,1\né,0.5",
        "value,name\n1,c\n0.5,é",
        unicodedata.normalize("NFD", "c 1\né 0.5"),
        "# Solution for model m\n# Objective value = 3\né 0.5\nc 1",
        "=obj= 3\né 0.5\nc 1",
        "solution status: optimal solution found\nobjective value:   3\né   0.5 \t(obj:4)\nc  1 \t(obj:1)",
        "Optimal - objective value 3.00\n   0 é   0.5   4\n   2 c   1   1",
    ],
)
def test_files_of_vectors(files, text):
    assert load_vector(files.write(text), 3, names=NAMES) == [mpq(1, 2), 0, 1]


def test_names_may_be_numbers(files):
    assert load_vector(files.write("3 0.5\n1 1"), 3, names=["1", "2", "3"]) == [1, 0, mpq(1, 2)]


def test_a_column_of_decimal_commas_needs_the_option(files):
    path = files.write("0,5\n1,25\n")
    with pytest.raises(InputError, match="--decimal comma"):
        load_vector(path, 2)
    assert load_vector(path, 2, decimal="comma") == [mpq(1, 2), mpq(5, 4)]


@pytest.mark.parametrize("style", [0, 4])
def test_a_solution_that_highs_wrote(files, style):
    path, highs = files.write(MPS.replace("ü", "u").replace(" 3\n", " 9\n"), "small.mps"), highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.readModel(str(path))
    highs.run()
    highs.writeSolution(str(files.folder / "out"), style)
    assert load_solution(files.folder / "out", load(path)) == highs.getSolution().col_value


@pytest.mark.parametrize(
    ("text", "names", "message"),
    [
        ("0.5", None, "1 values, but 3 variables"),
        ("[1, 0]", None, "2 values"),
        ("[1, true, 0]", None, "found true"),
        ('{"z": [1, 0, 0]}', None, 'under "x" or "y"'),
        ("1 0 0\n0 1 0", None, "3 columns"),
        ("b 1\nc 1", None, "have none"),
        ("b 1\nd 1", NAMES, "line 2: no variable is called 'd'"),
        ("b 1\nb 1", NAMES, "given twice"),
        ("b one\nc 1", NAMES, "'one' is not a number"),
        ("solution status: infeasible", NAMES, "no solution"),
        ("Infeasible - objective value 0\n", NAMES, "no solution"),
    ],
)
def test_vector_refusals(files, text, names, message):
    with pytest.raises(InputError, match=message):
        load_vector(files.write(text), 3, names=names)


@pytest.mark.parametrize(
    "text",
    [
        "0 1 0 1",
        '{"x": [0, 1, 0, 1], "y": [1, 1, 1, 1], "edges": []}',
        "a b\n3 b",
        "from,to,cost\nb,a,0\nb,3,0",
        "one,two\nb,a\nb,3",
        "a b 3\nb 3 1",
        "u,v,x\na,b,1\nb,3,1\na,3,0",
        '[["a", "b"], ["3", "b"]]',
        '{"edges": [{"from": "a", "to": "b"}, {"from": 3, "to": "b"}]}',
    ],
)
def test_a_tree_in_each_form_takes_the_cheaper_parallel_edge(files, text):
    assert load_solution(files.write(text), GRAPH) == [0, 1, 0, 1]


def test_edges_from_python():
    assert load_solution(nx.MultiGraph([("a", "b"), ("a", "b")]), GRAPH) == [1, 0, 0, 1]
    assert load_solution({("a", 3)}, GRAPH) == [0, 0, 1, 0]
    grid = nx.grid_2d_graph(2, 2)
    assert load_solution(list(grid.edges)[1:], load(grid, "basis")) == [0, 1, 1, 1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a b\nb z", r"line 2: the edge \('b', 'z'\) is not in the instance"),
        ("a 3\n3 a", "more often"),
        ("a b 1\nb 3 0", "not this edge's cost"),
        ("1 0 1", "3 values, but 4 variables"),
    ],
)
def test_edge_refusals(files, text, message):
    with pytest.raises(InputError, match=message):
        load_solution(files.write(text), GRAPH)


def test_a_file_that_is_both_a_vector_and_an_edge_is_ambiguous(files):
    with pytest.raises(InputError, match="ambiguous"):
        load_solution(files.write("0 1"), load(nx.path_graph(3), "basis"))


def test_edges_need_a_graph():
    with pytest.raises(InputError, match="graphic matroid"):
        load_solution([[0, 1]], load({"n": 2}))


@pytest.mark.parametrize(
    "text",
    [
        "a b 3\na b\na b 3",
        "Paths\na,b,3\nb,a,\n3,b,a",
        "a -> b -> 3\nb->a\n3 → b → a",
        '[["a","b",3], ["a","b"], [3,"b","a"]]',
    ],
)
def test_paths_go_to_the_pairs_with_their_ends(files, text):
    expected = [GivenPath(0, ["a", "b", 3], 1), GivenPath(1, ["b", "a"], 1), GivenPath(2, [3, "b", "a"], 1)]
    assert load_solution(files.write(text), NETWORK) == expected


def test_a_path_may_name_its_edges():
    given = [
        {"pair": 0, "nodes": ["a", "b", 3], "edges": [0, 1], "count": 2},
        {"nodes": ["a", "b", 3], "edges": [0, 1]},
    ]
    assert [(path.pair, path.edges) for path in load_solution(given, NETWORK)] == [(0, [0, 1]), (2, [1, 0])]


def test_paths_are_not_judged(files):
    given = {"status": "ok", "paths": [{"pair": 1, "nodes": ["z", "z"], "count": -0.5}]}
    assert load_solution(files.write(json.dumps(given)), NETWORK) == [GivenPath(1, ["z", "z"], mpq(-1, 2))]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ([["b", 3]], "no pair goes from 'b' to 3"),
        ([[]], "no vertices"),
        ([{"pair": 3, "nodes": []}], "out of range"),
        ([{"nodes": ["a"], "cuont": 2}], "did you mean 'count'"),
        ({"x": []}, '"paths"'),
    ],
)
def test_path_refusals(given, message):
    with pytest.raises(InputError, match=message):
        load_solution(given, NETWORK)


def test_a_directed_path_is_not_turned_round():
    with pytest.raises(InputError, match="no pair"):
        load_solution([["b", "a"]], load({"edges": [["a", "b"]], "pairs": [["a", "b"]]}, "route"))
