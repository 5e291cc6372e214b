"""Dantzig–Wolfe: the best mixture of greedy solutions, for a program with few rows."""

from collections.abc import Callable

from ...arithmetic.numbers import decimal_text
from ...arithmetic.vectors import ONE, ZERO, Vector, indicator, sparse
from ...lp import Constraint, Infeasible, LinearProgram, Optimal, solve
from ...lp.program import StartingBasis
from ...matroids.validation import not_a_matroid
from .cuts import by_cuts
from .program import MatroidProgram, Refuted, Relaxed


def by_columns(program: MatroidProgram, report: Callable[[str], None]) -> Relaxed | Refuted:
    """An optimal vertex or a ray. A round that proves nothing adds a set that is new, so it ends."""
    m, everything = len(program.rows), range(program.n)
    sets: list[list[int]] = []
    costs: Vector = []
    loads: list[Vector] = []
    chosen, basis = program.price([ZERO] * m, everything, with_cost=True).chosen, StartingBasis()
    while True:
        sets.append(chosen)
        costs.append(sum((program.cost[e] for e in chosen), ZERO))
        loads.append(program.loads(chosen))
        rows = [Constraint(sparse(values), row.lower, row.upper) for values, row in zip(zip(*loads), program.rows)]
        rows.append(Constraint(indicator(range(len(sets))), ONE, ONE))
        mixture = solve(LinearProgram(costs, rows, [ZERO] * len(sets), [None] * len(sets)), basis, hint=False)
        if isinstance(mixture, Optimal):
            report(f"mixing {len(sets)} sets: cost {decimal_text(mixture.value)}")
            chosen, bound = program.price(mixture.duals[:m], everything, with_cost=True)
            if bound == mixture.value:
                return Relaxed(_vertex(program, sets, mixture), bound, mixture.duals[:m])
            if bound > mixture.value:
                raise not_a_matroid("the greedy algorithm missed a cheaper set")
            basis = mixture.basis
        elif isinstance(mixture, Infeasible):
            report(f"mixing {len(sets)} sets: no mixture meets the rows yet")
            chosen, bound = program.price(mixture.ray[:m], everything, with_cost=False)
            if bound > 0:
                return Refuted(mixture.ray[:m])
        else:
            raise ArithmeticError("the mixtures of finitely many sets were found unbounded")


def _vertex(program: MatroidProgram, sets: list[list[int]], mixture: Optimal) -> Vector:
    """An optimal vertex, from the small face on which the sets of an optimal mixture agree."""
    used = [set(chosen) for chosen, share in zip(sets, mixture.x) if share]
    ones = set.intersection(*used)
    y = [ONE if e in ones else ZERO for e in range(program.n)]
    if keep := sorted(set.union(*used) - ones):
        answer = by_cuts(program.face(sorted(ones), keep), mixture.duals[:-1], lambda message: None)
        if isinstance(answer, Refuted):
            raise not_a_matroid("a mixture of independent sets breaks a rank inequality")
        for e, value in zip(keep, answer.y):
            y[e] = value
    return y
