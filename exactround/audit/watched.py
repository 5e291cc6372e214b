"""Exact evidence from whole walks of `partial`, on each kind of matroid and by both methods."""

from contextlib import suppress
from typing import Literal, NamedTuple

from gmpy2 import mpq

from ..arithmetic.vectors import Vector, indicator
from ..matroids import Free, Partition, tight_chain
from ..model.instance import Instance, Row
from ..problems.local import Local
from ..problems.rounding.partial import partial_rounding
from ..problems.rounding.phase import Phase, PhaseEnd
from ..problems.rounding.settings import Settings
from ..walk import Basis, Leap, Snap, Step
from .checks import MOST_TRIALS, Finding, Study
from .definitions import ALPHA, Span, rank_slacks, within_theorem_4
from .scenes import HALF, KINDS, Dice, ending
from .tally import Tally, merged
from .watcher import Lost, Watcher


class Scene(NamedTuple):
    kind: str
    n: int
    method: Literal["literal", "fast"]
    profile: Literal["paper", "practical"] = "practical"


SCENES = (
    Scene("graphic", 6, "literal", "paper"),
    Scene("free", 6, "fast", "paper"),
    *(Scene(kind, 12, "literal") for kind in ("free", *KINDS)),
    *(Scene(kind, 12, "fast") for kind in ("free", *KINDS)),
)


def watch_a_walk(seed: int) -> Tally:
    """Follow one run, and test its end point against the theorem and against every rank row."""
    index, dice, tally = seed % MOST_TRIALS, Dice(seed), Tally()
    kind, n, method, profile = SCENES[index]
    matroid = dice.matroid(kind, n)
    y = [HALF] * n if profile == "paper" else dice.point_in(matroid, base=dice.below(2) == 0)
    instance, lambdas = Instance(n, [Row(dice.signed_row(n)) for _ in range(3)], matroid), [mpq(0), mpq(1), mpq(2)]
    place, theorem = f"walk {index} ({kind} matroid, {method} method)", f"theorem-{4 if kind == 'free' else 5}"
    with suppress(Lost):
        x = _follow(instance, y, lambdas, Settings(seed, profile=profile, method=method, trace=True), tally, place)
        if not all(within_theorem_4(row.a, y, x, lam, mpq(1, n * n)) for row, lam in zip(instance.rows, lambdas)):
            tally.fault(theorem, f"In {place}, a row moved by more than λ√W(y) + ‖a‖/n².")
        if any(slack < 0 for _, slack in rank_slacks(matroid, x)):
            tally.fault(theorem, f"In {place}, the end point violates a rank row.")
        tally.count(theorem, "ends")
    return tally


WALKS = Study(watch_a_walk, len(SCENES))


def along_the_walks(statement: str, tallies: list[Tally]) -> Finding:
    """What the walks say of one statement."""
    total = merged(tallies)
    if ALPHA * total.counts[statement, "integral"] < total.counts[statement, "variables"]:
        total.fault(statement, "Over all walks, fewer than one variable in 40 became integral.")
    finding = total.finding(statement) or Finding(False, "No walk came far enough to test this.")
    if finding.passed and (ends := total.counts[statement, "ends"]):
        more = f" Each result ({ends}) met the theorem's inequality on every row"
        more += ", and all 2ⁿ rank rows, tested one by one." if statement == "theorem-5" else "."
        return finding._replace(text=finding.text + more)
    return finding


def _follow(instance: Instance, y: Vector, lambdas: Vector, settings: Settings, tally: Tally, place: str) -> Vector:
    x = y
    for event in ending(partial_rounding(instance, y, lambdas, settings), instance.n):
        match event:
            case Phase():
                phase, watcher = event, Watcher(event.q, event.gamma, tally, place)
            case Basis(vectors):
                watcher.basis(vectors)
            case Step(_, signs, truncation, z):
                watcher.step(signs, truncation.mu, z)
            case Snap(z, _):
                watcher.snap(z)
            case Leap(_, steps, net):
                watcher.leap(steps, net)
            case PhaseEnd(z, steps, _):
                watcher.end(z, steps, phase.hypotheses())
                x = phase.local.lift(z)
    return x


def tight_ranks(seed: int) -> Finding:
    """Claim 2 by enumeration, at points with no integral coordinate."""
    dice, pairs = Dice(seed), Partition(10, [([i, i + 1], 1) for i in range(0, 10, 2)])
    matroids = [dice.matroid(kind, 10) for kind in KINDS for _ in range(3)]
    cases = [Local(Instance(10, [], m), dice.point_in(m, base=True)) for m in matroids if not isinstance(m, Free)]
    cases.append(Local(Instance(10, [], pairs), [HALF] * 10))
    largest = mpq(0)
    for case in cases:
        rank = Span(indicator(subset) for subset, slack in rank_slacks(case.matroid, case.z) if slack == 0).rank
        chain = tight_chain(case.matroid, case.z)
        is_tight = all(sum(case.z[e] for e in subset) == case.matroid.rank(subset) for subset in chain)
        if 2 * rank > len(case.z) or Span(map(indicator, chain)).rank != rank or not is_tight:
            return Finding(
                False,
                f"At a point with {len(case.z)} coordinates the tight sets have rank {rank}, and the "
                f"product's chain has {len(chain)} sets, {'all' if is_tight else 'not all'} tight.",
            )
        largest = max(largest, mpq(rank, len(case.z) or 1))
    return Finding(
        True,
        f"At {len(cases)} points of six kinds of matroid, with n ≤ 10, every set was tested. The tight ones had rank "
        f"at most {largest}·n, and the product's chain spanned them each time.",
    )
