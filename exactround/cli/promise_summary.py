"""The levels and the promises of the fair profile, and how a given solution stands to them, in plain words."""

from collections.abc import Mapping, Sequence
from itertools import groupby

from gmpy2 import mpq

from ..arithmetic.numbers import decimal_text
from ..runs.result import Result
from .terminal import print_table, printable

RANGES_SHOWN = 4


def print_levels(result: Result) -> None:
    if result.restarts:
        times = "once" if result.restarts == 1 else f"{result.restarts:,} times"
        print(f"The run started again from y {times}, because it would have broken a promise. Its last levels were:")
    if not result.levels:
        print("So few variables were fractional that the theorem's schedule needs no walk.")
        return
    print_table(
        ["level", "fractional", "tries", "rows held, from 0"],
        (
            [*(f"{level[key]:,}" for key in ("level", "fractional", "tries")), _ranges(level["held"])]
            for level in result.levels
        ),
    )


def print_promises(result: Result, noun: str = "row") -> None:
    """A promise that any rounding would keep is no achievement, so the summary counts those."""
    rows, trivial = len(result.promise or ()), len(result.trivial or ())
    if rows:
        print(f"Every {noun} is within its promise, which was fixed before the first random bit was drawn.")
    if trivial == rows > 0:
        print("At this size the promises say nothing: any rounding of the fractional point would keep them.")
    elif trivial:
        print(f"For {trivial:,} of the {rows:,} {noun}s, any rounding of the fractional point would keep the promise.")


def print_beyond(result: Result, beyond: Mapping[int, mpq], noun: str) -> None:
    """How a given solution stands to the promises. `beyond` has those that it exceeds."""
    if not beyond:
        print(f"Every {noun} is within the proved bound, which --profile fair promises. That bound is loose.")
        return
    deviations = result.deviations or []
    j = max(beyond, key=lambda j: deviations[j] - beyond[j])
    rows = f"1 {noun} is" if len(beyond) == 1 else f"{len(beyond):,} {noun}s are"
    print(
        f"{rows} BEYOND the proved bound: {printable(result.row_names[j])} deviates by {decimal_text(deviations[j])}, "
        f"where {decimal_text(beyond[j])} can be promised."
    )


def _ranges(rows: Sequence[int]) -> str:
    """As in 0-9, 12."""
    runs = [[j for _, j in run] for _, run in groupby(enumerate(rows), lambda pair: pair[1] - pair[0])]
    shown = [f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs[:RANGES_SHOWN]]
    return ", ".join(shown) + f", ... ({len(rows):,} in all)" * (len(runs) > RANGES_SHOWN) or "none"
