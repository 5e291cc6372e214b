"""What `assess` takes for 10,000 samples of 1,000 variables, in each kind of file."""

import tempfile
from functools import partial
from pathlib import Path

import numpy as np

import exactround
from tests.assessment.samplers import many, systematic

from .running import peak_megabytes, timed
from .tables import marks, table

TARGET = 20


def _write_ids(path, samples):
    path.write_text("".join(" ".join(f"u{i}" for i in np.flatnonzero(sample)) + "\n" for sample in samples))


FILES = {
    "CSV of 0s and 1s": ("samples.csv", partial(np.savetxt, fmt="%d", delimiter=",")),
    "the same, a sample in each column": ("samples.csv", lambda path, x: np.savetxt(path, x.T, "%d", ",")),
    "`numpy.savetxt`, 25 bytes a number": ("samples.txt", np.savetxt),
    "`numpy.save`": ("samples.npy", np.save),
    "lists of ids": ("samples.txt", _write_ids),
}


def _figures(kind, count, n):
    rng = np.random.default_rng(0)
    hundredths = rng.integers(1, 100, n // 2)
    y = rng.permutation([*hundredths, *(100 - hundredths)]) / 100
    rows = [{"a": a} for a in rng.integers(1, 1001, (10, n))]
    rows.append({"a": [1] * n, "min": n // 2, "max": n // 2, "hard": True})
    name, write = FILES[kind]
    with tempfile.TemporaryDirectory(prefix="exactround-benchmark-") as folder:
        write(path := Path(folder, name), many(systematic, count, y))
        instance = {"y": y, "names": [f"u{i}" for i in range(n)], "rows": rows}
        verdict, seconds = timed(lambda: exactround.assess(instance, path).to_json())
    return _line(kind, verdict, seconds)


def _partial(count, n):
    """Each float that differs from all others is read as a rational of its own."""
    rng = np.random.default_rng(0)
    samples = rng.random((count, n))
    samples = np.where(rng.random((count, n)) < 0.05, samples, samples.round())
    instance = {"y": ["1/2"] * n, "rows": [{"a": a, "lambda": 8} for a in rng.integers(1, 1001, (10, n))]}
    verdict, seconds = timed(lambda: exactround.assess(instance, samples, problem="partial").to_json())
    return _line("an array of partial roundings, in which 1 number in 20 is fractional", verdict, seconds)


def _line(name, verdict, seconds):
    met = marks(time=seconds < TARGET, verdict=verdict["status"] == "ok")
    return name, seconds, round(peak_megabytes()), verdict["our_runs"], met


def assess(bench):
    """The assessment of a sampler."""
    count, n = bench.pick((10_000, 1000), (1000, 100))
    yield f"{count:,} samples of {n:,} variables, with 10 soft rows. The target is under {TARGET} s."
    lines = bench.run([*(partial(_figures, kind, count, n) for kind in FILES), partial(_partial, count, n)])
    yield table(["Samples", "Seconds", "Peak MB", "Our own runs", "Target"], lines)
