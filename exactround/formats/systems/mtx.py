"""Matrix Market files."""

import re
from collections.abc import Iterator
from typing import TypeAlias

from gmpy2 import mpq

from ...arithmetic.vectors import ONE
from ...errors import InputError
from ...limits import require_within
from ...matroids import Free
from ...model.instance import Instance
from ..text.document import Text
from ..text.values import shown
from ..validation import require_size
from .arrays import sparse_rows

BANNER = re.compile(r"^[^\S\n]*+%%?MatrixMarket\b(.*)", re.IGNORECASE | re.MULTILINE)

_QUALIFIERS = {
    "object": ("matrix",),
    "format": ("coordinate", "array"),
    "field": ("real", "double", "integer", "unsigned-integer", "pattern"),
    "symmetry": ("general", "symmetric", "skew-symmetric"),
}
_Entry: TypeAlias = tuple[str, int, int, mpq]


def read_mtx(text: Text) -> Instance:
    """The matrix as rows with no bounds. One triangle of a symmetric or skew-symmetric matrix gives both."""
    layout, field, symmetry = _banner(text)
    lines = text.lines(comment=r"\s*%")
    place, line = next(lines, (text.name, ""))
    if len(line.split()) != (3 if layout == "coordinate" else 2):
        expected = "rows, columns and entries" if layout == "coordinate" else "rows and columns"
        raise InputError(f"{place}: expected the numbers of {expected}, found {shown(line)}")
    size = [text.integer(token, place) for token in line.split()]
    m, n = size[:2]
    require_size(m, n, place)
    if symmetry != "general" and m != n:
        raise InputError(f"{place}: a {symmetry} matrix is square, but this is {m} by {n}")
    require_within("entries", size[2] if layout == "coordinate" else m * n, f"{place}: the number of entries")
    if layout == "coordinate":
        entries = _coordinate_entries(text, lines, size, field == "pattern")
    else:
        entries = _array_entries(text, lines, m, n, symmetry)
    rows: list[dict[int, mpq]] = [{} for _ in range(m)]
    for place, j, i, value in entries:
        if "integer" in field and value.denominator != 1:
            raise InputError(f"{place}: {shown(value)} is not an integer, which the banner promises")
        _store(rows, j, i, value, symmetry, place)
    return Instance(n, sparse_rows(rows), Free(n))


def _banner(text: Text) -> list[str]:
    found = BANNER.search(text.content)
    words = found[1].lower().split() if found else []
    if len(words) != len(_QUALIFIERS):
        raise InputError(f"{text.name}: expected a first line like %%MatrixMarket matrix coordinate real general")
    for word, (what, supported) in zip(words, _QUALIFIERS.items()):
        if word not in supported:
            raise InputError(f"{text.name}: the {what} {shown(word)} is not supported, only {', '.join(supported)}")
    if words[2] == "pattern" and (words[1] == "array" or words[3] == "skew-symmetric"):
        raise InputError(f"{text.name}: a pattern matrix cannot be an array, or skew-symmetric")
    return words[1:]


def _coordinate_entries(
    text: Text, lines: Iterator[tuple[str, str]], size: list[int], pattern: bool
) -> Iterator[_Entry]:
    m, n, declared = size
    count = 0
    for count, (place, line) in enumerate(lines, 1):
        if count > declared:
            raise InputError(f"{place}: there are more entries than the {declared} declared")
        tokens = line.split()
        if len(tokens) != (2 if pattern else 3):
            expected = "a row and a column" if pattern else "a row, a column and a value"
            raise InputError(f"{place}: expected {expected}, found {shown(line)}")
        j, i = text.integer(tokens[0], place), text.integer(tokens[1], place)
        if not (1 <= j <= m and 1 <= i <= n):
            raise InputError(f"{place}: ({shown(j)}, {shown(i)}) is outside the {m} by {n} matrix; indices start at 1")
        yield place, j - 1, i - 1, ONE if pattern else text.number(tokens[2], place)
    if count < declared:
        raise InputError(f"{text.name}: {declared} entries are declared, but there are {count}; is the file cut short?")


def _array_entries(text: Text, lines: Iterator[tuple[str, str]], m: int, n: int, symmetry: str) -> Iterator[_Entry]:
    """Column by column; of a symmetric matrix from the diagonal down, of a skew-symmetric one from below it."""
    below = int(symmetry == "skew-symmetric")
    cells = ((j, i) for i in range(n) for j in range(0 if symmetry == "general" else i + below, m))
    for place, line in lines:
        if len(line.split()) > 1:
            raise InputError(f"{place}: an array lists one value a line, column by column; found {shown(line)}")
        if (cell := next(cells, None)) is None:
            raise InputError(f"{place}: there are more values than a {symmetry} {m} by {n} array has")
        yield place, *cell, text.number(line.strip(), place)
    if (cell := next(cells, None)) is not None:
        raise InputError(f"{text.name}: the values end before ({cell[0] + 1}, {cell[1] + 1}); is the file cut short?")


def _store(rows: list[dict[int, mpq]], j: int, i: int, value: mpq, symmetry: str, place: str) -> None:
    if i in rows[j]:
        hint = "" if symmetry == "general" else f"; a {symmetry} file lists one triangle only"
        raise InputError(f"{place}: the entry ({j + 1}, {i + 1}) is given twice{hint}")
    if symmetry == "skew-symmetric" and i == j and value:
        raise InputError(f"{place}: the diagonal of a skew-symmetric matrix is 0, found {shown(value)}")
    rows[j][i] = value
    if symmetry != "general":
        rows[i][j] = value if symmetry == "symmetric" else -value
