"""What networkx and pandas write is read as the graph that they held, or refused with the cause."""

import json
import math
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

from exactround.errors import InputError, InputWarning
from exactround.formats import load, to_json
from exactround.formats.graphs.pairs import load_pairs
from exactround.formats.loading import problem_of

pytestmark = pytest.mark.filterwarnings("error::exactround.errors.InputWarning")

NODES = {
    "integers": [0, 1, 2, 3],
    "words": ["a", "Zürich", "c", "d"],
    "tuples": [(0, 0), (0, 1), ("a", 0.5), ((1, 2), 3)],
}


def graph_on(nodes, kind=nx.Graph):
    a, b, c, d = nodes
    graph = kind()
    graph.add_weighted_edges_from(
        [(a, b, 3), (a, c, 0.1), (b, c, 2**53 + 1), (c, d, -1e-7), (a, b, 8), (d, a, 2), (d, d, 6)]
    )
    return graph


def as_json(make, **options):
    return lambda graph, path: path.write_text(json.dumps(make(graph, **options)))


def as_csv(graph, path):
    nx.to_pandas_edgelist(graph, edge_key="key", dtype=object).to_csv(path)


WRITERS = {
    "edgelist": nx.write_edgelist,
    "edgelist,": lambda graph, path: nx.write_edgelist(graph, path, delimiter=","),
    "weighted": nx.write_weighted_edgelist,
    "weighted,": lambda graph, path: nx.write_weighted_edgelist(graph, path, delimiter=","),
    "weighted tab": lambda graph, path: nx.write_weighted_edgelist(graph, path, delimiter="\t"),
    "graphml": nx.write_graphml,
    "node-link": as_json(nx.node_link_data),
    "adjacency": as_json(nx.adjacency_data),
    "cytoscape": as_json(nx.cytoscape_data),
    "pandas": as_csv,
}


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("nodes", NODES)
def test_a_written_graph_is_the_graph(tmp_path, writer, nodes):
    for kind in (nx.Graph, nx.MultiGraph, nx.MultiDiGraph):
        graph, path = graph_on(NODES[nodes], kind), tmp_path / "graph"
        WRITERS[writer](graph, path)
        found, expected = load(path, "basis"), load(graph, "basis")
        assert (found.matroid.edges, found.cost) == (expected.matroid.edges, expected.cost)
        assert len(load(path, "budget").rows) == 1


def refused_writers():
    yield from ((getattr(nx, f"write_{name}"), "adjacency list") for name in ("adjlist", "multiline_adjlist"))
    yield from ((getattr(nx, f"write_{name}"), name) for name in ("gml", "gexf", "pajek", "graph6", "sparse6"))
    yield from ((as_json(make), "node_link_data") for make in (nx.to_dict_of_dicts, nx.to_dict_of_lists))
    yield lambda graph, path: path.write_text(json.dumps(nx.tree_data(nx.bfs_tree(graph, 0), 0))), "node_link_data"
    yield lambda graph, path: nx.write_network_text(graph, str(path)), "drawing"
    yield lambda graph, path: nx.to_pandas_adjacency(graph).to_csv(path), "adjacency matrix"
    yield lambda graph, path: np.savetxt(path, nx.to_numpy_array(graph)), "adjacency matrix"


@pytest.mark.parametrize(("write", "cause"), list(refused_writers()))
def test_other_formats_are_refused_by_name(tmp_path, write, cause):
    for graph in (nx.cycle_graph(3), nx.wheel_graph(5)):
        write(graph, tmp_path / "graph")
        with pytest.raises(InputError, match=f"(?i){cause}"):
            load(tmp_path / "graph", "basis")


def test_attributes_of_any_type(files):
    graph = nx.Graph()
    graph.add_edge("São Paulo", "b", weight=np.float64(0.1), note="it's {so}", via=[1, 2], toll=True)
    graph.add_edge("b", "c", weight=Fraction(1, 3), note=None)
    text = "\n".join(nx.generate_edgelist(graph, delimiter=";"))
    assert files.json(text, "budget") == to_json(load(graph, "budget"))
    assert files.load("0 1 {}\n1 2 {}", "basis").cost is None
    with pytest.raises(InputError, match="line 1: expected two vertices"):
        files.load("\n".join(nx.generate_edgelist(graph)), "basis")


