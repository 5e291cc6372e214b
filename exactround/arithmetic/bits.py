"""The random bits: SHAKE-256 of a seed and a counter, so that any language can repeat them."""

import hashlib
from collections.abc import Iterable

from gmpy2 import mpq, mpz

from ..errors import InputError


class BitStream:
    """The output of SHAKE-256 on `exactround:SEED:COUNTER`, read from the lowest bit of the first byte on."""

    def __init__(self, seed: int | str, counter: int | str) -> None:
        self._shake = hashlib.shake_256(f"exactround:{seed}:{counter}".encode())
        self._bytes, self._position = b"", 0

    def take(self, count: int) -> int:
        """The next `count` bits as an integer, the first of them lowest."""
        start = self._position
        self._position = start + count
        end = (start + count + 7) >> 3
        if end > len(self._bytes):
            self._bytes = self._shake.digest(max(136, 3 * end))
        return int.from_bytes(self._bytes[start >> 3 : end], "little") >> (start & 7) & ((1 << count) - 1)

    def coin(self, chance: mpq) -> bool:
        """True with exactly this chance in [0, 1]."""
        return self.is_below(chance.numerator, chance.denominator)

    def is_below(self, rest: mpz | mpq, whole: mpz | mpq) -> bool:
        """Whether the next bits, read as a binary fraction, are below rest/whole, which need not be in lowest terms.

        Bits are taken until one differs from the fraction's digit, or its digits run out. That is two on average.
        """
        while 0 < rest < whole:
            digit, rest = divmod(2 * rest, whole)
            if self.take(1) != digit:
                return bool(digit)
        return bool(rest)


class Signs:
    """The walk's randomness. Each step or leap has a bit stream of its own, numbered from 0.

    Parameters
    ----------
    seed
        An integer. One seed always gives the same signs.

    Examples
    --------
    >>> from exactround import walk
    >>> walk.Signs(0).draw(3)
    [1, -1, -1]
    """

    def __init__(self, seed: int = 0) -> None:
        self.seed = seed
        self.drawn = 0
        self.leaps = 0
        """How many of the streams went to leaps."""

    def stream(self) -> BitStream:
        """The bits of the next step or leap."""
        self.drawn += 1
        return BitStream(self.seed, self.drawn - 1)

    def draw(self, k: int) -> list[int]:
        """The k signs of the next step: +1 for a 1 bit, −1 for a 0 bit."""
        digits = f"{self.stream().take(k):0{k}b}"
        return [1 if digit == "1" else -1 for digit in digits[::-1][:k]]


class GivenSigns(Signs):
    """Signs that are handed in, to steer a walk.

    Parameters
    ----------
    lines
        One string of + and - for each step, of which the step uses as many as it needs.

    Examples
    --------
    >>> from exactround import walk
    >>> walk.GivenSigns(["+-+", "--"]).draw(2)
    [1, -1]
    """

    def __init__(self, lines: Iterable[str]) -> None:
        super().__init__()
        self._lines = iter(lines)

    def draw(self, k: int) -> list[int]:
        """The first k signs of the next line."""
        line = next(self._lines, None)
        self.drawn += 1
        if line is None:
            raise InputError(f"signs: they end after {self.drawn - 1} steps, and the walk goes on")
        if len(line) < k or line.strip("+-"):
            raise InputError(f"signs, line {self.drawn}: expected at least {k} characters, each + or -")
        return signs_of(line[:k])


def sign_text(signs: Iterable[int]) -> str:
    return "".join("+" if sign > 0 else "-" for sign in signs)


def signs_of(text: str) -> list[int]:
    return [1 if sign == "+" else -1 for sign in text]
