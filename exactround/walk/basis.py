"""Fact 2: a nearly orthonormal rational basis."""

from collections.abc import Sequence
from itertools import compress

from gmpy2 import isqrt, mpz

from ..arithmetic.elimination import orthogonal_null_space
from ..arithmetic.sizes import largest_entry
from ..arithmetic.tableau import square
from ..arithmetic.vectors import Matrix, Vector, dense
from ..lp import Subspace
from .inputs import as_matrix
from .snapping import grid


def near_orthonormal_basis(rows: Matrix, n: int, size: mpz | None = None) -> list[Vector]:
    """Fact 2: a rational basis of {x : rows·x = 0}, orthonormal to within 1/(n⁴B).

    Elimination, Gram–Schmidt, then Fact 1 on each vector. The paper normalises before Fact 1, which leaves the
    rationals; here only the unit vectors' floors on the grid are computed. Coordinates that a row holds at 0 on its
    own are set aside first, which changes no result.

    Parameters
    ----------
    rows
        The matrix A.
    n
        The number of its columns.
    size
        The grid's L. By default it is Fact 1's 2n⁸B.

    Returns
    -------
    list of vectors
        As many as the null space has dimensions. Each lies in it exactly.

    Examples
    --------
    >>> from exactround import walk
    >>> walk.near_orthonormal_basis([[3, -4]], 2)
    [[mpq(819,1024), mpq(2457,4096)]]
    """
    rows = as_matrix(rows, "rows", n)
    size = mpz(int(size or grid(n, largest_entry(rows))))
    supports = [list(compress(range(n), row)) for row in rows]
    pinned = {support[0] for support in supports if len(support) == 1}
    live = [i for i in range(n) if i not in pinned]
    matrix = [[row[i] for i in live] for row, support in zip(rows, supports) if not pinned.issuperset(support)]
    subspace = Subspace(matrix, len(live))
    snapped = (subspace._nearest_over(unit_floors(u, size), size) for u in orthogonal_null_space(matrix, len(live)))
    return [dense(dict(zip(live, b)), n) if pinned else b for b in snapped]


def unit_floors(u: Sequence[mpz], size: mpz) -> list[mpz]:
    """⌊L·u/‖u‖⌋, by integer square roots. Below 0 the floor is minus a ceiling, and ⌈√t⌉ = ⌊√(⌈t⌉ − 1)⌋ + 1."""
    norm = square(u)

    def floor(entry: mpz) -> mpz:
        scaled = (size * entry) ** 2
        return isqrt(scaled // norm) if entry >= 0 else -isqrt((scaled - 1) // norm) - 1

    return [entry and floor(entry) for entry in u]
