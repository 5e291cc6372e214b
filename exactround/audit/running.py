"""The audit: run the trials that the chosen statements need, and judge them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from ..errors import InputError, LimitError
from ..parallel import parallel_map
from ..runs.options import whole
from .machinery.cases import read_case
from .machinery.checks import MOST_TRIALS, Check, Study
from .machinery.model import Entry, Evidence

PROGRESS_REPORTS = 10


@dataclass(frozen=True)
class _Stopped:
    """The outcome of a trial that raised an exception."""

    cause: str


def run(
    ids: Sequence[str] | None = None,
    *,
    seed: int = 0,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[str], None] | None = None,
    instance: object = None,
    y: object = None,
    lam: object = None,
    degree: object = None,
    budgets: object = None,
    format: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    header: bool | None = None,
    index: bool | None = None,
) -> list[Entry]:
    """An entry for each statement in `ids`, or for all. An entry depends on the seed and on nothing else.

    The trials run on `jobs` processes (all cores by default), or on the Dask cluster at `scheduler`. With `instance`
    they run on that, and the keywords after it mean what they do for `partial`, `basis` and `budget`.
    """
    from .statements import select  # This loads sympy, which is slow.

    statements, first, jobs = select(ids), MOST_TRIALS * (whole(seed, "seed", 0) or 0), whole(jobs, "jobs", 1)
    reading = {"format": format, "encoding": encoding, "decimal": decimal, "header": header, "index": index}
    for name, value in ({"y": y, "lambda": lam, "degree": degree, "budgets": budgets} | reading).items():
        if instance is None and value is not None:
            raise InputError(f"{name} has no use without an instance")
    case = None if instance is None else read_case(instance, y, lam, degree, budgets, reading)
    plan = [statement.on_instance(case) if case else statement.checks for statement in statements]
    outcomes = _outcomes([check for checks in plan for check in checks], first, scheduler, jobs, progress)
    return [
        statement.entry(filter(None, (_evidence(check, outcomes[check.study], bool(case)) for check in checks)))
        for statement, checks in zip(statements, plan)
    ]


def _outcomes(
    checks: list[Check], first: int, scheduler: str | None, jobs: int | None, progress: Callable[[str], None] | None
) -> dict[Study, list[Any]]:
    studies = list(dict.fromkeys(check.study for check in checks))
    attempt = partial(_attempt, studies, [check.observer for check in checks if check.observer])
    trials = [(k, first + i) for k, study in enumerate(studies) for i in range(study.count)]
    done: dict[tuple[int, int], Any] = {}
    batches = min(len(trials), PROGRESS_REPORTS if progress else 1)
    for batch in (trials[start::batches] for start in range(batches)):
        if progress:
            progress(f"{len(done)} of {len(trials)} trials done")
        done.update(zip(batch, parallel_map(attempt, batch, scheduler, jobs)))
    return {study: [done[k, first + i] for i in range(study.count)] for k, study in enumerate(studies)}


def _attempt(studies: list[Study], observers: list[Any], trial: tuple[int, int]) -> Any:
    study, seed = studies[trial[0]], trial[1]
    return _guarded(partial(study.trial, *[observers] * study.watched, *study.given), seed)


def _guarded(function: Callable[[Any], Any], argument: Any) -> Any:
    """A fault of the code under test is a finding. A limit of the machine or of the user says nothing of the paper."""
    try:
        return function(argument)
    except (LimitError, MemoryError):
        raise
    except Exception as error:
        return _Stopped(f"{type(error).__name__}: {error}")


def _evidence(check: Check, outcomes: list[Any], may_be_silent: bool) -> Evidence | None:
    """The audit's own trials are built to reach what they test, so there it is a failure to have nothing to say."""
    stopped = next((outcome for outcome in outcomes if isinstance(outcome, _Stopped)), None)
    finding = stopped or _guarded(check.judge, outcomes)
    if isinstance(finding, _Stopped):
        return Evidence(check.kind, False, f"This check could not finish. {finding.cause}")
    if finding is None:
        return None if may_be_silent else Evidence(check.kind, False, "No walk came far enough to test this.")
    return replace(finding, kind=check.kind)
