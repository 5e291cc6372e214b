"""The rows of a two-way table's instance: the totals and the subtotals that go to a neighbouring multiple."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import product

from gmpy2 import mpq

from ...model.instance import Row
from .margins import Margins
from .table import counting_row

Part = tuple[str, Sequence[int]]
"""Some of the rows of cells, or of the columns: their name and their positions."""


def held_sums(margins: Margins, y: Sequence[mpq], quotas: Mapping[str, Mapping[str, Sequence[int]]]) -> list[Row]:
    """`quotas` has, for each column of --quota, the rows with each of its values."""
    labels, headings = list(margins.rows.values()), list(margins.columns.values())
    cells, width = list(range(len(y))), len(headings)

    def sums(down: Iterable[Part], across: Iterable[Part], group: str) -> list[Row]:
        return [
            counting_row((cells[r * width + c] for r in lines for c in columns), y, f"{label} / {heading}", group)
            for (label, lines), (heading, columns) in product(down, across)
        ]

    rows = [counting_row(cells[k * width : (k + 1) * width], y, label, "rows") for k, label in enumerate(labels)]
    rows += [counting_row(cells[k::width], y, heading, "columns") for k, heading in enumerate(headings)]
    rows.append(counting_row(cells, y, "grand total"))
    down, across = _spans(labels, margins.subtotal_rows), _spans(headings, margins.subtotal_columns)
    rows += sums(down, _each_and_all(headings), "subtotals")
    if across:
        rows += sums(_each_and_all(labels) + down, across, "subtotals")
    for column, groups in quotas.items():
        values = ((f"{column}={value}", lines) for value, lines in groups.items())
        rows += sums(values, _each_and_all(headings), f"by {column}")
    return rows


def _spans(names: Sequence[str], subtotals: Mapping[int, range]) -> list[Part]:
    return [(f"{names[run[0]]} to {names[run[-1]]}", run) for run in subtotals.values()]


def _each_and_all(names: Sequence[str]) -> list[Part]:
    each: list[Part] = [(name, [k]) for k, name in enumerate(names)]
    return [*each, ("total", range(len(names)))] if len(names) > 1 else each
