"""A nearly orthonormal basis in fixed point, updated by one Householder reflection for each new row."""

from collections.abc import Sequence
from operator import mul

from gmpy2 import isqrt, mpz

from ...arithmetic.packing import Packing


class FixedPointBasis:
    """The k × k matrix F of the basis vectors' free coordinates, in units of 2^−precision.

    F is held twice, packed by vectors and packed by coordinates, so that both F·a and Fᵀ·v are k multiplications.
    A dropped coordinate leaves an unused slot in the vectors until they are packed again.
    """

    def __init__(self, k: int, precision: int) -> None:
        self.precision = precision
        self._width = 2 * precision + k.bit_length() + 4
        self._vectors = [mpz(1) << (precision + self._width * h) for h in range(k)]
        self._coordinates = list(self._vectors)
        self._slots = list(range(k))
        self._layout = Packing(k, self._width)

    def vectors(self) -> list[list[mpz]]:
        return [self._read(vector) for vector in self._vectors]

    def combine(self, signs: Sequence[int]) -> list[mpz]:
        """Σ gₕFₕ."""
        plus = sum(vector for vector, sign in zip(self._vectors, signs) if sign > 0)
        return self._read(plus - sum(vector for vector, sign in zip(self._vectors, signs) if sign < 0))

    def restrict(self, a: Sequence[mpz], pivot: int) -> None:
        """Keep the k − 1 directions orthogonal to a, whose largest entry is at `pivot`, and drop that coordinate.

        w = Fᵀa says how far each vector leaves the new face. The reflection in v = w/‖w‖ ± (the last unit vector)
        gathers all of that in the last vector, which then goes. It turns F into F − u·vᵀ, where u = 2Fv/‖v‖².
        """
        p, k = self.precision, len(self._vectors)
        across = Packing(k, self._width)
        largest = abs(a[pivot])
        w = across.unpack(sum(((e << p) // largest) * column for e, column in zip(a, self._coordinates) if e))
        norm = isqrt(sum(map(mul, w, w)))
        v = [(entry << p) // norm for entry in w]
        v[-1] += 1 << p if v[-1] >= 0 else -(1 << p)  # With the entry's own sign, nothing cancels.
        length = sum(map(mul, v, v))
        u = [(entry << (p + 1)) // length for entry in self._read(sum(map(mul, v, self._vectors)))]

        del self._coordinates[pivot], self._slots[pivot], u[pivot]
        spread = [mpz(0)] * self._layout.count  # u, with zeros in the unused slots.
        for slot, entry in zip(self._slots, u):
            spread[slot] = entry
        self._vectors = self._less_outer_product(self._vectors[:-1], v, self._layout.pack(spread), self._layout)
        self._coordinates = self._less_outer_product(self._coordinates, u, across.pack(v), across)
        self._drop_last_vector(k - 1)
        if 8 * len(self._slots) < 7 * self._layout.count:
            self._repack()

    def _less_outer_product(self, packs: list[mpz], factors: list[mpz], packed: mpz, layout: Packing) -> list[mpz]:
        """Subtract ⌊factor·entry/2^precision⌋ in every slot.

        The bias makes every slot positive, so that one shift divides them all. The mask clears the bits that each slot
        has shed into the one below, and `shifted` is what is left of the bias.
        """
        p, bias = self.precision, layout.bias
        mask, shifted = layout.ones * ((1 << (self._width - p)) - 1), bias >> p
        return [old + shifted - (((factor * packed + bias) >> p) & mask) for old, factor in zip(packs, factors)]

    def _drop_last_vector(self, k: int) -> None:
        """Cut each coordinate down to its lowest k slots: the remainder modulo 2^(k·width) that is nearest to 0."""
        half = mpz(1) << max(0, self._width * k - 1)
        mask = 2 * half - 1
        self._coordinates = [((column + half) & mask) - half for column in self._coordinates]

    def _repack(self) -> None:
        """Close up the unused slots. That is worth its cost only once they are an eighth of all."""
        vectors = self.vectors()
        self._slots = list(range(len(vectors)))
        self._layout = Packing(len(vectors), self._width)
        self._vectors = [self._layout.pack(vector) for vector in vectors]

    def _read(self, packed: mpz) -> list[mpz]:
        entries = self._layout.unpack(packed)
        return [entries[slot] for slot in self._slots]
