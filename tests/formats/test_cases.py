"""Each file in cases/ was once misread, or refused for the wrong cause. Here they go through the command line."""

import json
from pathlib import Path

import pytest

from exactround.cli import main

CASES = Path(__file__).parent / "cases"


@pytest.fixture
def run(tmp_path, capsys):
    """The exit code, and then the instance and the result, or else the message. Any certificate has to verify."""

    def run(command, name, *flags):
        path, certificate = str(CASES / name), tmp_path / "out.jsonl"
        code = main([command, path, *map(str, flags), "-o", str(certificate), "--json"])
        out, err = capsys.readouterr()
        if code == 2:
            return code, None, err
        assert err == ""
        reading = [flag for flag in flags if flag == "--header"]
        assert main(["check", str(certificate), "--instance", path, *reading]) == 0
        capsys.readouterr()
        return code, json.loads(certificate.read_text().partition("\n")[0])["instance"], json.loads(out)

    return run


def sets(instance):
    return [row["set"] for row in instance["rows"]]


@pytest.mark.parametrize("name", ["unnamed0.csv", "named-index.csv", "years-index.csv"])
def test_an_index_is_no_variable(run, name):
    code, instance, _ = run("round", name)
    assert (code, instance["n"], sets(instance)) == (0, 3, [[0, 1], [1, 2], [0, 2], [0, 1, 2]])


@pytest.mark.parametrize(("name", "first"), [("years.csv", "2020"), ("default-header.csv", "0")])
def test_a_header_of_numbers_needs_the_flag_that_is_named(run, name, first):
    code, _, message = run("round", name)
    assert code == 2 and "give --header" in message
    code, instance, _ = run("round", name, "--header")
    assert (code, instance["names"][0], sets(instance)) == (0, first, [[0, 1], [1, 2], [0, 2], [0, 1, 2]])


def test_booleans(run):
    assert sets(run("round", "bool.csv")[1]) == [[0, 1], [1, 2], [0, 2], [0, 1]]


def test_tuples_as_vertices(run):
    _, instance, result = run("basis", "grid.edgelist")
    assert (instance["matroid"]["edges"][0], instance["n"], result["cost"]) == (["(0, 0)", "(1, 0)"], 4, "6")


def test_lgl_is_refused(run):
    code, _, message = run("basis", "triangle.lgl")
    assert code == 2 and "LGL" in message


@pytest.mark.parametrize("name", ["nx-default.edgelist", "node-link.json"])
def test_what_networkx_writes_by_default(run, name):
    _, instance, result = run("basis", name)
    assert (instance["cost"], result["cost"]) == (["3", "5", "9/2", "1"], "17/2")


def test_pyomos_infinity(run):
    assert "unbounded" in run("relax", "pyomo-unbounded.mps")[2].rpartition(".mps")[2]


def test_a_half_in_doubles(run):
    assert run("basis", "half.tsp")[2]["cost"] == "10"


def test_each_pairs_own_length_bound(run):
    code, instance, _ = run("route", "hops.txt")
    assert (code, instance["max_lengths"]) == (0, [2, 3])
    code, instance, _ = run("route", "hops.txt", "--max-length", 2)
    assert (code, instance["max_length"], instance.get("max_lengths")) == (0, 2, None)
    assert run("route", "hops.txt", "--max-length", 1)[2]["status"] == "infeasible"


@pytest.mark.parametrize(("solution", "x"), [("cbc-pulp.sol", ["2", "1"]), ("highs-pretty.sol", ["0", "0"])])
def test_solution_files(run, solution, x):
    code, _, result = run("certify", "cbc-pulp.mps", CASES / solution)
    assert (code, list(map(str, result["x"]))) == (0, x)


def test_a_solution_of_node_link_data_is_a_tree(run, tmp_path):
    (tmp_path / "tree").write_text("0 1 {'weight': 3}\n1 2 {'weight': 4.5}\n2 3 {'weight': 1}\n")
    code, _, result = run("certify", "node-link.json", tmp_path / "tree")
    assert (code, result["problem"], result["cost"]) == (0, "basis", "17/2")
