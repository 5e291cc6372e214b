"""Ask again and again for a point that beats the best one, and let exact arithmetic judge each answer."""

from gmpy2 import mpq

from ....arithmetic.vectors import Vector, sparse, sparse_dot
from ...system import System
from .effort import Effort
from .pool import choose_pool, flips, pool_size
from .search import PolishSearch
from .sides import Sides

MOST_WORK = 3_000_000
"""The default budget of a system with 54 or more variables that can flip. One with f < 54 gets about 20·f³."""

POOLS = 4
"""A system too large to search whole gives each pool of variables at most this share of the budget."""


def polish(system: System, x: Vector, seed: int, work: int | None = None) -> Vector:
    """A rounding in the same matroid polytope as x, with no higher cost, and x itself unless `worst` is lower.

    Continuous variables keep their value, and general integers stay at ⌊y⌋ or ⌈y⌉. The result depends on the arguments
    alone. The search ends when `work` is spent, at a deviation of 0, or, in a system small enough to be searched
    whole, when some row by itself rules out anything better.
    """
    steps = flips(system, x)
    work = min(MOST_WORK, 20 * len(steps) ** 3 + 1000) if work is None else work
    effort = Effort(work, seed)
    ceiling = sparse_dot(sparse(system.instance.minimised() or ()), x)
    if len(steps) <= pool_size(system):
        return _descend(system, x, steps, ceiling, effort, 0)
    while effort.left > 0 and system.worst(x) > 0:
        pool = choose_pool(system, x, effort)
        x = _descend(system, x, pool, ceiling, effort, max(0, effort.left - work // POOLS))
    return x


def _descend(system: System, x: Vector, steps: dict[int, int], ceiling: mpq, effort: Effort, reserve: int) -> Vector:
    """The best point found by flipping the variables of `steps`, until only `reserve` is left to spend."""
    sides = Sides(system, x, steps, ceiling)
    search = PolishSearch(system.instance, x, list(steps), sides.changes, effort)
    best, worst = x, system.worst(x)
    effort.spend(sides.setup_work)
    goal = sides.goal(worst)
    while goal is not None and (flipped := search.find(goal, reserve)) is not None:
        effort.spend(sides.measure_work)
        if (reached := sides.measure(flipped)) is not None and reached < worst:
            moved = {i: x[i] + step for (i, step), flag in zip(steps.items(), flipped) if flag}
            best, worst = [moved.get(i, value) for i, value in enumerate(x)], reached
            goal = sides.goal(worst)
    return best
