import math
import random
from itertools import combinations

import pytest

from exactround.errors import InputError
from exactround.formats import load
from tests.benchmarks.published import TOURS
from tests.formats.samples import TSPLIB
from tests.shared_data import data_file


def nint(x):
    return int(x + 0.5)


def gaps(u, v):
    return [abs(p - q) for p, q in zip(u, v)]


def pseudo_euclidean(u, v):
    r = math.dist(u, v) / math.sqrt(10)
    return nint(r) + (nint(r) < r)


def geographical(u, v):
    lat1, lon1, lat2, lon2 = (3.141592 * (int(x) + 5 * (x - int(x)) / 3) / 180 for x in (*u, *v))
    q1, q2, q3 = math.cos(lon1 - lon2), math.cos(lat1 - lat2), math.cos(lat1 + lat2)
    return int(6378.388 * math.acos(((1 + q1) * q2 - (1 - q1) * q3) / 2) + 1)


def xray(u, v, speeds):
    phi, chi, theta = gaps(u, v)
    return nint(100 * max(turn / speed for turn, speed in zip((min(phi, abs(phi - 360)), chi, theta), speeds)))


IN_FLOATS = {
    **dict.fromkeys(["EUC_2D", "EUC_3D"], lambda u, v: nint(math.dist(u, v))),
    **dict.fromkeys(["MAN_2D", "MAN_3D"], lambda u, v: nint(sum(gaps(u, v)))),
    **dict.fromkeys(["MAX_2D", "MAX_3D"], lambda u, v: max(map(nint, gaps(u, v)))),
    "CEIL_2D": lambda u, v: math.ceil(math.dist(u, v)),
    "ATT": pseudo_euclidean,
    "GEO": geographical,
    "XRAY1": lambda u, v: xray(u, v, (1, 1, 1)),
    "XRAY2": lambda u, v: xray(u, v, (1.25, 1.5, 1.15)),
}


def with_points(kind, points):
    lines = "".join(f"{i} {' '.join(map(str, point))}\n" for i, point in enumerate(points, 1))
    return f"TYPE: TSP\nDIMENSION: {len(points)}\nEDGE_WEIGHT_TYPE: {kind}\nNODE_COORD_SECTION\n{lines}"


def explicit(layout, weights, n=4):
    return f"DIMENSION {n}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\nEDGE_WEIGHT_SECTION\n{weights}\n"


@pytest.mark.parametrize(("name", "length"), TOURS.items())
def test_published_tour_lengths(name, length):
    instance = load(data_file(f"tsplib/{name}.tsp"), "basis")
    words = data_file(f"tsplib/{name}.opt.tour").read_text().partition("TOUR_SECTION")[2].split()
    tour = list(map(int, words[: words.index("-1")]))
    cost = dict(zip(instance.matroid.edges, instance.cost))
    assert sum(cost[min(leg), max(leg)] for leg in zip(tour, tour[1:] + tour[:1])) == length


@pytest.mark.parametrize(("name", "edges"), [("burma14", 91), ("gr17", 136), ("brazil58", 1653), ("si175", 15225)])
def test_files_with_no_tour(name, edges):
    assert load(data_file(f"tsplib/{name}.tsp"), "basis").n == edges


@pytest.mark.parametrize("kind", IN_FLOATS)
def test_each_distance_agrees_with_its_formula_in_floats(files, kind):
    rng, size = random.Random(kind), 3 if kind.endswith("3D") or "XRAY" in kind else 2
    points = [[round(rng.uniform(-170, 170), 9) for _ in range(size)] for _ in range(25)]
    instance = files.load(with_points(kind, points), "basis")
    assert instance.matroid.edges == list(combinations(range(1, 26), 2))
    assert instance.cost == [IN_FLOATS[kind](u, v) for u, v in combinations(points, 2)]


