"""Section 4: fair steps along circuits, from a point to a vertex."""

from fractions import Fraction
from math import lcm

from ..bits import Stream
from ..kernel.work import product_cost, spend
from .basis import HeldBasis
from .quotas import Wall


class Point:
    """The values of the columns, in integers. `stopped` has the columns at a bound: the integral and the tight.

    All starting values and bounds are multiples of 1/`grid`. So at each basis every value is a multiple of
    1/(`grid`·determinant), and is kept as a top, with the determinant of the last step that changed it.
    """

    def __init__(self, z: dict[int, Fraction], walls: dict[int, Wall]) -> None:
        numbers = [*z.values(), *(side for wall in walls.values() for side in (wall.value, wall.low, wall.high))]
        self.grid = 1
        for denominator in {number.denominator for number in numbers if number is not None}:
            spend(2 * product_cost(self.grid.bit_length(), denominator.bit_length()))
            self.grid = lcm(self.grid, denominator)
        self.bits = self.grid.bit_length() + max(int(number or 0).bit_length() for number in numbers)
        spend(len(numbers) * (25 + self.bits // 32 + product_cost(self.bits, self.bits)))
        self.values = {i: (self._top(value), 1) for i, value in z.items()}
        self.values |= {column: (self._top(wall.value), 1) for column, wall in walls.items()}
        self.bounds: dict[int, list[int | None]] = dict.fromkeys(z, [0, self.grid])  # noqa: RUF024
        for column, wall in walls.items():
            self.bounds[column] = [None if side is None else self._top(side) for side in (wall.low, wall.high)]
        self.stopped = {column for column, wall in walls.items() if wall.tight}

    def _top(self, value: Fraction | int) -> int:
        return value.numerator * (self.grid // value.denominator)

    def value(self, column: int) -> Fraction:
        top, determinant = self.values[column]
        return Fraction(top, determinant * self.grid)

    def fair_step(self, d: dict[int, int], entering: int, coins: Stream) -> int:
        """Go as far as the walls allow along d or along −d, with the mean 0. Returns a column that stops the step."""
        determinant, tops = d[entering], {}
        bits = max(map(int.bit_length, d.values()))
        spend(20 + 8 * len(d) * product_cost(self.bits + bits, bits))
        # A rate of 0 stands for no stop so far. The entering variable stops the step both ways, if nothing is nearer.
        forward = backward = (1, 0, entering)
        for column, change in d.items():
            top, since = self.values[column]
            tops[column] = top = top if since == determinant else top * determinant // since
            low, high = self.bounds[column]
            below = None if low is None else top - low * determinant
            above = None if high is None else high * determinant - top
            ahead, behind, rate = (above, below, change) if change > 0 else (below, above, -change)
            if ahead is not None and ahead * forward[1] < forward[0] * rate:
                forward = (ahead, rate, column)
            if behind is not None and behind * backward[1] < backward[0] * rate:
                backward = (behind, rate, column)
        plus, minus = forward[0] * backward[1], backward[0] * forward[1]
        sign, (room, rate, stop) = (1, forward) if coins.coin(minus, plus + minus) else (-1, backward)
        self._move(tops, d, sign * room, rate, determinant)
        return stop

    def _move(self, tops: dict[int, int], d: dict[int, int], room: int, rate: int, determinant: int) -> None:
        """Add room/rate times d to the tops. `rate` is the determinant once the stop has left the basis."""
        for column, change in d.items():
            top = (tops[column] * rate + room * change) // determinant
            self.values[column] = (top, rate)
            low, high = self.bounds[column]
            if (low is not None and top == low * rate) or (high is not None and top == high * rate):
                self.stopped.add(column)


def to_vertex(order: list[int], point: Point, basis: HeldBasis, coins: Stream) -> int:
    """Take the fractional variables in the order, and return the number of fair steps.

    The basis holds every loose wall, and every earlier variable that is still fractional. So if the next variable's
    circuit changes nothing that has stopped, it is the one direction on the shortest prefix; and if it does, this
    prefix has no direction.
    """
    steps = 0
    for i in order:
        d = basis.circuit(i)
        leaving = next(filter(point.stopped.__contains__, d), None)
        if leaving is None:
            leaving = point.fair_step(d, i, coins)
            steps += 1
        if leaving != i:
            basis.exchange(leaving)
    return steps
