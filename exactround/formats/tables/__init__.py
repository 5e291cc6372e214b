"""Tables of units and two-way tables, as instances. docs/tables.md is the specification."""

from .cells import Cells
from .flags import TABLE_FLAGS, TableFlags, stated_flags, table_flags
from .reading import read_table_source
from .units import Units

__all__ = ["TABLE_FLAGS", "Cells", "TableFlags", "Units", "read_table_source", "stated_flags", "table_flags"]
