"""How well balanced are the samples? A measurement, beside our own runs and independent rounding."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from gmpy2 import mpq

from ..arithmetic.enclosures import sqrt_below
from ..arithmetic.vectors import ZERO, Vector, sparse_dot
from ..errors import InputError, LimitError
from ..matroids import Free
from ..problems.draw.draw import Draw
from ..problems.local import Local
from ..problems.rounding.fair import fair_phase, run_once
from ..problems.rounding.phase import PhaseEnd
from ..problems.rounding.settings import Settings
from .parts import Parts

MOST_RUNS = 200
WORK = 2 * 10**6
"""What our own runs may take by default, in units of about a microsecond. It is counted, so that a verdict repeats."""


class RowSpread(NamedTuple):
    """The root mean square of a·(x − y). `ours` is None if we made no run."""

    name: str
    hard: bool
    samples: mpq
    ours: mpq | None
    independent: mpq


class Balance(NamedTuple):
    """`runs` counts our own. If there are none, `why_none` says why."""

    rows: list[RowSpread]
    runs: int
    why_none: str


def measure_balance(parts: Parts, lambdas: Vector | None, runs: int | None, progress: Callable[[str], None]) -> Balance:
    local, why_none = parts.local, "--ours N makes N of them"
    moving = [(j, a) for j, a in enumerate(local.rows) if a]
    runs = 0 if not moving else _affordable(local, lambdas is not None) if runs is None else runs
    squares = [ZERO] * len(moving)
    try:
        for k, x in enumerate(_own_runs(local, lambdas, runs), 1):
            progress(f"our own run {k:,} of {runs:,}")
            change = [x[i] - local.x[i] for i in local.active]
            squares = [total + sparse_dot(a, change) ** 2 for total, (_, a) in zip(squares, moving)]
    except (InputError, LimitError) as error:
        runs, why_none = 0, str(error).partition(". ")[0]
    variances, rows = [p * (1 - p) for p in local.z], []
    for total, (j, a) in zip(squares, moving):
        row, independent = local.instance.rows[j], sum(entry * entry * variances[p] for p, entry in a.items())
        theirs, ours = _root(parts.changes(a).mean_square()), _root(total / runs) if runs else None
        rows.append(RowSpread(row.name or f"row {j}", row.hard, theirs, ours, _root(independent)))
    return Balance(rows, runs, "" if runs else why_none)


def _affordable(local: Local, is_partial: bool) -> int:
    """As many runs as WORK pays for, or one if that costs at most five times as much."""
    f, soft = len(local.active), sum(map(bool, local.soft_rows))
    work = 2000 + f * f * (30 + f // 25) if is_partial else 500 + f * (min(soft, f) + 6) ** 2 * 2 // 3
    work = (work + sum(map(len, local.rows))) * (1 if isinstance(local.matroid, Free) else 2 + f // 50)
    return min(MOST_RUNS, max(WORK // work, int(work <= 5 * WORK)))


def _own_runs(local: Local, lambdas: Vector | None, runs: int) -> Iterator[Vector]:
    if runs and lambdas is None:
        plan = Draw(local.instance, list(local.x))
        yield from (plan.of_seed(f"assess/{k}")[0] for k in range(1, runs + 1))
    elif runs and lambdas is not None:
        phase = fair_phase(local, lambdas, Settings(profile="fair", method="fast"))
        for k in range(1, runs + 1):
            events = run_once(replace(phase, settings=replace(phase.settings, seed=k)))
            yield from (local.lift(event.z) for event in events if isinstance(event, PhaseEnd))


def _root(square: mpq) -> mpq:
    """To about 40 binary digits, however small it is."""
    return sqrt_below(square, 40 + max(0, square.denominator.bit_length() - square.numerator.bit_length()) // 2)
