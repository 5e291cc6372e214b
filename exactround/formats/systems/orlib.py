"""OR-Library set covering files."""

import re
from collections.abc import Iterator
from itertools import dropwhile

from ...arithmetic.vectors import ONE, indicator
from ...errors import InputError
from ...matroids import Free
from ...model.instance import Instance, Row
from ..text.document import Text
from ..text.values import require_distinct, shown
from ..validation import require_size

_LAYOUT = "(read as OR-Library set covering, row by row; the column-wise rail layout is not supported; see --format)"


def read_orlib(text: Text) -> Instance:
    """m and n, then n costs, then for each row a count and its columns from 1. Every row must be covered once."""
    tokens = ((token[0], place) for place, line in data_lines(text) for token in re.finditer(r"\S+", line))

    def take(what: str) -> tuple[str, str]:
        if (token := next(tokens, None)) is None:
            raise InputError(f"{text.name}: the file ends before {what} {_LAYOUT}")
        return token

    m, n = text.integer(*take("the number of rows")), text.integer(*take("the number of columns"))
    require_size(m, n, text.name)
    cost = [text.number(*take(f"the last of its {n} costs")) for _ in range(n)]
    rows = []
    for j in range(1, m + 1):
        what, columns = f"the end of row {j} of {m}", []
        token, place = take(what)
        if (count := text.integer(token, place)) > n:
            raise InputError(f"{place}: row {j} counts {shown(count)} columns, but there are {n} {_LAYOUT}")
        for _ in range(count):
            token, place = take(what)
            columns.append(text.integer(token, place))
            if not 1 <= columns[-1] <= n:
                raise InputError(f"{place}: row {j} lists column {shown(token)}, outside 1 to {n} {_LAYOUT}")
        require_distinct(columns, f"{place}: row {j} {_LAYOUT}", "column")
        rows.append(Row(indicator(i - 1 for i in columns), min=ONE))
    if (extra := next(tokens, None)) is not None:
        raise InputError(f"{extra[1]}: {shown(extra[0])} follows the last of the {m} rows {_LAYOUT}")
    return Instance(n, rows, Free(n), cost=cost)


def data_lines(text: Text) -> Iterator[tuple[str, str]]:
    """The lines after any title, without comments."""
    return dropwhile(lambda item: item[1].lstrip()[0].isalpha(), text.lines(comment=r"\s*#"))
