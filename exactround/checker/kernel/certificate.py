"""A whole certificate: the order of its records."""

from .draw import check_draw
from .exact import ZERO, Vector
from .given import check_given_paths, check_solution
from .goals import Goals, row_bounds
from .header import check_header
from .matroids import Oracle, build_matroid, rests_on_oracle
from .network import Network
from .promise import hold_against_promises
from .reader import has_key
from .result import check_result, derive_network_result, derive_system_result
from .rounding import check_partial, check_rounding, not_roundings
from .routing import check_no_routing, check_paths, check_route, system_of
from .rules import require
from .run import Run
from .schedule import Schedule
from .start import check_refutation, check_start
from .system import System


def check_records(run: Run, oracle: Oracle | None) -> None:
    """Every record after the header holds, or else Rejected is raised. The facts are left in `run`."""
    header, instance = run.header, run.header["instance"]
    check_header(run, header)
    has_oracle = has_key(header, "answers", run.problem != "route" and rests_on_oracle(instance["matroid"]))
    run.oracle_asked = oracle is not None
    require(has_oracle or oracle is None, "oracle.used", "an oracle was handed in, but the matroid is not an oracle")
    if run.problem == "route":
        run.network = Network(instance)
        _check_network(run, run.network)
    else:
        matroid = build_matroid(instance["matroid"], instance["n"], header.get("answers", []), oracle)
        run.system = System(instance, run.problem, matroid)
        _check_system(run, run.system)
    check_result(run)
    if run.schedule and run.result["status"] == "ok":
        hold_against_promises(run, run.schedule)


def _check_system(run: Run, system: System) -> None:
    if run.records.next_type() in ("farkas", "guess"):
        check_refutation(run, system)
        return
    # A given solution of `budget` has no start. All its rows have a max, so nothing depends on y.
    start = (Vector([0] * system.n, 1), []) if run.given and run.problem == "budget" else check_start(run, system)
    x = y = start[0]
    goals = Goals(run.options, system, y, row_bounds(run.problem, run.options, system, y))
    if run.problem in ("round", "basis", "budget") and run.y and not system.hard:
        run.schedule = Schedule(system, y)
    if run.given:
        x = check_solution(run, system, goals, y)
    elif run.problem == "partial":
        x = check_partial(run, system, goals, start)
    elif run.problem == "draw":
        x = check_draw(run, system, goals, y, run.header["written"])
    elif run.problem != "relax":
        x = check_rounding(run, system, goals, start)
    run.rounds_y = bool(run.schedule) and not not_roundings(system, y, x)
    run.records.next_type()  # From here on, a rejection names the result.
    derive_system_result(run, system, goals, y, x)


def _check_network(run: Run, network: Network) -> None:
    if run.records.next_type() == "prices":
        check_no_routing(run, network)
    elif not run.given:
        derive_network_result(run, network, *check_route(run, network))
    else:
        if network.automatic:
            run.schedule = Schedule(*system_of(network, check_paths(run, network)))
        paths = check_given_paths(run, network)
        if run.result["faults"]:
            run.result.pop("lp_value", None)
        else:
            counts = [path["count"] for path in paths]
            derive_network_result(run, network, paths, counts, sum(counts, ZERO))
