"""The override `table` is no empty claim: the instance has the form that its flags give to any table.

Only the table itself can show more, such as that the chances are those of its column.
"""

from collections import deque
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import product
from math import ceil, floor

from ..kernel.exact import Vector
from ..kernel.rules import require_no, show
from ..kernel.run import Run
from ..kernel.shapes import Record
from ..kernel.system import Range, System

NOISE = Fraction(1, 10**6)

Part = tuple[str, Sequence[int]]
"""Some of a table's rows of cells, or of its columns: their name and their positions."""


def check_table(run: Run) -> None:
    """The kernel has checked all else, so the lengths and indices are sound."""
    if (table := run.header["overrides"].get("table")) is None:
        return
    system, instance = run.system, run.header["instance"]
    fault: str | None
    if (
        run.y is None
        or run.origin != ("repaired" if "repaired" in table else "own")
        or "names" not in instance
        or not system.n
    ):
        fault = "it lacks names, or a feasible y of its own"
    elif not system.plain or system.continuous or system.inward or "cost" in instance:
        fault = "it has a matroid, a cost, a continuous variable or a fractional bound"
    else:
        rows = _TableRows(system, Vector.of(instance["y"]) if "repaired" in table else run.y, "repaired" in table)
        fault = (_no_cells if "cells" in table else _no_units)(table, rows)
    require_no(fault and f"no table gives this instance under the certificate's flags: {fault}", "header.table")


class _TableRows:
    """The instance's rows, to be taken in order. y is the table's own, and is `noisy` if it had to be repaired."""

    def __init__(self, system: System, y: Vector, noisy: bool) -> None:
        self.system, self.y, self.noisy = system, y, noisy
        self.written: list[Record] = system.instance["rows"]
        self.left = deque(range(len(self.written)))

    def take(self, group: str | None, bounded: bool = True) -> list[int]:
        """The next rows of this group that have a min or max; or else those that have neither."""

        def belongs(j: int) -> bool:
            return self.written[j].get("group") == group and (self.system.ranges[j] != (None, None)) == bounded

        taken = []
        while self.left and belongs(self.left[0]):
            taken.append(self.left.popleft())
        return taken

    def name(self, j: int) -> str:
        return self.written[j].get("name", "")

    def members(self, j: int) -> list[int] | None:
        """The set that row j counts; None if it has other entries than 1."""
        row = self.written[j]
        if "set" in row:
            return list(row["set"])
        return sorted(i for i, entry in row["a"].items() if entry) if set(row["a"].values()) <= {0, 1} else None

    def is_quota(self, j: int) -> bool:
        value = self.system.rows[j].at(self.y)
        if self.noisy and abs(value - round(value)) <= NOISE:
            value = Fraction(round(value))
        return j in self.system.hard and self.system.ranges[j] == _neighbours(value)

    def are_quotas(self, rows: list[int], members: Callable[[int], range]) -> bool:
        return all(self.is_quota(j) and self.members(j) == list(members(k)) for k, j in enumerate(rows))

    def is_total(self, rows: list[int], name: str) -> bool:
        return list(map(self.name, rows)) == [name] and self.are_quotas(rows, lambda _: range(self.system.n))

    def are_sums(self, rows: list[int], down: Sequence[Part], across: Sequence[Part], width: int) -> bool:
        """Whether these rows hold the sum of the cells in each part of the lines and each part of the columns."""
        return len(rows) == len(down) * len(across) and all(
            self.name(j) == f"{label} / {heading}"
            and self.is_quota(j)
            and self.members(j) == [r * width + c for r in lines for c in columns]
            for j, ((label, lines), (heading, columns)) in zip(rows, product(down, across))
        )

    def count_values(self, rows: list[int], column: str) -> bool:
        """Whether these rows are named as the values of the column, and count each unit once."""
        counted = sorted(i for j in rows for i in self.members(j) or [-1])
        return counted == list(range(self.system.n)) and all(self.name(j).startswith(f"{column}=") for j in rows)


def _neighbours(value: Fraction) -> Range:
    return Fraction(floor(value)), Fraction(ceil(value))


