"""The steps as the paper and its appendix compute them."""

from collections.abc import Sequence

from gmpy2 import mpq

from ..arithmetic.tableau import combination
from ..arithmetic.vectors import Vector
from .basis import near_orthonormal_basis
from .fair_step import Coin, Toss, toss
from .q import Polytope
from .rows import NamedRow, RowName
from .snapping import grid, snap_on_face
from .truncation import Truncation, along, truncate


def direction(basis: Sequence[Vector], signs: Sequence[int], s: Sequence[mpq], gamma: mpq) -> Vector:
    """Steps 4 and 5: γ·D⁻¹G, where G = Σ gₕbₕ."""
    return [gamma * scale * combination(coordinates, signs) for scale, coordinates in zip(s, zip(*basis))]


class LiteralWalker:
    """The point Xₜ and its face."""

    def __init__(self, q: Polytope, gamma: mpq) -> None:
        self._q, self._gamma = q, gamma
        self._face: list[NamedRow] = []
        self._basis: list[Vector] | None = None
        self.move_to(q.y)

    @property
    def dimension(self) -> int:
        return len(self.basis())

    def point(self) -> Vector:
        return self._x

    def move_to(self, x: Vector) -> None:
        self._x, face = x, self._q._tight_rows(x)
        if face != self._face:
            self._face, self._basis = face, None

    def basis(self) -> list[Vector]:
        if self._basis is None:
            q = self._q
            self._basis = near_orthonormal_basis(q.scaled(self._face), len(q.y), grid(q.n, q.basis_entry_bound))
        return self._basis

    def step(self, signs: Sequence[int]) -> Truncation:
        d = direction(self.basis(), signs, self._q.s, self._gamma)
        truncation = self.truncation(d)
        self.move_to(along(self._x, d, truncation.mu))
        return truncation

    def fair_step(self, signs: Sequence[int], coin: Coin) -> Toss:
        d = direction(self.basis(), signs, self._q.s, self._gamma)
        tossed = toss(self.truncation(d), self.truncation([-entry for entry in d]), coin)
        self.move_to(along(self._x, d, tossed.xi))
        return tossed

    def truncation(self, d: Vector) -> Truncation:
        return truncate(self._q, self._x, d)

    def snap(self) -> list[tuple[RowName, mpq]] | None:
        v, duals = snap_on_face(self._q, self._x)
        self.move_to(v)
        return duals

    def find_snap(self) -> bool:
        self._target = snap_on_face(self._q, self._x)
        self._mirror = [2 * ui - vi for ui, vi in zip(self._x, self._target[0])]
        return self._mirror in self._q

    def take_snap(self, reached: bool) -> None:
        self.move_to(self._target[0] if reached else self._mirror)

    def snap_target(self) -> tuple[Vector, list[tuple[RowName, mpq]] | None]:
        return self._target
