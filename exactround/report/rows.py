"""Each row's deviation against its bound."""

from collections.abc import Collection
from dataclasses import dataclass

from gmpy2 import mpq

from ..arithmetic.vectors import ONE, ZERO, Vector, sparse_dot, vector
from ..problems.rounding.partial import row_lambdas, theorem_4_bounds
from .chart import Chart, Mark, linear, path
from .subject import Subject
from .words import count, number, sentences

STEMS = 500
FEWEST_STEMS = 6

_UP_TO_A_CONSTANT = "The theorem allows a constant times this bound, so a ratio above 1 does not break it."
_SYSTEM_BOUND = "min{√j, √(n·log(2 + m/n)), √(Lb) + L, √Δ·log n}, times the row's largest entry."
_ROUTE_BOUND = "min{√H·log v, √b·log v + log² v}, for the capacity b, v vertices and paths of at most H edges."
_LEGEND = (("ink dashed", "the bound"), ("up", "within it"), ("down", "above it"), ("fault", "a violated row"))


@dataclass(frozen=True)
class Measured:
    values: Vector
    deviations: Vector
    bounds: Vector

    def ratio(self, j: int) -> mpq | None:
        """None is infinite: the row deviates, and its bound is 0."""
        if self.bounds[j]:
            return self.deviations[j] / self.bounds[j]
        return None if self.deviations[j] else ZERO

    def badness(self, j: int) -> tuple[bool, mpq]:
        ratio = self.ratio(j)
        return ratio is None, ratio or ZERO


def statement(subject: Subject) -> str:
    """The statement of the paper whose bound the rows are measured against."""
    if subject.problem == "route":
        return "Theorem 10" if "requirements" in subject.source else "Corollary 2"
    return {"partial": "Theorem 4", "round": "Theorem 7", "basis": "Theorem 8", "budget": "Theorem 9"}[subject.problem]


def meaning_of_bound(subject: Subject) -> str:
    if "promise" in subject.result:
        trivial = len(subject.result["trivial"])
        loose = f" For {count(trivial, 'row')} any rounding of y would keep it." * bool(trivial)
        return f"The promise is {statement(subject)}'s bound with proved constants, fixed before the first step.{loose}"
    if subject.problem == "partial":
        return "The bound is Theorem 4's, λ√W(y) + ‖a‖/n², on the row's change |a·(x − y)|."
    if subject.problem == "budget":
        return "The bound is Theorem 9's: ε times the budget."
    formula = _ROUTE_BOUND if subject.problem == "route" else _SYSTEM_BOUND
    return f"The bound is {statement(subject)}'s, {formula} {_UP_TO_A_CONSTANT}"


def measure_rows(subject: Subject) -> Measured | None:
    """The rows at the final point, where there is one that a theorem bounds."""
    result, instance, y = subject.result, subject.instance, subject.y
    if not result.get("values") or subject.problem in ("relax", "draw"):
        return None
    values = vector(result["values"])
    if subject.problem == "partial" and y is not None:
        changes = [abs(value - sparse_dot(row.a, y)) for row, value in zip(instance.rows, values)]
        lambdas = row_lambdas(instance, mpq(subject.options["lambda"]))
        return Measured(values, changes, theorem_4_bounds(instance, y, lambdas))
    return Measured(
        values, vector(result["deviations"]), vector(result["promise" if "promise" in result else "bounds"])
    )


def row_chart(subject: Subject, rows: Measured, broken: Collection[int]) -> Chart | None:
    """A stem for each row, or for the worst of each block where they are many. A table says all of a few rows."""
    m = len(rows.values)
    if m < FEWEST_STEMS or not any(rows.deviations):
        return None
    block = -(-m // STEMS)
    worst = [max(range(j, min(m, j + block)), key=lambda k: (k in broken, rows.badness(k))) for j in range(0, m, block)]
    ratios = {j: rows.ratio(j) for j in worst}
    measure = "change" if subject.problem == "partial" else "deviation"
    vertical = linear(f"{measure} / bound", max(ONE, *(ratio or ZERO for ratio in ratios.values())))
    horizontal = linear("row", m - 1, whole=True, snug=True)
    marks = [Mark("ink dashed", "the bound", path([[(0, vertical.place(ONE)), (1, vertical.place(ONE))]]))]
    for j, ratio in ratios.items():
        x, y = horizontal.place(mpq(j)), 1 if ratio is None else vertical.place(ratio)
        style = "fault" if j in broken else "down" if ratio is None or ratio > 1 else "up"
        title = f"{subject.row_name(j)}: {number(rows.deviations[j])} against {number(rows.bounds[j])}"
        marks += [Mark(f"thin {style}", "", path([[(x, 0), (x, y)]])), Mark(style, title, point=(x, y))]
    styles = {mark.style for mark in marks}
    legend = [(style, meaning) for style, meaning in _LEGEND if style in styles]
    note = sentences(
        [
            f"Thinned: each stem is the worst of {block:,} neighbouring rows." * (block > 1),
            "A row that deviates from a bound of 0 is drawn at the top." * (None in ratios.values()),
        ]
    )
    against = "its promise" if "promise" in subject.result else f"{statement(subject)}'s bound"
    return Chart(f"Each row against {against}", horizontal, vertical, marks, legend, note)
