"""Step 6(b) and Claim 1: the last point of Q on a step."""

from collections.abc import Sequence
from dataclasses import dataclass
from operator import add

from gmpy2 import mpq, mpz

from ..arithmetic.brief import brief_fields
from ..arithmetic.sizes import ceil_lg
from ..arithmetic.vectors import ONE, Vector, over_common_denominator, sparse_dot
from .q import Polytope
from .rows import NamedRow


@dataclass(frozen=True)
class Truncation:
    """Step 6(b): x + μ·d is the last point of Q on the segment from x to x + d.

    Attributes
    ----------
    mu
        The share μ of the step that fits, at most 1.
    row
        The row that stops the step, if μ < 1.
    sigma, bisections
        A bound on the size of every crossing in [0, 1], and the number of bisections. Only a binary search gives
        them, and a certificate does not keep them.

    Examples
    --------
    >>> from exactround import walk
    >>> q = walk.polytope(["1/2", "1/2"])
    >>> walk.truncate(q, q.y, ["1/4", "-1/4"])
    Truncation(mu=1)
    """

    mu: mpq
    row: NamedRow | None = None
    sigma: int | None = None
    bisections: int | None = None

    __repr__ = brief_fields


def along(x: Sequence[mpq], d: Sequence[mpq], mu: mpq) -> Vector:
    """Y(μ) = x + μ·d."""
    return list(map(add, x, d if mu == 1 else [mu * di for di in d]))


def truncate(q: Polytope, x: Sequence[mpq], d: Sequence[mpq]) -> Truncation:
    """Claim 1: the largest μ ≤ 1 with x + μ·d in Q, exactly, by binary search from x ∈ Q.

    With x = p/q and d = r/w, and R the largest |c·r| over Q's rows c scaled to integers, two distinct crossings differ
    by at least w/(qR²). So ⌈lg(qR²/w)⌉ bisections leave one, and μ is read off a row that is violated beyond it.
    Rank rows enter by separation: if one cuts off the point found, the search is repeated with it.
    """
    whole_step = along(x, d, ONE)
    violated = q._standings.at(whole_step).violated or list(filter(None, [q.violated_rank_row(whole_step)]))
    if not violated:
        return Truncation(ONE)

    (p, denominator), (r, w) = over_common_denominator(x), over_common_denominator(d)
    largest = max(sum(map(abs, r)), *(row.integer_bounds[0] * abs(row.total(r)) for row in q.listed))
    sigma = 2 * ceil_lg(denominator * largest)
    bisections = max(0, ceil_lg(mpq(denominator * largest**2, w)))
    walls = [_Wall.of(row, p, denominator, r, w) for row in violated]
    while True:
        mu, row = _bisect(walls, bisections)
        cut = q.violated_rank_row(along(x, d, mu))
        if cut is None:
            return Truncation(mu, row, sigma, bisections)
        walls.append(_Wall.of(cut, p, denominator, r, w))


def newton(q: Polytope, x: Sequence[mpq], d: Sequence[mpq], start: Truncation) -> Truncation:
    """Shorten a step that meets the listed rows until it meets every rank row too, by discrete Newton."""
    while (cut := q.violated_rank_row(along(x, d, start.mu))) is not None:
        start = Truncation((cut.upper - sparse_dot(cut.a, x)) / sparse_dot(cut.a, d), cut)
    return start


@dataclass(frozen=True)
class _Wall:
    """A row that Y(1) violates. It admits Y(μ) while μ·rate ≤ slack; both are integers."""

    row: NamedRow
    slack: mpz
    rate: mpz

    @staticmethod
    def of(row: NamedRow, p: Sequence[mpz], q: mpz, r: Sequence[mpz], w: mpz) -> "_Wall":
        """The wall that the line from p/q in the direction r/w meets."""
        k, low, high = row.integer_bounds
        rate = k * row.total(r)
        return _Wall(row, abs((high if rate > 0 else low) * q - k * row.total(p)) * w, abs(rate) * q)


def _bisect(walls: list[_Wall], bisections: int) -> tuple[mpq, NamedRow]:
    """Halve [μ₀, μ₁], with Y(μ₀) inside and Y(μ₁) outside; return the crossing of the first row that Y(μ₁) violates.

    Only the rows that Y(μ₁) violates can matter. Each carries its slack at μ₀, in units of the interval's width.
    """
    live = [(wall, wall.slack) for wall in walls]
    for _ in range(bisections):
        violated_at_midpoint = [(wall, 2 * slack) for wall, slack in live if 2 * slack < wall.rate]
        live = violated_at_midpoint or [(wall, 2 * slack - wall.rate) for wall, slack in live]
    wall = live[0][0]
    return mpq(wall.slack, wall.rate), wall.row
