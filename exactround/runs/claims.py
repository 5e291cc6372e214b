"""The result's fields for a point of a system."""

from gmpy2 import mpq

from ..arithmetic.vectors import ZERO, Vector
from ..matroids import Graphic
from ..problems.local import fractional
from ..problems.relaxation.start import Start
from ..problems.system import System, distance
from .job import Claims


def point_claims(problem: str, system: System, x: Vector, start: Start | None) -> Claims:
    """What the result says of x under this problem, other than its status and the number of steps."""
    instance, values = system.instance, system.values(x)
    deviations = list(map(distance, values, system.targets))
    bounded = [row.min is not None or row.max is not None for row in instance.rows]
    claims: Claims = {
        "x": x,
        "values": values,
        "deviations": deviations,
        "max_deviation": max(deviations, default=ZERO),
        "violated": [j for j, deviation in enumerate(deviations) if deviation and bounded[j]],
        "cost": instance.cost_of(x),
        "_targets": system.targets,
    }
    if problem == "relax":
        return claims | {"lp_value": instance.cost_of(x) or ZERO}
    if start is not None:
        claims["y"], claims["start_cost"] = start.y, instance.cost_of(start.y)
        claims["lp_value"] = None if start.duals is None else claims["start_cost"]
    if problem == "draw":
        binary = not instance.continuous and all(instance.bounds(i) == (0, 1) for i in range(instance.n))
        return claims | {"chosen": [i for i, value in enumerate(x) if value == 1] if binary else None}
    if problem == "partial":
        return claims | {"integral": sum(x[i].denominator == 1 for i in fractional(instance, system.y))}
    claims["bounds"], claims["_terms"] = system.bounds, system.terms
    if problem != "budget":
        claims["constant"] = least_constant(deviations, system.bounds)
    if problem in ("basis", "budget"):
        claims["chosen"] = chosen = [i for i, value in enumerate(x) if value == 1]
        if isinstance(instance.matroid, Graphic):
            claims["edges"] = [instance.matroid.edges[i] for i in chosen]
    return claims


def least_constant(deviations: Vector, bounds: Vector) -> mpq:
    """The least C with each deviation at most C times its bound."""
    return max((deviation / bound for deviation, bound in zip(deviations, bounds)), default=ZERO)
