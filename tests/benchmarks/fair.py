"""The fair profile."""

import random
from functools import partial

from .generated import dense_system
from .paper import _complete_graph
from .running import solve
from .tables import marks, outcomes, table

LAMBDA = 2
"""Small enough that many side constraints end tight, which is the costly case."""


def fair(bench):
    """The fair profile."""
    cases = {}
    for n, allowed in bench.pick({64: 10, 256: 120, 1000: None}, {16: 10}).items():
        cases[f"{n:,} random sets, cube"] = dense_system(n), allowed
        cases[f"{n:,} random sets, partition"] = in_partition(dense_system(n)), allowed
    vertices = bench.pick(10, 4)
    cases[f"Trees of the complete graph on {vertices}"] = _complete_graph(vertices), None
    settings = [
        (name, lam) for name in cases for lam in (None, LAMBDA) if lam is None or len(cases[name][0]["y"]) < 1000
    ]
    call = partial(solve, "partial", profile="fair", limit=1800)
    runs = bench.attempt([partial(call, cases[name][0], lam=lam) for name, lam in settings])
    allowed = {f"{name}, λ {'by default' if lam is None else f'= {lam}'}": cases[name][1] for name, lam in settings}

    def cells(name, run):
        result, limit = run.result, allowed[name]
        met = marks(time=limit is None or run.seconds < limit, verified=run.verified, moved=not result.stalled)
        made = result.integral / result.instance.n
        return result.steps, result.share, made, *run.bits["end"], run.seconds, limit, met

    yield "`partial --profile fair` from y = ½, or the centre of the trees. The partition takes at most 4 of each 8."
    header = ["Instance", "Steps", "Share promised", "Share made", "Bits", "Seconds", "Allowed", "Target"]
    yield outcomes(header, list(allowed), runs, cells)


def promise(bench):
    """The promise of Theorem 7."""
    allowed = bench.pick({256: 15, 1000: 300}, {16: 15})
    calls = [partial(solve, "round", _halves(n), profile="fair") for n in allowed]
    *runs, default = bench.run([*calls, partial(solve, "round", _halves(min(allowed)))])

    def cells(n, fair):
        result = fair.result
        met = marks(time=fair.seconds < allowed[n], verified=fair.verified, check=fair.check_seconds < fair.seconds)
        promises = max(result.promise), result.promise[0], len(result.trivial)
        walks = sum(level["tries"] for level in result.levels)
        deviations = result.max_deviation, default.result.max_deviation if n == min(allowed) else None
        return n, *promises, *deviations, walks, fair.seconds, fair.check_seconds, met

    yield "`round --profile fair` on n random sets of n/2 variables, from y = ½."
    header = ["n", "Largest promise", "Row 1's", "Trivial", "Deviation", "Default profile's", "Walks", "Seconds"]
    yield table([*header, "Check", "Target"], map(cells, allowed, runs))


def _halves(n):
    rng = random.Random(0)
    return {"y": ["1/2"] * n, "rows": [{"set": sorted(rng.sample(range(n), n // 2))} for _ in range(n)]}


def in_partition(system):
    blocks = [{"set": list(range(k, k + 8)), "max": 4} for k in range(0, len(system["y"]), 8)]
    return system | {"matroid": {"kind": "partition", "sets": blocks}}
