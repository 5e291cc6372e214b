"""The `result` record: every figure is derived afresh, and the claimed ones must equal them."""

from fractions import Fraction

from .exact import ZERO, Vector
from .goals import Goals, largest_ratio, theorem_4_failures
from .network import Network
from .routing import sums
from .rules import require, require_at_most, require_equal
from .run import Run
from .shapes import Record
from .system import System


def derive_system_result(run: Run, system: System, goals: Goals, y: Vector, x: Vector) -> None:
    """The figures of the final point x, and the claims that no earlier record has settled."""
    result, deviations, valid = run.result, goals.deviations(x), run.result["status"] == "ok"
    violated = [j for j, deviation in enumerate(deviations) if deviation and system.ranges[j] != (None, None)]
    result |= {"x": x.fractions(), "values": [row.at(x) for row in system.rows], "violated": violated}
    result |= {"deviations": deviations, "max_deviation": max(deviations, default=ZERO)}
    if "cost" in system.instance:
        result["cost"] = system.cost(x)
    if run.problem == "relax":
        return
    if run.problem == "partial":
        _derive_partial(run, system, y, x)
    if goals.hard and valid:
        broken = goals.broken(x)
        require(not broken, "result.hard", "the hard rows {} are out of their range", broken)
    if run.problem in ("round", "basis", "budget"):
        result["bounds"] = goals.bounds
    if run.problem == "draw" and system.binary:
        result["chosen"] = system.ones(x)
    if run.problem in ("basis", "budget"):
        result["chosen"] = system.ones(x)
        if system.instance["matroid"]["kind"] == "graphic":
            result["edges"] = [system.instance["matroid"]["edges"][e] for e in result["chosen"]]
    if run.problem in ("round", "basis"):
        result["constant"] = largest_ratio(deviations, goals.bounds)
    if run.problem == "budget" and valid:
        for j, (deviation, bound) in enumerate(zip(deviations, goals.bounds)):
            require_at_most(deviation, bound, "result.budget", f"the excess over budget {j}")


def _derive_partial(run: Run, system: System, y: Vector, x: Vector) -> None:
    active = system.fractional(y)
    run.result["integral"] = sum(x.tops[i] % x.bottom == 0 for i in active)
    if not run.given:
        failures = theorem_4_failures(run.options, system, y, x)
        require(not failures, "result.theorem-4", "the rows {} miss Theorem 4's inequality", failures)
        run.result["stalled"] = run.steps == 0


def derive_network_result(
    run: Run, network: Network, paths: list[Record], counts: list[Fraction], unlimited: Fraction
) -> None:
    """The figures of a valid routing that uses each path `counts` times."""
    loads, bounds = sums(network.through(paths), counts), network.bounds(unlimited)
    deviations = [max(ZERO, load - capacity) for load, capacity in zip(loads, network.finite_capacities(unlimited))]
    used = [(path, count) for path, count in zip(paths, counts) if count]
    run.result |= {
        "x": counts,
        "values": loads,
        "deviations": deviations,
        "max_deviation": max(deviations, default=ZERO),
        "violated": [k for k, deviation in enumerate(deviations) if deviation],
        "bounds": bounds,
        "constant": largest_ratio(deviations, bounds),
        "paths": [{key: path[key] for key in ("pair", "nodes", "edges")} | {"count": count} for path, count in used],
    }


def check_result(run: Run) -> None:
    """The result is the derived one, key for key, and nothing follows it."""
    record = run.records.take("result")
    missing, extra = [key for key in run.result if key not in record], [key for key in record if key not in run.result]
    require_equal(record["status"], run.result["status"], "result.status", "status")
    require(not missing and not extra, "result.keys", "the keys {} are missing, and {} do not belong", missing, extra)
    for key, derived in run.result.items():
        if key != "status":
            require_equal(record.get(key, derived), derived, "result.value", key)
    following = run.records.next_type()
    require(following == "nothing", "result.last", "a record of type {} follows the result", following)
