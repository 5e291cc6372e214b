"""Claim 1 and Facts 1 and 2 where a walk seldom goes: with a large B, and within a hair of walls that are not tight."""

from collections.abc import Callable, Iterator
from itertools import combinations, count, pairwise, product

from gmpy2 import mpq

from ...arithmetic.vectors import ONE, ZERO, Vector, l1_distance, sparse_dot
from ...matroids import Graphic
from ...walk import Constraint, Signs, Snap, Step, near_orthonormal_basis, paper, polytope, snap, snap_on_face, truncate
from ...walk.fast import FastWalker
from ...walk.literal import LiteralWalker
from ...walk.loop import fair_snap
from ...walk.q import Polytope
from ...walk.walker import FairWalker
from ..machinery.definitions import entry_bound, rank_slacks
from ..machinery.faces import Directions
from ..machinery.findings import at_most, compared, found, tightest
from ..machinery.model import Evidence, Measure
from ..machinery.scenes import Dice

LARGE, TINY = 10**12, mpq(1, 7**99)


def _large_row(dice: Dice, n: int) -> dict[int, mpq]:
    return {i: mpq(LARGE + dice.below(LARGE)) * (-1) ** i for i in range(n)}


def _ceil_lg(value: mpq) -> int:
    return next(k for k in count() if 2**k >= value)


def close_crossings(seed: int) -> Evidence:
    """The crossings k/(k + 1) and (k + 1)/(k + 2) are as close as their sizes allow. Either wall may come first."""
    dice, answers = Dice(seed), []
    for bits, order in product(range(2, 80, 7), (1, -1)):
        k = 2**bits + dice.below(2**bits)
        walls = [Constraint({i: mpq(k + i + 1)}, None, mpq(k + i)) for i in (0, 1)][::order]
        result = truncate(polytope([ZERO] * 2, walls, class_sums=False, n=2), [ZERO] * 2, [ONE] * 2)
        answers += [
            ("μ", result.mu == mpq(k, k + 1)),
            ("number of bisections", result.bisections == _ceil_lg((k + 2) ** 2)),
            ("σ", result.sigma == 2 * _ceil_lg(k + 2)),
        ]
    return compared("The search had to part two walls that are crossed 1/R² apart, for R up to 2⁸⁰.", answers)


_GRAPH = Graphic([*combinations(range(3), 2), (2, 3), *combinations(range(3, 6), 2)])
_TRIANGLE = [mpq(7, 11), mpq(9, 13), 2 - mpq(7, 11) - mpq(9, 13) - TINY]
_U = [*_TRIANGLE, mpq(2, 3) + 2 * TINY, *_TRIANGLE]
_SIDES = [Constraint({i: mpq(89), 3: ONE}, mpq(1891, 33), mpq(10007, 101)) for i in (0, 4)]
"""The grid's floor of u alone would cross these. Keeping the sum of u would cross a triangle's rank row."""


def _violation(side: Constraint, v: Vector) -> Measure:
    slack = min(sparse_dot(side.a, v) - side.lower, *(slack for _, slack in rank_slacks(_GRAPH, v)))
    return at_most("a snapped point's violation of Q", max(-slack, abs(sum(v) - sum(_U))), 0)


def snaps_near_walls(seed: int) -> Evidence:
    measures = list[Measure]()
    for side in (*_SIDES, Constraint(_large_row(Dice(seed), len(_U)), mpq(-9 * LARGE), None)):
        q = polytope(_U, [side], _GRAPH)
        bound = entry_bound([*row.a.values(), b] for row in q.rows for b in (row.lower, row.upper) if b is not None)
        for kind in (LiteralWalker, FastWalker):
            (walker := kind(q, ONE)).snap()
            measures += [_violation(side, walker.point()), *_distance(_U, walker.point(), bound)]
        v = snap(_U, [side])
        measures.append(at_most("its violation of a single row", max(ZERO, side.lower - sparse_dot(side.a, v)), 0))
        measures += _distance(_U, v, entry_bound([[*side.a.values(), side.lower]]))
    q = polytope(_U, [], _GRAPH)
    step, snapped = next(pair for pair in pairwise(paper(q, Signs(seed), gamma=ONE)) if isinstance(pair[1], Snap))
    assert isinstance(step, Step) and isinstance(snapped, Snap)
    off = l1_distance(snapped.x, snap_on_face(q, step.x)[0])
    measures.append(at_most("the distance of the first snap of `walk.paper` from Fact 1's point", off, 0))
    text = "A point within 7⁻⁹⁹ of side constraints and rank rows was snapped by both methods, with B up to 10¹³."
    return found(text, *tightest(measures))


def fair_snaps_near_walls() -> Evidence:
    measures, kinds = [], list[Callable[[Polytope, mpq], FairWalker]]([LiteralWalker, FastWalker])
    for side, kind in product(_SIDES, kinds):
        walkers = [kind(polytope(_U, [side], _GRAPH), ONE) for _ in range(2)]
        fair_snap(walkers[0], lambda _: True)
        fair_snap(walkers[1], lambda _: False)
        ends = [walker.point() for walker in walkers]
        measures += [_violation(side, end) for end in ends]
        measures.append(at_most("the drift of the snap", l1_distance([(a + b) / 2 for a, b in zip(*ends)], _U), 0))
    return found("A point within 7⁻⁹⁹ of walls took a fair snap, with both sides of the coin.", *tightest(measures))


def _distance(u: Vector, v: Vector, bound: int) -> Iterator[Measure]:
    n = len(u)
    yield at_most("the ℓ₁ distance, in units of 1/(n⁷B)", l1_distance(u, v) * n**7 * bound, 1)
    yield at_most("its coordinates that kept all their digits", sum(value.denominator % 7**99 == 0 for value in v), 0)


def bases_of_large_rows(seed: int) -> Evidence:
    dice, n, measures = Dice(seed), 6, []
    rows, y = [_large_row(dice, n) for _ in range(2)], dice.point(n)
    q = polytope(y, [Constraint(a, sparse_dot(a, y), sparse_dot(a, y)) for a in rows], class_sums=False)
    scaled = [[a[i] * q.s[i] for i in range(n)] for a in rows]
    for basis in (near_orthonormal_basis(scaled, n), LiteralWalker(q, ONE).basis(), FastWalker(q, ONE).basis()):
        error = Directions(basis, q.s).gram_error() * n**4 * entry_bound(scaled)
        off = max(abs(sparse_dot(dict(enumerate(a)), b)) for a in scaled for b in basis)
        measures += [
            at_most("the distance from an orthonormal basis, in units of 1/(n⁴B)", error, 1),
            at_most("a vector's product with a row", off, 0),
            at_most("the vectors too many or too few", abs(len(basis) - n + len(rows)), 0),
        ]
    return found("Both methods found a basis for two rows with B above 10¹².", *tightest(measures))
