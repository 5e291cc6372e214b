"""Instances that are, or hold, pandas objects."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ...model.instance import Instance
from ..text.assumed import assume
from ..text.labelled import Labelled, labelled, labels_of
from ..text.labels import counts, warn
from ..text.values import entries, is_frame, is_list, is_object, items, name, shown
from .arrays import read_array
from .csv_matrix import assume_matrix
from .margins import identifiers

_VECTORS = ("names", "y", "cost", "lower", "upper")


def read_frame(frame: Any, source: str) -> Instance:
    """A matrix whose columns name the variables, unless they are only numbered. A column of ids is no variable."""
    names = labels_of(frame.columns)
    if ids := identifiers(names):
        assume(f"The columns {', '.join(shown(names[k]) for k in ids)} were read as labels, not as variables.")
    kept = [k for k in range(len(names)) if k not in ids]
    names = [names[k] for k in kept]
    instance = read_array(frame.iloc[:, kept], source)
    assume_matrix(len(instance.rows), instance.n)
    if not counts(row_names := labels_of(frame.iloc[:, ids[0]] if ids else frame.index), 0):
        instance = replace(instance, rows=[replace(row, name=each) for row, each in zip(instance.rows, row_names)])
    return instance if counts(names, 0) or len(set(names)) < len(names) else replace(instance, names=names)


def aligned(given: Mapping[str, Any], source: str) -> dict[str, Any]:
    """The keys of an instance, with every Series as a list in one order: that of `names`, or else of the first."""
    order = _Order(given, source)
    found = {key: order.of(item, f"{source}: {key}") if key in _VECTORS else item for key, item in given.items()}
    rows: Any = given.get("rows")
    if is_frame(rows):
        labels = labels_of(rows.columns)
        found["rows"] = [order.apply(Labelled(labels, row), f"{source}: rows") for row in items(rows, source)]
    elif isinstance(rows, list | tuple):
        found["rows"] = [_aligned_row(row, order, f"{source}: rows[{j}]") for j, row in enumerate(rows)]
    return found


def _aligned_row(row: Any, order: "_Order", place: str) -> object:
    if is_object(row):
        return {**row, "a": order.of(row["a"], f"{place}.a")} if hasattr(row.get("a"), "iloc") else row
    return order.of(row, place)


class _Order:
    """`first` is the first Series met whose labels are not the names: later ones are put in its order."""

    def __init__(self, given: Mapping[str, Any], source: str) -> None:
        self.first: Labelled | None = None
        self.names: list[str] = []
        if is_list(given.get("names")):
            self.first = labelled(given["names"], place := f"{source}: names")
            self.names = [name(each, f"{place}[{i}]") for i, each in enumerate(entries(given["names"], place))]

    def of(self, value: object, place: str) -> object:
        return value if (series := labelled(value, place)) is None else self.apply(series, place)

    def apply(self, series: Labelled, place: str) -> list[Any]:
        labels, names = set(series.labels), set(self.names)
        if self.first and labels == set(self.first.labels):
            return series.in_order(self.first.labels, place)
        if labels == names or (labels & names and not series.only_counts()):
            return series.in_order(self.names, place)
        if series.only_counts():
            self.first = self.first or series
            return series.entries
        if self.first and not self.first.only_counts():
            return series.in_order(self.first.labels, place)
        if series.is_shuffled():
            warn(f"{place}: the labels are positions out of order; the variables follow the order as it stands")
        self.first = series
        return series.entries
