"""A base's costs against its budgets."""

from dataclasses import dataclass

from gmpy2 import mpq

from ..arithmetic.vectors import ONE, ZERO
from .subject import Subject
from .targets import Targets
from .words import number

BARS = 50


@dataclass(frozen=True)
class Bar:
    """A cost against its budget. `value`, `budget` and `allowed` are shares of the width."""

    label: str
    text: str
    tone: str
    value: float
    budget: float
    allowed: float


def budget_bars(subject: Subject, targets: Targets) -> list[Bar]:
    """Each cost has its own scale, with room for its value and for 1 + ε times its budget."""
    if subject.problem != "budget" or len(targets.values) > BARS:
        return []
    bars = []
    for j, value in enumerate(targets.values):
        budget = subject.instance.rows[j].max or ZERO
        allowed = budget + mpq(subject.result["bounds"][j])
        width = max(value, allowed) or ONE
        text = f"{number(value)} against a budget of {number(budget)}"
        text += f": over by {number(value - budget)}, where {number(allowed - budget)} is allowed" * (value > budget)
        tone = "good" if value <= budget else "warn" if value <= allowed else "bad"
        bars.append(Bar(subject.row_name(j), text, tone, *(float(max(v, 0) / width) for v in (value, budget, allowed))))
    return bars
