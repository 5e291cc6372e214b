"""This project's variant of Theorems 4 and 5. docs/spec/fair.md has its proof. Lemmas 1 to 3 show the steps of it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import product

from gmpy2 import mpq

from ...arithmetic.enclosures import exp_enclosure, ln_enclosure, sqrt_above
from ...arithmetic.vectors import ONE, ZERO, Vector, indicator, l1_distance
from ...matroids import contains
from ...model.instance import Instance, Row
from ...problems.local import Local
from ...problems.rounding.fair import FairPhase, fair_phase
from ...problems.rounding.partial import partial_rounding
from ...problems.rounding.phase import Phase, PhaseEnd
from ...problems.rounding.settings import Settings
from ...walk import FairStep, Polytope, Signs, Snap, Step, walk
from ...walk.fair import FairPlan, fair_plan, fair_walk
from ...walk.fair_step import seeded_coin
from ...walk.loop import Method
from ..machinery.cases import AuditCase
from ..machinery.checks import Check, Statement, Study, once, seeded
from ..machinery.definitions import change, integral, rise_in_cost, row_move, weight_at
from ..machinery.findings import at_least, at_most, compared, found, tightest
from ..machinery.intervals import SHARP_RISK, clopper_pearson, hoeffding, relative_entropy
from ..machinery.model import Evidence, Measure
from ..machinery.samples import FAIR, Ending, Fair, departures, fair_on
from ..machinery.scenes import HALF, Dice, ending, fractions, last, listing
from .near_walls import fair_snaps_near_walls


class Script(Signs):
    """Signs and coins that follow `path`, and then come up true. `chance` is that of all that was drawn."""

    def __init__(self, path: list[bool]) -> None:
        super().__init__()
        self.path, self.chance, self._used = path, ONE, 0

    def coin(self, chance: mpq) -> bool:
        if self._used == len(self.path):
            self.path.append(True)
        outcome, self._used = self.path[self._used], self._used + 1
        self.chance *= chance if outcome else 1 - chance
        return outcome

    def draw(self, k: int) -> list[int]:
        return [1 if self.coin(HALF) else -1 for _ in range(k)]


def _every_walk(q: Polytope, method: Method) -> Iterator[tuple[mpq, Vector]]:
    path: list[bool] = []
    while True:
        script = Script(path)
        x = last(walk(q, script, gamma=ONE, steps=2, method=method, trace=False, coin=script.coin)).x
        yield script.chance, x
        if True not in path:
            return
        path = [*path[: len(path) - 1 - path[::-1].index(True)], False]


def exact_mean() -> Evidence:
    y = fractions("1/5 2/3")
    q = fair_plan(y, [{0: ONE, 1: mpq(2)}], [ONE], alpha=3, tau=4).q
    ends = [list(_every_walk(q, "literal")), list(_every_walk(q, "fast"))]
    means = [[sum(chance * x[i] for chance, x in walks) for i in range(len(y))] for walks in ends]
    return found(
        f"From y = {listing(y)}, every sign and coin of two steps with γ = 1 was followed, by both methods: "
        f"{sum(map(len, ends))} walks, with their truncations and snaps.",
        at_most("the ℓ₁ distance of E[x] from y", max(l1_distance(mean, y) for mean in means), 0),
    )


def always(fair: Fair, ends: list[Ending], plan: FairPlan | None = None) -> Evidence:
    """What holds of every walk, and the product's promise against the formula."""
    y, matroid, plan, share = fair.case.local.z, fair.case.local.matroid, plan or fair.plan(), fair.share()
    moves = (
        row_move("a row's move against λ√W(y), over ‖a‖", a, y, end.x, lam, ZERO)
        for end in ends
        for a, lam in fair.rows
    )
    far = max(distance / c for end in ends for distance, (_, c) in zip(_from_near_ends(y, end.x), fair.reaches))
    measures = [
        *tightest(moves),
        at_most("a variable's distance from its near end, over c", far, 1),
        at_most("the number of steps, against T", max(end.steps for end in ends), fair.steps),
        at_most("σ², against 9τ/8", plan.constants.variance, mpq(9 * fair.tau, 8)),
    ]
    if fair.meets_the_condition():
        measures.append(
            at_least("the promised p, against the corollary's", plan.share, mpq(1, 8 if fair.case.is_cube else 4))
        )
    inside = all(0 <= min(end.x) <= max(end.x) <= 1 and contains(matroid, end.x) for end in ends)
    ended = all(end.steps == fair.steps or not end.dimension for end in ends)
    agrees = abs(plan.share - share) <= mpq(1, 500)
    return found(
        f"{fair.heading(len(ends))} The product {'promises' if agrees else 'does NOT promise'} the same. "
        f"{'Each' if inside and ended else 'NOT each'} walk ended in the polytope, at a vertex of Q or at T.",
        *measures,
        holds=inside and ended and agrees,
    )


