"""Fact 2: a nearly orthonormal basis."""

from collections.abc import Sequence

import sympy
from gmpy2 import mpq, mpz

from ...arithmetic.vectors import ONE, Vector, dot, over_common_denominator
from ...walk import near_orthonormal_basis
from ...walk.basis import unit_floors
from ..machinery.algebra import chain_of, holds_from, n
from ..machinery.checks import Statement, counterexamples, once, seeded
from ..machinery.findings import contrast, repair, shown
from ..machinery.model import Evidence
from ..machinery.scenes import listing
from ..machinery.walks import watched
from ..machinery.watching import Observer, named
from .near_walls import bases_of_large_rows


def fact_2() -> Evidence:
    start = holds_from(2 / n**7 + 1 / n**14, 1 / n**4)
    return chain_of(
        start == 2,
        "Moving two unit vectors by δ = 1/(n⁷B) changes their inner product by at most 2δ + δ². For every B ≥ 1 that "
        f"is at most 1/(n⁴B) from n = {start} on. For n = 1 the unit vector is rational.",
        illustration=True,
    )


class BasisChecks(Observer):
    SUBJECT = "bases"
    SUMMARY = "Each basis ({bases}) had the dimension of its face, and lay exactly in that face's V′."

    def basis(self, vectors: Sequence[Vector]) -> None:
        q, directions, tight = self.q, self.walk.directions, self.walk.tight
        spans = self.walk.hidden_matroid or len(vectors) == tight.dimension
        self.expect(spans, f"{len(vectors)} vectors are no basis in dimension {tight.dimension}")
        left = next((name for name, row in tight.rows.items() if any(directions.changes(row))), None)
        self.expect(not left, f"a basis vector is not orthogonal to {named(left)}")
        share = directions.gram_error() / self.walk.accuracy
        self.at_most("the distance from an orthonormal basis, in units of 1/(n⁴B)", share, 1)
        bits = max(over_common_denominator(b)[1].bit_length() for b in vectors)
        most = 128 + 4 * q.n**2 * (1 + q.basis_entry_bound.bit_length())
        self.at_most("the bits of a denominator, against 128 + 4n²(1 + bits(B))", bits, most)
        self.count(bases=1)


def irrational_unit_vector() -> Evidence:
    (vector,) = sympy.GramSchmidt(sympy.Matrix([[1, 1]]).nullspace(), True)
    grid = 512
    floors = [mpq(int(sympy.floor(grid * entry)), grid) for entry in vector]
    found = [mpq(entry, grid) for entry in unit_floors([mpz(-1), mpz(1)], mpz(grid))]
    (b,) = near_orthonormal_basis([[ONE, ONE]], 2)
    return contrast(
        4,
        f"Gram–Schmidt on x₀ + x₁ = 0 gives {tuple(vector)}, which is irrational, and is handed to Fact 1.",
        all(entry.is_rational is False for entry in vector),
        f"integer square roots give its floor on the grid, {listing(found)}, as sympy does. The basis vector is "
        f"{listing(b)}, whose squared length is {shown(dot(b, b))}.",
        found == floors and sum(b) == 0 and abs(dot(b, b) - 1) <= mpq(1, 2**4),
    )


FACT_2 = Statement(
    "fact-2",
    "Fact 2: a nearly orthonormal basis",
    "The null space of a matrix with integer entries up to B has a rational basis with entries of O(n² log B) "
    "bits that is orthonormal to within 1/(n⁴B).",
    "walk.basis.near_orthonormal_basis walk.fast.subspace.FaceSubspace",
    [
        once("symbolic", fact_2),
        watched(BasisChecks),
        seeded(bases_of_large_rows),
        *counterexamples(irrational_unit_vector),
    ],
    [
        repair(
            4, "proof", "It hands an irrational vector to Fact 1. We compute that vector's floor on the grid exactly."
        )
    ],
    on_instance=lambda case: [watched(BasisChecks, case)],
)
