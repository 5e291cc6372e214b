"""The draw: the flight holds every soft row, and the landing lets them out a little at a time."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

from gmpy2 import isqrt, mpq

from ...arithmetic.bits import BitStream
from ...arithmetic.sizes import round_up
from ...arithmetic.vectors import ONE, ZERO, Vector, sparse_dot
from ...errors import InputError
from ...matroids.validation import not_a_matroid
from ...model.instance import Instance
from ..hard import HardRows
from ..local import Local
from ..system import Target, shifted, widened
from ..theorem7 import Theorem7
from .steering import Steered, largest_entry, seeded_order, sizes, steered
from .vertex import RatioCoin, Wall, fair_rule
from .walls import Walls

Tolerance: TypeAlias = Literal["largest", "uniform", "theorem"]

GROWTH = mpq(17, 16)
"""Against 9/8, this lowers the deviation by a tenth and takes up to half as long again."""

OPENING = mpq(1, 8)
"""A width is at least this share of the Euclidean length of some row that is in the way, over its tolerance."""


@dataclass(frozen=True)
class _Soft:
    """A soft row with its tolerance t, and its target as a range for a·(x − y)."""

    row: Steered
    t: mpq
    target: Target

    def widen(self, wall: Wall, width: mpq) -> None:
        wall.low, wall.high = shifted(widened(self.target, width * self.t), ZERO, self.row.unit)


class Draw:
    """All that fixes a draw but its randomness. Hard rows under which some seed could fail are refused here."""

    def __init__(self, instance: Instance, y: Vector, tolerance: Tolerance = "largest") -> None:
        self._local = local = Local(instance, y)
        hard = HardRows(local)
        if hard.obstacle is not None:
            raise InputError(
                f"{hard.obstacle}. A draw would have to give up on some seeds, and that is a bias. Let such a row be "
                "soft, with a small tolerance; or use `round`, which tries to meet it and is not a sampler"
            )
        self._soft = list(_soft_rows(local, tolerance))
        self._walls = Walls(hard, [soft.row.a for soft in self._soft])
        self._sizes = sizes(len(local.z), ((soft.row, soft.t) for soft in self._soft))

    def of_seed(self, seed: str, progress: Callable[[str], None] | None = None) -> tuple[Vector, int]:
        return self.run(seeded_order(self._sizes, seed), BitStream(seed, "coins").is_below, progress)

    def run(
        self, order: list[int], coin: RatioCoin, progress: Callable[[str], None] | None = None
    ) -> tuple[Vector, int]:
        """The point and the number of steps. For any order of the fractional variables, E[x] = y over the coins."""
        walk, walls = self._walls.walk(fair_rule(coin))
        width = ZERO
        while order := walk.to_vertex(order):
            if progress:
                progress(f"landing: {len(order):,} variables fractional")
            width = round_up(max(GROWTH * width, self._opening(walls, order)))
            for soft, wall in zip(self._soft, walls):
                soft.widen(wall, width)
        return self._local.lift(walk.z), walk.steps

    def _opening(self, walls: list[Wall], left: list[int]) -> mpq:
        """Some soft row is in the way, since the hard rows' vertices are integral."""
        remaining = set(left)
        lengths = [
            isqrt(squares) * soft.row.unit / soft.t
            for soft, wall in zip(self._soft, walls)
            if wall.value in (wall.low, wall.high)
            and (squares := sum(wall.a[i] ** 2 for i in remaining & wall.a.keys()))
        ]
        if not lengths:
            raise not_a_matroid("its polytope has a vertex that is not integral")
        return OPENING * min(lengths)


def _soft_rows(local: Local, tolerance: Tolerance) -> Iterator[_Soft]:
    """The rows that are not hard and can move, and then the cost."""
    instance = local.instance
    bounds = Theorem7(instance, local.x).bounds() if tolerance == "theorem" else None
    for j, row in enumerate(instance.rows):
        if row.hard or not (a := local.restrict(row.a)):
            continue
        t = row.tolerance or (bounds[j] if bounds else ONE if tolerance == "uniform" else largest_entry(a))
        target: Target = ZERO, ZERO
        if row.min is not None or row.max is not None:
            target = shifted((row.min, row.max), sparse_dot(row.a, local.x))
        yield _Soft(steered(a), t, target)
    if local.cost:
        yield _Soft(steered(local.cost), largest_entry(local.cost), (ZERO, ZERO))
