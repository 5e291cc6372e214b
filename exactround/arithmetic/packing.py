"""Many integers in one mpz, so that a whole vector is added or scaled in one operation."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import compress, islice, repeat
from operator import add, sub

from gmpy2 import mpz, pack, unpack

FEW = 6
"""With up to this many non-zero entries, shifts are quicker than gmpy2's `pack`."""


class Packing:
    """Holds c₀, c₁, … as Σ cᵢ·2^(width·i). That is linear in c, and can be read back while every |cᵢ| < 2^(width−1)."""

    def __init__(self, count: int, width: int) -> None:
        self.count, self.width = count, width
        self._half = mpz(1) << (width - 1)
        # gmpy2 2.2.0 and 2.2.1 crash on pack([]).
        self.ones = pack([1] * count, width) if count else mpz(0)
        self.bias = self.ones << (width - 1)
        self._bias_and_end = self.bias + (mpz(1) << (count * width))

    def pack(self, values: Sequence[mpz]) -> mpz:
        half, slots = self._half, list(islice(compress(range(self.count), values), FEW + 1))
        if len(slots) <= FEW:
            return sum([mpz(values[slot]) << slot * self.width for slot in slots], mpz(0))
        return pack(list(map(add, values, repeat(half))), self.width) - self.bias

    def unpack(self, packed: mpz) -> list[mpz]:
        return list(map(sub, self._raised(packed), repeat(self._half)))

    def _raised(self, packed: mpz) -> list[mpz]:
        """The entries, each plus 2^(width−1). A mark beyond the end keeps leading zeros from being dropped."""
        return unpack(packed + self._bias_and_end, self.width)[:-1]

    def select(self, packed: mpz, source: "Packing", kept: Sequence[bool]) -> mpz:
        """The `kept` entries of a vector that `source` holds, packed as here. The widths must be equal."""
        return pack(list(compress(source._raised(packed), kept)), self.width) - self.bias if self.count else mpz(0)

    def repacked(self, packs: Iterable[mpz], source: "Packing") -> list[mpz]:
        """The vectors that `source` holds, packed as here, with zeros in any further slots."""
        if self.width < source.width or not source.count:
            return [self.pack(source.unpack(packed) + [mpz(0)] * (self.count - source.count)) for packed in packs]
        raised_by = pack([source._half] * source.count, self.width)
        return [pack(source._raised(packed), self.width) - raised_by for packed in packs]

    def entries(self, packs: Iterable[mpz], slot: int) -> list[mpz]:
        """The entry at `slot` of each packed vector."""
        bias, shift, half, mask = self.bias, slot * self.width, self._half, 2 * self._half - 1
        return [((packed + bias) >> shift & mask) - half for packed in packs]

    def positive(self, packed: mpz) -> mpz:
        """Marks on the slots with a positive entry. A mark is a slot's top bit, so `bias` marks them all.

        A slot of bias − packed keeps its top bit unless the entry is positive.
        """
        return (self.bias - packed) & self.bias ^ self.bias

    @cached_property
    def marks(self) -> list[mpz]:
        """The mark on each slot alone."""
        return [self._half << slot * self.width for slot in range(self.count)]

    def is_marked(self, marks: mpz, slot: int) -> bool:
        return marks.bit_test((slot + 1) * self.width - 1)

    def marked(self, marks: mpz) -> Iterator[int]:
        """The slots that are marked, in increasing order."""
        bit = -1
        while (bit := marks.bit_scan1(bit + 1)) is not None:
            yield bit // self.width

    def sums(self, packs: Sequence[mpz], slots: Sequence[int]) -> list[mpz]:
        """For each packed vector, the sum of its entries at `slots`, which must be less than 2^(width−2) in size.

        2^width is 1 modulo 2^width − 1, so the remainder adds the slots up. Folding the upper half of the slots onto
        the lower keeps that remainder, and is quicker than dividing.
        """
        modulus, quarter = 2 * self._half - 1, self._half >> 1
        mask = sum(modulus << (slot * self.width) for slot in slots)
        shift = quarter - len(slots) * self._half
        count, kept = max(slots) + 1, [(packed + self.bias) & mask for packed in packs]
        while count > FEW:
            count = (count + 1) // 2
            cut = count * self.width
            lower = (mpz(1) << cut) - 1
            kept = [(packed >> cut) + (packed & lower) for packed in kept]
        return [(packed + shift) % modulus - quarter for packed in kept]
