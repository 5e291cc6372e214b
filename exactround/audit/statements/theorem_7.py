"""Theorem 7: rounding a linear system."""

from functools import partial

import sympy
from gmpy2 import mpq

from ...arithmetic.enclosures import exp_enclosure, ln_enclosure, sqrt_above
from ...arithmetic.vectors import ONE, ZERO, Vector, dense, indicator, sparse_dot
from ...matroids import Free
from ...model.instance import Instance, Row
from ...problems import theorem7
from ...problems.local import Local
from ...problems.rounding.loop import round_system
from ...problems.rounding.phase import PhaseEnd
from ...problems.rounding.settings import Settings
from ...problems.system import linear_system
from ...walk import constants
from ..machinery.algebra import chain_of, exact
from ..machinery.cases import AuditCase
from ..machinery.checks import MOST_TRIALS, Check, Statement, Study, counterexamples, once, seeded
from ..machinery.definitions import change, four_terms, integral, is_near, sparsity
from ..machinery.findings import NO_CONSTANT, at_most, compared, found, repair, shown
from ..machinery.model import Evidence
from ..machinery.roundings import (
    MOST_WALKS,
    Phases,
    against_blind,
    by_phases,
    checks_on,
    schedule_check,
    with_and_without_rows,
)
from ..machinery.scenes import HALF, Dice, rounded
from .theorem_7_levels import LEVELS
from .theorem_7_repairs import arbitrary_below_k0, progress_on_all_variables, vanishing_logarithm


def lambda_sums() -> Evidence:
    """Term h of M₄'s series is 2ʰ⁺¹·exp(−2ʰ⁺²). Each is under half the last, so the sum is under twice the first."""
    first_two = 3 * theorem7.C1
    fourth = (1 + 2 * 2 * exp_enclosure(mpq(-4))[1]) / 64
    halves = 2 * exp_enclosure(mpq(-4))[1] < mpq(1, 2)
    series = _phase_series()
    return chain_of(
        halves and series is not None,
        f"The rows of M₁ and M₂ add at most 3c₁f = {first_two}·f to Σ exp(−λ²/K₀), and with K₁ = 256·K₀ those of M₄ "
        f"add at most {shown(fourth)}·f. Both are within f/48, for all f. As each phase keeps at most 39/40 of the "
        f"variables, the series Σ √i·(39/40)^(i/2) that sums their errors is at most {series}.",
        at_most("M₁ and M₂'s part of the sum, over f", first_two, mpq(1, 48)),
        at_most("M₄'s part of the sum, over f", fourth, mpq(1, 48)),
    )


def _phase_series() -> int | None:
    """An integer above Σ i·rⁱ, for a rational r ≥ √(1 − 1/α)."""
    i = sympy.Symbol("i", integer=True, nonnegative=True)
    total = sympy.summation(i * exact(sqrt_above(1 - mpq(1, constants.ALPHA))) ** i, (i, 0, sympy.oo))
    return int(total) + 1 if total.is_finite else None


def sums_at_scale() -> Evidence:
    """No walk is needed for these, so f can be so large that some rows have λ = 0, and K₀ can be the proof's."""
    f, measures, is_full = 2048, [], True
    crowded = [Row(indicator({0, j})) for j in range(f)]
    sparse = [Row({})] * 128 + [Row(indicator(range(i, i + 256))) for i in range(0, f, 256)]
    for part, rows in (("M₁", crowded), ("M₄", sparse)):
        instance, y = Instance(f, rows, Free(f)), [HALF] * f
        lambdas = linear_system(instance, y).lambdas(Local(instance, y), mpq(constants.K0))
        finite = [lam for lam in lambdas if lam is not None]
        is_full &= len(finite) == sum(bool(row.a) for row in rows)
        for j, lam in enumerate(finite if part == "M₁" else finite[:1], start=1):
            factor = 2 * ln_enclosure(max(ONE, mpq(151 * j, f)))[1] if part == "M₁" else ONE
            is_full &= is_near(lam, sqrt_above(constants.K0 * factor))
        total = sum((exp_enclosure(-lam * lam / constants.K0)[1] for lam in finite), ZERO)
        measures.append(at_most(f"Σ exp(−λ²/K₀) over {len(finite):,} rows of {part}, against f/48", total, mpq(f, 48)))
    text = f"At the proof's K₀ and f = {f:,}, {'every' if is_full else 'NOT every'} row of M₁ and M₄ had the proof's λ."
    return found(text, *measures, holds=is_full)


