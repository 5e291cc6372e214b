"""A run's answer in the user's terms, and the files that it can be written to."""

import gzip
import json
import os
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from gmpy2 import mpq

from ...atomic import atomic_file
from ...errors import InputError
from ...model.instance import Instance
from ...model.network import Network
from ..tables import Units
from ..tables.delimited import Delimited
from ..tables.sheet import Cell, Changes
from ..tables.units import as_decimals
from ..tables.workbook import Worksheet
from ..text.labels import warn
from . import listings
from .delimited import csv_bytes, rewritten_bytes
from .origin import Origin, suffix_of
from .xlsx.disguises import CONTENTS, workbook_disguises
from .xlsx.rewriting import rewritten_workbook
from .xlsx.storing import as_number, new_workbook


@dataclass
class Answer:
    """Either `changes` to the user's table, or `lines` of its own. `data` is its JSON form, `sol` a solver's."""

    origin: Origin
    lines: listings.Lines = field(default_factory=list)
    changes: Changes | None = None
    data: Any = None
    sol: tuple[Instance, Sequence[mpq]] | None = None

    def write(self, path: str | os.PathLike[str]) -> None:
        """Whole or not at all. The name's suffix says in which form."""
        target = self.origin.target(path)
        content = self._content(suffix_of(target))
        with atomic_file(target) as file:
            file.write(gzip.compress(content, mtime=0) if target.name.lower().endswith(".gz") else content)

    def sheet_lines(self) -> listings.Lines:
        """Every line, with the titles and notes of the user's table."""
        if self.changes is None or self.origin.table is None:
            return self.lines
        lines: listings.Lines = [list(line) for line in self.origin.table.block.sheet.lines]
        for (r, c), cell in self.changes.items():
            lines[r] += [""] * (c + 1 - len(lines[r]))
            lines[r][c] = cell
        return lines

    def _content(self, suffix: str) -> bytes:
        sheet = self.origin.table.block.sheet if self.origin.table and self.changes is not None else None
        dialect = self.origin.dialect_for(suffix)
        if suffix == ".json":
            return json.dumps(self.data, default=str).encode("ascii") + b"\n"
        if suffix == ".sol":
            if self.sol is None:
                raise InputError("solution: a .sol file holds one value for each variable; write this answer as CSV")
            return _solver_text(*self.sol).encode(self.origin.encoding or "utf-8")
        if suffix == ".xlsx":
            if isinstance(sheet, Worksheet):
                return rewritten_workbook(sheet, self.changes or {})
            lines, point = self.sheet_lines(), dialect.decimal != "comma"
            if sheet is not None:
                lines = [[as_number(cell, point) if isinstance(cell, str) else cell for cell in row] for row in lines]
            return new_workbook(lines, flush_left=sheet is None)
        if isinstance(sheet, Delimited) and sheet.dialect == dialect:
            return rewritten_bytes(sheet, self.changes or {})
        content = csv_bytes(self.sheet_lines(), dialect)
        if isinstance(sheet, Worksheet):
            _say_what_is_left_behind(sheet)
            if not content.isascii():  # Excel needs the mark to see UTF-8.
                return csv_bytes(self.sheet_lines(), replace(dialect, marked=True))
        return content


def _say_what_is_left_behind(sheet: Worksheet) -> None:
    if kinds := sorted({kind.partition(",")[0] for kind, _ in workbook_disguises(sheet) if kind in CONTENTS}):
        warn(
            f"solution: a text file holds only the values that were saved in the sheet, and {sheet.name} also has "
            f"{', '.join(kinds)}; an answer in .xlsx keeps the workbook"
        )


def point_answer(origin: Origin, instance: Instance, x: Sequence[mpq]) -> Answer:
    data = {"x": dict(zip(instance.names, x)) if instance.names else list(x)}
    if origin.table is not None:
        return Answer(origin, changes=origin.table.changes(x), data=data, sol=(instance, x))
    return Answer(origin, listings.point_lines(instance, x), data=data, sol=(instance, x))


def paths_answer(origin: Origin, network: Network, paths: Sequence[listings.ListedPath]) -> Answer:
    return Answer(origin, listings.path_lines(network, paths), data={"paths": list(map(vars, paths))})


def draws_answer(
    origin: Origin, instance: Instance, y: Sequence[mpq], means: Sequence[mpq], draws: Sequence[Sequence[mpq]]
) -> Answer:
    """y and the mean over the draws, to 15 digits, and then a column for each draw. Cells are in the table's unit."""
    table = origin.table
    unit = (table and table.flags.multiple) or 1
    columns: dict[str, Sequence[mpq]] = {
        name: as_decimals([unit * value for value in values]) for name, values in (("y", y), ("frequency", means))
    }
    columns |= {f"draw_{k}": x if unit == 1 else [unit * value for value in x] for k, x in enumerate(draws, 1)}
    data = {"name": instance.labels()} | columns
    if isinstance(table, Units):
        return Answer(origin, changes=table.added(columns), data=data)
    header: list[Cell] = list(data)
    return Answer(origin, [header, *map(list, zip(*data.values()))], data=data)


def _solver_text(instance: Instance, x: Sequence[mpq]) -> str:
    names = instance.labels()
    for name in (name for name in names if len(name.split()) != 1 or name != name.strip() or name == "#"):
        raise InputError(f"solution: a .sol file cannot hold the name {name!r}, with its space; write it as CSV")
    lines = listings.solver_lines(instance, x)
    if any("/" in value for _, value in lines):
        warn("solution: some values are no decimals, and are written exactly as p/q, which few solvers read")
    return "".join(f"{name} {value}\n" for name, value in lines)
