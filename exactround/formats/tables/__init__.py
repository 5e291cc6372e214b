"""Tables of units and two-way tables, as instances. docs/tables.md is the specification."""

from .cells import Cells
from .flags import TABLE_FLAGS, TableFlags, stated_flags, table_flags
from .reading import Misread, read_as_certified, read_table_source
from .units import Units

__all__ = [
    "TABLE_FLAGS",
    "Cells",
    "Misread",
    "TableFlags",
    "Units",
    "read_as_certified",
    "read_table_source",
    "stated_flags",
    "table_flags",
]
