"""How a file of delimited text was saved."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Dialect:
    """`marked` says that there is a byte-order mark. `decimal` is None where no number has shown it."""

    separator: str = ","
    encoding: str = "utf-8"
    marked: bool = False
    line_end: str = "\n"
    decimal: str | None = None

    @property
    def decimal_mark(self) -> str:
        """Spreadsheets separate by semicolons where the comma is the decimal mark."""
        return "," if self.decimal == "comma" or (self.decimal is None and self.separator == ";") else "."
