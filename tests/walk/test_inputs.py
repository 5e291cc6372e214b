"""The walk's public functions take every kind of number, and refuse what does not fit."""

import sys
from fractions import Fraction

import numpy as np
import pytest
import sympy
from gmpy2 import mpq

from exactround import InputError, walk
from exactround.walk.literal import LiteralWalker

Q = walk.polytope(["1/2"] * 2)


@pytest.mark.parametrize("rows", [[{0: 3, 1: -4}], np.array([[3, -4]]), sympy.Matrix([[3, -4]]), [["3", -4.0]]])
def test_every_form_of_a_matrix(rows):
    assert walk.near_orthonormal_basis(rows, 2) == walk.near_orthonormal_basis([[mpq(3), mpq(-4)]], 2)


def test_numpy_integers_do_not_overflow_and_floats_are_their_decimals():
    assert walk.side_bound({0: np.int64(2**40)}, [1], 2, np.int8(2)) == walk.side_bound([2**40], [1], 2, 2) > 2**41
    (side,) = walk.theorem_4_sides([Fraction(1, 2)] * 2, np.array([[2**32, 0]]), [2])
    assert side.upper - side.lower > 2**32
    assert walk.floor_to_grid([0.3], 10) == [mpq(3, 10)]
    assert walk.scales(sympy.Matrix([sympy.Rational(1, 5)] * 2)) == [mpq(1, 4)] * 2
    assert walk.truncate(Q, [0.5, "1/2"], np.array([1, -1])).mu == mpq(1, 2)
    assert list(walk.walk(Q, gamma=0.125)) == list(walk.walk(Q))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: walk.near_orthonormal_basis([[1, 1, 1]], 2), r"rows\[0\]: expected 2 entries"),
        (lambda: walk.direction([[1, 0], [0, 1]], [1], [1, 1], 1), "signs: expected 2"),
        (lambda: [0.5] * 3 in Q, "x: expected 2"),
        (lambda: walk.classes([2]), r"y\[0\]"),
        (lambda: walk.side_bound({-1: 1}, [1], 1, 1), "index -1"),
        (lambda: walk.theorem_4_sides([0.5], [[1]], [-1]), "at least 0"),
        (lambda: walk.theorem_4_sides([0.5], [[1]], []), "one for each"),
        (lambda: walk.truncate(Q, [2, -1], [1, -1]), "starts in Q"),
        (lambda: next(walk.walk(Q, method="fsat")), "method"),
        (lambda: next(walk.walk(Q, gamma=0)), "gamma"),
    ],
)
def test_what_does_not_fit_is_refused(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_a_literal_step_validates_nothing():
    walker, called = LiteralWalker(Q, mpq(3)), set()
    walker.basis()
    sys.setprofile(lambda frame, *_: called.add(frame.f_code.co_name))
    try:
        truncation = walker.step([1, -1])
    finally:
        sys.setprofile(None)
    assert truncation.mu < 1 and "truncate" in called
    assert not called & {"as_vector", "as_matrix", "rational"}
