"""Edge lists, GraphML, networkx and SNDlib."""

import highspy
import networkx as nx
import pytest
from gmpy2 import mpq

from exactround.errors import InputError
from exactround.formats import load, to_json
from tests.formats.samples import EDGES, GRAPHML, SNDLIB
from tests.shared_data import data_file


@pytest.mark.parametrize(
    ("text", "edges", "cost"),
    [
        ("1 2 5\n2 -3 6", [(1, 2), (2, -3)], [5, 6]),
        ("1,2\n2,03", [("1", "2"), ("2", "03")], None),
        ("u,v\nv,w", [("u", "v"), ("v", "w")], None),
        ("u,v\na,b", [("a", "b")], None),
        ("u,v,price\nu,v,4\nv,v,5", [("u", "v"), ("v", "v")], [4, 5]),
        ("Stadt A;Stadt B;Länge\nSão Paulo;Rio;1,5", [("São Paulo", "Rio")], [1.5]),
        ("Weight,Target,time,Source\n4,b,9,a", [("a", "b")], [4]),
        ("cost,left,right\n4,a,b", [("a", "b")], [4]),
        ("id,left,right,km,note\n1,a,b,4,\n2,b,c,5,new", [("a", "b"), ("b", "c")], [4, 5]),
        (",u,v,km\n0,a,b,4\n1,a,b,5", [("a", "b"), ("a", "b")], [4, 5]),
        ("from,to\nNA,null", [("NA", "null")], None),
    ],
)
def test_edge_lists(files, text, edges, cost):
    instance = files.load(text, "basis")
    assert (instance.matroid.edges, instance.cost, instance.rows, instance.base) == (edges, cost, [], True)


@pytest.mark.parametrize(
    ("text", "problem", "message"),
    [
        ("u,v,km,minutes\na,b,1,2", "basis", "'km', 'minutes' could be the cost"),
        ("u,v,cost,Weight\na,b,1,2", "basis", "both 'cost' and 'Weight'"),
        ("u,v,km,km\na,b,1,2", "budget", "'km' is repeated"),
        ("u,v,km\na,b,1\nb,c,?", "basis", "line 3, km: '.' is not a number"),
        ("u,v,km\na,b,$1", "basis", "is not a number"),
        ("a,b,unknown\nb,c,1\nc,d,2", "basis", "line 1, column 3: 'unknown'"),
        ("a,b\nb,c,1\nc,d,2", "basis", "line 1: this row has 2 cells"),
        ("a,b,\nb,c,1\nc,d,2", "basis", "line 1: there is no value"),
        ("a\na,c,1\nc,d,2", "basis", "line 1: this row has 1 cell, but"),
        ("one,two\na,b\nb,c", "basis", "header or an edge"),
        ("a,b,1\n#b,c,2", "basis", "vertex or a comment"),
        ("a,b,1\n,c,2", "basis", "an end of this edge is missing"),
        ("u,v,cost", "basis", "no edges"),
        ("My graph\n0 1 {'weight': 3}", "basis", "line 1: other lines end in attributes in braces"),
        ("a,b,1\nb,c,2", "route", "may or may not be a capacity"),
        ("u,v,type\na,b,Directed\nb,c,Undirected", "route", "a mix"),
    ],
)
def test_edge_list_refusals(files, text, problem, message):
    with pytest.raises(InputError, match=message):
        files.load(text, problem)


def test_for_budgets_each_numeric_column_is_a_row(files):
    found = files.json("u,v,cost,road,time\na,b,2,A1,0\nb,c,3,A2,1/2", "budget")
    assert "cost" not in found
    assert found["rows"] == [{"a": {"0": "2", "1": "3"}, "name": "cost"}, {"a": {"1": "1/2"}, "name": "time"}]


def test_the_two_costs_of_a_benchmark_give_the_ends_of_its_front():
    instance = load(data_file("trees/bi10.csv"), "budget")
    front = [list(map(int, line.split(","))) for line in data_file("trees/bi10-front.csv").read_text().split()[1:]]
    for k, row in enumerate(instance.rows):
        graph = nx.Graph([(*edge, {"weight": int(row.a[e])}) for e, edge in enumerate(instance.matroid.edges)])
        assert nx.minimum_spanning_tree(graph).size("weight") == min(point[k] for point in front)


def test_an_edge_list_as_a_network(files):
    assert files.json("from,to,Capacity,name,cost\na,b,2,L1,9\nb,c,,,9", "route") == {
        "directed": False,
        "edges": [{"from": "a", "to": "b", "capacity": "2", "name": "L1"}, {"from": "b", "to": "c"}],
        "pairs": [],
    }
    assert files.load("Source,Target,Type\na,b,Directed", "route").directed


def test_graphml_is_its_edge_list(files):
    assert files.json(GRAPHML, "basis") == files.json(EDGES, "basis")


@pytest.mark.parametrize("problem", ["basis", "budget", "route"])
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_a_networkx_graph_is_the_graphml_that_networkx_writes(tmp_path, kind, problem):
    graph = kind()
    graph.add_node(1, x=0.5, y=2)
    for k, (u, v) in enumerate([(1, 2), (2, 3), (1, 2), (3, 1), (3, 3)]):
        graph.add_edge(u, v, weight=k / 10 if k else 7, capacity=k + 1, toll=bool(k), road="A")
    nx.write_graphml(graph, tmp_path / "graph")
    found = to_json(load(graph, problem))
    assert found == to_json(load(tmp_path / "graph", problem))
    assert found["positions"] == [[1, "1/2", "2"]]
    if problem == "route":
        assert (found["directed"], len(found["edges"])) == (graph.is_directed(), graph.number_of_edges())
    elif problem == "budget":
        assert [row["name"] for row in found["rows"]] == ["weight", "capacity"]
    else:
        assert found["cost"] == [str(mpq(str(weight))) for _, _, weight in graph.edges(data="weight")]