def on_average(fair: Fair, ends: list[Ending]) -> Evidence:
    """The variables share one risk, and the one whose mean is furthest from y is shown."""
    y, f, p, reaches = fair.case.local.z, fair.case.f, fair.share(), fair.reaches
    columns = zip(*(_from_near_ends(y, end.x) for end in ends))
    means = [
        (relative_entropy([max(ZERO, min(c, value)) for value in column], c, SHARP_RISK / 10 ** len(str(f))), near, c)
        for column, (near, c) in zip(columns, reaches)
    ]
    mean, near, _ = max(means, key=lambda m: (not m[0].low <= m[1] <= m[0].high, abs(m[0].estimate - m[1]) / m[2]))
    measures = [mean.around("the mean distance from its near end of the variable that strays most", near)]
    shares, ones = [mpq(integral(end.x), f) for end in ends], indicator(range(f))
    far = sum(change(ones, y, end.x) ** 2 >= 4 * fair.variance * fair.spread(ones) for end in ends)
    tail = "the chance that the sum of x ends 2σ√V from that of y"
    measures.append(clopper_pearson(far, len(ends)).at_most(tail, 2 * exp_enclosure(mpq(-2))[1]))
    if p > 0:
        reached = clopper_pearson(sum(2 * share >= p for share in shares), len(ends))
        measures.append(relative_entropy(shares, 1).at_least("the mean share of integral variables, against p", p))
        measures.append(reached.at_least("the chance of a share of p/2", p / (2 - p)))
    caveat = None if p > 0 else "For these λ the theorem promises no share, so its parts 3 and 4 say nothing."
    return found(f"The same {len(ends)} walks in {fair.case.name}.", *measures, caveat=caveat)


def _from_near_ends(y: Vector, x: Vector) -> Vector:
    return [value if 2 * start <= 1 else 1 - value for start, value in zip(y, x)]


def with_a_cost(kind: str, seed: int) -> Evidence:
    """By `partial` itself, which chooses α and τ. Row 1 is an equality, and row 2 has near walls."""
    dice, n = Dice(seed), 12
    matroid, cost = dice.matroid(kind, n), [mpq(1 + dice.below(40), 3) for _ in range(n)]
    y = [value / 64 if i < 3 else value for i, value in enumerate(dice.point_in(matroid, base=False))]
    instance = Instance(n, [Row(dice.signed_row(n)) for _ in range(3)], matroid, cost=cost)
    case, ends, measures = AuditCase(f"a {kind} matroid with a cost", instance, y, fractions("0 1/4 9")), [], []
    methods: list[Method] = ["literal", "fast", "fast"]
    for k, method in enumerate(methods):
        settings = Settings(3 * seed + k, profile="fair", method=method, trace=True)
        phase, *steps, end = ending(partial_rounding(instance, y, case.lambdas, settings), n)
        assert isinstance(phase, FairPhase) and isinstance(end, PhaseEnd)
        if any(isinstance(event, Step | Snap | Phase) for event in steps):
            return found("A walk took a step or a snap with no coin, or was tried again.", holds=False)
        fair = Fair(case, phase.constants.alpha, phase.constants.tau)
        if faults := departures(phase, fair.alpha, fair.tau):
            return found(faults[0], holds=False)
        ends.append(Ending(end.z, end.steps, phase.q.dimension(phase.q.face(end.z)), 0, 0))
        measures.append(at_most("the change of the cost", abs(rise_in_cost(instance, y, case.local.lift(end.z))), 0))
        measures += _walls(fair, phase.q)
        plan = phase.plan
    rest = always(fair, ends, plan)
    return found(rest.text, *tightest(measures), *rest.measures, holds=rest.passed)


