"""The walk's public functions take any numbers and arrays that a run takes. Here they become mpq, once."""

from collections.abc import Iterable, Mapping, Sequence
from numbers import Integral
from typing import Any

from gmpy2 import mpq

from ..arithmetic.numbers import rational
from ..arithmetic.vectors import Sparse, Vector, dense, sparse
from ..errors import InputError
from ..lp import Constraint


def as_vector(values: Any, place: str, n: int | None = None) -> Vector:
    if isinstance(values, str | Mapping) or not (isinstance(values, Iterable) or hasattr(values, "is_Matrix")):
        raise InputError(f"{place}: expected a list of numbers, found {type(values).__name__}")
    vector = [value if type(value) is mpq else rational(value, f"{place}[{i}]") for i, value in enumerate(values)]
    if n is not None and len(vector) != n:
        raise InputError(f"{place}: expected {n} entries, found {len(vector)}")
    return vector


def as_row(a: Any, place: str, n: int) -> dict[int, mpq]:
    """A row on n variables, given as a list or as a dict from index to entry, without its zeros."""
    if not isinstance(a, Mapping):
        return sparse(as_vector(a, place, n))
    for i in a:
        if (type(i) is not int and not isinstance(i, Integral)) or not 0 <= int(i) < n:
            raise InputError(f"{place}: the index {i!r} is not one of 0 to {n - 1}")
    return {int(i): entry for i, entry in zip(a, as_vector(a.values(), place)) if entry}


def as_rows(rows: Any, place: str, n: int) -> list[dict[int, mpq]]:
    return [as_row(row, f"{place}[{j}]", n) for j, row in enumerate(_rows_of(rows))]


def as_matrix(rows: Any, place: str, n: int) -> list[Vector]:
    return [
        dense(as_row(row, f"{place}[{j}]", n), n) if isinstance(row, Mapping) else as_vector(row, f"{place}[{j}]", n)
        for j, row in enumerate(_rows_of(rows))
    ]


def as_constraint(row: Constraint, place: str, n: int) -> Constraint:
    lower, upper = (None if bound is None else rational(bound, place) for bound in (row.lower, row.upper))
    return Constraint(as_row(row.a, place, n), lower, upper)


def as_lambda(lam: Any, place: str) -> mpq:
    if (value := rational(lam, place)) < 0:
        raise InputError(f"{place}: expected at least 0, found {value}")
    return value


def as_lambdas(lambdas: Any, rows: Sequence[Sparse]) -> list[mpq | None]:
    """The λ of each row. It is None where the row needs no side constraint: for λ = ∞, and for a zero row."""
    if len(lambdas) != len(rows):
        raise InputError(f"lambdas: expected one for each of the {len(rows)} rows, found {len(lambdas)}")
    return [as_lambda(lam, "lambdas") if a and lam is not None else None for a, lam in zip(rows, lambdas)]


def _rows_of(rows: Any) -> Any:
    return rows.tolist() if hasattr(rows, "is_Matrix") else rows
