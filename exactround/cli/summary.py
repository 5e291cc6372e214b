"""A system's result in plain words."""

import shlex
from collections.abc import Sequence

from gmpy2 import mpq

from ..arithmetic.numbers import decimal_text, text
from ..arithmetic.vectors import ZERO, ceil, l1_distance
from ..matroids import Free, Graphic
from ..model.instance import Instance, Row
from ..problems.local import fractional
from ..problems.rounding.partial import row_lambdas, theorem_4_bounds
from ..problems.system import System, Target, distance
from ..runs.result import Result
from .conflict_summary import print_gap
from .promise_summary import print_levels, print_promises
from .terminal import COMMAND, cells, print_table, printable, width

ROWS_SHOWN = 12
ITEMS_SHOWN = 40
WRITES = "--solution writes"
NO_SIDE_CAN_BIND = "The rows' bounds are too wide to be reached, so no row shortened a step."
TERM_NAMES = ("sqrt j", "sqrt n", "sqrt b", "sparsity")


def number(value: mpq) -> str:
    """Exactly where that is short, and otherwise a decimal that says it is one."""
    if len(exact := text(value)) <= 15 and value.denominator == 1:
        return exact
    if 10**6 % value.denominator == 0 and abs(value) < 10**12:
        return decimal_text(value, 18)
    decimal = decimal_text(value, 9)
    return f"{exact} (about {decimal})" if len(exact) <= 100 and "/" in exact else f"about {decimal}"


def listing(items: Sequence[object], where: str = "--json prints") -> str:
    more = f", and {len(items) - ITEMS_SHOWN:,} more ({where} all)" if len(items) > ITEMS_SHOWN else ""
    return (", ".join(map(printable, items[:ITEMS_SHOWN])) or "none") + more


def count(amount: int, noun: str) -> str:
    return f"{amount:,} {noun}" + ("" if amount == 1 else "s")


def print_certificate(result: Result) -> None:
    sentence, name = "Certificate written. Verify it with:", shlex.quote(str(result.certificate))
    line = f"{sentence} exactround check {name}"
    print(line if cells(line) <= (width() or cells(line)) else f"{sentence}\n{COMMAND}check {name}")


def print_summary(result: Result, terms: bool = False) -> None:
    instance = result.instance
    assert isinstance(instance, Instance)
    if result.status == "infeasible":
        print("Infeasible: not even a fractional point meets the rows. The certificate holds a proof.")
        print_conflict(result, instance)
        return
    variables = count(instance.n, "variable")
    if result.problem == "relax":
        print(f"LP optimum: {number(result.lp_value)}")
        print(f"It leaves {len(fractional(instance, result.x or [])):,} of the {variables} to be rounded.")
    elif result.lp_value is not None and result.x == result.y and not result.steps:
        print("The LP's optimum needs no rounding, so it is the best answer that meets the rows.")
    else:
        print(f"Rounded {len(fractional(instance, result.y or [])):,} of {variables}.")
        print_course(result)
    print_point(result, instance)
    if result.problem != "relax":
        print_measures(result, instance, terms)


def print_conflict(result: Result, instance: Instance) -> None:
    """The rows that the proof of infeasibility uses, and what else it may lean on."""
    rows = [(instance.rows[j], j) for j in result.conflict or []]
    named = listing([f"{row.name or f'row {j}'} ({_limits_text(row)})" for row, j in rows])
    within = "the variables' bounds" + ("" if isinstance(instance.matroid, Free) else " and the matroid")
    if rows:
        print(f"{'This row cannot' if len(rows) == 1 else 'These rows cannot all'} be met within {within}: {named}")
        print_gap(result, instance)
    else:
        print(f"No row is to blame: no point is within {within}.")
    bounds = (bound for i in range(instance.n) if i not in instance.continuous for bound in instance.bounds(i))
    if result.problem in ("round", "basis", "draw") and any(bound and bound.denominator != 1 for bound in bounds):
        print("The bounds of integer variables were first rounded inward to integers. `relax` does not round them.")


def _limits_text(row: Row) -> str:
    """A decimal has all its digits, since 0.20000000000000004 for 0.2 may be the whole conflict."""
    are_decimals = all(end is None or 10**30 % end.denominator == 0 for end in (row.min, row.max))
    return target_text((row.min, row.max), 20 if are_decimals else 6)


def print_course(result: Result) -> None:
    """How the result was reached: the walks, and what else moved the point."""
    options = result.options
    source = f"seed {options['seed']}" if options["signs"] == "seed" else "given signs"
    steps = f"Walking took {count(result.steps, 'step')}" if result.steps else "No walk took a step"
    print(f"{steps} ({options['profile']} profile, {options['method']} method, {source}).")
    if result.problem == "partial":
        return
    if result.levels is not None:
        print_levels(result)
    opening = "A flight came before the walks, and the" if options.get("flight") else "The"
    polish = " The result was then polished." if options["polish"] else ""
    print(f"{opening} finish rounded any variables that were left.{polish}")
    if result.values and result._sides_can_bind is False:
        print(NO_SIDE_CAN_BIND)


