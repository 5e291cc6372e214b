"""The fast method beside the literal one, the float walk and the checker."""

from functools import partial
from statistics import median

from exactround.problems.system import linear_system

from .baselines import Floats
from .float_walk import float_walk
from .generated import dense_system
from .running import Failure, Stopped, data, solve, timed
from .tables import mark, noisy, table

PATIENCE = 40
"""On dense-128 the literal method is stopped after this many times the fast one's time."""


def speed(bench):
    """Speed."""
    names = bench.pick(["dense-128", "dense-256"], ["dense-128"])
    sources = {name: data(f"systems/{name}.json") for name in names}
    seeds = range(bench.pick(3, 1))
    entries = iter(bench.run([partial(_beside_floats, path, seed) for path in sources.values() for seed in seeds]))
    times = {name: [median(column) for column in zip(*(next(entries) for _ in seeds))] for name in names}
    yield (
        f"Under `--tolerance uniform`, as the median of {len(seeds)} seeds. Our time runs from the file to the "
        "certificate; that of the float walk covers the walk alone."
    )
    header = ["System", "Fast", "Float walk", "Ratio", "Target", "Check", "Check/fast", "Target"]
    rows = [
        [
            name,
            fast,
            floats,
            fast / floats,
            mark(fast <= 13 * floats, "≤ 13"),
            check,
            check / fast,
            mark(check < fast, "< 1"),
        ]
        for name, (fast, floats, check) in times.items()
    ]
    yield table(header, rows)
    yield from _beside_literal(bench, sources["dense-128"])


def _beside_floats(path, seed):
    run = solve("round", path, tolerance="uniform", method="fast", seed=seed)
    if not run.verified:
        raise Failure(f"the certificate for {path.name} was rejected")
    floats = Floats.of(linear_system(run.result.instance, run.result.y, True))
    return run.seconds, timed(float_walk, floats, seed)[1], run.check_seconds


def _beside_literal(bench, dense_128):
    sources = {"dense-128": dense_128} | {f"generated, {n} × {n}": dense_system(n) for n in bench.pick([48, 32], [20])}
    calls = [partial(solve, "round", source, check=False, tolerance="uniform") for source in sources.values()]
    fast = [run.seconds for run in bench.run([partial(call, method="fast") for call in calls])]
    patience = bench.pick(PATIENCE, 2)
    limits = [patience * fast[0]] + [600] * (len(calls) - 1)
    literal = bench.attempt([partial(call, method="literal", limit=limit) for call, limit in zip(calls, limits)])
    rows = []
    for name, quick, run, limit in zip(sources, fast, literal, limits):
        stopped = isinstance(run, Stopped)
        if isinstance(run, Failure) and not stopped:
            raise run
        slow, above = (limit, "> ") if stopped else (run.seconds, "")
        target = mark(slow >= 15 * quick, "≥ 15") if name == "dense-128" and not bench.quick else None
        rows.append([name, quick, above + noisy(slow), above + noisy(slow / quick), target])
    yield f"Seed 0 by both methods. On dense-128 the literal run is stopped at {patience} times the fast one's time."
    yield table(["System", "Fast", "Literal", "Ratio", "Target"], rows)
