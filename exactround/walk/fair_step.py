"""The fair step, which has no drift however near a wall is. It is folklore, and not in the paper."""

from collections.abc import Callable
from typing import TypeAlias

from gmpy2 import mpq

Coin: TypeAlias = Callable[[mpq], bool]
"""True with the given chance."""


def fair_length(up: mpq, down: mpq, coin: Coin) -> mpq:
    """ξ = +up with chance down/(up + down), and otherwise −down, so that E[ξ] = 0."""
    return up if coin(down / (up + down)) else -down
