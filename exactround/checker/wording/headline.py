"""The first line: the outcome, and then its caveats."""

from collections.abc import Iterator

from ..binding.expectation import Expectation
from ..kernel.exact import ZERO
from ..kernel.rules import show
from ..kernel.run import Run
from ..kernel.shapes import Record
from .caveats import caveats, doubts
from .promise import of_promises, promise_facts
from .rows import of_rows
from .units import alike, chooses_units, chosen_units
from .words import all_of, as_json, counted, figure, whole

FAULTS = {
    "bounds": "a variable is outside its bounds",
    "fractional": "a number that must be an integer is not one",
    "rounding": "it is not a rounding of y",
    "matroid": "it is outside the matroid polytope",
    "base": "its size is not that of a base",
    "hard": "it breaks a hard row",
    "budget": "it exceeds a budget by more than epsilon allows",
    "theorem-4": "a row misses Theorem 4's inequality",
    "path": "a path is not a short path of its pair",
    "requirement": "it misses a requirement",
}


def headline(run: Run, expectation: Expectation) -> str:
    return "; ".join([*_outcome(run), *caveats(run, expectation)])


def _outcome(run: Run) -> Iterator[str]:
    problem, result = run.problem, run.result
    if result["status"] == "infeasible":
        inward = " once its integer bounds are rounded inward" if run.problem != "route" and run.system.inward else ""
        unjudged = ", so the given solution was not judged" if run.given else ""
        yield f"the instance of `{problem}` is infeasible{inward}{unjudged}"
    elif result["status"] == "invalid":
        yield f"the solution given for `{problem}` is invalid: {'; '.join(FAULTS[fault] for fault in result['faults'])}"
        yield from of_rows(run) if result.get("violated") else ()
    elif problem == "relax":
        optimum = f"is optimal, with the cost {figure(result['cost'])}, and " if "cost" in result else ""
        yield f"the LP's point, computed by `relax`, {optimum}meets every row; it need not be integral"
    else:
        subject = f"the solution given for `{problem}`" if run.given else f"the answer computed by `{problem}`"
        seed = f" from the seed {whole(run.options['seed'])}" if run.replayed or run.rerun else ""
        yield f"{subject}{seed} {_achievement(run)}"
        yield from of_rows(run)
        yield from of_promises(run)


def _achievement(run: Run) -> str:
    """What the answer is. It has a count where nothing else fixes that, so that an empty answer shows at a glance."""
    table, result = run.header["overrides"].get("table"), run.result
    if run.problem == "route":
        return f"meets every requirement, with {counted(len(result['paths']), 'path')}"
    if run.problem == "partial":
        return f"makes {result['integral']} of {counted(run.active, 'fractional variable')} integral"
    n, ones = run.system.n, result["x"].count(1)
    if table and "cells" in table:
        aim = "whole number" if table["multiple"] == 1 else f"multiple of {show(table['multiple'])}"
        return f"takes each of {counted(n, 'cell')} to a neighbouring {aim}"
    if run.problem in ("basis", "budget"):
        graph = run.header["instance"]["matroid"]["kind"] == "graphic"
        return f"is a base, with {ones} of {counted(n, 'edge' if graph else 'element')}"
    if not run.system.binary:
        return f"makes {all_of(len(run.system.integers), 'integer variable')} integral"
    return f"chooses {ones} of {counted(n, 'unit')}" if table else f"sets {ones} of {counted(n, 'variable')} to 1"


def outcome(run: Run, expectation: Expectation) -> Record:
    """The headline's figures, for a script."""
    result, found = run.result, {"source": "given" if run.given else "computed"}
    figures: Record = {key: result[key] for key in ("violated", "max_deviation", "faults", "moved") if key in result}
    if "violated" in result:
        figures["max_violation"] = max((result["deviations"][j] for j in result["violated"]), default=ZERO)
    if result["status"] == "infeasible":
        figures["proof"] = {kind: sorted(indices) for kind, indices in run.proof.items()}
    elif run.drawn:
        figures |= {"replayed": run.replayed, "fingerprint": result["fingerprint"]}
    elif run.options.get("source") == "walk":
        figures |= {"walks": run.walks, "kept_walks": run.kept, "set_by_finish": run.finished}
        figures |= {"set_by_flight": run.flown} if "flight" in run.options else {}
    if run.rerun:
        figures["rerun"] = True
    if chooses_units(run):
        figures["chosen"] = chosen_units(run)
    if groups := alike(run):
        figures["alike"] = groups
    if about_files := list(doubts(run, expectation)):
        figures["doubts"] = about_files
    return found | as_json(figures | promise_facts(run))
