"""Which of Q's listed rows a point violates, and which it makes tight."""

from collections.abc import Sequence
from typing import NamedTuple

from gmpy2 import mpq

from ..arithmetic.vectors import over_common_denominator
from .rows import NamedRow


class Standing(NamedTuple):
    """Both are in the order of the rows. The tight ones are held as equalities."""

    violated: list[NamedRow]
    tight: list[NamedRow]


class Standings:
    """It remembers the last point, since a step's end is tested by Claim 1 and then by step 1 of the next."""

    def __init__(self, rows: Sequence[NamedRow]) -> None:
        self._rows = [(row, *row.integer_bounds, _held(row, row.lower), _held(row, row.upper)) for row in rows]
        self._last: tuple[list[mpq], Standing] | None = None

    def at(self, x: Sequence[mpq]) -> Standing:
        point, last = list(x), self._last
        if last is None or last[0] != point:
            last = self._last = point, self._found(point)
        return last[1]

    def _found(self, x: list[mpq]) -> Standing:
        """A row's value is whole + rest/q and its bounds are integers, so one division compares it with both."""
        (p, q), standing = over_common_denominator(x), Standing([], [])
        for row, k, low, high, at_lower, at_upper in self._rows:
            whole, rest = divmod(k * row.total(p), q)
            if (low is not None and whole < low) or (high is not None and whole >= high and (rest or whole > high)):
                standing.violated.append(row)
            elif not rest and whole in (low, high):
                standing.tight.append(at_lower if whole == low else at_upper)
        return standing


def _held(row: NamedRow, bound: mpq | None) -> NamedRow:
    return row if bound is None else row.held_at(mpq(bound))
