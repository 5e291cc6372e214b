"""One small file of each format, written for these tests. Each has the numbers 0.001, -0.5 and 0.5 where it can."""

from pathlib import Path

from exactround.formats import load, to_json

WRITTEN = Path(__file__).parent / "written"

JSON = """{"y": ["0.5", 0.25, 1], "cost": ["0.001", "-0.5", 3], "names": ["Zürich", "b", "c"],
 "rows": [{"a": [1, 0, "2/3"], "lambda": 2}, {"set": [0, 2], "min": 1, "max": 1, "group": 7}],
 "matroid": {"kind": "partition", "sets": [{"set": [0, 1], "max": 1}, {"set": [2], "max": 1}]}}
"""
NETWORK = """{"directed": false, "edges": [{"from": "Zürich", "to": "b", "capacity": "0.5"}, {"from": "b", "to": 3}],
 "pairs": [["Zürich", 3], ["b", 3]], "max_length": 2, "requirements": [{"pairs": [0, 1], "min": 2}]}
"""
CSV = """Zürich,b,c
1,0.001,-0.5
0,0.5,12
7,0,1
"""
EDGES = """from,to,cost
Zürich,Bern,0.001
Bern,Basel,-0.5
Basel,Zürich,0.5
"""
MTX = """%%MatrixMarket matrix coordinate real general
% Zürich
2 3 4
1 1 0.001
1 3 -0.5
2 2 0.5
2 3 12
"""
MPS = """NAME          SMALL
ROWS
 N  cost
 L  limit
 G  need
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    Zürich    cost             0.001   limit             -0.5
    Zürich    need                 1
    MARKER    'MARKER'                 'INTEND'
    b         cost                 2   need               0.5
RHS
    rhs       limit                4   need                 1
RANGES
    rng       limit                3
BOUNDS
 UP bnd       b                    9
ENDATA
"""
LP = """\\ round Zürich
Minimize
 cost: 0.001 Zürich + 2 b
Subject To
 limit: -0.5 Zürich <= 4
 need: Zürich + 0.5 b >= 1
Bounds
 b <= 9
Binary
 Zürich
End
"""
ORLIB = """2 4
0.001 -0.5 0.5 7
2 1 3
3
2 3 4
"""
TSPLIB = """NAME: small
COMMENT: round Zürich
TYPE: TSP
DIMENSION: 3
EDGE_WEIGHT_TYPE: EUC_2D
NODE_COORD_SECTION
1 0.001 -0.5
2 30 0.5
3 30 41
EOF
"""
GRAPHML = """<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="w" for="edge" attr.name="weight" attr.type="double"><default>0.5</default></key>
<graph edgedefault="undirected">
<node id="Zürich"/><node id="Bern"/><node id="Basel"/>
<edge source="Zürich" target="Bern"><data key="w">0.001</data></edge>
<edge source="Bern" target="Basel"><data key="w">-0.5</data></edge>
<edge source="Basel" target="Zürich"/>
</graph>
</graphml>
"""
SNDLIB = """?SNDlib native format; type: network; version: 1.0
NODES (
  Zürich ( 0.001 -0.5 )
  Bern ( 0.5 2 ) () ()
  Basel
)
LINKS (
  L1 ( Zürich Bern ) 10 0 0 0 ( 40 1 )
  L2 ( Bern Basel ) 10 0 0 0 ( )  # no modules
)
DEMANDS (
  D1 ( Zürich Basel ) 1 30 UNLIMITED
  D2 ( Bern Basel ) 1 20 UNLIMITED
)
"""

SAMPLES = {
    "json": (JSON, "round"),
    "network": (NETWORK, "route"),
    "csv": (CSV, "round"),
    "edges": (EDGES, "basis"),
    "mtx": (MTX, "round"),
    "mps": (MPS, "round"),
    "lp": (LP, "round"),
    "orlib": (ORLIB, "round"),
    "tsplib": (TSPLIB, "basis"),
    "graphml": (GRAPHML, "basis"),
    "sndlib": (SNDLIB, "route"),
}


class Files:
    """Writes content to a file whose name says nothing, and reads it."""

    def __init__(self, folder):
        self.folder = folder

    def write(self, content, name="input"):
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def load(self, content, problem="round", **options):
        return load(self.write(content), problem, **options)

    def json(self, content, problem="round", **options):
        return to_json(self.load(content, problem, **options))


def matrix_of(instance):
    return [[row.a.get(i, 0) for i in range(instance.n)] for row in instance.rows]
