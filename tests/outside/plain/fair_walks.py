"""The fair profile's walk. Each function yields the point after each step."""

import math
from fractions import Fraction
from itertools import count

from .bits import Stream
from .walls import dot, fair_step

THRESHOLD = 1e-9


def float_walk(start, walls, plan, seed, streams=None):
    import numpy as np
    from floats import step

    a = np.array([[wall.a.get(i, 0) for i in range(len(start))] for wall in walls], float)
    low = np.array([-np.inf if wall.low is None else wall.low for wall in walls], float)
    high = np.array([wall.high for wall in walls], float)
    z, s, streams = np.array(start, float), np.array(plan["scales"], float), streams or count()
    for _ in range(plan["steps"]):
        tight = np.minimum(a @ z - low, high - a @ z) < THRESHOLD
        basis = step.basis(a[tight] * s)
        if basis.shape[1] == 0:
            return
        d = step.direction(basis, s, float(plan["gamma"]), step.signs(seed, next(streams), len(z)))
        up, down = (step.truncation(a[~tight], low[~tight], high[~tight], z, way) for way in (d, -d))
        length = up if Stream(seed, next(streams)).coin(down / (up + down)) else -down
        z = z + length * d
        if abs(length) < 1:
            next(streams)  # The fair snap moves z too little to matter, but it takes a stream.
        yield z.tolist()


def exact_walk(z, walls, plan, seed):
    """For walls that each bound one variable. A basis is then of unit vectors, and Fact 1's point is a floor."""

    def free_at(z):
        held = {i for wall in walls if wall.is_tight(z) for i in wall.a}
        return [i for i in range(len(z)) if i not in held]

    ends = [Fraction(end) / entry for wall in walls for entry in wall.a.values() for end in wall[1:] if end is not None]
    grid = 2 * max(len(z), 32) ** 8 * max(len(z), *(max(abs(end.numerator), end.denominator) for end in ends))
    streams = (Stream(seed, t) for t in count())
    for _ in range(plan["steps"]):
        if not (free := free_at(z)):
            return
        signs = next(streams)
        d = [plan["gamma"] * s * (2 * signs.bit() - 1) if i in free else 0 for i, s in enumerate(plan["scales"])]
        step = fair_step(walls, z, d, next(streams), longest=Fraction(1))
        z = step["x"]
        if step["forward" if step["coin"] else "backward"] < 1:
            target = [Fraction(math.floor(grid * v), grid) if i in free_at(z) else v for i, v in enumerate(z)]
            mirror = [2 * u - v for u, v in zip(z, target)]
            if all(wall.holds(dot(wall.a, mirror)) for wall in walls):
                z = target if next(streams).coin(Fraction(1, 2)) else mirror
        yield z
