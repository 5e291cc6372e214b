"""Optima from QSopt_ex (exact), and from HiGHS or MIPLIB (decimals)."""

from dataclasses import replace

import pytest
from gmpy2 import mpq

from exactround.formats import load
from exactround.model.instance import Row
from exactround.problems.relaxation import solve_relaxation
from tests.benchmarks.published import DECIMAL_OPTIMA, EXACT_OPTIMA
from tests.shared_data import data_file

EXACT = EXACT_OPTIMA | {"mps/enigma.mps": "0", "mps/markshare1.mps": "0"}
DECIMAL = {name: value for name, value in DECIMAL_OPTIMA.items() if name not in EXACT}

DEGREE_TWO = {
    "tsplib/burma14.tsp": "2578.5",
    "tsplib/gr17.tsp": "1564",
    "tsplib/ulysses22.tsp": "5074",
    "tsplib/gr24.tsp": "1146.5",
    "tsplib/bays29.tsp": "1785",
    "tsplib/att48.tsp": "9761",
    "tsplib/eil51.tsp": "402.5",
    "tsplib/brazil58.tsp": "19830.5",
    "tsplib/kroA100.tsp": "20200",
    "trees/shrd150.csv": "895",
    "trees/crd301.csv": "3577.5",
    "trees/sym500.csv": "1754.9091",
}


@pytest.mark.parametrize("name", EXACT)
def test_exact_optima(name):
    assert solve_relaxation(load(data_file(name), "relax")).value == mpq(EXACT[name])


@pytest.mark.parametrize("name", DECIMAL)
def test_decimal_optima(name):
    assert abs(solve_relaxation(load(data_file(name), "relax")).value - mpq(DECIMAL[name])) < mpq(1, 2000)


@pytest.mark.parametrize("name", DEGREE_TWO)
def test_spanning_trees_of_degree_two(name):
    instance, stars = load(data_file(name), "basis"), {}
    for e, edge in enumerate(instance.matroid.edges):
        for v in edge:
            stars.setdefault(v, {})[e] = mpq(1)
    instance = replace(instance, base=True, rows=[Row(a, max=mpq(2)) for a in stars.values()])
    assert abs(solve_relaxation(instance).value - mpq(DEGREE_TWO[name])) < mpq(1, 20000)
