"""How the answer stands to the rows: which are violated, and how far the others are from their values at y."""

from collections.abc import Iterator
from fractions import Fraction

from ..kernel.exact import ZERO, Vector
from ..kernel.rules import show
from ..kernel.run import Run
from .words import all_of, counted, figure, named


def of_rows(run: Run) -> Iterator[str]:
    """The clauses of the first line."""
    deviations, table = run.result["deviations"], run.header["overrides"].get("table")
    if run.problem == "route":
        yield f"it overloads {_violations(run, len(deviations), 'edge') if run.result['violated'] else 'no edge'}"
        return
    free = _free_rows(run)
    if not deviations:
        yield "the instance has no rows"
    if bounded := len(deviations) - len(free):
        yield _of_bounded(run, bounded, " with a min or max" if free and not table else "")
    if not free:
        return
    noun = "balanced total" if table else "other row" if bounded else "row"
    rows, one, most = all_of(len(free), noun), len(free) == 1, max(deviations[j] for j in free)
    if not most:
        yield f"{rows} {'is exactly on its target' if one else 'are exactly on their targets'}"
    elif table or run.problem == "draw":
        yield f"{worst_miss(run)}" + ("" if one else f", and is the worst of the {len(free)} {noun}s for its size")
    elif one:
        yield f"{rows} is {figure(most)} away from its value at y"
    else:
        yield f"{rows} are within {figure(most)} of their values at y"


def _free_rows(run: Run) -> list[int]:
    """Those with no min or max. Their target is their value at y."""
    return [j for j, interval in enumerate(run.system.ranges) if interval == (None, None)]


def _of_bounded(run: Run, total: int, qualifier: str) -> str:
    table = run.header["overrides"].get("table")
    noun = "budget" if run.problem == "budget" else "row"
    if table:
        noun = "total" if "cells" in table else "required count"
    if run.result["violated"]:
        return f"it violates {_violations(run, total, noun, qualifier)}"
    if noun == "total":
        return f"{all_of(total, noun)} go to a neighbour too"
    return f"it meets {all_of(total, noun)}{qualifier}"


def _violations(run: Run, total: int, noun: str, qualifier: str = "") -> str:
    amounts = [run.result["deviations"][j] for j in run.result["violated"]]
    which = all_of(total, noun) if len(amounts) == total else f"{len(amounts)} of {counted(total, noun)}"
    return f"{which}{qualifier}, by {'at most ' * (len(amounts) > 1)}{figure(max(amounts))}"


def worst_miss(run: Run) -> str | None:
    """Of the rows with no min or max, the one that is farthest from its target as a share of its size.

    A row's size is its value at y with every sign dropped, so a column that is centred on 0 has one too.
    """
    deviations, system = run.result["deviations"], run.system
    missed = [j for j in _free_rows(run) if deviations[j]]
    if not missed or run.y is None:
        return None
    unsigned = Vector(list(map(abs, run.y.tops)), run.y.bottom)
    sizes = {j: system.rows[j].absolute().at(unsigned) for j in missed}

    def share(j: int) -> Fraction:
        return deviations[j] / sizes[j] if sizes[j] else ZERO

    j = max(missed, key=lambda j: (not sizes[j], share(j), deviations[j]))
    target, rows = system.rows[j].at(run.y), system.instance["rows"]
    row = f"the total of {show(rows[j]['name'])}" if "table" in run.header["overrides"] else f"row {named([j], rows)}"
    text = f"{row} misses its target of {figure(target)} by {figure(deviations[j])}"
    if not sizes[j]:
        return text
    of = "" if sizes[j] == abs(target) else f" of {figure(sizes[j])}, its size with signs ignored"
    return f"{text} ({figure(100 * share(j))}%{of})"
