"""Two tests that a rounding heeds its rows: phase by phase against the proof's λ, and against a blind rounding."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from gmpy2 import mpq

from ...arithmetic.enclosures import exp_enclosure, sqrt_above
from ...arithmetic.vectors import ZERO, Sparse, Vector, sparse_dot
from ...problems.local import Local
from ...problems.rounding.loop import Finish, round_system
from ...problems.rounding.phase import Phase, PhaseEnd
from ...problems.rounding.settings import Settings
from ...problems.system import System
from .cases import AuditCase
from .checks import Check, Study
from .definitions import change, is_near, row_move, squares
from .findings import ALARM, at_most, found, shown, tightest
from .levels import Levels, levels_check, promised
from .model import Evidence, Measure
from .scenes import ending, last, untraced

MOST_WALKS = 6
"""A small K₀ slows a rounding, so only its first walks are followed."""

Rule = Callable[[Local, mpq], Sequence[tuple[str, mpq | None]]]
"""For each row, given a phase's variables and K₀: the part of the proof that it is in, and its λ². None is ∞."""


class Phases(NamedTuple):
    """`given` counts, for each part, the rows of all walks, and `tight` those that ended at a wall.

    `x` is the result, if the rounding was followed to its end.
    """

    walks: int
    given: Counter[str]
    tight: Counter[str]
    wrong: int
    measures: list[Measure]
    x: Vector | None


def by_phases(system: System, rule: Rule, k0: mpq, places: int, seed: int, most: int = MOST_WALKS) -> Phases:
    """The paper profile's schedule at γ = 1/8, with a K₀ so small that walls bind. The λ sum may be f/`places`."""
    settings = Settings(seed, profile="paper", method="fast", gamma=mpq(1, 8), k0=k0, trace=True)
    given, tight, wrong, walks, measures = Counter[str](), Counter[str](), 0, 0, list[Measure]()
    for event in ending(round_system(system, settings), len(system.y)):
        if isinstance(event, Phase):
            phase = event
        if not isinstance(event, PhaseEnd):
            continue
        local, f, total = phase.local, len(event.z), ZERO
        for a, side, lam, (part, square) in zip(local.rows, phase.sides, phase.lambdas or (), rule(local, k0)):
            if not a:
                continue
            given[part] += 1
            tight[part] += bool(side and sparse_dot(a, event.z) in (side.lower, side.upper))
            total += ZERO if lam is None else exp_enclosure(-lam * lam / k0)[1]
            if square is None:
                wrong += lam is not None
                measures.append(_variance(part, a, phase))
            else:
                wrong += lam is None or not is_near(lam, sqrt_above(square))
                quantity = f"{part}: a row's move in one walk against λ√W(y) + ‖a‖/f², over ‖a‖"
                measures.append(row_move(quantity, a, local.z, event.z, sqrt_above(square), mpq(1, f * f)))
        if total:
            measures.append(at_most(f"Σ exp(−λ²/K₀), against f/{places}", total, mpq(f, places)))
        if local.cost:
            measures.append(at_most("the change of the cost in one walk", abs(change(local.cost, local.z, event.z)), 0))
        if (walks := walks + 1) == most:
            break
    return Phases(walks, given, tight, wrong, tightest(measures), event.x if isinstance(event, Finish) else None)


def _variance(part: str, a: Sparse, phase: Phase) -> Measure:
    """With λ = ∞ the proof needs W(s) = O(b). A scale is at most twice its variable, or else at most 1/f³."""
    z, largest = phase.local.z, max(map(abs, a.values()))
    b = sum(abs(entry) / largest * min(z[i], 1 - z[i]) for i, entry in a.items())
    weight = squares(entry / largest * phase.q.s[i] for i, entry in a.items())
    return at_most(f"{part}: a step's variance W(s), against 2b + |S|/f⁶", weight, 2 * b + mpq(len(a), len(z) ** 6))


def schedule(subject: str, runs: list[Phases]) -> Evidence | None:
    given, tight = (sum(counts, Counter[str]()) for counts in zip(*((run.given, run.tight) for run in runs)))
    if not given:
        return None
    wrong, walks = sum(run.wrong for run in runs), sum(run.walks for run in runs)
    parts = "; ".join(f"{part}, {tight[part]} of {given[part]}" for part in sorted(given))
    return found(
        f"{walks} {'walk' if walks == 1 else 'walks'} followed the proof's schedule {subject}. "
        f"{f'{wrong} rows did NOT have' if wrong else 'Every row had'} the λ of the formula. Rows that ended at a "
        f"wall: {parts}.",
        *tightest(measure for run in runs for measure in run.measures),
        holds=not wrong,
        caveat="γ was 1/8, and K₀ was far below the proof's, at which no wall binds at this size.",
    )


def schedule_check(trial: Callable[..., Phases], count: int, subject: str, *given: object) -> Check:
    return Check("exact", Study(trial, count, given), partial(schedule, subject))


class Pair(NamedTuple):
    """The product's rounding of a system, and its rounding of the same point when it is shown no row."""

    x: Vector
    blind: Vector


def with_and_without_rows(system: System, seed: int) -> Pair:
    bare = System(replace(system.instance, rows=[]), system.y)
    return Pair(*(last(untraced(each, seed)).x for each in (system, bare)))


def against_blind(worst: Sequence[Sequence[mpq]], term: str) -> list[Measure]:
    """`worst` has, for each Pair, the worst row of both roundings in units of `term`.

    At these sizes even a blind rounding may be within the constant, so the product must also do twice as well.
    """
    heeding, blind = zip(*worst)
    means = sum(heeding) / len(worst), sum(blind) / len(worst) / 2
    return [
        at_most(f"the worst row, over {term}", max(heeding), ALARM, proved=False),
        at_most("the mean of that, against half that of a rounding that is blind to the rows", *means, proved=False),
    ]


def _constant_on(case: AuditCase, seed: int) -> Evidence:
    """The reader's instance need not keep to the audit's alarm."""
    system = case.system
    constants = [
        shown(max((off / bound for off, bound in zip(system.deviations(x), system.bounds) if bound), default=ZERO))
        for x in with_and_without_rows(system, seed)
    ]
    return found(
        f"Rounded by the practical profile, every row was within {constants[0]} times its bound. A rounding that was "
        f"blind to the rows reached {constants[1]}.",
        caveat="The paper names no constant, so one run can neither confirm nor refute its O(1).",
        illustration=True,
    )


def _promised_on(case: AuditCase, seed: int) -> Levels:
    return promised(case.system, Settings(seed))


def checks_on(case: AuditCase, phases: Callable[[AuditCase, int], Phases], subject: str) -> list[Check]:
    """Both tests and the fair profile's, on the reader's instance."""
    return [
        levels_check(_promised_on, 2, "your instance", case),
        schedule_check(phases, 2, subject, case),
        Check("exact", Study(_constant_on, 1, (case,))),
    ]
