"""Theorems 4 and 5: one partial rounding."""

from collections.abc import Iterator, Sequence

from gmpy2 import mpq

from ...arithmetic.enclosures import ceil_sqrt, ln_enclosure, sqrt_below
from ...arithmetic.vectors import ZERO, Vector, floor
from ...model.instance import Instance
from ...walk import Event
from ...walk.side_bounds import meets_theorem_4, squared_norm, weight
from ..local import Local, fractional
from .fair import fair_phase, run_once
from .phase import Phase, PhaseEnd, lambda_phase, run_with_retries
from .settings import Settings

ATTEMPTS = 64
PRACTICAL_K0 = 4
"""The constant in Theorem 1's condition on λ. With the proof's K₀ no side constraint of a small instance would bind."""


def default_lambda(instance: Instance, settings: Settings, y: Vector | None = None) -> mpq:
    """For rows with no λ of their own: the least integer with m·exp(−λ²/K₀) < n/16.

    The fair profile's theorem counts only the variables that are fractional in y.
    """
    k0 = settings.theorem_k0 if settings.profile == "paper" else settings.k0 or PRACTICAL_K0
    n = len(fractional(instance, y)) if settings.profile == "fair" and y is not None else instance.n
    ratio = mpq(16 * len(instance.rows), max(1, n))
    return ZERO if ratio < 1 else mpq(max(1, ceil_sqrt(k0 * ln_enclosure(ratio)[1])))


def row_lambdas(instance: Instance, default: mpq) -> Vector:
    return [default if row.lam is None else row.lam for row in instance.rows]


def partial_rounding(
    instance: Instance, y: Vector, lambdas: Sequence[mpq], settings: Settings
) -> Iterator[Phase | Event | PhaseEnd]:
    """A walk whose end point meets Theorem 4's inequality with the instance's own n, and stays in the polytope."""
    local = Local(instance, y)
    if local.active and settings.profile == "fair":
        yield from run_once(fair_phase(local, lambdas, settings))
    elif local.active:
        phase = lambda_phase(local, instance.n, lambdas, settings)
        yield from run_with_retries(phase, settings.randomness(), settings.method_for(len(local.active)), ATTEMPTS)


def rows_beyond_theorem_4(instance: Instance, y: Vector, changes: Vector, lambdas: Sequence[mpq]) -> list[int]:
    """The rows whose change a·(x − y) exceeds λ√W(y) + ‖a‖/n², decided exactly."""
    distances, n = _distances(instance, y), max(1, instance.n)
    rows = enumerate(zip(instance.rows, changes, lambdas))
    return [j for j, (row, change, lam) in rows if not meets_theorem_4(change, row.a, distances, lam, n)]


def theorem_4_bounds(instance: Instance, y: Vector, lambdas: Sequence[mpq]) -> Vector:
    """λ√W(y) + ‖a‖/n² for each row, to 64 binary places, for display."""
    distances, n = _distances(instance, y), max(1, instance.n)
    return [
        lam * sqrt_below(weight(row.a, distances), 64) + sqrt_below(squared_norm(row.a), 64) / n**2
        for row, lam in zip(instance.rows, lambdas)
    ]


def _distances(instance: Instance, y: Vector) -> Vector:
    parts = (ZERO if i in instance.continuous else value - floor(value) for i, value in enumerate(y))
    return [min(part, 1 - part) for part in parts]
