"""What the two kinds of table share."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from gmpy2 import mpq

from ...arithmetic.vectors import ONE, ZERO, floor
from ...errors import InputError
from ...model.instance import Instance, Row
from ..text.values import composed, shown
from .block import Block
from .flags import TableFlags
from .sheet import Changes


@dataclass
class UserTable(ABC):
    """A table, the instance that it stands for, and the way back."""

    block: Block
    flags: TableFlags
    instance: Instance

    @abstractmethod
    def changes(self, x: Sequence[mpq]) -> Changes:
        """The cells to write so that the sheet shows x."""

    @abstractmethod
    def digest(self) -> str:
        """Of all the cells that an answer keeps."""

    def override(self) -> dict[str, Any]:
        return self.flags.to_json() | {"digest": self.digest()}


def counting_row(members: Iterable[int], y: Sequence[mpq], name: str, group: str | None = None) -> Row:
    """The hard row that keeps a set's sum between the floor and the ceiling of its value at y."""
    a = dict.fromkeys(members, ONE)
    value = sum((y[i] for i in a), ZERO)
    return Row(a, min=mpq(floor(value)), max=mpq(-floor(-value)), name=name, group=group, hard=True)


def require_names(names: Sequence[str], places: Any, what: str) -> None:
    """Each name is there and is new. `places(k)` says where the k-th stands."""
    first: dict[str, int] = {}
    for k, name in enumerate(names):
        if not name:
            raise InputError(f"{places(k)}: the {what} is missing")
        if (earlier := first.setdefault(composed(name), k)) != k:
            raise InputError(f"{places(k)}: the {what} {shown(name)} is repeated; it is also at {places(earlier)}")
