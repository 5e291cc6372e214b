"""Reference values for the public files."""

from .running import data

EXACT_OPTIMA = {
    "mps/afiro.mps": "-406659/875",
    "mps/adlittle.mps": "217404079107148240295017939951/964119446652979809500000",
    "mps/sc50a.mps": "-146650/2271",
    "mps/blend.mps": "-10443121751772688244793857993479840235857/338928695466753487149843750000000000000",
    "mps/kb2.mps": "-262556166472981650918867204801573028885708501/150040657741453283645299673263628800000000",
    "mps/boeing2.mps": "-6239290250177881164363943/19806093083700000000000",
    "mps/p0033.mps": "1159463/460",
    "mps/lseu.mps": "70948/85",
    "mps/stein27.mps": "13",
    "mps/stein45.mps": "22",
}
"""From QSopt_ex 2.5.10."""

DECIMAL_OPTIMA = {
    "mps/enigma.mps": "0",
    "mps/markshare1.mps": "0",
    "orlib/scp41.txt": "429",
    "orlib/scp51.txt": "251.225",
    "orlib/scpe1.txt": "3.479492",
    "orlib/scpcyc06.txt": "48",
    "orlib/scpclr10.txt": "21",
    "mps/cap6000.mps.gz": "-2451537.325",
    "mps/air03.mps.gz": "338864.25",
}
"""As published with MIPLIB 3, and for set covering from HiGHS."""

TREE_OPTIMA = {
    "burma14": "2578.5",
    "shrd150": "895",
    "gr17": "1564",
    "ulysses22": "5074",
    "gr24": "1146.5",
    "bays29": "1785",
    "crd301": "3577.5",
    "att48": "9761",
    "sym500": "1754.9091",
    "eil51": "402.5",
    "brazil58": "19830.5",
    "kroA100": "20200",
    "kroB100": "20731",
    "a280": "2534.5",
}
"""The LP for spanning trees of degree at most 2, from HiGHS with subtour cuts."""

TOURS = {
    "ulysses22": 7013,
    "tsp225": 3916,
    "gr24": 1272,
    "bays29": 2020,
    "att48": 10628,
    "eil51": 426,
    "kroA100": 21282,
    "a280": 2579,
    "pcb442": 50778,
}

CONGESTION = {
    "polska": (5, "10.666667"),
    "nobel-us": (4, "12.25"),
    "abilene": (6, "36"),
    "geant": (6, "48"),
    "germany50": (10, "40.833333"),
}
"""A hop limit, and the least fractional congestion under it, from HiGHS over all simple paths."""


def graph_file(name):
    return data(f"trees/{name}.csv" if name in ("shrd150", "crd301", "sym500") else f"tsplib/{name}.tsp")
