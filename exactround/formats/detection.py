"""Which format a file is in: by its content first, and by its name second."""

import re
from itertools import islice
from pathlib import PurePath

from ..errors import InputError, LimitError
from .systems.mtx import BANNER
from .systems.orlib import data_lines, read_orlib
from .text.document import Text

TABLE = "table"
"""Delimited text, which may be a matrix or an edge list."""

_JSON = re.compile(
    r"""\s*+(\{\s*+(["'“/}]|\w++\s*+:|$)|\[\s*+([\[\]{"−.+-]|NaN|Inf|null|true|false|[0-9][^\]\n]*+(\n|$|\]\s*+$)|$))"""
)
_SIGNS = {
    "graphml": r"\A\s*+<([?!]|(\w++:)?(graphml|network)\b)",
    "mtx": BANNER.pattern,
    "sndlib": r"^[^\S\n]*+(\?SNDlib|NODES[^\S\n]*+\([^\S\n]*+$)",
    "tsplib": r"^[^\S\n]*+(EDGE_WEIGHT_TYPE\b|(NODE_COORD|EDGE_WEIGHT|EDGE_DATA|TOUR)_SECTION\b)",
    "mps": r"^[^\S\n]*+ROWS[^\S\n]*+\n(\s*+\*[^\n]*+\n)*+\s*+([NLGE]\s|COLUMNS)",
}
_SUFFIXES = {
    **{f".{name}": name for name in ("json", "mps", "mtx", "graphml", "sndlib")},
    **{".tsp": "tsplib", ".mm": "mtx", ".xml": "graphml", ".scp": "orlib", ".qps": "mps"},
    **dict.fromkeys((".csv", ".tsv"), TABLE),
}
_UNSUPPORTED = {
    ".lp": "the LP format is not supported; have the solver write MPS",
    ".gml": "GML is not supported; convert it to GraphML, or pass the networkx graph in Python",
    ".dot": "DOT is not supported; convert it to GraphML, or pass the networkx graph in Python",
}


def is_json(text: Text) -> bool:
    return bool(_JSON.match(text.content))


def detect(text: Text) -> str:
    """The name of a format, or TABLE."""
    if not text.content or text.content.isspace():
        raise InputError(f"{text.name}: the file is empty")
    if is_json(text):
        return "json"
    head = text.content[: 2**20]
    for name, sign in _SIGNS.items():
        if re.search(sign, head, re.IGNORECASE | re.MULTILINE):
            return name
    suffix = PurePath(text.name.lower().removesuffix(".gz")).suffix
    if suffix in _UNSUPPORTED:
        raise InputError(f"{text.name}: {_UNSUPPORTED[suffix]}")
    return "orlib" if _is_orlib(text, _SUFFIXES.get(suffix)) else _SUFFIXES.get(suffix, TABLE)


def _is_orlib(text: Text, by_name: str | None) -> bool:
    """Set covering has no keyword. It is numbers in lines of unequal length, which no matrix has."""
    lines = [line.split(maxsplit=10_000) for _, line in islice(data_lines(text), 1000)]
    if by_name == TABLE or not lines or not all(token.isdigit() for token in lines[0][:2]):
        return False
    ragged = len({len(tokens) for tokens in lines}) > 1
    try:
        covering = bool(read_orlib(text).rows)
    except LimitError:
        return ragged and by_name is None
    except InputError:
        return ragged and len(lines[0]) == 2 and by_name is None and any(len(tokens) > 2 for tokens in lines[1:])
    if covering and not ragged and by_name is None:
        raise InputError(
            f"{text.name}: this reads both as a table and as set covering; give --format csv, edges or orlib"
        )
    if covering and by_name is None and lines[0] == [str(len(lines) - 1), *{str(len(row)) for row in lines[1:]}]:
        raise InputError(
            f"{text.name}: this reads both as a matrix below its size and as set covering; "
            "delete the first line, or give --format orlib"
        )
    return covering and ragged
