"""The best of several seeds."""

from collections import deque
from dataclasses import replace
from functools import partial

from gmpy2 import mpq

from ...arithmetic.vectors import ZERO, Vector, dot
from ...parallel import parallel_map
from ..system import System
from .hard_finish import HardRowsUnmet
from .loop import Finish, Polished, round_system
from .settings import Settings


def rounded_point(system: System, settings: Settings) -> Vector:
    """The point that `round_system` ends with."""
    (last,) = deque(round_system(system, replace(settings, trace=False)), maxlen=1)
    assert isinstance(last, Finish | Polished)
    return last.x


def best_seed(system: System, settings: Settings, tries: int, scheduler: str | None, jobs: int | None) -> int:
    """Of `tries` seeds from the settings' own on: that with the least worst deviation/tⱼ, then cost, then seed."""
    if tries == 1:
        return settings.seed
    seeds = range(settings.seed, settings.seed + tries)
    return min(zip(parallel_map(partial(_score, system, settings), seeds, scheduler, jobs), seeds))[1]


def _score(system: System, settings: Settings, seed: int) -> tuple[bool, mpq, mpq]:
    try:
        x = rounded_point(system, replace(settings, seed=seed))
    except HardRowsUnmet:
        return True, ZERO, ZERO
    cost = system.instance.minimised()
    return False, system.worst(x), ZERO if cost is None else dot(cost, x)
