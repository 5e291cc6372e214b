"""Claim 5: the potential grows."""

from collections.abc import Sequence

import sympy
from gmpy2 import mpq

from ...arithmetic.numbers import decimal_text
from ...arithmetic.vectors import Vector, dot
from ...walk import constants
from ...walk.constants import paper_gamma
from ..machinery.algebra import chain_of, gamma, holds_from, is_identity, n, threshold
from ..machinery.checks import Check, Statement, counterexamples, once
from ..machinery.definitions import ALPHA, squares
from ..machinery.findings import SMALL_N, at_most, contrast, found, repair
from ..machinery.model import Change, Evidence, PotentialAt
from ..machinery.moments import MOMENTS, Moments, summed
from ..machinery.walks import watched
from ..machinery.watching import Observer
from .variant_leaping import SUMS_OF_LEAPS


def claim_5_threshold() -> int | None:
    """From this n on, γ²n + 2γα·n^1.5 ≤ 1/n."""
    return holds_from(gamma() ** 2 * n + 2 * gamma() * constants.ALPHA * n * sympy.sqrt(n), 1 / n)


def claim_5() -> Evidence:
    x, g, s, step = sympy.symbols("x g s step", positive=True)
    moved, start = x + step * s * g, claim_5_threshold()
    in_u = is_identity((moved / s) ** 2 - (x / s) ** 2, step**2 * g**2 + 2 * step * x * g / s)
    in_v = is_identity(((1 - moved) / s) ** 2 - ((1 - x) / s) ** 2, step**2 * g**2 - 2 * step * (1 - x) * g / s)
    return chain_of(
        in_u and in_v,
        f"A step changes a variable's term of Φ by γ²g² + 2γ·xg/s in a class U, and by γ²g² − 2γ·(1 − x)g/s in a class "
        f"V. A truncation costs at most γ²n + 2γα·n^1.5, which is at most 1/n from n = {start} on.",
        threshold(start),
    )


def expected_rise(trials: list[list[Moments]]) -> Evidence:
    faces = [face for trial in trials for face in trial]
    error = max(abs(face.rise - 1) / face.accuracy for face in faces)
    return found(
        f"{summed(faces)} The expected rise of Φ is γ²·dim V, but for Fact 2's error.",
        at_most("its relative error, in units of 1/(n⁴B)", error, 1),
    )


class Potential(Observer):
    """It also keeps Φ at each face of its first walk."""

    SUBJECT, LIMIT = "bases", "The expectation over a whole run is not measured."
    SUMMARY = (
        "On each face ({bases}) the expected rise of Φ was γ² times the dimension, to Fact 2's accuracy. Each single "
        "step ({steps}) changed Φ by exactly f(X, μG)."
    )
    _dimension = _since = _dimensions_so_far = 0

    def basis(self, vectors: Sequence[Vector]) -> None:
        k, rise = len(vectors), self.walk.directions.mean_square()
        self.expect(abs(rise - k) <= k * self.walk.accuracy, "the expected rise of Φ is not γ² times dim V")
        self.count(bases=1)
        self._keep(first_walk=not self.tally.counts["walks"])
        self._dimension = k

    def step(self, g: Vector, mu: mpq, x: Vector) -> None:
        gamma, offsets, after = self.walk.gamma, self.walk.frame.offsets(self.walk.x), self.walk.frame.potential(x)
        quadratic, linear = gamma**2 * squares(g), 2 * gamma * dot(offsets, g)
        rise = mu * mu * quadratic + mu * linear
        self.expect(after - squares(offsets) == rise, "the step did not change Φ by f(X, μG)")
        if mu < 1:
            most = quadratic + 2 * gamma * ALPHA * sum(map(abs, g))
            self.at_most("a truncation's cost to Φ, against γ²‖G‖² + 2γα‖G‖₁", quadratic + linear - rise, most)
        self.count(steps=1)

    def end(self, x: Vector, steps: int) -> None:
        self.at_most("Φ at the end, against α²n", self.walk.frame.potential(x), ALPHA**2 * len(x))
        self._keep(first_walk=self.tally.counts["walks"] == 1)

    def _keep(self, first_walk: bool) -> None:
        walk = self.walk
        self._dimensions_so_far += (walk.t - self._since) * self._dimension
        self._since = walk.t
        if first_walk:
            expected = walk.frame.potential(self.q.y) + walk.gamma**2 * self._dimensions_so_far
            at = PotentialAt(walk.t, decimal_text(walk.frame.potential(walk.x)), decimal_text(expected))
            self.tally.potential.append(at)


def claim_5_needs_four_variables() -> Evidence:
    def holds_at(n: int) -> bool:
        gamma = paper_gamma(n)
        return bool((2 * gamma * ALPHA) ** 2 * n**3 <= (mpq(1, n) - gamma**2 * n) ** 2)

    return contrast(
        11,
        "γ²n + 2γα·n^1.5 ≤ 1/n is stated with no threshold, and fails at n = 3.",
        not holds_at(3),
        f"it is stated for n ≥ {claim_5_threshold()}.",
        claim_5_threshold() == 4 and holds_at(4),
        SMALL_N,
    )


CLAIM_5 = Statement(
    "claim-5",
    "Claim 5: the potential grows",
    "Let Φ be the sum of the variables' squared distances from their own ends of [0, 1], each in units of its "
    "scale. In expectation the walk raises Φ by at least γ²T times its final dimension, less 1.",
    "walk.literal.direction walk.scaling.scales audit.potential",
    [
        once("symbolic", claim_5),
        Check("exact", MOMENTS, expected_rise),
        watched(Potential),
        SUMS_OF_LEAPS,
        *counterexamples(claim_5_needs_four_variables),
    ],
    [
        repair(11, "proof", "The bound on a truncation's cost needs n ≥ 4, which n > K₀ implies."),
        Change("Like Claim 3, it needs the dimension never to rise (repair 2)."),
    ],
    on_instance=lambda case: [watched(Potential, case)],
)
