"""What the two kinds of table share."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from gmpy2 import mpq, mpz

from ...arithmetic.vectors import ONE, ZERO, ceil, floor
from ...errors import InputError
from ...model.instance import Instance, Row
from ..text.values import composed, shown
from .block import Block, first_cell
from .flags import TableFlags
from .sheet import Changes, Sheet

MOST_LISTED = 12


@dataclass
class UserTable(ABC):
    """A table, the instance that it stands for, and the way back. `doubts` are for a verdict's first line."""

    block: Block
    flags: TableFlags
    instance: Instance
    doubts: list[str] = field(default_factory=list, kw_only=True)

    @abstractmethod
    def reading(self) -> list[str]:
        """Sentences for the summary and the verdict: which lines were left out, and which columns were rounded."""

    def _left_out(self, totals: Collection[int] = ()) -> list[str]:
        sheet = self.block.sheet
        lines = [line_with_text(sheet, r) for r in self.block.other_lines() if r not in totals]
        return [f"Left out as titles or notes: {listed(lines)}."] if lines else []

    @abstractmethod
    def changes(self, x: Sequence[mpq]) -> Changes:
        """The cells to write so that the sheet shows x."""

    @abstractmethod
    def digest(self) -> str:
        """Of all the cells that an answer keeps."""

    def override(self) -> dict[str, Any]:
        return self.flags.to_json() | {"digest": self.digest()}


def line_with_text(sheet: Sheet, r: int) -> str:
    return f"{sheet.line_name(r)} ({shown(first_cell(sheet.lines[r]))})"


def listed(things: Sequence[str]) -> str:
    return ", ".join(things[:MOST_LISTED]) + (
        f" and {len(things) - MOST_LISTED:,} more" if things[MOST_LISTED:] else ""
    )


@lru_cache(maxsize=2**14)
def shared(bound: mpz) -> mpq:
    """Equal bounds are one object, which saves a large table much memory."""
    return mpq(bound)


def counting_row(
    members: Iterable[int],
    y: Sequence[mpq],
    name: str,
    group: str | None = None,
    meant: Callable[[mpq], mpq] | None = None,
) -> Row:
    """The hard row that holds a set's sum to the neighbours of its value at y, or of the value that is `meant`."""
    a = dict.fromkeys(members, ONE)
    value = sum((y[i] for i in a), ZERO)
    value = meant(value) if meant else value
    return Row(a, min=shared(floor(value)), max=shared(ceil(value)), name=name, group=group, hard=True)


def require_names(names: Sequence[str], places: Any, what: str, remedy: str = "") -> None:
    """Each name is there and is new. `places(k)` says where the k-th stands."""
    first: dict[str, int] = {}
    for k, name in enumerate(names):
        if not name:
            raise InputError(f"{places(k)}: the {what} is missing")
        if (earlier := first.setdefault(composed(name), k)) != k:
            raise InputError(
                f"{places(k)}: the {what} {shown(name)} is repeated; it is also at {places(earlier)}{remedy}"
            )
