"""What cells mean when they are not amounts, and the warning for what is read in doubt."""

import re
import warnings
from collections.abc import Sequence
from itertools import pairwise

from ...errors import InputWarning

_IDENTIFIER = re.compile(
    r"(?i:#|ids?|idx|index|(e|edge)?key|name|label|row[ ._]?(names?|number|no|nr)?|nr\.?|no\.|[efgou]id|[gu]uid"
    r"|(edge|link|arc|line|record|object|osm|row)[ ._-]?(id|index|no|nr|num|number)"
    r"|unnamed: ?[0-9.]+|level_[0-9]+|__index_level_[0-9]+__|\.\.\.[0-9]+"
    r"|.+[ ._-](id|idx|key)|id[ ._-].+)|.*[a-z]I[dD]"
)
_INFINITY = re.compile(r"([+−-]?)(inf|infinity|∞)", re.IGNORECASE)
_TRUTH = {"true": "1", "false": "0"}


def is_identifier(name: str) -> bool:
    """Whether a column of this name holds labels, even if they are numbers: id, Unnamed: 0, edge_key, RowID."""
    return bool(_IDENTIFIER.fullmatch(name))


def truth(cell: str) -> str | None:
    """The digit that True or False stands for, in any letter case."""
    return _TRUTH.get(cell.lower())


def infinity(cell: str) -> int:
    """1 or −1 if the cell spells an infinity of that sign, and otherwise 0."""
    found = _INFINITY.fullmatch(cell)
    return 0 if not found else 1 if found[1] in "+" else -1


def whole_numbers(cells: Sequence[str]) -> list[int]:
    """Their values if all of the cells are plain whole numbers, and otherwise none."""
    plain = all(len(cell) < 20 and cell.isascii() and cell.isdigit() for cell in cells)
    return list(map(int, cells)) if plain else []


def counts(cells: Sequence[str], *starts: int) -> bool:
    """Whether the cells count upwards in ones: from one of the `starts`, if any are given."""
    values = whole_numbers(cells)
    return bool(values) and (not starts or values[0] in starts) and all(b == a + 1 for a, b in pairwise(values))


def are_years(cells: Sequence[str]) -> bool:
    """Whether the cells are two or more whole numbers from 1800 to 2100 that rise or fall."""
    values = whole_numbers(cells)
    ordered = sorted(set(values))
    return len(values) > 1 and values in (ordered, ordered[::-1]) and ordered[0] >= 1800 and ordered[-1] <= 2100


def warn(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=2)
