"""The fast method's steps, on integer vectors over one denominator."""

from collections.abc import Sequence
from itertools import repeat
from operator import add, mul
from typing import NamedTuple

from gmpy2 import divexact, gcd, mpq, mpz

from ...arithmetic.vectors import ONE, Vector, indicator, over_common_denominator
from ..fair_step import Coin, Toss, toss
from ..q import Polytope
from ..rows import NamedRow, RowName
from ..snapping import grid, snap_on_face
from ..truncation import Truncation, newton
from .screen import Floats, Screen
from .subspace import FaceSubspace


class _Direction(NamedTuple):
    """γ·D⁻¹G as r/w, and about how much it changes each of the screen's rows."""

    r: list[mpz]
    w: mpz
    rates: Floats


class FastWalker:
    """The point Xₜ = p/q and its face."""

    _p: list[mpz]
    _denominator: mpz

    def __init__(self, q: Polytope, gamma: mpq) -> None:
        self._q, self._gamma = q, gamma
        self._screen = Screen(q.listed, len(q.y))
        self._subspace = FaceSubspace(q)
        self._chain: list[NamedRow] = []
        self._blocks: set[frozenset[int]] = set()
        self.move_to(q.y)

    @property
    def dimension(self) -> int:
        return self._subspace.dimension

    def point(self) -> Vector:
        return _rationals(self._p, self._denominator)

    def move_to(self, x: Vector) -> None:
        self._go(*over_common_denominator(x))
        self._tighten(self._screen.near())

    def basis(self) -> list[Vector]:
        return self._subspace.vectors()

    def step(self, signs: Sequence[int]) -> Truncation:
        d = self._direction(signs)
        truncation, candidates = self._truncate(d)
        self._advance(d, truncation.mu, candidates)
        return truncation

    def fair_step(self, signs: Sequence[int], coin: Coin) -> Toss:
        d = self._direction(signs)
        (forward, ahead), (backward, behind) = self._truncate(d), self._truncate(_Direction(d.r, -d.w, -d.rates))
        tossed = toss(forward, backward, coin)
        self._advance(d, tossed.xi, ahead if tossed.xi > 0 else behind)
        return tossed

    def snap(self) -> list[tuple[RowName, mpq]] | None:
        self._go_to_snap()
        self._tighten(self._screen.near())
        return None

    def find_snap(self) -> bool:
        u, u_denominator = self._p, self._denominator
        self._go_to_snap()
        self._target = self._p, self._denominator
        self._go(*_combination(mpq(2, u_denominator), u, mpq(-1, self._denominator), self._p))
        if not (inside := self._is_inside(self._screen.near())):
            self._go(u, u_denominator)
        return inside

    def take_snap(self, reached: bool) -> None:
        if reached:
            self._go(*self._target)
        self._tighten(self._screen.near())

    def snap_target(self) -> tuple[Vector, list[tuple[RowName, mpq]] | None]:
        return _rationals(*self._target), None

    def _direction(self, signs: Sequence[int]) -> _Direction:
        r, w = self._subspace.direction(signs)
        if self._gamma.numerator != 1:
            r = [entry * self._gamma.numerator for entry in r]
        w *= self._gamma.denominator
        return _Direction(r, w, self._screen.rows_at(r, w))

    def _truncate(self, d: _Direction) -> tuple[Truncation, list[int]]:
        """Claim 1's μ, and the listed rows that may be tight there."""
        candidates = self._screen.ahead(d.rates)
        truncation = self._ratio_test(candidates, d.r, d.w)
        if self._q.separates:
            truncation = newton(self._q, self.point(), _rationals(d.r, d.w), truncation)
        return truncation, candidates

    def _advance(self, d: _Direction, mu: mpq, candidates: list[int]) -> None:
        self._p, self._denominator = _combination(mpq(1, self._denominator), self._p, mu / d.w, d.r)
        self._screen.move(mu, d.rates, self._p, self._denominator)
        self._tighten(candidates)

    def _go_to_snap(self) -> None:
        """Round the free coordinates down and solve for the pivots. If that misses Fact 1's terms, solve its LP."""
        q, tableau, u = self._q, self._subspace.tableau, (self._p, self._denominator)
        bits = (q.n**7 * q.point_entry_bound * self._subspace.amplification()).bit_length()
        self._go(*tableau.point([(self._p[j] << bits) // self._denominator for j in tableau.free], bits))
        if not (self._is_short() and self._is_inside(self._screen.near())):
            self._go(*over_common_denominator(snap_on_face(q, _rationals(*u))[0]))

    def _go(self, p: list[mpz], q: mpz) -> None:
        self._p, self._denominator = p, q
        self._screen.place(p, q)

    def _ratio_test(self, candidates: list[int], r: list[mpz], w: mpz) -> Truncation:
        first = Truncation(ONE)
        for row in map(self._q.listed.__getitem__, candidates):
            rate = row.value(r, w)
            bound = row.upper if rate > 0 else row.lower
            if rate and bound is not None and (mu := (bound - self._value(row)) / rate) < first.mu:
                first = Truncation(mu, row)
        return first

    def _tighten(self, candidates: list[int]) -> None:
        """Add the rows that have become tight to the face."""
        for index in candidates:
            row = self._q.listed[index]
            if row.room(self._p, self._denominator) == 0:
                self._screen.close(index)
                self._subspace.add(row.held_at(self._value(row)))
        chain = self._q.tight_rank_rows(self.point()) if self._q.separates else []
        if chain != self._chain:
            self._chain = chain
            self._add_blocks()

    def _add_blocks(self) -> None:
        """A chain is added as its differences, which are sparser."""
        below: frozenset[int] = frozenset()
        for row in self._chain:
            block, below = frozenset(row.a) - below, frozenset(row.a)
            if block not in self._blocks:
                self._blocks.add(block)
                difference = NamedRow(indicator(block), None, None, row.name)
                self._subspace.add(difference.held_at(self._value(difference)))

    def _is_inside(self, candidates: list[int]) -> bool:
        q = self._q
        if any(q.listed[index].room(self._p, self._denominator) < 0 for index in candidates):
            return False
        return not q.separates or q.violated_rank_row(self.point()) is None

    def _is_short(self) -> bool:
        """Whether the common denominator is within Fact 1's bound, L·(√n·B)ⁿ."""
        n, bound = self._q.n, self._q.point_entry_bound
        if self._denominator.bit_length() <= n * (bound.bit_length() - 1):
            return True
        reduced = divexact(self._denominator, gcd(self._denominator, *self._p))
        return reduced**2 <= grid(n, bound) ** 2 * (n * bound**2) ** n

    def _value(self, row: NamedRow) -> mpq:
        return row.value(self._p, self._denominator)


def _rationals(p: Sequence[mpz], q: mpz) -> Vector:
    return [mpq(entry, q) for entry in p]


def _combination(a: mpq, u: Sequence[mpz], b: mpq, v: Sequence[mpz]) -> tuple[list[mpz], mpz]:
    """a·u + b·v, as an integer vector and its denominator."""
    (first, second), q = over_common_denominator([a, b])
    return list(map(add, u if first == 1 else map(mul, u, repeat(first)), map(mul, v, repeat(second)))), q
