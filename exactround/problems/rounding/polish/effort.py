"""What a polish spends: counted work and random bits."""

from collections.abc import Iterator
from itertools import count

from ....arithmetic.bits import BitStream

_CHUNK = 512


class Effort:
    """A unit of work is a fixed count of operations, worth a microsecond or two. No clock is read."""

    def __init__(self, work: int, seed: int) -> None:
        self.left = work
        self._words = _words(seed)

    def spend(self, work: int) -> None:
        self.left -= work

    def below(self, bound: int) -> int:
        """A random integer in [0, bound), nearly uniform for a bound far below 2³²."""
        return next(self._words) * bound >> 32


def _words(seed: int) -> Iterator[int]:
    """The walk takes its bits from the counters 0, 1, …, so these come from −1, −2, …."""
    for counter in count(-1, -1):
        stream = BitStream(seed, counter)
        yield from (stream.take(32) for _ in range(_CHUNK))
