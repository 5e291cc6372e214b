"""An instance with a fractional point, on which trials are run: the reader's own, or one of the audit's."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ...arithmetic.vectors import Sparse, Vector
from ...errors import InputError
from ...formats import load
from ...formats.loading import problem_of
from ...limits import require_within
from ...matroids import Free
from ...model.instance import Instance
from ...model.network import Network
from ...problems.local import Local
from ...problems.relaxation import Refuted
from ...problems.relaxation.start import find_start, first_miss, with_integer_bounds
from ...problems.rounding.partial import default_lambda, row_lambdas
from ...problems.rounding.settings import Settings
from ...problems.routing.flow import Flow, routing_system
from ...problems.routing.lp import solve_routing
from ...problems.system import System, linear_system
from ...runs.budgets import with_budgets
from ...runs.job import Job
from ...runs.options import WalkOptions, positive
from ...runs.overrides import with_degree, with_y
from ...runs.routing import with_routing_options

WALKS_AT_32 = 96


@dataclass(frozen=True, eq=False)
class AuditCase:
    """A network is held as the system of its `flow`."""

    name: str
    instance: Instance
    y: Vector
    lambdas: Vector
    network: Network | None = None
    flow: Flow | None = None

    @cached_property
    def local(self) -> Local:
        return Local(self.instance, self.y)

    @property
    def f(self) -> int:
        return len(self.local.active)

    @property
    def rows(self) -> list[Sparse]:
        """Those that can move, on the fractional variables."""
        return [a for a in self.local.rows if a]

    @property
    def system(self) -> System:
        """What `route`, or else `round` or `basis`, would round."""
        if self.network and self.flow:
            return routing_system(self.network, self.flow)
        return linear_system(self.instance, self.y)

    @property
    def is_cube(self) -> bool:
        return isinstance(self.instance.matroid, Free)

    @property
    def walks(self) -> int:
        """How many a statistical check takes. Fewer where they are long."""
        return max(12, min(WALKS_AT_32, WALKS_AT_32 * 32**2 // self.f**2))


def read_case(
    source: object, y: object, lam: object, degree: object, budgets: object, reading: Mapping[str, Any]
) -> AuditCase:
    """The reader's instance, with the y and the λ that `partial` would take, or for a network the y of `route`."""
    job, network, flow = Job("relax" if budgets is None else "budget", reading, WalkOptions, source), None, None
    if budgets is not None:
        if degree is not None:
            raise InputError("degree has no use with budgets")
        instance = with_budgets(job, job.load(source), budgets)
    elif not _is_network(source, reading):
        instance = job.load(source)
    else:
        if y is not None or degree is not None:
            raise InputError("y and degree have no use with a routing network")
        network = load(source, "route", **reading)
        flow = _flow_of(job, network)
        system = routing_system(network, flow)
        instance = replace(system.instance, y=system.y)
    instance = with_integer_bounds(with_y(job, with_degree(job, instance, degree), y))
    if hard := [j for j, row in enumerate(instance.rows) if row.hard]:
        raise InputError(f"{instance.row_name(hard[0])} is hard, and the paper's statements know no hard rows")
    if instance.y is not None and (miss := first_miss(instance, instance.y)):
        raise InputError(f"y {miss}")
    if isinstance(start := find_start(instance, False), Refuted):
        raise InputError("the instance is infeasible, so there is no point to walk from")
    default = positive(lam, "lambda", or_zero=True)
    lambdas = row_lambdas(instance, default_lambda(instance, Settings()) if default is None else default)
    case = AuditCase("your instance", instance, start.y, lambdas, network, flow)
    if not case.f:
        hint = "" if network else "; give a fractional one with --y"
        raise InputError(f"the instance's point is integral, so there is no walk to audit{hint}")
    require_within("fractional", case.f, "the number of fractional variables")
    return case


def _is_network(source: object, reading: Mapping[str, Any]) -> bool:
    """A pipe is taken for a system. What is wrong with a file is left for its reader to say."""
    try:
        return problem_of(source, **reading) == "route"
    except InputError:
        return False


def _flow_of(job: Job, network: Network) -> Flow:
    try:
        with_routing_options(job, network, None, None, None)
    except InputError:
        raise InputError("the audit needs a network whose file gives its pairs and its max_length") from None
    if not isinstance(flow := solve_routing(network), Flow):
        raise InputError("the network is infeasible, so there is no point to walk from")
    return flow
