"""Other ways to write a graph, which would read as an edge list, but as the wrong one."""

import re
from itertools import islice, pairwise

from ...errors import InputError
from ..text.document import Text
from ..text.table import is_numeric, read_table

_LGL_LINE = re.compile(r"# (\S++)|([^\s#]++)(?: (\S++))?")


def is_lgl(text: Text) -> bool:
    """Whether lines `# vertex` head lines `neighbour weight`, and are no mere comments above edges."""
    matches = [_LGL_LINE.fullmatch(line.rstrip()) for line in islice(text.content.split("\n", 1000), 1000) if line]
    found = [match for match in matches if match]
    if len(found) < len(matches) or not found or not found[0][1]:
        return False
    if not all(is_numeric(match[3]) for match in found if match[3]) or not any(match[3] for match in found):
        return False
    heads, neighbours = ({match[k] for match in found if match[k]} for k in (1, 2))
    apart = any(above[2] and below[1] for above, below in pairwise(found))
    return apart and (bool(heads & neighbours) or not any(map(is_numeric, neighbours)))


def refuse_adjacency_matrix(text: Text) -> None:
    """A long file of short lines is not square, and so is not cut into cells to find that out."""
    last = text.content.rstrip().rpartition("\n")[2]
    if text.content.count("\n") > 2 * len(last) + 50 or "(" in last or "{" in last:
        return
    if _is_adjacency_matrix([cells for _, cells in read_table(text).records]):
        raise InputError(
            f"{text.name}: this looks like an adjacency matrix, which is not supported; "
            "list the edges as from,to,cost, or give --format edges if that is what it does"
        )


def _is_adjacency_matrix(rows: list[list[str]]) -> bool:
    """Whether the table is square, with the same labels along both sides, or with zeros on its diagonal."""
    if len(rows) < 3 or len(rows) - len(rows[0]) not in (0, 1):
        return False
    if rows[0][1:] == [cells[0] for cells in rows[1:]] and not is_numeric(rows[0][0]):
        return all(is_numeric(cell) for cells in rows[1:] for cell in cells[1:] if cell)
    square = rows[-len(rows[0]) :]
    if len(square) < 3 or not all(re.fullmatch(r"0([.,]0*(e\+00)?)?", cells[k]) for k, cells in enumerate(square)):
        return False
    return len(square) > 3 or square == [list(column) for column in zip(*square)]
