"""Whole walks of `partial`, on each kind of matroid and by both methods, with observers looking on."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any, Literal, NamedTuple

from ...arithmetic.vectors import Vector
from ...matroids import Free
from ...model.instance import Instance, Row
from ...problems.rounding.partial import partial_rounding
from ...problems.rounding.phase import Phase, PhaseEnd
from ...problems.rounding.settings import Settings
from ...walk import Basis, End, Leap, Snap, Step, paper
from .cases import AuditCase
from .checks import MOST_TRIALS, Check, Study
from .model import Evidence
from .scenes import HALF, KINDS, Dice, Lost, ending, fractions
from .watching import Observer, Tallies, Tally, Watcher

LITERAL_UP_TO = 24
"""On a reader's instance with more fractional variables, only the fast method is watched."""


class Scene(NamedTuple):
    kind: str
    n: int
    method: Literal["literal", "fast", "one-page"]
    profile: Literal["paper", "practical"] = "practical"
    steps: int | None = None


SCENES = (
    *(Scene(kind, 12, method) for kind in ("free", *KINDS) for method in ("literal", "fast")),
    Scene("free", 12, "literal", steps=48),
    Scene("uniform", 12, "fast", steps=48),
    Scene("free", 6, "fast", "paper"),
    Scene("graphic", 6, "literal", "paper"),
    Scene("free", 8, "one-page", steps=48),
    Scene("graphic", 8, "one-page"),
)


class Watched(NamedTuple):
    """`z` is the end point on the fractional variables, or None if the walk was lost."""

    case: AuditCase
    z: Vector | None
    tallies: Tallies


def watch(observers: Sequence[type[Observer]], case: AuditCase, settings: Settings, one_page: bool = False) -> Watched:
    tallies, z = Tallies(Tally), None
    events: Iterator[Any] = partial_rounding(case.instance, case.y, case.lambdas, replace(settings, trace=True))
    if one_page:
        events = _by_the_one_page(next(events))
    with suppress(Lost):
        z = _follow(ending(events, case.f), f"{case.name} ({settings.method} method)", observers, tallies)
    return Watched(case, z, tallies)


def _by_the_one_page(phase: Phase) -> Iterator[object]:
    """The same phase, walked by `walk.paper`."""
    yield phase
    for event in paper(phase.q, phase.settings.randomness(), gamma=phase.gamma, steps=phase.steps):
        yield PhaseEnd(event.x, event.steps, True) if isinstance(event, End) else event


def _follow(events: Iterable[object], place: str, observers: Sequence[type[Observer]], tallies: Tallies) -> Vector:
    for event in events:
        match event:
            case Phase():
                phase, is_cube = event, isinstance(event.local.instance.matroid, Free)
                watcher = Watcher(phase.q, phase.gamma, phase.steps, place, is_cube)
                watcher.begin(observers, tallies)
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
                end = z
    return end


def _in_a_scene(observers: Sequence[type[Observer]], seed: int) -> Watched:
    index, dice = seed % MOST_TRIALS, Dice(seed)
    kind, n, method, profile, steps = SCENES[index]
    matroid = dice.matroid(kind, n)
    y = [HALF] * n if profile == "paper" else dice.point_in(matroid, base=dice.below(2) == 0)
    instance = Instance(n, [Row(dice.signed_row(n)) for _ in range(3)], matroid)
    case = AuditCase(f"walk {index} in a {kind} matroid", instance, y, fractions("0 1 2"))
    settings = Settings(seed, profile=profile, method="fast" if method == "fast" else "literal", steps=steps)
    return watch(observers, case, settings, method == "one-page")


def _in_a_case(observers: Sequence[type[Observer]], case: AuditCase, seed: int) -> Watched:
    return watch(observers, case, Settings(seed, method="literal" if seed % 2 and case.f <= LITERAL_UP_TO else "fast"))


def walks(case: AuditCase | None = None) -> Study:
    """The audit's own scenes, or else walks on the case."""
    if case is None:
        return Study(_in_a_scene, len(SCENES), watched=True)
    return Study(_in_a_case, case.walks // 12, (case,), watched=True)


def along(observer: type[Observer], seen: list[Watched]) -> Evidence | None:
    total = Tally()
    for tally in (walk.tallies[observer] for walk in seen):
        total.counts.update(tally.counts)
        total.fault, total.potential = total.fault or tally.fault, max(total.potential, tally.potential, key=len)
        for measure in tally.measures.values():
            total.note(measure)
    return observer.finding(total)


def watched(observer: type[Observer], case: AuditCase | None = None) -> Check:
    return Check("exact", walks(case), partial(along, observer), observer)