def print_point(result: Result, instance: Instance) -> None:
    x = result.x or []
    names = instance.labels()
    if instance.names is None and isinstance(instance.matroid, Graphic):
        names = edge_names(instance.matroid.edges)
    if result.edges is not None:
        print(f"Edges ({len(result.edges):,}): {listing(edge_names(result.edges), WRITES)}")
    elif all(value in (0, 1) for value in x):
        print(f"Variables at 1: {listing([name for name, value in zip(names, x) if value], WRITES)}")
    else:
        entries = [f"{name} = {decimal_text(value)}" for name, value in zip(names, x) if value]
        print(f"Non-zero variables: {listing(entries, WRITES)}")


def edge_names(edges: Sequence[tuple[object, object]]) -> list[str]:
    """A hyphen would not show where a name such as Aix-en-Provence ends."""
    dash = " -- " if any(mark in str(end) for edge in edges for end in edge for mark in "- ") else "-"
    return [f"{u}{dash}{v}" for u, v in edges]


def print_measures(result: Result, instance: Instance, terms: bool = False) -> None:
    """The cost, each row beside its target, the ratio to the theorem's bound, and the rows that are violated."""
    y = result.y
    if y is not None and instance.y is not None and result.problem != "budget" and list(instance.y) != y:
        moved = decimal_text(l1_distance(instance.y, y))
        print(f"The given y was infeasible and was repaired. Its entries moved by {moved} in all.")
    if result.cost is not None:
        against = "the LP's optimum is" if result.lp_value is not None else "the fractional point costs"
        print(
            f"Cost: {number(result.cost)}"
            + ("" if result.start_cost is None else f"; {against} {number(result.start_cost)}")
        )
    if not instance.rows:
        return
    names = [row.name or str(j) for j, row in enumerate(instance.rows)]
    print_rows(result, instance, names, terms)
    print(f"Largest deviation: {number(result.max_deviation)}")
    hard = sum(row.hard for row in instance.rows)
    if result.promise is not None:
        print_promises(result)
    elif result.constant is not None and hard < len(instance.rows):
        print_ratio(result.constant, "deviation", "Theorem 8" if result.problem == "basis" else "Theorem 7")
    if hard:
        print(f"Every hard row is met ({hard:,} in all).")
    if result.violated:
        violated = listing([names[j] for j in result.violated])
        print(f"The result VIOLATES {count(len(result.violated), 'row')}: {violated}")
    elif hard < len(instance.rows) and any(bounded := [(row.min, row.max) != (None, None) for row in instance.rows]):
        print(f"The result meets every row{'' if all(bounded) else ' that has a min or a max'}.")


def target_text(target: Target, digits: int = 6) -> str:
    low, high = (None if end is None else decimal_text(end, digits) for end in target)
    if low is None or high is None:
        return f">= {low}" if high is None else f"<= {high}"
    return low if target[0] == target[1] else f"{low} to {high}"


def print_rows(result: Result, instance: Instance, names: Sequence[str], terms: bool) -> None:
    """Each row's value beside its target."""
    y, values = result.y, result.values or []
    system = System(instance, y or [ZERO] * instance.n)
    targets, misses, bounds = system.targets, result.deviations or [], result.bounds
    headings = ["target", "deviation", "bound"]
    if result.problem == "partial" and y is not None:
        targets = [(value, value) for value in system.values(y)]
        misses = list(map(distance, values, targets))
        bounds = theorem_4_bounds(instance, y, row_lambdas(instance, result.options["lambda"]))
        headings = ["at y", "change", "Theorem 4 allows"]
    elif result.promise is not None:
        bounds, headings = result.promise, ["target", "deviation", "promise"]
    elif result.problem == "budget" or y is None:
        headings = ["target", "excess", "allowed"]
    elif all(row.hard for row in instance.rows) and not terms:
        bounds = None
    terms = terms and bool(result._terms)
    headings = ["row", "value", *headings[: 3 if bounds else 2], *(TERM_NAMES if terms else ())]

    def line(j: int) -> list[str]:
        name = names[j] + (" (hard)" if instance.rows[j].hard else "")
        measures = [decimal_text(column[j]) for column in (misses, bounds) if column]
        extras = [decimal_text(term, 4) for term in result._terms[j]] if terms else []
        return [name, decimal_text(values[j]), target_text(targets[j]), *measures, *extras]

    print_table(headings, map(line, _rows_to_show(misses, bounds)))


def _rows_to_show(misses: Sequence[mpq], bounds: Sequence[mpq] | None) -> list[int]:
    """All rows, or where there are many, the one that is furthest off and those that take up most of their bound."""
    rows = list(range(len(misses)))
    if len(rows) <= ROWS_SHOWN:
        return rows
    print(f"The {'worst' if any(misses) else 'first'} {ROWS_SHOWN} of {len(rows):,} rows:")
    largest = max(rows, key=lambda j: misses[j])
    shown = sorted(rows, key=lambda j: -misses[j] / ((bounds and bounds[j]) or 1))[:ROWS_SHOWN]
    return shown if largest in shown else [*shown[:-1], largest]


def print_ratio(ratio: mpq, measure: str, statement: str) -> None:
    """The statement names no constant, so this is a measurement and no test. It is rounded up to four decimals."""
    shown = decimal_text(mpq(ceil(ratio * 10**4), 10**4), 20)
    print(f"No {measure} is more than {shown} times its bound. {statement} allows a constant factor.")
