"""The values of the table flags: from a run's options or a certificate, and into a certificate."""

import numbers
import re
from collections.abc import Iterable, Mapping
from types import SimpleNamespace
from typing import Any, Self

from gmpy2 import mpq

from ...arithmetic.numbers import rational
from ...errors import InputError
from ...model.fields import present
from ...model.table_flags import TABLE_FLAGS, option
from ..text.values import boolean, require_distinct, shown

INTERPRETED = (
    *("probability", "size", "per", "weight", "id", "quota", "balance", "with_chances"),
    *("cells", "multiple", "sheet", "all_lines"),
)
"""The flags that the certificate's format specifies. Any other is recorded under `other`, which checkers only show."""


class TableFlags(SimpleNamespace):
    """An attribute for each of TABLE_FLAGS, which is None if it was not given, or () for columns.

    `id` is one column for units, and a tuple of columns for cells. `size` is a number or a column.
    """

    repaired: bool = False
    """Whether a chance may lie just outside [0, 1]; once the table is read, whether one does."""

    def but(self, **changes: Any) -> Self:
        return type(self)(**vars(self) | changes)

    def to_json(self) -> dict[str, Any]:
        """The flags as the certificate's override `table` has them."""
        stated = _stated(vars(self))
        other = {name: stated.pop(name) for name in list(stated) if name not in INTERPRETED}
        return stated | present(repaired=self.repaired or None, other=other or None)

    def naming_columns(self) -> dict[str, str | tuple[str, ...]]:
        """The flags that name a column or several, with their values."""
        kinds = ("column", "columns", "size")
        named = {name: getattr(self, name) for name, flag in TABLE_FLAGS.items() if flag.takes in kinds}
        return {name: value for name, value in named.items() if value and not isinstance(value, int)}

    def columns(self) -> list[str]:
        return [column for value in self.naming_columns().values() for column in _as_tuple(value)]

    @property
    def ids(self) -> tuple[str, ...]:
        return _as_tuple(self.id)


def _as_tuple(columns: str | tuple[str, ...]) -> tuple[str, ...]:
    return (columns,) if isinstance(columns, str) else columns


def _stated(options: Mapping[str, Any]) -> dict[str, Any]:
    """The table flags among the options, as JSON."""
    stated = {}
    for name, flag in TABLE_FLAGS.items():
        if (value := options.get(name)) is not None and not (isinstance(value, tuple) and not value):
            takes = "column" if name == "id" and not options.get("cells") else flag.takes
            stated[name] = _READERS[takes](value, name)
    return {name: value for name, value in stated.items() if value is not False and value != []}


def table_flags(options: Mapping[str, Any]) -> TableFlags | None:
    """The flags of a run's options or of a certificate's override; None if there are none."""
    other = options.get("other", {})
    for name in (name for name in other if name not in TABLE_FLAGS):
        raise InputError(f"the table was read with {option(name)}, which this release of exactround does not know")
    if not (stated := _stated({**options, **other})):
        return None
    _require_fitting(stated)
    if "cells" in stated:
        stated["multiple"] = stated.get("multiple", 1)
    values: dict[str, Any] = {name: () if flag.takes == "columns" else None for name, flag in TABLE_FLAGS.items()}
    for name, value in stated.items():
        is_number = TABLE_FLAGS[name].takes == "number"
        values[name] = mpq(value) if is_number else tuple(value) if isinstance(value, list) else value
    return TableFlags(**values, repaired="repaired" in options)


def _require_fitting(stated: Mapping[str, Any]) -> None:
    kinds = [name for name in ("probability", "size", "cells") if name in stated]
    if len(kinds) > 1:
        raise InputError(f"--{kinds[0]} and --{kinds[1]} exclude each other" + _BOTH.get(tuple(kinds), ""))
    for name in stated:
        if (needed := TABLE_FLAGS[name].needs) and needed not in stated:
            raise InputError(f"{option(name)} goes with {option(needed)}")
    if isinstance(size := stated.get("size"), str) and "per" not in stated:
        raise InputError(f"size: expected a whole number of units, found {shown(size)}; a column of sizes needs --per")
    if not kinds:
        first = option(next(iter(stated)))
        raise InputError(f"{first} is for a table; give --probability COLUMN, --size K or --cells too")
    for name in (name for name in stated if "cells" in stated and TABLE_FLAGS[name].of == "units"):
        raise InputError(f"{option(name)} is for a table with one unit a row, and not for --cells")


_BOTH: dict[tuple[str, ...], str] = {
    ("probability", "size"): "; to scale a column to the size, give it as --weight",
}


def _name(value: object, name: str) -> str:
    """A DataFrame's column may be called by an integer."""
    if isinstance(value, bool) or not isinstance(value, str | numbers.Integral) or not str(value).strip():
        raise InputError(f"{name}: expected a name, found {shown(value)}")
    return str(value)


def _column(value: object, name: str) -> str:
    return _name(value, name).strip()


def _columns(value: object, name: str) -> list[str]:
    listed = value.split(",") if isinstance(value, str) else list(value) if isinstance(value, Iterable) else [value]
    if isinstance(value, set | frozenset):
        raise InputError(f"{name}: expected a list; a set has no order, and the order is part of the instance")
    columns = [_column(column, name) for column in listed]
    require_distinct(columns, name, "column")
    return columns


def _size(value: object, name: str) -> int | str:
    """A number, or else a column."""
    if isinstance(value, str) and re.fullmatch(r"\s*\+?[0-9](_?[0-9]){0,17}\s*", value):
        return int(value)
    if isinstance(value, str) and not re.fullmatch(r"[-+0-9.,\s]*", value):
        return _column(value, name)
    if isinstance(value, bool) or not isinstance(value, numbers.Integral) or not 0 <= int(value) < 10**18:
        raise InputError(f"{name}: expected a whole number of units, found {shown(value)}")
    return int(value)


def _number(value: object, name: str) -> str:
    if isinstance(value, str) and ("," in value or "%" in value):
        raise InputError(
            f"{name}: write {shown(value)} with a decimal point and no other sign, whatever the table has: "
            "0.1 rounds to tenths, and in a table of percentages to tenths of a percent"
        )
    if (number := rational(value, name)) <= 0:
        raise InputError(f"{name}: expected a number above 0, found {shown(number)}")
    return str(number)


_READERS: dict[str, Any] = {
    "column": _column,
    "columns": _columns,
    "size": _size,
    "number": _number,
    "name": _name,
    "switch": boolean,
}
