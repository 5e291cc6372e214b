"""One function for each type of record."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

from gmpy2 import mpq, mpz

from ..arithmetic.bits import sign_text
from ..arithmetic.vectors import ONE, Vector
from ..matroids import decompose
from ..matroids.descriptions import is_explicit
from ..model.fields import present
from ..model.instance import Instance
from ..problems.local import Local
from ..problems.relaxation.start import Start
from ..problems.rounding.fair import FairPhase, LevelPhase
from ..problems.rounding.flight import Flight
from ..problems.rounding.levels import Restart
from ..problems.rounding.loop import Finish, Polished, Regrid, RoundingEvent
from ..problems.rounding.phase import Phase, PhaseEnd
from ..walk import Basis, Leap, Snap, Step
from ..walk.events import FairSnap, FairStep
from ..walk.fair_step import Toss
from ..walk.rows import RowName
from ..walk.truncation import Truncation
from .versions import lowest_version

Record: TypeAlias = dict[str, Any]

FORMAT = "exactround"


def plain(value: Any) -> Any:
    """`value` as JSON data: an mpq becomes its canonical string, an mpz an integer and a set a sorted list."""
    if isinstance(value, mpq):
        return str(value)
    if isinstance(value, list | tuple):
        return [str(item) if isinstance(item, mpq) else plain(item) for item in value]
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, frozenset | set):
        return sorted(value)
    return int(value) if isinstance(value, mpz) else value


def header_record(problem: str, instance: Record, overrides: Mapping[str, Any], options: Record) -> Record:
    version = lowest_version(problem, instance, overrides, options)
    header = {"type": "header", "format": FORMAT, "version": version, "problem": problem}
    return header | {"instance": instance, "overrides": dict(overrides), "options": options}


def start_record(instance: Instance, start: Start) -> Record:
    return present(type="start", y=start.y, witness=witness(instance, start.y), duals=start.duals, moved=start.moved)


def farkas_record(ray: Vector) -> Record:
    return {"type": "farkas", "ray": ray}


def witness(instance: Instance, x: Sequence[mpq]) -> list[tuple[mpq, list[int]]] | None:
    """x on its fractional coordinates as a convex combination of independent sets, where the matroid needs one."""
    if is_explicit(instance.matroid):
        return None
    local = Local(instance, x)
    return [(weight, [local.active[i] for i in sorted(subset)]) for weight, subset in decompose(local.matroid, local.z)]


class Recorder:
    """Turns the events of a rounding into records, and keeps the current point and the number of steps."""

    def __init__(self, y: Vector) -> None:
        self.x, self.steps = y, 0

    def record(self, event: RoundingEvent) -> Record | None:
        match event:
            case Phase():
                self._local, self._z = event.local, event.local.z
                return _phase_record(event)
            case Regrid(local, z):
                self._local = local
                return self._point("regrid", z)
            case Flight(local, z):
                self._local, self.x = local, local.lift(z)
                return self._point("flight", z)
            case Basis(vectors):
                return {"type": "basis", "vectors": vectors}
            case Step(_, signs, truncation, z):
                return self._point("step", z, signs=sign_text(signs), **self._end(truncation))
            case Snap(z, duals):
                return self._point("snap", z, duals=self._named(duals))
            case FairStep(_, signs, Toss(forward, backward, xi), z):
                ends = {"forward": self._end(forward), "backward": self._end(backward)}
                ratio = (-backward.mu if xi > 0 else forward.mu) / xi
                return self._fair_move("fair-step", z, ratio, signs=sign_text(signs), **ends, coin=bool(xi > 0))
            case FairSnap(target, duals, reached, z):
                return self._fair_move("fair-snap", z, -ONE, target=target, duals=self._named(duals), coin=reached)
            case Leap(_, steps, net):
                return {"type": "leap", "steps": steps, "net": net}
            case PhaseEnd(z, steps, kept):
                self.x, self.steps = self._local.lift(z) if kept else self.x, self.steps + steps
                return self._point("end", z, steps=steps, kept=kept)
            case Restart(y):
                self.x = y
                return {"type": "restart"}
            case Finish(x) | Polished(x):
                self.x = x
                return {"type": "finish" if isinstance(event, Finish) else "polish", "x": x}
        return None

    def _point(self, kind: str, z: Vector, **fields: Any) -> Record:
        local = self._local
        return present(type=kind, **fields, x=z, witness=witness(local.instance, local.lift(z)))

    def _fair_move(self, kind: str, z: Vector, ratio: mpq, **fields: Any) -> Record:
        """The record of a move from the last point to z. The move that the coin did not pick is `ratio` times it."""
        record, local, start, self._z = self._point(kind, z, **fields), self._local, self._z, z
        if not is_explicit(local.instance.matroid):
            other = [old + ratio * (new - old) for old, new in zip(start, z)]
            record["other_witness"] = witness(local.instance, local.lift(other))
        return record

    def _end(self, truncation: Truncation) -> Record:
        return present(mu=truncation.mu, row=truncation.row and self._row_name(truncation.row.name))

    def _named(self, duals: list[tuple[RowName, mpq]] | None) -> list[tuple[Any, mpq]] | None:
        return None if duals is None else [(self._row_name(name), dual) for name, dual in duals]

    def _row_name(self, name: RowName) -> tuple[str, Any]:
        """The walk numbers its own variables from 0; a certificate uses the system's numbers."""
        active, (kind, key) = self._local.active, name
        if isinstance(key, tuple):
            return kind, [active[i] for i in key]
        return kind, active[int(key)] if kind == "variable" else key


def _phase_record(phase: Phase) -> Record:
    bounds = [
        side and [None if bound is None else bound + offset for bound in (side.lower, side.upper)]
        for side, offset in zip(phase.sides, phase.local.offsets)
    ]
    head = {"type": "phase", "active": phase.local.active, "n": phase.n, "gamma": phase.gamma, "steps": phase.steps}
    if isinstance(phase, LevelPhase):
        return head | {"classes": phase.class_sums, "level": phase.level, "bounds": bounds}
    schedule = present(classes=phase.class_sums, width=phase.width, lambdas=phase.lambdas)
    record = head | schedule | {"bounds": bounds, "hypotheses": phase.hypotheses()}
    if isinstance(phase, FairPhase):
        plan, constants = phase.plan, phase.plan.constants
        record["fair"] = {"alpha": constants.alpha, "tau": constants.tau, "share": plan.share, "chance": plan.chance}
    return record
