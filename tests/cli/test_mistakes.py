"""Files that could be misread in silence, and a newcomer's slips."""

import networkx
import pytest
import sympy

import exactround
from exactround import InputError

TRIANGLE = "from,to,{0}\na,b,{1}\nb,c,{1}\na,c,{1}\n"


@pytest.fixture
def write(tmp_path):
    def file(name, text):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return file


@pytest.mark.parametrize("amount", ["9 km", "9km", "1.5 Mbit/s", "EUR 9"])
def test_amounts_with_units_are_not_passed_over(write, amount):
    with pytest.raises(InputError, match="line 2"):
        exactround.basis(write("g.csv", TRIANGLE.format("length", amount)))
    with pytest.raises(InputError, match="could be the cost"):
        exactround.basis(write("g.csv", TRIANGLE.format("length,lanes", f"{amount},2")))
    assert exactround.basis(write("g.csv", TRIANGLE.format("length,cost", f"{amount},2"))).cost == 4


@pytest.mark.parametrize("length", ["9 km", sympy.sqrt(90)])
def test_nor_are_they_in_a_networkx_graph(length):
    with pytest.raises(InputError, match="length"):
        exactround.basis(networkx.Graph([(0, 1, {"length": length})]))


@pytest.mark.parametrize("heading", ["Capacity (Gbps)", "cap", "capcity", "link_capacity", "bandwidth"])
def test_a_capacity_under_another_name_is_not_ignored(write, heading):
    with pytest.raises(InputError, match="looks like a capacity"):
        exactround.route(write("g.csv", TRIANGLE.format(heading, 1)), pairs=[("a", "c")], max_length=2)


@pytest.mark.parametrize("name", ["m.txt", "m.csv"])
def test_a_matrix_below_its_size_is_not_taken_for_set_covering(write, name):
    with pytest.raises(InputError):
        exactround.round(write(name, "2 3\n1 0 1\n0 1 1\n"))


def test_relax_takes_an_edge_list(write):
    graph = write("g.csv", TRIANGLE.format("cost", 3))
    result = exactround.relax(graph, degree=2)
    assert result.lp_value == 6 and exactround.check(result, graph)


def test_y_by_the_names_that_the_output_uses(write):
    assert exactround.partial([[1, 1]], y=write("y.txt", "x1 0.5\n")).y == [0, 0.5]


def test_certificate_and_instance_mixed_up(write):
    result = exactround.round([[1, 1]])
    with pytest.raises(InputError, match="this is a certificate"):
        exactround.round(result.certificate)
    assert "not a certificate" in exactround.check(write("g.csv", TRIANGLE)).message
    assert "your file has 3 variables and the certificate 2" in exactround.check(result, [[1, 1, 1]]).message
