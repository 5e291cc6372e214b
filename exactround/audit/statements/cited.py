"""Theorems 1 to 3, which the paper cites, and which the product has no command for."""

from collections.abc import Sequence
from dataclasses import replace
from math import comb

from gmpy2 import mpq

from ...arithmetic.enclosures import exp_enclosure, exp_sum_is_below, sqrt_below
from ...arithmetic.vectors import ONE, ZERO, Sparse, Vector, sparse_dot
from ...lp import LinearProgram, Optimal, solve
from ...walk import Constraint, Signs, polytope
from ..machinery.checks import Check, Statement, Study, once, seeded
from ..machinery.definitions import change, integral, row_move, squares
from ..machinery.findings import CITED, at_least, at_most, found, tightest
from ..machinery.intervals import clopper_pearson
from ..machinery.model import Change, Evidence
from ..machinery.scenes import HALF, Dice, walked

ATTEMPTS = 8


def lovett_meka(y: Vector, rows: Sequence[Sparse], lambdas: Sequence[mpq], seed: int) -> Vector:
    """A point at which each row has moved by at most λ‖a‖, and half the variables are integral unless 8 walks fail.

    It is the product's walk with one scale and no class sums. Each yᵢ must lie in [1/32, 31/32].
    """
    reach = [lam * sqrt_below(squares(a.values())) for a, lam in zip(rows, lambdas)]
    sides = [Constraint(a, sparse_dot(a, y) - beta, sparse_dot(a, y) + beta) for a, beta in zip(rows, reach)]
    q = replace(polytope(y, sides, class_sums=False), s=[HALF] * len(y))
    for attempt in range(ATTEMPTS):
        x = walked(q, ATTEMPTS * seed + attempt, method="fast").x
        if 2 * integral(x) >= len(x):
            break
    return x


def lambdas_for_theorem_1(n: int) -> Vector:
    """For n rows, with n ≥ 32: 0 on one, 1 on one, and 5 on the rest."""
    return [ZERO, ONE] + [mpq(5)] * (n - 2)


def meets_theorem_1(lambdas: Sequence[mpq], n: int) -> bool:
    return exp_sum_is_below([-lam * lam / 4 for lam in lambdas], mpq(n, 16))


def theorem_1(seed: int) -> Evidence:
    dice, n, lambdas, measures = Dice(seed), 32, lambdas_for_theorem_1(32), []
    for _ in range(4):
        y, rows = dice.point(n), [dice.subset(n, n // 2) for _ in lambdas]
        x = lovett_meka(y, rows, lambdas, seed)
        measures.append(at_least("the integral variables, against n/2", integral(x), n // 2))
        measures += (row_move("a row's move, over ‖a‖, against λ", a, y, x, ZERO, lam) for a, lam in zip(rows, lambdas))
    return found(
        f"The walk with one scale ran on 4 random systems with n = m = {n} and λ that meet the condition.",
        *tightest(measures),
        holds=meets_theorem_1(lambdas, n),
        caveat=f"{CITED} The walk has signs in place of Gaussians, and the practical γ = 1/8.",
    )


def chernoff() -> Evidence:
    """The tail bound from which Theorem 2 follows, for binomial distributions."""
    largest, cases = ZERO, [(n, mpq(1, d), mpq(e, 8)) for n in (16, 64, 256) for d in (2, 4, 8) for e in range(1, 9)]
    for n, p, epsilon in cases:
        tail = sum(comb(n, j) * p**j * (1 - p) ** (n - j) for j in range(n + 1) if abs(j - n * p) >= epsilon * n * p)
        largest = max(largest, tail / (2 * exp_enclosure(-(epsilon**2) * n * p / 4)[0]))
    return found(
        f"The theorem follows from Chernoff's bound, which was tested for {len(cases)} choices of n ≤ 256, p and ε.",
        at_most("the exact binomial tail, over 2·exp(−ε²μ/4)", largest, 1),
        caveat="No code of the product takes part.",
        illustration=True,
    )


ROWS, SIZE, LAMBDA = 4, 128, 3


def rounds_independently(seed: int) -> bool:
    """Whether rounding y = ½ by fair signs keeps each of some random rows within λ√b."""
    dice, y = Dice(seed), [HALF] * 2 * SIZE
    x = [mpq(sign > 0) for sign in Signs(seed).draw(len(y))]
    return all(change(dice.subset(len(y), SIZE), y, x) ** 2 <= LAMBDA**2 * SIZE * HALF for _ in range(ROWS))


ROUNDINGS = Study(rounds_independently, 100)


def theorem_2(successes: list[bool]) -> Evidence:
    promised = 1 - 2 * ROWS * exp_enclosure(mpq(-(LAMBDA**2), 4))[1]
    chance = clopper_pearson(sum(successes), len(successes))
    return found(
        f"y = ½ was rounded {len(successes)} times by the product's signs, with {ROWS} rows, b = {SIZE // 2} and "
        f"λ = {LAMBDA}.",
        chance.at_least("the chance that every row stays within λ√b, against the union bound", promised),
        caveat=CITED,
    )


def theorem_3(seed: int) -> Evidence:
    dice, n, sizes, measures = Dice(seed), 16, (1, 4, 8, 12, 15), []
    for m in sizes:
        y, rows = dice.point(n), [dice.signed_row(n) for _ in range(m)]
        equalities = [Constraint(a, sparse_dot(a, y), sparse_dot(a, y)) for a in rows]
        vertex = solve(LinearProgram([ZERO] * n, equalities, [ZERO] * n, [ONE] * n))
        end = walked(polytope(y, equalities, class_sums=False), seed, method="fast")
        for x in (vertex.x if isinstance(vertex, Optimal) else y, end.x):
            measures.append(at_least("the integral variables, against n − m", integral(x), n - m))
            measures.append(at_most("a row's move", max(abs(change(a, y, x)) for a in rows), 0))
            measures.append(at_most("a variable's distance from ½", max(abs(value - HALF) for value in x), HALF))
    text = f"The LP's vertex and the walk's end, on {len(sizes)} random systems with n = {n} and m from 1 to {n - 1}."
    return found(text, *tightest(measures), caveat=CITED)


THEOREM_1 = Statement(
    "theorem-1",
    "Theorem 1: Lovett–Meka rounding",
    "If Σ exp(−λⱼ²/4) ≤ n/16, half the variables can be made integral while row j moves by at most λⱼ‖aⱼ‖.",
    "audit.statements.cited.lovett_meka walk.loop.walk",
    [seeded(theorem_1)],
    standing="cited",
)


THEOREM_2 = Statement(
    "theorem-2",
    "Theorem 2: randomized rounding",
    "If λⱼ ≤ √bⱼ and Σ exp(−λⱼ²/4) < ½, rounding the variables independently moves every 0/1 row j, of value bⱼ, "
    "by at most λⱼ√bⱼ.",
    "audit.statements.cited.rounds_independently arithmetic.bits.Signs",
    [once("exact", chernoff), Check("statistical", ROUNDINGS, theorem_2)],
    [Change("It does so with a positive chance, and not always.")],
    standing="cited",
)


THEOREM_3 = Statement(
    "theorem-3",
    "Theorem 3: iterated rounding",
    "With m < n rows, some point of the cube gives each row the same value and has n − m integral variables.",
    "lp.solve walk.loop.walk",
    [seeded(theorem_3)],
    standing="cited",
)
