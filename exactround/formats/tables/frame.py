"""A pandas DataFrame, read column by column so that no integer passes through a float."""

import numbers
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from ...limits import require_within
from .sheet import Sheet, Typed, trimmed


@dataclass
class Frame(Sheet):
    """The first line holds the headings, and the first `levels` columns the index."""

    frame: Any = None
    levels: int = 0

    def line_name(self, r: int) -> str:
        return f"row {self.frame.index[r - 1 : r].tolist()[0]!r}" if r else "the headings"


def read_frame(frame: Any) -> Frame:
    """The index counts as columns, unless it has no name and only numbers the rows."""
    require_within("entries", frame.size, "the DataFrame: the number of cells")
    index = frame.index
    numbering = index.nlevels == 1 and index.name is None and index.tolist() == list(range(len(index)))
    levels = [] if numbering else [index.get_level_values(k) for k in range(index.nlevels)]
    headings = ["" if level.name is None else _heading(level.name) for level in levels]
    headings += map(_heading, frame.columns)
    columns = [_texts(column) for column in (*levels, *(frame.iloc[:, k] for k in range(frame.shape[1])))]
    lines = [trimmed(list(line)) for line in (headings, *zip(*columns))]
    return Frame("the DataFrame", lines, frame=frame.copy(), levels=len(levels))


def _heading(name: object) -> str:
    return " ".join(map(str, name if isinstance(name, tuple) else [name])).strip()


def _texts(column: Any) -> list[str]:
    return ["" if missing else _text(value) for value, missing in zip(column.array, column.isna())]


def _text(value: object) -> str:
    if isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool):
        return Typed(str(value).removesuffix(".0"))
    return str(value).strip()
