"""The run `assess`: read the instance, get the samples, and examine them."""

import os
from collections.abc import Iterator
from itertools import islice
from typing import Any, Unpack

from gmpy2 import mpq

from ..arithmetic.numbers import decimal_text
from ..arithmetic.vectors import ONE, Vector
from ..atomic import writable_path
from ..certificate import plain
from ..errors import InputError
from ..formats import to_json
from ..formats.samples import Wanted, grid_of, read_batch, read_layout
from ..limits import require_within
from ..matroids import Free
from ..model.instance import Instance
from ..model.table_flags import TableOptions
from ..problems.local import Local
from ..problems.relaxation import Refuted
from ..problems.relaxation.start import first_miss, with_integer_bounds
from ..problems.rounding.partial import default_lambda, row_lambdas
from ..problems.rounding.settings import Settings
from ..report import require_extra
from ..runs.certifying import DEFAULT_WITHIN, read_within
from ..runs.draws import Draws
from ..runs.job import Job
from ..runs.keywords import Keyword, with_keywords
from ..runs.options import ReadingOptions, choice, positive, switch, whole
from ..runs.overrides import with_hard, with_y
from ..walk.fair.constants import fair_k0
from .asking import call_function, run_program
from .assessment import Assessment
from .findings import examine
from .page import write_page
from .possible import SampleJudge

DEFAULT_COUNT = 5000
DEFAULT_LEVEL = mpq(1, 10**6)
DEFAULT_TIMEOUT, LONGEST_TIMEOUT = 30, 10**6
FLOAT_NOISE = mpq(1, 10**9)
"""A y that is this near to a feasible point, in all, is moved there unasked."""


class AssessOptions(ReadingOptions, TableOptions, total=False):
    y: object
    repair: bool
    hard: object
    lam: object


@with_keywords(lam=Keyword("The λ of the rows that have none. By default, that of `partial` under the fair profile."))
def assess(
    source: object,
    samples: object = None,
    *,
    run: str | None = None,
    count: int | None = None,
    level: object = DEFAULT_LEVEL,
    problem: str | None = None,
    within: object = DEFAULT_WITHIN,
    layout: str | None = None,
    ours: int | None = None,
    timeout: object = None,
    report: str | os.PathLike[str] | None = None,
    **options: Unpack[AssessOptions],
) -> Assessment:
    """Test a sampler by many independent outputs: is each one possible, and does each variable have its chance y?

    Parameters
    ----------
    samples
        A file, an array, a DataFrame or a list of samples; or a function of no arguments that returns one sample.
        A sample has a number for each variable, or lists the ids or the positions of those that it chooses.
    run
        Instead of `samples`, a command that prints a sample on each line.
    count
        The number of samples to take from a function, an iterator or `run`; 5,000 by default.
    level
        The most that the chance of blaming an honest sampler may be, over all tests together.
    problem
        "draw", the default, for integral samples, or "partial" for partial roundings.
    within
        How far each number of a sample may be off, as floats are.
    layout
        Where `samples` leave it in doubt: "lines", "columns" or "wrapped"; "values", "ids", "from-0" or "from-1";
        or one of each, with a comma between.
    ours
        The number of our own runs to set beside the rows' spread. By default up to 200, as a few seconds allow.
    timeout
        The seconds that `run` may take for one sample; 30 by default.
    report
        A path for an HTML page, which draws each frequency against its chance.

    Returns
    -------
    Assessment
        It is true if no fault was found in enough samples. Print it for the verdict.

    Examples
    --------
    >>> import exactround, numpy as np
    >>> y, rng = np.array([0.2, 0.4, 0.6, 0.8]), np.random.default_rng(1)
    >>> exactround.assess({"y": y}, rng.random((2000, 4)) < y).status
    'ok'
    >>> exactround.assess({"y": y}, lambda: rng.choice(4, size=2, replace=False, p=y / 2)).faults
    ['variable', 'pool']
    """
    problem, words = choice({"problem": problem}, "problem", "draw", "partial"), read_layout(layout)
    risk, tolerance, own_runs = _read_level(level), read_within(within), whole(ours, "ours", 0)
    count, seconds = _read_asking(samples, run, count, timeout)
    if report is not None:
        require_extra()
        page = writable_path(report, "report", (source, samples, options.get("y")))
    job = Job(problem, options, AssessOptions, source, samples, options.get("y"))
    instance, y, notes = _start(job, source, options)
    judge = SampleJudge(Local(instance, y), _lambdas(problem, instance, y, options.get("lam"), notes), tolerance)
    wanted = _wanted(job, judge)
    if run is not None or callable(samples) or isinstance(samples, Iterator):
        require_within("entries", count * instance.n, "count: the number of samples times variables")
    if run is not None:
        stated = plain({"instance": to_json(instance), "y": y} | ({"lambdas": judge.lambdas} if judge.lambdas else {}))
        grid = run_program(run, count, seconds, problem, stated, wanted, job.progress)
    elif callable(samples):
        grid = call_function(samples, count, wanted.unit, job.progress)
    elif isinstance(samples, Draws):
        grid = grid_of((samples[k] for k in range(len(samples))), wanted, None, None)
        grid.layout, grid.unscaled = frozenset(("lines", "values")), True
    else:
        job.progress("reading the samples")
        grid = grid_of(islice(samples, count) if isinstance(samples, Iterator) else samples, wanted, **job.reading)
    batch = read_batch(grid, wanted, words)
    found = examine(batch, judge, risk, own_runs, job.progress)
    found.notes = list(dict.fromkeys([*batch.notes, *notes]))
    if report is not None:
        write_page(found, page)
    return Assessment(found.status, found.faults, found.count, found.power and found.power.visible, found)


