"""A bare matrix from Python: nested lists, NumPy, sympy or SciPy."""

from typing import Any

from gmpy2 import mpq

from ...arithmetic.numbers import rational
from ...arithmetic.vectors import ZERO, sparse
from ...errors import InputError
from ...limits import require_within
from ...matroids import Free
from ...model.instance import Instance, Row
from ..text.values import items, vector
from ..validation import require_size


def read_array(matrix: Any, source: str) -> Instance:
    """One row for each row of the matrix, with no bounds and no y."""
    shape = getattr(matrix, "shape", None)
    if shape is not None:
        if len(shape) != 2:
            raise InputError(f"{source}: expected a matrix, found an array with {len(shape)} dimensions")
        require_size(int(shape[0]), int(shape[1]), source)
        if hasattr(matrix, "tocoo"):
            return _from_coordinates(matrix.tocoo(), source)
        require_within("entries", int(shape[0]) * int(shape[1]), f"{source}: the number of entries")
    rows: list[Row] = []
    n = 0 if shape is None else int(shape[1])
    for j, item in enumerate(items(matrix, source)):
        dense = vector(item, f"{source}[{j}]")
        if rows and len(dense) != n:
            raise InputError(f"{source}: row {j} has {len(dense)} entries, but row 0 has {n}")
        n = len(dense)
        rows.append(Row(sparse(dense)))
    require_size(len(rows), n, source)
    return Instance(n, rows, Free(n))


def _from_coordinates(matrix: Any, source: str) -> Instance:
    """As in SciPy, entries at one position add up."""
    m, n = map(int, matrix.shape)
    rows: list[dict[int, mpq]] = [{} for _ in range(m)]
    for j, i, entry in zip(map(int, matrix.row), map(int, matrix.col), items(matrix.data, source)):
        rows[j][i] = rows[j].get(i, ZERO) + rational(entry, f"{source}[{j}][{i}]")
    return Instance(n, sparse_rows(rows), Free(n))


def sparse_rows(rows: list[dict[int, mpq]]) -> list[Row]:
    """Rows with no bounds, their entries in index order and without zeros."""
    return [Row({i: a[i] for i in sorted(a) if a[i]}) for a in rows]
