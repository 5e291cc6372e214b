"""The algorithm of Theorem 9 as printed, with repair 17: guess the heavy elements, solve the LP, round in phases."""

from collections.abc import Iterator
from itertools import combinations, product
from typing import NamedTuple

from gmpy2 import mpq

from ...arithmetic.enclosures import ln_enclosure
from ...arithmetic.vectors import ONE, ZERO, Vector, dense, indicator
from ...lp import Constraint, LinearProgram, Optimal, solve
from ...matroids import Partition
from ...model.instance import Instance, Row
from ...problems.budget.search import Search
from ...problems.budget.theorem9 import Theorem9
from ...problems.local import Local
from ...problems.rounding.settings import Settings
from ...problems.system import System
from ..machinery.checks import MOST_TRIALS, Check, Study
from ..machinery.definitions import is_rounding_of
from ..machinery.findings import at_most, found
from ..machinery.levels import Levels, judged, promised
from ..machinery.model import Evidence
from ..machinery.roundings import MOST_WALKS, Phases, by_phases, schedule
from ..machinery.scenes import HALF, Dice, rounded

PARTS = [range(12), range(12, 24), range(24, 37), range(37, 40)]
"""A base has one element of each. The first phase needs more than 16k = 32 fractional variables."""
N, K, EPSILON, BUDGET = 40, 2, HALF, 100


def is_heavy(costs: Vector, budgets: Vector, epsilon: mpq) -> bool:
    """Whether an element with these costs has dⱼ > ε·Bⱼ/√k for some j."""
    return any((cost / epsilon) ** 2 > budget**2 / mpq(len(budgets)) for cost, budget in zip(costs, budgets))


def two_phases(system: System, seed: int, most: int = MOST_WALKS) -> Phases:
    def rule(local: Local, k0: mpq) -> list[tuple[str, mpq | None]]:
        k, f = len(local.rows), len(local.z)
        return [("first phase", ZERO) if f > 16 * k else ("second phase", k0 * ln_enclosure(mpq(32 * k, f))[1])] * k

    return by_phases(system, rule, mpq(1, 4), 16, seed, most)


def _costs(seed: int) -> list[tuple[int, int]]:
    """An element is heavy from a cost of 36 on. Only bases with a heavy element can fit, and for some seeds none."""
    dice = Dice(seed)
    light = [(first, 45 - first + dice.below(2) * (first > 10)) for first in (10 + dice.below(26) for _ in range(36))]
    return [*light, (36, 16), (35, 35), (40, (22, 30)[seed % MOST_TRIALS % 3 == 2]), (12, 70)]


def _guesses(heavy: list[int]) -> Iterator[tuple[int, ...]]:
    """Every independent set of at most k^1.5/ε heavy elements."""
    for size in (size for size in range(len(heavy) + 1) if (size * EPSILON) ** 2 <= K**3):
        yield from (guess for guess in combinations(heavy, size) if all(len({*guess} & {*part}) < 2 for part in PARTS))


def _lp_point(instance: Instance, heavy: list[int], guess: tuple[int, ...]) -> Vector | None:
    """A point of the base polytope within the budgets, whose heavy elements are the guess.

    The paper takes any such point. A vertex has too few fractional variables for the first phase, so this one makes
    its least free variable, which is variable N, as large as it can be.
    """
    free = [e for part in PARTS if not {*guess} & {*part} for e in part if e not in heavy]
    rows = [Constraint(row.a, None, row.max) for row in instance.rows]
    rows += [Constraint(indicator(part), ONE, ONE) for part in PARTS]
    rows += [Constraint({e: ONE, N: -ONE}, ZERO, None) for e in free]
    lower, upper = dense(indicator(guess), N + 1), dense(indicator([*guess, *free, N]), N + 1)
    answer = solve(LinearProgram([ZERO] * N + [-ONE], rows, lower, upper))
    return answer.x[:N] if isinstance(answer, Optimal) else None


