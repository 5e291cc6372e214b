"""The decisions of a run that a small error could turn the other way. All is exact."""

from dataclasses import replace

from gmpy2 import mpq

from ...arithmetic.sizes import round_up
from ...arithmetic.vectors import Vector, sparse_dot
from ...problems.rounding.widening import GROWTH, LATE_GROWTH, reached_width
from ...walk import Polytope, classes
from ...walk.rows import NamedRow
from ...walk.truncation import along
from .reference import Move, ReferenceWalk


def slack(row: NamedRow, z: Vector) -> mpq:
    """The distance to the row's nearer bound, in units of its largest entry. It is negative beyond a bound."""
    value = sparse_dot(row.a, z)
    gaps = [sign * (bound - value) for sign, bound in ((-1, row.lower), (1, row.upper)) if bound is not None]
    return min(gaps) / max(map(abs, row.a.values()))


def nearly_tight(move: Move, tolerance: mpq) -> list[NamedRow]:
    """Rows that are slack before the step by at most the tolerance. Rank rows are sought along its direction."""
    q, z = move.walk.q, move.start
    rows = list(q.listed)
    if q.separates:
        reach = 64 * tolerance / max(map(abs, move.d))
        rows += filter(None, (q.violated_rank_row(along(z, move.d, sign * reach)) for sign in (1, -1)))
    return [row for row in rows if 0 < slack(row, z) <= tolerance]


def tight_by_chance(move: Move) -> list[NamedRow]:
    """Rows that the step before reached with no need to stop for them: together with another, or at its full length."""
    if move.previous is None:
        return []
    q, (z, mu) = move.walk.q, move.previous
    new = [row for row in move.face if sparse_dot(row.a, z) != row.upper]
    return new if new and (mu == 1 or q.dimension(q.face(z)) > len(move.basis) + 1) else []


def on_class_boundary(walk: ReferenceWalk, tolerance: mpq) -> dict[int, mpq]:
    """For each variable that starts within the tolerance of another class, a value in that class."""
    q, found = walk.q, {}
    for i, value in enumerate(q.y):
        for other in (value - tolerance, value + tolerance):
            if 0 < other < 1 and classes([other], q.n) != classes([value], q.n):
                found[i] = other
    return found


def with_other_width(walk: ReferenceWalk, tolerance: mpq) -> Polytope | None:
    """Q with the neighbouring width, if the width before rounding is within the tolerance of a point of its grid."""
    if "width" not in walk.phase:
        return None
    system, local, width = walk.run.system, walk.local, mpq(walk.phase["width"])
    reached = reached_width(system, local)
    for growth in (GROWTH, LATE_GROWTH) if reached else ():
        options = {round_up(growth * reached * (1 + sign * tolerance)) for sign in (-1, 1)}
        if len(options) == 2 and width in options:
            more = sum(options) - 2 * width
            bounds = [
                pair and [bound and mpq(bound) + sign * more * t * bool(a) for sign, bound in zip((-1, 1), pair)]
                for pair, t, a in zip(walk.phase["bounds"], system.tolerances, local.soft_rows)
            ]
            return replace(walk, phase=walk.phase | {"bounds": bounds}).q
    return None


def is_clear_cut(move: Move, margin: mpq) -> bool:
    """Whether every decision of this step is exact in floats, or is taken with more than the margin to spare."""
    walk = move.walk
    if move.previous is None:
        doubtful = on_class_boundary(walk, margin)
        if not all(starts_exactly(walk, i, margin) for i in doubtful) or with_other_width(walk, margin):
            return False
    return not nearly_tight(move, margin) and not any(0 < min(value, 1 - value) <= margin for value in move.end)


def starts_exactly(walk: ReferenceWalk, i: int, tolerance: mpq) -> bool:
    """Whether the walk starts at y, where this variable is a short binary fraction, which a float holds exactly."""
    denominator = walk.local.z[i].denominator
    return list(walk.local.x) == walk.run.system.y and denominator.bit_count() == 1 and denominator * tolerance < 1
