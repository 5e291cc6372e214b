"""The fair walk's constants, which follow from α, τ and the number f of fractional variables."""

from dataclasses import dataclass
from functools import cached_property

from gmpy2 import isqrt, mpq

from ...arithmetic.enclosures import sqrt_above, sqrt_below
from ...arithmetic.sizes import ceil_lg
from ...arithmetic.vectors import ONE, ZERO
from ...errors import InputError

LARGEST = 1024
"""The proof takes α and τ to be integers from 2 to this."""


def fair_k0(cube: bool) -> mpq:
    """The K₀ for which the paper's condition on λ promises a share of 1/8 in the cube, and of 1/4 in a matroid."""
    return mpq(9 if cube else 128)


def accuracy(f: int) -> int:
    """N, which stands for n in Facts 1 and 2. Every rounding then has a relative error of at most ε = N⁻³."""
    return max(f, 32)


def reach(distance: mpq, alpha: int) -> mpq:
    """c: how far from its near end a variable may go that starts at this distance from it."""
    return min(ONE, alpha * distance)


def scale(distance: mpq, alpha: int, f: int) -> mpq:
    """s: just above the largest standard deviation that a variable in [0, c] with this mean can have."""
    square = distance * (reach(distance, alpha) - distance)
    return sqrt_above(square, _places(square, f))


def wall(lam: mpq, weight: mpq, f: int) -> mpq:
    """β: just below λ√W(y)."""
    square = lam * lam * weight
    return sqrt_below(square, _places(square, f)) if square else ZERO


def _places(square: mpq, f: int) -> int:
    """The fewest binary places whose unit is at most ε·√square."""
    return max(0, (ceil_lg(accuracy(f) ** 6 / square) + 1) // 2)


@dataclass(frozen=True)
class Constants:
    f: int
    alpha: int
    tau: int

    def __post_init__(self) -> None:
        if not all(type(value) is int and 2 <= value <= LARGEST for value in (self.alpha, self.tau)):
            raise InputError(f"alpha and tau: expected integers from 2 to {LARGEST}")

    @cached_property
    def gamma(self) -> mpq:
        """1/g, for the least integer g with τg² > 8f."""
        return mpq(1, isqrt(8 * self.f // self.tau) + 1)

    @cached_property
    def steps(self) -> int:
        """T = f + τg²."""
        return self.f + int(self.tau / self.gamma**2)

    @cached_property
    def variance(self) -> mpq:
        """σ² = (1 + 2ε)·γ²T. One ε is for Fact 2's basis, and the other for the snaps."""
        return (1 + mpq(2, accuracy(self.f) ** 3)) * self.gamma**2 * self.steps
