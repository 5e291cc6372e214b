"""The public forms of what a walk calls at every step. They validate their arguments, which a walk has no need to."""

from collections.abc import Sequence

from gmpy2 import mpq

from ..arithmetic.bits import Signs
from ..arithmetic.numbers import rational
from ..arithmetic.vectors import ONE, Vector
from ..errors import InputError
from . import literal, truncation
from .inputs import as_matrix, as_vector
from .q import Polytope


def walk_arguments(q: Polytope, signs: Signs | None, gamma: mpq, steps: int | None) -> tuple[Signs, mpq]:
    """The signs and the step size of a walk, or an error if an argument cannot be meant."""
    if not isinstance(q, Polytope):
        raise InputError(f"q: expected the Polytope that polytope(y, sides) makes, found {type(q).__name__}")
    if signs is not None and not hasattr(signs, "draw"):
        raise InputError(f"signs: expected Signs(seed) or GivenSigns(lines), found {type(signs).__name__}")
    gamma = rational(gamma, "gamma")
    if not 0 < gamma <= 1 or (steps is not None and steps < 0):
        raise InputError("a walk needs 0 < gamma ≤ 1 and steps ≥ 0")
    return signs or Signs(), gamma


def direction(basis: Sequence[Vector], signs: Sequence[int], s: Sequence[mpq], gamma: mpq) -> Vector:
    """Steps 4 and 5: γ·D⁻¹G, where G = Σ gₕbₕ.

    Parameters
    ----------
    basis
        The vectors b₁, …, bₖ.
    signs
        The gₕ: one +1 or −1 for each vector.
    s
        The scales, which are the diagonal of D⁻¹.
    gamma
        The step size γ.

    Returns
    -------
    vector
        The whole step, before any truncation.

    Examples
    --------
    >>> from exactround import walk
    >>> print(*walk.direction([[1, 0], [0, 1]], [1, -1], ["1/2", "1/4"], "1/8"))
    1/16 -1/32
    """
    s, gamma = as_vector(s, "s"), rational(gamma, "gamma")
    basis = as_matrix(basis, "basis", len(s))
    return literal.direction(basis, as_vector(signs, "signs", len(basis)), s, gamma)


def truncate(q: Polytope, x: Sequence[mpq], d: Sequence[mpq]) -> truncation.Truncation:
    """Claim 1: the largest μ ≤ 1 with x + μ·d in Q, exactly, by binary search from x ∈ Q.

    Parameters
    ----------
    q
        The polytope Q.
    x
        A point of Q.
    d
        The whole step.

    Returns
    -------
    Truncation
        μ, and the row that stops the step if μ < 1.

    Examples
    --------
    >>> from exactround import walk
    >>> q = walk.polytope(["1/2", "1/2"])
    >>> found = walk.truncate(q, q.y, ["3/4", "-3/4"])
    >>> print(found.mu, found.row)
    2/3 <variable 0: 0 <= a.x <= 1>
    """
    x, d = as_vector(x, "x", len(q.y)), as_vector(d, "d", len(q.y))
    if truncation.along(x, d, ONE) not in q and x not in q:
        raise InputError("Claim 1 needs a step that starts in Q")
    return truncation.truncate(q, x, d)
