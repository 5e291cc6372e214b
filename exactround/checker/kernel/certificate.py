"""A whole certificate: the order of its records, and the one way to a verdict of success."""

import re

from .draw import check_draw
from .exact import ZERO, Vector
from .given import check_given_paths, check_solution
from .goals import Goals, row_bounds
from .header import check_header
from .matroids import Oracle, build_matroid, rests_on_oracle
from .reader import Records, has_key
from .result import check_result, derive_network_result, derive_system_result
from .rounding import check_partial, check_rounding
from .routing import Network, check_no_routing, check_paths, check_route
from .rules import Rejected, require
from .run import FollowWalks, Replay, Run
from .shapes import Record
from .start import check_refutation, check_start
from .system import System
from .userfile import check_instance
from .verdict import Verdict

_OUTCOMES = {
    "ok": "the result of `{}` is correct",
    "infeasible": "the instance of `{}` is infeasible",
    "invalid": "the solution given for `{}` is invalid",
}


def judge(
    records: Records, users: Record | None, oracle: Oracle | None, follow_walks: FollowWalks, replay: Replay
) -> Verdict:
    """The verdict on the records. `users` is the instance that they must be about, if one was handed in."""
    problem = None
    try:
        header = records.take("header")
        problem = header["problem"]
        run = Run(records, problem, header["options"], follow_walks, replay)
        check_header(run, header)
        _check_oracle(run, header, oracle)
        if problem == "route":
            network = Network(header["instance"])
            check_instance(run, header, users)
            _check_network(run, network)
        else:
            instance = header["instance"]
            matroid = build_matroid(instance["matroid"], instance["n"], header.get("answers", []), oracle)
            system = System(instance, problem, matroid)
            check_instance(run, header, users)
            _check_system(run, system, header)
        check_result(run)
    except Rejected as rejection:
        # A message may quote the certificate, which must not get the word of success printed that way.
        message = re.sub(r"(?i)(v)erified", r"\1...", str(rejection))
        return Verdict(record=records.number, rule=rejection.rule, message=message, problem=problem)
    status = run.result["status"]
    return Verdict(
        True, tuple(run.proved), tuple(run.trusted), None, None, _OUTCOMES[status].format(problem), problem, status
    )


def _check_oracle(run: Run, header: Record, oracle: Oracle | None) -> None:
    if not has_key(header, "answers", run.problem != "route" and rests_on_oracle(header["instance"]["matroid"])):
        require(
            oracle is None, "oracle.used", "an oracle was handed in, but the certificate's matroid is not an oracle"
        )
    elif oracle is None:
        run.trust("The oracle's {} recorded answers, and that the oracle is a matroid.", len(header["answers"]))
    else:
        run.trust("That the oracle which was handed in, and asked, is a matroid.")


def _check_system(run: Run, system: System, header: Record) -> None:
    if run.records.next_type() in ("farkas", "guess"):
        check_refutation(run, system)
        return
    # A given solution of `budget` has no start. All its rows have a max, so nothing depends on y.
    start = (Vector([0] * system.n, 1), []) if run.given and run.problem == "budget" else check_start(run, system)
    x = y = start[0]
    goals = Goals(run, system, y, row_bounds(run, system, y))
    if run.given:
        x = check_solution(run, system, goals, y)
    elif run.problem == "partial":
        x = check_partial(run, system, goals, start)
    elif run.problem == "draw":
        x = check_draw(run, system, goals, y, header["written"])
    elif run.problem != "relax":
        x = check_rounding(run, system, goals, start)
    run.records.next_type()  # From here on, a rejection names the result.
    derive_system_result(run, system, goals, y, x)


def _check_network(run: Run, network: Network) -> None:
    if run.records.next_type() == "prices":
        check_no_routing(run, network)
    elif not run.given:
        derive_network_result(run, network, *check_route(run, network))
    else:
        if network.automatic:
            check_paths(run, network)
        paths = check_given_paths(run, network)
        if run.result["faults"]:
            run.result.pop("lp_value", None)
        else:
            counts = [path["count"] for path in paths]
            derive_network_result(run, network, paths, counts, sum(counts, ZERO))
