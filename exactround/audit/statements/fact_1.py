"""Fact 1: a nearby point with few bits."""

import sympy
from gmpy2 import mpq

from ...arithmetic.vectors import ONE, Vector, indicator, l1_distance, over_common_denominator
from ...walk import Constraint, Signs, Snap, Step, polytope, snap, snap_on_face, snapping, walk
from ...walk.constants import paper_gamma, paper_steps
from ...walk.literal import LiteralWalker
from ..machinery.algebra import chain_of, is_identity, n
from ..machinery.checks import Statement, counterexamples, once, seeded
from ..machinery.findings import contrast, repair, shown
from ..machinery.model import Change, Evidence
from ..machinery.moments import all_steps
from ..machinery.scenes import ending, fractions, listing
from ..machinery.walks import watched
from ..machinery.watching import Observer, named
from .near_walls import snaps_near_walls


def fact_1() -> Evidence:
    sizes = [(size, bound) for size in range(1, 12) for bound in (1, 7, 10**30)]
    b = sympy.Symbol("b", positive=True)
    is_the_grid = all(snapping.grid(size, bound) == 2 * size**8 * bound for size, bound in sizes)
    return chain_of(
        is_the_grid and is_identity(2 * n / (2 * n**8 * b), 1 / (n**7 * b)),
        "With L = 2n⁸B, the floor and the LP each move the point by at most n/L, and 2n/L = 1/(n⁷B) for all n.",
        illustration=True,
    )


class Snaps(Observer):
    SUBJECT = "snaps"
    SUMMARY = "Each snap ({snaps}) stayed in Q and kept every tight row tight."
    _is_due = False

    def step(self, g: Vector, mu: mpq, x: Vector) -> None:
        self.expect(not self._is_due, "a truncated step was not snapped")
        self._is_due = mu < 1

    def snap(self, x: Vector) -> None:
        self.expect(self._is_due, "a step was snapped that was not truncated")
        self._is_due = False
        n, bound, loosened = self.q.n, self.q.point_entry_bound, self.walk.loosened
        self.expect(not self.walk.violated, "the snap left Q")
        self.expect(not loosened, f"the snap left the face: {named(loosened)} is no longer tight")
        self.at_most("the ℓ₁ distance, in units of 1/(n⁷B)", l1_distance(self.walk.x, x) * n**7 * bound, 1)
        denominator = over_common_denominator(x)[1]
        # A higher power could not change the outcome.
        most = (2 * n**8 * bound) ** 2 * (n * bound**2) ** min(n, 2 * denominator.bit_length())
        self.expect(denominator**2 <= most, "the snapped point has too many bits")
        bits = (2 * n**8 * bound).bit_length() + (n * (n * bound**2).bit_length() + 1) // 2
        self.at_most("the bits of the denominator, against those of L·(√n·B)ⁿ", denominator.bit_length(), bits)
        self.count(snaps=1)


def loosened_row() -> Evidence:
    u, row = fractions("1/3 2/3"), Constraint(indicator([0, 1]), None, ONE)
    printed, (repaired, _) = snap(u, [row]), snap_on_face(polytope(u, [row], class_sums=False), u)
    return contrast(
        2,
        f"Fact 1 is applied within all of Q. For x₀ + x₁ ≤ 1 and u = (⅓, ⅔) it gives {listing(printed)}, whose sum is "
        f"{sum(printed)}. The row is no longer tight, so the dimension rises again.",
        sum(printed) < 1,
        f"it is applied within the face, and gives {listing(repaired)}, whose sum is {sum(repaired)}.",
        sum(repaired) == 1 and l1_distance(u, repaired) <= mpq(1, 2**7),
    )


def snapping_every_step() -> Evidence:
    y, n, steps = fractions("1/2 1/3 2/5"), 3, 200
    q, gamma = polytope(y), paper_gamma(n)
    ends = all_steps(LiteralWalker, q, gamma)
    drift = l1_distance(_mean([snap_on_face(q, end)[0] for end in ends]), y)
    total = paper_steps(gamma) / mpq(n**7 * q.point_entry_bound)
    events = list(ending(walk(q, Signs(0), gamma=gamma, steps=steps), n))
    lattice = over_common_denominator([*y, *(value for end in ends for value in end)])[1]
    points = [event.x for event in events if isinstance(event, Step)]
    snaps = sum(isinstance(event, Snap) for event in events)
    return contrast(
        3,
        f"every point is snapped, and the total error is called small. From y = {listing(y)} the mean of a snapped "
        f"step is {shown(drift)} away from y, so the walk is no martingale, and T snaps may add up to {shown(total)}.",
        drift > 0 and total > 1,
        f"only a truncated step is snapped. The mean of a step is y, and in {len(points)} steps with {snaps} snaps "
        f"every denominator divides one number of {lattice.bit_length()} bits.",
        _mean(ends) == y and snaps == 0 and all(lattice % value.denominator == 0 for x in points for value in x),
    )


def _mean(points: list[Vector]) -> Vector:
    return [sum(values) / len(points) for values in zip(*points)]


FACT_1 = Statement(
    "fact-1",
    "Fact 1: a nearby point with few bits",
    "Given a point of a polyhedron with integer entries up to B, one can find a point of that polyhedron within "
    "ℓ₁ distance 1/(n⁷B) whose entries have O(n² log B) bits.",
    "walk.snapping.snap walk.snapping.snap_on_face lp.nearest_point",
    [
        once("symbolic", fact_1),
        watched(Snaps),
        seeded(snaps_near_walls),
        *counterexamples(loosened_row, snapping_every_step),
    ],
    [
        repair(
            2,
            "use",
            "The nearby point may loosen a tight row, which the walk must not do. We apply the fact to the "
            "current face, which is a polyhedron too.",
        ),
        repair(3, "use", "Applied after every step, it would bias the walk. We apply it only after a truncated step."),
        Change(
            "The point is bounded, as in all the paper's uses. One far out in an unbounded polyhedron needs more bits."
        ),
    ],
    on_instance=lambda case: [watched(Snaps, case)],
)