class Enumerated(NamedTuple):
    """`fitting` counts the bases within the budgets, and `excess` is the result's, in units of ε·B."""

    fitting: int
    guesses: int
    most_heavy: int
    excess: mpq
    phases: list[Phases]
    levels: list[Levels]
    faults: list[str]


def enumerate_guesses(seed: int) -> Enumerated:
    costs, faults = _costs(seed), []
    rows = [Row(dict(enumerate(map(mpq, column))), max=mpq(BUDGET)) for column in zip(*costs)]
    instance = Instance(N, rows, Partition(N, [(part, 1) for part in PARTS]), base=True)
    theorem, heavy = Theorem9(instance, EPSILON), [e for e in range(N) if is_heavy([*costs[e]], [BUDGET] * K, EPSILON)]
    if heavy != list(filter(theorem.is_heavy, range(N))):
        faults.append("The product took other elements for heavy.")
    fitting = [base for base in product(*PARTS) if max(map(sum, zip(*(costs[e] for e in base)))) <= BUDGET]
    right = {tuple(e for e in base if e in heavy) for base in fitting}
    points = {guess: _lp_point(instance, heavy, guess) for guess in _guesses(heavy)}
    if not all(map(points.get, right)):
        faults.append("The heavy elements of a base within the budgets were no guess with a feasible LP.")
    tried = (rounded(theorem.system(y), Settings(seed)) for y in Search(theorem, lambda _: None).points())
    if fitting and not any(map(theorem.accepts, tried)):
        faults.append("The product's own search refuted a feasible instance.")
    phases, levels, excess = [], [], ZERO
    if y := next(filter(None, points.values()), None):
        phases, levels = [two_phases(theorem.system(y), seed, N * N)], [promised(theorem.system(y), Settings(seed))]
        if not is_rounding_of(instance, y, x := phases[0].x or y):
            faults.append("The two phases did not end at a base.")
        excess = max(ZERO, max(sum(row.a[e] * x[e] for e in range(N)) for row in rows) - BUDGET) / (EPSILON * BUDGET)
    return Enumerated(len(fitting), len(points), max(map(len, right), default=0), excess, phases, levels, faults)


def beside_brute_force(runs: list[Enumerated]) -> Evidence:
    faults = [fault for run in runs for fault in run.faults]
    outcome = "The heavy elements of each such base were a guess with a feasible LP, and the first one was rounded."
    return found(
        f"The enumeration as printed, with repair 17, tried {sum(run.guesses for run in runs)} guesses on {len(runs)} "
        f"instances with n = {N}, k = {K} and ε = {EPSILON}. Trying all bases found {sum(run.fitting for run in runs)} "
        f"within the budgets, in {sum(run.fitting > 0 for run in runs)} instances. {faults[0] if faults else outcome}",
        at_most(
            "the square of the number of heavy elements in one, against k³/ε²",
            max(run.most_heavy for run in runs) ** 2,
            K**3 / EPSILON**2,
        ),
        at_most("the result's excess over a budget, in units of ε·B", max(run.excess for run in runs), 1, proved=False),
        holds=not faults,
        caveat="The proof gives an excess of O(ε)·B, and names no constant. The running time is not tested.",
    )


def _both_phases(runs: list[Enumerated]) -> Evidence | None:
    return schedule("from those LP points, with K₀ = 1/4", [phases for run in runs for phases in run.phases])


def _with_a_promise(runs: list[Enumerated]) -> Evidence:
    text = (
        "The fair profile rounded the same points, in {walks} walks. All their fractional elements are light, so the "
        "first term bounds the excess over budget j by 184·√(j/k)·ε·B."
    )
    return judged(text, [levels for run in runs for levels in run.levels])


ENUMERATION = [
    Check("exact", Study(enumerate_guesses, 3), judge) for judge in (beside_brute_force, _both_phases, _with_a_promise)
]
