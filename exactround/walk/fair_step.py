"""The fair step, which has no drift however near a wall is. It is folklore, and not in the paper."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from gmpy2 import mpq

from ..arithmetic.bits import Signs
from ..arithmetic.brief import brief_fields
from .truncation import Truncation

Coin: TypeAlias = Callable[[mpq], bool]
"""True with the given chance."""


def fair_length(up: mpq, down: mpq, coin: Coin) -> mpq:
    """ξ = +up with chance down/(up + down), and otherwise −down, so that E[ξ] = 0."""
    return up if coin(down / (up + down)) else -down


@dataclass(frozen=True)
class Toss:
    """The truncations μ₊ of x + d and μ₋ of x − d, and the length ξ of the move to x + ξ·d: either μ₊ or −μ₋."""

    forward: Truncation
    backward: Truncation
    xi: mpq

    __repr__ = brief_fields

    @property
    def short(self) -> bool:
        """Whether a wall stopped the move that was made."""
        return bool(abs(self.xi) < 1)


def toss(forward: Truncation, backward: Truncation, coin: Coin) -> Toss:
    return Toss(forward, backward, fair_length(forward.mu, backward.mu, coin))


def seeded_coin(signs: Signs) -> Coin:
    """Each toss reads the next of the seed's streams."""
    return lambda chance: signs.stream().coin(chance)
