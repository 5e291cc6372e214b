"""The polytope Q, inside which the walk moves."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from gmpy2 import mpq, mpz

from ..arithmetic.elimination import null_space
from ..arithmetic.sizes import largest_entry
from ..arithmetic.vectors import ONE, Sparse, Vector, dense, indicator, sparse_dot
from ..errors import InputError
from ..lp import Constraint
from ..matroids import Free, Matroid, tight_chain, violated_set
from .inputs import as_constraint, as_lambdas, as_row, as_rows, as_vector
from .rows import NamedRow, RowName, listed_rank_rows, rank_row
from .scaling import classes, scales
from .side_bounds import side_bound, side_constraint, walk_lambda
from .standing import Standings


@dataclass(frozen=True)
class Polytope:
    """The polytope Q of Section 2. `polytope` makes one, and `x in q` tests a point exactly.

    Attributes
    ----------
    y, s
        The walk's start, and the scale of each variable.
    n
        The paper's n.
    rows
        The variable, side, class and cost rows. Each is a Constraint with a `name`.
    matroid
        The matroid, whose polytope the rows cut.

    Examples
    --------
    >>> from exactround import walk
    >>> q = walk.polytope(["1/2", "1/2"])
    >>> [1, 0] in q, q.violated_row([1, 1])
    (True, <class 'U1': 1 <= a.x <= 1>)
    """

    y: Vector
    s: Vector
    n: int
    rows: list[NamedRow]
    matroid: Matroid

    def __repr__(self) -> str:
        kinds = ", ".join(f"{number:,} {kind}" for kind, number in Counter(row.name.kind for row in self.rows).items())
        return f"<Polytope in {len(self.y):,} variables; rows: {kinds}; matroid: {type(self.matroid).__name__}>"

    @cached_property
    def listed(self) -> list[NamedRow]:
        """Every row that is written out: `rows`, then the rank rows of a laminar matroid."""
        return self.rows + (self._rank_rows or [])

    @property
    def separates(self) -> bool:
        """Whether there are rank rows beyond `listed`, which only separation finds."""
        return self._rank_rows is None

    @cached_property
    def _rank_rows(self) -> list[NamedRow] | None:
        return listed_rank_rows(self.matroid)

    @cached_property
    def point_entry_bound(self) -> mpz:
        """Fact 1's B: it bounds the entries of Q's rows and right sides, scaled to integers."""
        sides = ([*row.distinct_entries, b] for row in self.rows for b in {row.lower, row.upper} if b is not None)
        return max(largest_entry(sides), mpz(len(self.y)))

    @cached_property
    def basis_entry_bound(self) -> mpz:
        """Fact 2's B: it bounds the entries of AD⁻¹, scaled to integers, whichever rows of Q make up A."""
        # Scaling a row changes nothing here, so one whose entries are all equal counts as the scales themselves.
        scaled = (
            [self.s[i] for i in row.a] if len(row.distinct_entries) == 1 else [e * self.s[i] for i, e in row.a.items()]
            for row in self.rows
        )
        return largest_entry([self.s, *scaled])

    def violated_rank_row(self, x: Sequence[mpq]) -> NamedRow | None:
        """A most violated rank row among those that are not listed."""
        subset = violated_set(self.matroid, x) if self.separates else None
        return None if subset is None else rank_row(subset, self.matroid.rank(subset))

    def violated_row(self, x: Sequence[mpq]) -> NamedRow | None:
        """A row that x violates, or None if x is in Q."""
        x = as_vector(x, "x", len(self.y))
        return next(iter(self._standings.at(x).violated), None) or self.violated_rank_row(x)

    @cached_property
    def _standings(self) -> Standings:
        """Which listed rows a point violates, and which are tight. A walk asks about each point several times."""
        return Standings(self.listed)

    def __contains__(self, x: Sequence[mpq]) -> bool:
        return self.violated_row(x) is None

    def tight_rank_rows(self, x: Sequence[mpq]) -> list[NamedRow]:
        """A chain of equalities that spans the tight rank rows among those that are not listed."""
        chain = tight_chain(self.matroid, x) if self.separates else []
        for subset in chain:
            if subset not in self._tight_sets:
                row = rank_row(subset, sum(x[i] for i in subset))
                self._tight_sets[subset] = row.held_at(row.upper)
        return [self._tight_sets[subset] for subset in chain]

    @cached_property
    def _tight_sets(self) -> dict[frozenset[int], NamedRow]:
        """The rows made so far: most steps find the chain as it was."""
        return {}

    def face(self, x: Sequence[mpq]) -> list[NamedRow]:
        """Step 1: the rows that are tight at x ∈ Q (Cᵛᵃʳ, Cˢⁱᵈᵉ, Cᵖᵃʳᵗ and Cʳᵃⁿᵏ), as equalities."""
        return self._tight_rows(as_vector(x, "x", len(self.y)))

    def _tight_rows(self, x: Sequence[mpq]) -> list[NamedRow]:
        """`face`, for a point that a walk has made and that needs no validation."""
        return [*self._standings.at(x).tight, *self.tight_rank_rows(x)]

    def scaled(self, face: Sequence[NamedRow]) -> list[Vector]:
        """Step 2: the matrix AD⁻¹, whose null space is V′."""
        return [dense({i: entry * self.s[i] for i, entry in row.a.items()}, len(self.y)) for row in face]

    def dimension(self, face: Sequence[NamedRow]) -> int:
        """dim V: the dimension of the subspace that is orthogonal to the face's rows."""
        pinned = {i for row in face if len(row.a) == 1 for i in row.a}
        live = [i for i in range(len(self.y)) if i not in pinned]
        return len(null_space([[row.a.get(i, 0) for i in live] for row in face if len(row.a) > 1], len(live)))


