"""Each row's deviation against its bound."""

from dataclasses import dataclass

from gmpy2 import mpq

from ..arithmetic.vectors import ONE, ZERO, Vector, sparse_dot
from ..problems.rounding.partial import row_lambdas, theorem_4_bounds
from .chart import Chart, Mark, linear, path
from .subject import Subject, vector
from .words import TABLE_ROWS, Table, first_of, number, sentences

STEMS = 500

_UP_TO_A_CONSTANT = "The paper leaves its constant open, and here it is taken as 1: a ratio above 1 is no fault."
_THEOREM_7 = (
    "A row's deviation is its distance from its min and max, or from its value at y if it has neither. The bound is "
    f"Theorem 7's, min{{√j, √(n·log(2 + m/n)), √(Lb) + L, √Δ·log n}}, times the row's largest entry. "
    f"{_UP_TO_A_CONSTANT}"
)
_MEANINGS = {
    "partial": "A row's deviation is here its change |a·(x − y)|, and the bound is Theorem 4's, λ√W(y) + ‖a‖/n².",
    "round": _THEOREM_7,
    "basis": _THEOREM_7,
    "budget": "A row's deviation is its excess over its budget, and the bound is ε times the budget (Theorem 9).",
    "route": "A row is an edge, and its deviation is its load above its capacity b. The bound is Corollary 2's, "
    f"min{{√H·log v, √b·log v + log² v}}, for v vertices and paths of at most H edges. {_UP_TO_A_CONSTANT}",
}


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


def measure_rows(subject: Subject) -> Measured | None:
    """The rows at the final point, where there is one that a theorem bounds."""
    result, instance, y = subject.result, subject.instance, subject.y
    if not result.get("values") or subject.problem == "relax":
        return None
    values = vector(result["values"])
    if subject.problem == "partial" and y is not None:
        changes = [abs(value - sparse_dot(row.a, y)) for row, value in zip(instance.rows, values)]
        lambdas = row_lambdas(instance, mpq(subject.options["lambda"]))
        return Measured(values, changes, theorem_4_bounds(instance, y, lambdas))
    return Measured(values, vector(result["deviations"]), vector(result["bounds"]))


def row_chart(subject: Subject, rows: Measured) -> Chart:
    """A stem for each row, or for the worst of each block of rows where they are many."""
    m = len(rows.values)
    block = -(-m // STEMS)
    worst = [max(range(j, min(m, j + block)), key=lambda k: _badness(rows, k)) for j in range(0, m, block)]
    ratios = {j: rows.ratio(j) for j in worst}
    vertical = linear("deviation / bound", max(ONE, *(ratio or ZERO for ratio in ratios.values())))
    horizontal = linear("row", m - 1, whole=True, snug=True)
    marks = [Mark("ink dashed", "the bound", path([[(0, vertical.place(ONE)), (1, vertical.place(ONE))]]))]
    for j, ratio in ratios.items():
        x, y = horizontal.place(mpq(j)), 1 if ratio is None else vertical.place(ratio)
        style = "down" if ratio is None or ratio > 1 else "up"
        title = f"{subject.row_name(j)}: {number(rows.deviations[j])} against {number(rows.bounds[j])}"
        marks += [Mark(f"thin {style}", "", path([[(x, 0), (x, y)]])), Mark(style, title, point=(x, y))]
    legend = [("ink dashed", "the bound"), ("up", "within it"), ("down", "above it")]
    note = sentences(
        [
            _MEANINGS[subject.problem],
            f"Thinned: each stem is the worst of {block:,} neighbouring rows." * (block > 1),
            "A row that deviates from a bound of 0 is drawn at the top." * (None in ratios.values()),
        ]
    )
    return Chart("Each row's deviation against its bound", horizontal, vertical, marks, legend, note)


def row_table(subject: Subject, rows: Measured) -> Table:
    """The rows, from the one that takes up most of its bound."""
    order = sorted(range(len(rows.values)), key=lambda j: _badness(rows, j), reverse=True)
    violated = set(subject.result["violated"])
    lines = [
        [
            subject.row_name(j),
            *(number(column[j]) for column in (rows.values, rows.deviations, rows.bounds)),
            "∞" if (ratio := rows.ratio(j)) is None else number(ratio),
            "violated" * (j in violated),
        ]
        for j in order[:TABLE_ROWS]
    ]
    headings = "Row", "Value", "Deviation", "Bound", "Ratio", "Its own limits"
    return Table(headings, lines, (0, 5), sentences(["The largest ratio comes first.", first_of(len(order), "row")]))


def _badness(rows: Measured, j: int) -> tuple[bool, mpq]:
    ratio = rows.ratio(j)
    return ratio is None, ratio or ZERO
