"""The flags that say how a table becomes an instance. Each is declared here, once.

The command line, the keywords with their help, and the certificate's record are derived from `TableOptions`.
"""

from collections.abc import Sequence
from typing import Annotated, Any, Literal, NamedTuple, TypedDict


class TableFlag(NamedTuple):
    """`takes` is the kind of its value, `of` the kind of table that it is for, and `needs` a flag that it goes with."""

    takes: Literal["column", "columns", "size", "number", "name", "switch"]
    help: str
    of: Literal["units", "cells", "both"] = "both"
    needs: str | None = None


class TableOptions(TypedDict, total=False):
    """See docs/tables.md."""

    probability: Annotated[
        str | None, TableFlag("column", "the column of each unit's chance, as 0.25, 1/4 or 25%", of="units")
    ]
    size: Annotated[
        int | str | None,
        TableFlag("size", "the number of units to choose; for strata, a number or the column that has it", of="units"),
    ]
    per: Annotated[
        str | None, TableFlag("column", "choose that many for each value of this column", of="units", needs="size")
    ]
    weight: Annotated[
        str | None, TableFlag("column", "chances in proportion to this column, capped at 1", of="units", needs="size")
    ]
    id: Annotated[
        str | Sequence[str] | None,
        TableFlag(
            "columns", "the column of the units' names (default: numbers from 1); for cells, those of the labels"
        ),
    ]
    quota: Annotated[
        str | Sequence[str] | None,
        TableFlag("columns", "keep each value's count, or its subtotals, at the floor or the ceiling of the mean"),
    ]
    balance: Annotated[
        str | Sequence[str] | None,
        TableFlag("columns", "keep each estimated total, or the count of each label, close to its target", of="units"),
    ]
    with_chances: Annotated[
        bool | None, TableFlag("switch", "write each unit's chance into the answer, before `chosen`", of="units")
    ]
    cells: Annotated[bool | None, TableFlag("switch", "round the cells, and keep the totals in step", of="cells")]
    multiple: Annotated[
        Any, TableFlag("number", "round to multiples of this number (default: 1)", of="cells", needs="cells")
    ]
    sheet: Annotated[str | None, TableFlag("name", "the sheet to read, where a workbook has several")]
    all_lines: Annotated[bool | None, TableFlag("switch", "take no line of the table for a note, a comment or a total")]


TABLE_FLAGS: dict[str, TableFlag] = {name: hint.__metadata__[0] for name, hint in TableOptions.__annotations__.items()}


def option(name: str) -> str:
    return "--" + name.replace("_", "-")
