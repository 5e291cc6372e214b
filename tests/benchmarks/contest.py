"""One system rounded by every method."""

from dataclasses import dataclass
from functools import partial
from statistics import median

from exactround.problems.rounding.polish import polish
from exactround.problems.system import System, linear_system

from .baselines import Floats, exact, independent, iterated, mip
from .float_walk import float_walk
from .running import solve, timed

WALK, POLISHED, HIGHS = "Walk", "Walk + polish", "HiGHS MIP"
BASELINES = {
    "Float walk": float_walk,
    "Independent, one draw": independent,
    "Independent, best of 1,000": partial(independent, draws=1000),
    "Iterated": iterated,
}
METHODS = [WALK, POLISHED, *BASELINES, HIGHS]
MIP_SEEDS = 3


@dataclass(frozen=True)
class Contest:
    """For each method, its points and its CPU times, seed by seed."""

    system: System
    points: dict[str, list]
    seconds: dict[str, list[float]]

    def median(self, method, measure):
        return median(map(measure, self.points[method]))


def method_note(bench):
    seeds = _seeds(bench)
    return (
        f"Each figure is the median of {len(seeds)} seeds, and is measured exactly. HiGHS has {len(seeds[:MIP_SEEDS])} "
        "seeds, and for each as long as our walk and polish take together."
    )


def contest(bench, source, tolerance):
    seeds, work = _seeds(bench), bench.pick(None, 300_000)
    entries = bench.run([partial(_all_but_mip, source, tolerance, seed, work) for seed in seeds])
    instance, y, _ = entries[0]
    system = linear_system(instance, y, tolerance == "uniform")
    found = {method: [entry[method] for _, _, entry in entries] for method in METHODS if method != HIGHS}
    allowed = median(seconds for _, seconds in found[POLISHED])
    runs = bench.run([partial(timed, mip, Floats.of(system), seed, allowed) for seed in seeds[:MIP_SEEDS]])
    found[HIGHS] = [(exact(x), seconds) for x, seconds in runs]
    points, seconds = ({method: [pair[k] for pair in found[method]] for method in METHODS} for k in (0, 1))
    return Contest(system, points, seconds)


def _seeds(bench):
    return range(bench.pick(5, 1))


def _all_but_mip(source, tolerance, seed, work):
    """The polish is applied to the walk's result, which gives the point that `--polish` does without a second walk."""
    run = solve("round", source, check=False, tolerance=tolerance, seed=seed)
    instance, y, x = run.result.instance, run.result.y, run.result.x
    system = linear_system(instance, y, tolerance == "uniform")
    polished, extra = timed(polish, system, x, seed, work)
    found, floats = {WALK: (x, run.seconds), POLISHED: (polished, run.seconds + extra)}, Floats.of(system)
    for method, baseline in BASELINES.items():
        point, seconds = timed(baseline, floats, seed)
        found[method] = exact(point), seconds
    return instance, y, found
