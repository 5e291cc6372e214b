"""The pairs to connect, given apart from their graph."""

import os
from typing import Any

from ...errors import InputError
from ...model.instance import Label
from ...model.network import Network
from ..text.decoding import within_memory
from ..text.document import Text
from ..text.records import read_records
from ..text.strict_json import is_json, parse_json
from ..text.values import fields, items, label
from .edge_columns import end_columns
from .networkx_graph import node_label
from .networkx_text import with_tuples_quoted
from .vertices import Vertices


def load_pairs(
    source: object, network: Network, *, encoding: str | None = None, decimal: str | None = None
) -> list[tuple[Label, Label]]:
    """From a list of pairs, or a file: that list in JSON, or two vertices a line below an optional header."""
    known = Vertices((edge.tail, edge.head) for edge in network.edges)
    if not isinstance(source, str | os.PathLike):
        return _from_value(source, known, "pairs")
    with within_memory(os.fsdecode(source)):
        text = Text.open(source, encoding, decimal)
        if not is_json(text):
            return _from_text(text, known)
        value = parse_json(text.whole(), text.name)
        listed = fields(value, text.name, ("pairs",))["pairs"] if isinstance(value, dict) else value
        return _from_value(listed, known, text.name)


def _from_value(value: object, known: Vertices, source: str) -> list[tuple[Label, Label]]:
    pairs = []
    for i, item in enumerate(items(value, source)):
        ends = _two(items(item, place := f"{source}[{i}]"), place)
        u, v = (node_label(end) if isinstance(end, tuple | frozenset) else label(end, place) for end in ends)
        pairs.append((known.from_value(u), known.from_value(v)))
    return pairs


def _from_text(text: Text, known: Vertices) -> list[tuple[Label, Label]]:
    _, records = read_records(with_tuples_quoted(text))
    rows = [(place, _two([cell for cell in cells if cell], place)) for place, cells in records]
    first = rows[0][1]
    if not all(word in known.words for word in first) and (columns := end_columns(first) or _plain_header(first)):
        rows = [(place, [cells[k] for k in columns]) for place, cells in rows[1:]]
    return [(known.from_text(u, place), known.from_text(v, place)) for place, (u, v) in rows]


def _plain_header(cells: list[str]) -> tuple[int, int] | None:
    """The names that pairs have and edges do not."""
    return (0, 1) if [cell.lower() for cell in cells] in (["s", "t"], ["source", "sink"]) else None


def _two(ends: list[Any], place: str) -> list[Any]:
    if len(ends) != 2:
        raise InputError(f"{place}: a pair is two vertices, found {len(ends)}")
    return ends
