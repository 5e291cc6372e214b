"""The four remarks that make a claim. The paper gives no proof of them, so the constants here are ours."""

import sympy
from gmpy2 import mpq

from ...arithmetic.enclosures import sqrt_below
from ...arithmetic.vectors import ONE, ZERO, Sparse, Vector, indicator
from ...matroids import Free
from ...model.instance import Instance, Row
from ...problems.system import linear_system
from ...walk import polytope, theorem_4_sides
from ...walk.constants import paper_gamma, paper_steps
from ..machinery.algebra import ARITHMETIC_ONLY, chain_of, holds_from, is_identity, n, outgrows_the_classes_from
from ..machinery.checks import Check, Statement, Study, once, seeded
from ..machinery.definitions import change, integral, is_near, lg, row_move
from ..machinery.findings import NO_CONSTANT, at_least, at_most, found, tightest
from ..machinery.model import Change, Evidence
from ..machinery.roundings import Phases, against_blind, schedule_check, with_and_without_rows
from ..machinery.scenes import HALF, Dice, fractions, walked
from .cited import lambdas_for_theorem_1, lovett_meka, meets_theorem_1
from .theorem_7 import phases_of


def budget_chain() -> Evidence:
    """min(1, 2pᶜ)/p rises while 2pᶜ < 1 and falls after that, so its largest value is 2^(1/c)."""
    e, u = sympy.symbols("e u", positive=True)
    sides = is_identity(1 - e / 2 - (1 + e / 2) * (1 - e), e**2 / 2)
    variables = is_identity(e * n / 2 - n * e / 8 - e * n / 4, e * n / 8)
    gap = 2**u - (1 + u)
    is_convex_between_zeros = sympy.diff(gap, u, 2).is_positive and gap.subs(u, 0) == gap.subs(u, 1) == 0
    grid = [(c, mpq(k, 256)) for c in (2, 3, 4, 8, 20, 200) for k in range(1, 257)]
    largest = max(min(ONE, 2 * p**c) / ((1 + mpq(1, c)) * p) for c, p in grid)
    start = outgrows_the_classes_from(mpq(1, 32), mpq(2))
    return found(
        "Multiply K₀ by c = ⌈2/ε⌉. For every c and p, min(1, 2pᶜ) ≤ 2^(1/c)·p ≤ (1 + 1/c)·p, since 2ᵘ is convex and "
        "meets 1 + u at 0 and 1. So at most (1 + ε/2)(1 − ε)n + 1 ≤ (1 − ε/2)n + 1 side constraints end tight in "
        "expectation. With α = 16/ε and K = 8α²/ε, Lemma 3 then gives εn/4 tight variables once εn/8 ≥ 2ℓ + 2. For "
        f"ε = ¼ that holds from n = {start} on.",
        at_most(f"min(1, 2pᶜ) over (1 + 1/c)·p, at {len(grid):,} points with c from 2 to 200", largest, 1),
        holds=sides and variables and is_convex_between_zeros,
        caveat=f"{ARITHMETIC_ONLY} The remark is about the cube: a matroid can take up n/2 more dimensions.",
    )


