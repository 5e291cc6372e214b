"""The lines of a table that share a label: a stratum, a block, or those of a quota."""

import unicodedata
from collections.abc import Mapping

from ...errors import InputError
from ..text.labels import warn
from ..text.values import composed, shown
from .block import Block
from .columns import column_of
from .figures import is_missing


def units_by(block: Block, name: str) -> dict[str, list[int]]:
    """The units with each value of a column, in order of first appearance."""
    c = column_of(block, name)
    return groups_of(block, c, dict(zip(block.body, block.column(c))))


def groups_of(block: Block, c: int, values: Mapping[int, str]) -> dict[str, list[int]]:
    """`values` has each line's label in the column c. Returns the positions of the lines with each label, in order."""
    lines = list(values)
    groups: dict[str, list[int]] = {}
    for i, (r, value) in enumerate(values.items()):
        if not value:
            raise InputError(f"{block.place(r, c)}: the value is missing{block.sheet.why_empty(r, c)}")
        groups.setdefault(composed(value), []).append(i)
    spellings: dict[str, str] = {}
    for value, units in groups.items():
        if is_missing(value):
            warn(
                f"{block.place(lines[units[0]], c)}: {shown(value)} may stand for a missing value, "
                "but is counted as a label like the others"
            )
        bare = "".join(unicodedata.normalize("NFKC", value).casefold().split()).rstrip(".,;:")
        if (other := spellings.setdefault(bare, value)) != value:
            place = block.place(lines[units[0]], c)
            warn(f"{place}: {shown(value)} and {shown(other)} are spelt nearly alike, but are counted apart")
    return groups
