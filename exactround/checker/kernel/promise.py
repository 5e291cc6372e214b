"""A result against the rows' promises. The fair profile must keep them, and any other result is measured by them."""

from fractions import Fraction

from .exact import Vector
from .rules import require_at_most, require_equal
from .run import Run
from .schedule import Schedule
from .system import System


def check_fair_finish(run: Run, system: System, schedule: Schedule, y: Vector, x: Vector) -> None:
    """x is a base if y is in the base polytope, and no row has moved further than its promise."""
    total = Fraction(sum(y.tops), y.bottom)
    lost = total - Fraction(sum(x.tops), x.bottom)
    if lost and system.instance["matroid"]["kind"] != "free" and total == system.matroid.rank:
        require_equal(total - lost, total, "finish.base", "the sum of x against the rank")
    promises = [schedule.promise(j) for j in range(len(system.rows))]
    run.result["promise"] = [promise for promise, _ in promises]
    run.result["trivial"] = [j for j, (_, trivial) in enumerate(promises) if trivial]
    move = x.plus(y, -1)
    require_promised(run, [abs(row.at(move)) for row in system.rows], "finish.promise", "move")


def require_promised(run: Run, distances: list[Fraction], rule: str, what: str) -> None:
    for j, (distance, promise) in enumerate(zip(distances, run.result["promise"])):
        require_at_most(distance, promise, rule, f"against its promise, the {what} of row {j}")


def hold_against_promises(run: Run, schedule: Schedule) -> None:
    """Find the rows that are beyond the proved bound. That is no fault in a certificate, which never denied it."""
    deviations = run.result["deviations"]
    for j, deviation in enumerate(deviations):
        if not deviation:
            continue
        # The exact promise is slow, and few rows need it. No rounding of y moves a row by more than its reach.
        near = deviation <= schedule.rows[j].largest() * schedule.at_least(j)
        if not (near and (run.rounds_y or deviation <= schedule.reach(j))):
            promise, _ = schedule.promise(j)
            if deviation > promise:
                run.beyond[j] = promise
    run.all_trivial = all(_is_trivial(schedule, j) for j in range(len(deviations)))


def _is_trivial(schedule: Schedule, j: int) -> bool:
    row, least = schedule.rows[j], schedule.at_least(j)
    return len(row.columns) <= least or schedule.reach(j) <= row.largest() * least or schedule.promise(j)[1]
