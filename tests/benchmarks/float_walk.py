"""The practical profile in NumPy floats: the same classes, widths, steps and completion, with no snap and no proof."""

import numpy as np

from exactround.problems.rounding.completion import FEW
from exactround.problems.rounding.widening import GROWTH, LATE_GROWTH, OPENING
from exactround.walk.constants import ALPHA, PRACTICAL_GAMMA
from exactround.walk.scaling import levels

from .baselines import NEAR, fractional


def float_walk(system, seed):
    rng, x, width = np.random.default_rng(seed), system.y.copy(), 0.0
    while len(active := fractional(x)) > (FEW if width else 0):
        z, a, drift = x[active], system.a[:, active], system.a @ (x - system.y)
        moving = a.any(axis=1)
        a, drift = a[moving], drift[moving]
        k = np.minimum(levels(len(z)), np.floor(-np.log2(np.minimum(z, 1 - z))))
        s, upper = 2.0**-k, z > 0.5
        growth = LATE_GROWTH if 2 * len(active) <= len(fractional(system.y)) else GROWTH
        width = max(float(growth) * np.abs(drift).max(initial=width), _opening(a * s)) or 1.0
        reach = np.minimum(ALPHA * s, 1)
        low = np.concatenate([np.where(upper, 1 - reach, 0) - z, -width - drift])
        high = np.concatenate([np.where(upper, 1, reach) - z, width - drift])
        basis = _within_classes(np.where(upper, -k, k))
        x[active] += _phase(np.vstack([np.diag(s), a * s]) @ basis, low, high, rng)[: len(z)]
    return _complete(system, x)


def _opening(scaled_rows):
    spreads, f = np.sort(np.linalg.norm(scaled_rows, axis=1))[::-1], scaled_rows.shape[1]
    if not len(spreads):
        return 0.0
    crowding = 1 + 2 * max(0, np.floor(np.log2(len(spreads) / f)))
    return float(OPENING) * (np.sqrt(crowding) * spreads[f // 2] if f // 2 < len(spreads) else spreads[-1] / 4)


def _within_classes(labels):
    """An orthonormal basis of the moves that keep each class's sum, or of all moves if the classes allow none."""
    sums = (labels[:, None] == np.unique(labels)).astype(float)
    if sums.shape[1] == len(labels):
        return np.eye(len(labels))
    return np.linalg.qr(sums, mode="complete").Q[:, sums.shape[1] :]


def _phase(images, low, high, rng):
    """Walk until no direction is left. `images` has what each basis vector adds to each variable and each row."""
    value, images = np.zeros(len(low)), float(PRACTICAL_GAMMA) * images
    while k := images.shape[1]:
        step = images @ (2.0 * (rng.random(k) < 0.5) - 1)
        end = value + step
        crossed = np.flatnonzero((end > high + NEAR) | (end < low - NEAR))
        if not len(crossed):
            value = end
            continue
        ratios = (np.where(step > 0, high, low) - value)[crossed] / step[crossed]
        value += ratios.min() * step
        images = _hold(images, crossed[ratios.argmin()])
    return value


def _hold(images, tight):
    """One Householder reflection leaves only the first basis vector moving the tight row, and that one is dropped."""
    v = images[tight].copy()
    v[0] += np.copysign(np.linalg.norm(v), v[0])
    images = images[:, 1:] - np.outer(images @ v, 2 * v[1:] / (v @ v))
    images[tight] = 0
    return images


def _complete(system, x):
    """The best of all roundings of the few variables that are left, on the rows that they can move."""
    free, x = fractional(x), x.copy()
    a = system.a[system.a[:, free].any(axis=1)]
    x[free] = 0
    choices = np.arange(2 ** len(free))[:, None] >> np.arange(len(free)) & 1
    x[free] = choices[np.abs(a @ (x - system.y) + choices @ a[:, free].T).max(axis=1, initial=0).argmin()]
    return np.rint(x)
