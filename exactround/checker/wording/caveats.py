"""Whatever would make the first line mislead if it were left unsaid."""

from collections.abc import Iterator
from math import ceil

from ..binding.expectation import Expectation
from ..kernel.goals import own_lambdas
from ..kernel.rules import show
from ..kernel.run import Run
from .units import chooses_units, has_bare_numbers, of_certainties, of_names
from .words import counted, figure, span, whole

# The solver's walks leave at most this many variables to the finish, unless hard rows stop them.
USUAL_FINISH = 14


def caveats(run: Run, expectation: Expectation) -> Iterator[str]:
    result, overrides = run.result, run.header["overrides"]
    if run.problem == "partial" and "integral" in result:
        yield lambdas(run)
    if run.problem == "budget" and result["status"] != "infeasible":
        yield f"epsilon is {show(run.options['epsilon'])}"
    if run.problem == "route" and "lp_value" in result:
        yield f"the run itself chose the capacity, which is {show(ceil(result['lp_value']))}"
    if chooses_units(run) and (run.given or "table" in overrides):
        yield from of_certainties(run)
    if result["status"] == "ok" and run.problem != "relax":
        yield from (_of_given if run.given else _of_draw if run.problem == "draw" else _of_walks)(run, expectation)
    yield from of_names(run)
    if (multiple := overrides.get("table", {}).get("multiple", 1)) != 1:
        yield f"deviations are in units of {show(multiple)}"
    if run.origin == "lp" and run.problem not in ("draw", "relax") and (None, None) in run.system.ranges:
        yield "y was the solver's choice"  # Such a row is measured from y.
    if run.origin == "repaired":
        yield f"y was first repaired, which moved it by {figure(run.moved)} in all"
    if result.get("moved"):
        yield f"the given numbers were first moved, by {figure(result['moved'])} in all"
    if changes := [_override(name, value) for name, value in overrides.items() if name != "table"]:
        yield f"set by flags, not by the file: {', '.join(changes)}"
    yield from doubts(run, expectation)


def _of_given(run: Run, expectation: Expectation) -> Iterator[str]:
    if run.problem in ("round", "draw"):
        yield "this is no draw: the answer was given, and may have been picked by hand"


def _of_draw(run: Run, expectation: Expectation) -> Iterator[str]:
    """The ways in which whoever knows the seed may still have picked the outcome."""
    table, stated = run.header["overrides"].get("table", {}), expectation.stated
    if run.rerun:
        yield "the solver, and not the checker, drew again to confirm the seed"
    elif not run.replayed and run.active:
        yield f"it is NOT shown to come from its seed {whole(run.options['seed'])}"
    if run.origin == "lp":
        yield "the instance has no y, so the chances were the solver's choice"
    if not run.active:
        yield "nothing was left to chance"
    nameless = "fingerprint" in stated and "names" not in run.header["instance"]
    if chooses_units(run) and (nameless or has_bare_numbers(run)):
        yield "the units have no ids beyond their line numbers, so the fingerprint does NOT fix who is on which line"
    if "fingerprint" in stated and "cells" in table and "multiple" not in stated and not expectation.read_as_table:
        yield "the fingerprint does NOT fix the multiple"


def _of_walks(run: Run, expectation: Expectation) -> Iterator[str]:
    table = run.header["overrides"].get("table")
    if "seed" in expectation.stated or (table and "cells" not in table):
        yield "this is no lottery"
    if run.rerun:
        yield "the solver, and not the checker, ran again to confirm the seed"
    elif "seed" in expectation.stated:
        yield "the seed gives the signs of the steps, but does NOT fix the answer"
    if run.problem == "partial":
        return
    fractional = counted(run.active, "fractional variable")
    if run.flown and not run.walked:
        yield f"no walk took part: the flight and the finish set the {fractional}"
    elif run.finished and not run.walks:
        yield f"no walk was taken, and the finish set {counted(run.finished, 'variable')}"
    elif run.finished > USUAL_FINISH or (run.finished and not run.walked):
        yield f"the finish, rather than a walk, set {run.finished} of {fractional}"


def doubts(run: Run, expectation: Expectation) -> Iterator[str]:
    """Why the user's files, though they agree, may tell their reader something else."""
    remarks = expectation.remarks
    yield from (*remarks.doubts["instance"], *remarks.doubts["solution"], *remarks.warnings)
    sheet = run.header["overrides"].get("table", {}).get("sheet")
    compared = expectation.read_as_table or expectation.solution is not None
    if sheet is not None and compared and "sheet" not in expectation.stated:
        yield f"only the sheet {show(sheet)} was compared"


def _override(name: str, value: object) -> str:
    return name if value is True else f"{name} = {show(value)}"


def lambdas(run: Run) -> str:
    values = set(own_lambdas(run.options, run.system)) or {run.options["lambda"]}
    return f"lambda {'is' if len(values) == 1 else 'ranges'} {span(values)}"
