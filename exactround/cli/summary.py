"""A system's result in plain words."""

import shlex
from collections.abc import Sequence

from gmpy2 import mpq

from ..arithmetic.numbers import decimal_text, text
from ..arithmetic.vectors import ceil, l1_distance, sparse_dot
from ..matroids import Graphic
from ..model.instance import Instance
from ..problems.local import fractional
from ..problems.rounding.partial import row_lambdas, theorem_4_bounds
from ..problems.system import System
from ..runs.result import Result
from .terminal import print_table, printable

ROWS_SHOWN = 12
ITEMS_SHOWN = 40
TERM_NAMES = ("sqrt j", "sqrt n", "sqrt b", "sparsity")


def number(value: mpq) -> str:
    """Exactly where that is short, and otherwise a decimal that says it is one."""
    if len(exact := text(value)) <= 15 and value.denominator == 1:
        return exact
    decimal = decimal_text(value, 9)
    return f"{exact} (about {decimal})" if len(exact) <= 100 and "/" in exact else f"about {decimal}"


def listing(items: Sequence[object]) -> str:
    more = f", and {len(items) - ITEMS_SHOWN:,} more (--json prints all)" if len(items) > ITEMS_SHOWN else ""
    return (", ".join(map(printable, items[:ITEMS_SHOWN])) or "none") + more


def count(amount: int, noun: str) -> str:
    return f"{amount:,} {noun}" + ("" if amount == 1 else "s")


def print_certificate(result: Result) -> None:
    print(f"Certificate written. Verify it with: exactround check {shlex.quote(str(result.certificate))}")


def print_summary(result: Result) -> None:
    instance = result.instance
    assert isinstance(instance, Instance)
    if result.status == "infeasible":
        print("Infeasible: not even a fractional point meets the rows. The certificate holds a proof.")
        return
    variables = count(instance.n, "variable")
    if result.problem == "relax":
        print(f"LP optimum: {number(result.lp_value)}")
        print(f"Of {variables}, {len(fractional(instance, result.x or [])):,} should be integers and are not.")
    else:
        print(f"Rounded {len(fractional(instance, result.y or [])):,} of {variables}, {how(result)}.")
    print_point(result, instance)
    if result.problem != "relax":
        print_measures(result, instance)


def how(result: Result) -> str:
    options = result.options
    source = f"seed {options['seed']}" if options["signs"] == "seed" else "given signs"
    extras = ", then polished" if options["polish"] else ""
    steps = count(result.steps or 0, "step")
    return f"in {steps} ({options['profile']} profile, {options['method']} method, {source}){extras}"


def print_point(result: Result, instance: Instance) -> None:
    x = result.x or []
    names = instance.labels()
    if instance.names is None and isinstance(instance.matroid, Graphic):
        names = [f"{u}-{v}" for u, v in instance.matroid.edges]
    if result.edges is not None:
        print(f"Edges ({len(result.edges):,}): {listing([f'{u}-{v}' for u, v in result.edges])}")
    elif all(value in (0, 1) for value in x):
        print(f"Variables at 1: {listing([name for name, value in zip(names, x) if value])}")
    else:
        entries = [f"{name} = {decimal_text(value)}" for name, value in zip(names, x) if value]
        print(f"Non-zero variables: {listing(entries)}")


def print_measures(result: Result, instance: Instance) -> None:
    """The cost, the rows' deviations beside their bounds, the constant, and the rows that are violated."""
    y = result.y
    if y is not None and instance.y is not None and result.problem != "budget" and list(instance.y) != y:
        print(f"y was repaired: it moved by {decimal_text(l1_distance(instance.y, y))} in all.")
    if result.cost is not None:
        against = "the LP's optimum is" if result.lp_value is not None else "the fractional point's is"
        print(
            f"Cost: {number(result.cost)}"
            + ("" if result.start_cost is None else f"; {against} {number(result.start_cost)}")
        )
    if not instance.rows:
        return
    names = [row.name or str(j) for j, row in enumerate(instance.rows)]
    values, deviations = result.values or [], result.deviations or []
    if result.problem == "partial" and y is not None:
        bounds = theorem_4_bounds(instance, y, row_lambdas(instance, result.options["lambda"]))
        changes = [abs(value - sparse_dot(row.a, y)) for row, value in zip(instance.rows, values)]
        print_rows(["row", "value", "change", "Theorem 4"], names, values, changes, bounds)
    elif result.problem == "draw" and y is not None:
        print_rows(
            ["row", "value", "deviation", "value at y"], names, values, deviations, System(instance, y).values(y)
        )
    elif result.problem == "budget" or y is None:
        print_rows(["row", "value", "excess", "allowed"], names, values, deviations, result.bounds or [])
    else:
        terms = [[decimal_text(term, 4) for term in row] for row in result._terms]
        print_rows(
            ["row", "value", "deviation", "bound", *TERM_NAMES], names, values, deviations, result.bounds or [], terms
        )
    print(f"Largest deviation: {number(result.max_deviation)}")
    if result.constant is not None:
        print_ratio(result.constant, "deviation", "Theorem 8" if result.problem == "basis" else "Theorem 7")
    if hard := sum(row.hard for row in instance.rows):
        print(f"Every hard row is met ({hard:,} in all).")
    if result.violated:
        violated = listing([names[j] for j in result.violated])
        print(f"The result VIOLATES {count(len(result.violated), 'row')} of the original program: {violated}")
    elif any(row.min is not None or row.max is not None for row in instance.rows):
        print("The result meets every row of the original program.")


def print_rows(
    headings: Sequence[str],
    names: Sequence[str],
    values: Sequence[mpq],
    deviations: Sequence[mpq],
    bounds: Sequence[mpq],
    extras: Sequence[Sequence[str]] | None = None,
) -> None:
    """All rows, or where there are many, the one that deviates most and those that take up most of their bound."""
    shown = list(range(len(names)))
    if len(shown) > ROWS_SHOWN:
        largest = max(shown, key=lambda j: deviations[j])
        shown = sorted(shown, key=lambda j: -deviations[j] / (bounds[j] or 1))[:ROWS_SHOWN]
        shown = shown if largest in shown else [*shown[:-1], largest]
        print(f"The worst {ROWS_SHOWN} of {len(names):,} rows:")
    numbers = ([decimal_text(column[j]) for column in (values, deviations, bounds)] for j in shown)
    print_table(headings, ([names[j], *cells, *(extras[j] if extras else ())] for j, cells in zip(shown, numbers)))


def print_ratio(ratio: mpq, measure: str, statement: str) -> None:
    """The statement names no constant, so this is a measurement and no test. It is rounded up to four decimals."""
    shown = decimal_text(mpq(ceil(ratio * 10**4), 10**4), 20)
    print(f"Largest ratio of a row's {measure} to {statement}'s bound: {shown}")
