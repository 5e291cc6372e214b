"""The steps of a run in floats, with mistakes to switch on. It is told each walk's bounds and the completion."""

import hashlib
from functools import cache
from itertools import combinations

import numpy as np
from gmpy2 import mpq

from exactround.conformance.traces.reference import system_of

EPS = 1e-9


def signs(seed, t, k, bug):
    data = hashlib.shake_256(f"exactround:{seed}:{t + (bug == 'counter')}".encode()).digest(k)
    bits = np.unpackbits(np.frombuffer(data, np.uint8), bitorder="big" if bug == "bit-order" else "little")[:k]
    return (2.0 * bits - 1) * (-1 if bug == "inverted" else 1)


def basis(rows, bug):
    a, pivots, f = rows / np.abs(rows).max(axis=1, keepdims=True), [], rows.shape[1]
    for column in range(f):
        rest = np.abs(a[len(pivots) :, column])
        if rest.size and rest.max() > EPS:
            r, best = len(pivots), len(pivots) + rest.argmax()
            a[[r, best]] = a[[best, r]]
            pivot = a[r] / a[r, column]
            a = a - np.outer(a[:, column], pivot)
            a[r] = pivot
            pivots.append(column)
    free = [column for column in range(f) if column not in pivots]
    null = np.eye(f)[:, free]
    null[pivots] = -a[: len(pivots)][:, free]
    if not free or bug == "raw-null-space":
        return null.T
    if bug == "skewed":
        return (null / np.linalg.norm(null, axis=0)).T
    if bug == "svd":
        return np.linalg.svd(rows)[2][len(pivots) :]
    q, r = np.linalg.qr(null[:, ::-1] if bug == "backwards" else null)
    return (q * np.sign(np.diag(r))).T


@cache
def closed_sets(matroid):
    """The rank rows that no larger set implies, by brute force."""
    if (listed := matroid.inequalities()) is not None:
        return [(sorted(members), cap) for members, cap in listed if members]
    everything = range(matroid.n)
    ranks = {frozenset(s): matroid.rank(s) for k in range(matroid.n + 1) for s in combinations(everything, k)}
    return [
        (sorted(s), r) for s, r in ranks.items() if r < len(s) and all(ranks[s | {e}] > r for e in set(everything) - s)
    ]


def polytope(system, x, walk, n, bug):
    """The scales, and Q's rows over the active variables, with their kinds and their room below and above."""
    instance, active = system.instance, walk["active"]
    z = x[active] - np.floor(x[active])
    upper = z >= 0.5 if bug == "half-in-v" else z > 0.5
    k = np.minimum(np.floor(-np.log2(np.minimum(z, 1 - z))), 3 * np.ceil(np.log2(n)))
    s, unit = 2.0**-k, np.eye(instance.n)
    reach = np.minimum(40 * s, 1)
    low = np.where(upper, 1 - reach, 0)
    rows = [("variable", unit[i], low[p] - z[p], low[p] + reach[p] - z[p]) for p, i in enumerate(active)]
    for row, bounds in zip(instance.rows, walk["bounds"]):
        if bounds:
            a = np.array([float(row.a.get(i, 0)) for i in range(instance.n)])
            room = [far if bound is None else bound - a @ x for bound, far in zip(bounds, (-np.inf, np.inf))]
            rows.append(("side", a, *(value * {"wide": 1.3, "narrow": 0.97}.get(bug, 1) for value in room)))
    if walk["classes"] and bug != "no-classes":
        rows += [("class", unit[active][(upper == v) & (k == j)].sum(axis=0), 0, 0) for v, j in set(zip(upper, k))]
    if instance.cost and bug != "no-cost":
        rows.append(("cost", np.array(instance.cost, float), 0, 0))
    for members, rank in closed_sets(instance.matroid):
        if bug != "missed-rank" or len(members) == instance.n:
            rows.append(("rank", unit[members].sum(axis=0), -np.inf, rank - x[members].sum()))
    kinds, a, below, above = map(np.array, zip(*(row for row in rows if row[1][active].any())))
    return np.ones(len(s)) if bug == "no-scaling" else s, kinds, a[:, active], below, above


def trace(case, bug=None):
    given = case.input
    options = given["options"]
    system = system_of(given["problem"], given["instance"], given if "paths" in given else given["instance"], options)
    x, points = np.array(system.y, float), []
    gamma = float(mpq(options["gamma"])) * (0.75 if bug == "gamma" else 1)
    for walk in case.decimal["walks"]:
        active, partial = walk["active"], given["problem"] == "partial"
        if bug and any(abs(x[i] - round(x[i])) < EPS for i in active):
            break
        s, kinds, a, below, above = polytope(system, x, walk, len(x) if partial else len(active), bug)
        moved, first, face = np.zeros(len(active)), len(points), None
        while len(points) - first < options.get("steps", 600 if bug else 10**4):
            value = a @ moved
            tight = (np.abs(value - below) < EPS) | (np.abs(value - above) < EPS)
            held = tight & (kinds != "side") if bug == "loosened" else tight
            if face is None or (face != held).any():
                face, b = held, basis(a[held] * s, bug)
            if not len(b):
                break
            t = len(points) - (first if bug == "restart" else 0)
            d = gamma * s * (signs(options["seed"], t, len(b), bug) @ b)
            rate = a @ d
            moving = ~tight & (np.abs(rate) > 1e-14)
            mu = np.min((np.where(rate > 0, above, below) - value)[moving] / rate[moving], initial=1)
            if mu < 1:
                mu = {"overshoot": min(1, mu + 0.05), "short": 0.9 * mu, "untruncated": 1}.get(bug, mu)
            moved = moved + mu * d
            points.append(x + np.eye(len(x))[active].T @ moved)
        if not partial:
            x = np.where(np.abs(points[-1] - np.round(points[-1])) < EPS, np.round(points[-1]), points[-1])
    return [point.tolist() for point in points]
