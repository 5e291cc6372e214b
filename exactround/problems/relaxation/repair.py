"""The feasible point nearest to one that is not."""

from collections.abc import Sequence

from gmpy2 import mpq

from ...arithmetic.vectors import ONE, ZERO, Vector, indicator, sparse_dot
from ...lp import Constraint, LinearProgram, Optimal, solve
from ...matroids import Free, Matroid, violated_sets
from ...model.instance import Instance
from ..system import clip, distance, shifted


def nearest_feasible(instance: Instance, y: Sequence[mpq]) -> Vector | None:
    """A point nearest to y in ℓ₁ that meets the bounds, the rows and the matroid; None if there is none.

    y is first clipped to its bounds, which shortens every distance alike. The LP's variables are then how far each
    coordinate rises and how far it falls, in units of the largest miss: a float solver, asked for a hint, would
    otherwise see nothing to repair. Rank rows enter by separation.
    """
    n, matroid = instance.n, instance.matroid
    bounds = [instance.bounds(i) for i in range(n)]
    start = list(map(clip, y, bounds))
    rows = [Constraint(row.a, row.min, row.max) for row in instance.rows if (row.min, row.max) != (None, None)]
    if instance.base:
        rows.append(Constraint(indicator(range(n)), rank := mpq(matroid.rank(range(n))), rank))
    rows += _cuts(matroid, start)
    unit = max((distance(sparse_dot(row.a, start), (row.lower, row.upper)) for row in rows), default=ZERO) or ONE

    def in_moves(row: Constraint) -> Constraint:
        value, falling = sparse_dot(row.a, start), {n + i: -entry for i, entry in row.a.items()}
        return Constraint({**row.a, **falling}, *shifted((row.lower, row.upper), value, unit))

    gaps = [shifted(allowed, value, unit) for value, allowed in zip(start, bounds)]
    room = [high for _, high in gaps] + [None if low is None else -low for low, _ in gaps]
    basis = None
    while True:
        solved = solve(LinearProgram([ONE] * 2 * n, list(map(in_moves, rows)), [ZERO] * 2 * n, room), basis)
        if not isinstance(solved, Optimal):
            return None
        x = [value + unit * (rise - fall) for value, rise, fall in zip(start, solved.x, solved.x[n:])]
        if not (cuts := _cuts(matroid, x)):
            return x
        rows, basis = rows + cuts, solved.basis


def _cuts(matroid: Matroid, x: Vector) -> list[Constraint]:
    violated = [] if isinstance(matroid, Free) else violated_sets(matroid, x)
    return [Constraint(indicator(subset), None, mpq(matroid.rank(subset))) for subset in violated]
