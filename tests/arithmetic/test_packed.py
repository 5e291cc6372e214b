"""The algorithms on packed rows, beside the same done entry by entry."""

import random

import pytest
import sympy
from gmpy2 import mpq, mpz

from exactround.arithmetic.elimination import null_space, orthogonal_null_space
from exactround.arithmetic.packing import Packing
from exactround.arithmetic.vectors import coprime_integers, dot


@pytest.mark.parametrize("count", [0, 1, 5, 20])
def test_entries_and_marks_up_to_the_edge_of_a_slot(count):
    rng, layout = random.Random(count), Packing(count, 5)
    for _ in range(50):
        values = [mpz(rng.choice([-15, -1, 0, 0, 0, 1, 15])) for _ in range(count)]
        packed, kept = layout.pack(values), [rng.random() < 0.5 for _ in values]
        assert packed == sum(value * 32**i for i, value in enumerate(values))
        assert layout.unpack(packed) == values == [layout.entries([packed], i)[0] for i in range(count)]
        assert list(layout.marked(layout.positive(packed))) == [i for i, value in enumerate(values) if value > 0]
        fewer = Packing(sum(kept), 5)
        assert fewer.unpack(fewer.select(packed, layout, kept)) == [v for v, keep in zip(values, kept) if keep]


def in_rationals(vectors):
    done = []
    for v in vectors:
        for w in done:
            share = dot(v, w) / dot(w, w)
            v = [a - share * b for a, b in zip(v, w)]
        done.append(v)
    return done


@pytest.mark.parametrize("backwards", [False, True])
def test_the_orthogonal_null_space_is_that_of_gram_schmidt_in_rationals(backwards):
    rng = random.Random(1)
    matrices = [[[1] * 7], [[1, 1, 1, 1, 0], [1, -1, 1, -1, 0], [1, 1, -1, -1, 0]]]  # Hadamard's bound is met.
    for _ in range(60):
        n, size, density = rng.randint(1, 10), rng.choice([1, 3, 10**20]), rng.choice([0.3, 1])
        rows = [
            [rng.randint(-size, size) * (rng.random() < density) for _ in range(n)] for _ in range(rng.randint(1, n))
        ]
        matrices.append(rows + rows[:1])
    for rows in matrices:
        n, thirds = len(rows[0]), [[mpq(entry, 3) for entry in row] for row in rows]
        basis = [[mpq(e.p, e.q) for e in v] for v in sympy.Matrix(rows).nullspace()]
        assert list(map(coprime_integers, null_space(thirds, n))) == list(map(coprime_integers, basis))
        found, expected = orthogonal_null_space(thirds, n, backwards), in_rationals(basis[:: -1 if backwards else 1])
        assert list(map(coprime_integers, found)) == list(map(coprime_integers, expected))


@pytest.mark.parametrize(("count", "width"), [(9, 20), (9, 31), (12, 90), (12, 19)])
def test_a_vector_keeps_its_entries_in_another_layout(count, width):
    values, source, layout = [2**17, -(2**17), 0, 1, -1, 5, 0, -7, -3], Packing(9, 20), Packing(count, width)
    (packed,) = layout.repacked([source.pack(values)], source)
    assert layout.unpack(packed) == values + [0] * (count - 9)
