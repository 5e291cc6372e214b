"""The one table of file formats, which detection, loading and `--format` all use.

A new format is a reader, in systems/ or graphs/, and a row of CATALOGUE.
"""

import re
from collections.abc import Callable
from functools import partial
from typing import Literal, NamedTuple

from .graphs.edge_list import read_edge_list
from .graphs.graphml import read_graphml
from .graphs.lookalikes import is_lgl
from .graphs.sndlib import read_sndlib
from .graphs.tsplib import read_tsplib
from .systems.csv_matrix import read_matrix
from .systems.lp import read_lp
from .systems.mps import read_mps
from .systems.mtx import BANNER, read_mtx
from .systems.orlib import read_orlib
from .text.document import Text
from .text.strict_json import is_json, read_json
from .text.table import read_table


class Format(NamedTuple):
    """`read` gives an Instance, a Graph or a Network, as `holds` says, or else a JSON value that may be any of them.

    A file is of the first format whose `sign` it shows, and failing that, of the one that has its suffix.
    """

    read: Callable[[Text], object]
    holds: Literal["system", "graph", "network", "any"]
    sign: Callable[[Text], bool] | None = None
    suffixes: tuple[str, ...] = ()


class Refused(NamedTuple):
    """A format that is recognised only so that it is not taken for another."""

    cause: str
    sign: Callable[[Text], bool] | None = None
    suffixes: tuple[str, ...] = ()


def _shows(pattern: str) -> Callable[[Text], bool]:
    return lambda text: bool(re.search(pattern, text.content[: 2**20], re.IGNORECASE | re.MULTILINE))


def _matrix(text: Text) -> object:
    return read_matrix(read_table(text))


_XML = r"\A\s*+<([?!]|(\w++:)?(graphml|network)\b)"
_SNDLIB = r"^[^\S\n]*+(\?SNDlib|NODES[^\S\n]*+\([^\S\n]*+$)"
_TSPLIB = r"^[^\S\n]*+(EDGE_WEIGHT_TYPE\b|(NODE_COORD|EDGE_WEIGHT|EDGE_DATA|TOUR)_SECTION\b)"
_MPS = r"^[^\S\n]*+ROWS[^\S\n]*+\n(\s*+\*[^\n]*+\n)*+\s*+([NLGE]\s|COLUMNS)"
_LP = (
    r"\A(\s*+\\.*+)*+\s*+(min|max)(imi[sz]e|imum)?[\s:]"
    r"(?s:.*?)^[^\S\n]*+(subject to|such that|s\.?t\.?|bounds|end)(?!\S)"
)

CATALOGUE = {
    "json": Format(read_json, "any", is_json, (".json",)),
    "csv": Format(_matrix, "system"),
    "tsv": Format(_matrix, "system"),
    "edges": Format(read_edge_list, "graph"),
    "graphml": Format(read_graphml, "graph", _shows(_XML), (".graphml", ".xml")),
    "mtx": Format(read_mtx, "system", _shows(BANNER.pattern), (".mtx", ".mm")),
    "sndlib": Format(read_sndlib, "network", _shows(_SNDLIB), (".sndlib",)),
    "tsplib": Format(read_tsplib, "graph", _shows(_TSPLIB), (".tsp",)),
    "mps": Format(read_mps, "system", _shows(_MPS), (".mps", ".qps")),
    "mps-fixed": Format(partial(read_mps, fixed=True), "system"),
    "mps-free": Format(partial(read_mps, fixed=False), "system"),
    "lp": Format(read_lp, "system", _shows(_LP), (".lp",)),
    "orlib": Format(read_orlib, "system", suffixes=(".scp",)),
}

FORMATS = tuple(CATALOGUE)


def _graphs_in(what: str, sign: Callable[[Text], bool], *suffixes: str) -> Refused:
    return Refused(
        f"{what} is not supported; write an edge list or GraphML, or pass the graph in Python", sign, suffixes
    )


REFUSED = (
    _graphs_in("GML", _shows(r"\A(\s*+(#|Creator|Version).*+)*+\s*+graph\s*+\["), ".gml"),
    _graphs_in("DOT", _shows(r"\A\s*+(strict\s++)?(di)?graph\b[^\n,;]*\{\s*?$"), ".dot", ".gv"),
    _graphs_in("Pajek's format", _shows(r"^\*vertices\s")),
    _graphs_in("graph6 or sparse6", _shows(r"\A>>(graph6|sparse6|digraph6)<<"), ".g6", ".s6"),
    _graphs_in("DIMACS's format", _shows(r"\A(c\b.*+\n++)*+p (edge|col|sp|max|min) [0-9]++ [0-9]")),
    _graphs_in("an adjacency list", _shows(r"\A#.*+\n# GMT "), ".adjlist"),
    _graphs_in("a drawing of a graph", _shows(r"\A([╙╟]── |\+-- |\\documentclass|\s*+\\begin\{)")),
    _graphs_in("LGL, which lists neighbours below `# vertex`,", is_lgl, ".lgl"),
)
