"""The records of a fair walk, which docs/fair.md specifies."""

from typing import Any

from gmpy2 import mpq

from ..arithmetic.bits import sign_text
from ..arithmetic.vectors import ONE, Vector
from ..matroids.descriptions import is_explicit
from ..model.fields import present
from ..problems.rounding.fair import FairPhase
from ..problems.rounding.loop import RoundingEvent
from ..walk.events import FairSnap, FairStep
from ..walk.fair_step import Toss
from ..walk.truncation import Truncation
from .records import Record, Recorder, witness


class FairRecorder(Recorder):
    """It keeps the walk's last point too, from which the end that a coin did not pick is found."""

    def record(self, event: RoundingEvent) -> Record | None:
        match event:
            case FairPhase(plan=plan):
                self._z, constants = plan.q.y, plan.constants
                fair = {"alpha": constants.alpha, "tau": constants.tau, "share": plan.share, "chance": plan.chance}
                return (super().record(event) or {}) | {"fair": fair}
            case FairStep(_, signs, Toss(forward, backward, xi), z):
                ends = {"forward": self._end(forward), "backward": self._end(backward)}
                ratio = (-backward.mu if xi > 0 else forward.mu) / xi
                return self._move("fair-step", z, ratio, signs=sign_text(signs), **ends, coin=bool(xi > 0))
            case FairSnap(target, duals, reached, z):
                named = None if duals is None else [(self._row_name(name), dual) for name, dual in duals]
                return self._move("fair-snap", z, -ONE, target=target, duals=named, coin=reached)
        return super().record(event)

    def _move(self, kind: str, z: Vector, ratio: mpq, **fields: Any) -> Record:
        """The record of a move to z. The move that was not made is `ratio` times as long."""
        record, local, start, self._z = self._point(kind, z, **fields), self._local, self._z, z
        if not is_explicit(local.instance.matroid):
            other = [old + ratio * (new - old) for old, new in zip(start, z)]
            record["other_witness"] = witness(local.instance, local.lift(other))
        return record

    def _end(self, truncation: Truncation) -> Record:
        return present(mu=truncation.mu, row=truncation.row and self._row_name(truncation.row.name))
