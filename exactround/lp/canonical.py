"""One answer for each linear program, whatever path the pivots take.

Each tie is settled by a further program over the set of tied answers, until a basis shows that one is left.
"""

from ..arithmetic.vectors import ONE, ZERO, Vector, dot
from ..errors import InputError
from .hint import is_large, suggest
from .program import Constraint, Infeasible, LinearProgram, Optimal, StartingBasis, Unbounded
from .simplex import Simplex, weight


def solve(
    program: LinearProgram, start: StartingBasis | None = None, *, hint: bool = True
) -> Optimal | Infeasible | Unbounded:
    """The exact answer, which depends on `program` alone: not on `start`, and not on HiGHS, which `hint` allows.

    With wₖ = `weight(k)`, and distances taken from the lower bound, or from the upper where there is no lower:

    - x is the optimum with the least Σ wᵢ·distance over the bounded variables. Ties go to the least distance of each
      variable in turn, then of each constraint, and last to the least |xᵢ| of each free variable. It is a vertex
      if there is one.
    - The duals are the optimal ones with the least Σ wⱼ·|dualⱼ|. Ties go to the least |dualⱼ| in turn.
    - The ray is the duals of the program that minimises Σ wⱼ·(violation of constraint j).
    - The direction is the x of the program over the recession cone, cut to [−1, 1]ⁿ.
    """
    _validate(program)
    simplex = Simplex(program)
    hint = hint and is_large(simplex)
    if start is not None:
        simplex.load(start)
    if hint:
        basis, looks_infeasible = suggest(simplex, warm=start is not None)
        if looks_infeasible and any(ray := _ray(program, basis or simplex.basis(), hint)):
            return Infeasible(ray)
        simplex.load(basis or simplex.basis())
    verdict = simplex.optimise()
    if verdict == "infeasible":
        return Infeasible(_ray(program, simplex.basis(), hint))
    if verdict == "unbounded":
        return Unbounded(_direction(program, hint))
    x = _least_optimum(simplex, hint)
    duals = _least_duals(simplex, hint)
    return Optimal(x, dot(program.cost, x), duals, simplex.basis())


def _validate(program: LinearProgram) -> None:
    n = len(program.cost)
    if len(program.lower) != n or len(program.upper) != n:
        raise InputError(f"linear program: {n} costs, {len(program.lower)} lower and {len(program.upper)} upper bounds")
    for i, (lower, upper) in enumerate(zip(program.lower, program.upper)):
        if lower is not None and upper is not None and lower > upper:
            raise InputError(f"variable {i}: its lower bound is above its upper bound")
    for j, row in enumerate(program.constraints):
        if row.a and not 0 <= min(row.a) <= max(row.a) < n:
            raise InputError(f"constraint {j}: it has an index outside the {n} variables")
        if row.lower is not None and row.upper is not None and row.lower > row.upper:
            raise InputError(f"constraint {j}: its lower bound is above its upper bound")


def _reoptimise(simplex: Simplex, hint: bool) -> None:
    """Solve a program that is known to have an optimum."""
    if hint and (basis := suggest(simplex, warm=True).basis):
        simplex.load(basis)
    if (verdict := simplex.optimise()) != "optimal":
        raise ArithmeticError(f"a program that has an optimum was found {verdict}")


def _least_optimum(simplex: Simplex, hint: bool) -> Vector:
    """The canonical x. The simplex is left on it, with its own cost and bounds and reduced costs that prove it."""
    cost, lower, upper, d = simplex.cost, list(simplex.lower), list(simplex.upper), simplex.d
    signs = [ONE if low is not None else ZERO if high is None else -ONE for low, high in zip(lower, upper)]
    movable = _keep_optimal_face(simplex)
    if movable:
        simplex.cost = [signs[i] * weight(i) for i in range(simplex.n)] + [ZERO] * simplex.m
        _reoptimise(simplex, hint and len(movable) > 3)
        movable = _keep_optimal_face(simplex)
    for k, sign in enumerate(signs):
        if movable and sign and simplex.lower[k] != simplex.upper[k]:
            if k in movable and simplex.z[k] == (lower if sign > 0 else upper)[k]:
                simplex.lower[k] = simplex.upper[k] = simplex.z[k]
                movable.remove(k)
            elif k in movable or not movable.isdisjoint(simplex.tableau_row(k)):
                simplex.cost = [sign if i == k else ZERO for i in range(len(signs))]
                _reoptimise(simplex, hint=False)
                movable = _keep_optimal_face(simplex)
    if movable:
        _fix_lines(simplex, movable)
    simplex.cost, simplex.lower, simplex.upper, simplex.d = cost, lower, upper, d
    simplex.settle()
    return simplex.z[: simplex.n]


