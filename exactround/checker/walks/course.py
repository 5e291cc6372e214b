"""The records between the start and the finish: the flight, regrids and walks."""

from fractions import Fraction

from ..kernel.exact import Vector
from ..kernel.goals import Goals, pay_for_each_row
from ..kernel.limits import stay_within
from ..kernel.rules import Rejected, require, require_at_most, require_equal
from ..kernel.run import Run
from ..kernel.system import Position, System
from .face import TightSpan
from .fair_phase import FairPhase
from .fair_trace import FairTrace
from .phase import ActivePart, Phase
from .trace import Trace


def follow_walks(run: Run, system: System, goals: Goals, start: Position) -> Position:
    """Where the last kept walk ends; the start, if there is none."""
    position = (_follow_partial if run.problem == "partial" else _follow_rounding)(run, system, goals, start)
    run.result["steps"] = run.steps
    return position


def _follow_partial(run: Run, system: System, goals: Goals, start: Position) -> Position:
    """`partial` keeps its last walk and no other, and has one exactly when some variable is active."""
    end = None if system.fractional(start[0]) else start
    while end is None:
        end = _check_walk(run, system, goals, start)
    return end


def _follow_rounding(run: Run, system: System, goals: Goals, position: Position) -> Position:
    if "flight" in run.options:
        position = _check_shift(run, system, position[0], "flight")
        run.flown = run.active - len(system.fractional(position[0]))
    while run.records.next_type() in ("regrid", "phase"):
        if run.records.next_type() == "regrid":
            position = _check_shift(run, system, position[0], "regrid")
        position = _check_walk(run, system, goals, position) or position
    return position


def _check_shift(run: Run, system: System, current: Vector, kind: str) -> Position:
    """A `flight` or a `regrid`: another point of the same unit cube, in the polytope and at the same cost."""
    record, frame = run.records.take(kind), ActivePart(system, current)
    if not frame.active:
        verb = "move in a flight" if kind == "flight" else "regrid"
        raise Rejected("phase.needed", f"no variable is active, so there is nothing to {verb}")
    z, witness = frame.local(record), system.witness(record)
    x = frame.lift(z)
    require(all(0 <= top <= z.bottom for top in z.tops), "regrid.cube", "the point leaves the unit cube")
    system.require_member(x, witness)
    require_equal(system.c.at(x), system.c.at(current), "regrid.cost", "c.x")
    if kind == "regrid":
        most = Fraction(1, len(frame.active) ** 7)
        require_at_most(z.distance(frame.start), most, "regrid.distance", "the l1 distance")
    return x, witness


def _check_walk(run: Run, system: System, goals: Goals, start: Position) -> Position | None:
    """Where the walk ends, or None if it is not kept."""
    fair = run.options["profile"] == "fair"
    opening = run.records.take("phase")
    pay_for_each_row(system, opening["width"] if "width" in opening else run.options["k0"])
    phase = (FairPhase if fair else Phase)(run, system, goals, start[0], opening)
    trace = (FairTrace if fair else Trace)(run, phase, start[1]) if run.options["trace"] else None
    if trace:
        trace.follow()
    record = run.records.take("end")
    z, witness, steps = phase.local(record), system.witness(record), record["steps"]
    x = phase.lift(z)
    phase.tight(z, "end.inside")
    system.require_member(x, witness)
    if phase.most_steps is not None:
        require_at_most(steps, phase.most_steps, "end.limit", "the number of steps")
    if trace:
        require_equal(steps, trace.steps, "end.steps", "steps")
        require_equal(record["x"], trace.z.fractions(), "end.point", "x")
    elif steps == 0:
        require_equal(record["x"], phase.start.fractions(), "end.point", "x")
        if run.problem == "partial":
            require_equal(
                0, TightSpan(phase, start[1]).dimension, "end.stalled", "the dimension of a walk with no step"
            )
    require(record["kept"] or not fair, "fair.kept", "the fair profile keeps its one walk")
    run.walks += 1
    run.kept += record["kept"]
    run.walked |= record["kept"] and steps > 0
    run.steps += steps
    stay_within("steps", run.walks, "the number of walks")
    return (x, witness) if record["kept"] else None
