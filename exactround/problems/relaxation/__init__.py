"""The fractional point: the LP relaxation, or the user's own y."""

from .optimum import solve_relaxation
from .program import Refuted, Relaxed

__all__ = ["Refuted", "Relaxed", "solve_relaxation"]
