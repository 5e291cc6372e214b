"""The draw's speed, its balance, and `round` on wide systems."""

import json
import os
import random
import tempfile
from functools import partial
from pathlib import Path
from statistics import median
from unittest import mock

from .running import data, solve
from .tables import mark, marks, table

PROTOTYPE = {"dense-128": 5, "dense-256": 7.5, "wide-256": 2.42, "tall-64": 6, "sparse-256": 2.63, "small-256": 5.12}
"""The median largest deviation of a float draw along circuits, with an opening width set by hand for each system."""


def units(n, rows=10, strata=0, seed=0):
    """Probabilities in hundredths, rows of random integers to 1,000, and a hard count for each stratum."""
    rng = random.Random(seed)
    y = [f"{rng.randint(1, 99)}/100" for _ in range(n)]
    soft = [[rng.randint(1, 1000) for _ in range(n)] for _ in range(rows)]
    members = [[] for _ in range(strata)]
    for i in range(n if strata else 0):
        rng.choice(members).append(i)
    return {"y": y, "rows": soft + [{"set": each, "hard": True} for each in members if each]}


def margins(k):
    """A k × k table in hundredths, with its rows, its columns and its total hard."""
    rng, cells = random.Random(0), range(k * k)
    sets = [*(cells[i * k : i * k + k] for i in range(k)), *(cells[i::k] for i in range(k)), cells]
    y = [f"{rng.randint(1, 9999)}/100" for _ in cells]
    return {"y": y, "upper": [None] * len(y), "rows": [{"set": list(each), "hard": True} for each in sets]}


def _measure(bench, command, sources, **options):
    """Seconds, peak MB, seconds of the check and its verdict, from a JSON file to the certificate."""
    with tempfile.TemporaryDirectory(prefix="exactround-benchmark-") as folder:
        paths = [Path(folder, f"{k}.json") for k in range(len(sources))]
        for path, source in zip(paths, sources):
            path.write_text(json.dumps(source()))
        return bench.run([partial(_figures, command, path, **options) for path in paths])


def _figures(command, path, **options):
    run = solve(command, path, seed=1, **options)
    return run.seconds, round(run.megabytes), run.check_seconds, run.verified


def draw(bench):
    """The draw's speed."""
    n, strata, k = bench.pick((100_000, 1000, 100), (2000, 20, 10))
    cases = {
        f"{n // 10:,} × 10": partial(units, n // 10),
        f"{n:,} × 10": partial(units, n),
        f"{n // 10:,} × 10, {strata:,} strata": partial(units, n // 10, strata=strata),
        f"{n:,} × 10, {strata:,} strata": partial(units, n, strata=strata),
        f"{k} × {k} table": partial(margins, k),
    }
    figures = _measure(bench, "draw", list(cases.values()))
    small, large, small_strata, large_strata, cells = (seconds for seconds, *_ in figures)
    yield "From a JSON file to the certificate. The targets are under 1 GB, and a check within three draws' time."
    yield table(
        ["Instance", "Seconds", "Peak MB", "Check", "Check over draw", "Target"],
        (
            [
                name,
                seconds,
                peak,
                check,
                check / seconds,
                marks(memory=peak < 1024, check=check <= 3 * seconds, verified=verified),
            ]
            for name, (seconds, peak, check, verified) in zip(cases, figures)
        ),
    )
    ratios = [
        (f"{n:,} over {n // 10:,}", large / small, 12),
        (f"strata over none, at {n // 10:,}", small_strata / small, 3),
        (f"strata over none, at {n:,}", large_strata / large, 3),
        ("the table, in seconds", cells, 10),
    ]
    rows = ([name, ratio, mark(ratio <= most, f"≤ {most}")] for name, ratio, most in ratios)
    yield table(["Time", "Measured", "Target"], rows)


def million(bench):
    """A draw of a million units."""
    n = bench.pick(1_000_000, 5000)
    with mock.patch.dict(os.environ, EXACTROUND_LIMITS=f"record={2**28}"):
        ((seconds, peak, check, verified),) = _measure(bench, "draw", [partial(units, n)])
    yield "The header is over 128 MiB, so the check has `--limit record=268435456`."
    yield table(
        ["Instance", "Seconds", "Peak MB", "Check", "Verified"], [[f"{n:,} × 10", seconds, peak, check, mark(verified)]]
    )


def _deviation(command, source, seed, **options):
    run = solve(command, source, seed=seed, check=False, **options)
    return run.result.max_deviation, run.seconds


def balance(bench):
    """The draw's balance."""
    names, seeds = bench.pick(list(PROTOTYPE), ["wide-256"]), range(bench.pick(9, 3))
    rows = []
    for name in names:
        runs = bench.run([partial(_deviation, "draw", data(f"systems/{name}.json"), seed) for seed in seeds])
        deviation, seconds = map(median, zip(*runs))
        rows.append([name, deviation, str(PROTOTYPE[name]), mark(deviation <= 1.15 * PROTOTYPE[name]), seconds])
    yield f"The largest deviation, as the median of {len(seeds)} seeds. The target is within 15% of the float draw."
    yield table(["System", "Draw", "Float draw", "Target", "Seconds"], rows)


def wide(bench):
    """`round` on wide systems."""
    n, narrow, seeds = *bench.pick((50_000, 1000), (2000, 300)), range(bench.pick(5, 1))
    ((seconds, peak, check, verified),) = _measure(bench, "round", [partial(units, n, 8)])
    met = marks(time=seconds < 30, verified=verified)
    yield table(["Instance", "Seconds", "Peak MB", "Check", "Under 30 s"], [[f"{n:,} × 8", seconds, peak, check, met]])
    medians = {}
    for method in ("auto", "fast"):
        calls = [partial(_deviation, "round", units(narrow, 8, seed=seed), seed, method=method) for seed in seeds]
        medians[method] = list(map(median, zip(*bench.run(calls))))
    yield f"{narrow:,} × 8 with the flight and without, as the median of {len(seeds)} systems."
    met = mark(medians["auto"][0] <= medians["fast"][0], "no worse")
    yield table(
        ["Method", "Deviation", "Seconds", "Target"],
        [["auto", *medians["auto"], met], ["fast", *medians["fast"], None]],
    )