def _read_level(level: object) -> mpq:
    value = positive(level, "level") or DEFAULT_LEVEL
    if value >= 1:
        raise InputError(f"level: expected a chance above 0 and below 1, such as 1e-6; found {decimal_text(value)}")
    return value


def _read_asking(samples: object, run: object, count: object, timeout: object) -> tuple[int, float]:
    """How many samples to ask for, and the seconds that each may take."""
    if (samples is None) == (run is None):
        raise InputError("give either the samples, or --run and a command that prints them")
    if run is not None and not isinstance(run, str):
        raise InputError("run: expected a command, as one string")
    if count is not None and run is None and not callable(samples) and not isinstance(samples, Iterator):
        raise InputError("--count is for --run or a function; of a file or an array, every sample is assessed")
    if timeout is not None and run is None:
        raise InputError("--timeout needs --run")
    seconds = min(positive(timeout, "timeout") or DEFAULT_TIMEOUT, LONGEST_TIMEOUT)
    return whole(count, "count", 1) or DEFAULT_COUNT, float(seconds)


def _start(job: Job, source: object, options: Any) -> tuple[Instance, Vector, list[str]]:
    """The instance and y, as `draw` or `partial` has them, and notes on where they come from."""
    if job.problem == "partial" and options.get("hard") is not None:
        raise InputError("--hard is for a draw; a partial rounding has no hard rows")
    job.refuse_beside_table(options.get("y"))
    repair = switch(options, "repair", False)
    loaded = with_hard(job, job.load(source, repair), options.get("hard"))
    instance = with_integer_bounds(with_y(job, loaded, options.get("y")))
    miss = None if repair or instance.y is None else first_miss(instance, instance.y)
    start = job.start(instance, repair or miss is not None)
    if miss is not None and (isinstance(start, Refuted) or (start.moved or ONE) > FLOAT_NOISE):
        start = job.start(instance, False)  # This refuses y, as every run does.
    if isinstance(start, Refuted):
        raise InputError("the instance is infeasible, so it has no y to sample from; `exactround relax` proves that")
    notes = [*job.origin.assumptions, *(job.origin.table.reading() if job.origin.table else ())]
    if start.moved and job.origin.table is None:
        notes.append(f"y was moved by {decimal_text(start.moved, 2)} in all, to the nearest feasible point.")
    if start.duals is not None:
        notes.append("The input has no y, so the samples were set against the LP's optimum; --y gives another.")
    if any(not 0 < y < 1 and y.denominator > 1 for i, y in enumerate(start.y) if i not in instance.continuous):
        notes.append("A variable's chance is that of being rounded up.")
    return instance, start.y, notes


def _lambdas(problem: str, instance: Instance, y: Vector, lam: object, notes: list[str]) -> Vector | None:
    if problem == "draw":
        if lam is not None:
            raise InputError("--lambda is for --problem partial")
        return None
    if (default := positive(lam, "lambda", or_zero=True)) is None:
        fair = Settings(profile="fair", k0=fair_k0(cube=isinstance(instance.matroid, Free)))
        default = default_lambda(instance, fair, y)
        if any(row.lam is None for row in instance.rows):
            notes.append(
                f"Rows with no lambda got {default}, as under `partial --profile fair`; --lambda gives another."
            )
    return row_lambdas(instance, default)


def _wanted(job: Job, judge: SampleJudge) -> Wanted:
    instance, y, table = judge.local.instance, list(judge.local.x), job.origin.table
    is_named = table is None or table.flags.cells or table.flags.id
    lists = judge.lambdas is None and all(0 <= value <= 1 for value in y) and not (table and table.flags.cells)
    unit = (table and table.flags.multiple) or ONE
    return Wanted(y, list(instance.names or ()) if is_named else [], lists, lambda x: judge.fault(x) is None, unit)
