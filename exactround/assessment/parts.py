"""The samples as integers: how far each fractional variable went from ⌊y⌋ towards ⌈y⌉."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from gmpy2 import mpq

from ..arithmetic.vectors import ONE, ZERO, Sparse, ceil, floor, over_common_denominator, sparse_dot
from ..formats.samples import Batch
from ..problems.judging import settle_number
from ..problems.local import Local
from ..problems.system import Target, clip

PARTIAL_SCALE = 10**8
_ROOM = 2**62


def cell(local: Local, i: int) -> tuple[mpq, mpq]:
    """Where a rounding of y leaves variable i."""
    value = local.x[i]
    return (value, value) if i in local.instance.continuous else (mpq(floor(value)), mpq(ceil(value)))


class Parts:
    """`z[p, k]` is x − ⌊y⌋ for the p-th fractional variable in sample k, clipped to [0, 1], in units of 1/`scale`.

    A draw has the scale 1, and a partial rounding is rounded to a finer one. `strays` marks the samples that are no
    roundings of y, and `integral` counts the fractional variables that each made integral.
    """

    def __init__(self, batch: Batch, local: Local, is_partial: bool, within: mpq) -> None:
        self.local, self.count, self.scale = local, len(batch), PARTIAL_SCALE if is_partial else 1
        self.z = np.zeros((len(local.active), len(batch)), np.int64)
        self.strays, self.integral = np.zeros(len(batch), bool), np.zeros(len(batch), np.int64)
        position = {i: p for p, i in enumerate(local.active)}
        for i, codes in enumerate(batch.codes):
            low, high = cell(local, i)
            distinct, where = np.unique(codes, return_inverse=True)
            parts = [batch.values[c] - low for c in distinct.tolist()]
            width = high - low
            at_end = np.array([abs(part) <= within or abs(part - width) <= within for part in parts])
            fits = at_end | np.array([is_partial and 0 <= part <= width for part in parts])
            self.strays |= ~fits[where]
            if i in position:
                scaled = (settle_number(clip(part, (ZERO, ONE)) * self.scale, ONE) for part in parts)
                self.z[position[i]] = np.array(list(map(int, scaled)))[where]
                self.integral += at_end[where]

    def changes(self, a: Sparse, z: Any = None) -> "Changes":
        """a·(x − y) in each sample, for a row on the fractional variables. `z` stands in for the samples' own."""
        z, entries = self.z if z is None else z, list(a.values())
        weights, denominator = over_common_denominator(entries)
        unit, norm = mpq(1, denominator), sum(map(abs, entries), ZERO)
        error = ZERO if self.scale == 1 else norm / (2 * self.scale)
        if 2 * norm * denominator * self.scale > _ROOM:
            unit = 2 * norm * self.scale / _ROOM
            weights, error = [settle_number(entry / unit, ONE) for entry in entries], error + unit * len(a) / 2
        if 4 * len(a) > len(z):
            dense = np.zeros(len(z), np.int64)
            dense[list(a)] = list(map(int, weights))
            sums = np.einsum("i,ik->k", dense, z)
        else:
            sums = np.einsum("i,ik->k", np.array(list(map(int, weights)), np.int64), z[list(a)])
        return Changes(sums, unit / self.scale, unit * sparse_dot(dict(zip(a, weights)), self.local.z), error)


@dataclass(frozen=True)
class Changes:
    """In sample k a row changes by `sums[k]`·`unit` − `origin`, give or take `error`."""

    sums: Any
    unit: mpq
    origin: mpq
    error: mpq

    def may_leave(self, target: Target) -> Any:
        """The samples in which the change is not surely within the target."""
        low, high = target
        least = -_ROOM if low is None else ceil((low + self.origin + self.error) / self.unit)
        most = _ROOM if high is None else floor((high + self.origin - self.error) / self.unit)
        least, most = (int(max(-_ROOM, min(_ROOM, end))) for end in (least, most))
        return (self.sums < least) | (self.sums > most)

    def mean_square(self) -> mpq:
        mean, square = means(self.sums.tolist(), self.unit)
        return square - 2 * self.origin * mean + self.origin**2


def means(values: Sequence[int], unit: mpq) -> tuple[mpq, mpq]:
    """The mean and the mean square of these multiples of `unit`."""
    return unit * mpq(sum(values), len(values)), unit**2 * mpq(sum(value * value for value in values), len(values))
