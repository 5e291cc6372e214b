"""The variables that a search may flip."""

from ....arithmetic.vectors import Vector
from ...system import System
from .effort import Effort

CELLS = 2**20
"""The search holds dense tables of about this many entries: one for each variable and side of a row."""

SMALLEST_POOL, LARGEST_POOL = 32, 2048


def flips(system: System, x: Vector) -> dict[int, int]:
    """The step, +1 or −1, that takes each variable to the other value that it may have, if there is one."""
    instance, steps = system.instance, {}
    for i, (value, start) in enumerate(zip(x, system.y)):
        if i in instance.continuous:
            continue
        if value != start:
            steps[i] = 1 if value < start else -1
        elif instance.bounds(i) == (0, 1):
            steps[i] = -1 if value else 1
    return steps


def pool_size(system: System) -> int:
    sides = 1 + sum(bound is not None for target in system.targets for bound in target)
    return max(SMALLEST_POOL, min(LARGEST_POOL, CELLS // sides))


def choose_pool(system: System, x: Vector, effort: Effort) -> dict[int, int]:
    """The most promising of the flips: up to a quarter from the worst rows, and the rest from anywhere.

    Variables that x or y uses come first. The others are taken row by row in turn, the cheapest first.
    """
    steps, size, rows = flips(system, x), pool_size(system), system.instance.rows
    cost = system.instance.minimised()
    order = sorted(steps, key=lambda i: (0 if cost is None else cost[i] * steps[i], effort.below(2**30)))
    position = {i: p for p, i in enumerate(order)}
    turn = dict.fromkeys(order, len(order))
    for row in rows:
        for place, i in enumerate(sorted(position.keys() & row.a.keys(), key=position.__getitem__), 1):
            turn[i] = min(turn[i], place)
    order.sort(key=lambda i: (0, effort.below(2**30)) if x[i] or system.y[i] else (turn[i], 0))
    ratios = [deviation / t for deviation, t in zip(system.deviations(x), system.tolerances)]
    worst = max(ratios)
    pressing = {i for row, ratio in zip(rows, ratios) if ratio == worst for i in row.a}
    chosen = list(dict.fromkeys([i for i in order if i in pressing][: size // 4] + order))[:size]
    effort.spend(4 * len(order) + sum(len(row.a) for row in rows))
    return {i: steps[i] for i in sorted(chosen)}
