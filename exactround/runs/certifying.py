"""The run `certify`: judge anyone's solution."""

from dataclasses import dataclass
from typing import Any, Unpack

from gmpy2 import mpq

from ..arithmetic.numbers import rational
from ..arithmetic.vectors import ZERO, l1_distance
from ..certificate import Record
from ..certificate.applications import paths_record, prices_record
from ..certificate.records import farkas_record, start_record, witness
from ..errors import InputError
from ..formats.answers import read_answer
from ..formats.tables import table_flags
from ..model.fields import present
from ..model.instance import Instance
from ..model.network import Network
from ..problems.budget.theorem9 import Theorem9
from ..problems.judging import Faults, PathJudge, is_moves_fault, point_faults, settle, settle_into_polytope
from ..problems.relaxation import Refuted
from ..problems.relaxation.start import with_integer_bounds
from ..problems.rounding.partial import default_lambda, row_lambdas
from ..problems.routing.flow import Unroutable, is_automatic, routing_system
from ..problems.routing.lp import solve_routing
from ..problems.routing.paths import Path
from ..problems.system import System, linear_system
from .budgets import read_epsilon, with_budgets
from .certifying_problem import choose_problem
from .claims import point_claims
from .job import Body, Claims, Job
from .keywords import with_keywords
from .options import CertifyOptions, positive, require_known
from .overrides import with_degree, with_hard, with_y
from .result import Result
from .routing import routing_claims, with_routing_options

DEFAULT_WITHIN = mpq(1, 10**6)


@dataclass(frozen=True, kw_only=True, repr=False)
class Judged(Result):
    """The Result of `certify`. `reasons` has, for each of `faults`, its first occurrence in words.

    `beyond` has the rows that deviate by more than the fair profile would promise them, each with that promise. It is
    None where no bound is proved: for an invalid solution, beside a hard row, or with no fractional point to round.
    """

    reasons: list[str]
    beyond: dict[int, mpq] | None = None

    def to_json(self) -> dict[str, Any]:
        beyond = None if self.beyond is None else list(self.beyond)
        return super().to_json() | {"problem": self.problem, "reasons": self.reasons} | present(beyond=beyond)


@with_keywords()
def certify(
    source: object,
    solution: object,
    *,
    problem: str | None = None,
    within: object = DEFAULT_WITHIN,
    y: object = None,
    repair: bool = False,
    lam: object = None,
    degree: object = None,
    budgets: object = None,
    epsilon: object = None,
    max_length: int | None = None,
    capacity: object = None,
    pairs: object = None,
    hard: object = None,
    **options: Unpack[CertifyOptions],
) -> Judged:
    """Decide exactly whether `solution` is valid, measure it as a run's result is measured, and write a certificate.

    Parameters
    ----------
    solution
        Anyone's solution: a vector, edges or paths, or a file of them, such as a run's answer.
    problem
        "partial", "round", "basis", "budget", "route" or "draw". By default it is the one that the other keywords name,
        else "route" for a network, "basis" for a graph, or "round". For "draw", the solution must be a possible sample:
        a rounding of y that is in the matroid and meets the hard rows.
    within
        How far each number may be moved before it is judged. The result's `moved` is the total.

    Returns
    -------
    Result
        `status` is "ok" or "invalid", or "infeasible" if the LP that the solution is measured against has no solution.
        `faults` names what is wrong, and `reasons` says it in words. `beyond` has the rows of a valid solution that
        are beyond the proved bound.

    Examples
    --------
    >>> import exactround
    >>> two_of_three = {"cost": [3, 1, 4], "matroid": {"kind": "uniform", "rank": 2}}
    >>> exactround.certify(two_of_three, [1, 0.9999999, 0], problem="basis").status
    'ok'
    >>> exactround.certify(two_of_three, [1, 0, 0], problem="basis").faults
    ['base']
    """
    require_known(options, CertifyOptions)
    own = {"y": y, "repair": repair or None, "lam": lam, "degree": degree, "budgets": budgets, "epsilon": epsilon}
    own |= {"max_length": max_length, "capacity": capacity, "pairs": pairs, "hard": hard}
    if problem is None and table_flags(options):
        problem = "round"
    problem = choose_problem(problem, source, list(present(**own)), options)
    job = Job(problem, options, CertifyOptions, source, solution, y, pairs)
    job.refuse_beside_table(y)
    header = {"source": "given", "within": read_within(within)}
    loaded = job.load(source, repair)
    if problem == "route":
        return _certify_paths(job, with_routing_options(job, loaded, max_length, capacity, pairs), solution, header)
    if problem == "budget":
        header["epsilon"] = read_epsilon(epsilon)
        return _certify_point(job, with_budgets(job, loaded, budgets), solution, header, repair)
    instance = with_y(job, with_hard(job, with_degree(job, loaded, degree), hard), y)
    if problem == "partial":
        stated = positive(lam, "lambda", or_zero=True)
        header["lambda"] = default_lambda(instance, job.settings) if stated is None else stated
    return _certify_point(job, instance, solution, header, repair)