def _no_units(table: Record, rows: _TableRows) -> str | None:
    system, y, names = rows.system, rows.y, rows.system.instance["names"]
    if not system.binary:
        return "a unit has other bounds than 0 and 1"
    if len(set(names)) < system.n if "id" in table else names != [str(i + 1) for i in range(system.n)]:
        return "two units have one id" if "id" in table else "with no --id, the units are numbered from 1"
    if rows.noisy and not 0 < max(-min(y.tops), max(y.tops) - y.bottom) <= NOISE * y.bottom:
        return "the chances were repaired, though none lies just outside [0, 1], or one lies far outside"
    if not rows.is_total(rows.take(None), "number chosen"):
        return "the first row is not the number chosen"
    quotas = {
        column: rows.take(column) for column in dict.fromkeys([table.get("per"), *table.get("quota", [])]) if column
    }
    for column, taken in quotas.items():
        if not (rows.count_values(taken, column) and all(map(rows.is_quota, taken))):
            return f"the rows are not those of {'--per' if column == table.get('per') else '--quota'} {show(column)}"
    for j in quotas.get(table.get("per"), [0]) if "size" in table else ():
        tops, size = [y.tops[i] for i in rows.members(j) or ()], table["size"]
        if sum(tops) % y.bottom if isinstance(size, str) else sum(tops) != size * y.bottom:
            return f"the chances{f' of {show(rows.name(j))}' * (j > 0)} do not add up to --size {show(size)}"
        if "weight" not in table and len(set(tops)) > 1:
            return "with --size and no --weight, the chances are equal"
    for column in table.get("balance", []):
        taken = rows.take(column, bounded=False)
        of_numbers = list(map(rows.name, taken)) == [column]
        if not (of_numbers or (not taken if column in quotas else rows.count_values(taken, column))):
            return f"the rows are not those of --balance {show(column)}"
    return f"no flag calls for row {rows.left[0]}" if rows.left else None


def _no_cells(table: Record, rows: _TableRows) -> str | None:
    system, n = rows.system, rows.system.n
    lines, columns, total = rows.take("rows"), rows.take("columns"), rows.take(None)
    width = len(columns)
    if not (
        len(lines) * width == n
        and rows.are_quotas(lines, lambda r: range(r * width, (r + 1) * width))
        and rows.are_quotas(columns, lambda c: range(c, n, width))
        and rows.is_total(total, "grand total")
    ):
        return "the rows are not the totals of a two-way table"
    names = (f"{rows.name(r)} / {rows.name(c)}" for r in lines for c in columns)
    if not all(map(str.__eq__, names, system.instance["names"])):
        return "a cell is not named by its row and its column"
    if system.box != list(map(_neighbours, system.instance["y"])):
        return "a cell's bounds are not its two neighbours"
    labels, headings = list(map(rows.name, lines)), list(map(rows.name, columns))
    if not _has_subtotals(table.get("subtotals", {}), rows, labels, headings):
        return "the rows are not the subtotals that the table is said to have"
    for column in table.get("quota", []):
        if not _has_quota(column, rows, headings):
            return f"the rows are not those of --quota {show(column)}"
    return f"no flag calls for row {rows.left[0]}" if rows.left else None


def _has_subtotals(subtotals: Record, rows: _TableRows, labels: list[str], headings: list[str]) -> bool:
    down, across = _spans(labels, subtotals.get("rows", [])), _spans(headings, subtotals.get("columns", []))
    if down is None or across is None:
        return False
    taken, columns = rows.take("subtotals"), _each_and_all(headings)
    first, lines = len(down) * len(columns), _each_and_all(labels) + down if across else []
    width = len(headings)
    return rows.are_sums(taken[:first], down, columns, width) and rows.are_sums(taken[first:], lines, across, width)


def _spans(names: list[str], subtotals: Sequence[Sequence[int]]) -> list[Part] | None:
    """None unless they are in order, and each stands next to what it sums."""
    places = [before for before, _, _ in subtotals]
    if places != sorted(places):
        return None
    if not all(first <= last < len(names) and before in (first, last + 1) for before, first, last in subtotals):
        return None
    return [(f"{names[first]} to {names[last]}", range(first, last + 1)) for _, first, last in subtotals]


def _each_and_all(names: list[str]) -> list[Part]:
    each: list[Part] = [(name, [k]) for k, name in enumerate(names)]
    return [*each, ("total", range(len(names)))] if len(names) > 1 else each


def _has_quota(column: str, rows: _TableRows, headings: list[str]) -> bool:
    """The first row of each value shows which lines have it."""
    taken, columns, width = rows.take(f"by {column}"), _each_and_all(headings), len(headings)
    values: list[Part] = [
        (rows.name(j).removesuffix(f" / {headings[0]}"), [i // width for i in rows.members(j) or ()])
        for j in taken[:: len(columns)]
    ]
    return (
        all(name.startswith(f"{column}=") and lines for name, lines in values)
        and sorted(r for _, lines in values for r in lines) == list(range(rows.system.n // width))
        and rows.are_sums(taken, values, columns, width)
    )
