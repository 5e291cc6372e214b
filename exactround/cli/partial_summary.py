"""The result of partial in plain words."""

from ..model.instance import Instance
from ..problems.local import fractional
from ..runs.result import Result
from ..walk.constants import ALPHA
from .summary import count, how, print_measures, print_point, print_summary


def print_partial(result: Result) -> None:
    instance = result.instance
    assert isinstance(instance, Instance)
    if result.status == "infeasible":
        print_summary(result)
        return
    _print_progress(result, instance)
    print_point(result, instance)
    print_measures(result, instance)


def _print_progress(result: Result, instance: Instance) -> None:
    f, integral = len(fractional(instance, result.y or [])), result.integral or 0
    if f == 0:
        print("No variable can move: y is integral already.")
    elif result.stalled:
        print("No variable can move: the class sums, the matroid and the cost leave no direction open at y.")
        print("y is returned as it is. `exactround round` drops the class sums and goes on.")
    else:
        print(f"Made {integral:,} of {count(f, 'fractional variable')} integral, {how(result)}.")
        if ALPHA * integral < f:
            print(f"Every attempt fell short of the 1 in {ALPHA} that Theorem 5 counts on; this is the last of them.")
