"""What MPS and LP files have in common: how solvers write infinity, and the instance that a program stands for."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from gmpy2 import mpq

from ...arithmetic.vectors import ZERO
from ...errors import InputError
from ...matroids import Free
from ...model.instance import Instance, Row
from ..text.document import Text
from ..text.labels import infinity, warn
from ..text.values import shown

INFINITE = mpq(10**20)
"""From here on HiGHS, CPLEX and SCIP take a bound for infinite, and so the programs that write for them."""

_USUAL_INFINITIES = {*(mpq(10) ** k for k in (20, 21, 30, 100)), 17976931348623157 * mpq(10) ** 292}


class Variable(NamedTuple):
    lower: mpq | None
    upper: mpq | None
    integer: bool


def side(text: Text, token: str, place: str) -> mpq:
    """A bound, a right-hand side or a range. Every infinite one is ±INFINITE."""
    if sign := infinity(token):
        return sign * INFINITE
    return max(-INFINITE, min(INFINITE, text.number(token, place)))


def bound(value: mpq, direction: int, place: str) -> mpq | None:
    """The upper (1) or lower (−1) bound that a `side` sets, or None if it is infinite."""
    if value * direction <= -INFINITE:
        which = "an upper bound of −∞" if direction > 0 else "a lower bound of +∞"
        raise InputError(f"{place}: {which} leaves no value; 1e20 or more is infinite")
    return None if value * direction >= INFINITE else value


def coefficient(text: Text, token: str, place: str) -> mpq:
    """An entry of the matrix or the objective, where infinity has no meaning."""
    if infinity(token):
        raise InputError(f"{place}: a coefficient cannot be infinite, found {shown(token)}")
    return text.number(token, place)


def doubt_huge_bounds(instance: Instance, source: str) -> None:
    """JSON has no threshold, since it can say that there is no bound. But it may have been filled from a solver."""
    bounds = [
        *(instance.lower or []),
        *(instance.upper or []),
        *(b for row in instance.rows for b in (row.min, row.max)),
    ]
    for size in {abs(b) for b in bounds if b is not None and abs(b) >= INFINITE}.intersection(_USUAL_INFINITIES):
        warn(f"{source}: the bound {shown(size)} is read as written; if it stands for no bound, write null")


def as_instance(
    source: str,
    variables: Mapping[str, Variable],
    rows: Iterable[Row],
    cost: Mapping[int, mpq] | None,
    offset: mpq,
    maximise: bool,
) -> Instance:
    """A row with no finite side is dropped: it binds nothing, and here such a row would be held near its value at y."""
    n = len(variables)
    kept = [
        Row({i: row.a[i] for i in sorted(row.a) if row.a[i]}, row.min, row.max, name=row.name)
        for row in rows
        if (row.min, row.max) != (None, None)
    ]
    if any(abs(entry) >= INFINITE for a in (cost or {}, *(row.a for row in kept)) for entry in a.values()):
        warn(f"{source}: solvers take a coefficient of 1e20 or more for infinite, but here it is read as written")
    return Instance(
        n,
        kept,
        Free(n),
        cost=None if cost is None else [cost.get(i, ZERO) for i in range(n)],
        sense="max" if cost is not None and maximise else "min",
        offset=offset,
        lower=[variable.lower for variable in variables.values()],
        upper=[variable.upper for variable in variables.values()],
        continuous=frozenset(i for i, variable in enumerate(variables.values()) if not variable.integer),
        names=list(variables),
    )
