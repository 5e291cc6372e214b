"""From y to the final point. Wherever the walks end, the final point is judged here afresh."""

from .exact import ONE, ZERO, Vector
from .goals import Goals
from .promise import check_fair_finish, require_promised
from .rules import require, require_at_most
from .run import Run
from .system import Position, System, Witness

# The witness of an integral point: the coordinates at 1, and nothing more.
_INTEGRAL: Witness = [(ONE, [])]


def check_partial(run: Run, system: System, goals: Goals, start: Position) -> Vector:
    """A point of the polytope."""
    x, witness = run.follow_walks(run, system, goals, start)
    system.require_member(x, witness)
    return x


def check_rounding(run: Run, system: System, goals: Goals, start: Position) -> Vector:
    """An integral point of the polytope that costs no more than y."""
    current, _ = run.follow_walks(run, system, goals, start)
    run.active, run.finished = len(system.fractional(start[0])), len(system.fractional(current))
    x = _check_finish(run, system, current)
    if run.schedule and run.options["profile"] == "fair":
        check_fair_finish(run, system, run.schedule, start[0], x)
    return _check_polish(run, system, goals, start[0], x) if run.options["polish"] else x


def check_rounded(system: System, y: Vector, x: Vector, rule: str) -> None:
    """x is in the polytope, rounds each active variable of y to a neighbouring integer, and changes no other."""
    strays = not_roundings(system, y, x)
    require(not strays, rule, "the variables {} are not roundings of the current point", strays)
    system.require_member(x, _INTEGRAL)


def _check_finish(run: Run, system: System, current: Vector) -> Vector:
    x = system.point(run.records.take("finish")["x"], "x")
    check_rounded(system, current, x, "finish.rounds")
    require_at_most(system.c.at(x), system.c.at(current), "finish.cost", "c.x")
    return x


def _check_polish(run: Run, system: System, goals: Goals, y: Vector, finish: Vector) -> Vector:
    x = system.point(run.records.take("polish")["x"], "x")
    flips = {i for i in system.integers if x.tops[i] in (0, x.bottom) and system.box[i] == (ZERO, ONE)}
    strays = [i for i in not_roundings(system, y, x) if i not in flips]
    require(not strays, "polish.rounds", "the variables {} are not roundings of y", strays)
    system.require_member(x, _INTEGRAL)
    require_at_most(system.c.at(x), system.c.at(finish), "polish.cost", "c.x")
    after, before = goals.worst_soft(x), goals.worst_soft(finish)
    require_at_most(after, before, "polish.deviation", "the largest deviation over tolerance")
    if "promise" in run.result:
        require_promised(run, goals.deviations(x), "polish.promise", "deviation")
    run.polished = sum(map(bool, x.plus(finish, -1).tops))
    return x


def not_roundings(system: System, y: Vector, x: Vector) -> list[int]:
    """The integer variables that are neither ⌊y⌋ nor ⌈y⌉ at x, and the continuous ones that have changed."""
    move = x.plus(y, -1)
    return [
        i
        for i, (top, change) in enumerate(zip(x.tops, move.tops))
        if (change if i in system.continuous else top % x.bottom or abs(change) >= move.bottom)
    ]
