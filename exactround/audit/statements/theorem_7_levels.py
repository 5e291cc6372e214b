"""Theorem 7 with constants: cases in which each part of the fair profile's schedule decides something."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import count

from gmpy2 import mpq

from ...arithmetic.bits import BitStream, Signs
from ...arithmetic.vectors import ONE, ZERO, Vector, ceil, indicator
from ...matroids import Free, Matroid, Partition, Uniform
from ...model.instance import Instance, Row
from ...problems.local import Local
from ...problems.promise import Schedule
from ...problems.rounding.settings import Settings
from ...problems.system import System, linear_system
from ..machinery.checks import MOST_TRIALS, Check, Study
from ..machinery.levels import Levels, by_levels, judged, levels_check, promised, schedule_of, together
from ..machinery.promises import Proof
from ..machinery.samples import fair_step_count
from ..machinery.scenes import HAIR, HALF, Dice

PUSHES = 12


def _with_fair_bits(seed: int) -> Levels:
    """Many sets, so few that all are held, and rows that are no sets."""
    dice, (n, m) = Dice(seed), [(32, 48), (48, 3), (24, 24)][seed % MOST_TRIALS]
    rows = [Row(dice.signed_row(n) if n == m else dice.subset(n, n // 2)) for _ in range(m)]
    return promised(linear_system(Instance(n, rows, Free(n)), dice.point(n)), Settings(seed))


class _Zeros(BitStream):
    """Every coin that reads these comes up true."""

    def take(self, count: int) -> int:
        return 0


class _Steered(Signs):
    """The steps go to and fro `idle` times, so that a walk fails. Then a few push one way, and the rest are fair."""

    def __init__(self, seed: int, idle: int) -> None:
        super().__init__(seed)
        self._idle, self._steps = idle, 0

    def stream(self) -> BitStream:
        return super().stream() if self._steps > self._idle + PUSHES else _Zeros(self.seed, 0)

    def draw(self, k: int) -> list[int]:
        self._steps += 1
        if self._steps > self._idle + PUSHES:
            return super().draw(k)
        return [(-1) ** self._steps if self._steps <= self._idle else 1] * k


@dataclass(frozen=True)
class _SteeredSettings(Settings):
    idle: int = 0

    def randomness(self) -> Signs:
        return _Steered(self.seed, self.idle)


def _with_steered_bits(seed: int) -> Levels:
    """Fair bits seldom fail a walk or reach a wall. What the run promises holds for any bits."""
    dice, n = Dice(seed), 40
    rows = [Row(indicator(range(n))), *(Row(dice.subset(n, 4)) for _ in range(5))]
    system = linear_system(Instance(n, rows, Free(n)), [HALF] * n)
    return promised(system, _SteeredSettings(seed, idle=fair_step_count(n, 5)))


class _Lazy(Signs):
    """Of each `period` steps the first few are fair, and the others go to and fro. Each period has one more."""

    def __init__(self, seed: int, period: int) -> None:
        super().__init__(seed)
        self._fair, self._period, self._steps = Signs(seed), period, count()

    def stream(self) -> BitStream:
        return _Zeros(self.seed, 0)

    def draw(self, k: int) -> list[int]:
        periods, step = divmod(next(self._steps), self._period)
        return self._fair.draw(k) if step < 2 + periods else [(-1) ** step] * k


class _LazySettings(_SteeredSettings):
    def randomness(self) -> Signs:
        return _Lazy(self.seed, self.idle)


def _with_lazy_bits(seed: int) -> Levels:
    """Walks that get little done end on both sides of their goal."""
    n = (1, 4, 4, 7, 7, 10)[seed % MOST_TRIALS]
    system = linear_system(Instance(n, [], Free(n)), Dice(seed).point(n))
    return promised(system, _LazySettings(seed, idle=fair_step_count(n, 5)))


def _lazy_in_a_matroid(seed: int) -> Levels:
    """The rank row is tight from the start, or can become so."""
    y = Dice(seed).point(n := (4, 4, 7)[seed % MOST_TRIALS])
    system = linear_system(Instance(n, [], Uniform(n, int(ceil(sum(y))))), y)
    return promised(system, _LazySettings(seed, idle=fair_step_count(n, 10)))


class _Pausing(_Lazy):
    """In the first `period` steps, a face of at most this many dimensions is crossed to and fro."""

    DIMENSIONS = 7

    def draw(self, k: int) -> list[int]:
        step = next(self._steps)
        return [(-1) ** step] * k if step < self._period and k <= self.DIMENSIONS else self._fair.draw(k)


class _PausingSettings(_SteeredSettings):
    def randomness(self) -> Signs:
        return _Pausing(self.seed, self.idle)


def _at_a_later_level(seed: int) -> Levels:
    """With fair bits, the first walk for a base leaves nothing for a second. With a cost, the levels are 57 and 17."""
    dice, n = Dice(seed), 57
    matroid = Partition(n, [(range(i, i + 3), 1) for i in range(0, n, 3)])
    rows = [Row(dice.subset(n, 24)) for _ in range(6)]
    instance = Instance(n, rows, matroid, base=True, cost=[mpq(dice.below(40)) for _ in range(n)])
    return promised(linear_system(instance, [mpq(1, 3)] * n), _PausingSettings(seed, idle=fair_step_count(n, 10)))


class _StrictSchedule(Schedule):
    @cached_property
    def promises(self) -> Vector:
        return [2 - HAIR if row.min is None else mpq(len(row.a)) for row in self.start.instance.rows]


class _StrictSystem(System):
    @cached_property
    def schedule(self) -> Schedule:
        return _StrictSchedule(Local(self.instance, self.y))


def _with_strict_promises(seed: int) -> Levels:
    """At these sizes no finish breaks a true promise, so rows are promised just under 2.

    The last row is promised nothing, and would have the polish raise every variable.
    """
    n = 8
    rows = [Row(indicator(range(i, j))) for i, j in ((0, 8), (0, 4), (2, 6), (4, 8))]
    rows.append(Row(indicator(range(n)), min=mpq(n), tolerance=mpq(1, 100)))
    system = _StrictSystem(Instance(n, rows, Free(n)), [HALF] * n, [ONE] * len(rows))
    return by_levels(system, Settings(seed, polish=True, polish_work=1000))


def _of_many_sizes(matroid: Callable[[int], Matroid], seed: int) -> Levels:
    """With and without a cost, with rows of any entries, and with m on both sides of the first level's budget."""
    dice, seen = Dice(seed), []
    for f in (1, 3, 10, 11, 22, 23, 24, 60 + dice.below(40), 400 + dice.below(100)):
        y = [value / 2 for value in dice.point(f)] + [ZERO, ONE]
        bare = Instance(f + 2, [], matroid(f + 2), cost=[mpq(i >= f - seed % 2) for i in range(f + 2)])
        budget = next((int(stage.budget) for stage in Proof(bare, y).stages), 0)
        for m in (budget, budget + 1, 2 * budget + 5):
            supports = (dice.order(f)[: 1 + dice.below(f)] for _ in range(m))
            rows = [Row({i: mpq(dice.below(7) - 3 or 1, 2) for i in [*members, f + 1]}) for members in supports]
            seen.append(schedule_of(System(replace(bare, rows=[Row({f: ONE}), *rows]), y)))
    return together(seen)


