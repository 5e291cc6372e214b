"""What a verified certificate is about and how it ends, from one pass over its records."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from gmpy2 import mpq, mpz

from ..arithmetic.vectors import ONE, Vector, ceil, floor, indicator, vector
from ..certificate import Record
from ..matroids import Free
from ..model.instance import Instance, Row
from ..problems.local import fractional
from ..problems.system import Target
from .words import name, names

Tier = Literal["full", "truncated", "milestone"]

STEPS = ("step", "fair-step")
SNAPS = ("snap", "fair-snap")

_SINGLE = ("header", "start", "paths", "solution", "prices", "result")


def tier(record: Record) -> Tier | None:
    """The kind of line that a record gets in the table of steps, if it gets one. Each kind is thinned apart."""
    kind = record["type"]
    if kind in (*STEPS, *SNAPS, "leap"):
        return "truncated" if kind in SNAPS or "row" in taken(record) else "full"
    return "milestone" if kind in ("flight", "regrid", "phase", "end", "finish", "polish") else None


def taken(step: Record) -> Record:
    """What holds a step's `mu` and `row`: the step, or for a fair step the end that its coin picked."""
    return step["forward" if step["coin"] else "backward"] if step["type"] == "fair-step" else step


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
    rays: list[dict[int, mpq]] = field(default_factory=list)
    """The multipliers that are not 0, by row, for each case of a refutation."""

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

    @property
    def given(self) -> bool:
        """Whether the solution was handed in, and not computed."""
        return "solution" in self.single

    @property
    def table(self) -> Record:
        """The flags with which a table was read; empty if the instance came from none."""
        return self.single["header"]["overrides"].get("table", {})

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
            loads = [Row(a, max=self._capacity(edge)) for a, edge in zip(through, self.source["edges"])]
            return Instance(len(self.paths), loads, Free(len(self.paths)))
        n, rows = self.source["n"], [_row(row) for row in self.source["rows"]]
        return Instance(n, rows, Free(n), continuous=frozenset(self.source.get("continuous", ())))

    def _capacity(self, edge: Record) -> mpq | None:
        congestion = self.single.get("paths", {}).get("congestion")
        return _optional(edge, "capacity") if congestion is None else mpq(ceil(mpq(congestion)))

    @cached_property
    def whole(self) -> bool:
        """Whether there is a final point, and each of its integer variables is an integer."""
        return self.x is not None and not fractional(self.instance, self.x)

    def bounds(self, i: int) -> Target:
        """The bounds of variable i of a system, rounded inward if it has to be an integer."""
        low, high = (
            self.source[key][i] if key in self.source else usual for key, usual in (("lower", 0), ("upper", 1))
        )
        up, down = (mpq, mpq) if i in self.instance.continuous or self.problem == "relax" else (ceil, floor)
        return None if low is None else mpq(up(mpq(low))), None if high is None else mpq(down(mpq(high)))

    @cached_property
    def binary(self) -> bool:
        """Whether the answer is a choice among 0/1 variables."""
        bounds = {*self.source.get("lower", ()), *self.source.get("upper", ())}
        return bounds <= {"0", "1"} and not self.instance.continuous and set(self.result.get("x", ())) <= {"0", "1"}

    @property
    def routes(self) -> list[Record]:
        """The paths of the answer, or all those of a given solution that is invalid."""
        return self.result.get("paths", self.paths)

    def walked(self, i: int, value: mpq) -> mpq:
        """Variable i in the coordinates of a walk, and back: the walk of `route` moves ⌈y⌉ less the path's use."""
        return ceil(self.y[i]) - value if self.problem == "route" and self.y else value

    @property
    def start_heading(self) -> str:
        """What to call a value at y. A given solution need not have come from y."""
        return "At y" if self.given else "Expected" if self.problem == "draw" else "Unrounded"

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
        record = _printable(record) if kind in _SINGLE else record
        subject.types[kind] += 1
        subject.tiers[tier(record)] += 1
        if kind in _SINGLE:
            subject.single[kind] = record
        elif kind == "phase":
            subject.walks.append(Walk(len(record["active"]), record["gamma"], record.get("width")))
        elif kind == "end":
            subject.walks[-1].steps, subject.walks[-1].kept = record["steps"], record["kept"]
        elif kind == "restart":
            for walk in subject.walks:
                walk.kept = False
        elif kind == "farkas":
            subject.rays.append({j: mpq(text) for j, text in enumerate(record["ray"]) if text != "0"})
    return subject


def _printable(value: Any) -> Any:
    """A name or a label may be an integer with more digits than Python will print."""
    if isinstance(value, dict):
        return {key: _printable(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(_printable, value))
    return mpz(value) if type(value) is int and value.bit_length() > 2000 else value


def _row(row: Record) -> Row:
    a = indicator(row["set"]) if "set" in row else {int(i): mpq(entry) for i, entry in row["a"].items()}
    low, high, lam = (_optional(row, key) for key in ("min", "max", "lambda"))
    return Row({i: entry for i, entry in a.items() if entry}, low, high, lam, hard="hard" in row)


def _optional(record: Record, key: str) -> mpq | None:
    return mpq(record[key]) if key in record else None
