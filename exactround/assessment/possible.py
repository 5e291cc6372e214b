"""Is each sample possible? Integer sums clear nearly all at once, and the rest are judged one by one."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
from gmpy2 import mpq

from ..arithmetic.numbers import decimal_text
from ..arithmetic.vectors import ZERO, Sparse, Vector, floor, indicator, sparse_dot
from ..formats.samples import Batch
from ..matroids import Free
from ..problems.judging import point_faults, settle
from ..problems.local import Local
from ..problems.rounding.partial import rows_beyond_theorem_4, theorem_4_bounds
from ..problems.system import System, Target, clip, distance, shifted
from .parts import Parts, cell


class SampleJudge:
    """`lambdas` are the rows' λ for a partial rounding, and None for a draw."""

    def __init__(self, local: Local, lambdas: Vector | None, within: mpq) -> None:
        self.local, self.lambdas, self.within = local, lambdas, within
        self._instance, self._y = local.instance, list(local.x)
        self._system = System(self._instance, self._y)

    def fault(self, given: Vector) -> str | None:
        """What is wrong with one sample, decided exactly. For a draw this is the test of `certify --problem draw`."""
        if self.lambdas is not None:
            return self._partial_fault(given, self.lambdas)
        faults, _ = point_faults("draw", self._system, settle(self._instance, given, self.within, self._y))
        return next(iter(faults.values()), None)

    def first_fault(self, batch: Batch, parts: Parts) -> tuple[int, str] | None:
        for k in self._suspects(parts):
            if (fault := self.fault(batch.sample(k))) is not None:
                return k, fault
        return None

    def _partial_fault(self, given: Vector, lambdas: Vector) -> str | None:
        """A condition is missed only if no point within `within` of the sample meets it."""
        instance, y, within = self._instance, self._y, self.within
        for i, (value, allowed) in enumerate(zip(given, self._cells)):
            if distance(value, allowed) > within:
                return f"{instance.variable_name(i)} is {decimal_text(value, 17)}, where y is {decimal_text(y[i], 17)}"
        x = list(map(clip, given, self._cells))
        lowered = [max(low, value - within) for value, (low, _) in zip(x, self._cells)]
        if overfull := point_faults("partial", self._system, lowered, lambdas)[0].get("matroid"):
            return overfull
        if instance.base and sum(y) - sum(x) > within * len(self.local.active):
            return f"the sum is {decimal_text(sum(x), 17)}, and a base has {sum(y)} elements"
        changes = [sparse_dot(row.a, x) - sparse_dot(row.a, y) for row in instance.rows]
        least = [max(ZERO, abs(change) - margin) for change, margin in zip(changes, self._margins)]
        for j in rows_beyond_theorem_4(instance, y, least, lambdas):
            change, bound = decimal_text(changes[j]), decimal_text(self._bounds[j])
            return f"{instance.row_name(j)} changes by {change}, beyond its bound of {bound}"
        return None

    def _suspects(self, parts: Parts) -> Iterator[int]:
        """In their order, all the samples that may be impossible."""
        local, marked = self.local, parts.strays.copy()
        for a, target in self._ranges():
            marked |= parts.changes(a).may_leave(target)
        ranks = [] if isinstance(local.matroid, Free) else local.matroid.inequalities()
        if ranks:
            lowered = (
                parts.z if parts.scale == 1 else np.maximum(0, parts.z - int(floor(self.within * parts.scale)) + 1)
            )
            for members, rank in ranks:
                marked |= lowered[list(members)].sum(axis=0) > rank * parts.scale
        independent: dict[bytes, bool] = {}
        for k in range(parts.count) if ranks is None else np.flatnonzero(marked).tolist():
            if marked[k] or parts.scale > 1 or not self._is_independent(parts.z[:, k], independent):
                yield k

    def _is_independent(self, z: Any, known: dict[bytes, bool]) -> bool:
        if (key := np.packbits(z).tobytes()) not in known:
            known[key] = self.local.matroid.is_independent(np.flatnonzero(z).tolist())
        return known[key]

    def _ranges(self) -> Iterator[tuple[Sparse, Target]]:
        """Rows on the fractional variables, each with a range in which its change is surely allowed."""
        local = self.local
        if self._instance.base:
            room = ZERO if self.lambdas is None else self.within * len(local.active)
            yield indicator(range(len(local.active))), (-room, None)
        if self.lambdas is None:
            for j, allowed in self._system.ranges.items():
                yield local.rows[j], shifted(allowed, sparse_dot(self._instance.rows[j].a, self._y))
        else:
            for a, bound, margin in zip(local.rows, self._bounds, self._margins):
                yield a, (-bound - margin, bound + margin)

    @cached_property
    def _cells(self) -> list[Any]:
        return [cell(self.local, i) for i in range(self._instance.n)]

    @cached_property
    def _bounds(self) -> Vector:
        """Theorem 4's, rounded down."""
        return theorem_4_bounds(self._instance, self._y, self.lambdas or ())

    @cached_property
    def _margins(self) -> Vector:
        """How far each row moves if each fractional variable moves by `within`."""
        return [self.within * sum(map(abs, a.values()), ZERO) for a in self.local.rows]