def _keep_optimal_face(simplex: Simplex) -> set[int]:
    """Shrink the bounds to the set of optima, and return the non-basic variables that can still move."""
    movable = set()
    for k, d in enumerate(simplex.d):
        if d:
            simplex.lower[k] = simplex.upper[k] = simplex.z[k]
        elif k not in simplex.basic and (simplex.lower[k] is None or simplex.lower[k] != simplex.upper[k]):
            movable.add(k)
    return movable


def _fix_lines(simplex: Simplex, movable: set[int]) -> None:
    """On an affine set of optima, make each variable in turn 0 if it can still move."""
    for i in range(simplex.n):
        if i in movable:
            movable.remove(i)
        elif i in simplex.basic and (others := movable.intersection(simplex.tableau_row(i))):
            simplex.exchange(i, min(others))
            movable.remove(min(others))
    simplex.cost = [ZERO] * len(simplex.cost)
    _reoptimise(simplex, hint=False)


def _least_duals(simplex: Simplex, hint: bool) -> Vector:
    """The canonical duals, from a simplex at an optimum.

    Keep only the tight bounds, move them to 0, and loosen those of row j by hⱼ. The duals of that program are the
    optimal duals with the least Σ hⱼ·|dualⱼ|. They are the only ones once no basic variable is on a bound.
    """
    n, m = simplex.n, simplex.m
    for stage in range(-1, m):
        z, lower, upper = simplex.z, simplex.lower, simplex.upper
        ties = sum(z[k] in (lower[k], upper[k]) for k in simplex.basic)
        if not ties or not any(simplex.d[n:]):
            break
        h = [ZERO] * n + [weight(j) if stage < 0 else ONE if j == stage else ZERO for j in range(m)]
        simplex.lower = [-room if bound == value else None for bound, value, room in zip(lower, z, h)]
        simplex.upper = [room if bound == value else None for bound, value, room in zip(upper, z, h)]
        simplex.lean()
        _reoptimise(simplex, hint and stage < 0 and ties > 3)
    return simplex.d[n:]


def _ray(program: LinearProgram, start: StartingBasis, hint: bool) -> Vector:
    """The canonical Farkas ray, or zero if the program is feasible."""
    n, cost, constraints = len(program.cost), [ZERO] * len(program.cost), []
    for j, row in enumerate(program.constraints):
        a = dict(row.a)
        for bound, sign in (row.lower, ONE), (row.upper, -ONE):
            if bound is not None:
                a[len(cost)] = sign
                cost.append(weight(j))
        constraints.append(Constraint(a, row.lower, row.upper))
    added = len(cost) - n
    elastic = LinearProgram(cost, constraints, [*program.lower, *[ZERO] * added], [*program.upper, *[None] * added])
    simplex = Simplex(elastic)
    simplex.load(start)
    _reoptimise(simplex, hint)
    return _least_duals(simplex, hint) if any(simplex.z[n : n + added]) else [ZERO] * simplex.m


def _direction(program: LinearProgram, hint: bool) -> Vector:
    cone = [
        Constraint(row.a, None if row.lower is None else ZERO, None if row.upper is None else ZERO)
        for row in program.constraints
    ]
    lower = [-ONE if bound is None else ZERO for bound in program.lower]
    upper = [ONE if bound is None else ZERO for bound in program.upper]
    simplex = Simplex(LinearProgram(program.cost, cone, lower, upper))
    _reoptimise(simplex, hint)
    return _least_optimum(simplex, hint)
