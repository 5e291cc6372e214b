"""Tables of units and two-way tables, as instances. docs/tables.md is the specification."""

from .cells import Cells
from .flags import TableFlags, table_flags
from .reading import Misread, read_as_certified, read_table_source
from .units import Units

__all__ = [
    "Cells",
    "Misread",
    "TableFlags",
    "Units",
    "read_as_certified",
    "read_table_source",
    "table_flags",
]
