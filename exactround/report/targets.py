"""Each row's target beside its value."""

from collections.abc import Sequence
from dataclasses import dataclass

from gmpy2 import mpq

from ..arithmetic.vectors import ONE, sparse_dot, vector
from ..problems.system import Target, clip, distance, hard_ranges
from .rows import Measured, meaning_of_bound, measure_rows
from .subject import Subject
from .words import TABLE_ROWS, PageTable, first_of, interval, number, sentences


class Targets:
    """The rows at the final point. `broken` holds those that are outside their limits, or their range if hard."""

    def __init__(self, subject: Subject) -> None:
        self._subject, self._rows, y = subject, subject.instance.rows, subject.y
        self.values = vector(subject.result.get("values", ()))
        self.starts = None if y is None or subject.problem == "relax" else [sparse_dot(row.a, y) for row in self._rows]
        self.hard = hard_ranges(subject.instance, y) if y is not None and self.starts else {}
        self.broken = {*subject.result.get("violated", ())}
        self.broken.update(j for j, allowed in self.hard.items() if distance(self.values[j], allowed))

    def limited(self, j: int) -> bool:
        """Whether row j can be violated."""
        return j in self.hard or (self._rows[j].min, self._rows[j].max) != (None, None)

    def target(self, j: int) -> Target:
        if self.limited(j) or self.starts is None or self._subject.problem == "route":
            return self.hard.get(j, (self._rows[j].min, self._rows[j].max))
        return self.starts[j], self.starts[j]

    def miss(self, j: int) -> mpq:
        return distance(self.values[j], self.target(j))


@dataclass(frozen=True)
class RowGroup:
    id: str
    title: str
    table: PageTable


def row_groups(subject: Subject, targets: Targets, unit: mpq = ONE) -> list[RowGroup]:
    """A table of the hard rows and one of the others, where there are any. Values are multiplied by `unit`."""
    measured = measure_rows(subject)
    soft = [j for j in range(len(targets.values)) if j not in targets.hard]
    groups = []
    if targets.hard:
        title = "The totals" if "cells" in subject.table else "The quotas" if subject.table else "The hard rows"
        groups.append(RowGroup("hard-rows", title, _table(subject, targets, list(targets.hard), None, unit)))
    if soft:
        title = "The balance" if subject.table else "The soft rows" if targets.hard else "The rows"
        title = {"route": "The loads", "budget": "The costs"}.get(subject.problem, title)
        groups.append(RowGroup("rows", title, _table(subject, targets, soft, measured, unit)))
    return groups


def _table(subject: Subject, targets: Targets, rows: Sequence[int], measured: Measured | None, unit: mpq) -> PageTable:
    """Violated rows come first, and then those that take up most of their bound. Ties keep the instance's order."""
    broken, starts = targets.broken, targets.starts
    if measured:
        rows = sorted(rows, key=measured.badness, reverse=True)
    elif len(rows) > TABLE_ROWS:
        rows = sorted(rows, key=targets.miss, reverse=True)
    shown = sorted(rows, key=lambda j: j not in broken)[:TABLE_ROWS]
    columns = {
        "Edge" if subject.problem == "route" else "Row": [subject.row_name(j) for j in shown],
        "Target": [interval(*(end if end is None else end * unit for end in targets.target(j))) for j in shown],
        "Value": [number(targets.values[j] * unit) for j in shown],
    }
    if any(map(targets.miss, shown)):
        columns["Off by"] = [number(targets.miss(j) * unit) for j in shown]
    columns["Limits"] = ["violated" if j in broken else "met" * targets.limited(j) for j in shown]
    if starts and any(targets.target(j) != (starts[j], starts[j]) for j in shown) and starts != targets.values:
        columns[subject.start_heading] = [number(starts[j] * unit) for j in shown]
    notes = [_aim(subject) * bool(starts and not all(map(targets.limited, rows)))]
    if measured and ("promise" in subject.result or any(measured.deviations[j] for j in shown)):
        if any(measured.deviations[j] != targets.miss(j) for j in shown):
            columns["Change"] = [number(measured.deviations[j]) for j in shown]
        columns["Promise" if "promise" in subject.result else "Bound"] = [number(measured.bounds[j], 4) for j in shown]
        columns["Ratio"] = ["∞" if (ratio := measured.ratio(j)) is None else number(ratio, 4) for j in shown]
        notes += ["The largest ratio to the bound comes first" + ", after the violated rows" * bool(broken) + "."]
        notes += [meaning_of_bound(subject)]
    elif (subject.problem == "draw" or subject.table) and "Off by" in columns:
        columns["In %"] = [_percent(targets.miss(j), targets.values[j], targets.target(j)) for j in shown]
    if measured and "theorem-4" in subject.result.get("faults", ()):
        broken = broken | {j for j in shown if measured.deviations[j] > measured.bounds[j]}
    faulty = {k for k, j in enumerate(shown) if j in broken}
    note = sentences([*notes, first_of(len(rows), "row")])
    return PageTable(list(columns), list(zip(*columns.values())), (0, list(columns).index("Limits")), note, faulty)


def _aim(subject: Subject) -> str:
    """What the target is of a row with no limits."""
    if subject.problem == "route":
        return ""
    if "balance" in subject.table:
        return (
            "These are kept close to their targets, but may miss them. "
            "For a column of numbers X, the value is the sample's estimate "
            "Σ X/p, with p each chosen unit's chance, and the target is the total over all units that have a chance. "
            "For a label, they are its count and its expected count."
        )
    return "A row with no limits aims at its value at the fractional point y."


def _percent(miss: mpq, value: mpq, target: Target) -> str:
    """The miss as a share of the nearest value that is on target."""
    aim = abs(clip(value, target))
    return number(100 * miss / aim, 3) if aim else ""
