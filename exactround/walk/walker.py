"""What the step loop asks of a method."""

from collections.abc import Sequence
from typing import Protocol

from gmpy2 import mpq

from ..arithmetic.vectors import Vector
from .fair_step import Coin, Toss
from .rows import RowName
from .truncation import Truncation


class Walker(Protocol):
    """A way to compute the steps. It holds the point Xₜ and its face."""

    @property
    def dimension(self) -> int:
        """dim Vₜ."""

    def point(self) -> Vector:
        """Xₜ."""

    def move_to(self, x: Vector) -> None:
        """Go to another point of the face."""

    def basis(self) -> list[Vector]:
        """Steps 1 to 3: the basis of V′ₜ."""

    def step(self, signs: Sequence[int]) -> Truncation:
        """Steps 4 to 6."""

    def snap(self) -> list[tuple[RowName, mpq]] | None:
        """Fact 1 on the face; the duals, if an LP was solved for them."""


class FairWalker(Walker, Protocol):
    """What a fair walk asks besides. Both methods have it; a walker that leaps does not."""

    def fair_step(self, signs: Sequence[int], coin: Coin) -> Toss:
        """Steps 4 to 6, truncated both ways, and taken the way that the coin picks."""

    def find_snap(self) -> bool:
        """Find the point v of `snap`, and say whether its mirror image in the present point is in Q."""

    def take_snap(self, reached: bool) -> None:
        """After `find_snap` has said so, go to v, or else to its mirror image."""

    def snap_target(self) -> tuple[Vector, list[tuple[RowName, mpq]] | None]:
        """The v that `find_snap` found, and its duals."""
