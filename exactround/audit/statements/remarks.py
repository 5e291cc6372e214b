"""The four remarks that make a claim. The paper gives no proof of them, so the constants here are ours."""

import sympy
from gmpy2 import mpq

from ...arithmetic.enclosures import exp_sum_is_below
from ...arithmetic.vectors import ZERO, Sparse, Vector, indicator
from ...matroids import Free
from ...model.instance import Instance, Row
from ...problems.local import Local
from ...problems.rounding.settings import Settings
from ...problems.system import linear_system
from ...problems.theorem7 import Theorem7
from ...walk import polytope, theorem_4_sides
from ...walk.constants import K0, paper_gamma, paper_steps
from ..machinery.algebra import ARITHMETIC_ONLY, holds_from, is_identity, n, outgrows_the_classes_from
from ..machinery.checks import Finding, Statement, once, seeded
from ..machinery.definitions import change, integral, within_theorem_4
from ..machinery.scenes import HALF, Dice, fractions, rounded, walked
from ..machinery.words import ALARM, shown
from .cited import lambdas_for_theorem_1, lovett_meka, meets_theorem_1


def budget_chain() -> Finding:
    e = sympy.Symbol("e", positive=True)
    sides = is_identity(1 - e / 2 - (1 + e / 2) * (1 - e), e**2 / 2)
    variables = is_identity(e * n / 2 - n * e / 8 - e * n / 4, e * n / 8)
    start = outgrows_the_classes_from(mpq(1, 32), mpq(2))
    return Finding(
        sides and variables,
        "Multiply K₀ by c = ⌈2/ε⌉. As min(1, 2pᶜ) ≤ (1 + 1/c)·p, at most (1 + ε/2)(1 − ε)n + 1 ≤ (1 − ε/2)n + 1 side "
        "constraints end tight in expectation. With α = 16/ε and K = 8α²/ε, Lemma 3 then gives εn/4 tight variables "
        f"once εn/8 ≥ 2ℓ + 2. For ε = ¼ that holds from n = {start} on.",
        f"{ARITHMETIC_ONLY} The remark is about the cube: a matroid can take up n/2 more dimensions.",
    )


