"""What a verified certificate is about and how it ends, from one pass over its records."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from gmpy2 import mpq

from ..arithmetic.vectors import ONE, Vector, ceil, indicator
from ..certificate import Record
from ..matroids import Free
from ..model.instance import Instance, Row
from .words import name, names

Tier = Literal["full", "truncated", "milestone"]

_SINGLE = ("header", "start", "paths", "solution", "result")


def tier(record: Record) -> Tier | None:
    """The kind of line that a record gets in the table of steps, if it gets one. Each kind is thinned apart."""
    kind = record["type"]
    if kind in ("step", "leap", "snap"):
        return "truncated" if kind == "snap" or "row" in record else "full"
    return "milestone" if kind in ("regrid", "phase", "end", "finish", "polish") else None


def vector(texts: Iterable[str]) -> Vector:
    return list(map(mpq, texts))


@dataclass
class Walk:
    active: int
    gamma: str
    width: str | None
    steps: int = 0
    kept: bool = True


@dataclass
class Subject:
    """For `route`, a variable is how often a path is used, and a row is an edge's load."""

    single: dict[str, Record] = field(default_factory=dict)
    types: Counter[str] = field(default_factory=Counter)
    tiers: Counter[Tier | None] = field(default_factory=Counter)
    walks: list[Walk] = field(default_factory=list)

    @property
    def problem(self) -> str:
        return self.single["header"]["problem"]

    @property
    def options(self) -> Record:
        return self.single["header"]["options"]

    @property
    def source(self) -> Record:
        """The header's instance: a system or a network."""
        return self.single["header"]["instance"]

    @property
    def result(self) -> Record:
        return self.single["result"]

    @cached_property
    def paths(self) -> list[Record]:
        """The paths that the variables of `route` stand for."""
        return (self.single.get("solution") or self.single.get("paths", {})).get("paths", [])

    @cached_property
    def x(self) -> Vector | None:
        return vector(self.result["x"]) if "x" in self.result else None

    @cached_property
    def y(self) -> Vector | None:
        """The fractional point, where the certificate has one on the same variables as x."""
        if "start" in self.single:
            return vector(self.single["start"]["y"])
        routed = "paths" in self.single and "solution" not in self.single
        return vector(path["value"] for path in self.paths) if routed else None

    @cached_property
    def instance(self) -> Instance:
        """The variables and rows. The matroid is left out, as no picture needs it."""
        if self.problem == "route":
            through: list[dict[int, mpq]] = [{} for _ in self.source["edges"]]
            for p, path in enumerate(self.paths):
                for e in path["edges"] or ():
                    through[e][p] = ONE
            return Instance(len(self.paths), [Row(a) for a in through], Free(len(self.paths)))
        n, rows = self.source["n"], [_row(row) for row in self.source["rows"]]
        return Instance(n, rows, Free(n), continuous=frozenset(self.source.get("continuous", ())))

    def walked(self, i: int, value: mpq) -> mpq:
        """Variable i in the coordinates of a walk, and back: the walk of `route` moves ⌈y⌉ less the path's use."""
        return ceil(self.y[i]) - value if self.problem == "route" and self.y else value

    def variable_name(self, i: int) -> str:
        if self.problem == "route":
            return names(self.paths[i]["nodes"], " → ")
        if "names" in self.source:
            return name(self.source["names"][i])
        matroid = self.source["matroid"]
        return names(matroid["edges"][i], " – ") if matroid["kind"] == "graphic" else f"x{i}"

    def row_name(self, j: int) -> str:
        if self.problem != "route":
            return name(self.source["rows"][j].get("name") or f"row {j}")
        edge = self.source["edges"][j]
        ends = names([edge["from"], edge["to"]], " → " if self.source["directed"] else " – ")
        return f"{name(edge['name'])} ({ends})" if "name" in edge else ends


def survey(records: Iterable[Record]) -> Subject:
    """Keep the records that occur once, and count the others."""
    subject = Subject()
    for record in records:
        kind = record["type"]
        subject.types[kind] += 1
        subject.tiers[tier(record)] += 1
        if kind in _SINGLE:
            subject.single[kind] = record
        elif kind == "phase":
            subject.walks.append(Walk(len(record["active"]), record["gamma"], record.get("width")))
        elif kind == "end":
            subject.walks[-1].steps, subject.walks[-1].kept = record["steps"], record["kept"]
    return subject


def _row(row: Record) -> Row:
    a = indicator(row["set"]) if "set" in row else {int(i): mpq(entry) for i, entry in row["a"].items()}
    return Row({i: entry for i, entry in a.items() if entry}, lam=mpq(row["lambda"]) if "lambda" in row else None)
