"""Which problem a given solution is for."""

import os
from collections.abc import Mapping
from typing import Any

from ..errors import InputError
from ..formats import load, parse_json
from ..formats.detection import TABLE, detect
from ..formats.graphs.edge_list import has_edge_header
from ..formats.graphs.networkx_graph import is_graph
from ..formats.text.decoding import within_memory
from ..formats.text.document import Text
from ..formats.text.table import read_table
from ..model.network import Network

OPTIONS = {
    "route": ("max_length", "capacity", "pairs"),
    "budget": ("budgets", "epsilon"),
    "partial": ("lam", "y", "repair"),
    "basis": ("degree", "y", "repair", "hard"),
    "round": ("y", "repair", "hard"),
}
"""The options that each problem takes. Those that only one takes name it."""

_SHARED = frozenset(OPTIONS["round"])


def choose_problem(problem: str | None, source: object, stated: list[str], options: Mapping[str, Any]) -> str:
    """`problem`, else the one that the `stated` options name, else the source's. Options of another are refused."""
    if problem is None:
        named = (name for name, own in OPTIONS.items() if set(own).intersection(stated) - _SHARED)
        problem = next(named, None) or _by_content(source, options)
    if not isinstance(problem, str) or problem not in OPTIONS:
        raise InputError(f"problem: expected one of {', '.join(sorted(OPTIONS))}, found {problem!r}")
    for name in stated:
        if name not in OPTIONS[problem]:
            flag = "lambda" if name == "lam" else name.replace("_", "-")
            raise InputError(f"--{flag} does not apply to a solution of `{problem}`; --problem names the problem")
    return problem


def _by_content(source: object, options: Mapping[str, Any]) -> str:
    """A network is for route, and so is a graph that comes with pairs. Any other graph is for basis."""
    reading = {key: options.get(key) for key in ("format", "encoding", "decimal")}
    form, value = None, source
    if isinstance(source, str | os.PathLike):
        if os.path.exists(source) and not os.path.isfile(source) and not os.path.isdir(source):
            raise InputError(f"{os.fsdecode(source)} can be read only once, so give --problem")
        with within_memory(os.fsdecode(source)):
            text = Text.open(source, reading["encoding"], reading["decimal"])
            form = reading["format"] or detect(text)
            if form == "json":
                value = parse_json(text.whole(), text.name)
            elif form == TABLE and has_edge_header(read_table(text)):
                form = "edges"
    if form == "sndlib" or isinstance(value, Network) or (isinstance(value, Mapping) and "edges" in value):
        return "route"
    if form == "graphml" or is_graph(value):
        return "route" if load(source, "route", **reading).pairs else "basis"
    return "basis" if form in ("edges", "tsplib") else "round"
