"""Which format a file is in: by its content first, and by its name second."""

from itertools import islice
from pathlib import PurePath

from ..errors import InputError, LimitError
from .catalogue import CATALOGUE, REFUSED
from .systems.orlib import data_lines, read_orlib
from .text.document import Text

TABLE = "table"
"""Delimited text, which may be a matrix or an edge list."""


def detect(text: Text) -> str:
    """The name of a format, or TABLE."""
    if not text.content or text.content.isspace():
        raise InputError(f"{text.name}: the file is empty")
    for name, format in CATALOGUE.items():
        if format.sign and format.sign(text):
            return name
    suffix = PurePath(text.name.lower().removesuffix(".gz")).suffix
    for refused in REFUSED:
        if suffix in refused.suffixes or (refused.sign and refused.sign(text)):
            raise InputError(f"{text.name}: {refused.cause}")
    by_name = next((name for name, format in CATALOGUE.items() if suffix in format.suffixes), None)
    if suffix in (".csv", ".tsv"):
        return TABLE
    return "orlib" if _is_orlib(text, by_name) else by_name or TABLE


def _is_orlib(text: Text, by_name: str | None) -> bool:
    """Set covering has no keyword. It is numbers in lines of unequal length, which no matrix has."""
    lines = [line.split(maxsplit=10_000) for _, line in islice(data_lines(text), 1000)]
    if not lines or not all(token.isdigit() for token in lines[0][:2]):
        return False
    ragged = len({len(tokens) for tokens in lines}) > 1
    try:
        covering = bool(read_orlib(text).rows)
    except LimitError:
        return ragged and by_name is None
    except InputError:
        return ragged and len(lines[0]) == 2 and by_name is None and any(len(tokens) > 2 for tokens in lines[1:])
    if covering and not ragged and by_name is None:
        raise InputError(
            f"{text.name}: this reads both as a table and as set covering; give --format csv, edges or orlib"
        )
    if covering and by_name is None and lines[0] == [str(len(lines) - 1), *{str(len(row)) for row in lines[1:]}]:
        raise InputError(
            f"{text.name}: this reads both as a matrix below its size and as set covering; "
            "delete the first line, or give --format orlib"
        )
    return covering and ragged
