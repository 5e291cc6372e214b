"""Whatever would make the first line mislead if it were left unsaid."""

from collections.abc import Iterator
from math import ceil
from unicodedata import category, normalize

from ..binding.expectation import Expectation
from ..kernel.goals import own_lambdas
from ..kernel.rules import show
from ..kernel.run import Run
from .words import counted, figure, span

# The solver's walks leave at most this many variables to the finish, unless hard rows stop them.
USUAL_FINISH = 14


def caveats(run: Run, expectation: Expectation) -> Iterator[str]:
    result, overrides = run.result, run.header["overrides"]
    if run.problem == "partial" and "integral" in result:
        yield f"it makes {result['integral']} of {counted(run.active, 'fractional variable')} integral, {lambdas(run)}"
    if run.problem == "budget" and result["status"] != "infeasible":
        yield f"epsilon = {show(run.options['epsilon'])}"
    if run.problem == "route" and "lp_value" in result:
        yield f"the capacity was found, not given, and is {show(ceil(result['lp_value']))}"
    if run.problem == "draw" and result["status"] == "ok":
        yield from _of_draw(run, expectation)
    elif run.options.get("source") == "walk" and result["status"] == "ok":
        yield from _of_walks(run, expectation)
    if (multiple := overrides.get("table", {}).get("multiple", 1)) != 1:
        yield f"figures are in units of {show(multiple)}"
    if run.origin == "lp" and run.problem not in ("draw", "relax") and (None, None) in run.system.ranges:
        yield "y was the solver's choice"  # Such a row is measured from y.
    if run.origin == "repaired":
        yield f"y was repaired, by an l1 distance of {figure(run.moved)}"
    if result.get("moved"):
        yield f"the given numbers were first moved, by {figure(result['moved'])} in all"
    if changes := [_override(name, value) for name, value in overrides.items() if name != "table"]:
        yield f"overrides of the file: {', '.join(changes)}"
    yield from doubts(run, expectation)


def _of_draw(run: Run, expectation: Expectation) -> Iterator[str]:
    """The ways in which whoever knows the seed may still have picked the outcome."""
    table, stated = run.header["overrides"].get("table", {}), expectation.stated
    if not run.replayed:
        yield "that it came from the seed is NOT shown"
    if run.origin == "lp":
        yield "the instance has no y, so the chances were the solver's choice"
    if not run.active:
        yield "nothing was left to chance"
    if repeats := _repeated(run.header["instance"].get("names", [])):
        yield f"{counted(repeats, 'name')} {'reads' if repeats == 1 else 'read'} the same as an earlier one"
    if "fingerprint" in stated and _has_numbered_units(run):
        yield "the units have no ids, so the fingerprint does NOT fix who is on which line"
    if "fingerprint" in stated and "cells" in table and "multiple" not in stated and not expectation.read_as_table:
        yield "the fingerprint does NOT fix the multiple"


def _repeated(names: list[str]) -> int:
    """But for white space, invisible characters and variant forms. Letters of two scripts that look alike go unseen."""

    def as_read(name: str) -> str:
        if not name.isascii():
            name = "".join(c for c in normalize("NFKC", name) if category(c) != "Cf")
        return " ".join(name.split())

    return len(names) - len(set(map(as_read, names)))


def _has_numbered_units(run: Run) -> bool:
    table = run.header["overrides"].get("table")
    return table is not None and "cells" not in table and "id" not in table


def _of_walks(run: Run, expectation: Expectation) -> Iterator[str]:
    table = run.header["overrides"].get("table")
    if "seed" in expectation.stated or (table and "cells" not in table):
        yield "it is no lottery, and no seed vouches for it"
    if run.problem == "partial":
        return
    fractional = counted(run.active, "fractional variable")
    if run.flown and not run.walked:
        yield f"the flight and the finish, and no walk, set the {fractional}"
    elif run.finished and not run.walks:
        yield f"no walk was taken, and the finish set {counted(run.finished, 'variable')}"
    elif run.finished > USUAL_FINISH or (run.finished and not run.walked):
        yield f"the finish, and no walk, set {run.finished} of {fractional}"


def doubts(run: Run, expectation: Expectation) -> Iterator[str]:
    """Why the user's files, though they agree, may tell their reader something else."""
    remarks = expectation.remarks
    yield from (*remarks.doubts["instance"], *remarks.doubts["solution"], *remarks.warnings)
    sheet = run.header["overrides"].get("table", {}).get("sheet")
    compared = expectation.read_as_table or expectation.solution is not None
    if sheet is not None and compared and "sheet" not in expectation.stated:
        yield f"only the sheet {show(sheet)} was compared"
    for what, unseen in expectation.files.disguises.items():
        if unseen:
            yield f"your {what} may not show what was compared: it has {', '.join(unseen)}"


def _override(name: str, value: object) -> str:
    return name if value is True else f"{name} = {show(value)}"


def lambdas(run: Run) -> str:
    values = set(own_lambdas(run.options, run.system)) or {run.options["lambda"]}
    return f"with lambda = {show(min(values))}" if len(values) == 1 else f"with lambda {span(values)}"
