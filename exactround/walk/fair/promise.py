"""The share p of the variables that the fair walk is expected to make integral."""

from collections.abc import Mapping

from gmpy2 import mpq

from ...arithmetic.enclosures import exp_enclosure
from ...arithmetic.vectors import ZERO, ceil, floor
from .constants import Constants

UNIT = 10**6
"""p is irrational as a rule, and is rounded down to a multiple of 1/UNIT."""


def share(constants: Constants, kappa: mpq, capped: int, squares: Mapping[mpq, int]) -> mpq:
    """p = 1 − (1/τ + A/αf + C/f)/κ, rounded down exactly, with C = Σ min(1, 2·exp(−β²/2σ²V)). It may be negative.

    `capped` is A, the number of variables with c < 1, and `squares` counts the rows with each value of β²/V.
    """
    f = constants.f
    without_rows = 1 - (mpq(1, constants.tau) + mpq(capped, constants.alpha * f)) / kappa
    exponents = {-square / (2 * constants.variance): count for square, count in squares.items()}
    bits = 64
    while True:
        low, high = (UNIT * (without_rows - c / (kappa * f)) for c in reversed(_tight_sides(exponents, bits)))
        # Where the ends differ p is strictly below the upper one, however far a term's exponent is below −bits.
        if low == high or floor(low) + 1 == ceil(high):
            return mpq(floor(low), UNIT)
        bits *= 2


def _tight_sides(exponents: Mapping[mpq, int], bits: int) -> tuple[mpq, mpq]:
    """Rationals below and above C."""
    low = high = ZERO
    for exponent, count in exponents.items():
        below, above = exp_enclosure(exponent, bits)
        low, high = low + count * min(1, 2 * below), high + count * min(1, 2 * above)
    return low, high
