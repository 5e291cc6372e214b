"""Claim 1: the binary search is short."""

import sympy
from gmpy2 import mpq

from ...arithmetic.sizes import size
from ...arithmetic.vectors import ONE, ZERO, Vector, indicator, sparse_dot
from ...walk import Constraint, polytope, truncate
from ..machinery.algebra import chain_of, is_identity
from ..machinery.checks import Statement, counterexamples, once, seeded
from ..machinery.findings import contrast, repair
from ..machinery.model import Evidence
from ..machinery.scenes import fractions
from ..machinery.walks import watched
from ..machinery.watching import Observer
from .near_walls import close_crossings


def claim_1() -> Evidence:
    a, b, r, s, q, w = sympy.symbols("a b r s q w", positive=True)
    return chain_of(
        is_identity(a * w / (q * r) - b * w / (q * s), w / q * (a * s - b * r) / (r * s)),
        "From p/q in the direction d/w, a row with the integer slack a and rate r is crossed at μ = aw/qr. Two "
        "crossings differ by (w/q)·(as − br)/rs, which is 0 or at least w/(qR²) if R bounds the rates. So "
        "⌈lg(qR²/w)⌉ bisections part them, for all n.",
        illustration=True,
    )


class Searches(Observer):
    SUBJECT = "searches"
    SUMMARY = (
        "At each truncated step ({searches}) the binary search found the step's own μ, beyond which a tight row is "
        "violated."
    )

    def step(self, g: Vector, mu: mpq, x: Vector) -> None:
        """Search again, along the line that the step took. So the fast method's μ is compared with bisection's."""
        self.expect(not self.walk.violated, "the step left Q")
        if not 0 < mu < 1:
            return
        d = [(after - before) / mu for before, after in zip(self.walk.x, x)]
        found = truncate(self.q, self.walk.x, d)
        if self.walk.hidden_matroid and found.mu > mu:
            return
        row = found.row
        blocks = row and (rate := sparse_dot(row.a, d)) and sparse_dot(row.a, x) == (row.lower, row.upper)[rate > 0]
        self.expect(blocks and found.mu == mu, "the step did not end at the last point of Q")
        self.at_most("the number of bits of μ, against σ", size(mu), found.sigma or 0)
        self.at_most("the number of bisections, against σ", found.bisections or 0, found.sigma or 0)
        self.count(searches=1)


def sizes_without_constants() -> Evidence:
    """Two walls are crossed 2⁻¹⁰⁰ apart. A search of fixed length cannot tell which comes first."""
    y, d, gap, fixed = fractions("1/3 1/3"), fractions("1/2 1/2"), mpq(1, 2**101), 64
    walls = [Constraint(indicator([0]), None, mpq(2, 3) + gap), Constraint(indicator([1]), None, mpq(2, 3))]
    q, low, high = polytope(y, walls, class_sums=False), ZERO, ONE
    for _ in range(fixed):
        middle = (low + high) / 2
        low, high = (middle, high) if [value + middle * rate for value, rate in zip(y, d)] in q else (low, middle)
    violated = [wall for wall, value, rate in zip(walls, y, d) if value + high * rate > wall.upper]
    found = truncate(q, y, d)
    return contrast(
        5,
        "the number of bisections is given only as O(n log B) in Step 6(b) and O(n⁴ log B) in Claim 1, and the size "
        f"of 0 is undefined. The constant matters: with two walls crossed 2⁻¹⁰⁰ apart, {fixed} bisections leave "
        f"{len(violated)} rows to choose from, and the first gives a point outside Q.",
        len(violated) == 2 and [violated[0].upper] * 2 not in q,
        f"the count ⌈lg(qR²/w)⌉ is {found.bisections} here, and finds μ = {found.mu}. The size of 0 is {size(ZERO)}.",
        found.mu == mpq(2, 3) and size(found.mu) <= (found.sigma or 0) and size(ZERO) == 0,
    )


CLAIM_1 = Statement(
    "claim-1",
    "Claim 1: the binary search is short",
    "The binary search of Step 6(b) takes O(n⁴ log B) iterations.",
    "walk.truncation.truncate",
    [once("symbolic", claim_1), watched(Searches), seeded(close_crossings), *counterexamples(sizes_without_constants)],
    [
        repair(
            5,
            "program",
            "A search needs a number in place of O(·). We bisect ⌈lg(qR²/w)⌉ times, which finds the last point of "
            "Q exactly.",
        )
    ],
    on_instance=lambda case: [watched(Searches, case)],
)