def _walls(fair: Fair, q: Polytope) -> Iterator[Measure]:
    """A wall that is too near breaks no bound on its row, but it voids the promised share."""
    for row, (_, lam) in zip((row for row in q.rows if row.name.kind == "side"), fair.rows):
        assert row.lower is not None and row.upper is not None
        if square := lam**2 * weight_at(row.a, q.y):
            yield at_most(
                "a wall's error, over λ√W(y)", abs((row.upper - row.lower) / sqrt_above(4 * square) - 1), mpq(1, 1000)
            )


def plans(seed: int) -> Evidence:
    """With few enough rows that p > 0, and with capped variables, a cost and near walls, so that each term counts."""
    dice, answers = Dice(seed), []
    for kind, n in product(("free", "uniform"), (20, 64)):
        y = [value / (256 if i % 4 else 2) for i, value in enumerate(dice.point(n))]
        instance = Instance(n, [Row(dice.signed_row(n)) for _ in range(2)], dice.matroid(kind, n), cost=[ONE] * n)
        case, k0 = AuditCase("", instance, y, fractions("6 9")), 9 if kind == "free" else 128
        plan = fair_phase(case.local, case.lambdas, Settings(profile="fair")).plan
        fair = Fair(case, plan.constants.alpha, plan.constants.tau)
        p, first = (
            fair.share(),
            next(e for e in fair_walk(plan, Signs(seed), method="fast") if isinstance(e, Step | FairStep)),
        )
        variance = (1 + mpq(2, max(n, 32) ** 3)) * fair.steps * plan.constants.gamma**2
        # The cost and 16 rows with this λ add up to n/16.
        border = sqrt_above(k0 * ln_enclosure(mpq(256, n - 16))[1])
        crowded = Local(replace(instance, rows=[instance.rows[0]] * 16), y)
        sums = [fair_phase(crowded, [border + more] * 16, Settings()).plan.lambda_sum for more in fractions("-1/999 0")]
        answers += [
            ("σ²", plan.constants.variance == variance),
            ("the share p", p > 0 and abs(plan.share - p) <= mpq(1, 20_000)),
            ("the chance p/(2 − p)", plan.chance == plan.share / (2 - plan.share)),
            ("the condition on λ", sums == [False, True]),
            ("steps with a coin", isinstance(first, FairStep)),
        ]
    return compared("Walks were planned in the cube and in a matroid, with n = 20 and 64.", answers)


def coins(seed: int) -> Evidence:
    coin, tosses = seeded_coin(Signs(seed)), 10_000
    means = ((p, hoeffding([coin(p) for _ in range(tosses)], 1, SHARP_RISK)) for p in fractions("1/10 1/2 6/7"))
    measures = (mean.around(f"the chance that a coin for {p} is true", p) for p, mean in means)
    return found(f"The walk's coin was tossed {tosses:,} times with each of three chances.", *measures)


def _checks(fair: Fair) -> list[Check]:
    return [fair.check("exact", always), fair.check("statistical", on_average)]


VARIANT_FAIR = Statement(
    "variant-fair",
    "This project's variant: Theorems 4 and 5 by fair steps",
    "For every n, a walk of about 9n fair steps ends in the polytope with E[x] = y, and moves row j by at most "
    "λⱼ√Wⱼ(y). Every row has a Gaussian tail. It makes a share p of the variables integral on average, and p/2 with "
    "chance p/(2 − p). Under the paper's condition on λ, p ≥ 1/8 with K₀ = 9 in the cube, and p ≥ 1/4 with K₀ = 128 "
    "in a matroid.",
    "partial walk.fair.fair_plan walk.fair.fair_walk walk.fair_step.fair_length",
    [
        once("exact", exact_mean),
        *(seeded(partial(with_a_cost, kind)) for kind in ("free", "graphic")),
        once("exact", fair_snaps_near_walls),
        seeded(plans),
        Check("statistical", Study(coins, 1)),
        *(check for fair in FAIR for check in _checks(fair)),
    ],
    on_instance=lambda case: _checks(fair_on(case)),
    standing="ours",
)
