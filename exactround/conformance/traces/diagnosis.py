"""The likely cause of the first step that differs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import inf

import numpy as np
from gmpy2 import mpq

from ...arithmetic.numbers import decimal_text
from ...arithmetic.vectors import Vector, floor, sparse_dot
from ...walk import truncate
from ...walk.rows import NamedRow
from ...walk.truncation import along
from .foreign import Point
from .hypotheses import Cause, Floats, Hypothesis, floats, mistakes, sign_mistake, ties, ungridded
from .precision import advice
from .reference import Move
from .ties import nearly_tight, slack, tight_by_chance, with_other_width

_HELD = {
    "variable": ("loosened-row", "a row that is tight stays tight, so the basis is found again when the face changes"),
    "side": ("loosened-row", "a row that is tight stays tight, so the basis is found again when the face changes"),
    "rank": ("rank-row", "every tight rank row is an equality of the face, those tight at the start too"),
    "class": ("class-equality", "that equality is missing, or your classes have other members"),
    "cost": ("cost-equality", "the cost is held by an equality"),
}

STEPS_HELD = 4
"""A row that keeps its value for this many steps is taken to be tight in their walk."""


@dataclass(frozen=True)
class Divergence:
    """Their step from `before` to `after` differs from ours.

    `stops` counts the truncated steps that agreed so far, and `later` holds the rest of their trace.
    """

    move: Move
    before: Vector
    after: Vector
    tolerance: mpq
    stops: int
    later: Sequence[Point]

    def cause(self) -> Cause:
        move = self.move
        if finding := self._outside_the_walk() or self._drift() or self._tie_on_the_line() or self._coarse_grid():
            return finding
        if (length := self._multiple_of(floats(move.d))) is not None:
            return self._wrong_length(length)
        literal = move.walk.run.settings.method != "fast"
        close = ties(move, self._local(self.before), self._change, self.tolerance) if literal else ()
        if finding := self._in_direction(close, longest=1) or self._wrong_signs():
            return finding
        usual = list(mistakes(move)) if literal else []
        finding = self._explained(usual) or self._clipped() or self._in_direction(usual, longest=inf)
        return finding or self._left_the_face() or self._wrong_basis(literal)

    @cached_property
    def _end(self) -> Vector:
        return self._local(self.after)

    @cached_property
    def _change(self) -> Vector:
        return [new - old for new, old in zip(self._end, self._local(self.before))]

    @cached_property
    def _delta(self) -> Floats:
        return floats(self._change)

    def _local(self, x: Vector) -> Vector:
        local = self.move.walk.local
        return [x[i] - floor(local.x[i]) for i in local.active]

    def _is(self, ours: Floats, theirs: Floats) -> bool:
        """Whether two vectors agree to the tolerance, or as far as floats and the grid of Fact 2 can tell."""
        noise = max(1e-12, len(ours) ** 2 / self.move.walk.q.n**8 / 16)
        return bool(np.abs(ours - theirs).max() <= max(float(self.tolerance), min(noise, 1e-4)))

    def _multiple_of(self, d: Floats) -> float | None:
        """The λ with their step equal to λ·d, if there is one."""
        length = float(self._delta @ d / (d @ d)) if d @ d else 0.0
        return length if self._is(length * d, self._delta) else None

    def _explained(self, hypotheses: Iterable[Hypothesis]) -> Cause | None:
        """The first whose step is theirs, either whole or cut short at a wall."""
        for finding, d in hypotheses:
            length = self._multiple_of(d)
            if length and length > 0 and (self._is(d, self._delta) or (length < 1 and self._at_a_wall)):
                return finding
        return None

    def _in_direction(self, hypotheses: Iterable[Hypothesis], longest: float) -> Cause | None:
        """The first whose direction is theirs. Other scales make other walls, so their step may end anywhere."""
        for finding, d in hypotheses:
            length = self._multiple_of(d)
            if length and (0 < length <= longest or self._is(d, self._delta)):
                return finding
        return None

    @cached_property
    def _at_a_wall(self) -> bool:
        """Whether their step ends on a row that was slack before it."""
        q, start = self.move.walk.q, self.move.start
        further = [value + change / 1000 for value, change in zip(self._end, self._change)]
        rows = [*q.listed, *filter(None, [q.violated_rank_row(further)])]
        return any(abs(slack(row, self._end)) <= self.tolerance < slack(row, start) for row in rows)

    def _outside_the_walk(self) -> Cause | None:
        walk = self.move.walk
        active = set(walk.local.active)
        for i, (ours, theirs) in enumerate(zip(walk.local.x, self.after)):
            if i not in active and abs(ours - theirs) > self.tolerance:
                return Cause("schedule", f"variable {i} is not active in this walk, and your step moves it")
        longest = 2 * walk.gamma**2 * len(self.move.basis)
        jumps = sum((change / s) ** 2 for change, s in zip(self._change, walk.q.s)) > longest
        if jumps and not self.later and _is_integral(self._end, self.tolerance):
            return Cause("schedule", f"you complete the point, where we walk on with {len(active)} variables")
        return None

    def _drift(self) -> Cause | None:
        ours = [new - old for new, old in zip(self.move.end, self.move.start)]
        if not self._is(floats(ours), self._delta):
            return None
        return Cause(
            "drift",
            "the step itself agrees, but small differences have added up: from rounding errors, too few digits in the "
            "trace, or the grids of Facts 1 and 2, which matter below about 12 variables. Try a larger --tolerance",
        )

    def _coarse_grid(self) -> Cause | None:
        """Their step is right without Facts 1 and 2, and the gap is no more than those grids can cause."""
        q = self.move.walk.q
        gap = max(abs(ours - theirs) for ours, theirs in zip(self.move.end, self._end))
        rows = [*q.listed, *filter(None, [q.violated_rank_row(self._end)])]
        if gap * q.n**5 > 1 or any(slack(row, self._end) < -self.tolerance for row in rows):
            return None
        words = f"your step is right without the grids of Facts 1 and 2, which at n = {q.n} exceed the tolerance"
        return self._explained([(Cause("precision", f"{words}; {advice(gap)}"), ungridded(self.move))])

    def _tie_on_the_line(self) -> Cause | None:
        move = self.move
        if self._is(0 * self._delta, self._delta):
            for row in nearly_tight(move, self.tolerance) + tight_by_chance(move):
                return Cause("tie", f"your step stops at once, within the tolerance of {move.walk.describe(row)}")
        if (other := with_other_width(move.walk, self.tolerance)) is not None:
            end = along(move.start, move.d, truncate(other, move.start, move.d).mu)
            if self._is(floats(end), floats(self._end)):
                return Cause(
                    "tie", "this walk's width lies on its grid to the tolerance, and you round it the other way"
                )
        return None

    def _wrong_length(self, length: float) -> Cause:
        move, walk = self.move, self.move.walk
        if length < 0 and not self._is(0 * self._delta, self._delta):
            return sign_mistake(move, [-sign for sign in move.signs])
        too_long = length > 1 and not self._is(floats(move.d), self._delta)
        lengths = f"you take {length:.6g} of the step and we take {decimal_text(move.mu)}"
        if length < move.mu and (held := self._newly_held_side()):
            words = f"you then hold {walk.describe(held)} tight: its bound, or the width, is too narrow"
            return Cause("side-bound", f"{lengths}, and {words}")
        first_whole_step = move.t == self.stops and move.mu == 1
        if too_long or first_whole_step:
            more = " or more" if self._at_a_wall else ""
            gamma = f"gamma = {length * float(walk.gamma):.6g}{more}, and ours is {walk.gamma}"
            unscaled = Cause("scaling", f"your step is not multiplied by the scales; or it has {gamma}")
            if self._explained([(unscaled, floats(move.d) / floats(walk.q.s))]):
                return unscaled
            return Cause("gamma", f"the direction is right, but your step has {gamma}; or all your scales are off")
        stop = truncate(walk.q, move.start, move.d).row
        if length > move.mu and stop is not None:
            return self._overshoot(stop, lengths)
        if 0 < move.t == self.stops and not self._at_a_wall:
            return Cause(
                "gamma",
                f"{lengths}, to no row: your gamma or scales are too small, or a bound is too narrow",
            )
        sides = [
            row for row in walk.q.rows if row.name.kind == "side" and slack(row, self._end) < slack(row, move.start)
        ]
        if sides and (stop is None or (stop.name.kind == "side" and self.stops)):
            row = min(sides, key=lambda row: slack(row, self._end))
            return Cause("side-bound", f"{lengths}; a side bound is too narrow, perhaps that of {walk.describe(row)}")
        where = "no row of Q stops it" if stop is None else f"you stop short of {walk.describe(stop)}"
        return Cause("short-truncation", f"{lengths}: {where}; the truncation ends early, or a bound is too narrow")

    def _newly_held_side(self) -> NamedRow | None:
        """A side row that their step moves and their next steps do not, as happens once a row is tight."""
        points = self.later[: min(STEPS_HELD, len(self.move.basis) - 1)]
        ends = [self._local([value for value in point if value is not None]) for point in points if None not in point]
        changes = [[new - old for new, old in zip(end, self._end)] for end in ends]

        def moves(row: NamedRow, change: Vector) -> bool:
            return bool(abs(sparse_dot(row.a, change)) > self.tolerance * sum(map(abs, row.a.values())))

        if all(abs(value) <= self.tolerance for change in changes for value in change):
            return None
        sides = (row for row in self.move.walk.q.rows if row.name.kind == "side" and moves(row, self._change))
        held = [row for row in sides if not any(moves(row, change) for change in changes)]
        return min(held, key=lambda row: slack(row, self._end), default=None)

    def _overshoot(self, stop: NamedRow, lengths: str) -> Cause:
        """The row that is passed is to blame, unless their truncation is seen to fail on other rows too."""
        walk, kind = self.move.walk, stop.name.kind
        words = f"{lengths}, so you pass {walk.describe(stop)}"
        corner = [floor(value) for value in walk.run.system.y]
        escapes = any(
            value is not None and not -self.tolerance <= value - low <= 1 + self.tolerance
            for point in (self.after, *self.later)
            for value, low in zip(point, corner)
        )
        ignored = self._is(floats(self.move.d), self._delta) or self._at_a_wall
        if kind == "rank" and ignored and not escapes:
            return Cause("rank-row", f"{words}: your truncation misses that row")
        if kind == "side" and not escapes:
            return Cause("side-bound", f"{words}: its bound is too wide or missing, or the truncation overshoots")
        return Cause("overshoot", f"{words}: the truncation overshoots")

    def _wrong_signs(self) -> Cause | None:
        move = self.move
        basis, s = np.array([floats(b) for b in move.basis]), floats(move.walk.q.s)
        signs = np.where(basis @ (self._delta / s) > 0, 1, -1)
        return self._explained([(sign_mistake(move, signs.tolist()), float(move.walk.gamma) * s * (signs @ basis))])

    def _clipped(self) -> Cause | None:
        if self._is(np.clip(floats(self.move.start) + floats(self.move.d), 0, 1), floats(self._end)):
            return Cause("overshoot", "you take the whole step and clip it to [0, 1], where it should be shortened")
        return None

    def _left_the_face(self) -> Cause | None:
        changes = ((row, sparse_dot(row.a, self._change)) for row in self.move.face)
        broken = [(row, c) for row, c in changes if abs(c) > self.tolerance * sum(map(abs, row.a.values()))]
        if not broken:
            return None
        row, change = min(broken, key=lambda found: list(_HELD).index(found[0].name.kind))
        cause, rule = _HELD[row.name.kind]
        return Cause(cause, f"your step moves off {self.move.walk.describe(row)} by {decimal_text(change)}: {rule}")

    def _wrong_basis(self, literal: bool) -> Cause:
        """On any orthonormal basis of k vectors, a whole step has the scaled length γ√k."""
        walk, k = self.move.walk, len(self.move.basis)
        square = float(np.sum((self._delta / floats(walk.q.s)) ** 2) / float(walk.gamma) ** 2)
        whole = round(square) > 0 and self._is(self._delta * (round(square) / square) ** 0.5, self._delta)
        if whole and round(square) < k:
            return Cause("extra-equality", f"your step has the length of {round(square)} dimensions, and ours has {k}")
        if (whole and round(square) == k) or (square < k and self._at_a_wall):
            advice = (
                "find the null space and run Gram-Schmidt in the stated order" if literal else "ours is the fast one"
            )
            return Cause("basis-order", f"your step keeps the face, but on another basis of it; {advice}")
        return Cause(
            "skewed-basis",
            f"your step keeps the face, but its scaled length is gamma times {square**0.5:.6g}, not {k**0.5:.6g}: "
            "your basis is not orthonormal, or your scales differ",
        )


def _is_integral(z: Vector, tolerance: mpq) -> bool:
    return all(min(abs(value), abs(1 - value)) <= tolerance for value in z)