def terms_of(instance: Instance, y: Vector) -> dict[int, tuple[Vector, int]]:
    """For each row with a fractional variable, its four terms and its Δ, which is g·Δₖ if that is less.

    A row that is not 0/1 counts as its largest entry times one in [−1, 1].
    """
    rows = [{i: entry for i, entry in row.a.items() if i not in instance.continuous} for row in instance.rows]
    n, m = max(2, instance.n - len(instance.continuous)), max(2, len(rows))
    groups = {row.group for row in instance.rows}
    within = {k: sparsity(a for a, row in zip(rows, instance.rows) if row.group == k) for k in groups}
    overall, terms = sparsity(rows), {}
    for j, a in enumerate(rows):
        if any(y[i].denominator > 1 for i in a):
            largest, delta = max(map(abs, a.values())), min(overall, len(groups) * within[instance.rows[j].group])
            b = sum(abs(entry) * (y[i] if y[i] == 1 else y[i] % 1) for i, entry in a.items()) / largest
            terms[j] = [largest * term for term in four_terms(n, m, j + 1, b, delta)], delta
    return terms


def phases_of(instance: Instance, y: Vector, k0: mpq, seed: int, most: int = MOST_WALKS) -> Phases:
    """Where two terms are equal but for rounding, a row may be in either part, so the product's terms name it."""
    system, ours = linear_system(instance, y), terms_of(instance, y)
    if not all(all(map(is_near, system.terms[j], terms)) for j, (terms, _) in ours.items()):
        raise ArithmeticError("the product's four terms are not those of the formula")

    def choose(j: int, size: int, f: int, k0: mpq) -> tuple[str, mpq | None]:
        part, ratio = system.terms[j].index(min(system.terms[j])), mpq(151 * (j + 1), f)
        if part < 2:
            return ("M₁", "M₂")[part], 2 * k0 * ln_enclosure(max(ONE, ratio))[1]
        return ("M₃", None) if part == 2 else ("M₄", 256 * k0 * ours[j][1] / size)

    def rule(local: Local, k0: mpq) -> list[tuple[str, mpq | None]]:
        return [choose(j, len(a), len(local.z), k0) if a else ("", None) for j, a in enumerate(local.rows)]

    return by_phases(system, rule, k0, 24, seed, most)


def _binding_walls(seed: int) -> Phases:
    """M₂ takes the late rows of a crowded system. M₄ takes those of a sparse one, which is padded to make them late."""
    dice = Dice(seed)
    if seed % 2:
        rows = [Row(dice.subset(16, 8)) for _ in range(48)]
        return phases_of(Instance(16, rows, Free(16)), dice.point(16), mpq(1, 2), seed)
    blocks = [Row(indicator(order[i : i + 8])) for order in (dice.order(32), dice.order(32)) for i in range(0, 32, 8)]
    instance = Instance(128, [Row({})] * 128 + blocks, Free(128))
    return phases_of(instance, dice.point(32) + [ZERO] * 96, mpq(1, 128), seed)


def _third_part(seed: int) -> Phases:
    """The third term is the least only with tens of thousands of rows and variables. All but a few are idle here."""
    dice, size, f = Dice(seed), 2**15, 32
    rows = [Row(indicator([f]))] * 400 + [Row({})] * 76_000 + [Row(dice.subset(f, 12)) for _ in range(8)]
    return phases_of(Instance(size, rows, Free(size)), [mpq(1, 16)] * f + [ZERO] * (size - f), ONE, seed, 1)


def measuring(seed: int) -> Evidence:
    """A row with no limits has its value at y for both."""
    dice, n = Dice(seed), 10
    limits = [(None, None), (ONE, None), (None, -ONE), (-ONE, ONE)] * 3
    instance, y = (
        Instance(n, [Row(dice.signed_row(n), min=low, max=high) for low, high in limits], Free(n)),
        dice.point(n),
    )
    system, answers = linear_system(instance, y), []
    for j, (terms, _) in terms_of(instance, y).items():
        answers.append(
            ("the four terms", all(map(is_near, [*system.terms[j], system.bounds[j]], [*terms, min(terms)])))
        )
    for x in (dense(dice.subset(n, size), n) for size in range(n)):
        for row, deviation in zip(instance.rows, system.deviations(x)):
            value = sparse_dot(row.a, x)
            gaps = [sign * (value - end) for sign, end in ((-1, row.min), (1, row.max)) if end is not None]
            answers.append(("a row's deviation", deviation == max(ZERO, *gaps or [abs(change(row.a, y, x))])))
    return compared("Rows with entries from −3 to 3, with and without limits, were measured.", answers)


