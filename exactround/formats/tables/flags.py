"""The flags that say how a table becomes an instance."""

import numbers
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from typing import Any

from gmpy2 import mpq

from ...arithmetic.numbers import rational
from ...errors import InputError
from ..text.values import boolean, require_distinct, shown


@dataclass(frozen=True)
class TableFlags:
    """docs/tables.md defines each. `id` is one column for units, and a tuple of columns for cells."""

    probability: str | None = None
    size: int | None = None
    weight: str | None = None
    id: str | tuple[str, ...] | None = None
    quota: tuple[str, ...] = ()
    balance: tuple[str, ...] = ()
    cells: bool = False
    multiple: mpq | None = None
    sheet: str | None = None
    all_lines: bool = False

    def to_json(self) -> dict[str, Any]:
        """The certificate's override `table`, without its digest."""
        return stated_flags({name: value for name, value in vars(self).items() if value != ()})

    def columns(self) -> list[str]:
        return [name for name in (*self.ids, self.probability, self.weight, *self.quota, *self.balance) if name]

    @property
    def ids(self) -> tuple[str, ...]:
        return (self.id,) if isinstance(self.id, str) else self.id or ()


TABLE_FLAGS = tuple(field.name for field in fields(TableFlags))


def stated_flags(options: Mapping[str, Any]) -> dict[str, Any]:
    """The table flags among the options, as the override spells them. They need not be complete."""
    readers = _READERS | ({"id": _columns} if options.get("cells") else {})
    stated = {name: readers[name](options[name], name) for name in TABLE_FLAGS if options.get(name) is not None}
    return {name: value for name, value in stated.items() if value is not False and value != []}


def table_flags(options: Mapping[str, Any]) -> TableFlags | None:
    """The flags of a run's options or of a certificate's override; None if there are none."""
    if not (stated := stated_flags(options)):
        return None
    kinds = [name for name in ("probability", "size", "cells") if name in stated]
    if len(kinds) > 1:
        raise InputError(f"--{kinds[0]} and --{kinds[1]} exclude each other" + _BOTH.get(tuple(kinds), ""))
    for name, needed in (("weight", "size"), ("multiple", "cells")):
        if name in stated and needed not in stated:
            raise InputError(f"--{name} goes with --{needed}")
    if not kinds:
        raise InputError(f"--{next(iter(stated))} is for a table; give --probability COLUMN, --size K or --cells too")
    if "cells" in stated:
        for name in (name for name in ("quota", "balance") if name in stated):
            raise InputError(f"--{name} is for a table with one unit a row, and not for --cells")
        stated["multiple"] = mpq(stated.get("multiple", 1))
        stated["id"] = tuple(stated.get("id", ())) or None
    stated |= {name: tuple(stated.get(name, ())) for name in ("quota", "balance")}
    return TableFlags(**stated)


_BOTH: dict[tuple[str, ...], str] = {
    ("probability", "size"): "; to scale a column to the size, give it as --weight",
}


def _column(value: object, name: str) -> str:
    """A DataFrame's column may be called by an integer."""
    if isinstance(value, bool) or not isinstance(value, str | numbers.Integral) or not str(value).strip():
        raise InputError(f"{name}: expected a name, found {shown(value)}")
    return str(value) if name == "sheet" else str(value).strip()


def _columns(value: object, name: str) -> list[str]:
    listed = value.split(",") if isinstance(value, str) else list(value) if isinstance(value, Iterable) else [value]
    if isinstance(value, set | frozenset):
        raise InputError(f"{name}: expected a list; a set has no order, and the order is part of the instance")
    columns = [_column(column, name) for column in listed]
    require_distinct(columns, name, "column")
    return columns


def _size(value: object, name: str) -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Integral) or not 0 <= int(value) < 10**18:
        raise InputError(f"{name}: expected a whole number of units, found {shown(value)}")
    return int(value)


def _multiple(value: object, name: str) -> str:
    if isinstance(value, str) and ("," in value or "%" in value):
        raise InputError(
            f"{name}: write {shown(value)} with a decimal point and no other sign, whatever the table has: "
            "0.1 rounds to tenths, and in a table of percentages to tenths of a percent"
        )
    if (number := rational(value, name)) <= 0:
        raise InputError(f"{name}: expected a number above 0, found {shown(number)}")
    return str(number)


_READERS: dict[str, Any] = {
    **dict.fromkeys(("probability", "weight", "id", "sheet"), _column),
    **dict.fromkeys(("quota", "balance"), _columns),
    "size": _size,
    **dict.fromkeys(("cells", "all_lines"), boolean),
    "multiple": _multiple,
}
