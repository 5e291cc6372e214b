"""This project's leaps, by which the paper's 16000·n¹² steps are taken. docs/spec/leaping.md has the argument."""

from collections.abc import Sequence
from itertools import chain, combinations, product
from typing import ClassVar

from gmpy2 import mpq

from ...arithmetic import binomial
from ...arithmetic.enclosures import ln_enclosure, sqrt_above
from ...arithmetic.vectors import ONE, ZERO, Vector, sparse_dot
from ...matroids import Graphic, Uniform
from ...model.instance import Instance, Row
from ...problems.local import Local
from ...problems.rounding.phase import lambda_phase
from ...problems.rounding.settings import Settings
from ...walk import Leap, Signs, polytope, walk
from ...walk.constants import paper_gamma
from ...walk.leap import margin
from ...walk.rows import NamedRow
from ..machinery.checks import Check, Statement, Study, seeded
from ..machinery.definitions import squares
from ..machinery.findings import compared, found
from ..machinery.intervals import SHARP_RISK, Interval
from ..machinery.model import Evidence
from ..machinery.scenes import HALF, ending, walked
from ..machinery.walks import watched
from ..machinery.watching import Observer

EACH = 1500
"""How many sums a trial takes from short leaps, and how many from long ones."""

MOST_WALKS = 32


def _exponent(walls: int, i: int) -> mpq:
    return mpq(7, 10) * (65 + walls.bit_length() + 2 * i.bit_length())


class LeapMargins(Observer):
    """R is the number of walls that move on the face, and i counts the leaps of this walk. Neither may be smaller."""

    SUBJECT, LIMIT = "leaps", "Rank rows that only separation finds are not tested."
    SUMMARY = "Each leap ({leaps}) was too short to reach a wall, or else kept Hoeffding's margin from it."
    HYPOTHESES: ClassVar[dict[str, str]] = {}
    _leaps = 0

    def basis(self, vectors: Sequence[Vector]) -> None:
        self._rows: list[tuple[NamedRow, mpq, mpq]] | None = None

    def leap(self, steps: int, net: Sequence[int], x: Vector) -> None:
        if self._rows is None:
            moves = ((row, [self.walk.gamma * p for p in self.walk.directions.changes(row)]) for row in self.q.listed)
            self._rows = [(row, sum(map(abs, p)), squares(p)) for row, p in moves if any(p)]
        walls = [
            (abs(bound - sparse_dot(row.a, self.walk.x)), stride, variance)
            for row, stride, variance in self._rows
            for bound in (row.lower, row.upper)
            if bound is not None
        ]
        self._leaps += 1
        e = _exponent(len(walls), self._leaps)
        risks = [2 * steps * e * variance / d**2 for d, stride, variance in walls if steps * stride >= d]
        self.at_most("2NE·Σp²/d² at a wall within reach", max(risks, default=ZERO), 1)
        self.expect(all(abs(c) <= steps and (c - steps) % 2 == 0 for c in net), "no N signs have this sum")
        self.count(leaps=1)


def _sums(seed: int) -> dict[str, Vector]:
    """c/√N for the first sums c of N signs that walks at the paper's γ leap by. The two ranges have their own code."""
    q, gamma, border = polytope([HALF] * 6, class_sums=False), paper_gamma(6), binomial.COUNTED_UP_TO
    short, long = list[mpq](), list[mpq]()
    walks = (walk(q, Signs(MOST_WALKS * seed + k), gamma=gamma, method="fast", leap=True) for k in range(MOST_WALKS))
    for event in ending(chain.from_iterable(walks), MOST_WALKS * len(q.y)):
        if isinstance(event, Leap):
            root = sqrt_above(mpq(event.steps))
            (short if event.steps <= border else long).extend(c / root for c in event.net)
        if min(len(short), len(long)) >= EACH:
            break
    return {f"N ≤ {border}": short[:EACH], f"N > {border}": long[:EACH]}


def sums_of_leaps(trials: list[dict[str, Vector]]) -> Evidence | None:
    """Given the past, c/√N has a Gaussian's tails at most, and a fourth moment of at most 3.

    So with x = ln(2/risk), the mean of M of them is within √(2x/M) of 0, and that of their squares within
    √(6x/M) + 2x/M of 1: below by the fourth moment, and above by Laurent and Massart's bound.
    """
    measures, x, count = [], ln_enclosure(2 / SHARP_RISK)[1], 0
    for name in trials[0]:
        if not (values := [value for trial in trials for value in trial[name]]):
            return None
        m, count = len(values), count + len(values)
        for quantity, mean, radius, true in (
            ("mean", sum(values) / m, sqrt_above(2 * x / m), ZERO),
            ("mean square", squares(values) / m, sqrt_above(6 * x / m) + 2 * x / m, ONE),
        ):
            interval = Interval(mean, mean - radius, mean + radius, "sub-Gaussian", SHARP_RISK)
            measures.append(interval.around(f"the {quantity} of c/√N for {name}", true))
    return found(
        "A leap of N steps must move each row and Φ as N steps do, so its sums c of signs must have the mean 0 and the "
        f"variance N. Walks with n = 6 at the paper's γ gave {count:,} of them.",
        *measures,
    )


def counts(seed: int) -> Evidence:
    """A margin that is too small by a little is seen by no walk, so it is compared."""
    y, steps, answers = [HALF] * 6, 10**6 + 1, []
    for matroid, rank_rows in ((Uniform(6, 3), 1), (Graphic(list(combinations(range(4), 2))), 2**6 - 1)):
        phase = lambda_phase(Local(Instance(6, [Row({0: ONE})] * 3, matroid), y), 6, [ONE] * 3, Settings())
        end = walked(phase.q, seed, gamma=paper_gamma(6), steps=steps, method="fast", leap=True)
        answers.append(("R counts every wall", min(phase.walls, margin.wall_count(phase.q)) >= 2 * (6 + 3) + rank_rows))
        answers.append(("the last leap ends at T", end.steps == steps))
    for walls, i in product((1, 2, 1000), (1, 3, 10**6)):
        answers.append(("the exponent E", margin.exponent(walls, i) >= _exponent(walls, i)))
    return compared("Walks that leap were set up in a uniform and a graphic matroid.", answers)


SUMS_OF_LEAPS = Check("statistical", Study(_sums, 4), sums_of_leaps)

VARIANT_LEAPING = Statement(
    "variant-leaping",
    "This project's variant: leaping",
    "Drawing the sum of N steps at once, where no wall is likely to be reached within them, keeps the distribution of "
    "the paper's walk to within 2⁻⁶⁴.",
    "walk.leap.LeapingWalker walk.leap.margin.exponent arithmetic.binomial.sums_of_signs",
    [watched(LeapMargins), seeded(counts), SUMS_OF_LEAPS],
    standing="ours",
)
