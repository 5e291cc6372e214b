"""Reading back whatever `--solution` writes."""

import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, overload

from gmpy2 import mpq

from ...arithmetic.vectors import ONE, ZERO
from ...errors import InputError
from ...matroids import Graphic
from ...model.instance import Instance
from ...model.network import Network
from ..solutions.loading import load_solution
from ..solutions.paths import GivenPath
from ..tables import table_flags
from ..tables.delimited import Delimited
from ..tables.figures import Figures
from ..tables.opening import NoTable, open_sheet
from ..tables.sheet import Sheet
from ..text.decoding import within_memory
from ..text.values import composed, integer, is_frame, shown, suggestion
from .chosen import chosen_units
from .listings import ends_key, has_twins
from .rounded import rounded_table
from .spelling import unguarded


@overload
def read_answer(source: object, instance: Instance, table: Mapping[str, Any] | None, **reading: Any) -> list[mpq]: ...
@overload
def read_answer(
    source: object, instance: Network, table: Mapping[str, Any] | None, **reading: Any
) -> list[GivenPath]: ...
def read_answer(
    source: object, instance: Instance | Network, table: Mapping[str, Any] | None, **reading: Any
) -> list[mpq] | list[GivenPath]:
    """As `load_solution`, but also from the files that `--solution` writes. `table` is the override, if there is one.

    A table that differs from the run's, other than in the answer, raises AnswerDiffers.
    """
    stated = {key: reading.get(key) for key in ("encoding", "decimal")}
    is_path = isinstance(source, str | os.PathLike)
    if not (is_frame(source) or (is_path and (os.path.isfile if table is None else os.path.exists)(str(source)))):
        return load_solution(source, instance, **stated)
    refusal, sheet = None, None
    with within_memory(str(source) if is_path else "the solution"):
        try:
            sheet = _opened(source, (table or {}).get("sheet"), stated)
        except NoTable:
            pass
        except InputError as error:
            refusal = error
        if sheet and table and isinstance(instance, Instance) and (flags := table_flags(table)):
            if (x := (rounded_table if flags.cells else chosen_units)(sheet, instance, flags, table)) is not None:
                return x
            lacks = "the labels of the run's table" if flags.cells else "a last column `chosen`"
            refusal = InputError(f"{sheet.name}: this table does not have {lacks}")
        try:
            if sheet and (listed := _listed(sheet, instance)) is not None:
                return listed
        except InputError as error:
            refusal = error
    if refusal is None:
        return load_solution(source, instance, **stated)
    with suppress(InputError):
        return load_solution(source, instance, **stated)
    raise refusal


def _opened(source: object, title: str | None, stated: Mapping[str, Any]) -> Sheet:
    try:
        sheet = open_sheet(source, title, **stated)
    except InputError:
        if title is None:
            raise
        sheet = open_sheet(source, **stated)
    if isinstance(sheet, Delimited):
        sheet.lines = [list(map(unguarded, line)) for line in sheet.lines]
    return sheet


def _listed(sheet: Sheet, instance: Instance | Network) -> list[mpq] | list[GivenPath] | None:
    """The answer, if the first line is the header that a listing for this instance has."""
    header, body = sheet.lines[0], [r for r, line in enumerate(sheet.lines) if r and line]
    if isinstance(instance, Network):
        return _paths(sheet, body, instance) if header[:2] == ["pair", "count"] and "vertex_0" in header[2:4] else None
    if header == ["name", "value"]:
        labels = instance.labels()
        known: dict[Any, int] = {composed(name).strip(): i for i, name in enumerate(labels)}
        if len(known) < len(labels):
            return None
        keys: list[Any] = [composed(sheet.cell(r, 0)) for r in body]
    elif isinstance(instance.matroid, Graphic) and header[:2] == ["from", "to"]:
        edges = instance.matroid.edges
        numbered = has_twins(edges)
        if header[2:] not in (["edge"] * numbered, ["edge"] * numbered + ["value"]):
            return None
        known = {(*ends_key(str(u), str(v)), *[str(e)] * numbered): e for e, (u, v) in enumerate(edges)}
        keys = [(*ends_key(sheet.cell(r, 0), sheet.cell(r, 1)), *[sheet.cell(r, 2)] * numbered) for r in body]
    else:
        return None
    last = len(header) - 1
    figures = Figures(replace(sheet), [(r, last) for r in body if header[last] == "value"], dict(enumerate(header)))
    found: dict[int, mpq] = {}
    for r, key in zip(body, keys):
        if len(sheet.lines[r]) > len(header):
            raise InputError(f"{sheet.place(r)}: this row has more cells than the header")
        if key not in known:
            name = f"variable is called {shown(key)}; {suggestion(key, known)}" if isinstance(key, str) else ""
            raise InputError(f"{sheet.place(r)}: no {name or f'edge of the instance is {key}'}")
        if known[key] in found:
            raise InputError(f"{sheet.place(r)}: {key!r} is given twice")
        found[known[key]] = figures.value(r, last) if header[last] == "value" else ONE
    return [found.get(i, ZERO) for i in range(instance.n)]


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
