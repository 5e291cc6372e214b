"""Exact linear programming: a general solver with one canonical answer, and the ℓ₁ LP of Fact 1."""

from .canonical import solve
from .nearest import Nearest, Subspace, nearest_point
from .program import Constraint, Infeasible, LinearProgram, Optimal, Unbounded
from .program import StartingBasis as Basis

__all__ = [
    "Basis",
    "Constraint",
    "Infeasible",
    "LinearProgram",
    "Nearest",
    "Optimal",
    "Subspace",
    "Unbounded",
    "nearest_point",
    "solve",
]
