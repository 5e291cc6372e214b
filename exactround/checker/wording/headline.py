"""The first line: the outcome, and whatever would make it mislead if it were left unsaid."""

from collections.abc import Iterator
from fractions import Fraction
from math import ceil

from ..kernel.exact import ZERO
from ..kernel.goals import own_lambdas
from ..kernel.rules import show
from ..kernel.run import Run
from ..kernel.shapes import Record
from .words import as_json, counted, share_of, span

# The solver's walks leave at most this many variables to the finish, unless hard rows stop them.
USUAL_FINISH = 14

FAULTS = {
    "bounds": "a variable is outside its bounds",
    "fractional": "a number that must be an integer is not one",
    "matroid": "it is outside the matroid polytope",
    "base": "it has not the size of a base",
    "hard": "it breaks a hard row",
    "budget": "it exceeds a budget by more than epsilon allows",
    "theorem-4": "a row misses Theorem 4's inequality",
    "path": "a path is not a short path of its pair",
    "requirement": "it misses a requirement",
}


def headline(run: Run) -> str:
    return "; ".join([_outcome(run), *_caveats(run)])


def _outcome(run: Run) -> str:
    problem, result = run.problem, run.result
    if result["status"] == "infeasible":
        inward = " once its integer bounds are rounded inward" if run.problem != "route" and run.system.inward else ""
        unjudged = ", so the given solution was not judged" if run.given else ""
        return f"the instance of `{problem}` is infeasible{inward}{unjudged}"
    if result["status"] == "invalid":
        faults = "; ".join(FAULTS[fault] for fault in result["faults"])
        rows = f"; it {_rows(run)}" if result.get("violated") else ""
        return f"the solution given for `{problem}` is invalid: {faults}{rows}"
    if problem == "relax":
        optimum = f"is optimal, at {show(result['cost'])}, and " if "cost" in result else ""
        return f"the LP's point, computed by `relax`, {optimum}violates no row; it need not be integral"
    subject = f"the solution given for `{problem}`" if run.given else f"the answer computed by `{problem}`"
    seed = f" from the seed {show(run.options['seed'])}" if run.replayed else ""
    return f"{subject}{seed} {_choice(run)}{_rows(run)}"


def _choice(run: Run) -> str:
    """How much is chosen, where nothing else fixes that: an empty answer should show at a glance."""
    table = run.header["overrides"].get("table")
    if run.problem not in ("round", "draw") or not run.system.binary or (table and "cells" in table):
        return ""
    ones, n = run.result["x"].count(1), run.system.n
    return (
        f"chooses {ones} of {counted(n, 'unit')}; it "
        if table
        else f"sets {ones} of {counted(n, 'variable')} to 1; it "
    )


def _rows(run: Run) -> str:
    """How many rows are violated and by how much; and how far those have moved that have no bound to violate."""
    violated, deviations = run.result["violated"], run.result["deviations"]
    by = f", by at most {show(max(deviations[j] for j in violated))}" if violated else ""
    if run.problem == "route":
        return f"overloads {share_of(len(violated), len(deviations), 'edge')}{by}"
    free = [deviations[j] for j, interval in enumerate(run.system.ranges) if interval == (None, None)]
    table = run.header["overrides"].get("table")
    noun = ("total" if "cells" in table else "hard count") if table else "budget" if run.problem == "budget" else "row"
    bounded = share_of(len(violated), len(deviations) - len(free), noun)
    if not deviations:
        return "violates no row, as there is none"
    if not free:
        return f"violates {bounded}{by}"
    if table:
        soft = f"{counted(len(free), 'balanced total')} within {show(max(free))}"
        return f"violates {bounded}{by}, and keeps {soft} of {'its target' if len(free) == 1 else 'their targets'}"
    if len(free) == len(deviations):
        return f"violates no row, as none has a min or max, and {_drift(free, 'row')}"
    return f"violates {bounded} with a min or max{by}, and {_drift(free, 'other')}"


def _drift(deviations: list[Fraction], noun: str) -> str:
    rows, values = counted(len(deviations), noun), "its value" if len(deviations) == 1 else "their values"
    if not any(deviations):
        return f"leaves {rows} at {values} at y"
    return f"moves {rows} by at most {show(max(deviations))} from {values} at y"


def _caveats(run: Run) -> Iterator[str]:
    result, overrides = run.result, run.header["overrides"]
    if run.problem == "partial" and "integral" in result:
        yield f"it makes {result['integral']} of {counted(run.active, 'fractional variable')} integral, {lambdas(run)}"
    if run.problem == "budget" and result["status"] != "infeasible":
        yield f"epsilon = {show(run.options['epsilon'])}"
    if run.problem == "route" and "lp_value" in result:
        yield f"the capacity was found, not given, and is {show(ceil(result['lp_value']))}"
    if run.problem == "draw" and result["status"] == "ok" and not run.replayed:
        yield "that it came from the seed is NOT shown"
    if run.finished and not run.walks:
        yield f"no walk was taken, and the finish set {counted(run.finished, 'variable')}"
    elif run.finished > USUAL_FINISH or (run.finished and not (run.kept and run.steps)):
        yield f"the finish, and no walk, set {run.finished} of {counted(run.active, 'fractional variable')}"
    if (multiple := overrides.get("table", {}).get("multiple", 1)) != 1:
        yield f"cells and figures are in units of {show(multiple)}"
    if run.origin == "repaired":
        yield f"y was repaired, by an l1 distance of {show(run.moved)}"
    if result.get("moved"):
        yield f"the given numbers were first moved, by {show(result['moved'])} in all"
    if changes := [_override(name, value) for name, value in overrides.items() if name != "table"]:
        yield f"overrides of the file: {', '.join(changes)}"


def _override(name: str, value: object) -> str:
    return name if value is True else f"{name} = {show(value)}"


def lambdas(run: Run) -> str:
    values = set(own_lambdas(run, run.system)) or {run.options["lambda"]}
    return f"with lambda = {show(min(values))}" if len(values) == 1 else f"with lambda {span(values)}"


def outcome(run: Run) -> Record:
    """The headline's figures, for a script."""
    result, found = run.result, {"source": "given" if run.given else "computed"}
    figures: Record = {key: result[key] for key in ("violated", "max_deviation", "faults", "moved") if key in result}
    if "violated" in result:
        figures["max_violation"] = max((result["deviations"][j] for j in result["violated"]), default=ZERO)
    if result["status"] == "infeasible":
        figures["proof"] = {kind: sorted(indices) for kind, indices in run.proof.items()}
    elif run.problem == "draw":
        figures |= {"replayed": run.replayed, "fingerprint": result["fingerprint"]}
    elif run.options.get("source") == "walk":
        figures |= {"walks": run.walks, "kept_walks": run.kept, "set_by_finish": run.finished}
    return found | as_json(figures)