def retried_phases(seed: int) -> Evidence:
    """One step from ½ makes no variable integral."""
    settings, n = Settings(seed, profile="paper", method="fast", gamma=mpq(1, 4), steps=1), 16
    events = round_system(linear_system(Instance(n, [], Free(n)), [HALF] * n), settings)
    end = next(event for event in events if isinstance(event, PhaseEnd))
    return compared("A phase of the paper profile was given one step.", [("that it is tried again", not end.kept)])


def _round_a_system(seed: int) -> tuple[mpq, mpq]:
    dice, (size, m, length) = Dice(seed), [(32, 32, 16), (24, 72, 12), (48, 12, 24)][seed % MOST_TRIALS % 3]
    instance, y = Instance(size, [Row(dice.subset(size, length)) for _ in range(m)], Free(size)), dice.point(size)
    system, bounds = linear_system(instance, y), [min(terms) for terms, _ in terms_of(instance, y).values()]
    pair = with_and_without_rows(system, seed)
    if integral(pair.x) < size or not all(map(is_near, system.bounds, bounds)):
        raise ArithmeticError("the result is fractional, or the product's bounds are not those of the formula")
    x, blind = (max(abs(change(row.a, y, z)) / bound for row, bound in zip(instance.rows, bounds)) for z in pair)
    return x, blind


def theorem_7(worst: list[tuple[mpq, mpq]]) -> Evidence:
    text = f"{len(worst)} random systems with n ≤ 48 and m ≤ 72 were rounded to 0/1."
    return found(text, *against_blind(worst, "its least term"), caveat=NO_CONSTANT)


def at_the_paper_profile(seed: int) -> Evidence:
    dice, size = Dice(seed), 8
    instance = Instance(size, [Row(dice.subset(size, size // 2)) for _ in range(size)], Free(size))
    system = linear_system(instance, [HALF] * size)
    x = rounded(system, Settings(seed, profile="paper"))
    return found(
        f"At the paper's γ, T and λ, a system with n = m = {size} ended with {integral(x)} integral variables, and "
        f"every row within {shown(system.worst(x))} times its least term.",
        holds=integral(x) == size,
        caveat="At this size the proof's λ are so large that no side constraint can bind, so its bound is vacuous.",
        illustration=True,
    )


def _phases_on(case: AuditCase, seed: int) -> Phases:
    return phases_of(case.instance, case.y, mpq(1, 128) if seed % 2 else HALF, seed)


def system_checks(case: AuditCase, base: bool) -> list[Check]:
    """For a reader's instance: Theorem 8's if it asks for a base, and else Theorem 7's."""
    if case.network or case.instance.base != base or not case.rows:
        return []
    return checks_on(case, _phases_on, "on your instance, with K₀ = 1/2 and 1/128")


MEASURING = seeded(measuring)

THEOREM_7 = Statement(
    "theorem-7",
    "Theorem 7: rounding a linear system",
    "A fractional solution of m equations with 0/1 rows can be rounded so that row j is off by at most a constant "
    "times the least of √j, √(n·log(m/n)), √(L·bⱼ) + L and √Δ·log n. Here L = log m·log n, and each variable is "
    "in at most Δ rows.",
    "round problems.theorem7.Theorem7 problems.rounding.round_system",
    [
        *LEVELS,
        once("symbolic", lambda_sums),
        once("exact", sums_at_scale),
        MEASURING,
        seeded(retried_phases),
        schedule_check(_binding_walls, 4, "with K₀ = 1/2 in crowded systems and 1/128 in sparse ones"),
        Check("exact", Study(_round_a_system, 6), theorem_7),
        schedule_check(_third_part, 1, "with n = 32,768 and m = 76,408, where the last rows are in M₃"),
        seeded(at_the_paper_profile),
        *counterexamples(progress_on_all_variables, arbitrary_below_k0, vanishing_logarithm),
    ],
    [
        repair(
            13,
            "proof",
            "Each phase must apply Theorem 4 to the fractional variables alone, and be tried again if it fails.",
        ),
        repair(
            14,
            "program",
            "The proof rounds the last K₀ variables arbitrarily. We walk on for as long as that makes progress.",
        ),
        repair(
            15,
            "statement",
            "The second term is 0 at m = n. We write √(n·log(2 + m/n)), as the paper's introduction does.",
        ),
    ],
    on_instance=partial(system_checks, base=False),
    standing="restated",
)
