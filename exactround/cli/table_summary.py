"""The result of draw or round on a table, in the table's own terms."""

from collections.abc import Sequence

from gmpy2 import mpq

from ..arithmetic.numbers import decimal_text
from ..arithmetic.vectors import ZERO, ceil, floor, sparse_dot
from ..formats.answers.spelling import cell_text
from ..formats.tables import Cells, Units
from ..model.instance import Instance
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
            print(f"Chose {units}. `round` is not a sampler: for a sample or a lottery, use `draw`.")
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
    rows = list(zip(instance.rows, result.values or [], (sparse_dot(row.a, result.y or []) for row in instance.rows)))
    totals = [entry for entry in rows if entry[0].name == entry[0].group]
    counts = [entry for entry in rows if entry[0].name != entry[0].group]
    if len(counts) > COUNTS_SHOWN:
        print(f"Of {len(counts):,} counts, the {COUNTS_SHOWN} that are furthest from their target (--json prints all):")
        counts = [counts[0], *sorted(counts[1:], key=lambda entry: -abs(entry[1] - entry[2]))][:COUNTS_SHOWN]
    print_table(
        ["count", "chosen", "target", "allowed"],
        (
            [row.name, value, decimal_text(target), _allowed(target) if row.hard else "near"]
            for row, value, target in counts
        ),
    )
    if totals:
        print_table(
            ["balanced total", "estimate", "target", "off by"],
            (
                [row.name, decimal_text(value, 9), decimal_text(target, 9), _error(value, target)]
                for row, value, target in totals
            ),
        )
    if table.flags.quota:
        print("Every quota is met.")


def _allowed(target: mpq) -> str:
    return target_text((mpq(floor(target)), mpq(ceil(target))))


def _error(value: mpq, target: mpq) -> str:
    error = (value - target) * 100 / abs(target) if target else value
    return ("+" if error > 0 else "") + decimal_text(error, 3) + ("%" if target else "")


def _print_cells(result: Result, table: Cells) -> None:
    multiple, margins = table.flags.multiple or mpq(1), table.margins
    rows, columns = list(margins.rows.values()), list(margins.columns.values())
    goal = "whole numbers" if multiple == 1 else f"multiples of {cell_text(multiple)}"
    manner = " at random. Over the seeds, the mean of each cell is its value" if result.problem == "draw" else ""
    print(f"Rounded a table of {count(len(rows), 'row')} and {count(len(columns), 'column')} to {goal}{manner}.")
    print_seed(result)
    if len(rows) > ROWS_SHOWN or len(columns) > COLUMNS_SHOWN:
        print("Its upper left corner, with the totals of whole rows and columns (--solution writes all):")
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
    print("Every cell and every total went to a neighbouring multiple, or stayed if it was one.")
