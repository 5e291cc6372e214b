"""A run over time, thinned to what a page can hold: moments for the charts, and lines for the table of steps."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from gmpy2 import lcm, mpq

from ..arithmetic.vectors import Vector, floor
from ..certificate import Record
from .replay import Replay
from .subject import SNAPS, Subject, Tier, taken, tier
from .words import PageTable, count, evenly, names, number, sentences

MOMENTS = 800
VARIABLES = 150
LINES: dict[Tier, int] = {"full": 3000, "truncated": 2000, "milestone": 1000}
LAST_STAGES = {"finish": mpq(1, 2), "polish": mpq(1)}
"""How long after the last walk each is drawn, where a walk lasts 1."""

_TIER_NAMES = {"full": "full steps and leaps", "truncated": "truncated steps and snaps", "milestone": "other records"}
_HEADINGS = ("Record", "Walk", "Step", "Event", "Dimension", "Fractional", "Φ", "Bits", "Detail")
_SIGNS_SHOWN = 24


@dataclass(frozen=True)
class Moment:
    """The k-th walk takes the `time` from k − 1 to k, after the flight if there is one.

    `bits` is the most since the moment before.
    """

    time: mpq
    walk: int
    dimension: int | None
    fractional: int
    potential: mpq | None
    bits: int
    heights: list[float]
    """Each drawn variable, less the integer below it."""


@dataclass(frozen=True)
class History:
    """`variables` are those drawn, out of `moving`. `thinned` says that the moments leave out some record."""

    moments: list[Moment]
    variables: list[int]
    moving: int
    thinned: bool
    table: PageTable


def flight_time(subject: Subject) -> mpq:
    """The time at which the first walk starts. The flight is drawn half as wide as a walk."""
    return mpq(subject.types["flight"], 2)


def duration(subject: Subject) -> mpq:
    last = max((late for kind, late in LAST_STAGES.items() if subject.types[kind]), default=0)
    return flight_time(subject) + len(subject.walks) + last


def read_history(subject: Subject, records: Iterable[Record], y: Vector, x: Vector) -> History:
    """One pass over the records of a run from y to x, in memory that does not grow with their number."""
    continuous = subject.instance.continuous
    moving = [i for i, value in enumerate(y) if i not in continuous and (value.denominator != 1 or value != x[i])]
    lows = {i: min(floor(y[i]), x[i]) for i in evenly(moving, VARIABLES)}
    replay, lines = Replay(subject, y), _Lines(subject)
    sampler = _Sampler(subject, replay, lows)
    for place, record in enumerate(records, start=1):
        replay.follow(record)
        if kind := tier(record):
            sampler.offer(record["type"], kind)
            lines.offer(place, record, kind, replay)
    return History(sampler.moments, list(lows), len(moving), sampler.thinned, lines.table())


def _bits(z: Vector) -> int:
    return lcm(1, *{value.denominator for value in z}).bit_length()


def _fractional(z: Vector) -> int:
    return sum(value.denominator != 1 for value in z)


class _Sampler:
    """Keeps every moment if they fit. Otherwise it cuts time into equal slots and keeps the first of each."""

    def __init__(self, subject: Subject, replay: Replay, lows: dict[int, mpq]) -> None:
        self._subject, self._replay, self._lows = subject, replay, lows
        self._crowded = sum(subject.tiers[kind] for kind in LINES) > MOMENTS
        self._keeps_ends = subject.tiers["milestone"] <= MOMENTS
        self._duration = duration(subject)
        self._slot = self._peak = 0
        self.moments: list[Moment] = []
        self.thinned = False
        self._take(mpq(0))

    def offer(self, record_type: str, kind: Tier) -> None:
        replay, time = self._replay, flight_time(self._subject) + self._time(record_type)
        slot = floor(time * MOMENTS / self._duration)
        wanted = record_type in LAST_STAGES or (kind == "milestone" and self._keeps_ends)
        if wanted or slot > self._slot or not self._crowded:
            self._slot = slot
            self._take(time)
        else:
            self.thinned = True
            if record_type != "leap":
                self._peak = max(self._peak, _bits(replay.z))

    def _time(self, record_type: str) -> mpq:
        walks = self._replay.walks
        if record_type in ("flight", "regrid", "end", *LAST_STAGES):
            return mpq(walks) + LAST_STAGES.get(record_type, 0)
        return walks - 1 + mpq(self._replay.steps, self._subject.walks[walks - 1].steps or 1)

    def _take(self, time: mpq) -> None:
        replay = self._replay
        bits, self._peak = max(self._peak, _bits(replay.z)), 0
        heights = [float(replay.value(i) - low) for i, low in self._lows.items()]
        measures = replay.dimension, _fractional(replay.z), replay.potential(), bits
        self.moments.append(Moment(time, replay.walks, *measures, heights))


class _Lines:
    """Keeps every k-th record of each tier, with the least k that fits."""

    def __init__(self, subject: Subject) -> None:
        self._subject = subject
        self._strides = {kind: max(1, -(-subject.tiers[kind] // most)) for kind, most in LINES.items()}
        self._seen: Counter[Tier] = Counter()
        self._rows: list[list[str]] = []

    def offer(self, place: int, record: Record, kind: Tier, replay: Replay) -> None:
        if self._seen[kind] % self._strides[kind] == 0:
            event, z, potential = record["type"], replay.z, replay.potential()
            self._rows.append(
                [
                    number(place),
                    "" if potential is None else number(replay.walks),
                    number(replay.earlier_steps + replay.steps),
                    event,
                    "" if replay.dimension is None or event in SNAPS else number(replay.dimension),
                    number(_fractional(z)),
                    "" if potential is None else number(potential),
                    number(_bits(z)),
                    _detail(self._subject, record),
                ]
            )
        self._seen[kind] += 1

    def table(self) -> PageTable:
        note = sentences(
            f"Thinned: 1 in {stride:,} of the {self._seen[kind]:,} {_TIER_NAMES[kind]} is listed."
            for kind, stride in self._strides.items()
            if stride > 1
        )
        return PageTable(_HEADINGS, self._rows, (3, 8), note)


def _detail(subject: Subject, record: Record) -> str:
    match record["type"]:
        case "phase":
            return f"a walk starts on {count(len(record['active']), 'variable')}"
        case "step" | "fair-step" if "row" in (end := taken(record)):
            return f"stopped by {_wall(subject, *end['row'])} (μ: {number(end['mu'])})"
        case "step" | "fair-step":
            signs = record["signs"].replace("-", "−")
            way = "" if record.get("coin", True) else ", backward"
            return signs[:_SIGNS_SHOWN] + ("…" if len(signs) > _SIGNS_SHOWN else "") + way
        case "leap":
            return f"{count(record['steps'], 'step')} at once"
        case "end":
            return (
                "kept" if record["kept"] else "failed and tried again"
            ) + f", after {count(record['steps'], 'step')}"
        case "snap":
            return "to a nearby point of the face with few digits"
        case "fair-snap":
            return "to a nearby point with few digits" if record["coin"] else "to the mirror image of that point"
        case "flight":
            return "to a point with few fractional variables, before the walks"
        case "regrid":
            return "to a nearby point with fewer digits"
        case "finish":
            return "the variables that are left are rounded"
    return "local search, which is not in the paper"


def _wall(subject: Subject, kind: str, key: int | list[int]) -> str:
    """A step can be stopped only by an inequality of Q: a variable's, a side's or a rank row."""
    if isinstance(key, list):
        return f"the rank of {{{names([subject.variable_name(i) for i in key], most=4)}}}"
    return subject.variable_name(key) if kind == "variable" else f"the bound on {subject.row_name(key)}"
