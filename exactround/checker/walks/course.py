"""The records between the start and the finish: the flight, regrids, walks and restarts."""

from fractions import Fraction

from ..kernel.exact import Vector
from ..kernel.goals import Goals, pay_for_each_row
from ..kernel.limits import stay_within
from ..kernel.rules import Rejected, require, require_at_most, require_equal
from ..kernel.run import Run
from ..kernel.schedule import Schedule
from ..kernel.system import Position, System, Witness
from .face import TightSpan
from .fair_phase import FairPhase
from .fair_trace import FairTrace
from .level_phase import LevelPhase
from .phase import ActivePart, Phase
from .trace import Trace


def follow_walks(run: Run, system: System, goals: Goals, start: Position) -> Position:
    """Where the last kept walk ends; the start, if there is none."""
    if run.problem == "partial":
        position = _follow_partial(run, system, goals, start)
    elif run.schedule and run.options["profile"] == "fair":
        position = _follow_levels(run, system, goals, start, run.schedule)
    else:
        position = _follow_rounding(run, system, goals, start)
    run.result["steps"] = run.steps
    return position


def _follow_partial(run: Run, system: System, goals: Goals, start: Position) -> Position:
    """`partial` keeps its last walk and no other, and has one exactly when some variable is active."""
    end = None if system.fractional(start[0]) else start
    while end is None:
        end = _check_walk(run, _open_walk(run, system, goals, start[0]), start[1])
        require(end is not None or run.options["profile"] != "fair", "fair.kept", "the fair profile keeps its one walk")
    return end


def _follow_rounding(run: Run, system: System, goals: Goals, position: Position) -> Position:
    if "flight" in run.options:
        position = _check_shift(run, system, position[0], "flight")
        run.flown = run.active - len(system.fractional(position[0]))
    while run.records.next_type() in ("regrid", "phase"):
        if run.records.next_type() == "regrid":
            position = _check_shift(run, system, position[0], "regrid")
        position = _check_walk(run, _open_walk(run, system, goals, position[0]), position[1]) or position
    return position


def _follow_levels(run: Run, system: System, goals: Goals, start: Position, schedule: Schedule) -> Position:
    """The fair profile's run from y, and again from y after each restart."""
    run.result["restarts"] = 0
    while True:
        position = _descend(run, system, goals, start, schedule)
        if not run.walks or run.records.next_type() != "restart":
            return position
        run.records.take("restart")
        run.result["restarts"] += 1


def _descend(run: Run, system: System, goals: Goals, position: Position, schedule: Schedule) -> Position:
    """Walk until at most f_R variables are fractional. A walk is kept exactly when it reaches its level's goal."""
    run.result["levels"], tries = [], 0
    while (f := len(system.fractional(position[0]))) > schedule.left:
        if run.records.next_type() in ("finish", "restart"):
            require_at_most(
                f, schedule.left, "level.complete", "after the last walk, the number of fractional variables"
            )
            break
        phase = LevelPhase(run, system, goals, position[0], run.records.take("phase"), schedule)
        end, tries = _check_walk(run, phase, position[1]), tries + 1
        if end:
            summary = {"level": phase.level.number, "fractional": f, "held": phase.held, "tries": tries}
            run.result["levels"].append(summary)
            position, tries = end, 0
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


def _open_walk(run: Run, system: System, goals: Goals, x: Vector) -> Phase:
    opening = run.records.take("phase")
    pay_for_each_row(system, opening["width"] if "width" in opening else run.options["k0"])
    return (FairPhase if run.options["profile"] == "fair" else Phase)(run, system, goals, x, opening)


def _check_walk(run: Run, phase: Phase, first_witness: Witness) -> Position | None:
    """Where the walk ends, or None if it is not kept."""
    system, fair = phase.system, isinstance(phase, FairPhase)
    trace = (FairTrace if fair else Trace)(run, phase, first_witness) if run.options["trace"] else None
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
                0, TightSpan(phase, first_witness).dimension, "end.stalled", "the dimension of a walk with no step"
            )
    if isinstance(phase, LevelPhase):
        left, goal = len(system.fractional(x)), phase.level.goal
        message = "kept is {} for a walk that leaves {} variables fractional, where its level allows {}"
        require(record["kept"] == (left <= goal), "level.kept", message, record["kept"], left, goal)
    run.walks += 1
    run.kept += record["kept"]
    run.walked |= record["kept"] and steps > 0
    run.steps += steps
    stay_within("steps", run.walks, "the number of walks")
    return (x, witness) if record["kept"] else None
