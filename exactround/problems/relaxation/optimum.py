"""The LP relaxation of an instance over its matroid's polytope, solved exactly to a vertex."""

from collections.abc import Callable, Sequence

from gmpy2 import mpq

from ...arithmetic.vectors import ZERO, indicator
from ...errors import InputError
from ...lp import Constraint, Infeasible, LinearProgram, Unbounded, solve
from ...model.instance import Instance
from .columns import by_columns
from .cuts import by_cuts
from .program import MatroidProgram, Refuted, Relaxed
from .seed import estimate_duals

FEW_ROWS = 8
"""Up to this many rows, mixing greedy solutions is faster than cutting planes."""


def solve_relaxation(instance: Instance, progress: Callable[[str], None] | None = None) -> Relaxed | Refuted:
    """An optimal vertex of `instance.minimised()` with duals, or a Farkas ray, fixed by the instance alone.

    There is one multiplier for each row, and none for the matroid: what they prove is Σ multiplierⱼ·boundⱼ plus the
    least (cost − Σ multiplierⱼ·aⱼ)·x over the matroid's polytope, which the greedy algorithm finds.
    """
    _require_ordered_bounds(instance)
    report = progress or (lambda message: None)
    bounded = [j for j, row in enumerate(instance.rows) if row.min is not None or row.max is not None]
    rows = [Constraint(row.a, row.min, row.max) for row in map(instance.rows.__getitem__, bounded)]
    cost = instance.minimised() or [ZERO] * instance.n
    if (inequalities := instance.matroid.inequalities()) is not None:
        report(f"solving an LP with {instance.n:,} variables and {len(rows) + len(inequalities):,} rows")
        answer = _explicit(instance, cost, rows, inequalities)
    else:
        program = MatroidProgram(instance.matroid, instance.base, cost, rows)
        if len(rows) <= FEW_ROWS:
            answer = by_columns(program, report)
        else:
            answer = by_cuts(program, estimate_duals(program, report), report)
    multipliers = [ZERO] * len(instance.rows)
    for j, multiplier in zip(bounded, answer.ray if isinstance(answer, Refuted) else answer.duals):
        multipliers[j] = multiplier
    return Refuted(multipliers) if isinstance(answer, Refuted) else Relaxed(answer.y, answer.value, multipliers)


def _require_ordered_bounds(instance: Instance) -> None:
    for j, row in enumerate(instance.rows):
        if row.min is not None and row.max is not None and row.min > row.max:
            raise InputError(f"{instance.row_name(j)}: its min is above its max")
    for i, (lower, upper) in enumerate(map(instance.bounds, range(instance.n))):
        if lower is not None and upper is not None and lower > upper:
            raise InputError(f"{instance.variable_name(i)}: its lower bound is above its upper bound")


def _explicit(
    instance: Instance, cost: Sequence[mpq], rows: list[Constraint], inequalities: list[tuple[frozenset[int], int]]
) -> Relaxed | Refuted:
    """One LP, for a matroid whose polytope has a short description."""
    everything = range(instance.n)
    rank_rows = [Constraint(indicator(elements), None, mpq(cap)) for elements, cap in inequalities]
    if instance.base:
        rank = mpq(instance.matroid.rank(everything))
        rank_rows.append(Constraint(indicator(everything), rank, rank))
    bounds = [instance.bounds(i) for i in everything]
    answer = solve(LinearProgram(cost, rows + rank_rows, [low for low, _ in bounds], [high for _, high in bounds]))
    if isinstance(answer, Infeasible):
        return Refuted(answer.ray[: len(rows)])
    if isinstance(answer, Unbounded):
        i = next(i for i in everything if cost[i] * answer.direction[i] < 0)
        moves = "rise" if answer.direction[i] > 0 else "fall"
        raise InputError(f"the LP is unbounded: {instance.variable_name(i)} can {moves} without end; give it a bound")
    return Relaxed(answer.x, answer.value, answer.duals[: len(rows)])
