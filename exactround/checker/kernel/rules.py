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


def require_equal(claimed: Any, derived: Any, rule: str, what: str) -> None:
    if claimed != derived:
        fail(rule, difference(claimed, derived, what))


def require_at_most(value: Fraction | int, most: Fraction | int, rule: str, what: str) -> None:
    if value > most:
        fail(rule, f"{what} is {show(value)}, above {show(most)} by {show(value - most)}")


def fail(rule: str, message: str) -> None:
    """Every broken claim ends here."""
    raise Rejected(rule, message)


def difference(claimed: Any, derived: Any, what: str) -> str:
    """Where two unequal values first differ, and by how much."""
    if isinstance(claimed, list) and isinstance(derived, list):
        for i, (left, right) in enumerate(zip(claimed, derived)):
            if left != right:
                return difference(left, right, f"{what}[{i}]")
        return difference(len(claimed), len(derived), f"the length of {what}")
    if isinstance(claimed, dict) and isinstance(derived, dict):
        for key in claimed | derived:
            if claimed.get(key) != derived.get(key):
                return difference(claimed.get(key), derived.get(key), f"{what}[{show(key)}]")
    text = f"{what}: claimed {show(claimed)}, derived {show(derived)}"
    numeric = {type(claimed), type(derived)} <= {int, Fraction}
    return f"{text}, difference {show(claimed - derived)}" if numeric else text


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
