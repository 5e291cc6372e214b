"""The public forms of what a walk calls at every step. They validate their arguments, which a walk has no need to."""

from collections.abc import Sequence

from gmpy2 import mpq

from ..arithmetic.numbers import rational
from ..arithmetic.vectors import ONE, Vector
from ..errors import InputError
from . import literal, truncation
from .inputs import as_matrix, as_vector
from .q import Polytope


def direction(basis: Sequence[Vector], signs: Sequence[int], s: Sequence[mpq], gamma: mpq) -> Vector:
    """Steps 4 and 5: γ·D⁻¹G, where G = Σ gₕbₕ."""
    s, gamma = as_vector(s, "s"), rational(gamma, "gamma")
    basis = as_matrix(basis, "basis", len(s))
    return literal.direction(basis, as_vector(signs, "signs", len(basis)), s, gamma)


def truncate(q: Polytope, x: Sequence[mpq], d: Sequence[mpq]) -> truncation.Truncation:
    """Claim 1: the largest μ ≤ 1 with x + μ·d in Q, exactly, by binary search from x ∈ Q."""
    x, d = as_vector(x, "x", len(q.y)), as_vector(d, "d", len(q.y))
    if truncation.along(x, d, ONE) not in q and x not in q:
        raise InputError("Claim 1 needs a step that starts in Q")
    return truncation.truncate(q, x, d)
