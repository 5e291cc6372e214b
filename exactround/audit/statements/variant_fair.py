"""This project's variant of Theorems 4 and 5. docs/spec/fair.md has its proof. Lemmas 1 to 3 show the steps of it."""

from collections.abc import Iterator

from gmpy2 import mpq

from ...arithmetic.enclosures import exp_enclosure
from ...arithmetic.vectors import ONE, ZERO, Vector, indicator, l1_distance
from ...matroids import contains
from ...walk import Polytope, Signs, walk
from ...walk.fair import fair_plan
from ...walk.loop import Method
from ..machinery.checks import Check, Statement, once
from ..machinery.definitions import change, integral, row_move
from ..machinery.findings import at_least, at_most, found, tightest
from ..machinery.intervals import SHARP_RISK, clopper_pearson, relative_entropy
from ..machinery.model import Evidence
from ..machinery.samples import FAIR, Ending, Fair, fair_on
from ..machinery.scenes import HALF, fractions, last, listing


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


def always(fair: Fair, ends: list[Ending]) -> Evidence:
    """What holds of every walk, and the product's promise against the formula."""
    y, matroid, plan, share = fair.case.local.z, fair.case.local.matroid, fair.plan(), fair.share()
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
    [once("exact", exact_mean), *(check for fair in FAIR for check in _checks(fair))],
    on_instance=lambda case: _checks(fair_on(case)),
    standing="ours",
)
