"""The solution files of CBC, PuLP, python-mip and HiGHS, and TSPLIB's tours."""

import json
import warnings

import highspy
import networkx as nx
import pytest
from gmpy2 import mpq

from exactround.errors import InputError, InputWarning
from exactround.formats import load, load_solution
from tests.formats.samples import TSPLIB, WRITTEN
from tests.shared_data import data_file

pytestmark = pytest.mark.filterwarnings("error::exactround.errors.InputWarning")

OPTIMUM = [3, 1, mpq(3, 2), 0, -1]
STYLES = [-1, 0, 1, 2, 3, 4]
TOUR = "NAME: t\nTYPE: TOUR\nDIMENSION: 3\nTOUR_SECTION\n1\n3 2\n-1\nEOF\n"


def solved(path, style, model=None, **options):
    highs = highspy.Highs()
    for option, value in {"output_flag": False, **options}.items():
        highs.setOptionValue(option, value)
    if model:
        highs.readModel(str(model))
    else:
        highs.addVars(3, [1, 0, -2.5], [2, 0, 5])
        highs.changeColsCost(3, [0, 1, 2], [1, 1, 1])
        highs.addRow(-9, 9, 2, [0, 2], [1, 1])
    highs.run()
    highs.writeSolution(str(path), style)
    return path


@pytest.mark.parametrize("name", ["cbc-all.sol", "cbc-normal.sol", "cbc-csv.sol", "mip.sol", "pulp.mst", "pulp.json"])
def test_cbc_and_the_tools_that_call_it(name):
    assert load_solution(WRITTEN / name, load(WRITTEN / "pulp.lp")) == OPTIMUM


def test_a_start_lists_only_some_variables():
    assert load_solution(WRITTEN / "mip.mst", load(WRITTEN / "mip.lp")) == [3, 1, 0, 0, 0]


def test_pulp_renames_the_variables_for_cbc():
    assert load_solution(WRITTEN / "plan-pulp.sol", load(WRITTEN / "plan-pulp.mps")) == OPTIMUM
    with pytest.raises(InputError, match="PuLP renamed"):
        load_solution(WRITTEN / "plan-pulp.sol", load(WRITTEN / "pulp.mps"))


@pytest.mark.parametrize("column", ["0 a 1 0", "**   2 c 1 0"])
def test_a_row_is_not_taken_for_the_variable_of_its_name(files, column):
    instance = load({"names": list("abc"), "rows": [{"a": [1, 1, 1], "name": "b"}]})
    x = load_solution(files.write(f"Optimal - objective value 1\n0 b 7 0\n{column}\n"), instance)
    assert x == [int("a" in column), 0, int("c" in column)]


@pytest.mark.parametrize("name", ["cbc-g.sol", "cbc-special.sol"])
def test_cbc_styles_that_are_not_read(name):
    with pytest.raises(InputError, match="this style of CBC's is not supported"):
        load_solution(WRITTEN / name, load(WRITTEN / "pulp.lp"))


@pytest.mark.parametrize("style", STYLES)
def test_each_style_of_highs(files, style):
    text = (WRITTEN / "pulp.lp").read_text().replace(" c ", " a_name_of_more_than_twelve_letters ")
    continuous = text[: text.index("Generals")].replace("Bounds", "Bounds\n b <= 1") + "End"
    for program in (text, continuous):
        model = files.write(program, "model.lp")
        assert load_solution(solved(files.folder / "out", style, model), load(model)) == OPTIMUM


@pytest.mark.parametrize("style", STYLES[:-1])
def test_highs_on_a_model_with_no_names(tmp_path, style):
    assert load_solution(solved(tmp_path / "out", style), load({"n": 3})) == [1, 0, mpq(-5, 2)]


@pytest.mark.parametrize("style", STYLES[1:])
def test_an_infeasible_model_has_no_solution(files, style):
    model = files.write("min\n x\nst\n c: x + y >= 3\n d: x + y <= 1\ngen\n x\nend", "model.lp")
    with pytest.raises(InputError, match="no solution"):
        load_solution(solved(files.folder / "out", style, model), load(model))


def test_a_style_that_rounds_says_so(files):
    model = files.write("min\n x\nst\n c: x >= 1234567\nend", "model.lp")
    with pytest.warns(InputWarning, match="may be rounded"):
        assert load_solution(solved(files.folder / "out", 1, model), load(model)) == [1234570]


@pytest.mark.parametrize(("name", "length"), [("tsp225", 3916), ("gr24", 1272)])
def test_a_tour_costs_its_length(name, length):
    instance = load(data_file(f"tsplib/{name}.tsp"), "basis")
    with pytest.warns(InputWarning, match=f"of length {length}, .* one more than a spanning tree"):
        assert instance.cost_of(load_solution(data_file(f"tsplib/{name}.opt.tour"), instance)) == length


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("3 2", "3", "DIMENSION is '3', but the tour has 2"),
        ("3 2", "3 3", "node 3 is repeated"),
        ("3 2", "3 4", "not in the instance"),
        ("EOF", "1 2 3 -1", "give one tour"),
    ],
)
def test_tours(files, old, new, message):
    instance = files.load(TSPLIB, "basis")
    with pytest.warns(InputWarning):
        assert load_solution(files.write(TOUR), instance) == [1, 1, 1]
    with pytest.raises(InputError, match=message), warnings.catch_warnings(action="ignore"):
        load_solution(files.write(TOUR.replace(old, new)), instance)


def test_a_tree_as_networkx_writes_it(files):
    graph = nx.grid_2d_graph(2, 2)
    nx.set_edge_attributes(graph, dict(zip(graph.edges, [1, 9, 2, 3])), "weight")
    tree, instance = nx.minimum_spanning_tree(graph), load(graph, "basis")
    lists = ["\n".join(nx.generate_edgelist(tree, data=data)) for data in (True, False, ["weight"])]
    for text in (*lists, json.dumps(nx.node_link_data(tree)), "\n".join(nx.generate_graphml(tree))):
        assert load_solution(files.write(text), instance) == [1, 0, 1, 1]


@pytest.mark.parametrize(
    "text", ["True\nFalse\nTrue", "chosen\nTRUE\nFALSE\nTRUE", "a,true\nc,true", "True,False,True"]
)
def test_booleans(files, text):
    assert load_solution(files.write(text), load({"names": list("abc")})) == [1, 0, 1]


def test_of_parallel_edges_the_one_with_the_stated_cost_is_meant(files):
    instance, tree = files.load("a,b,1\na,b,5", "basis"), nx.Graph([("a", "b", {"weight": 5})])
    for text in ("a b 5", "a b {'weight': 5}", "from,to,cost\nb,a,5", json.dumps(nx.node_link_data(tree))):
        assert load_solution(files.write(text), instance) == load_solution(tree, instance) == [0, 1]
