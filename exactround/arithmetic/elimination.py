"""Gaussian elimination and Gram–Schmidt, without fractions."""

from collections.abc import Sequence
from math import prod

from gmpy2 import divexact, mpz

from .packing import Packing
from .tableau import Integers, Tableau, combination, minor_bits, square
from .vectors import Matrix, coprime_integers


def null_space(rows: Matrix, n: int) -> list[Integers]:
    """An integer basis of {x : rows·x = 0}.

    There is one vector for each column with no pivot in the reduced row echelon form, in increasing order. It is
    positive at that column and zero at the other such columns.
    """
    return _solutions(list(map(coprime_integers, rows)), n)[0]


def orthogonal_null_space(rows: Matrix, n: int, backwards: bool = False) -> list[Integers]:
    """`gram_schmidt` of `null_space`, or of its reverse, in much smaller numbers.

    Let A be the independent rows, and det the minor on their pivots. By the Cauchy–Binet formula, det² times the Gram
    determinant of some of the vectors/det is a sum of squares of A's minors: an integer, and at most det(AAᵀ).
    """
    integers = list(map(coprime_integers, rows))
    vectors, det = _solutions(integers, n)
    longest = sorted(map(square, integers), reverse=True)[: n - len(vectors)]
    return gram_schmidt(vectors[::-1] if backwards else vectors, det, prod(longest))


def gram_schmidt(vectors: Sequence[Integers], unit: mpz = 1, largest: mpz | None = None) -> list[Integers]:
    """Orthogonal integer vectors: the h-th is a positive multiple of vector h less its projection on those before.

    Each residual carries its inner products with the given vectors, so that taking off a projection is one step of
    Bareiss's elimination, whose division is exact. The multiples are unit² times the Gram determinants of the
    vectors/unit, which must be integers of at most `largest`. By Hadamard's inequality the defaults always serve.
    """
    if not vectors:
        return []
    n, width = len(vectors[0]), (largest or prod(map(square, vectors))).bit_length() + 1
    entries, products, both = Packing(n, width), Packing(len(vectors), width), Packing(n + len(vectors), width)
    columns = list(map(products.pack, zip(*vectors)))
    residuals = [unit * entries.pack(u) + (combination(u, columns) << n * width) for u in vectors]
    orthogonal, previous = [], unit * unit
    for h in range(len(vectors)):
        w, *residuals = residuals
        unpacked = both.unpack(w)
        norm, *overlaps = unpacked[n + h :]
        residuals = [divexact(norm * r - overlap * w, previous) for r, overlap in zip(residuals, overlaps)]
        orthogonal.append(unpacked[:n])
        previous = norm
    return orthogonal


def _solutions(rows: list[Integers], n: int) -> tuple[list[Integers], mpz]:
    """The vectors of `null_space`, and the entry that each has at its own column."""
    tableau = Tableau(rows, [mpz(0)] * len(rows), n, minor_bits(rows) + 2)
    tableau.eliminate(range(n))
    vectors = [[mpz(0)] * n for _ in tableau.nonbasic]
    for vector, free in zip(vectors, tableau.nonbasic):
        vector[free] = tableau.det
    for k, row in zip(tableau.basic, tableau.rows):
        for vector, entry in zip(vectors, tableau.layout.unpack(-row)):
            vector[k] = entry
    return vectors, tableau.det
