"""The two ends of a fair step, and the coin that picks one."""

from dataclasses import dataclass

from gmpy2 import mpq

from ..arithmetic.bits import Signs
from ..arithmetic.brief import brief_fields
from .fair_step import Coin, fair_length
from .truncation import Truncation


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