def _at_scale(matroid: Callable[[int], Matroid], seed: int) -> Levels:
    """M₄ needs disjoint sets, and M₃ thousands of rows and a long one of a small value. Some rows are compared."""
    sets: list[range]
    if seed % 2:
        n, sets = 2048, [range(i, i + 8) for i in range(0, 1792, 8)] + [range(1792, 2048)]
    else:
        n, sets = 2**15, [range(2048)] * 4 + [range(1)] * 2800 + [range(2**15)]
        sets[400] = sets[1040] = range(2048)
    y = [HALF if i < 2048 and seed % 2 else mpq(1, 2**16) for i in range(n)]
    rows = [Row(dict.fromkeys(members, mpq(-3) if len(members) > 256 else ONE)) for members in sets]
    instance = Instance(n, rows, matroid(n), cost=[ONE] * n)
    return schedule_of(System(instance, y), [0, 3, *range(16, len(sets), 64), len(sets) - 1])


def _schedules(matroid: Callable[[int], Matroid], seed: int) -> Levels:
    return together([_of_many_sizes(matroid, seed), _at_scale(matroid, seed)])


def _nearly_free(n: int) -> Uniform:
    return Uniform(n, n - 1)


def _scale_check(matroid: Callable[[int], Matroid]) -> Check:
    text = (
        "With 1 to 32,768 variables and no walk, the product's walls and promises were those of the formulas. The "
        "least wall was 0 in {held} cases, M₁'s in {M₁}, M₂'s in {M₂} and M₄'s in {M₄}. The least promise came from a "
        "row's walls in {its walls} cases, from M₃ in {M₃} and from its range in {its range}."
    )
    return Check("exact", Study(_schedules, 2, (matroid,)), partial(judged, text))


_RESTARTS = "Runs that were promised too much, on purpose, started again {restarts} times and then kept the promise."
_GOALS = "With lazy signs, {met} walks just met their goal and were kept, and {missed} missed it by 1 and were not."

_IN_THE_CUBE = [
    levels_check(_with_steered_bits, 1, "a system in the cube with n = 40, by signs that were steered"),
    Check("exact", Study(_with_strict_promises, 8), partial(judged, _RESTARTS)),
]

LEVELS = [
    levels_check(_with_fair_bits, 3, "random systems with n, m ≤ 48"),
    *_IN_THE_CUBE,
    Check("exact", Study(_with_lazy_bits, 6), partial(judged, _GOALS)),
    _scale_check(Free),
]

MATROID_LEVELS = [
    *_IN_THE_CUBE,
    levels_check(_at_a_later_level, 1, "a base with a cost and n = 57, by signs that paused before a vertex"),
    Check("exact", Study(_lazy_in_a_matroid, 3), partial(judged, _GOALS)),
    _scale_check(_nearly_free),
]
"""For each statement that rests on Theorem 8. At this size, only walks in the cube reach a wall β > 0."""
