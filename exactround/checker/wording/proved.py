"""What was proved: first of x, then of y, then of the way between them, and last of the user's own files."""

from collections.abc import Iterator
from math import ceil

from ..binding.expectation import Expectation
from ..binding.flags import option
from ..kernel.exact import ZERO
from ..kernel.rules import show
from ..kernel.run import Run
from ..kernel.shapes import Record
from .caveats import lambdas
from .course import proved_of_course
from .parameters import table_flags
from .promise import proved_of_promises
from .rows import worst_miss
from .units import chooses_units, winners
from .words import all_of, counted, figure, named


def proved(run: Run, expectation: Expectation) -> Iterator[str]:
    if run.result["status"] == "infeasible":
        yield from _no_routing(run) if run.problem == "route" else _no_point(run)
    else:
        if run.given:
            yield _judgement(run)
        if chooses_units(run):
            yield winners(run)
        yield from _routing(run) if run.problem == "route" else _point(run)
        yield from proved_of_promises(run)
        yield from _start(run)
        yield from proved_of_course(run)
    yield from _files(run, expectation)


def _judgement(run: Run) -> str:
    if faults := run.result["faults"]:
        return f"The given solution is INVALID. Its faults: {', '.join(faults)}."
    if run.problem in ("partial", "budget"):
        return "The given solution is valid."
    measured = "loads" if run.problem == "route" else "soft rows"
    return f"The given solution is valid. That does not depend on its {measured}, which are only measured."


def _point(run: Run) -> Iterator[str]:
    result, system, valid = run.result, run.system, run.result["status"] == "ok"
    if run.problem == "relax":
        yield "The LP's point is in the polytope and meets every row. It need not be integral."
        return
    violated, largest = result["violated"], figure(result["max_deviation"])
    outside = f"These rows are outside their min or max: {named(violated, system.instance['rows'])}."
    yield f"The largest deviation from a row's target is {largest}. {outside if violated else 'No row is violated.'}"
    in_first_line = run.problem == "draw" or "table" in run.header["overrides"] or len(system.rows) == 1
    if not in_first_line and (miss := worst_miss(run)):
        yield f"For its size, the worst miss is this: {miss}."
    if valid and run.problem == "partial":
        yield f"x is in the polytope, and every row meets Theorem 4's inequality, where {lambdas(run)}."
    elif valid:
        yield "x is a base of the matroid." if system.base else "x is in the polytope, and integral as required."
    if valid and run.problem == "draw":
        yield "x is a rounding of y: each fractional variable went to a neighbouring integer, and no other moved."
    if valid and system.hard:
        yield f"x meets {all_of(len(system.hard), 'hard row')}."
    if valid and run.problem == "budget":
        yield f"The base is within 1 + epsilon of every budget, with epsilon = {show(run.options['epsilon'])}."
    if run.problem == "partial":
        yield f"Of the {run.active} fractional variables of y, {result['integral']} are integers in x."
    if result.get("stalled"):
        yield "No variable can move."
    if "cost" in result:
        against = f", and y costs {show(result['start_cost'])}" if "start_cost" in result else ""
        yield f"x costs {show(result['cost'])}{against}."
    if "constant" in result:
        yield _ratio(run, "a row's deviation", "Theorem 8" if run.problem == "basis" else "Theorem 7")


def _ratio(run: Run, measured: str, statement: str) -> str:
    return (
        f"The largest ratio of {measured} to {statement}'s bound is {show(run.result['constant'])}."
        " This is a measurement, and no value fails, since the paper leaves the constant open."
    )


def _routing(run: Run) -> Iterator[str]:
    result, network = run.result, run.network
    if result["status"] == "invalid":
        return
    violated, edges = result["violated"], run.header["instance"]["edges"]
    yield f"The largest load is {show(max(result['values'], default=ZERO))}."
    if violated:
        yield f"These edges are overloaded, by at most {show(result['max_deviation'])}: {named(violated, edges)}."
    own = len(set(network.max_lengths)) > 1
    lengths = "no more edges than their pairs' own bounds" if own else f"at most {counted(network.max_length, 'edge')}"
    yield f"The paths that are used are simple, have {lengths}, and meet every requirement."
    yield _ratio(run, "an edge's excess", "Theorem 10" if "requirements" in run.header["instance"] else "Corollary 2")
    if "lp_value" in result:
        capacity = show(ceil(result["lp_value"]))
        yield f"The least fractional congestion is {show(result['lp_value'])}, so each edge has capacity {capacity}."