def test_networkx_demands_and_tuple_nodes():
    graph = nx.grid_2d_graph(2, 2)
    graph.graph.update(pairs=[((0, 0), (1, 1))], max_length=2, requirements=[{"pairs": [0], "min": 2}])
    network = load(graph, "route")
    assert (network.pairs, network.max_length, network.requirements[0].min) == ([("(0, 0)", "(1, 1)")], 2, 2)
    graph.add_node("(0, 0)")
    with pytest.raises(InputError, match="both written"):
        load(graph, "route")


def test_a_networkx_edge_with_no_weight_is_named():
    with pytest.raises(InputError, match=r"edge \(2, 3\): there is no value for 'weight'"):
        load(nx.Graph([(1, 2, {"weight": 1}), (2, 3)]), "basis")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('<node id="Bern"/>', "", "line 6: the node 'Bern' is not declared"),
        ('<node id="Bern"/>', '<node id="Bern"/>' * 2, "'Bern' is repeated"),
        ('<node id="Bern"/>', '<node id="Bern"><graph/></node>', "nested graphs"),
        ("</graph>", "<hyperedge/></graph>", "hyperedges"),
        ("</graph>", "</graph><graph/>", "one <graph>, found 2"),
        ("</graphml>", "", "not valid XML"),
        ('target="Zürich"', 'target="Zürich" directed="true"', "a mix"),
        ('target="Zürich"', "", "no attribute target"),
        ('<data key="w">0.001', '<data key="v">0.001', "the id 'v'"),
        ("<default>0.5</default>", "", "line 8: there is no value"),
        ("<graphml", '<!DOCTYPE graphml [<!ENTITY a "1">]><graphml', "entities"),
        ("graphml", "network", "native format"),
    ],
)
def test_graphml_refusals(files, old, new, message):
    with pytest.raises(InputError, match=message):
        files.load(GRAPHML.replace(old, new), "basis")


def test_sndlib(files):
    assert files.json(SNDLIB.replace("UNLIMITED", "3"), "route") == {
        "directed": False,
        "edges": [{"from": "Zürich", "to": "Bern", "name": "L1"}, {"from": "Bern", "to": "Basel", "name": "L2"}],
        "pairs": [["Zürich", "Basel"], ["Bern", "Basel"]],
        "max_length": 3,
        "positions": [["Zürich", "1/1000", "-1/2"], ["Bern", "1/2", "2"]],
    }


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("20 UNLIMITED", "20 2.5", "line 13: expected a whole number"),
        ("type: network", "type: solution", "'solution' is not supported"),
        ("( Bern Basel ) 1 20", "( Bern Chur ) 1 20", "line 13: 'Chur' is not in NODES"),
        ("( 40 1 )", "( 40 )", "line 8: in LINKS, expected"),
        ("L2", "L1", "'L1' is repeated"),
        ("20 UNLIMITED\n)", "20 UNLIMITED", "cut short"),
        ("DEMANDS", "DEMAND", "did you mean 'DEMANDS'"),
        ("DEMANDS", "META", "no DEMANDS section"),
    ],
)
def test_sndlib_refusals(files, old, new, message):
    with pytest.raises(InputError, match=message):
        files.load(SNDLIB.replace(old, new), "route")


@pytest.mark.parametrize(
    ("name", "hops", "congestion"),
    [("polska", 5, 32 / 3), ("abilene", 6, 36), ("nobel-us", 4, 12.25), ("geant", 6, 48)],
)
def test_sndlib_networks_have_the_reference_congestion(name, hops, congestion):
    """By flows in the time-expanded network, one for each source."""
    network, highs = load(data_file(f"sndlib/{name}.txt"), "route"), highspy.Highs()
    assert (network.max_length, {edge.capacity for edge in network.edges}) == (None, {None})
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("solver", "ipm")
    highs.setOptionValue("run_crossover", "off")
    rows = {}

    def row(key, low=0, high=0):
        if key not in rows:
            rows[key] = len(rows)
            highs.addRow(low, high, 0, [], [])
        return rows[key]

    def column(entries, cost=0):
        highs.addCol(cost, 0, highs.inf, len(entries), list(entries), list(entries.values()))

    column({row(e, -highs.inf): -1 for e in range(len(network.edges))}, cost=1)
    for source in dict.fromkeys(s for s, _ in network.pairs):
        reached = [source]
        for t in range(hops):
            arcs = [
                (e, *ends)
                for e, edge in enumerate(network.edges)
                for ends in ((edge.tail, edge.head), (edge.head, edge.tail))
                if ends[0] in reached
            ]
            for e, u, v in arcs:
                column({row(e): 1, row((source, v, t + 1)): 1, **({row((source, u, t)): -1} if t else {})})
            reached = [v for _, _, v in arcs]
    for i, (source, target) in enumerate(network.pairs):
        for t in range(1, hops + 1):
            column({row(("pair", i), 1, 1): 1, row((source, target, t)): -1})
    highs.run()
    assert highs.getObjectiveValue() == pytest.approx(congestion, rel=1e-5)
