"""`round --cells` on long tables."""

import random
import tempfile
from functools import partial
from pathlib import Path

from .running import solve
from .tables import marks, table

MEGABYTES, MOST_GROWTH = 2048, 1.5


def _rounded(height):
    rng = random.Random(0)
    with tempfile.TemporaryDirectory(prefix="exactround-benchmark-") as folder:
        with (path := Path(folder, "table.csv")).open("w") as file:
            file.write("area,a,b,c\n")
            file.writelines(f"r{k},{','.join(repr(1e5 * rng.random()) for _ in 'abc')}\n" for k in range(height))
        run = solve("round", path, cells=True, check=False)
    return run.seconds, round(run.megabytes)


def cells(bench):
    """`round --cells` on long tables."""
    heights = bench.pick([12_500, 50_000, 200_000], [500, 1000])
    figures = bench.run([partial(_rounded, height) for height in heights])
    rows = []
    for height, (seconds, peak) in zip(heights, figures):
        growth = (seconds / height) / (figures[0][0] / heights[0])
        met = marks(memory=peak < MEGABYTES, linear=growth <= MOST_GROWTH)
        rows.append([f"{height:,} × 3", seconds, peak, growth, met])
    yield (
        "From a CSV file of 17-digit numbers to the certificate. The target is under 2 GB, and a time for each cell of "
        f"at most {MOST_GROWTH} times the first row's."
    )
    yield table(["Table", "Seconds", "Peak MB", "Time a cell, over the first", "Target"], rows)
