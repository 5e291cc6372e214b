"""The side constraints of Q, and the inequality of Theorem 4 that they secure."""

from collections.abc import Iterable, Sequence

from gmpy2 import mpq

from ..arithmetic.enclosures import at_most_sum_of_roots, exp_sum_is_below, floor_sqrt
from ..arithmetic.sizes import ceil_lg
from ..arithmetic.vectors import ONE, ZERO, Sparse, Vector, distinct, sparse_dot, sparse_dots
from ..lp import Constraint
from .inputs import as_lambda, as_row, as_vector


def weight(a: Sparse, s: Sequence[mpq]) -> mpq:
    """W(s) = Σ aᵢ²sᵢ²."""
    return sum(((entry * s[i]) ** 2 for i, entry in a.items()), ZERO)


def weights(rows: Iterable[Sparse], s: Sequence[mpq]) -> Vector:
    """W(s) for each row."""
    squared = (a if distinct(a.values()) == [ONE] else {i: entry * entry for i, entry in a.items()} for a in rows)
    return sparse_dots(squared, [scale * scale for scale in s])


def squared_norm(a: Sparse) -> mpq:
    return sum((entry * entry for entry in a.values()), ZERO)


def walk_lambda(lam: mpq, n: int) -> mpq:
    """The λ to walk with, so that the result meets Theorem 4 with `lam`.

    The proof reaches 2λ√W(y), so λ is halved, and its (1 + λ)/n³ ≤ 1/n² needs λ ≤ n − 1.
    """
    return min(mpq(lam) / 2, mpq(n - 1))


def side_bound(a: Sparse, s: Sequence[mpq], lam: mpq, n: int) -> mpq:
    """A rational β with λ√W(s) + ¾‖a‖/n³ ≤ β ≤ λ√W(s) + ‖a‖/n³.

    The paper's bound is the upper end. That is irrational, so no rational point could make the row tight.

    Parameters
    ----------
    a
        The row.
    s
        The scales.
    lam
        The row's λ, at least 0.
    n
        The paper's n.

    Returns
    -------
    mpq
        β, or 0 for a zero row.

    Examples
    --------
    >>> from exactround import walk
    >>> print(walk.side_bound([1, 1, 0, 0], ["1/2"] * 4, "1/2", 4))
    3/8
    """
    s, n = as_vector(s, "s"), int(n)
    a, lam = as_row(a, "a", len(s)), as_lambda(lam, "lam")
    norm = squared_norm(a)
    if norm == 0:
        return ZERO
    grid = 2 ** max(0, (ceil_lg(64 * n**6 / norm) + 1) // 2)
    return mpq(floor_sqrt((grid * lam) ** 2 * weight(a, s)) + floor_sqrt(grid**2 * norm / n**6), grid)


def side_constraint(a: Sparse, y: Sequence[mpq], beta: mpq) -> Constraint:
    """|⟨x − y, a⟩| ≤ β."""
    value = sparse_dot(a, y)
    return Constraint(a, value - beta, value + beta)


def meets_theorem_4(change: mpq, a: Sparse, distances: Sequence[mpq], lam: mpq, n: int) -> bool:
    """Whether |change| ≤ λ√W(y) + ‖a‖/n², exactly; `distances` holds min(yᵢ, 1 − yᵢ)."""
    return at_most_sum_of_roots(change, lam * lam * weight(a, distances), squared_norm(a) / n**4)


def meets_lambda_condition(lambdas: Sequence[mpq | None], k0: mpq, n: int) -> bool:
    """Whether Σ exp(−λ²/K₀) < n/16, exactly. None stands for λ = ∞."""
    return exp_sum_is_below([-lam * lam / mpq(k0) for lam in lambdas if lam is not None], mpq(n, 16))
