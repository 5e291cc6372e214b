"""The starting point of a system, or the proof that there is none."""

from fractions import Fraction

from .exact import Row, Vector
from .limits import stay_within
from .reader import has_key, indexing
from .repair import is_infeasible
from .rules import require, require_at_most, require_equal
from .run import Run
from .shapes import Record
from .system import Position, System, Witness, outside


def check_start(run: Run, system: System) -> tuple[Vector, Witness]:
    """y is in the polytope, meets the rows, and is the point that the instance calls for."""
    record, instance = run.records.take("start"), system.instance
    y, witness = system.point(record["y"], "y"), system.witness(record)
    system.require_member(y, witness)
    for j, (row, interval) in enumerate(zip(system.rows, system.ranges)):
        require_at_most(outside(row.at(y), interval), 0, "start.rows", f"the violation of row {j}")
    run.y, run.active = y, len(system.fractional(y))

    rounds = run.problem not in ("budget", "relax")
    own = rounds and "y" in instance
    unbounded_rows = all(interval == (None, None) for interval in system.ranges)
    half = rounds and not own and "cost" not in instance and unbounded_rows and system.plain and system.binary
    run.origin = "own" if own else "half" if half else "any" if run.problem == "budget" else "lp"
    if has_key(record, "moved", own and "moved" in record):
        _check_repair(run, system, record["moved"], (y, witness))
    elif own:
        require_equal(record["y"], instance["y"], "start.given", "y")
    elif half:
        require(all(2 * top == y.bottom for top in y.tops), "start.half", "a bare instance starts from 1/2 everywhere")
    if has_key(record, "duals", run.origin == "lp"):
        _check_optimal(run, system, record, y)
    if "cost" in instance and run.problem != "relax":
        run.result["start_cost"] = system.cost(y)
    return y, witness


def _check_repair(run: Run, system: System, moved: Fraction, repaired: Position) -> None:
    stated = Vector.of(system.instance["y"])
    require_equal(moved, repaired[0].distance(stated), "start.moved", "moved")
    needed = is_infeasible(system, stated, *repaired)
    require(needed is not False, "start.needless", "the instance's y needs no repair, or none that goes this far")
    run.origin, run.moved, run.repair_needed = "repaired", moved, bool(needed)


def _check_optimal(run: Run, system: System, record: Record, y: Vector) -> None:
    require_equal(
        system.c.at(y), system.bound(system.c, record["duals"]), "start.optimal", "c.y against the dual bound"
    )
    if "cost" in system.instance:
        run.result["lp_value"] = system.cost(y)
    elif run.problem == "relax":
        run.result["lp_value"] = 0


def check_refutation(run: Run, system: System) -> None:
    """No point of the polytope meets the rows; below guesses, no base does. Both sides of each guess are refuted."""
    held: dict[int, bool] = {}
    rows = run.proof["rows"] = set()
    while True:
        record = run.records.take(*(["farkas", "guess"] if run.problem == "budget" else ["farkas"]))
        if record["type"] == "guess":
            run.guesses += 1
            stay_within("guesses", run.guesses, "the number of guesses")
            [element] = indexing([record["element"]], system.n, "the guess")
            require(element not in held, "guess.fresh", "an enclosing guess has named the element {}", element)
            held[element] = True
            continue
        bound = system.bound(Row([], []), record["ray"], [e for e in held if held[e]], [e for e in held if not held[e]])
        require(bound is None or bound > 0, "farkas.positive", "the ray's bound is {}, which is not positive", bound)
        rows.update(j for j, multiplier in enumerate(record["ray"]) if multiplier)
        while held and not held[next(reversed(held))]:
            held.popitem()
        if not held:
            break
        held[next(reversed(held))] = False
    run.result["status"] = "infeasible"
