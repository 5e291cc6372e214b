"""The face that a watched walk is on, and what can be said of a basis of it."""

from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement
from operator import mul

from gmpy2 import mpq

from ...arithmetic.vectors import Vector, over_common_denominator
from ...walk import Polytope
from ...walk.rows import NamedRow, RowName
from .definitions import RowSpan


class TightRows:
    """The rows of Q that have been tight so far."""

    def __init__(self, q: Polytope) -> None:
        self._q, self._all, self._of_matroid = q, RowSpan(), RowSpan()
        self.rows: dict[RowName, NamedRow] = {}
        self.reach(q.y)

    @property
    def dimension(self) -> int:
        return len(self._q.y) - self._all.rank

    @property
    def added_by_rank_rows(self) -> int:
        """rank(Cᵛᵃʳ ∪ Cʳᵃⁿᵏ) − |Cᵛᵃʳ|."""
        return self._of_matroid.rank - sum(name.kind == "variable" for name in self.rows)

    def loosened(self, x: Vector) -> RowName | None:
        p, q = over_common_denominator(x)
        return next((name for name, row in self.rows.items() if row.room(p, q)), None)

    def reach(self, x: Vector) -> None:
        """Add the rows that are tight at x ∈ Q."""
        for row in self._q.face(x):
            if row.name not in self.rows:
                self.rows[row.name] = row
                self._all.add(row.a)
                if row.name.kind in ("variable", "rank"):
                    self._of_matroid.add(row.a)


class Directions:
    """A basis b₁, …, bₖ, held as integers over one denominator, with the scales s."""

    def __init__(self, vectors: Sequence[Vector], s: Vector) -> None:
        entries, self._unit = over_common_denominator([entry for b in vectors for entry in b])
        scales, scale_unit = over_common_denominator(s)
        self._vectors = [entries[start : start + len(s)] for start in range(0, len(entries), len(s))]
        self._columns = list(zip(*self._vectors))
        self._scaled, self._scaled_unit = [list(map(mul, scales, b)) for b in self._vectors], self._unit * scale_unit

    def combination(self, coefficients: Sequence[int]) -> Vector:
        """G = Σ gₕbₕ."""
        return [mpq(sum(map(mul, coefficients, column)), self._unit) for column in self._columns]

    def changes(self, row: NamedRow) -> Iterator[mpq]:
        """⟨a, D⁻¹bₕ⟩ for each h."""
        return (row.value(b, self._scaled_unit) for b in self._scaled)

    def mean_square(self) -> mpq:
        """E‖G‖² = Σ ‖bₕ‖²."""
        return mpq(sum(sum(map(mul, b, b)) for b in self._vectors), self._unit**2)

    def gram_error(self) -> mpq:
        """The largest difference between an inner product and that of an orthonormal basis."""
        one = self._unit**2
        pairs = combinations_with_replacement(self._vectors, 2)
        return mpq(max(abs(sum(map(mul, u, v)) - one * (u is v)) for u, v in pairs), one)
