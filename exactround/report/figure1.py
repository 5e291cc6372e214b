"""The paper's Figure 1: four bounds on a row's violation against b, with a run's measured points."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from gmpy2 import mpq

from ..arithmetic.enclosures import lg_below, sqrt_below
from ..arithmetic.numbers import decimal_text
from ..arithmetic.vectors import ONE, ZERO, floor
from .chart import Chart, Mark, logarithmic, path
from .rows import Measured
from .subject import Subject
from .words import evenly, number, sentences

POINTS = 1000
FEWEST_POINTS = 10

_SAMPLES = 120
_LEGEND = (
    ("wide up", "this paper: min{√Δ·log n, √(Lb) + L}"),
    ("ink dashed", "Lovett–Meka: √Δ·log n"),
    ("third dotted", "Beck–Fiala: Δ − 1"),
    ("fourth", "local lemma: √(b·log Δ) + log Δ"),
)


class Shape(NamedTuple):
    """The numbers of integer variables and of rows, and the most non-zero entries in a column."""

    n: int
    m: int
    delta: int

    def bounds(self, b: mpq) -> tuple[mpq, mpq, mpq, mpq]:
        """The four bounds at b, in the legend's order, with every constant 1 and logarithms to base 2."""
        lg_n, lg_delta = lg_below(max(2, self.n)), lg_below(self.delta)
        big_l, lovett_meka = lg_n * lg_below(max(2, self.m)), sqrt_below(self.delta) * lg_n
        ours = min(lovett_meka, sqrt_below(big_l * b) + big_l)
        return ours, lovett_meka, mpq(self.delta - 1), sqrt_below(b * lg_delta) + lg_delta


class Measurement(NamedTuple):
    """A row's b and deviation, both in units of its largest entry."""

    b: mpq
    deviation: mpq
    row: int


def shape_of(subject: Subject) -> Shape:
    instance = subject.instance
    columns = Counter(i for row in instance.rows for i in row.a if i not in instance.continuous)
    return Shape(instance.n - len(instance.continuous), len(instance.rows), max(columns.values(), default=0))


def measurements(subject: Subject, rows: Measured) -> list[Measurement]:
    """One for each row with an integer variable. b is Theorem 7's, at y."""
    u = [value if 0 <= value <= 1 else value - floor(value) for value in subject.y or []]
    found = []
    for j, row in enumerate(subject.instance.rows):
        if a := {i: abs(entry) for i, entry in row.a.items() if i not in subject.instance.continuous}:
            largest = max(a.values())
            b = sum((entry * u[i] for i, entry in a.items()), ZERO)
            found.append(Measurement(b / largest, rows.deviations[j] / largest, j))
    return found


def figure_1(subject: Subject, rows: Measured | None) -> Chart | None:
    """The figure at the instance's own n, m and Δ. There is none if no row holds an integer variable."""
    shape = shape_of(subject)
    if not shape.delta:
        return None
    points = measurements(subject, rows) if rows else []
    lemma_overtakes = shape.delta * _log_squared(shape) / max(ONE, lg_below(shape.delta))
    reach = 2 * max(lemma_overtakes, _log_squared(shape), *(point.b for point in points))
    horizontal = logarithmic("b, the row's weight at the fractional point", reach)
    vertical = logarithmic("additive violation", max(*shape.bounds(reach), *(p.deviation for p in points)) * 5 / 4)
    samples = [reach * mpq(k, _SAMPLES) ** 4 for k in range(_SAMPLES + 1)]
    marks = [
        Mark(style, title, path([zip(map(horizontal.place, samples), map(vertical.place, curve))]))
        for (style, title), curve in zip(_LEGEND, zip(*map(shape.bounds, samples)))
    ]
    for b, deviation, j in evenly(sorted(points, key=lambda point: point.deviation), POINTS):
        title = f"{subject.row_name(j)}: b = {number(b)}, deviation {number(deviation)}"
        marks.append(Mark("down", title, point=(horizontal.place(b), vertical.place(deviation))))
    legend = [*_LEGEND, *[("dot down", "measured: one row")] * bool(points)]
    return Chart("The bounds against b", horizontal, vertical, marks, legend, _note(subject, shape, points))


def worth_drawing(subject: Subject, rows: Measured) -> bool:
    """Whether a whole rounding has enough rows where the figure's curves apply: with b and Δ at least log² n."""
    shape = shape_of(subject)
    if subject.problem not in ("round", "basis") or shape.delta < _log_squared(shape) or not any(rows.deviations):
        return False
    least = _log_squared(shape)
    return sum(point.b >= least for point in measurements(subject, rows)) >= FEWEST_POINTS


def _log_squared(shape: Shape) -> mpq:
    return lg_below(max(2, shape.n)) ** 2


def _note(subject: Subject, shape: Shape, points: Sequence[Measurement]) -> str:
    least = _log_squared(shape)
    inside = sum(point.b >= least for point in points) if shape.m == shape.n and shape.delta >= least else 0
    return sentences(
        [
            f"Drawn for n = {shape.n:,}, m = {shape.m:,} and Δ = {shape.delta:,}, with L = log m·log n.",
            "Every hidden constant is taken as 1 and logarithms are to base 2, so the curves show shapes and promise "
            "nothing. Both scales are log(1 + value).",
            f"The paper's figure assumes m = n and b, Δ ≥ log² n, here about {decimal_text(least, 3)}.",
            f"That holds for {inside:,} of the {len(points):,} measured rows. Each row is divided by its largest entry."
            if points
            else "Nothing was rounded, so there are no measured points.",
            f"Thinned: {POINTS:,} rows are drawn, evenly from the least deviation to the largest."
            * (len(points) > POINTS),
        ]
    )
