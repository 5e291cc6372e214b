"""The result of partial in plain words."""

from gmpy2 import mpq

from ..arithmetic.numbers import decimal_text
from ..arithmetic.vectors import ceil, floor
from ..model.instance import Instance
from ..problems.local import fractional
from ..runs.partial import PartialResult
from ..runs.result import Result
from ..walk.constants import ALPHA
from .summary import NO_SIDE_CAN_BIND, count, print_course, print_measures, print_point, print_summary

DEFAULT_SEED = "The default seed, 0, gives this same x every time. For a random sample, choose --seed at random."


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
        print("The result is y itself. To go further, use `exactround round`, which drops the class sums when it must.")
    else:
        print("No variable can move: the rows with lambda = 0, the matroid and the cost leave no direction open at y.")
        print("The result is y itself. Here the fair theorem does not promise that any variable becomes integral.")


def _print_progress(result: PartialResult, f: int) -> None:
    integral = result.integral or 0
    print(f"Made {integral:,} of {count(f, 'fractional variable')} integral.")
    print_course(result)
    if result.share is not None:
        _print_promise(result, f)
    elif ALPHA * integral < f:
        print(f"Theorem 5 counts on 1 in {ALPHA} becoming integral. Every attempt fell short; this is the last.")


def _print_promise(result: PartialResult, f: int) -> None:
    print(f"This fair walk has alpha = {result.alpha} and tau = {result.tau}. It is unbiased: E[x] = y exactly.")
    if result.options["seed"] == 0:
        print(DEFAULT_SEED)
    if not result.share:
        print(
            "Here the fair theorem promises nothing about how many variables become integral, because too many rows "
            "have a small lambda or too few variables are fractional. The rows still keep their bounds."
        )
        return
    half = int(ceil(result.share * f / 2))
    print(f"The fair theorem promises that, on average, at least {_percent(result.share)} of them become integral.")
    print(f"The chance that {half:,} or more do is at least {_percent(result.chance)}.")
    if (result.integral or 0) < half:
        print("This walk made fewer. It is kept, because trying another seed would bias the result.")


def _percent(value: mpq) -> str:
    """Rounded down, to one decimal or as many more as it takes to show a digit."""
    unit = 10
    while value * 100 * unit < 1:
        unit *= 10
    return f"{decimal_text(mpq(floor(value * 100 * unit), unit))}%"
