"""Reading back values by name, edges and paths."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from gmpy2 import mpq

from ...arithmetic.vectors import ONE, ZERO
from ...errors import InputError
from ...matroids import Graphic
from ...model.instance import Instance, Label
from ...model.network import Network
from ..solutions.loading import load_solution
from ..solutions.paths import GivenPath
from ..tables.figures import Figures
from ..tables.sheet import Sheet
from ..text.values import composed, integer, shown, suggestion
from .listings import ends_key, has_twins


def read_listing(sheet: Sheet, instance: Instance | Network) -> list[mpq] | list[GivenPath] | None:
    """The answer, if the first line is the header that a listing for this instance has. What is not listed is 0."""
    header, body = sheet.lines[0], [r for r, line in enumerate(sheet.lines) if r and line]
    if isinstance(instance, Network):
        return _paths(sheet, body, instance) if header[:2] == ["pair", "count"] and "vertex_0" in header[2:4] else None
    if header == ["name", "value"]:
        return _named_values(sheet, body, instance.labels())
    if isinstance(instance.matroid, Graphic) and header[:2] == ["from", "to"]:
        return _edges(sheet, body, instance.matroid.edges)
    return None


def _named_values(sheet: Sheet, body: list[int], names: Sequence[str]) -> list[mpq] | None:
    known = {composed(name).strip(): i for i, name in enumerate(names)}

    def variable(r: int) -> int:
        if (name := composed(sheet.cell(r, 0))) not in known:
            raise InputError(f"{sheet.place(r)}: no variable is called {shown(name)}; {suggestion(name, known)}")
        return known[name]

    return _vector(sheet, body, variable, len(names)) if len(known) == len(names) else None


def _edges(sheet: Sheet, body: list[int], edges: Sequence[tuple[Label, Label]]) -> list[mpq] | None:
    numbered = has_twins(edges)
    if sheet.lines[0][2:] not in (["edge"] * numbered, ["edge"] * numbered + ["value"]):
        return None
    known = {(ends_key(str(u), str(v)), str(e) if numbered else ""): e for e, (u, v) in enumerate(edges)}

    def edge(r: int) -> int:
        u, v, number = sheet.cell(r, 0), sheet.cell(r, 1), sheet.cell(r, 2) if numbered else ""
        if (key := (ends_key(u, v), number)) not in known:
            which = f"{number} ({shown(u)}, {shown(v)})".strip()
            raise InputError(f"{sheet.place(r)}: the edge {which} is not in the instance")
        return known[key]

    return _vector(sheet, body, edge, len(edges))


def _vector(sheet: Sheet, body: list[int], variable: Callable[[int], int], n: int) -> list[mpq]:
    """Each line gives its variable the number in the column `value`, or 1 if there is no such column."""
    header = sheet.lines[0]
    last, valued = len(header) - 1, header[-1] == "value"
    figures = Figures(replace(sheet), [(r, last) for r in body if valued], {last: "value"})
    found: dict[int, mpq] = {}
    for r in body:
        if len(sheet.lines[r]) > len(header):
            raise InputError(f"{sheet.place(r)}: this row has more cells than the header")
        if (i := variable(r)) in found:
            named = ", ".join(map(shown, sheet.lines[r][: len(header) - valued]))
            raise InputError(f"{sheet.place(r)}: {named} is given twice")
        found[i] = figures.value(r, last) if valued else ONE
    return [found.get(i, ZERO) for i in range(n)]


def _paths(sheet: Sheet, body: list[int], network: Network) -> list[GivenPath]:
    vertices = {str(end).strip(): end for edge in network.edges for end in (edge.tail, edge.head)}
    first, listed = sheet.lines[0].index("vertex_0"), []
    for r in body:
        for c in (c for c in range(first, len(sheet.lines[r])) if sheet.cell(r, c) not in vertices):
            raise InputError(f"{sheet.place(r, c)}: {shown(sheet.cell(r, c))} is not a vertex of the network")
        path: dict[str, Any] = {"pair": integer(sheet.cell(r, 0), sheet.place(r, 0, "pair"))}
        path["count"] = Figures(replace(sheet), [(r, 1)], {1: "count"}).value(r, 1)
        path["nodes"] = [vertices[text] for text in sheet.lines[r][first:]]
        if first > 2:
            path["edges"] = [integer(e, sheet.place(r, 2, "edges")) for e in sheet.cell(r, 2).split("|") if e]
        listed.append(path)
    return load_solution(listed, network)
