"""The LP of Fact 1: the point of a polyhedron that is nearest to a target in ℓ₁."""

from collections.abc import Sequence
from dataclasses import dataclass
from operator import mul
from typing import NamedTuple

from gmpy2 import mpq, mpz

from ..arithmetic.tableau import Integers, Tableau, minor_bits
from ..arithmetic.vectors import (
    ONE,
    ZERO,
    Matrix,
    Vector,
    dense,
    over_common_denominator,
    sparse_dot,
    without_common_factor,
)
from ..errors import InputError
from .descent import Descent
from .program import Constraint


@dataclass(frozen=True)
class Nearest:
    """A nearest point, and one multiplier for each constraint to prove it.

    A multiplier is positive only on a tight lower bound and negative only on a tight upper bound. g = Σ dualsⱼ·aⱼ has
    every |gᵢ| ≤ 1, and gᵢ = sign(pointᵢ − targetᵢ) where those differ.
    """

    point: Vector
    duals: Vector


class _Inequality(NamedTuple):
    """Constraint `row`, held at `bound` (sign 0), above it (sign 1) or below it (sign −1)."""

    row: int
    sign: int
    bound: mpq


class _IntegerMatrix:
    """A matrix as diag(row_units)·rows·diag(units), with `rows` in small integers.

    In the variables zᵢ = unitsᵢ·xᵢ, the ℓ₁ norm of x is Σ weightsᵢ·|zᵢ| / denominator.
    """

    def __init__(self, matrix: Matrix, n: int) -> None:
        self.units = [ONE] * n
        columns = []
        for i, column in enumerate(zip(*matrix)):
            numerators, q = over_common_denominator(column)
            integers, factor = without_common_factor(numerators)
            self.units[i] = mpq(factor, q)
            columns.append(integers)
        rows = list(map(without_common_factor, zip(*columns) if n else matrix))
        self.rows, self.row_units = [row for row, _ in rows], [unit for _, unit in rows]
        self.weights, self.denominator = over_common_denominator([1 / unit for unit in self.units])

    def moved(self, p: Integers, q: mpz, tableau: Tableau, excess: mpz) -> Vector:
        """p/q plus the tableau's basic solution, whose values are `excess` times too large. q must divide that."""
        scale = tableau.det * excess * self.denominator
        moves, factor = dict(zip(tableau.basic, tableau.values)), scale // q
        return [
            mpq(entry * factor + moves[k] * self.weights[k], scale) if k in moves else mpq(entry, q) if entry else ZERO
            for k, entry in enumerate(p)
        ]


class Subspace:
    """{x : rows·x = 0}, prepared for many calls of `nearest`, each of which starts from the last one's basis."""

    def __init__(self, rows: Matrix, n: int) -> None:
        if any(len(row) != n for row in rows):
            raise InputError(f"subspace: every row must have {n} entries")
        self._scaled = scaled = _IntegerMatrix(rows, n)
        self._units, self._unit_denominator = over_common_denominator(scaled.units)
        width = _width(minor_bits(scaled.rows), scaled.weights)
        self._tableau = Tableau(scaled.rows, [mpz(0)] * len(rows), n, width)
        # The optimum moves the cheapest variables, and of those the last.
        self._tableau.eliminate(sorted(range(n), key=lambda k: (scaled.weights[k], -k)))

    def nearest(self, target: Sequence[mpq]) -> Vector:
        """The lexicographically least of the points of the subspace that are nearest to `target` in ℓ₁."""
        return self._nearest_over(*over_common_denominator(target))

    def _nearest_over(self, p: Integers, q: mpz) -> Vector:
        """`nearest` for the target p/q."""
        if len(p) != len(self._units):
            raise InputError(f"target: expected {len(self._units)} entries, found {len(p)}")
        tableau, scaled = self._tableau, self._scaled
        tableau.place(list(map(mul, p, self._units)))
        if any(tableau.values):
            Descent(tableau, scaled.weights, scaled.weights).run()
        return scaled.moved(p, q, tableau, q * self._unit_denominator)


def nearest_point(target: Sequence[mpq], constraints: Sequence[Constraint]) -> Nearest | None:
    """The lexicographically least of the polyhedron's points nearest to `target` in ℓ₁, or None if it is empty.

    The variables are free. An inequality joins the LP only once an answer has violated it.
    """
    for j, row in enumerate(constraints):
        if row.a and not 0 <= min(row.a) <= max(row.a) < len(target):
            raise InputError(f"constraint {j}: it has an index outside the {len(target)} variables")
    sides = [
        _Inequality(j, 0, c.lower) for j, c in enumerate(constraints) if c.lower is not None and c.lower == c.upper
    ]
    sides.sort(key=lambda side: len(constraints[side.row].a))
    inequalities = [(j, c) for j, c in enumerate(constraints) if c.lower != c.upper]
    while nearest := _nearest_within(target, constraints, sides):
        numerators, q = over_common_denominator(nearest.point)
        violated = []
        for j, c in inequalities:
            value = sparse_dot(c.a, numerators) / q
            if c.lower is not None and value < c.lower:
                violated.append(_Inequality(j, 1, c.lower))
            elif c.upper is not None and value > c.upper:
                violated.append(_Inequality(j, -1, c.upper))
        if not violated:
            break
        sides += violated[: len(target) + 1]
    return nearest


def _nearest_within(
    target: Sequence[mpq], constraints: Sequence[Constraint], sides: list[_Inequality]
) -> Nearest | None:
    """The answer for `sides` alone.

    An inequality gets a slack variable, which costs nothing when positive. When negative it costs more than any basic
    dual can be, so that it is negative at the optimum only if the polyhedron is empty.
    """
    n = len(target)
    scaled = _IntegerMatrix([dense(constraints[side.row].a, n) for side in sides], n)
    slacks = [i for i, side in enumerate(sides) if side.sign]
    rows = [row + [mpz(-sides[i].sign * (i == s)) for s in slacks] for i, row in enumerate(scaled.rows)]
    numerators, q = over_common_denominator(target)
    gaps = [side.bound * q - sparse_dot(constraints[side.row].a, numerators) for side in sides]
    values, excess = over_common_denominator([gap / unit for gap, unit in zip(gaps, scaled.row_units)])
    bits = minor_bits(scaled.rows)
    up = scaled.weights + [mpz(0)] * len(slacks)
    down = scaled.weights + [(mpz(1) + sum(scaled.weights)) << bits] * len(slacks)
    tableau = Tableau(rows, values, len(up), _width(bits, down))
    if not tableau.eliminate(sorted(range(len(up)), key=up.__getitem__)):
        return None
    duals = [ZERO] * len(constraints)
    if any(tableau.values):
        descent = Descent(tableau, up, down)
        descent.run()
        if any(k >= n and value < 0 for k, value in zip(tableau.basic, tableau.values)):
            return None
        transposed = Tableau([[row[k] for row in rows] for k in tableau.basic], descent.slopes, len(rows), bits + 2)
        transposed.eliminate(range(len(rows)))
        for i, value in zip(transposed.basic, transposed.values):
            duals[sides[i].row] += mpq(value, transposed.det * scaled.denominator) / scaled.row_units[i]
    return Nearest(scaled.moved(numerators, q, tableau, q * excess), duals)


def _width(bits: int, weights: Integers) -> int:
    return bits + sum(weights, mpz(1)).bit_length() + 2
