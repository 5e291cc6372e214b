"""A stated seed or fingerprint is confirmed by the outcome. That the header repeats it shows nothing."""

from collections.abc import Callable, Iterator
from fractions import Fraction

from ..kernel.matroids import Oracle
from ..kernel.rules import require_no
from ..kernel.run import Run
from ..kernel.shapes import Record
from .stated import stated_integer

Answer = list[Fraction] | list[tuple[int, list[int], Fraction]]
"""x; or for `route`, the pair, the edges and the count of each path that is used."""

Solver = Callable[[Run, Oracle | None, bool], Iterator[Answer]]
"""The answers that the solver gives for the header. The last argument asks it to try every seed of `tries`."""


def confirm_seed(run: Run, stated: Record, solver: Solver | None, oracle: Oracle | None) -> None:
    """The stated values agree with the header already. Where the checker cannot follow the seed, it asks `solver`."""
    names = " and ".join(f"--{name}" for name in ("seed", "fingerprint") if name in stated)
    if not names or run.result["status"] == "infeasible":
        return
    first_try = "tries" in run.options and stated_integer(stated["seed"]) != run.options["seed"]
    gap = "it is only the first of the seeds that were tried" if first_try else _gap(run)
    if gap is None:
        return
    fault = None
    if solver is None:
        fault = f"{gap}. `exactround check` can run the solver again, and the checker alone cannot"
    elif "answers" in run.header and oracle is None:
        fault = f"{gap}, and the solver cannot run again without the matroid's oracle"
    elif _answer(run) not in solver(run, oracle, first_try):
        fault = "the solver was run again with this seed, and gave another answer"
        if run.problem != "draw":
            fault += ". So it does for a run with --polish-work, and may for that of another version or program"
    require_no(fault and f"the {names} that you stated cannot be confirmed: {fault}", "stated.confirmed")
    run.rerun = fault is None


def _gap(run: Run) -> str | None:
    """Why the certificate alone does not show that the run followed its seed."""
    if run.problem == "draw":
        return None if run.replayed or not run.active else "the checker cannot draw again in this kind of matroid"
    if not run.moves:
        return "no trace shows a step"
    if run.leaps or "flight" in run.options:
        return f"the trace does not show how {'a leap' if run.leaps else 'the flight'} follows from the seed"
    if run.problem == "round" and run.system.binary and "names" in run.header["instance"]:
        return "the answer reads as a list of winners, and the trace leaves the finish free to choose them"
    return None


def _answer(run: Run) -> Answer:
    if run.problem == "route":
        return [(path["pair"], list(path["edges"]), path["count"]) for path in run.result["paths"]]
    return run.result["x"]