def some_side_can_bind(q: Polytope) -> bool:
    """Whether a side constraint cuts the box of Q's variable rows. If none does, none can shorten a step."""
    box = {i: (row.lower, row.upper) for row in q.rows if row.name.kind == "variable" for i in row.a}

    def cuts(row: NamedRow) -> bool:
        least, most = (sum(pick(a * box[i][0], a * box[i][1]) for i, a in row.a.items()) for pick in (min, max))
        return (row.lower is not None and least < row.lower) or (row.upper is not None and most > row.upper)

    return any(cuts(row) for row in q.rows if row.name.kind == "side")


def theorem_4_sides(
    y: Sequence[mpq], rows: Sequence[Sparse], lambdas: Sequence[mpq | None], n: int | None = None
) -> list[Constraint | None]:
    """The side constraints |⟨x − y, a⟩| ≤ β that secure Theorem 4. β is the `side_bound` for λ/2.

    Parameters
    ----------
    y
        The start, with entries from 0 to 1.
    rows
        The rows a.
    lambdas
        The λ of each row, or None for ∞.
    n
        The paper's n. By default, the length of y.

    Returns
    -------
    list of Constraint
        One for each row, to hand to `polytope`; None for a zero row, or for λ = ∞.

    Examples
    --------
    >>> from exactround import walk
    >>> (side,) = walk.theorem_4_sides(["1/2"] * 4, [[1, 1, 0, 0]], [1])
    >>> print(side.lower, side.upper)
    5/8 11/8
    """
    y = as_vector(y, "y")
    n, rows = int(n or len(y)), as_rows(rows, "rows", len(y))
    lambdas, s = as_lambdas(lambdas, rows), scales(y, n)
    return [
        None if lam is None else side_constraint(a, y, side_bound(a, s, walk_lambda(lam, n), n))
        for a, lam in zip(rows, lambdas)
    ]


def polytope(
    y: Sequence[mpq],
    sides: Sequence[Constraint | None] = (),
    matroid: Matroid | None = None,
    *,
    cost: Sparse | None = None,
    class_sums: bool = True,
    n: int | None = None,
) -> Polytope:
    """Q around the start y, which must lie in it.

    The cost is held by an exact equality, where the paper gives it a side constraint with λ = 0. A start in a base
    polytope needs no flag: the row x(V) ≤ r(V) is tight, and tight rows stay tight.

    Parameters
    ----------
    y
        The start, with entries from 0 to 1.
    sides
        The side constraints, such as those of `theorem_4_sides`. None stands for no constraint.
    matroid
        One from `exactround.matroids`. By default the free one, whose polytope is the unit cube.
    cost
        A row to hold at its value at y.
    class_sums
        Whether the sum over each class Uₖ and Vₖ is held, as in the paper.
    n
        The paper's n. By default, the length of y.

    Returns
    -------
    Polytope
        Q, with y and the scales s.

    Examples
    --------
    >>> from exactround import walk
    >>> walk.polytope(["1/2", "1/2", "3/4"], cost=[1, 2, 3])
    <Polytope in 3 variables; rows: 3 variable, 2 class, 1 cost; matroid: Free>
    """
    y = as_vector(y, "y", matroid.n if matroid else None)
    n, cost = int(n or len(y)), None if cost is None else as_row(cost, "cost", len(y))
    sides = [c and as_constraint(c, f"sides[{j}]", len(y)) for j, c in enumerate(sides)]
    members = classes(y, n)
    equalities: dict[RowName, Sparse] = {}
    for c in sorted(set(members)) if class_sums else ():
        equalities[RowName("class", str(c))] = indicator(i for i, member in enumerate(members) if member == c)
    if cost:
        equalities[RowName("cost", 0)] = cost
    s, intervals = [c.scale for c in members], [c.interval for c in members]
    return polytope_from(y, s, n, intervals, sides, equalities, matroid or Free(len(y)))


def polytope_from(
    y: Vector,
    s: Vector,
    n: int,
    intervals: Sequence[tuple[mpq, mpq]],
    sides: Sequence[Constraint | None],
    equalities: Mapping[RowName, Sparse],
    matroid: Matroid,
) -> Polytope:
    """Q from each variable's interval, the side constraints, and the rows that are held at their values at y."""
    rows = [NamedRow({i: ONE}, *interval, RowName("variable", i)) for i, interval in enumerate(intervals)]
    rows += [NamedRow(c.a, c.lower, c.upper, RowName("side", j)) for j, c in enumerate(sides) if c is not None and c.a]
    rows += [NamedRow(a, value := sparse_dot(a, y), value, name) for name, a in equalities.items()]
    q = Polytope(y, s, n, rows, matroid)
    if (row := q.violated_row(y)) is not None:
        raise InputError(f"the start is not in Q: it violates the {row.name.kind} row {row.name.key}")
    return q