def read_within(within: object) -> mpq:
    value = DEFAULT_WITHIN if within is None else rational(within, "within")
    if not 0 <= 2 * value < 1:
        raise InputError(f"within: expected a number of at least 0 and below 1/2, found {value}")
    return value


def _certify_point(job: Job, stated: Instance, solution: object, header: Record, repair: bool) -> Judged:
    problem, instance = job.problem, with_integer_bounds(stated)
    given = read_answer(solution, instance, job.overrides.get("table"), **job.reading)
    start = None if problem == "budget" else job.start(instance, repair)
    if isinstance(start, Refuted):
        return _judged(job.infeasible(stated, header, [farkas_record(start.ray)]), {})
    if start is None:
        system = Theorem9(instance, header["epsilon"]).system([ZERO] * instance.n)
    else:
        system = (System if problem in ("partial", "draw") else linear_system)(instance, start.y)
    job.progress("judging")
    if problem == "partial":
        x = settle_into_polytope(instance, given, header["within"])
    else:
        x = settle(instance, given, header["within"], system.y if problem == "draw" else None)
    lambdas = row_lambdas(instance, header.get("lambda", ZERO))
    faults, violated = point_faults(problem, system, x, lambdas)
    if problem == "partial" and faults and is_moves_fault(system, given, faults, violated, lambdas):
        x, (faults, violated) = list(given), point_faults(problem, system, given, lambdas)
        header = header | {"within": ZERO} if faults else header

    def body() -> Body:
        if start is not None:
            yield start_record(instance, start)
        proof = None if violated or "bounds" in faults else witness(instance, x)
        yield present(type="solution", given=given, x=x, witness=proof, violated=violated)
        return point_claims(problem, system, x, start) | _verdict(faults, l1_distance(given, x))

    bounded = problem in ("round", "basis") and not any(row.hard for row in instance.rows)
    return _judged(job.write(stated, header, body()), faults, system if bounded else None)


def _certify_paths(job: Job, network: Network, solution: object, header: Record) -> Judged:
    judge = PathJudge(network, header["within"])
    for path in read_answer(solution, network, None, **job.reading):
        judge.add(path.pair, path.nodes, path.count, path.edges)
    flow = solve_routing(network, job.progress) if is_automatic(network) else None
    if isinstance(flow, Unroutable):
        return _judged(job.infeasible(network, header, [prices_record(flow.prices)], unreachable=flow.unreachable), {})
    faults, counts = judge.faults(), [path.count for path in judge.paths]

    def body() -> Body:
        if flow is not None:
            yield paths_record(flow)
        yield {"type": "solution", "paths": [vars(path) for path in judge.paths]}
        verdict = _verdict(faults, l1_distance(counts, (path.given for path in judge.paths)))
        if faults:
            return verdict
        paths = [Path(path.pair, tuple(path.edges or ()), tuple(path.nodes)) for path in judge.paths]
        return verdict | routing_claims(network, paths, counts, flow and flow.congestion, sum(counts, ZERO))

    return _judged(job.write(network, header, body()), faults, None if flow is None else routing_system(network, flow))


def _verdict(faults: Faults, moved: mpq) -> Claims:
    return {"status": "invalid" if faults else "ok", "faults": list(faults), "moved": moved}


def _judged(result: Result, faults: Faults, system: System | None = None) -> Judged:
    """`system` is the one that the fair profile would round, if there is one."""
    beyond = None if system is None or faults else _beyond(system, result.deviations or [])
    return Judged(**vars(result), reasons=list(faults.values()), beyond=beyond)


def _beyond(system: System, deviations: list[mpq]) -> dict[int, mpq]:
    promises = system.schedule.promises if any(deviations) else []
    return {j: promise for j, promise in enumerate(promises) if deviations[j] > promise}
