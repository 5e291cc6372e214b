"""The result of draw or round on a table, in the table's own terms."""

from collections.abc import Sequence

from gmpy2 import mpq

from ..arithmetic.numbers import decimal_text
from ..arithmetic.vectors import ZERO, ceil, floor, sparse_dot
from ..formats.answers.spelling import cell_text
from ..formats.tables import Cells, Units
from ..model.instance import Instance, Row
from ..runs.result import Result
from .summary import WRITES, count, listing, target_text
from .terminal import print_table, printable

COUNTS_SHOWN, ROWS_SHOWN, COLUMNS_SHOWN = 60, 30, 12


def print_table_result(result: Result, table: Units | Cells) -> None:
    instance, x = result.instance, result.x or []
    assert isinstance(instance, Instance)
    if isinstance(table, Cells):
        _print_cells(result, table)
    else:
        units = f"{len([value for value in x if value]):,} of {count(instance.n, 'unit')}"
        if result.problem == "draw":
            print(f"Drew {units} at random, each with exactly its chance.")
        else:
            print(f"Chose {units}. `round` does not respect the chances, so use `draw` for a sample or a lottery.")
        print_seed(result)
        numbered = "" if table.flags.id else ", by their numbers from 1"
        print(f"Chosen{numbered}: {listing([name for name, value in zip(instance.labels(), x) if value], WRITES)}")
        print_targets(result, instance, table)


def print_seed(result: Result) -> None:
    if result.problem == "draw":
        print(f"Seed: {printable(result.seed)}")
        print(f"Fingerprint: {result.fingerprint}")


def print_targets(result: Result, instance: Instance, table: Units) -> None:
    """Each count and each estimated total beside its target."""
    at_y = (
        low if row.min is None and row.max is None else sparse_dot(row.a, result.y or [])
        for row, (low, _) in zip(instance.rows, result._targets, strict=True)
    )
    rows = list(zip(instance.rows, result.values or [], at_y))
    totals = [entry for entry in rows if entry[0].name == entry[0].group]
    counts = [entry for entry in rows if entry[0].name != entry[0].group]
    if len(counts) > COUNTS_SHOWN:
        print(f"The {COUNTS_SHOWN} counts that are furthest from their targets; --json has all {len(counts):,}:")
        counts = [counts[0], *sorted(counts[1:], key=lambda entry: -abs(entry[1] - entry[2]))][:COUNTS_SHOWN]
    print_table(
        ["count", "chosen", "target", "allowed"],
        (
            [row.name, value, decimal_text(target), _allowed(target) if row.hard else "near"]
            for row, value, target in counts
        ),
    )
    if totals:
        _print_estimates(totals, result.y or [])
    if table.flags.quota:
        print("Every quota is met.")


def _allowed(target: mpq) -> str:
    return target_text((mpq(floor(target)), mpq(ceil(target))))


def _print_estimates(totals: Sequence[tuple[Row, mpq, mpq]], y: Sequence[mpq]) -> None:
    """A miss is a share of the sum of the column's absolute values, as a total with both signs may be nearly 0."""
    lines, has_both_signs = [], False
    for row, value, target in totals:
        has_one_sign = min(row.a.values(), default=ZERO) >= 0
        size = target if has_one_sign else sparse_dot({i: abs(entry) for i, entry in row.a.items()}, y)
        share = 100 * (value - target) / size if size else ZERO
        miss = f"{'+' * (share > 0)}{decimal_text(share, 3)}%"
        if size != abs(target):
            miss, has_both_signs = f"{miss} of {decimal_text(size, 4)}", True
        lines.append([row.name, decimal_text(value, 9), decimal_text(target, 9), miss])
    print_table(["balanced total", "estimate", "target", "off by"], lines)
    if has_both_signs:
        print("Where a column has both signs, the miss is measured against the sum of its absolute values.")


def _print_cells(result: Result, table: Cells) -> None:
    multiple, margins = table.flags.multiple or mpq(1), table.margins
    rows, columns = list(margins.rows.values()), list(margins.columns.values())
    goal = "whole numbers" if multiple == 1 else f"multiples of {cell_text(multiple)}"
    manner = " at random. On average over all seeds, each cell keeps its value" if result.problem == "draw" else ""
    print(f"Rounded a table of {count(len(rows), 'row')} and {count(len(columns), 'column')} to {goal}{manner}.")
    print_seed(result)
    if len(rows) > ROWS_SHOWN or len(columns) > COLUMNS_SHOWN:
        print(
            "Here is its upper left corner; --solution writes all. The totals are those of the whole rows and columns."
        )
    width, shown = len(columns), columns[:COLUMNS_SHOWN]
    x, y = ([multiple * value for value in point or []] for point in (result.x, result.y))

    def column_totals(values: Sequence[mpq]) -> list[mpq]:
        return [sum(values[c::width], ZERO) for c in range(len(shown))]

    def line(label: str, cells: Sequence[mpq], start: int, end: int) -> list[str]:
        before = decimal_text(sum(y[start:end], ZERO), 12)
        return [label, *map(cell_text, cells[: len(shown)]), cell_text(sum(x[start:end], ZERO)), before]

    starts = range(0, ROWS_SHOWN * width, width)
    lines = [line(label, x[start : start + width], start, start + width) for label, start in zip(rows, starts)]
    lines.append(line("total", column_totals(x), 0, len(x)))
    lines.append(["unrounded", *(decimal_text(total, 12) for total in column_totals(y)), "", ""])
    print_table(["", *map(printable, shown), "total", "unrounded"], lines)
    print("Each cell, each row's and column's total and the grand total went to a neighbouring multiple, or was one.")
    _print_subtotals(result, table)


def _print_quotas(result: Result, table: Cells) -> None:
    multiple, columns = table.flags.multiple or mpq(1), list(table.margins.columns.values())
    x, width, shown = result.x or [], len(columns), columns[:COLUMNS_SHOWN]
    groups = [(f"{name}={value}", rows) for name, by_value in table.quotas.items() for value, rows in by_value.items()]

    def line(label: str, rows: Sequence[int]) -> list[str]:
        sums = [multiple * sum((x[r * width + c] for r in rows), ZERO) for c in range(width)]
        return [label, *map(cell_text, [*sums[: len(shown)], sum(sums, ZERO)])]

    print_table(["subtotal", *map(printable, shown), "total"], (line(*group) for group in groups[:ROWS_SHOWN]))
    if len(groups) > ROWS_SHOWN:
        print(f"These are the first {ROWS_SHOWN} of {len(groups):,}; --json has them all.")


def _print_subtotals(result: Result, table: Cells) -> None:
    """A label that several rows share has a subtotal, which a reader may take for one of the totals."""
    held = [f"by {printable(name)}" for name in table.flags.quota]
    if held := ["that the table has"] * bool(table.margins.subtotals_json()) + held:
        print(f"So did the subtotals {' and '.join(held)}.")
    if table.flags.quota:
        _print_quotas(result, table)
    if subtotals := table.loose_subtotals():
        x, y = result.x or [], result.y or []
        sums = [cells for groups in subtotals.values() for cells in groups]
        missed = sum(abs(sum((x[i] - y[i] for i in cells), ZERO)) >= 1 for cells in sums)
        outcome = f"{missed:,} of the {len(sums):,} went further" if missed else "this time none went further"
        print(
            f"Subtotals by {', '.join(map(printable, subtotals))} are not held to a neighbouring multiple: {outcome}. "
            "--quota holds them."
        )
