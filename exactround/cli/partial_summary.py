"""The result of partial in plain words."""

from gmpy2 import mpq

from ..arithmetic.numbers import decimal_text
from ..arithmetic.vectors import ceil, floor
from ..model.instance import Instance
from ..problems.local import fractional
from ..runs.partial import PartialResult
from ..runs.result import Result
from ..walk.constants import ALPHA
from .summary import NO_SIDE_CAN_BIND, count, how, print_measures, print_point, print_summary

DEFAULT_SEED = "Seed 0, the default, gives this x every time. For a sample, choose --seed at random."


def print_partial(result: Result) -> None:
    instance = result.instance
    assert isinstance(instance, Instance)
    if result.status == "infeasible":
        print_summary(result)
        return
    f = len(fractional(instance, result.y or []))
    if not isinstance(result, PartialResult):
        print("No variable can move: y is integral already.")
    elif result.stalled:
        _print_stalled(result)
    else:
        _print_progress(result, f)
        if instance.rows and not result.sides_can_bind:
            print(NO_SIDE_CAN_BIND)
    print_point(result, instance)
    print_measures(result, instance)


def _print_stalled(result: PartialResult) -> None:
    if result.share is None:
        print("No variable can move: the class sums, the matroid and the cost leave no direction open at y.")
        print("y is returned as it is. `exactround round` drops the class sums and goes on.")
    else:
        print("No variable can move: the rows with lambda = 0, the matroid and the cost leave no direction open at y.")
        print("y is returned as it is, and the fair theorem promises nothing about the share made integral.")


def _print_progress(result: PartialResult, f: int) -> None:
    integral = result.integral or 0
    print(f"Made {integral:,} of {count(f, 'fractional variable')} integral, {how(result)}.")
    if result.share is not None:
        _print_promise(result, f)
    elif ALPHA * integral < f:
        print(f"Every attempt fell short of the 1 in {ALPHA} that Theorem 5 counts on; this is the last of them.")


def _print_promise(result: PartialResult, f: int) -> None:
    print(f"One walk, with alpha = {result.alpha} and tau = {result.tau}. Over random bits, E[x] = y exactly.")
    if result.options["seed"] == 0:
        print(DEFAULT_SEED)
    if not result.share:
        print(
            "The fair theorem promises nothing about the share made integral: too many rows have a small lambda, "
            "or too few variables are fractional. E[x] = y and the rows' bounds hold all the same."
        )
        return
    half = int(ceil(result.share * f / 2))
    print(
        f"The fair theorem promises at least {_percent(result.share)} integral on average, "
        f"and at least {count(half, 'variable')} with a chance of at least {_percent(result.chance)}."
    )
    if (result.integral or 0) < half:
        print("This walk made fewer. It is kept, because choosing among seeds would lose E[x] = y.")


def _percent(value: mpq) -> str:
    """Rounded down, to one decimal or as many more as it takes to show a digit."""
    unit = 10
    while value * 100 * unit < 1:
        unit *= 10
    return f"{decimal_text(mpq(floor(value * 100 * unit), unit))}%"
