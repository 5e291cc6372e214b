"""A decoded file, as the readers see it: numbered lines, and numbers in the file's own spelling."""

import copy
import os
import re
from collections.abc import Iterator
from itertools import accumulate

from gmpy2 import mpq

from ...arithmetic.numbers import parse_number
from ...errors import InputError
from ...limits import limit, require_within
from .decoding import Path, read_leniently, require_decoded
from .values import integer, shown

_FORTRAN = re.compile(r"([+−-]?[0-9.]++)[dD]([+−-]?[0-9]++)")
_GROUPED = re.compile(r"[+−-]?[1-9][0-9]{0,2}([.,'’\s])[0-9]{3}(?:\1[0-9]{3})*+(?:[.,][0-9]++)?")
_COMMA_DECIMAL = re.compile(r"[+−-]?[0-9]*+,[0-9]++(?:[eE][+−-]?[0-9]++)?")
_LARGE_EXPONENT = re.compile(r"[eEdD](?<=[0-9.].)[+−-]?0*+([1-9][0-9]{2,17})\b")
_REMEMBERED = 100_000


def require_expandable(content: str, place: str) -> None:
    """Refuse a short text of many long numbers, such as 1e9999, before they fill the memory."""
    exponents = (int(found[1]) for found in _LARGE_EXPONENT.finditer(content))
    sizes = accumulate(exponent // 2 for exponent in filter(limit("exponent").__ge__, exponents))
    size = next(filter(limit("bytes").__lt__, sizes), 0)
    require_within("bytes", size, f"{place}: the size of the numbers so far, with their exponents written out,")


class Numerals:
    """Reads the numbers of one file. Equal spellings share one object."""

    def __init__(self, decimal: str | None = None) -> None:
        if decimal not in (None, "point", "comma"):
            raise InputError(f"--decimal is point or comma, not {shown(decimal)}")
        self.decimal = decimal
        self._known: dict[str, mpq] = {}

    def read(self, token: str, place: str) -> mpq:
        value = self._known.get(token)
        if value is None:
            value = parse_number(self._with_point(token, place), place)
            if len(self._known) < _REMEMBERED:
                self._known[token] = value
        return value

    def _with_point(self, token: str, place: str) -> str:
        comma = self.decimal == "comma"
        if _COMMA_DECIMAL.fullmatch(token):
            if comma:
                return token.replace(",", ".")
            raise InputError(
                f"{place}: {shown(token)} has a comma; if that is the decimal mark, give --decimal comma, "
                "and if it separates thousands, remove it"
            )
        if _GROUPED.fullmatch(token) and (comma or not token.lstrip("+−-").replace(".", "", 1).isdigit()):
            raise InputError(f"{place}: {shown(token)} seems to have a thousands separator; write it without")
        if not comma and re.fullmatch(r"[0-9]++ ++[+−-]?[0-9]++", token):
            raise InputError(f"{place}: {shown(token)} is two numbers; for decimal commas, give --decimal comma")
        if comma and "." in token:
            raise InputError(f"{place}: {shown(token)} has a point, where the decimal mark is a comma (see --decimal)")
        return token


class Text:
    """`content` may still hold bytes that are not UTF-8: `lines` and `whole` refuse those outside comments.

    `header` and `index` are the user's word, if any, on whether a table's first row and first column hold names.
    """

    header: bool | None = None
    index: bool | None = None

    def __init__(self, name: str, content: str, decimal: str | None = None) -> None:
        require_within("entries", content.count("\n"), f"{name}: the number of lines")
        require_expandable(content, name)
        self.name = name
        self.content = content
        self.numerals = Numerals(decimal)

    @classmethod
    def open(cls, path: Path, encoding: str | None, decimal: str | None) -> "Text":
        return cls(os.fsdecode(path), read_leniently(path, encoding), decimal)

    def with_content(self, content: str) -> "Text":
        """The same file and the user's words about it, with other text on the same lines."""
        changed = copy.copy(self)
        changed.content = content
        return changed

    def whole(self) -> str:
        require_decoded(self.content, self.name)
        return self.content

    def lines(self, comment: str | None = None, trim: bool = True) -> Iterator[tuple[str, str]]:
        """The place and text of each line that is not blank and whose start does not match the pattern `comment`."""
        skipped = (comment or "(?!)").replace(r"\s", r"[^\S\n]")
        number, start = 1, 0
        for found in re.finditer(rf"^(?=[^\S\n]*+\S)(?!{skipped}).*", self.content, re.IGNORECASE | re.MULTILINE):
            number += self.content.count("\n", start, found.start())
            start = found.start()
            require_decoded(found[0], self.name, number)
            yield self.at(number), found[0].rstrip() if trim else found[0]

    def at(self, line: int) -> str:
        return f"{self.name}, line {line}"

    def number(self, token: str, place: str) -> mpq:
        """A number of the grammar, or one with Fortran's exponent, as in 1.5D+2."""
        if ("D" in token or "d" in token) and (fortran := _FORTRAN.fullmatch(token)):
            token = "e".join(fortran.groups())
        return self.numerals.read(token, place)

    def integer(self, token: str, place: str) -> int:
        """A count or an index: whole and not negative."""
        if len(token) < 10 and token.isascii() and token.isdigit():
            return int(token)
        return integer(self.number(token, place), place)
