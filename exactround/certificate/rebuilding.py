"""What a verified record stands for, built again for the tools that follow a run."""

from gmpy2 import mpq

from ..arithmetic.vectors import vector
from ..lp import Constraint
from ..problems.local import Local
from ..problems.promise import ALPHA
from ..problems.routing.flow import Flow
from ..problems.routing.paths import Path
from ..walk import Polytope, polytope
from ..walk.fair.plan import fair_polytope
from .records import Record


def polytope_of(local: Local, phase: Record) -> Polytope:
    """The Q of a `phase` record, whose walk starts at `local`."""
    sides = [
        bounds and Constraint(a, *(None if bound is None else mpq(bound) - offset for bound in bounds))
        for a, offset, bounds in zip(local.rows, local.offsets, phase["bounds"])
    ]
    if alpha := alpha_of(phase):
        return fair_polytope(local.z, sides, local.matroid, local.cost, alpha)
    return polytope(local.z, sides, local.matroid, cost=local.cost, class_sums=phase["classes"], n=phase["n"])


def alpha_of(phase: Record) -> int | None:
    """The α of a `phase` record, if its walk is fair."""
    return ALPHA if "level" in phase else phase.get("fair", {}).get("alpha")


def flow_of(record: Record) -> Flow:
    """The fractional routing of a `paths` record, without its prices."""
    paths = [Path(path["pair"], tuple(path["edges"]), tuple(path["nodes"])) for path in record["paths"]]
    congestion = mpq(record["congestion"]) if "congestion" in record else None
    return Flow(paths, vector(path["value"] for path in record["paths"]), congestion)
