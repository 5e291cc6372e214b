"""What a verified record stands for, built again for the tools that follow a run."""

from gmpy2 import mpq

from ..arithmetic.vectors import vector
from ..lp import Constraint
from ..problems.local import Local
from ..problems.routing.flow import Flow
from ..problems.routing.paths import Path
from ..walk import Polytope, polytope
from .records import Record


def polytope_of(local: Local, phase: Record) -> Polytope:
    """The Q of a `phase` record, whose walk starts at `local`."""
    sides = [
        bounds and Constraint(a, *(None if bound is None else mpq(bound) - offset for bound in bounds))
        for a, offset, bounds in zip(local.rows, local.offsets, phase["bounds"])
    ]
    return polytope(local.z, sides, local.matroid, cost=local.cost, class_sums=phase["classes"], n=phase["n"])


def flow_of(record: Record) -> Flow:
    """The fractional routing of a `paths` record, without its prices."""
    paths = [Path(path["pair"], tuple(path["edges"]), tuple(path["nodes"])) for path in record["paths"]]
    congestion = mpq(record["congestion"]) if "congestion" in record else None
    return Flow(paths, vector(path["value"] for path in record["paths"]), congestion)
