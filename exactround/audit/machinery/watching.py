"""One walk, followed event by event, and shown to each statement's observer."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import ClassVar

from gmpy2 import mpq

from ...arithmetic.vectors import ONE, Vector
from ...walk import Polytope
from ...walk.rows import RowName
from .definitions import Scaling
from .faces import Directions, TightRows
from .findings import at_most, found, tightest
from .model import Evidence, Measure, PotentialAt
from .scenes import Lost


@dataclass
class Tally:
    """What one observer saw, in constant memory: counts, each inequality at its tightest, and the first fault."""

    counts: Counter[str] = field(default_factory=Counter)
    measures: dict[str, Measure] = field(default_factory=dict)
    fault: str | None = None
    potential: list[PotentialAt] = field(default_factory=list)

    def note(self, measure: Measure) -> None:
        (self.measures[measure.quantity],) = tightest([self.measures.get(measure.quantity, measure), measure])

    def __getitem__(self, name: str) -> str:
        return f"{self.counts[name]:,}"


Tallies = defaultdict[type["Observer"], Tally]


class Observer:
    """Tests one statement at each event, before the watcher moves on. SUMMARY is filled in from the tally."""

    SUBJECT = SUMMARY = LIMIT = ""
    HYPOTHESES: ClassVar[dict[str, str]] = {"paper_constants": "The constants were not the paper's"}

    def __init__(self, walk: "Watcher", tally: Tally) -> None:
        self.walk, self.q, self.tally = walk, walk.q, tally

    def basis(self, vectors: Sequence[Vector]) -> None: ...
    def step(self, g: Vector, mu: mpq, x: Vector) -> None: ...
    def snap(self, x: Vector) -> None: ...
    def leap(self, steps: int, net: Sequence[int], x: Vector) -> None: ...
    def end(self, x: Vector, steps: int) -> None: ...

    def expect(self, holds: object, fault: str) -> None:
        if not holds and not self.tally.fault:
            self.tally.fault = f"In {self.walk.place}, at time {self.walk.t:,}: {fault}."

    def at_most(self, quantity: str, measured: mpq | int, bound: mpq | int) -> None:
        self.tally.note(measure := at_most(quantity, measured, bound))
        self.expect(measure.holds, f"{quantity} was {measure.measured}, above {measure.bound}")

    def count(self, **more: int) -> None:
        self.tally.counts.update(more)

    @classmethod
    def finding(cls, tally: Tally) -> Evidence | None:
        """None if the walks had nothing that the statement speaks of, which is counted under SUBJECT."""
        measures = tuple(tally.measures.values())
        if tally.fault or not tally.counts[cls.SUBJECT]:
            return found(tally.fault, *measures, holds=False) if tally.fault else None
        walks = tally.counts["walks"]
        lacking = ((text, walks - tally.counts[name]) for name, text in cls.HYPOTHESES.items())
        unmet = "".join(f"{text} in {count:,} of {walks:,} walks. " for text, count in lacking if count)
        caveat = (unmet + cls.LIMIT).strip() or None
        return replace(found(cls.SUMMARY.format_map(tally), *measures, caveat=caveat), potential=tuple(tally.potential))


@dataclass
class Watcher:
    """The state of a walk before the event at hand. `place` names it in a fault.

    With `hidden_matroid`, q lacks rank rows that the walk had. `violated` and `loosened` are about the new point.
    """

    q: Polytope
    gamma: mpq
    most_steps: int | None
    place: str
    is_cube: bool
    class_sums: bool = True
    hidden_matroid: bool = False

    def begin(self, observers: Iterable[type[Observer]], tallies: Tallies) -> None:
        self.frame, self.tight, self.x, self.t = Scaling(self.q.y, self.q.n), TightRows(self.q), self.q.y, 0
        self.accuracy = mpq(1, self.q.n**4 * self.q.basis_entry_bound)
        self._observers = [observer(self, tallies[observer]) for observer in observers]

    def basis(self, vectors: Sequence[Vector]) -> None:
        self.directions = Directions(vectors, self.frame.s)
        for observer in self._observers:
            observer.basis(vectors)

    def step(self, signs: Sequence[int], mu: mpq, x: Vector) -> None:
        g = self.directions.combination(signs)
        self._move(x, 1, lambda observer: observer.step(g, mu, x))
        self.tight.reach(x)

    def snap(self, x: Vector) -> None:
        self._move(x, 0, lambda observer: observer.snap(x))
        self.tight.reach(x)

    def leap(self, steps: int, net: Sequence[int]) -> None:
        x = self.moved(self.directions.combination(net), ONE)
        self._move(x, steps, lambda observer: observer.leap(steps, net, x))

    def end(self, x: Vector, steps: int, hypotheses: Mapping[str, bool | None]) -> None:
        for observer in self._observers:
            observer.count(walks=1, **{name: bool(met) for name, met in hypotheses.items()})
            observer.end(x, steps)

    def moved(self, g: Vector, mu: mpq) -> Vector:
        """X + μγ·D⁻¹G."""
        length = mu * self.gamma
        return [value + length * scale * entry for value, scale, entry in zip(self.x, self.frame.s, g)]

    def _move(self, x: Vector, steps: int, show: Callable[[Observer], None]) -> None:
        self.violated, self.loosened = self.q.violated_row(x), self.tight.loosened(x)
        for observer in self._observers:
            show(observer)
        if self.violated or self.loosened:
            raise Lost("the walk left Q or its face")
        self.x, self.t = x, self.t + steps


def named(name: RowName | None) -> str:
    return f"the {name.kind} row {name.key}" if name else "no row"
