"""The colour of an outcome, and the figures that sum it up."""

from collections.abc import Iterator
from typing import Literal

from gmpy2 import mpq

from ..checker import Verdict
from .subject import Subject
from .targets import Targets
from .words import number

Tone = Literal["good", "plain", "warn", "bad"]


def tone(subject: Subject, targets: Targets, verdict: Verdict) -> Tone:
    """Green is for a whole answer that meets every limit. That a certificate is true does not earn it."""
    result = subject.result
    if result["status"] == "invalid":
        return "bad"
    if result["status"] == "infeasible" or targets.broken or verdict.outcome.get("proved_bound", {}).get("beyond"):
        return "warn"
    unreplayed = verdict.outcome.get("replayed") is False
    unwalked = (verdict.outcome.get("set_by_finish") or verdict.outcome.get("set_by_flight")) and not subject.walks
    # A list of units reads as a lottery's, and so does any draw. Someone may have had a say in these.
    units = bool(subject.table) and "cells" not in subject.table
    lottery = subject.problem == "draw"
    steered = (subject.given or "duals" in subject.single["start"]) if lottery else units
    doubted = verdict.outcome.get("doubts") or verdict.outcome.get("alike")
    # The bound of `partial` is as loose as its λ, and nothing has kept the rows of a given solution close.
    unheld = subject.given or subject.problem == "partial"
    far = mpq(result["max_deviation"]) > 0 if unheld else mpq(result.get("constant", 0)) > 1
    return "plain" if unreplayed or unwalked or steered or doubted or far or not subject.whole else "good"


def figures(subject: Subject) -> Iterator[tuple[str, str]]:
    """The figures of the result, each with its label."""
    result, routed = subject.result, subject.problem == "route"
    sense = "maximised" if subject.source.get("sense") == "max" else "minimised"
    if "cost" in result:
        yield f"Cost, to be {sense}", number(result["cost"])
    if routed and "lp_value" in result:
        yield "Least fractional congestion", number(result["lp_value"])
    elif "start_cost" in result:
        yield "The LP's optimum" if "lp_value" in result else "Cost before rounding", number(result["start_cost"])
    if routed and result.get("values"):
        yield "Largest load", number(max(map(mpq, result["values"])))


def caveat(subject: Subject) -> str:
    """A cost that beats the LP's optimum is no achievement."""
    result = subject.result
    if "cost" not in result or "lp_value" not in result:
        return ""
    gain = (mpq(result["lp_value"]) - mpq(result["cost"])) * (-1 if subject.source.get("sense") == "max" else 1)
    cause = "rows are violated" if result["status"] == "ok" else "the solution is invalid"
    return f"The cost beats the LP's optimum only because {cause}." * (gain > 0)