def _start(run: Run) -> Iterator[str]:
    """Whose point y is. The instance's own is ignored by `relax` and `budget`."""
    optimum = (
        f", whose optimum is {show(run.result['lp_value'])}" if "cost" in run.result and run.origin == "lp" else ""
    )
    feasible = "is in the polytope and meets every row"
    if run.problem == "relax":
        yield f"It solves the linear program{optimum}." if optimum else "There is no cost, so any such point would do."
    elif run.origin == "lp" and optimum:
        yield f"y is the LP's point: it {feasible}, and solves the linear program{optimum}."
    elif run.origin in ("lp", "any"):
        yield f"y is a point of the solver's choice, which {feasible}."
    elif run.origin == "half":
        yield "y is 1/2 everywhere, as the instance gives none."
    elif run.origin == "own":
        whose = "the one that --y gave" if "y" in run.header["overrides"] else "the instance's own"
        yield f"y is {whose}. It {feasible}."
    elif run.origin == "repaired":
        needed = "The instance's y is infeasible. " if run.repair_needed else ""
        yield f"{needed}The repaired y {feasible}."
    if run.problem in ("relax", "budget") and "y" in run.header["instance"]:
        yield f"The instance's own y plays no part in `{run.problem}`, and nothing is said of it."


def _no_point(run: Run) -> Iterator[str]:
    system, rows = run.system, sorted(run.proof["rows"])
    if run.problem == "budget":
        yield f"No base meets the budgets; the proof covers both sides of {run.guesses} guesses."
    elif system.inward:
        yield (
            f"No integral point meets the rows. The proof first rounds the bounds of"
            f" {counted(len(system.inward), 'integer variable')} inward, so `relax` may still find a fractional point."
        )
    else:
        yield "No point of the polytope, fractional or not, meets the rows."
    limits = "the variables' bounds" + (", which are all 0 and 1" if system.binary else "")
    used = f"the row{'s' * (len(rows) > 1)} {named(rows, system.instance['rows'])}" if rows else "no row"
    yield f"The proof uses {used}. It also uses {limits if system.plain else 'the matroid'}."


def _no_routing(run: Run) -> Iterator[str]:
    instance, unreachable = run.header["instance"], run.result["unreachable"]
    edges, needs = sorted(run.proof["edges"]), sorted(run.proof["requirements"])
    yield "No routing on short paths, fractional or not, meets the requirements within the capacities."
    if unreachable:
        yield f"The pairs {named(unreachable)} have no short path ({len(unreachable)} in all)."
    capacities = f"the capacities of the edges {named(edges, instance['edges'])}" if edges else "no capacity"
    kind = "requirements" if "requirements" in instance else "pairs"
    yield f"The proof uses the {kind} {named(needs)}, and {capacities}."


def _files(run: Run, expectation: Expectation) -> Iterator[str]:
    if users := expectation.users:
        changed = run.header["overrides"].keys() - {"table"}
        yield "The certificate is about your instance" + (", as changed by the flags below." if changed else ".")
        reading = f"as a table, with {table_flags(run)}, which gives" if users.digest else f"for `{run.problem}`, as"
        yield f"Your instance was read {reading} {_shape(run, users.instance)}."
    if expectation.solution is not None:
        yield "Your solution is the one that the certificate is about."
    yield from expectation.remarks.notes
    if expectation.stated:
        yield f"The certificate agrees with what you stated: {', '.join(map(option, expectation.stated))}."
    if expectation.strict:
        yield "Every other flag that bears on these claims was at its default."


def _shape(run: Run, instance: Record) -> str:
    """The problem decides whether a table of numbers is a matrix or a list of edges, so the user is told which."""
    if "edges" in instance:
        kind = "a directed" if instance["directed"] else "an undirected"
        edges, pairs = counted(len(instance["edges"]), "edge"), counted(len(instance["pairs"]), "pair")
        return f"{kind} network with {edges} and {pairs}"
    kind, rows = instance["matroid"]["kind"], counted(len(instance["rows"]), "row")
    if kind == "graphic":
        wanted = "a spanning forest" if run.system.base else "any forest"
        return f"a graph with {counted(instance['n'], 'edge')} and {rows}, in which {wanted} is sought"
    matroid = "no matroid" if kind == "free" else f"a matroid of the kind {kind}"
    return f"a system with {counted(instance['n'], 'variable')}, {rows} and {matroid}"
