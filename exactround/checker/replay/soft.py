"""Sections 2, 3 and 5: the soft rows as the steps see them, the order, and the widths of the landing."""

from dataclasses import dataclass
from fractions import Fraction
from math import ceil, lcm

from ..bits import Stream
from ..kernel.exact import ONE, ZERO, Row, Vector
from ..kernel.goals import Goals
from ..kernel.run import Run
from ..kernel.system import Range, System


@dataclass
class Soft:
    """The integer row ã, by its non-zero `entries`. Its room and its tolerance are in multiples of its unit u."""

    entries: dict[int, int]
    room: Range
    tolerance: Fraction

    def widened(self, width: Fraction) -> Range:
        (low, high), margin = self.room, width * self.tolerance
        return None if low is None else low - margin, None if high is None else high + margin


def floor_lg(r: Fraction) -> int:
    """The greatest e with 2ᵉ ≤ r."""
    e = r.numerator.bit_length() - r.denominator.bit_length()
    return e if Fraction(2) ** e <= r else e - 1


def soft_rows(run: Run, system: System, goals: Goals, y: Vector, place: dict[int, int]) -> list[Soft]:
    rows = []
    for j, (row, written) in enumerate(zip(system.rows, system.instance["rows"])):
        if j not in goals.hard and (local := row.restricted(place)).columns:
            value = row.at(y)
            low, high = (None if side is None else side - value for side in goals.targets[j])
            option = run.options["tolerance"]
            tolerance = goals.bounds[j] if option == "theorem" else ONE if option == "uniform" else None
            rows.append(_seen(local, (low, high), written.get("tolerance", tolerance)))
    if (cost := system.c.restricted(place)).columns:
        rows.append(_seen(cost, (ZERO, ZERO), None))
    return rows


def _seen(row: Row, room: Range, tolerance: Fraction | None) -> Soft:
    """With no tolerance, the largest entry is taken for it."""
    largest = row.largest()
    unit = _unit(row.denominators(), largest)
    entries = {i: entry for i, entry in zip(row.columns, row.nearest(unit)) if entry}  # Exact, where u is 1/D.
    low, high = (None if side is None else side / unit for side in room)
    return Soft(entries, (low, high), (tolerance or largest) / unit)


def _unit(denominators: set[int], largest: Fraction) -> Fraction:
    common, too_long = 1, ceil(2**32 / largest)
    for denominator in denominators:
        common = lcm(common, denominator)
        if common >= too_long:
            return Fraction(2) ** (floor_lg(largest) - 31)
    return Fraction(1, common)


def order(rows: list[Soft], f: int, seed: str) -> list[int]:
    """By falling size, then by rising key, then by number."""
    shifts = [floor_lg(1 / row.tolerance) for row in rows]
    sizes = [min(shifts, default=0)] * f  # Below the size of any entry, so it stands for −∞.
    for row, shift in zip(rows, shifts):
        for i, entry in row.entries.items():
            if (size := entry.bit_length() + shift) > sizes[i]:
                sizes[i] = size
    keys = Stream(seed, "order").first(8 * f)
    ranks = [int.from_bytes(keys[8 * i : 8 * i + 8], "little") - (sizes[i] << 64) for i in range(f)]
    return sorted(range(f), key=ranks.__getitem__)


def next_width(width: Fraction, rho: Fraction) -> Fraction:
    """max(17w/16, ρ/8), rounded up to six binary digits."""
    wanted = max(17 * width / 16, rho / 8)
    grid = Fraction(2) ** (floor_lg(wanted) - 5)
    return ceil(wanted / grid) * grid