def budget_run(seed: int) -> Evidence:
    dice, size, m = Dice(seed), 32, 24
    y, rows = [HALF] * size, [dice.subset(size, size // 2) for _ in range(m)]
    x = walked(polytope(y, theorem_4_sides(y, rows, [ZERO] * m)), seed, method="fast").x
    return found(
        f"With n = {size} and λ = 0 on {m} rows, the sum is ¾n.",
        at_least("the integral variables, against n less the rows and the one class", integral(x), size - m - 1),
        *tightest(row_move("a row's move, over ‖a‖, against 1/n²", a, y, x, ZERO, mpq(1, size**2)) for a in rows),
        caveat="n > K₀ is unmet, and the walk had the practical γ = 1/8.",
    )


def error_chain() -> Evidence:
    """For each c, let ℓ = (c + 1)⌈lg n⌉ and γ = n^−(c + 4), and give each side constraint ‖a‖/nᶜ⁺¹ to spare."""
    c = sympy.Symbol("c", positive=True, integer=True)
    step, spare = n ** -(c + 4), n ** -(c + 1)
    error = sympy.powsimp(n * spare * n**c) == 1
    truncations = holds_from(sympy.powsimp(n * step * n / spare), sympy.Rational(3, 4))
    steps = sympy.powsimp(step**-2 / n ** (2 * c + 8)) == 1
    return chain_of(
        error and steps and truncations is not None,
        "Take ℓ = (c + 1)⌈lg n⌉ and γ = n^−(c + 4), and let each side constraint spare ‖a‖/n^(c + 1). With λ ≤ n − 1 "
        f"the error is ‖a‖/nᶜ. The truncations fit into ¾ of what is spared from n = {truncations} on, for every c, "
        "and T = K·n^(2c + 8).",
        illustration=True,
    )


def error_run(seed: int) -> Evidence:
    """With the constants of a walk on N = n^(c/2) variables, the error is ‖a‖/N² = ‖a‖/nᶜ."""
    y, a, progress, measures = [HALF] * 4, dict(enumerate(fractions("3 -1 2 0"))), True, []
    for c in (2, 4, 6):
        larger = len(y) ** (c // 2)
        q, step = polytope(y, theorem_4_sides(y, [a], [ZERO], larger), n=larger), paper_gamma(larger)
        x = walked(q, seed, gamma=step, steps=paper_steps(step), leap=True).x
        progress &= integral(x) > 0
        measures.append(row_move(f"its move, over ‖a‖, against 1/nᶜ for c = {c}", a, y, x, ZERO, mpq(1, len(y) ** c)))
    return found(
        f"At n = {len(y)}, with the paper's ℓ, γ and T for n^(c/2) variables, a row had λ = 0. "
        f"{'Each' if progress else 'NOT each'} walk made a variable integral.",
        *measures,
        holds=progress,
        caveat="n > K₀ and the condition on λ are unmet.",
    )


def _in_groups(seed: int) -> tuple[Instance, Vector]:
    """The sparsity term is the least only for a large n and late rows, so most variables here are integral.

    One of those is in all 256 rows of the dense group. The four rows of the sparse group share out the others.
    """
    order, size, f = Dice(seed).order(40), 1024, 40
    rows = [Row(indicator([f]), group="dense")] * 256
    rows += [Row(indicator(order[i : i + 10]), group="sparse") for i in range(0, f, 10)]
    return Instance(size, rows, Free(size)), [HALF] * f + [ZERO] * (size - f)


def _group_errors(seed: int) -> Vector:
    instance, y = _in_groups(seed)
    system, bound = linear_system(instance, y), sqrt_below(2) * lg(instance.n)
    if not all(is_near(least, bound) for least in system.bounds[-4:]):
        raise ArithmeticError("the sparse group's rows did not get the bound √(g·Δₖ)·lg n")
    pair = with_and_without_rows(system, seed)
    return [max(abs(change(row.a, y, x)) for row in instance.rows[-4:]) / bound for x in pair]


def groups(worst: list[Vector]) -> Evidence:
    return found(
        f"In {len(worst)} systems with n = 1,024, 40 fractional variables, Δ = 256 and g = 2, the rows of the group "
        "with Δₖ = 1 got the bound √(g·Δₖ)·lg n, and were rounded.",
        *against_blind(worst, "that bound"),
        caveat=NO_CONSTANT,
    )


def _group_walls(seed: int) -> Phases:
    return phases_of(*_in_groups(seed), mpq(1, 128), seed)


def by_rescaling(y: Vector, rows: list[Sparse], lambdas: Vector, seed: int) -> Vector:
    """A point with n/4 integral variables at which each row has moved by at most 2λ√W(y), if Theorem 1 succeeds."""
    sides = [2 * min(value, 1 - value) for value in y]
    z = lovett_meka([HALF] * len(y), [{i: entry * sides[i] for i, entry in a.items()} for a in rows], lambdas, seed)
    images = ([value + sign * side * (v - HALF) for value, side, v in zip(y, sides, z)] for sign in (1, -1))
    return max(images, key=integral)


def rescaling(seed: int) -> Evidence:
    dice, size, lambdas, measures = Dice(seed), 32, lambdas_for_theorem_1(32), []
    for _ in range(4):
        y, rows = dice.point(size), [dice.signed_row(size) for _ in lambdas]
        x = by_rescaling(y, rows, lambdas, seed)
        measures.append(at_least("the integral variables of the better image, against n/4", integral(x), size // 4))
        measures.append(at_most("a variable's distance from ½", max(abs(value - HALF) for value in x), HALF))
        quantity = "a row's move against 2λ√W(y), over ‖a‖"
        measures += (row_move(quantity, a, y, x, 2 * lam, ZERO) for a, lam in zip(rows, lambdas))
    return found(
        f"4 random systems with n = m = {size} were rounded in the box. The factor 2 makes it Theorem 4 with K₀ = 16.",
        *tightest(measures),
        holds=meets_theorem_1(lambdas, size),
        caveat="Theorem 1 was supplied by the product's walk with one scale, at the practical γ = 1/8.",
    )


OURS = Change("The paper does not prove this remark, so the constants are ours.")

REMARK_BUDGET = Statement(
    "remark-budget",
    "Remark: a budget of (1 − ε)n",
    "In Theorems 1 and 4, n/16 can be raised to (1 − ε)n if the other constants may depend on ε.",
    "walk.q.theorem_4_sides walk.loop.walk",
    [once("symbolic", budget_chain), seeded(budget_run)],
    [OURS],
)


REMARK_ERROR = Statement(
    "remark-error",
    "Remark: an error of n⁻ᶜ",
    "In Theorem 4, ‖a‖/n² can be lowered to ‖a‖/nᶜ, with a running time of n^O(c).",
    "walk.q.theorem_4_sides walk.constants.paper_gamma",
    [once("symbolic", error_chain), seeded(error_run)],
    [OURS],
)


REMARK_GROUPS = Statement(
    "remark-groups",
    "Remark: group sparsity",
    "If the rows fall into g groups, and each variable is in at most Δₖ rows of group k, then Theorem 7 holds "
    "with √(g·Δₖ)·log n as a term for the rows of that group.",
    "problems.theorem7.Theorem7",
    [
        schedule_check(_group_walls, 2, "on a sparse group beside a dense one, with K₀ = 1/128"),
        Check("exact", Study(_group_errors, 12), groups),
    ],
    [Change("Theorem 7 is taken as restated and repaired.")],
)


REMARK_RESCALING = Statement(
    "remark-rescaling",
    "Remark: Theorem 4 from Theorem 1",
    "With no matroid, Theorem 4 follows from Lovett–Meka rounding by rescaling the polytope and using its symmetry.",
    "audit.statements.remarks.by_rescaling audit.statements.cited.lovett_meka",
    [seeded(rescaling)],
    [
        Change(
            "The paper gives no details. We round in the largest box centred at y, and take the point or its "
            "mirror image, whichever has more integral variables."
        )
    ],
)
