"""Fact 1: a nearby point with few bits."""

from collections.abc import Sequence

from gmpy2 import mpq, mpz

from ..arithmetic.sizes import largest_entry
from ..arithmetic.vectors import Vector, floor, sparse_dot
from ..errors import InputError
from ..lp import Constraint, nearest_point
from .inputs import as_constraint, as_vector
from .q import Polytope
from .rows import RowName


def grid(n: int, entry_bound: mpz) -> mpz:
    """L = 2n⁸B."""
    return 2 * mpz(n) ** 8 * entry_bound


def floor_to_grid(u: Sequence[mpq], size: mpz) -> Vector:
    """Fact 1's u′ = ⌊L·u⌋/L.

    Parameters
    ----------
    u
        Any point.
    size
        The integer L.

    Returns
    -------
    vector
        u, with each entry rounded down to a multiple of 1/L.

    Examples
    --------
    >>> from exactround import walk
    >>> print(*walk.floor_to_grid(["1/3", "-1/3"], 8))
    1/4 -3/8
    """
    size = mpz(int(size))
    return [mpq(floor(size * entry), size) for entry in as_vector(u, "u")]


def snap(u: Sequence[mpq], polyhedron: Sequence[Constraint]) -> Vector:
    """Fact 1: a point of the polyhedron within ℓ₁ distance 1/(n⁷B) of its point u, with entries of size O(n log nB).

    It is the point nearest to u′ in ℓ₁, and the lexicographically least if there are several. B is the largest entry
    of the rows and their right sides, scaled to integers.

    Parameters
    ----------
    u
        A point of the polyhedron.
    polyhedron
        A list of Constraint.

    Returns
    -------
    vector
        The paper's v*.

    Examples
    --------
    >>> from exactround import walk
    >>> print(*walk.snap(["1/3", "2/3"], [walk.Constraint([1, 1], None, 1)]))
    85/256 341/512
    """
    u = as_vector(u, "u")
    polyhedron = [as_constraint(row, f"polyhedron[{j}]", len(u)) for j, row in enumerate(polyhedron)]
    for j, row in enumerate(polyhedron):
        value = sparse_dot(row.a, u)
        if (row.lower is not None and value < row.lower) or (row.upper is not None and value > row.upper):
            raise InputError(f"Fact 1 needs a point of the polyhedron, but u violates row {j}")
    rows = ([*row.a.values(), b] for row in polyhedron for b in (row.lower, row.upper) if b is not None)
    return nearest_in(floor_to_grid(u, grid(len(u), largest_entry(rows))), polyhedron)[0]


def snap_on_face(q: Polytope, u: Sequence[mpq], size: mpz | None = None) -> tuple[Vector, list[tuple[RowName, mpq]]]:
    """Fact 1 on the face of Q at u: the point, and the multipliers that prove it optimal.

    The paper snaps within Q, which can loosen tight rows; here they are equalities. Rank rows enter by separation.

    Parameters
    ----------
    q
        The polytope Q.
    u
        A point of Q.
    size
        The grid's L. By default it is Fact 1's 2n⁸B.

    Returns
    -------
    point, duals
        The snapped point, and each multiplier that is not 0, beside its row's name.

    Examples
    --------
    >>> from exactround import walk
    >>> q = walk.polytope(["1/2", "1/2"])
    >>> point, duals = walk.snap_on_face(q, ["1/3", "2/3"])
    >>> print(*point)
    341/1024 683/1024
    """
    target = floor_to_grid(u, size or grid(q.n, q.point_entry_bound))
    rows = q.face(u)
    tight = {row.name for row in rows}
    rows += [row for row in q.listed if row.name not in tight]
    while True:
        v, duals = nearest_in(target, rows)
        cut = q.violated_rank_row(v)
        if cut is None:
            return v, [(row.name, dual) for row, dual in zip(rows, duals) if dual]
        rows.append(cut)


def nearest_in(target: Sequence[mpq], polyhedron: Sequence[Constraint]) -> tuple[Vector, list[mpq]]:
    """The ℓ₁ LP of Fact 1: its optimum and its duals."""
    nearest = nearest_point(target, polyhedron)
    if nearest is None:
        raise InputError("the polyhedron is empty")
    return list(nearest.point), list(nearest.duals)
