"""The audit: run the trials that the chosen statements need, and judge them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from ..errors import LimitError
from ..parallel import parallel_map
from ..runs.options import whole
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
) -> list[Entry]:
    """An entry for each statement in `ids`, or for all. An entry depends on the seed and on nothing else.

    The trials run on `jobs` processes (all cores by default), or on the Dask cluster at `scheduler`.
    """
    from .statements import select  # This loads sympy, which is slow.

    statements, first, jobs = select(ids), MOST_TRIALS * (whole(seed, "seed", 0) or 0), whole(jobs, "jobs", 1)
    checks = [check for statement in statements for check in statement.checks]
    studies = dict.fromkeys(check.study for check in checks)
    attempt = partial(_attempt, [check.observer for check in checks if check.observer])
    trials = [(study, first + i) for study in studies for i in range(study.count)]
    outcomes: dict[tuple[Study, int], Any] = {}
    batches = min(len(trials), PROGRESS_REPORTS if progress else 1)
    for batch in (trials[start::batches] for start in range(batches)):
        if progress:
            progress(f"{len(outcomes)} of {len(trials)} trials done")
        outcomes.update(zip(batch, parallel_map(attempt, batch, scheduler, jobs)))
    return [
        statement.entry(
            _evidence(check, [outcomes[check.study, first + i] for i in range(check.study.count)])
            for check in statement.checks
        )
        for statement in statements
    ]


def _attempt(observers: list[Any], trial: tuple[Study, int]) -> Any:
    study, seed = trial
    return _guarded(partial(study.trial, observers) if study.watched else study.trial, seed)


def _guarded(function: Callable[[Any], Any], argument: Any) -> Any:
    """A fault of the code under test is a finding. A limit of the machine or of the user says nothing of the paper."""
    try:
        return function(argument)
    except (LimitError, MemoryError):
        raise
    except Exception as error:
        return _Stopped(f"{type(error).__name__}: {error}")


def _evidence(check: Check, outcomes: list[Any]) -> Evidence:
    finding = next((outcome for outcome in outcomes if isinstance(outcome, _Stopped)), None) or _guarded(
        check.judge, outcomes
    )
    if isinstance(finding, _Stopped):
        return Evidence(check.kind, False, f"This check could not finish. {finding.cause}")
    return Evidence(check.kind, bool(finding.passed), finding.text, finding.caveat)
