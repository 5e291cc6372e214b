"""The polytope Q and the constants that `partial --profile paper` walks with, set beside Section 2."""

from collections.abc import Iterator

from gmpy2 import mpq

from ...arithmetic.enclosures import exp_sum_is_below, ln_enclosure, sqrt_above, sqrt_below
from ...arithmetic.vectors import ONE, ZERO, Vector, sparse_dot
from ...matroids import Free
from ...model.instance import Instance, Row
from ...problems.local import Local
from ...problems.rounding.partial import default_lambda, partial_rounding, rows_beyond_theorem_4, theorem_4_bounds
from ...problems.rounding.phase import Phase, lambda_phase
from ...problems.rounding.settings import Settings
from ...walk import End
from ..machinery.checks import once, seeded
from ..machinery.definitions import ALPHA, Scaling, squares
from ..machinery.findings import at_least, at_most, compared, found, tightest
from ..machinery.model import Evidence
from ..machinery.scenes import HAIR, HALF, Dice, fractions

K, K0 = 10 * ALPHA**2, 120 * ALPHA**2

NEAR_ENDS = fractions("1/2 1/4 26/100 1/64 1/65 3/1024 1/4096 1/9999999")
"""On both sides of the borders of classes, capped and not, and beyond the last class."""


def _phase(y: Vector, rows: list[Row], lambdas: Vector, k0: mpq | None = None) -> Phase:
    instance = Instance(len(y), rows, Free(len(y)))
    return lambda_phase(Local(instance, y), len(y), lambdas, Settings(profile="paper", k0=k0))


def _meets(n: int, lambdas: Vector, k0: mpq | None = None) -> dict[str, bool | None]:
    return _phase([HALF] * n, [Row({0: ONE})] * len(lambdas), lambdas, k0).hypotheses()


def as_in_section_2(seed: int) -> Evidence:
    """A wall that is too near or a step that is too long breaks no invariant of a walk, so they are compared."""
    dice, y = Dice(seed), NEAR_ENDS + [1 - value for value in NEAR_ENDS[1:]]
    n, lambdas, scaling = len(y), fractions("0 1/3 2 27 1000"), Scaling(y, len(y))
    phase = _phase(y, [Row(dice.signed_row(n)) for _ in lambdas], lambdas)
    rows = {kind: [row for row in phase.q.rows if row.name.kind == kind] for kind in ("variable", "class", "side")}
    reaches = (min(ONE, ALPHA * s) for s in scaling.s)
    ranges = [(ZERO, reach) if value <= HALF else (1 - reach, ONE) for value, reach in zip(y, reaches)]
    agreements = {
        "γ and T": (phase.gamma, phase.steps) == (mpq(1, n**6), K * n**12),
        "scales": phase.q.s == scaling.s,
        "variables' ranges": [(row.lower, row.upper) for row in rows["variable"]] == ranges,
        "class sums": {row.name.key: sorted(row.a) for row in rows["class"] if row.lower == row.upper}
        == scaling.classes,
        "side constraints": len(rows["side"]) == len(lambdas),
    }
    measures = []
    for row, lam in zip(rows["side"], lambdas):
        spread = min(lam / 2, mpq(n - 1)) * sqrt_below(scaling.weight(row.a), 128)
        for beta in (row.upper - sparse_dot(row.a, y), sparse_dot(row.a, y) - row.lower):
            spare = (beta - spread) * n**3 / sqrt_above(squares(row.a.values()), 128)
            quantity = "what a wall has beyond λ′√W(s), in units of ‖a‖/n³"
            measures += [
                at_least(f"the least of {quantity}", spare, mpq(3, 4)),
                at_most(f"the most of {quantity}", spare, 1 + mpq(1, 2**64)),
            ]
    wrong = [name for name, agrees in agreements.items() if not agrees]
    outcome = f"Its {wrong[0]} were NOT the paper's." if wrong else f"Its {', '.join(agreements)} were the paper's."
    text = f"A phase of the paper profile was built for n = {n}, with λ′ = min(λ/2, n − 1). {outcome}"
    return found(text, *tightest(measures), holds=not wrong)


def _hypotheses() -> Iterator[tuple[str, bool]]:
    border = sqrt_below(K0 * ln_enclosure(mpq(2))[0])
    sums = [_meets(16, lambdas)["lambda_sum"] for lambdas in ([ZERO], [border] * 2, [border + mpq(1, 1000)] * 2)]
    yield "Σ exp(−λ²/K₀) < n/16", sums == [False, False, True]
    yield "m ≤ 2ⁿ", [_meets(2, [ONE] * m)["few_rows"] for m in (4, 5)] == [True, False]
    yield "n > K₀", [_meets(n, [], mpq(4))["n_above_k0"] for n in (4, 5)] == [False, True]
    yield "the paper's constants", [_meets(2, [], k0)["paper_constants"] for k0 in (None, ONE)] == [True, False]
    for m in (1, 2, 50):
        lam = default_lambda(Instance(32, [Row({})] * m, Free(32)), Settings(profile="paper"))
        fits = [exp_sum_is_below([-(mpq(each) ** 2) / K0] * m, mpq(2)) for each in (lam, lam - 1)]
        yield "the least λ that meets the condition", fits[0] and not (lam and fits[1])


def _conclusions() -> Iterator[tuple[str, bool]]:
    """Here √W(y) = 5/4 and ‖a‖ = 5, and n counts the integral variable too."""
    y, a, lam = fractions("1/4 3/4 1/2 1"), {0: mpq(3), 1: mpq(-4)}, mpq(2, 3)
    instance, bound = Instance(4, [Row(a)] * 4, Free(4)), lam * mpq(5, 4) + mpq(5, 16)
    beyond = rows_beyond_theorem_4(instance, y, [bound, -bound, bound + HAIR, -bound - HAIR], [lam] * 4)
    yield "the bound λ√W(y) + ‖a‖/n²", beyond == [2, 3] and theorem_4_bounds(instance, y, [lam] * 4) == [bound] * 4
    first = next(partial_rounding(instance, y, [lam] * 4, Settings()))
    yield "the n of Q", isinstance(first, Phase) and first.q.n == 4
    for f, enough in ((40, 1), (41, 2), (200, 5), (201, 6)):
        ends = (End([ONE] * count + [HALF] * (f - count), 1, 0) for count in (enough - 1, enough))
        yield "success from n/40 integral variables on", [*map(_phase([HALF] * f, [], []).succeeded, ends)] == [0, 1]


def at_the_theorem_s_borders() -> Evidence:
    text = "Each hypothesis and conclusion of Theorem 4 was put to the product just inside its border and just outside."
    return compared(text, [*_hypotheses(), *_conclusions()])


SECTION_2, BORDERS = seeded(as_in_section_2), once("exact", at_the_theorem_s_borders)
