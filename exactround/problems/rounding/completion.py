"""The last step: the best way to round the few variables that are left."""

from collections.abc import Iterator, Sequence

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from ...arithmetic.vectors import ONE, ZERO, Sparse, Vector, sparse_dot
from ...errors import InputError
from ..local import Local
from ..system import System, Target, distance, shifted

FEW = 14
"""Up to this many variables are finished by trying all their roundings."""

MARGIN = 1e-9
"""Far above the float error of a sum of FEW + 1 terms that are scaled to at most 1."""


class NoCompletion(Exception):
    """No rounding of the point was found that meets the hard rows."""


def best_completion(system: System, local: Local) -> Vector:
    """The rounding with the least worst deviation/tⱼ of those that keep the matroid, the hard rows and the cost.

    The cost may fall. One exists if the polytope is integral. Only soft rows that can still move are compared. Ties go
    to the lower cost, then to the lower number Σ 2ⁱzᵢ. Floats order the candidates and drop those that are worse by a
    safe margin; the rest are compared exactly.
    """
    f = len(local.active)
    rows = [
        ({i: entry / t for i, entry in a.items()}, shifted(target, offset, t))
        for a, offset, target, t in zip(local.soft_rows, local.offsets, system.targets, system.tolerances)
        if a
    ]
    hard = [(local.rows[j], shifted(allowed, local.offsets[j])) for j, allowed in system.ranges.items()]
    hard = [row for row in hard if row[0]]
    estimate = _Estimate(rows, f)
    ceiling, rank = sparse_dot(local.cost, local.z), local.matroid.rank(range(f))
    best, limit = None, np.inf
    for number, worst in estimate.ascending():
        if worst > limit:
            break
        if number.bit_count() > rank or (system.instance.base and number.bit_count() < rank):
            continue
        z = [ONE if number >> i & 1 else ZERO for i in range(f)]
        if any(distance(sparse_dot(a, z), allowed) for a, allowed in hard):
            continue
        cost = sparse_dot(local.cost, z)
        if cost <= ceiling and local.matroid.is_independent(i for i in range(f) if z[i]):
            exact = max(
                (distance(sparse_dot(rows[j][0], z), rows[j][1]) for j in estimate.leaders(number)), default=ZERO
            )
            best, limit = min((exact, cost, number, z), best or (exact, cost, number, z)), min(limit, worst + MARGIN)
    if best is None and hard:
        raise NoCompletion
    if best is None:
        raise InputError("matroid: no independent set completes a point of its polytope, so it is not a matroid")
    return local.lift(best[-1])


class _Estimate:
    """The rows' relative deviations in floats, scaled so that nothing overflows."""

    def __init__(self, rows: Sequence[tuple[Sparse, Target]], f: int) -> None:
        unit = max((max(distance(ZERO, target), *map(abs, a.values())) for a, target in rows), default=mpq(1))
        far = mpq(f + 2)

        def scaled(bound: mpq | None, infinity: mpq) -> float:
            return float(infinity if bound is None else max(-far, min(bound / unit, far)))

        columns = [[float(a.get(i, ZERO) / unit) for a, _ in rows] for i in range(f)]
        self._entries = np.array(columns).reshape(f, len(rows))
        self._low = np.array([scaled(low, -far) for _, (low, _) in rows])
        self._high = np.array([scaled(high, far) for _, (_, high) in rows])

    def ascending(self) -> Iterator[tuple[int, float]]:
        """Every rounding, as a number, with its worst deviation, best first."""
        numbers = np.arange(2 ** len(self._entries))
        parts = np.array_split(numbers, 1 + len(numbers) * len(self._low) // 2**20)
        worst = np.concatenate([self._excess(part).max(axis=1, initial=0) for part in parts])
        order = np.argsort(worst)
        return zip(order.tolist(), worst[order].tolist())

    def leaders(self, number: int) -> list[int]:
        """The rows that may have the worst deviation under this rounding, if that is positive."""
        excess = self._excess(np.array([number]))[0]
        return np.flatnonzero(excess >= excess.max(initial=0) - MARGIN).tolist()

    def _excess(self, numbers: NDArray[np.int_]) -> NDArray[np.float64]:
        values = (numbers[:, None] >> np.arange(len(self._entries)) & 1) @ self._entries
        return np.maximum(self._low - values, values - self._high)
