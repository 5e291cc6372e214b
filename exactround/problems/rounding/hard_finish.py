"""The last step under hard rows, which can bring the walks to a halt with many variables left."""

from collections.abc import Iterator

from gmpy2 import mpq

from ...arithmetic.vectors import ZERO, Vector, sparse_dot
from ...errors import LimitError
from ..draw.circuits import Direction
from ..draw.walls import Walls
from ..hard import HardRows, names_of
from ..local import Local
from ..system import System
from .completion import FEW, NoCompletion, best_completion

SEARCH_NODES = 200_000


class HardRowsUnmet(LimitError):
    """This run found no point that meets the hard rows. Another seed may."""


def finish(system: System, local: Local, hard: HardRows) -> Vector:
    """A rounding that meets the hard rows and costs no more. If they make an integral polytope, it cannot fail."""
    try:
        if len(local.active) <= FEW:
            return best_completion(system, local)
        return _search(system, local) if hard.obstacle else _cheaper_vertex(hard, local)
    except NoCompletion:
        rows = [j for j in dict.fromkeys([*hard.suspects, *hard.ranges]) if local.rows[j]]
        raise HardRowsUnmet(
            f"no rounding was found that meets these hard rows{' at no more than the cost of y' * bool(local.cost)}: "
            f"{names_of(system.instance, rows)}. Success is not promised, since {hard.obstacle}. That does not prove "
            "that there is none: try more seeds with --tries, or let such a row be soft, with a small tolerance"
        ) from None


def _cheaper_vertex(hard: HardRows, local: Local) -> Vector:
    """Follow circuits to a vertex, each in the direction that does not raise the cost."""
    cost = local.cost

    def downhill(d: Direction, *_: object) -> bool:
        return sum(change * cost.get(i, ZERO) for i, change in d.items()) <= 0

    walk, _ = Walls(hard.at(local), []).walk(downhill)
    walk.to_vertex(range(len(walk.z)))
    return local.lift(walk.z)


def _search(system: System, local: Local) -> Vector:
    """Depth first, each variable to its nearer end first, giving a branch up once a row cannot come within range."""
    f, matroid = len(local.active), local.matroid
    rows = [(local.rows[j], allowed, local.offsets[j]) for j, allowed in system.ranges.items()]
    rows.append((local.cost, (None, sparse_dot(local.cost, local.z)), ZERO))
    if system.instance.base:
        rows.append((dict.fromkeys(range(f), mpq(1)), (sum(local.z), None), ZERO))
    # Each bound has the room that the most favourable rounding leaves; takes[i][v] is what zᵢ = v uses of it.
    rooms: list[mpq] = []
    takes: list[tuple[list[tuple[int, mpq]], ...]] = [([], []) for _ in range(f)]
    for a, allowed, offset in rows:
        for sign, bound in zip((1, -1), allowed):
            if bound is not None:
                rooms.append(sign * (offset - bound) + sum(max(ZERO, sign * entry) for entry in a.values()))
                for i, entry in a.items():
                    takes[i][sign * entry < 0].append((len(rooms) - 1, abs(entry)))

    def choices(i: int) -> Iterator[int]:
        """The values that variable i can take, with the rooms reduced while each is in force."""
        for value in (1, 0) if 2 * local.z[i] >= 1 else (0, 1):
            fits = all(rooms[side] >= amount for side, amount in takes[i][value])
            if fits and (not value or matroid.is_independent([i, *(k for k in range(i) if z[k])])):
                for side, amount in takes[i][value]:
                    rooms[side] -= amount
                yield value
                for side, amount in takes[i][value]:
                    rooms[side] += amount

    z, stack = [0] * f, [choices(0)]
    for _ in range(SEARCH_NODES):
        if (value := next(stack[-1], None)) is None:
            stack.pop()
            if not stack:
                break
        else:
            z[len(stack) - 1] = value
            if len(stack) == f:
                return local.lift(z)
            stack.append(choices(len(stack)))
    raise NoCompletion
