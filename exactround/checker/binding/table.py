"""The override `table` is no empty claim: the instance has the form that its flags give to any table.

Only the table itself can show more, such as that the chances are those of its column.
"""

from collections import deque
from collections.abc import Callable
from fractions import Fraction
from math import ceil, floor

from ..kernel.exact import Vector
from ..kernel.rules import require_no, show
from ..kernel.run import Run
from ..kernel.shapes import Record
from ..kernel.system import Range, System


def check_table(run: Run) -> None:
    """The kernel has checked all else, so the lengths and indices are sound."""
    if (table := run.header["overrides"].get("table")) is None:
        return
    system, instance = run.system, run.header["instance"]
    fault: str | None
    if run.y is None or run.origin != "own" or "names" not in instance or not system.n:
        fault = "it lacks names, or a feasible y of its own"
    elif not system.plain or system.continuous or system.inward or "cost" in instance:
        fault = "it has a matroid, a cost, a continuous variable or a fractional bound"
    else:
        fault = (_no_cells if "cells" in table else _no_units)(table, _Rows(system, run.y))
    require_no(fault and f"no table gives this instance under the certificate's flags: {fault}", "header.table")


class _Rows:
    """The instance's rows, to be taken in order."""

    def __init__(self, system: System, y: Vector) -> None:
        self.system, self.y = system, y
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
        return j in self.system.hard and self.system.ranges[j] == _neighbours(self.system.rows[j].at(self.y))

    def are_quotas(self, rows: list[int], members: Callable[[int], range]) -> bool:
        return all(self.is_quota(j) and self.members(j) == list(members(k)) for k, j in enumerate(rows))

    def is_total(self, rows: list[int], name: str) -> bool:
        return list(map(self.name, rows)) == [name] and self.are_quotas(rows, lambda _: range(self.system.n))

    def count_values(self, rows: list[int], column: str) -> bool:
        """Whether these rows are named as the values of the column, and count each unit once."""
        counted = sorted(i for j in rows for i in self.members(j) or [-1])
        return counted == list(range(self.system.n)) and all(self.name(j).startswith(f"{column}=") for j in rows)


def _neighbours(value: Fraction) -> Range:
    return Fraction(floor(value)), Fraction(ceil(value))


def _no_units(table: Record, rows: _Rows) -> str | None:
    system, y, names = rows.system, rows.y, rows.system.instance["names"]
    if not system.binary:
        return "a unit has other bounds than 0 and 1"
    if len(set(names)) < system.n if "id" in table else names != [str(i + 1) for i in range(system.n)]:
        return "two units have one id" if "id" in table else "with no --id, the units are numbered from 1"
    if "size" in table and sum(y.tops) != table["size"] * y.bottom:
        return f"the chances do not add up to --size {show(table['size'])}"
    if "size" in table and "weight" not in table and len(set(y.tops)) > 1:
        return "with --size and no --weight, the chances are equal"
    if not rows.is_total(rows.take(None), "number chosen"):
        return "the first row is not the number chosen"
    quotas = dict.fromkeys(table.get("quota", []))
    for column in quotas:
        if not (rows.count_values(taken := rows.take(column), column) and all(map(rows.is_quota, taken))):
            return f"the rows are not those of --quota {show(column)}"
    for column in table.get("balance", []):
        taken = rows.take(column, bounded=False)
        of_numbers = list(map(rows.name, taken)) == [column]
        if not (of_numbers or (not taken if column in quotas else rows.count_values(taken, column))):
            return f"the rows are not those of --balance {show(column)}"
    return f"no flag calls for row {rows.left[0]}" if rows.left else None


def _no_cells(table: Record, rows: _Rows) -> str | None:
    system, n = rows.system, rows.system.n
    lines, columns, total = rows.take("rows"), rows.take("columns"), rows.take(None)
    width = len(columns)
    if not (
        len(lines) * width == n
        and rows.are_quotas(lines, lambda r: range(r * width, (r + 1) * width))
        and rows.are_quotas(columns, lambda c: range(c, n, width))
        and rows.is_total(total, "grand total")
        and not rows.left
    ):
        return "the rows are not the totals of a two-way table"
    names = (f"{rows.name(r)} / {rows.name(c)}" for r in lines for c in columns)
    if not all(map(str.__eq__, names, system.instance["names"])):
        return "a cell is not named by its row and its column"
    if system.box != list(map(_neighbours, system.instance["y"])):
        return "a cell's bounds are not its two neighbours"
    return None
