"""Repairs 1, 6, 7, 8 and 10: the polytope Q and its faces."""

import sympy
from gmpy2 import mpq

from ...arithmetic.vectors import ONE, ZERO, Vector, indicator, sparse_dot
from ...matroids import Free, Matroid, Partition
from ...model.instance import Instance
from ...problems.rounding.settings import Settings
from ...problems.system import linear_system
from ...walk import Constraint, classes, polytope, scales, side_bound, theorem_4_sides, truncate
from ...walk.literal import LiteralWalker
from ..machinery.algebra import exact
from ..machinery.definitions import Scaling, integral, within_theorem_4
from ..machinery.faces import TightRows
from ..machinery.findings import SMALL_N, contrast, shown
from ..machinery.model import Evidence
from ..machinery.scenes import HALF, fractions, listing, rounded, walked


def irrational_bound() -> Evidence:
    y, a = [HALF, HALF], {0: ONE, 1: -ONE}
    spread, spare = sympy.sqrt(exact(Scaling(y, 2).weight(a))), sympy.sqrt(2) / 8
    beta = side_bound(a, scales(y), ONE, 2)
    q = polytope(y, [Constraint(a, -beta, beta)])
    end = y[0] + truncate(q, y, [HALF, -HALF]).mu / 2
    return contrast(
        1,
        f"at y = (½, ½) with a = (1, −1) and λ = 1, the side constraint's bound is {spread + spare}, which no rational "
        "point makes tight.",
        (spread + spare).is_rational is False,
        f"the bound is β = {beta}, within ¼‖a‖/n³ below that, and the walk reaches it at x₀ = {end}.",
        spread + 3 * spare / 4 <= exact(beta) <= spread + spare and sparse_dot(a, [end, 1 - end]) == beta,
    )


def lost_factor() -> Evidence:
    y, x, a, lam = fractions("13/50 49/100"), fractions("3/4 0"), indicator([0]), mpq(4, 5)
    beta = side_bound(a, scales(y), lam, 2)
    printed = polytope(y, [Constraint(a, y[0] - beta, y[0] + beta)])
    repaired = polytope(y, theorem_4_sides(y, [a], [lam]))
    reach = truncate(repaired, y, [x[0] - y[0], x[1] - y[1]]).mu * (x[0] - y[0])
    return contrast(
        6,
        f"at y = (0.26, 0.49) with a = e₀ and λ = 4/5, Q holds {listing(x)}, where the row has moved by 0.49. The "
        f"theorem allows {shown(lam * y[0] + mpq(1, 4))}: its proof reaches 2λ√W(y).",
        x in printed and not within_theorem_4(a, y, x, lam, mpq(1, 4)),
        f"the walk uses min(λ/2, n − 1), and the row can move by {shown(reach)} at most.",
        within_theorem_4(a, y, [y[0] + reach, y[1] - reach], lam, mpq(1, 4)),
    )


def half_in_two_classes() -> Evidence:
    printed = [side for side, distance in (("U₁", HALF), ("V₁", 1 - HALF)) if mpq(1, 4) < distance <= HALF]
    found = [str(member) for member in classes([HALF, mpq(501, 1000)])]
    return contrast(
        7,
        f"a variable at ½ meets the definitions of {' and '.join(printed)}, so the classes are no partition.",
        len(printed) == 2,
        f"½ is in {found[0]} alone, and 0.501 is in {found[1]}.",
        found == ["U1", "V1"],
    )


def tight_start() -> Evidence:
    y = [HALF] * 4
    q = polytope(y, (), Partition(4, [([0, 1], 1), ([2, 3], 1)]))
    blocked = truncate(q, y, fractions("1/8 1/8 -1/8 -1/8")).mu
    equal = [Constraint({i: ONE, i + 2: -ONE}, ZERO, ZERO) for i in (0, 1)]
    walker = LiteralWalker(polytope(y, equal), ONE)
    lengths = [walker.step([1]).mu for _ in range(2)]
    return contrast(
        8,
        "the start is taken to be strictly feasible, and rows to become tight one at a time, by truncation. At y = ½ "
        f"with one element from each of two pairs, a direction that keeps the class sum has μ = {blocked}. In another "
        f"Q, {integral(walker.point())} variables reach their bounds in one untruncated step.",
        blocked == 0 and lengths == [1, 1] and integral(walker.point()) == 4,
        f"the face is found at the start and after every step. Its dimension in those two cases is "
        f"{q.dimension(q.face(y))} and {walker.dimension}.",
        (q.dimension(q.face(y)), walker.dimension) == (2, 0),
    )


def stalled_start() -> Evidence:
    starts = [(fractions("1/3 2/3"), Free(2)), (_one_in_each_class(18), Free(36)), _stalled_in_a_matroid()]
    steps = [walked(polytope(y, (), matroid), 0).steps for y, matroid in starts]
    room = [TightRows(polytope(y, (), matroid, class_sums=False)).dimension for y, matroid in starts]
    x = rounded(linear_system(Instance(2, [], Free(2)), starts[0][0]), Settings())
    return contrast(
        10,
        "the class sums can pin every variable. From y = (⅓, ⅔), from a start with n = 36, and from one with n = 73 "
        f"in a partition matroid, the walk takes {listing(steps)} steps.",
        not any(steps),
        f"a rounding then drops the class sums, which leaves the dimensions {listing(room)}. It takes (⅓, ⅔) to "
        f"{listing(x)}. `partial` reports that it has stalled.",
        all(room) and integral(x) == 2,
        SMALL_N,
    )


def _one_in_each_class(ell: int) -> Vector:
    return [value for k in range(1, ell + 1) for value in (mpq(3, 2 ** (k + 2)), 1 - mpq(3, 2 ** (k + 2)))]


def _stalled_in_a_matroid() -> tuple[Vector, Matroid]:
    """A tight pair joins Uₖ to Vₖ, ten tight triples join those 21 pairs into a tree, and one variable is left over."""
    y, parts = _one_in_each_class(21), [range(i, i + 2) for i in range(0, 42, 2)]
    for k in range(1, 21, 2):
        parts.append(range(len(y), len(y) + 3))
        y += [1 - mpq(3, 2 ** (k + 2)), mpq(1, 2 ** (k + 1)), mpq(1, 2 ** (k + 2))]
    return [*y, HALF], Partition(len(y) + 1, [(part, 1) for part in parts])
