"""A wide system is first made narrow by the draw's flight, which holds its rows as Theorem 3 does."""

from dataclasses import dataclass

from ...arithmetic.bits import BitStream
from ...arithmetic.vectors import Vector
from ...model.instance import Instance
from ..draw.steering import exactly, seeded_order, sizes, steered
from ..draw.vertex import fair_rule
from ..draw.walls import Walls
from ..hard import HardRows
from ..local import Local
from ..system import System

WIDE = 256
PER_ROW = 8

LEFT, LEFT_PER_ROW = 32, 2
"""The flight leaves so many variables alone: walks on them end nearer to the targets than a vertex's completion."""


@dataclass(frozen=True)
class Flight:
    """The point `local.z` is replaced by z, which has few fractional coordinates."""

    local: Local
    z: Vector


def is_wide(instance: Instance, fractional: int) -> bool:
    """Whether the variables far outnumber the rows. Hard rows that count a set cost the flight next to nothing."""
    rows = sum(not row.hard or len(set(row.a.values())) > 1 for row in instance.rows)
    return fractional > WIDE and fractional >= PER_ROW * rows


def flight(system: System, hard: HardRows, seed: int) -> Flight:
    """The cost is held exactly, and the soft rows to 32 bits."""
    local = hard.local
    rows = [(steered(a), t) for a, t in zip(local.soft_rows, system.tolerances) if a]
    order = seeded_order(sizes(len(local.z), rows), seed)
    left = LEFT + LEFT_PER_ROW * len(rows) if rows else 0
    coin = BitStream(seed, "coins").is_below
    held = [row.a for row, _ in rows] + ([exactly(local.cost).a] if local.cost else [])
    walk, _ = Walls(hard, held).walk(fair_rule(coin))
    walk.to_vertex(order[: len(order) - left])
    return Flight(local, walk.z)
