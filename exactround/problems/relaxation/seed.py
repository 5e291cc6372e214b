"""Where cutting planes start: rough duals, a core of promising elements, and the rank rows likely to be tight.

All of it is exact and repeatable. Bad guesses cost time and nothing else.
"""

from collections.abc import Callable, Sequence
from typing import TypeAlias

from gmpy2 import isqrt, mpq

from ...arithmetic.vectors import ONE, ZERO, Vector, floor
from ...lp import Constraint
from ...matroids import Graphic, Matroid
from .program import MatroidProgram

Cut: TypeAlias = tuple[frozenset[int], int]
"""A set and its rank."""

PASSES = 30
STEPS = 40
HALVINGS = 6
POOL = 8
"""The ascent makes at most PASSES passes of STEPS steps on POOL disjoint bases, to a step HALVINGS bits smaller."""


def shuffled(n: int) -> list[int]:
    """A fixed order with no pattern. Ties taken in index order would favour the edges at one vertex."""
    return sorted(range(n), key=lambda e: pow(48271, e + 1, 2**31 - 1))


def layers(matroid: Matroid, order: list[int], count: int) -> list[list[int]]:
    """The greedy base, then the greedy base of what is left, and so on."""
    found = []
    for _ in range(count):
        found.append(matroid.greedy(order))
        taken = set(found[-1])
        order = [e for e in order if e not in taken]
    return found


def core_of(program: MatroidProgram, duals: Sequence[mpq], ties: list[int], count: int) -> list[int]:
    """The elements of the `count` best disjoint bases at these duals, in the order of `ties`."""
    reduced, _ = program.reduced(duals)
    core = set[int]().union(*layers(program.matroid, sorted(ties, key=reduced.__getitem__), count))
    return [e for e in ties if e in core]


def estimate_duals(program: MatroidProgram, report: Callable[[str], None]) -> Vector:
    """Nearly optimal duals, by subgradient ascent on a pool of elements that is renewed for each pass.

    The step doubles after a pass in which some dual ran steadily one way, and halves after one in which all dithered.
    """
    duals, ties = [ZERO] * len(program.rows), shuffled(program.n)
    units = [1 / _power_of_two(max(map(abs, row.a.values()), default=ZERO) or ONE) for row in program.rows]
    step = _power_of_two(_cost_gap(program, ties)) / 4
    least_step, steps = step / 2**HALVINGS, min(STEPS, program.n // 4)
    for done in range(PASSES):
        if step <= least_step:
            break
        report(f"estimating the duals: pass {done + 1}")
        pool = program.face([], core_of(program, duals, ties, POOL))
        before, duals = duals, _ascend(pool, duals, units, step, steps)
        drift = max((abs(new - old) / unit for new, old, unit in zip(duals, before, units)), default=ZERO)
        if 4 * drift <= steps * step:
            step /= 2
        elif program.price(duals, ties, with_cost=False).bound > 0:
            break
        elif 2 * drift > steps * step:
            step *= 2
    return duals


def _ascend(pool: MatroidProgram, duals: Vector, units: Vector, step: mpq, steps: int) -> Vector:
    """Move the duals along the normalised subgradient, with some momentum, and none through 0 in one step."""
    previous = [0] * len(duals)
    for _ in range(steps):
        loads = pool.loads(pool.price(duals, range(pool.n), with_cost=True).chosen)
        gaps = [floor(256 * unit * _gap(*entry)) for unit, *entry in zip(units, pool.rows, loads, duals)]
        size = isqrt(sum(gap * gap for gap in gaps) // max(1, len(gaps)))
        pulls = [256 * gap // max(256, size) for gap in gaps]
        moved = [y + step * unit * (2 * new + old) / 1024 for y, unit, new, old in zip(duals, units, pulls, previous)]
        duals = [new if new * (old or pull) > 0 else ZERO for new, old, pull in zip(moved, duals, pulls)]
        previous = pulls
    return duals


def _gap(row: Constraint, load: mpq, dual: mpq) -> mpq:
    """The slope of the Lagrangian in one dual; at 0, the slope on the side where it rises, if it does."""
    if dual:
        return (row.lower if dual > 0 else row.upper) - load
    if row.lower is not None and load < row.lower:
        return row.lower - load
    return ZERO if row.upper is None else min(ZERO, row.upper - load)


def _cost_gap(program: MatroidProgram, ties: list[int]) -> mpq:
    """How far the cost of an element typically has to move to change the greedy base."""
    first, second = layers(program.matroid, sorted(ties, key=program.cost.__getitem__), 2)
    gaps = [abs(program.cost[e] - program.cost[f]) for e, f in zip(first, second or first[::-1])]
    return sum(gaps, ZERO) / max(1, len(gaps))


def _power_of_two(value: mpq) -> mpq:
    return value and mpq(2) ** (value.numerator.bit_length() - value.denominator.bit_length())


def greedy_cuts(matroid: Matroid, order: list[int]) -> list[Cut]:
    """Rank rows that, with x ≤ 1, prove the greedy set along `order` optimal."""
    if isinstance(matroid, Graphic):
        return _component_cuts(matroid, order)
    kept, cuts, rank = set(matroid.greedy(order)), [], 0
    for position, e in enumerate(order):
        rank += e in kept
        if rank <= position and (position + 1 == len(order) or order[position + 1] in kept):
            cuts.append((frozenset(order[: position + 1]), rank))
    return cuts


def _component_cuts(graph: Graphic, order: list[int]) -> list[Cut]:
    """The edges inside each component that Kruskal's algorithm forms: sparser and stronger than their unions."""
    leader = {v: v for edge in graph.edges for v in edge}
    members = {v: [v] for v in leader}
    touching: dict[str | int, set[int]] = {v: set() for v in leader}
    inside: dict[str | int, frozenset[int]] = dict.fromkeys(leader, frozenset())
    for e, edge in enumerate(graph.edges):
        for v in edge:
            touching[v].add(e)
    cuts = []
    for e in graph.greedy(order):
        small, large = sorted((leader[v] for v in graph.edges[e]), key=lambda v: len(members[v]))
        inside[large] |= inside[small] | (touching[small] & touching[large])
        touching[large] ^= touching[small]
        leader.update(dict.fromkeys(members[small], large))
        members[large] += members[small]
        if len(inside[large]) >= len(members[large]):
            cuts.append((inside[large], len(members[large]) - 1))
    return cuts
