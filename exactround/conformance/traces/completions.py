"""The likely cause of a last point that differs."""

from gmpy2 import mpq

from ...arithmetic.numbers import decimal_text
from ...arithmetic.vectors import ZERO, Vector, floor, sparse_dot
from ...problems.judging import point_faults, settle
from ...problems.local import fractional
from .hypotheses import Cause
from .reference import Completion


def completion_cause(completion: Completion, theirs: Vector, tolerance: mpq) -> Cause:
    """Why their last point is not our completion. Only a near tie is excused: the order of exact ones is fixed."""
    system, local = completion.run.system, completion.local
    instance = system.instance
    x = settle(instance, theirs, tolerance)
    if fractional(instance, x):
        return Cause("too-long", f"you take another step, where we complete the last {len(local.active)} variables")
    if faults := point_faults("round", system, x)[0]:
        return Cause("completion", f"your last point is not valid: {next(iter(faults.values()))}")
    z = [x[i] - floor(local.x[i]) for i in local.active]
    if not set(z) <= {0, 1} or any(abs(a - b) > tolerance for a, b in zip(local.lift(z), x)):
        return Cause("completion", "your last point is not a rounding of the point at which the walks ended")
    if (rise := sparse_dot(local.cost, z) - sparse_dot(local.cost, local.z)) > tolerance:
        return Cause("completion", f"your finish raises the cost by {decimal_text(rise)}")

    def worst(point: Vector) -> mpq:
        rows = zip(local.soft_rows, system.deviations(point), system.tolerances)
        return max((deviation / t for a, deviation, t in rows if a), default=ZERO)

    yours, ours = worst(x), worst(completion.point)
    words = f"the worst relative deviation of your finish is {decimal_text(yours)}, and of ours {decimal_text(ours)}"
    if yours - ours > tolerance:
        return Cause("completion", words)
    if rise > 0:
        return Cause("tie", f"your finish raises the cost, but only by {decimal_text(rise)}")
    if yours != ours:
        return Cause("tie", f"{words}, which differ by no more than the tolerance")
    best = [completion.point[i] - floor(local.x[i]) for i in local.active]
    dearer = sparse_dot(local.cost, z) - sparse_dot(local.cost, best)
    if 0 < dearer <= tolerance:
        return Cause("tie", f"{words}, and yours costs only {decimal_text(dearer)} more")
    rule = "the lower cost" if dearer else "the lower number, in which the first active variable is the lowest bit"
    return Cause("completion", f"{words}; of these equal finishes, take that with {rule}")
