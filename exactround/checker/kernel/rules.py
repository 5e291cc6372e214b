"""The way a rule rejects, and the way a figure is shown."""

from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from typing import Any


class Rejected(Exception):
    """The certificate breaks `rule`. Raised directly where the record is too malformed to go on with."""

    def __init__(self, rule: str, message: str) -> None:
        super().__init__(message)
        self.rule = rule


def require(holds: bool, rule: str, message: str, *figures: Any) -> None:
    """Reject unless `holds`. Each `{}` in the message shows one of the figures."""
    if not holds:
        fail(rule, message.format(*map(show, figures)))


def require_no(fault: str | None, rule: str) -> None:
    """Reject if a fault has been found, with its description for the message."""
    if fault is not None:
        fail(rule, fault)


def require_equal(claimed: Any, derived: Any, rule: str, what: str) -> None:
    if claimed != derived:
        place, claimed, derived = first_difference(claimed, derived, what)
        fail(rule, f"{place}: claimed {show(claimed)}, derived {show(derived)}{gap_between(claimed, derived)}")


def require_at_most(value: Fraction | int, most: Fraction | int, rule: str, what: str) -> None:
    if value > most:
        fail(rule, f"{what} is {show(value)}, above {show(most)} by {show(value - most)}")


def fail(rule: str, message: str) -> None:
    """Every broken claim ends here."""
    raise Rejected(rule, message)


def first_difference(left: Any, right: Any, place: str) -> tuple[str, Any, Any]:
    """Where two unequal values first differ, and what each has there."""
    if isinstance(left, list) and isinstance(right, list):
        for i, items in enumerate(zip(left, right)):
            if items[0] != items[1]:
                return first_difference(items[0], items[1], f"{place}[{i}]")
        return f"the length of {place}", len(left), len(right)
    if isinstance(left, dict) and isinstance(right, dict):
        for key in left | right:
            if left.get(key) != right.get(key):
                return first_difference(left.get(key), right.get(key), f"{place}[{show(key)}]")
    return place, left, right


def gap_between(left: Any, right: Any) -> str:
    """The end of a message about two numbers, which may look alike once they are rounded."""
    return f", difference {show(left - right)}" if {type(left), type(right)} <= {int, Fraction} else ""


def show(value: Any) -> str:
    """A short ASCII form of any parsed value. A long number is shown to seven digits, after "about"."""
    if value is None or isinstance(value, bool):
        return {None: "nothing", True: "true", False: "false"}[value]
    if isinstance(value, int | Fraction):
        top, bottom = value.numerator, value.denominator
        if abs(top) < 10**30 if bottom == 1 else abs(top) * bottom < 10**12:
            return str(value)
        shift = top.bit_length() - bottom.bit_length() - 64
        leading = (top << max(0, -shift)) // (bottom << max(0, shift))
        scale = Context(prec=30, Emax=MAX_EMAX, Emin=MIN_EMIN).power(2, shift)
        return f"about {Context(prec=7, Emax=MAX_EMAX, Emin=MIN_EMIN).multiply(Decimal(leading), scale):g}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join([*map(show, value[:8]), *["..."] * (len(value) > 8)]) + "]"
    if isinstance(value, str):
        return ascii(value[:40]) + "..." * (len(value) > 40)
    return "an object"
