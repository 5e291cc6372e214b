"""An answer as a workbook: how it is written, and what in one may show something other than its cells hold."""
