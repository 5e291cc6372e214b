"""Balanced samples from two real frames, read from their CSV files."""

import csv
import os
import subprocess
import sys
import tempfile
from functools import partial
from statistics import median

import exactround

from .running import data
from .tables import mark, marks, table

FRAMES = {
    "swiss": (400, "POPTOT", "HApoly,Surfacesbois,Surfacescult,Airbat,Airind,Pop020,Pop65P,H00PTOT", 4.78),
    "belgian": (100, "Tot04", "Men03,Women03,TaxableIncome,Totaltaxation,averageincome,medianincome", 1.32),
}
"""The size, the weight, the balanced columns, and the median error in percent of `samplecube` in R's sampling 2.9."""


def _errors(name, repeat):
    """The median of each draw's worst relative error, in percent, and whether every size was exact."""
    size, weight, balance, _ = FRAMES[name]
    path = data(f"frames/{name}.csv")
    draws = exactround.draw(path, size=size, weight=weight, balance=balance, repeat=repeat, seed=name, jobs=1)
    units, p = list(csv.DictReader(path.read_text().splitlines())), list(map(float, draws.y))
    columns = [[float(unit[column]) for unit in units] for column in balance.split(",")]
    samples = [[i for i, value in enumerate(draws[k]) if value] for k in range(repeat)]
    worst = [max(abs(sum(X[i] / p[i] for i in sample) / sum(X) - 1) for X in columns) for sample in samples]
    return 100 * median(worst), all(len(sample) == size for sample in samples)


def _command_seconds(name):
    size, weight, balance, _ = FRAMES[name]
    flags = ["--size", str(size), "--weight", weight, "--balance", balance, "--seed", "1"]
    command = [sys.executable, "-m", "exactround", "draw", str(data(f"frames/{name}.csv")), *flags]
    with tempfile.TemporaryDirectory(prefix="exactround-benchmark-") as folder:
        files = ["-o", f"{folder}/draw.jsonl", "--solution", f"{folder}/chosen.csv"]
        subprocess.run([*command, *files], check=True, capture_output=True)
    return sum(os.times()[2:4])


def frames(bench):
    """Balanced samples from real frames."""
    repeat = bench.pick(200, 5)
    for name in FRAMES:
        data(f"frames/{name}.csv")
    errors = bench.run([partial(_errors, name, repeat) for name in FRAMES])
    times = bench.run([partial(_command_seconds, name) for name in FRAMES])
    yield (
        f"The worst relative error of the balanced totals, as the median of {repeat} draws. The target is at most 1.1 "
        "times that of R's `samplecube`, with the size always exact. The time is the whole command's."
    )
    yield table(
        ["Frame", "Error", "R", "Target", "Seconds", "Under 2 s"],
        (
            [name, f"{error:.2f}%", f"{r}%", marks(error=error <= 1.1 * r, size=exact), seconds, mark(seconds < 2)]
            for (name, (*_, r)), (error, exact), seconds in zip(FRAMES.items(), errors, times)
        ),
    )
