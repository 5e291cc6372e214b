"""What a verified record stands for, built again for the tools that follow a run."""

from gmpy2 import mpq

from ..arithmetic.vectors import ONE, ZERO, vector
from ..lp import Constraint
from ..problems.local import Local
from ..problems.routing.flow import Flow
from ..problems.routing.paths import Path
from ..walk import Polytope, polytope
from ..walk.fair.constants import accuracy, reach, scale
from ..walk.q import polytope_from
from ..walk.rows import RowName
from .records import Record


def polytope_of(local: Local, phase: Record) -> Polytope:
    """The Q of a `phase` record, whose walk starts at `local`."""
    sides = [
        bounds and Constraint(a, *(None if bound is None else mpq(bound) - offset for bound in bounds))
        for a, offset, bounds in zip(local.rows, local.offsets, phase["bounds"])
    ]
    if "fair" in phase:
        return _fair_polytope(local, sides, phase["fair"]["alpha"])
    return polytope(local.z, sides, local.matroid, cost=local.cost, class_sums=phase["classes"], n=phase["n"])


def _fair_polytope(local: Local, sides: list[Constraint | None], alpha: int) -> Polytope:
    y, f = local.z, len(local.z)
    s = [scale(min(value, 1 - value), alpha, f) for value in y]
    intervals = [(ZERO, reach(value, alpha)) if 2 * value <= 1 else (1 - reach(1 - value, alpha), ONE) for value in y]
    held = {RowName("cost", 0): local.cost} if local.cost else {}
    return polytope_from(y, s, accuracy(f), intervals, sides, held, local.matroid)


def flow_of(record: Record) -> Flow:
    """The fractional routing of a `paths` record, without its prices."""
    paths = [Path(path["pair"], tuple(path["edges"]), tuple(path["nodes"])) for path in record["paths"]]
    congestion = mpq(record["congestion"]) if "congestion" in record else None
    return Flow(paths, vector(path["value"] for path in record["paths"]), congestion)