@pytest.mark.parametrize(
    ("kind", "point", "distance"),
    [
        ("EUC_2D", ["1.5", "2"], 3),
        ("EUC_2D", ["1.5", "1.99999999999999999999"], 3),
        ("EUC_2D", ["1.5", "1.999999999999999"], 2),
        ("EUC_2D", [10**16, 10**8], 10**16 + 2),
        ("CEIL_2D", [3, 4], 5),
        ("CEIL_2D", [10**16, 1], 10**16),
        ("CEIL_2D", [0, 0], 0),
        ("ATT", [1, 3], 1),
        ("ATT", [1, "3.00000000000000000001"], 1),
        ("ATT", [1, "3.00000000000001"], 2),
        ("GEO", [0, 0], 1),
        ("GEO", [0, 180], 20039),
    ],
)
def test_ties_are_decided_in_doubles(files, kind, point, distance):
    assert files.load(with_points(kind, [[0, 0], point]), "basis").cost == [distance]


def test_coordinates_beyond_doubles_are_refused(files):
    with pytest.raises(InputError, match="beyond TSPLIB's doubles"):
        files.load(with_points("EUC_2D", [[0, 0], [0, "1e200"]]), "basis")


@pytest.mark.parametrize(
    ("layout", "weights"),
    [
        ("FULL_MATRIX", "0 12 13 14 12 0 23 24\n13 23 0 34 14 24 34 0"),
        ("UPPER_ROW", "12 13 14 23 24 34"),
        ("LOWER_ROW", "12 13 23 14 24 34"),
        ("UPPER_DIAG_ROW", "0 12 13 14 0 23 24 0 34 0"),
        ("LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0"),
        ("UPPER_COL", "12 13 23 14 24 34"),
        ("LOWER_COL", "12 13 14 23 24 34"),
        ("UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0"),
        ("LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0"),
    ],
)
def test_each_layout(files, layout, weights):
    instance = files.load(explicit(layout, weights), "basis")
    assert instance.cost == [10 * i + j for i, j in instance.matroid.edges] == [12, 13, 14, 23, 24, 34]


def test_labels_and_positions_are_the_files_own(files):
    instance = files.load(TSPLIB.replace("\n1 0.001 -0.5", "\n9 0 1"), "basis")
    assert (instance.matroid.edges, instance.cost) == ([(2, 3), (2, 9), (3, 9)], [41, 30, 50])
    assert instance.positions[-1] == (9, 0, 1)
    shown = files.load(explicit("UPPER_ROW", "7\nDISPLAY_DATA_SECTION\n1 5 6\n2 7 8", 2), "basis")
    assert shown.positions == [(1, 5, 6), (2, 7, 8)]
    assert files.load(with_points("GEO", [[50, 8], [0, 0]]), "basis").positions[0] == (1, 8, 50)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TSPLIB.replace("TYPE: TSP", "TYPE: ATSP"), "'ATSP' is not supported"),
        (TSPLIB.replace("TYPE: TSP", "TYP: ATSP"), "did you mean 'TYPE'"),
        (TSPLIB.replace("EUC_2D", "SPECIAL"), "'SPECIAL' is not supported"),
        (TSPLIB.replace("EOF", "FIXED_EDGES_SECTION\n1 2\n-1"), "FIXED_EDGES_SECTION is not supported"),
        (TSPLIB.replace("EOF", "EDGE_WEIGHT_SECTION\n1 2 3"), "EDGE_WEIGHT_TYPE is EUC_2D"),
        (TSPLIB.replace("DIMENSION: 3\n", ""), "no DIMENSION"),
        (TSPLIB.replace("DIMENSION: 3", "DIMENSION: 4"), "lists 3 nodes"),
        (TSPLIB.replace("EUC_2D", "EUC_3D"), "3 coordinates"),
        (TSPLIB.replace("3 30 41", "2 30 41"), "line 9: the node number 2 is repeated"),
        (TSPLIB + "4 1 1", "follows EOF"),
        (explicit("FULL_MATRIX", "0 1 2 0", 2), "not symmetric"),
        (explicit("UPPER_ROW", "1 2 3 4 5"), "fewer weights"),
        (explicit("UPPER_ROW", "1 2 3 4 5 6 7"), "more weights"),
        (explicit("UPPERROW", "1"), "did you mean 'UPPER_ROW'"),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_refusals(files, text, message):
    with pytest.raises(InputError, match=message):
        files.load(text, "basis")
