"""Faults to plant in the product. Each takes pytest's `monkeypatch`."""

from math import isqrt

from gmpy2 import mpq

from exactround.arithmetic.bits import Signs
from exactround.matroids import polytope as matroid_polytope
from exactround.problems.budget.theorem9 import Theorem9
from exactround.problems.local import Local
from exactround.problems.rounding import phase
from exactround.problems.routing import flow
from exactround.problems.theorem7 import Theorem7
from exactround.walk import fair_step, fast, literal, q, scaling, snapping, truncation
from exactround.walk.leap import margin, stay


def no_alpha_cap(patch):
    patch.setattr(scaling.ScaleClass, "interval", (mpq(0), mpq(1)))


def _infinite(*arguments):
    local, _ = arguments[-2:]
    return [None] * len(local.rows)


def infinite_lambdas_in_theorem_7(patch):
    patch.setattr(Theorem7, "lambdas", _infinite)


def infinite_lambdas_in_theorem_9(patch):
    patch.setattr(Theorem9, "lambdas", _infinite)


def infinite_lambdas_in_routing(patch):
    patch.setattr(flow, "_lambdas", _infinite)


def leaps_with_half_the_variance(patch):
    """The sums keep the parity of N, so that each is possible."""
    true = stay.sums_of_signs
    patch.setattr(stay, "sums_of_signs", lambda n, *rest: true(n // 2 + (n - n // 2) % 2, *rest))


def leaps_that_drift(patch):
    """By a quarter of a standard deviation."""
    true = stay.sums_of_signs
    patch.setattr(stay, "sums_of_signs", lambda n, *rest: [min(n, c + isqrt(n) // 8 * 2) for c in true(n, *rest)])


def a_leap_margin_of_a_half(patch):
    patch.setattr(margin, "exponent", lambda walls, index: mpq(1, 2))


def rounding_that_ignores_its_rows(patch):
    patch.setattr(Local, "soft_rows", property(lambda self: [{} for _ in self.rows]))


def signs_that_are_75_percent_plus(patch):
    def draw(self, k):
        bits = self.stream()
        return [1 if bits.take(2) else -1 for _ in range(k)]

    patch.setattr(Signs, "draw", draw)


def no_class_sums(patch):
    true = q.polytope_from

    def without_them(y, s, n, intervals, sides, equalities, matroid):
        rest = {name: a for name, a in equalities.items() if name.kind != "class"}
        return true(y, s, n, intervals, sides, rest, matroid)

    patch.setattr(q, "polytope_from", without_them)


def no_scaling(patch):
    true = q.polytope_from
    patch.setattr(q, "polytope_from", lambda y, s, *rest: true(y, [mpq(1)] * len(s), *rest))


def a_walk_that_stops_at_its_first_integral_variable(patch):
    for walker in (literal.LiteralWalker, fast.FastWalker):

        def dimension(self, true=walker.dimension.fget):
            return 0 if any(x in (0, 1) and x != y for x, y in zip(self.point(), self._q.y)) else true(self)

        patch.setattr(walker, "dimension", property(dimension))


def a_fair_step_with_an_even_coin(patch):
    patch.setattr(fair_step, "fair_length", lambda up, down, coin: up if coin(mpq(1, 2)) else -down)


def a_step_that_ignores_its_first_sign(patch):
    true = literal.direction
    patch.setattr(literal, "direction", lambda basis, signs, *rest: true(basis, [1, *signs[1:]], *rest))


def walls_that_ignore_the_accuracy_asked_for(patch):
    true = q.side_bound
    patch.setattr(q, "side_bound", lambda a, s, lam, n: true(a, s, lam, len(s)))


def walls_that_are_eight_times_too_near(patch):
    patch.setattr(q, "walk_lambda", lambda lam, n: lam / 16)


def a_walk_that_goes_on_after_t(patch):
    true = phase.walk
    patch.setattr(phase, "walk", lambda *given, steps, **options: true(*given, **options))


def a_chain_without_its_last_set(patch):
    true = matroid_polytope._blocks_in_order
    patch.setattr(matroid_polytope, "_blocks_in_order", lambda least: list(true(least))[:-1])


def a_search_that_stops_short(patch):
    true = truncation._bisect

    def short(walls, bisections):
        mu, row = true(walls, bisections)
        return mu * mpq(9, 10), row

    patch.setattr(truncation, "_bisect", short)


def a_snap_off_the_face(patch):
    def within_all_of_q(polytope, u):
        target = snapping.floor_to_grid(u, snapping.grid(polytope.n, polytope.point_entry_bound))
        rows = list(polytope.listed)
        while cut := polytope.violated_rank_row(v := snapping.nearest_in(target, rows)[0]):
            rows.append(cut)
        return v, []

    patch.setattr(literal, "snap_on_face", within_all_of_q)


def a_basis_that_is_not_orthonormal(patch):
    true, shrink = literal.near_orthonormal_basis, mpq(999, 1000)
    patch.setattr(literal, "near_orthonormal_basis", lambda *given: [[shrink * e for e in b] for b in true(*given)])
