"""Symmetric TSPLIB95 files."""

import re
from collections.abc import Callable, Iterator
from itertools import combinations
from typing import TypeAlias

from gmpy2 import mpq

from ...errors import InputError
from ...limits import require_within
from ..text.document import Text
from ..text.values import shown, suggestion
from .distances import DIMENSIONS, distances
from .graph import Graph

_Lines: TypeAlias = list[tuple[str, str]]

_KEYWORDS = (
    *("NAME", "COMMENT", "TYPE", "DIMENSION", "CAPACITY", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT"),
    *("EDGE_DATA_FORMAT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE"),
)
_SECTIONS = ("NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "DISPLAY_DATA_SECTION")
_UNSUPPORTED = ("FIXED_EDGES_SECTION", "EDGE_DATA_SECTION", "DEPOT_SECTION", "DEMAND_SECTION", "TOUR_SECTION")
_KEYWORD_LINE = re.compile(r"\s*+([^\W\d]\w*+)\s*+:?(.*)")

# The columns that row i lists. A triangle by columns is the other triangle by rows.
_LAYOUTS: dict[str, Callable[[int, int], range]] = {
    "FULL_MATRIX": lambda i, n: range(n),
    **dict.fromkeys(("UPPER_ROW", "LOWER_COL"), lambda i, n: range(i + 1, n)),
    **dict.fromkeys(("LOWER_ROW", "UPPER_COL"), lambda i, n: range(i)),
    **dict.fromkeys(("UPPER_DIAG_ROW", "LOWER_DIAG_COL"), lambda i, n: range(i, n)),
    **dict.fromkeys(("LOWER_DIAG_ROW", "UPPER_DIAG_COL"), lambda i, n: range(i + 1)),
}


def read_tsplib(text: Text) -> Graph:
    """The complete graph, with its edges (i, j), i < j, in lexicographic order."""
    header, sections = _parts(text)
    for keyword in ("DIMENSION", "EDGE_WEIGHT_TYPE"):
        if keyword not in header:
            raise InputError(f"{text.name}: there is no {keyword} line")
    n, kind = text.integer(header["DIMENSION"], f"{text.name}: DIMENSION"), header["EDGE_WEIGHT_TYPE"]
    if kind != "EXPLICIT" and kind not in DIMENSIONS:
        supported = ", ".join(["EXPLICIT", *DIMENSIONS])
        raise InputError(f"{text.name}: the EDGE_WEIGHT_TYPE {shown(kind)} is not supported, only {supported}")
    needed = "EDGE_WEIGHT_SECTION" if kind == "EXPLICIT" else "NODE_COORD_SECTION"
    if needed not in sections:
        raise InputError(f"{text.name}: {kind} distances need a {needed}")
    if kind != "EXPLICIT" and sections.get("EDGE_WEIGHT_SECTION"):
        raise InputError(f"{text.name}: there is an EDGE_WEIGHT_SECTION, but the EDGE_WEIGHT_TYPE is {kind}")
    if n < 2:
        raise InputError(f"{text.name}: DIMENSION is {n}, so there are no edges")
    size = DIMENSIONS.get(kind, 3 if header.get("NODE_COORD_TYPE") == "THREED_COORDS" else 2)
    points = _points(text, sections, "NODE_COORD_SECTION", n, size)
    display = _points(text, sections, "DISPLAY_DATA_SECTION", n, 2)
    if points and display and list(points) != list(display):
        raise InputError(f"{text.name}: DISPLAY_DATA_SECTION and NODE_COORD_SECTION number the nodes differently")
    if kind == "EXPLICIT":
        cost = _explicit(text, sections[needed], header.get("EDGE_WEIGHT_FORMAT", ""), n)
    else:
        cost = distances(kind, list(points.values()), text.name)
    across = int(kind == "GEO" and not display)
    positions = [(node, point[across], point[1 - across]) for node, point in (display or points).items()]
    edges = list(combinations(points or display or range(1, n + 1), 2))
    return Graph(text.name, edges, {"cost": cost}, ["cost"], positions=positions)


def _parts(text: Text) -> tuple[dict[str, str], dict[str, _Lines]]:
    """The first word after each keyword, and the lines of each section. The first line may be a title."""
    header: dict[str, str] = {}
    sections: dict[str, _Lines] = {}
    current = None
    for count, (place, line) in enumerate(_up_to_eof(text)):
        found = _KEYWORD_LINE.match(line)
        word, rest = (found[1].upper(), found[2].strip()) if found else ("", "")
        if word in header or word in sections:
            raise InputError(f"{place}: {word} is given twice")
        if word in _UNSUPPORTED:
            raise InputError(f"{place}: {word} is not supported; the graph has to be complete, with no edge fixed")
        if word in _SECTIONS:
            current = sections[word] = [(place, rest)] if rest else []
        elif word in _KEYWORDS:
            header[word], current = _checked_value(text, word, rest, place), None
        elif current is not None and not word.endswith("_SECTION"):
            current.append((place, line))
        elif count or ":" in line:
            choices = (*_KEYWORDS, *_SECTIONS)
            raise InputError(f"{place}: {shown(line.strip())} starts with no keyword; {suggestion(word, choices)}")
    return header, sections


def _up_to_eof(text: Text) -> Iterator[tuple[str, str]]:
    lines = text.lines(comment=r"\s*(#|(NAME|COMMENT)\b)")
    for place, line in lines:
        if line.strip().upper() == "EOF":
            break
        yield place, line
    for place, line in lines:
        if line.strip().upper() != "EOF":
            raise InputError(f"{place}: {shown(line)} follows EOF")


def _checked_value(text: Text, keyword: str, rest: str, place: str) -> str:
    value = (rest.upper().split() or [""])[0]
    if keyword == "TYPE" and value != "TSP":
        raise InputError(f"{place}: the TYPE {shown(value)} is not supported, only TSP, which is symmetric")
    if keyword == "DIMENSION":
        n = text.integer(rest, place)
        require_within("variables", n * (n - 1) // 2, f"{place}: the number of edges of the complete graph")
    return value


def _points(text: Text, sections: dict[str, _Lines], section: str, n: int, size: int) -> dict[int, list[mpq]]:
    """The coordinates of each node, in the order of the nodes' numbers."""
    points = {}
    for place, line in sections.get(section, []):
        first, *rest = line.split()
        if len(rest) != size:
            raise InputError(f"{place}: expected a node and {size} coordinates, found {shown(line.strip())}")
        node = text.integer(first, place)
        if node in points or node >= 10**18:
            raise InputError(
                f"{place}: the node number {shown(node)} is {'repeated' if node in points else 'too large'}"
            )
        points[node] = [text.number(token, place) for token in rest]
    if section in sections and len(points) != n:
        raise InputError(f"{text.name}: DIMENSION is {n}, but {section} lists {len(points)} nodes")
    return dict(sorted(points.items()))


def _explicit(text: Text, lines: _Lines, layout: str, n: int) -> list[mpq]:
    if layout not in _LAYOUTS:
        raise InputError(f"{text.name}: EDGE_WEIGHT_FORMAT is {shown(layout)}; {suggestion(layout, _LAYOUTS)}")
    cells = ((i, j) for i in range(n) for j in _LAYOUTS[layout](i, n))
    upper: list[list[mpq | None]] = [[None] * (n - i) for i in range(n)]
    for place, line in lines:
        for token in line.split():
            if (cell := next(cells, None)) is None:
                raise InputError(f"{place}: there are more weights than {layout} has at DIMENSION {n}")
            i, j = sorted(cell)
            weight, earlier = text.number(token, place), upper[i][j - i]
            if earlier is not None and earlier != weight:
                raise InputError(
                    f"{place}: the matrix is not symmetric: nodes {i + 1} and {j + 1} are "
                    f"{shown(earlier)} apart one way and {shown(weight)} the other"
                )
            upper[i][j - i] = weight
    if next(cells, None) is not None:
        raise InputError(f"{text.name}: there are fewer weights than {layout} has at DIMENSION {n}")
    return [weight for row in upper for weight in row[1:]]
