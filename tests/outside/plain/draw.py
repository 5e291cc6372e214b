"""The draw, section by section of docs/spec/replay.md."""

import math
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from .bits import Stream
from .system import entries, floor_lg, number
from .walls import Wall, cube, dot, fair_step, first_dependence, ones

TWO = Fraction(2)


class Refused(Exception):
    """The hard rows are not of the integral kind."""


def hard_quota(system, row):
    a, value = system.local(entries(row)), dot(entries(row), system.y)
    allowed = Wall(a, number(row.get("min")), number(row.get("max")))
    if allowed.low is None and allowed.high is None:
        allowed = Wall(a, math.floor(value), math.ceil(value))
    v0 = value - dot(a, system.start)
    if all(allowed.holds(v0 + sum(pick(v, 0) for v in a.values())) for pick in (min, max)):
        return None
    if len(set(a.values())) > 1:
        raise Refused
    (g,) = set(a.values())
    low, high = (None if bound is None else (bound - v0) / g for bound in (allowed.low, allowed.high))
    if g < 0:
        low, high = high, low
    quota = Wall(ones(a), None if low is None else math.ceil(low), None if high is None else math.floor(high))
    if not quota.holds(dot(quota.a, system.start)):
        raise Refused
    return quota


def cross(first, second):
    return bool(first & second and first - second and second - first)


def split_in_two(sets):
    """Return whether the sets fall into two families, with no crossing inside either."""
    family = {}

    def put(k, side):
        if k in family:
            return family[k] == side
        family[k] = side
        return all(put(h, not side) for h in range(len(sets)) if cross(sets[k], sets[h]))

    return all(k in family or put(k, True) for k in range(len(sets)))


def quotas(system):
    found = [quota for row in system.rows if row.get("hard") and (quota := hard_quota(system, row))]
    if system.is_explicit:
        found += [wall for wall in system.rank_walls if wall.high < len(wall.a)]
    if system.instance.get("base"):
        found.append(Wall(ones(range(len(system.active))), sum(system.start), sum(system.start)))
    sets = [set(quota.a) for quota in found]
    if not split_in_two(sets):
        raise Refused
    if not system.is_explicit and any(cross(*pair) for pair in combinations(sets, 2)):
        raise Refused
    return found


def scaled(a):
    """Return the unit and the integer row."""
    mu, denominator = max(map(abs, a.values())), math.lcm(*(v.denominator for v in a.values()))
    if mu * denominator < 2**32:
        return Fraction(1, denominator), {i: int(v * denominator) for i, v in a.items()}
    unit = TWO ** (floor_lg(mu) - 31)
    return unit, {i: math.floor(v / unit + Fraction(1, 2)) for i, v in a.items()}


class Soft(NamedTuple):
    unit: Fraction
    a: dict
    low: object
    high: object
    t: Fraction

    def wall(self, start, low, high):
        """Return the wall that holds the change in [low, high]."""
        return Wall(self.a, *(None if end is None else dot(self.a, start) + end / self.unit for end in (low, high)))

    def widened(self, start, w):
        low = None if self.low is None else self.low - w * self.t
        high = None if self.high is None else self.high + w * self.t
        return self.wall(start, low, high)


def soft_rows(system, tolerance):
    found = []
    for j, row in enumerate(system.rows):
        if row.get("hard") or not (a := system.local(entries(row))):
            continue
        value = dot(entries(row), system.y)
        room = [Fraction(row[key]) - value if key in row else None for key in ("min", "max")]
        if "tolerance" in row:
            t = Fraction(row["tolerance"])
        elif tolerance == "largest":
            t = max(map(abs, a.values()))
        else:
            t = Fraction(1) if tolerance == "uniform" else system.theorem_7(j)
        found.append(Soft(*scaled(a), *([0, 0] if room == [None, None] else room), t))
    if c := system.local(system.cost):
        found.append(Soft(*scaled(c), 0, 0, max(map(abs, c.values()))))
    return found


def order_of(rows, f, seed):
    data = Stream(seed, "order").first_bytes(8 * f)

    def place(i):
        key = int.from_bytes(data[8 * i : 8 * i + 8], "little")
        sizes = [abs(row.a[i]).bit_length() + floor_lg(row.unit / row.t) for row in rows if row.a.get(i)]
        return -max(sizes, default=-math.inf), key, i

    return sorted(range(f), key=place)


def to_vertex(walls, points, order, coins):
    """Append the point after each fair step."""
    while True:
        z = points[-1]
        fractional = [i for i in order if 0 < z[i] < 1]
        walls = [wall for wall in walls if not wall.a.keys().isdisjoint(fractional)]
        tight = [wall for wall in walls if wall.is_tight(z)]
        weights = first_dependence([[wall.a.get(i, 0) for wall in tight] for i in fractional])
        if weights is None:
            return
        d = dict(zip(fractional, weights))
        points.append(fair_step(walls, z, [d.get(i, 0) for i in range(len(z))], coins)["x"])


def next_width(w, rows, z):
    sums = [(sum(v**2 for i, v in row.a.items() if 0 < z[i] < 1), row) for row in rows]
    rho = min(math.isqrt(total) * row.unit / row.t for total, row in sums if total > 0)
    wider = max(17 * w / 16, rho / 8)
    grid = TWO ** (floor_lg(wider) - 5)
    return math.ceil(wider / grid) * grid


def draw(system, seed, tolerance):
    start, f = system.start, len(system.active)
    try:
        fixed = cube(f) + quotas(system) + ([] if system.is_explicit else system.rank_walls)
    except Refused:
        return {"x": None}
    rows = soft_rows(system, tolerance)
    order, coins = order_of(rows, f, seed), Stream(seed, "coins")
    points, w = [start], Fraction(0)
    held = [row.wall(start, 0, 0) for row in rows]
    to_vertex(fixed + held, points, order, coins)
    while any(0 < v < 1 for v in points[-1]):
        w = next_width(w, [row for row, wall in zip(rows, held) if wall.is_tight(points[-1])], points[-1])
        held = [row.widened(start, w) for row in rows]
        to_vertex(fixed + held, points, order, coins)
    return {"x": system.whole(points[-1]), "steps": len(points) - 1, "chances": coins.chances}
