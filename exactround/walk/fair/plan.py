"""All that is settled before a fair walk starts: α and τ, the polytope Q, and what the theorem promises."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from gmpy2 import mpq

from ...arithmetic.bits import Signs
from ...arithmetic.vectors import ONE, ZERO, Sparse, Vector
from ...errors import InputError
from ...lp import Constraint
from ...matroids import Free, Matroid
from ..events import Event
from ..fair_step import seeded_coin
from ..inputs import as_lambdas, as_row, as_rows, as_vector
from ..loop import Method, walk
from ..q import Polytope, polytope_from
from ..rows import RowName
from ..side_bounds import meets_lambda_condition, side_constraint, weight
from . import promise
from .constants import Constants, accuracy, fair_k0, reach, scale, wall

CANDIDATES = (2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64)
"""The values that are tried for α and for τ."""


@dataclass(frozen=True)
class FairPlan:
    """`share` is p, or 0 where the theorem promises no share. `lambda_sum` is the paper's condition with `fair_k0`."""

    q: Polytope
    sides: list[Constraint | None]
    constants: Constants
    share: mpq
    lambda_sum: bool

    @property
    def chance(self) -> mpq:
        """The least chance that a share of p/2 is reached, by the reverse Markov inequality."""
        return self.share / (2 - self.share)


def fair_plan(
    y: Sequence[mpq],
    rows: Sequence[Sparse] = (),
    lambdas: Sequence[mpq | None] = (),
    matroid: Matroid | None = None,
    *,
    cost: Sparse | None = None,
    alpha: int | None = None,
    tau: int | None = None,
    as_matroid: bool = False,
) -> FairPlan:
    """The plan for y ∈ (0, 1)ᶠ that holds row j within λⱼ√W(y) of its start, and the cost at its start. None is λ = ∞.

    Unless they are given, α and τ are the candidates that promise most; the least α, then the least τ, among equals.
    `as_matroid` asks for a matroid's κ and K₀ even in the cube.
    """
    y = as_vector(y, "y", matroid.n if matroid else None)
    f, rows, cost = len(y), as_rows(rows, "rows", len(y)), as_row({} if cost is None else cost, "cost", len(y))
    if not y or not all(0 < value < 1 for value in y):
        raise InputError("y: expected at least one number, each strictly between 0 and 1")
    matroid, distances = matroid or Free(f), [min(value, 1 - value) for value in y]
    cube = isinstance(matroid, Free) and not as_matroid
    finite = {j: lam for j, lam in enumerate(as_lambdas(lambdas, rows)) if lam is not None}
    betas = {j: wall(lam, weight(rows[j], distances), f) for j, lam in finite.items()}
    # To the theorem, the cost is one more row with λ = 0.
    walls = [(rows[j], beta) for j, beta in betas.items()] + [(cost, ZERO)] * bool(cost)
    lambda_sum = meets_lambda_condition([*finite.values()] + [ZERO] * bool(cost), fair_k0(cube), f)

    kappa = ONE if cube else mpq(1, 2)
    alphas, taus = (CANDIDATES if given is None else [given] for given in (alpha, tau))
    share, constants = max(_promises(distances, walls, kappa, alphas, taus), key=lambda candidate: candidate[0])

    sides = [side_constraint(a, y, betas[j]) if j in betas else None for j, a in enumerate(rows)]
    q = fair_polytope(y, sides, matroid, cost, constants.alpha)
    return FairPlan(q, sides, constants, max(share, ZERO), lambda_sum)


def fair_polytope(
    y: Vector, sides: Sequence[Constraint | None], matroid: Matroid, cost: Sparse, alpha: int
) -> Polytope:
    """Q: each variable stays within cᵢ of its near end, each row within its side, and the cost as it is."""
    distances = [min(value, 1 - value) for value in y]
    s = [scale(distance, alpha, len(y)) for distance in distances]
    reaches = (reach(distance, alpha) for distance in distances)
    intervals = [(ZERO, c) if 2 * value <= 1 else (1 - c, ONE) for value, c in zip(y, reaches)]
    held = {RowName("cost", 0): cost} if cost else {}
    return polytope_from(y, s, accuracy(len(y)), intervals, sides, held, matroid)


def fair_walk(plan: FairPlan, signs: Signs, *, method: Method = "literal", trace: bool = True) -> Iterator[Event]:
    """The plan's one walk. The coin comes from the same seed as the signs."""
    gamma, steps = plan.constants.gamma, plan.constants.steps
    return walk(plan.q, signs, gamma=gamma, steps=steps, method=method, trace=trace, coin=seeded_coin(signs))


def _promises(
    distances: Vector, walls: Sequence[tuple[Sparse, mpq]], kappa: mpq, alphas: Sequence[int], taus: Sequence[int]
) -> Iterator[tuple[mpq, Constants]]:
    """p for each α and τ. Once α caps no variable, a larger one changes nothing."""
    f = len(distances)
    for alpha in alphas:
        choices = [Constants(f, alpha, tau) for tau in taus]
        s = [scale(distance, alpha, f) for distance in distances]
        squares = Counter(beta * beta / weight(a, s) for a, beta in walls)
        capped = sum(reach(distance, alpha) < 1 for distance in distances)
        for constants in choices:
            yield promise.share(constants, kappa, capped, squares), constants
        if not capped:
            return
