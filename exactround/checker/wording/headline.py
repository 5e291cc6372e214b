"""The first line: the outcome, and then its caveats."""

from fractions import Fraction

from ..binding.expectation import Expectation
from ..kernel.exact import ZERO
from ..kernel.rules import show
from ..kernel.run import Run
from ..kernel.shapes import Record
from .caveats import caveats, doubts
from .words import as_json, counted, figure, share_of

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


def headline(run: Run, expectation: Expectation) -> str:
    return "; ".join([_outcome(run), *caveats(run, expectation)])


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
        optimum = f"is optimal, at {figure(result['cost'])}, and " if "cost" in result else ""
        return f"the LP's point, computed by `relax`, {optimum}violates no row; it need not be integral"
    subject = f"the solution given for `{problem}`" if run.given else f"the answer computed by `{problem}`"
    seed = f" from the seed {show(run.options['seed'])}" if run.replayed else ""
    return f"{subject}{seed} {_choice(run)}{_rows(run)}"


def _choice(run: Run) -> str:
    """How much is chosen, where nothing else fixes that: an empty answer should show at a glance."""
    table = run.header["overrides"].get("table")
    if table and "cells" in table:
        aim = "whole number" if table["multiple"] == 1 else f"multiple of {show(table['multiple'])}"
        return f"takes each of {counted(run.system.n, 'cell')} to a neighbouring {aim}; it "
    if run.problem not in ("round", "draw") or not run.system.binary:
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
    by = f", by at most {figure(max(deviations[j] for j in violated))}" if violated else ""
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
        hard = sum(run.system.ranges[j] == (None, None) for j in run.system.hard)
        soft = f"{counted(len(free), 'balanced total')}{f' ({hard} made hard)' * bool(hard)} within {figure(max(free))}"
        return f"violates {bounded}{by}, and keeps {soft} of {'its target' if len(free) == 1 else 'their targets'}"
    if len(free) == len(deviations):
        return f"violates no row, as none has a min or max, and {_drift(free, 'row')}"
    return f"violates {bounded} with a min or max{by}, and {_drift(free, 'other')}"


def _drift(deviations: list[Fraction], noun: str) -> str:
    rows, values = counted(len(deviations), noun), "its value" if len(deviations) == 1 else "their values"
    if not any(deviations):
        return f"leaves {rows} at {values} at y"
    return f"moves {rows} by at most {figure(max(deviations))} from {values} at y"


def outcome(run: Run, expectation: Expectation) -> Record:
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
        figures |= {"set_by_flight": run.flown} if "flight" in run.options else {}
    if about_files := list(doubts(run, expectation)):
        figures["doubts"] = about_files
    return found | as_json(figures)
