"""Samplers in floats, honest and faulty, that share no code with exactround. Each returns one sample."""

import numpy as np

CHANCES = np.array([0.1, 0.15, 0.2, 0.25, 0.4, 0.5, 0.6, 0.8])
IDS = list("abcdefgh")
SIZES = [3, 9, 4, 7, 12, 8, 20, 15]
EIGHT = {"y": CHANCES, "names": IDS, "rows": [{"name": "count", "a": [1] * 8, "min": 3, "max": 3, "hard": True}]}


def write_eight(folder):
    path = folder / "eight.csv"
    path.write_text("id,p,size\n" + "".join(f"{i},{p},{size}\n" for i, p, size in zip(IDS, CHANCES, SIZES)))
    return path


def systematic(p, rng):
    return np.diff(np.floor(np.concatenate([[0], np.cumsum(p)]) + rng.random())).astype(int)


def pivotal(p, rng, reversed_coin=False):
    x, held = p.tolist(), 0
    for i, coin in zip(range(1, len(x)), rng.random(len(x)).tolist()):
        total = x[held] + x[i]
        high, low = min(total, 1), max(total - 1, 0)
        held_rises = (coin * (high - low) < x[held] - low) != reversed_coin
        x[held], x[i] = (high, low) if held_rises else (low, high)
        if abs(x[held] - round(x[held])) < 1e-9:
            held = i
    return x


def successive(p, rng):
    """NumPy draws one unit after another, each in proportion to p, so that p is not their chance of being drawn."""
    return rng.choice(len(p), size=round(p.sum()), replace=False, p=p / p.sum())


def independent(p, rng):
    return rng.random(len(p)) < p


def many(sampler, count, p=CHANCES, seed=1, **options):
    rng = np.random.default_rng(seed)
    return np.array([sampler(p, rng, **options) for _ in range(count)])