def test_a_network_keeps_direction_pairs_and_infinite_capacities(files):
    graph = nx.DiGraph(pairs=[((0, 0), 2)], max_length=2)
    graph.add_edge((0, 0), 1, capacity=math.inf, note=math.nan)
    graph.add_edge(1, 2, capacity=1.5)
    data = nx.node_link_data(graph)
    data["links"] = data.pop("edges", None) or data["links"]
    path = files.write(json.dumps(data))
    assert to_json(load(path, "route")) == to_json(load(data, "route")) == to_json(load(graph, "route"))
    assert (problem_of(path), problem_of(nx.node_link_data(nx.path_graph(2)))) == ("route", "basis")
    assert load_pairs(files.write("(0, 0) 2", "pairs"), load(graph, "route")) == [("(0, 0)", 2)]


@pytest.mark.parametrize(
    "name", ["key", "ekey", "edge_id", "EdgeID", "osmid", "fid", "index", "Unnamed: 0", "link", "edge no"]
)
def test_ids_and_keys_are_no_costs(files, name):
    assert files.load(f"from,to,{name}\na,b,7\nb,c,3", "basis").cost is None
    assert files.load(f"{name},from,to,km\n7,a,b,1\n3,b,c,5", "basis").cost == [1, 5]
    assert [row.name for row in load(nx.Graph([(1, 2, {name: 7, "km": 1})]), "budget").rows] == ["km"]


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("edge_id,a,b,cost\n1,7,8,5\n2,8,9,6", {}),
        ("pipe,from_id,to_id,cost\n1,7,8,5\n2,8,9,6", {}),
        ("row_id,col_id,km\n7,8,5\n8,9,6", {}),
        ("a_id,b_id,cost\n7,8,5\n8,9,6", {}),
        (",0,1,2\n0,7,8,5\n1,8,9,6", {}),
        ("from,to,2020\n7,8,5\n8,9,6", {}),
        ("pipe_id,a,b,cost\n1,7,8,5\n2,8,9,6", {"index": True}),
        ("0,1,2\n7,8,5\n8,9,6", {"header": True}),
    ],
)
def test_the_ends_are_found_beside_an_index(files, text, options):
    instance = files.load(text, "basis", **options)
    assert (instance.matroid.edges, instance.cost) == ([(7, 8), (8, 9)], [5, 6])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("pipe_id,a,b,cost\n1,7,8,5\n2,8,9,6", "--index"),
        ("road,a,b,cost\nA1,x,y,5\nA2,y,z,6", "--index"),
        ("edge_id,to,km\n1,x,5\n2,y,6", "no two columns for the ends"),
        ("0,x,y,5\n1,y,z,6", "--index"),
        ("0,0,1\n1,0,2\n2,1,2", "--index"),
        ("0,1,2\nx,y,5\ny,z,6", "--header"),
        ("# a\nx 1\ny 2\n# b\nx 3", "LGL"),
        ("# 0\n1 3\n2 5\n# 1\n2 4", "LGL"),
        ("[0, 0] [0, 1] 2".replace("[0, 0]", "p[0, 0]"), "cut in two"),
        ("u,v,km\na,b,inf\nb,c,inf\na,c,1", "'inf' is not a number"),
        ("0 1 {'weight': <Cost>}", "not a Python dictionary"),
        ("0 1 {'weight': 1 + 1}", "is not a number"),
        ('{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 0, "target": 1}]}', "0 is not in nodes"),
        ('{"nodes": [{"id": 0}, {"id": 1}], "adjacency": [[], [{"id": 0}]]}', "one end only"),
    ],
)
def test_what_could_be_garbled_is_refused(files, text, message):
    with pytest.raises(InputError, match=message):
        files.load(text, "basis")


def test_comments_between_edges_are_no_lgl(files):
    assert files.load("# north\n1 2\n2 3\n# south\n3 4", "basis").n == 3


@pytest.mark.parametrize(
    ("text", "problem", "message"),
    [
        ("from,to\nBern,Basel\nbern,Chur", "basis", "'Bern' and 'bern' differ only in case or spaces"),
        ("from,to\nSt Gallen,Basel\nSt  Gallen,Chur", "route", "'St Gallen' and 'St  Gallen'"),
        ('{"matroid": {"kind": "graphic", "edges": [["a", "b"], ["b ", "c"]]}}', "basis", "'b' and 'b '"),
        ("from,to,pipe\na,b,1\nb,c,2\nc,a,3", "basis", "'pipe' counts the edges"),
        ("New York Los Angeles 3", "basis", "needs quotation marks"),
    ],
)
def test_doubts_are_voiced(files, text, problem, message):
    with pytest.warns(InputWarning, match=message):
        files.load(text, problem)
