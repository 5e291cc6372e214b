"""The `phase` record of the fair profile: its constants, its polytope Q, and what the fair theorem promises."""

from bisect import bisect_left
from fractions import Fraction
from math import ceil, floor, isqrt

from ..kernel.exact import ONE, ZERO, Row, Vector, exponentials_below, floor_root
from ..kernel.rules import require, require_equal
from ..kernel.run import Run
from ..kernel.shapes import Record
from .phase import Phase

MILLION = 10**6


class FairPhase(Phase):
    """`squared_nears` holds each y′², and `capped` is A, the number of variables with c < 1."""

    def _tuning(self, record: Record) -> tuple[int, int]:
        """α and τ."""
        return record["fair"]["alpha"], record["fair"]["tau"]

    def _constants(self, run: Run, record: Record) -> tuple[int, Fraction, int]:
        """N, γ and T."""
        f, (_, tau) = len(self.active), self._tuning(record)
        g = isqrt(8 * f // tau) + 1
        return max(f, 32), Fraction(1, g), f + tau * g * g

    def _add_variables(self, run: Run, record: Record) -> Vector:
        require(not record["classes"], "phase.classes", "the fair profile has no class equalities")
        nears = [min(z, 1 - z) for z in self.start.fractions()]
        alpha, _ = self._tuning(record)
        reaches = [min(ONE, alpha * near) for near in nears]
        for position, reach in enumerate(reaches):
            self._add_variable(position, reach)
        self.squared_nears, self.capped = Vector.of(nears).squared(), sum(reach < 1 for reach in reaches)
        return Vector.of([self._up(near * (reach - near)) for near, reach in zip(nears, reaches)])

    def _beta(self, squares: Row, lam: Fraction) -> Fraction:
        return self._down(lam * lam * squares.at(self.squared_nears))

    def _grid(self, v: Fraction) -> int:
        """The least power of two G with G²v ≥ N⁶."""
        return 1 << ((ceil(self.n**6 / v) - 1).bit_length() + 1) // 2

    def _down(self, v: Fraction) -> Fraction:
        return Fraction(floor_root(self._grid(v) ** 2 * v), self._grid(v)) if v else ZERO

    def _up(self, v: Fraction) -> Fraction:
        below = self._down(v)
        return below if below * below == v else below + Fraction(1, self._grid(v))

    def _check_hypotheses(self, run: Run, record: Record) -> None:
        """Recompute the promise. The cost counts as one more row, with λ = 0."""
        f, claimed = len(self.active), record["fair"]
        rows = [(row.restricted(self.place), lam) for row, lam in zip(self.system.rows, record["lambdas"])]
        live = [
            (row.squared(), lam) for row, lam in [*rows, (self.system.c.restricted(self.place), ZERO)] if row.columns
        ]
        variance = (1 + Fraction(2, self.n**3)) * self.gamma**2 * (self.most_steps or 0)
        exponents = [self._beta(row, lam) ** 2 / (2 * variance * row.at(self.squared_scales)) for row, lam in live]
        kappa = ONE if self.system.instance["matroid"]["kind"] == "free" else Fraction(1, 2)
        lost = Fraction(1, claimed["tau"]) + Fraction(self.capped, claimed["alpha"] * f)
        share = _share(1 - lost / kappa, 1 / (kappa * f), exponents)
        promise = {"share": share, "chance": share / (2 - share)}
        require_equal({key: claimed[key] for key in promise}, promise, "fair.promise", "fair")
        lambda_sum = exponentials_below([lam * lam / run.options["k0"] for _, lam in live], Fraction(f, 16))
        derived = {"lambda_sum": lambda_sum, "positive_share": share > 0}
        require_equal(record["hypotheses"], derived, "phase.hypotheses", "hypotheses")
        run.promise = claimed


def _share(most: Fraction, price: Fraction, exponents: list[Fraction]) -> Fraction:
    """p = most − price·Σ min(1, 2·exp(−t)), rounded down to millionths; or 0 if it is negative."""
    small = [t for t in exponents if exponentials_below([t], Fraction(1, 2))]
    most -= price * (len(exponents) - len(small))
    if not small:
        return Fraction(max(0, floor(most * MILLION)), MILLION)

    def above_p(millionths: int) -> bool:
        """p is irrational here, so it equals none of them."""
        return not exponentials_below(small, (most - Fraction(millionths, MILLION)) / (2 * price))

    return Fraction(bisect_left(range(1, MILLION), True, key=above_p), MILLION)
