"""How the answer stands to the proved bound: the promise that Theorems 7 and 8, with constants, give each row."""

from collections.abc import Iterator

from ..kernel.run import Run
from ..kernel.shapes import Record
from .words import counted, figure, named


def of_promises(run: Run) -> Iterator[str]:
    """The clause of the first line."""
    noun = _noun(run)
    if run.beyond:
        deviations = run.result["deviations"]
        j = max(run.beyond, key=lambda j: deviations[j] - run.beyond[j])
        verb, rows = "is" if len(run.beyond) == 1 else "are", counted(len(run.beyond), noun)
        yield (
            f"{rows} {verb} BEYOND the proved bound: {noun} {named([j], _items(run))} deviates by"
            f" {figure(deviations[j])}, where {figure(run.beyond[j])} can be promised"
        )
    elif run.result.get("promise"):
        yield f"every {noun} is within its promise" + ", as it would be in any rounding of y" * run.all_trivial


def proved_of_promises(run: Run) -> Iterator[str]:
    if not _is_measured(run):
        return
    noun, result = _noun(run), run.result
    if reason := _why_no_bound(run):
        yield f"No proved bound applies to the deviations, since {reason}."
    elif run.beyond:
        yield (
            f"These {noun}s are beyond the proved bound: {named(list(run.beyond), _items(run))}. There is a rounding of"
            f" y that keeps every {noun} within it."
        )
    elif run.all_trivial:
        yield f"Every {noun} is within the proved bound. Here that bound is trivial: any rounding of y would meet it."
    elif "promise" in result:
        trivial = f"{len(result['trivial'])} of the {counted(len(result['promise']), noun)}"
        yield (
            f"Every {noun} is within the proved bound, its promise, which the checker worked out from the instance and"
            f" y. The largest promise is {figure(max(result['promise']))}."
            + f" For {trivial} it is trivial: any rounding of y would keep it."
            * bool(result["trivial"])
        )
    else:
        yield f"Every {noun} is within the proved bound, which --profile fair promises. That bound is loose."


def proved_of_levels(run: Run) -> Iterator[str]:
    if run.walks and "levels" in run.result:
        restarts = run.result["restarts"]
        yield (
            "Each walk has the walls of its level, and was kept exactly when it left few enough variables fractional."
            + f" The run started again from y {counted(restarts, 'time')}." * bool(restarts)
        )


def promise_facts(run: Run) -> Record:
    """For a script. `applies` says whether the other keys are there, or a `reason`."""
    if not _is_measured(run):
        return {}
    if reason := _why_no_bound(run):
        return {"proved_bound": {"applies": False, "reason": reason}}
    facts = {"beyond": list(run.beyond), "promises": list(run.beyond.values()), "trivial": run.all_trivial}
    return {"proved_bound": {"applies": True, **facts}}


def _is_measured(run: Run) -> bool:
    valid = run.problem in ("round", "basis", "budget", "route") and run.result["status"] == "ok"
    return valid and bool(run.result["deviations"])


def _why_no_bound(run: Run) -> str | None:
    if run.schedule:
        return None
    hard = run.problem != "route" and run.system.hard
    return "the instance has hard rows" if hard else "the certificate has no fractional point y"


def _noun(run: Run) -> str:
    return "edge" if run.problem == "route" else "row"


def _items(run: Run) -> list[Record]:
    return run.header["instance"][f"{_noun(run)}s"]
