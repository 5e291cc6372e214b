"""The charts of a run over time: the variables' paths, the dimension, the potential and the bit size."""

from collections.abc import Callable, Iterable, Sequence
from itertools import groupby

from gmpy2 import mpq

from ..arithmetic.vectors import Vector
from .chart import Axis, Chart, Mark, Point, linear, path
from .history import LAST_STAGES, History, Moment, duration, flight_time
from .subject import Subject
from .words import count, number, sentences

_DOTTED_MOMENTS = 40
_FEW_VARIABLES = 16
_FATES = {"up": "ends rounded up", "down": "ends rounded down", "open": "ends fractional"}
_POTENTIAL = (
    "Φ = Σ (dᵢ/sᵢ)², where dᵢ is the distance from the end of [0, 1] that was nearer at the walk's start, and "
    "sᵢ the variable's scale. It grows in expectation (Claim 5). Each walk has its own."
)
_FAIR_POTENTIAL = (
    "Φ = Σ ((xᵢ − yᵢ)/sᵢ)², where sᵢ is the variable's scale. Its mean over the random bits grows, and never passes "
    "the number of variables in the walk."
)


class Timeline:
    """All charts share one time axis, on which every walk has the same width."""

    def __init__(self, subject: Subject, history: History) -> None:
        self._subject, self._history = subject, history
        self._axis = _time_axis(subject)
        failed = [flight_time(subject) + k for k, walk in enumerate(subject.walks) if not walk.kept]
        self._bands = [(self._axis.place(k), self._axis.place(k + 1)) for k in failed]

    def note(self) -> str:
        """How to read the time axis, and what the charts leave out."""
        subject, history = self._subject, self._history
        return sentences(
            [
                "Each walk is drawn equally wide, and within it time runs evenly in steps." * (duration(subject) != 1),
                "A shaded walk failed, and its end point is no part of the result." * bool(self._bands),
                "This certificate has no trace, so only the end points of its walks are known, and straight lines join "
                "them. Run again with --trace to see every step." * (not subject.options["trace"]),
                "A leap is drawn as a straight line: the steps within it are not recorded." * ("leap" in subject.types),
                f"Thinned: the charts show {count(len(history.moments), 'moment')} at even times." * history.thinned,
            ]
        )

    def variables(self, y: Vector, x: Vector) -> Chart:
        subject, history = self._subject, self._history
        runs = [[(self._axis.place(m.time), m) for m in run] for run in self._runs(self._unbroken())]
        marks, weight = [], "thin" if len(history.variables) > _FEW_VARIABLES else "thin few"
        for k, i in enumerate(history.variables):
            fate = "open" if x[i].denominator != 1 else "up" if x[i] > y[i] else "down"
            title = f"{subject.variable_name(i)}: from {number(y[i])} to {number(x[i])}"
            marks.append(Mark(f"{weight} {fate}", title, path([(t, m.heights[k]) for t, m in run] for run in runs)))
        legend = [(fate, text) for fate, text in _FATES.items() if any(m.style.endswith(fate) for m in marks)]
        note = f"Thinned: {len(marks):,} of the {history.moving:,} variables that can move are drawn, evenly spaced."
        note *= len(marks) < history.moving
        vertical = linear("value, less the integer below", 1)
        return Chart("Each variable's path", self._axis, vertical, marks, legend, note, self._bands)

    def measures(self) -> list[Chart]:
        """The charts whose measure changes. Φ and the bit size say nothing without the steps between the ends."""
        moments = self._history.moments
        charts = [self._dimension()] * (len({(m.fractional, m.dimension or 0) for m in moments}) > 1)
        if self._subject.options["trace"]:
            charts += [self._potential()] * (len({m.potential for m in moments} - {None}) > 1)
            charts += [self._bits()] * (len({m.bits for m in moments}) > 1)
        return charts

    def _dimension(self) -> Chart:
        moments, traced = self._history.moments, self._subject.options["trace"]
        axis = linear("count", max(m.fractional for m in moments), whole=True)
        marks = self._series("down", axis, self._unbroken(), lambda m: m.fractional)
        marks += self._series("up", axis, self._by_walk(), lambda m: m.dimension)
        legend = [("up", "dimension of the face")] * traced + [("down", "fractional variables")]
        title = "Dimension" if traced else "Fractional variables"
        return Chart(title, self._axis, axis, marks, legend, bands=self._bands)

    def _potential(self) -> Chart:
        axis = linear("Φ", max(m.potential or 0 for m in self._history.moments))
        note = _FAIR_POTENTIAL if self._subject.options["profile"] == "fair" else _POTENTIAL
        marks = self._series("up", axis, self._by_walk(), lambda m: m.potential)
        return Chart("Potential", self._axis, axis, marks, note=note, bands=self._bands)

    def _bits(self) -> Chart:
        axis = linear("bits", max(m.bits for m in self._history.moments), whole=True)
        note = "The length of the common denominator of the walk's variables."
        note += " Each moment shows the most among the points recorded since the one before." * self._history.thinned
        marks = self._series("up", axis, self._unbroken(), lambda m: m.bits)
        return Chart("Bit size", self._axis, axis, marks, note=note, bands=self._bands)

    def _series(
        self, style: str, axis: Axis, keys: Sequence[int], measure: Callable[[Moment], mpq | int | None]
    ) -> list[Mark]:
        """A line through the moments that have the measure, with a dot at each if they are few."""
        segments: list[list[Point]] = []
        dots = []
        for run in self._runs(keys):
            known = [(m.time, value) for m in run if (value := measure(m)) is not None]
            segments.append([(self._axis.place(time), axis.place(value)) for time, value in known])
            dots += [Mark(style, number(value), point=point) for (_, value), point in zip(known, segments[-1])]
        line = [Mark(style, "", path(segments))] if dots else []
        return line + dots * (len(self._history.moments) <= _DOTTED_MOMENTS)

    def _runs(self, keys: Sequence[int]) -> Iterable[list[Moment]]:
        """The moments, cut wherever the key of their walk changes."""
        return (list(run) for _, run in groupby(self._history.moments, lambda m: keys[m.walk]))

    def _by_walk(self) -> Sequence[int]:
        return range(len(self._subject.walks) + 1)

    def _unbroken(self) -> Sequence[int]:
        """Keys that change only after a failed walk, when the point goes back."""
        keys = [0, 0]
        for walk in self._subject.walks:
            keys.append(keys[-1] + (not walk.kept))
        return keys


def _time_axis(subject: Subject) -> Axis:
    walks, first, total = subject.walks, flight_time(subject), duration(subject)
    if len(walks) == total == 1 and walks[0].steps:
        steps = linear("steps", walks[0].steps, whole=True, snug=True)
        return Axis(steps.label, float, steps.ticks)
    ticks = [(float((first + k) / total), str(k)) for k in range(0, len(walks) + 1, len(walks) // 8 + 1)]
    stages = [kind for kind in LAST_STAGES if subject.types[kind]]
    label = "the flight, then " * bool(first) + "walks done" + "".join(f", then the {kind}" for kind in stages)
    ticks += [(float((first + len(walks) + LAST_STAGES[kind]) / total), "") for kind in stages]
    return Axis(label, lambda time: float(time / total), ticks)
