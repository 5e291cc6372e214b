"""Whole walks of `partial`, on each kind of matroid and by both methods, with observers looking on."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, Literal, NamedTuple

from gmpy2 import mpq

from ...arithmetic.vectors import Vector
from ...model.instance import Instance, Row
from ...problems.rounding.partial import partial_rounding
from ...problems.rounding.phase import Phase, PhaseEnd
from ...problems.rounding.settings import Settings
from ...walk import Basis, Leap, Snap, Step
from .checks import MOST_TRIALS, Check, Finding, Study
from .scenes import HALF, KINDS, Dice, Lost, ending
from .watching import Observer, Tallies, Tally, Watcher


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


class Watched(NamedTuple):
    """`x` is None if the walk was lost."""

    place: str
    instance: Instance
    lambdas: Vector
    y: Vector
    x: Vector | None
    tallies: Tallies


def watch_a_walk(observers: Sequence[type[Observer]], seed: int) -> Watched:
    index, dice, tallies, x = seed % MOST_TRIALS, Dice(seed), Tallies(Tally), None
    kind, n, method, profile = SCENES[index]
    matroid = dice.matroid(kind, n)
    y = [HALF] * n if profile == "paper" else dice.point_in(matroid, base=dice.below(2) == 0)
    instance, lambdas = Instance(n, [Row(dice.signed_row(n)) for _ in range(3)], matroid), [mpq(0), mpq(1), mpq(2)]
    place = f"walk {index} ({kind} matroid, {method} method)"
    settings = Settings(seed, profile=profile, method=method, trace=True)
    with suppress(Lost):
        x = _follow(ending(partial_rounding(instance, y, lambdas, settings), n), y, place, observers, tallies)
    return Watched(place, instance, lambdas, y, x, tallies)


def _follow(
    events: Iterable[object], x: Vector, place: str, observers: Sequence[type[Observer]], tallies: Tallies
) -> Vector:
    for event in events:
        match event:
            case Phase():
                phase, watcher = event, Watcher(event.q, event.gamma, place)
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
                x = phase.local.lift(z)
    return x


WALKS = Study(watch_a_walk, len(SCENES), watched=True)


def along_the_walks(observer: type[Observer], walks: list[Watched]) -> Finding:
    total = Tally()
    for tally in (walk.tallies[observer] for walk in walks):
        total.counts.update(tally.counts)
        total.peak(**tally.peaks)
        total.fault = total.fault or tally.fault
    return observer.finding(total) or Finding(False, "No walk came far enough to test this.")


def watched(observer: type[Observer], judge: Callable[[Any, list[Watched]], Finding] = along_the_walks) -> Check:
    return Check("exact", WALKS, partial(judge, observer), observer)
