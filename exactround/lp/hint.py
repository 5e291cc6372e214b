"""A starting basis from HiGHS. It is a suggestion in floats, on which no answer depends."""

from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from itertools import accumulate, chain
from math import inf
from typing import Any, NamedTuple

from gmpy2 import mpq

from .program import StartingBasis, Status
from .simplex import Simplex

LARGE = 20_000
"""Rows times entries, from which asking HiGHS takes less time than the pivots that it saves."""


class Hint(NamedTuple):
    basis: StartingBasis | None
    looks_infeasible: bool


def is_large(simplex: Simplex) -> bool:
    return simplex.m * sum(map(len, simplex.rows)) >= LARGE


def suggest(simplex: Simplex, warm: bool) -> Hint:
    """Where HiGHS ends on the simplex's present costs and bounds; no basis if it is absent or fails in any way.

    HiGHS fixes the size of a thread's pool of workers at that thread's first solve, and then refuses any other size.
    So it is asked from a thread of its own, which leaves the caller's solves alone, before and after.
    """
    try:
        with ThreadPoolExecutor(1) as thread:
            return thread.submit(_ask, simplex, warm).result()
    except Exception:
        return Hint(None, False)


def _ask(simplex: Simplex, warm: bool) -> Hint:
    import highspy

    highs: Any = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("solver", "simplex")
    highs.setOptionValue("simplex_iteration_limit", 1000 + 20 * (simplex.n + simplex.m))
    if highs.passModel(_model(highspy, simplex)) == highspy.HighsStatus.kError:
        return Hint(None, False)
    kinds = highspy.HighsBasisStatus
    if warm:
        codes = {"basic": kinds.kBasic, "lower": kinds.kLower, "upper": kinds.kUpper}
        start, basis = highspy.HighsBasis(), simplex.basis()
        start.col_status = [codes[status] for status in basis.columns]
        start.row_status = [codes[status] for status in basis.rows]
        highs.setBasis(start)
    highs.run()
    end = highs.getBasis()
    names: dict[int, Status] = {kinds.kBasic.value: "basic", kinds.kUpper.value: "upper"}
    columns, rows = ([names.get(code.value, "lower") for code in part] for part in (end.col_status, end.row_status))
    infeasible = highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible
    return Hint(StartingBasis(columns, rows) if end.valid else None, infeasible)


def _model(highspy: Any, simplex: Simplex) -> Any:
    n, model = simplex.n, highspy.HighsLp()
    model.num_col_, model.num_row_ = n, simplex.m
    largest = max(map(abs, simplex.cost))
    scale = 1 if not largest or 1 <= largest <= 10**7 else 1000 / largest
    model.col_cost_ = [float(c * scale) for c in simplex.cost[:n]]
    model.col_lower_, model.row_lower_ = _floats(simplex.lower[:n], -inf), _floats(simplex.lower[n:], -inf)
    model.col_upper_, model.row_upper_ = _floats(simplex.upper[:n], inf), _floats(simplex.upper[n:], inf)
    model.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    model.a_matrix_.start_ = [0, *accumulate(map(len, simplex.rows))]
    model.a_matrix_.index_ = list(chain.from_iterable(simplex.rows))
    model.a_matrix_.value_ = [float(entry) for row in simplex.rows for entry in row.values()]
    return model


def _floats(bounds: Iterable[mpq | None], infinite: float) -> list[float]:
    return [infinite if bound is None else float(bound) for bound in bounds]
