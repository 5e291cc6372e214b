"""Records as events again: the inverse of `Recorder`."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, TypeAlias

from gmpy2 import mpq

from ..arithmetic.bits import signs_of
from ..arithmetic.vectors import Vector, vector
from ..matroids import Free
from ..model.instance import Instance
from ..model.network import Network
from ..problems.local import Local
from ..problems.routing.flow import routing_system
from ..walk.events import Basis, FairSnap, FairStep, Jump, Leap, PhaseStart, PhaseStop, Snap, Step
from ..walk.fair_step import Toss
from ..walk.rows import NamedRow, RowName, rank_row
from ..walk.truncation import Truncation, along
from .rebuilding import flow_of, polytope_of
from .records import Record

Traced: TypeAlias = Basis | Step | Snap | FairStep | FairSnap | Leap
RunEvent: TypeAlias = PhaseStart | Traced | PhaseStop | Jump


def events_of(source: Instance | Network, records: Iterable[Record]) -> Iterator[RunEvent]:
    """The events of a run on `source`, from its certificate's records."""
    stream, phases = iter(records), 0
    for record in stream:
        match kind := record["type"]:
            case "start" if isinstance(source, Instance):
                instance, x, y = source, vector(record["y"]), vector(record["y"])
            case "paths" if isinstance(source, Network):
                system = routing_system(source, flow_of(record))
                instance, x, y = system.instance, system.y, system.y
            case "flight" | "regrid":
                yield Jump(kind, x := Local(instance, x).lift(vector(record["x"])))
            case "restart":
                yield Jump(kind, x := list(y))
            case "finish" | "polish":
                yield Jump(kind, x := vector(record["x"]))
            case "phase":
                local, phases = Local(instance, x), phases + 1
                find_q = partial(polytope_of, local, record)
                yield PhaseStart(phases, local.active, list(x), mpq(record["gamma"]), record["steps"], find_q)
                trace = _Trace(local, record)
                while (inner := next(stream))["type"] != "end":
                    yield trace.event(inner)
                yield PhaseStop(vector(inner["x"]), inner["steps"], inner["kept"])
                x = local.lift(vector(inner["x"])) if inner["kept"] else x


class _Trace:
    """One walk's records. They number the variables as the system does, and events as the walk does."""

    def __init__(self, local: Local, phase: Record) -> None:
        self._local, self._phase, self._z, self._t = local, phase, local.z, 0
        self._places = {i: place for place, i in enumerate(local.active)}
        self._rows: dict[RowName, NamedRow] = {}

    def event(self, record: Record) -> Traced:
        t, start = self._t, self._z
        if record["type"] == "basis":
            return Basis([vector(b) for b in record["vectors"]])
        if record["type"] == "leap":
            self._t += record["steps"]
            return Leap(t, record["steps"], record["net"])
        z = vector(record["x"])
        self._z = list(z)
        if record["type"] == "snap":
            return Snap(z, self._duals(record))
        if record["type"] == "fair-snap":
            return FairSnap(vector(record["target"]), self._duals(record), record["coin"], z)
        self._t += 1
        if record["type"] == "step":
            return Step(t, signs_of(record["signs"]), self._truncation(record, z), z)
        up, down = mpq(record["forward"]["mu"]), -mpq(record["backward"]["mu"])
        xi, move = up if record["coin"] else down, [new - old for old, new in zip(start, z)]
        forward = self._truncation(record["forward"], along(start, move, up / xi))
        backward = self._truncation(record["backward"], along(start, move, down / xi))
        return FairStep(t, signs_of(record["signs"]), Toss(forward, backward, xi), z)

    def _truncation(self, end: Record, z: Vector) -> Truncation:
        """Its row is tight at z. That gives a rank row's rank, so the matroid, which may be an oracle, is not asked."""
        if "row" not in end:
            return Truncation(mpq(end["mu"]))
        name = self._name(*end["row"])
        if isinstance(name.key, tuple):
            return Truncation(mpq(end["mu"]), rank_row(name.key, sum(z[i] for i in name.key)))
        if not self._rows:
            instance = self._local.instance
            in_cube = Local(replace(instance, matroid=Free(instance.n)), self._local.x)
            self._rows = {row.name: row for row in polytope_of(in_cube, self._phase).rows}
        return Truncation(mpq(end["mu"]), self._rows[name])

    def _duals(self, record: Record) -> list[tuple[RowName, mpq]] | None:
        return [(self._name(*name), mpq(dual)) for name, dual in record["duals"]] if "duals" in record else None

    def _name(self, kind: Any, key: Any) -> RowName:
        if kind == "rank":
            return RowName(kind, tuple(self._places[i] for i in key))
        return RowName(kind, self._places[key] if kind == "variable" else key)
