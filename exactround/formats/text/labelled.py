"""pandas's Series and DataFrames, whose entries go by label and not by position. pandas is never imported."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ...errors import InputError
from .labels import warn
from .values import composed, entries, require_distinct, shown, suggestion


class Labelled(NamedTuple):
    labels: list[str]
    entries: list[Any]

    def only_counts(self) -> bool:
        """Whether the labels are 0, 1, 2 and so on, which pandas gives where nobody chose any."""
        return self.labels == [str(i) for i in range(len(self.labels))]

    def is_shuffled(self) -> bool:
        """Whether the labels are the positions, but in another order."""
        return not self.only_counts() and set(self.labels) == {str(i) for i in range(len(self.labels))}

    def in_order(self, names: Sequence[str], place: str) -> list[Any]:
        """The entry of each name. Labels and names have to be the same."""
        if self.labels == list(names):
            return self.entries
        require_distinct(self.labels, place, "label")
        found, wanted = dict(zip(self.labels, self.entries)), dict.fromkeys(map(composed, names))
        for label in self.labels:
            if label not in wanted:
                raise InputError(f"{place}: nothing is called {shown(label)}; {suggestion(label, wanted)}")
        for name in wanted:
            if name not in found:
                raise InputError(f"{place}: there is no entry with the label {shown(name)}")
        return [found[composed(name)] for name in names]


def labels_of(axis: Any) -> list[str]:
    return [composed(str(label)) for label in axis.tolist()]


def labelled(value: Any, place: str) -> Labelled | None:
    """A Series, or a DataFrame with one column or one row; None for anything else."""
    if not hasattr(value, "iloc") or (value.ndim == 2 and 1 not in value.shape):
        return None
    along_columns = value.ndim == 2 and value.shape[1] != 1
    return Labelled(labels_of(value.columns if along_columns else value.index), entries(value, place))


def matched(value: object, names: Sequence[str] | None, place: str) -> object:
    """The entries of a Series as a list in the order of `names`. Any other value comes back as it is.

    Labels that only number the entries stand for their positions. So do any others where there are no `names`.
    """
    if (series := labelled(value, place)) is None:
        return value
    known = set(map(composed, names or ()))
    if names and (known == set(series.labels) or (known & set(series.labels) and not series.only_counts())):
        return series.in_order(names, place)
    if series.is_shuffled():
        raise InputError(
            f"{place}: the labels are positions out of order; give .sort_index() to go by label, "
            "or .to_numpy() to go by the order as it stands"
        )
    if not all(label.isdigit() for label in series.labels):
        if names and list(names) != [f"x{i}" for i in range(len(names))]:
            return series.in_order(names, place)
        warn(f"{place}: the instance has no names to match the labels with, so the entries were taken in their order")
    return series.entries
