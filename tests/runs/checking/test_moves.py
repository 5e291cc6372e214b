"""A repair is accepted exactly where y is infeasible, and no move makes a given solution invalid."""

import itertools
import random
from fractions import Fraction

import pytest

import exactround
from exactround.certificate import read_records, write_records
from exactround.formats import load

EDGES = [list(edge) for edge in itertools.combinations(range(4), 2)] + [[0, 4], [4, 1]]
MATROIDS = [
    {"kind": "graphic", "edges": EDGES},
    {"kind": "dual", "of": {"kind": "graphic", "edges": EDGES}},
    {"kind": "linear", "columns": [[*column] for column in itertools.product((1, 2), (0, 1), (0, 1))], "field": 3},
    {"kind": "transversal", "sets": [[0, 1, 2], [2, 3, 4], [4, 5, 6, 7], [0, 7]]},
    {"kind": "laminar", "sets": [{"set": [0, 1, 2], "max": 1}, {"set": [0, 1, 2, 3, 4, 5], "max": 3}]},
]
SUBSETS = [subset for k in range(1, 9) for subset in itertools.combinations(range(8), k)]


@pytest.mark.parametrize("matroid", MATROIDS, ids=lambda matroid: matroid["kind"])
def test_a_repair_is_accepted_when_it_is_needed_and_never_otherwise(tmp_path, matroid):
    rng, repairs, feasible = random.Random(1), [], []
    rank = load({"n": 8, "matroid": matroid}).matroid.rank
    ranks = {subset: rank(subset) for subset in SUBSETS}
    for top in [3, 6] * 12:
        y = [Fraction(rng.randint(0, top), 6) for _ in range(8)]
        result = exactround.certify({"y": y, "matroid": matroid}, [0] * 8, problem="round", repair=True)
        if all(sum(y[e] for e in subset) <= most for subset, most in ranks.items()):
            feasible.append(y)
        else:
            assert "The instance's y is infeasible" in exactround.check(result).text()
            repairs.append(list(read_records(result.certificate)))
    assert len(repairs) > 3 and len(feasible) > 3
    for y, (header, start, *rest) in zip(feasible, repairs):
        header["instance"]["y"] = list(map(str, y))
        start["moved"] = str(sum(abs(a - Fraction(b)) for a, b in zip(y, start["y"])))
        write_records(tmp_path / "forged", [header, start, *rest])
        assert exactround.check(tmp_path / "forged").rule == "start.needless"


@pytest.mark.parametrize("matroid", [{"kind": "free"}, {"kind": "uniform", "rank": 2}], ids=["free", "uniform"])
def test_what_is_valid_as_given_stays_valid_under_any_within(matroid):
    rng, statuses = random.Random(2), set()
    instance = {"y": ["1/2"] * 4, "rows": [[1, 1, 0, 0], [0, 1, 1, 1]], "matroid": matroid}
    for _ in range(30):
        given = [Fraction(rng.randint(2, 8), 10) for _ in range(4)]
        unmoved, moved = (exactround.certify(instance, given, lam="1/4", within=within) for within in (0, "2/5"))
        assert exactround.check(moved, instance, solution=given)
        assert moved.status == "ok" or unmoved.status == "invalid"
        statuses.add(unmoved.status)
    assert statuses == {"ok", "invalid"}
