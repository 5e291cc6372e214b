"""The demo's walk, explained. Every number is read from its certificate."""

import shlex
from collections.abc import Sequence

from gmpy2 import mpq

from ..arithmetic.bits import sign_text
from ..checker import Verdict
from ..model.instance import Instance
from ..runs.result import Result
from ..walk import Basis, Snap, Step
from .summary import count, print_rows
from .terminal import COMMAND, paragraph, print_table

PROBLEM = (
    "A made-up example. A park will plant 3 of 6 kinds of tree (a uniform matroid), and its plan y wants half of each. "
    "Two rows, or side constraints, should stay near their values at y: shade (Ash + Cedar + Beech) and evergreen "
    "(Cedar + Fir + Holly), both with lambda = 2. We take the walk of the paper's Section 2 from y, in exact "
    "fractions. Its step size is 1/2 here, where the paper's is n^-6."
)
STEPS = (
    "Each step adds up the vectors of an almost orthonormal basis (Fact 2), with random signs. A step that would "
    "leave the polytope Q is cut short by a binary search (Claim 1), and then snapped to a nearby point with few "
    "digits (Fact 1). Whatever stopped it stays tight from then on. In decimals:"
)


def print_demo(result: Result, verdict: Verdict) -> None:
    assert isinstance(result.instance, Instance)
    names, events = result.names or [], list(result.events())
    steps = [event for event in events if isinstance(event, Step)]
    snaps = [event for event in events if isinstance(event, Snap)]
    print(paragraph(PROBLEM), paragraph(STEPS), sep="\n\n", end="\n\n")
    print_table(
        ["t", "signs", *names, "stopped by"],
        [["y", "", *_decimals(result.y or []), ""]]
        + [[str(step.t), sign_text(step.signs), *_decimals(step.x), _wall(step, result)] for step in steps],
    )
    cut = next(step for step in steps if step.truncation.mu < 1)
    mu = cut.truncation.mu
    _say(f"The step at t = {cut.t} is the first to be cut short: exactly {mu} of it fits in Q. In fractions:")
    print_table(["", "after the step", "after the snap"], zip(names, cut.x, snaps[0].x))

    chosen = ", ".join(name for name, value in zip(names, result.x or []) if value == 1) or "none"
    ending = "" if result.integral == len(names) else " One walk need not round them all; `round` goes on to the end."
    _say(f"The walk made {result.integral} of the {len(names)} variables integral. It chose {chosen}.{ending}")
    print_rows(result, result.instance, result.row_names, terms=False)

    bases = sum(isinstance(event, Basis) for event in events)
    _say(
        f"The certificate holds all {bases} bases, {count(len(steps), 'step')} and {count(len(snaps), 'snap')}. "
        "A checker that shares no code with the walk has gone through them:"
    )
    print(verdict.text().partition("\n")[0])
    _say("To see all that was proved:")
    print(f"{COMMAND}check {shlex.quote(str(result.certificate))}")
    print(paragraph("The algorithm is one page of Python, in exactround/walk/paper.py."))


def _say(text: str) -> None:
    print(f"\n{paragraph(text)}")


def _decimals(x: Sequence[mpq]) -> list[str]:
    return [str(value) if value.denominator == 1 else f"{float(value):.3f}" for value in x]


def _wall(step: Step, result: Result) -> str:
    if step.truncation.row is None:
        return ""
    kind, key = step.truncation.row.name
    assert isinstance(key, int), "the matroid's one rank row is tight from the start, and stops no step"
    return f"{(result.names or [])[key]} = {step.x[key]}" if kind == "variable" else result.row_names[key]