def budget_run(seed: int) -> Finding:
    dice, size, m = Dice(seed), 32, 24
    y, rows = [HALF] * size, [dice.subset(size, size // 2) for _ in range(m)]
    q = polytope(y, theorem_4_sides(y, rows, [ZERO] * m))
    x = walked(q, seed, method="fast").x
    close = all(within_theorem_4(a, y, x, ZERO, mpq(1, size**2)) for a in rows)
    return Finding(
        close and integral(x) >= size - m - 1,
        f"With n = {size} and λ = 0 on {m} rows, the sum is ¾n. The walk made {integral(x)} variables integral, of the "
        f"{size - m - 1} that the rows and the one class leave room for, and {'every' if close else 'not every'} row "
        "stayed within ‖a‖/n².",
        "n > K₀ is unmet, and the walk had the practical γ = 1/8.",
    )


def error_chain() -> Finding:
    """For each c, let ℓ = (c + 1)⌈lg n⌉ and γ = n^−(c + 4), and give each side constraint ‖a‖/nᶜ⁺¹ to spare."""
    c = sympy.Symbol("c", positive=True, integer=True)
    step, spare = n ** -(c + 4), n ** -(c + 1)
    error = sympy.powsimp(n * spare * n**c) == 1
    truncations = holds_from(sympy.powsimp(n * step * n / spare), sympy.Rational(3, 4))
    steps = sympy.powsimp(step**-2 / n ** (2 * c + 8)) == 1
    return Finding(
        error and steps and truncations is not None,
        "Take ℓ = (c + 1)⌈lg n⌉ and γ = n^−(c + 4), and let each side constraint spare ‖a‖/n^(c + 1). With λ ≤ n − 1 "
        f"the error is ‖a‖/nᶜ. The truncations fit into ¾ of what is spared from n = {truncations} on, for every c, "
        "and T = K·n^(2c + 8).",
        ARITHMETIC_ONLY,
    )


def error_run(seed: int) -> Finding:
    """With the constants of a walk on N = n^(c/2) variables, the error is ‖a‖/N² = ‖a‖/nᶜ."""
    y, a, passed, lines = [HALF] * 4, dict(enumerate(fractions("3 -1 2 0"))), True, []
    for c in (2, 4, 6):
        larger = len(y) ** (c // 2)
        q, gamma = polytope(y, theorem_4_sides(y, [a], [ZERO], larger), n=larger), paper_gamma(larger)
        end = walked(q, seed, gamma=gamma, steps=paper_steps(gamma), leap=True)
        passed &= within_theorem_4(a, y, end.x, ZERO, mpq(1, len(y) ** c)) and integral(end.x) > 0
        lines.append(f"{shown(abs(change(a, y, end.x)))} after {shown(end.steps)} steps for c = {c}")
    return Finding(
        passed,
        f"At n = {len(y)}, with the paper's ℓ, γ and T for n^(c/2) variables, a row with λ = 0 and ‖a‖² = 14 moved by "
        f"{', '.join(lines)}. Each walk had to stay within ‖a‖/nᶜ and make a variable integral.",
        "n > K₀ and the condition on λ are unmet.",
    )


def groups(seed: int) -> Finding:
    """The sparsity term is the least only for a large n and late rows, so most variables here are integral."""
    dice, size, f, each = Dice(seed), 1024, 32, 256
    y = dice.point(f) + [ZERO] * (size - f)
    rows = [Row(dice.subset(f, 2), group="dense") for _ in range(each)]
    order = dice.order(f)
    rows += [Row(indicator(order[i : i + 4]), group="sparse") for i in range(0, f, 4)]
    instance, bound = Instance(size, rows, Free(size)), 2 * (size.bit_length() - 1) ** 2
    theorem = Theorem7(instance, y)
    used = all(bound * mpq(999, 1000) < least**2 <= bound for least in theorem.bounds()[each:])
    lambdas = [lam for lam in theorem.lambdas(Local(instance, y), mpq(K0)) if lam is not None]
    fits = exp_sum_is_below([-lam * lam / K0 for lam in lambdas], mpq(f, 24))
    x = rounded(linear_system(instance, y), Settings(seed, method="fast"))
    worst = max(abs(change(row.a, y, x)) for row in rows[each:])
    return Finding(
        used and fits and integral(x) == size and worst**2 <= ALARM**2 * bound,
        f"With n = {size}, {f} fractional variables and g = 2, the rows of the group with Δₖ = 1 "
        f"{'got' if used else 'did not get'} the bound √(g·Δₖ)·lg n = √{bound}, and the proof's λ "
        f"{'met' if fits else 'missed'} Σ exp(−λ²/K₀) < f/24. After rounding they were off by at most {shown(worst)}.",
        "The rounding used the practical profile. Rows as short as these meet the bound under any rounding, so the "
        "evidence is in the bound and the λ.",
    )


def by_rescaling(y: Vector, rows: list[Sparse], lambdas: Vector, seed: int) -> Vector:
    """A point with n/4 integral variables at which each row has moved by at most 2λ√W(y), if Theorem 1 succeeds."""
    sides = [2 * min(value, 1 - value) for value in y]
    z = lovett_meka([HALF] * len(y), [{i: entry * sides[i] for i, entry in a.items()} for a in rows], lambdas, seed)
    images = ([value + sign * side * (v - HALF) for value, side, v in zip(y, sides, z)] for sign in (1, -1))
    return max(images, key=integral)


def rescaling(seed: int) -> Finding:
    dice, size, lambdas, fewest, close = Dice(seed), 32, lambdas_for_theorem_1(32), 32, True
    for _ in range(4):
        y, rows = dice.point(size), [dice.signed_row(size) for _ in lambdas]
        x = by_rescaling(y, rows, lambdas, seed)
        close &= 0 <= min(x) <= max(x) <= 1
        close &= all(within_theorem_4(a, y, x, 2 * lam, ZERO) for a, lam in zip(rows, lambdas))
        fewest = min(fewest, integral(x))
    return Finding(
        meets_theorem_1(lambdas, size) and close and 4 * fewest >= size,
        f"On 4 random systems with n = m = {size}, the better mirror image had at least {fewest} integral variables, "
        f"where n/4 are promised. {'Every' if close else 'Not every'} row stayed within 2λ√W(y), which is Theorem 4 "
        "with K₀ = 16.",
        "Theorem 1 was supplied by the product's walk with one scale, at the practical γ = 1/8.",
    )


REMARK_BUDGET = Statement(
    "remark-budget",
    "Remark: a budget of (1 − ε)n",
    "In Theorems 1 and 4, n/16 can be raised to (1 − ε)n if the other constants may depend on ε.",
    "partial walk.side_bounds.meets_lambda_condition",
    [once("symbolic", budget_chain), seeded(budget_run)],
)


REMARK_ERROR = Statement(
    "remark-error",
    "Remark: an error of n⁻ᶜ",
    "In Theorem 4, ‖a‖/n² can be lowered to ‖a‖/nᶜ, with a running time of n^O(c).",
    "walk.q.theorem_4_sides walk.constants.paper_gamma",
    [once("symbolic", error_chain), seeded(error_run)],
)


REMARK_GROUPS = Statement(
    "remark-groups",
    "Remark: group sparsity",
    "If the rows fall into g groups, and each variable is in at most Δₖ rows of group k, then Theorem 7 holds "
    "with √(g·Δₖ)·log n as a term for the rows of that group.",
    "problems.theorem7.Theorem7",
    [seeded(groups)],
)


REMARK_RESCALING = Statement(
    "remark-rescaling",
    "Remark: Theorem 4 from Theorem 1",
    "With no matroid, Theorem 4 follows from Lovett–Meka rounding in the largest box centred at y, since a point "
    "of that box or its mirror image has many integral variables.",
    "audit.statements.remarks.by_rescaling audit.statements.cited.lovett_meka",
    [seeded(rescaling)],
)
