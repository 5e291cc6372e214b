"""The command certify."""

import argparse
from typing import TYPE_CHECKING

from .applications import add_budgets, add_routing
from .arguments import Commands, add_command, add_degree, add_hard, add_lambda, add_reading, add_start, add_table, stem
from .exits import Exit
from .solving import solve
from .terminal import printable

if TYPE_CHECKING:
    from ..runs.result import Result

_VALID = {
    "partial": "it is in the matroid polytope, and every row meets Theorem 4",
    "round": "it is integral, within its bounds and in the matroid. A valid solution may still violate rows",
    "draw": "it is a rounding of y, is in the matroid and meets the hard rows. One sample cannot show fairness",
    "basis": "it is a base. A valid solution may still violate rows",
    "budget": "it is a base that costs at most 1 + epsilon times each budget",
    "route": "its paths are short and meet the requirements. A valid solution may still overload edges",
}


def register(commands: Commands) -> None:
    parser = add_command(commands, "certify", "judge anyone's solution exactly, and write a certificate")
    parser.add_argument("source", metavar="INSTANCE")
    parser.add_argument("solution", metavar="SOLUTION", help="a vector, edges, paths, or a file that --solution wrote")
    parser.add_argument(
        "--problem",
        choices=["partial", "round", "basis", "budget", "route", "draw"],
        help="default: the one that the other options name; else route for a network, basis for a graph, or round. "
        "With draw, the solution must be a possible sample: a rounding of y",
    )
    parser.add_argument("--within", metavar="D", help="how far each number may be moved first (default: 1e-6)")
    parser.add_argument("-o", "--output", metavar="CERT", help="the certificate (default: NAME.given.cert.jsonl here)")
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")
    for add in (add_start, add_lambda, add_degree, add_hard, add_budgets, add_routing, add_table, add_reading):
        add(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> Exit:
    if arguments.output is None:
        arguments.output = stem(arguments.source) + ".given.cert.jsonl"
    return solve(arguments, _describe)


def _describe(result: "Result") -> None:
    from ..model.network import Network
    from ..runs.certifying import Judged
    from .applications_summary import print_loads, print_unroutable
    from .promise_summary import print_beyond
    from .summary import print_measures, print_summary

    assert isinstance(result, Judged)
    instance = result.instance
    if result.status == "infeasible":
        print(f"The solution was not judged. It is measured against the LP of `{result.problem}`, which is infeasible.")
        if isinstance(instance, Network):
            print_unroutable(result, instance)
        else:
            print_summary(result)
        return
    verdict = "INVALID for `{}`." if result.faults else f"valid for `{{}}`: {_VALID[result.problem]}."
    print("The solution is " + verdict.format(result.problem) + _against_certainties(result))
    for fault, reason in zip(result.faults or [], result.reasons):
        print(f"  {fault}: {printable(reason)}")
    _print_settling(result)
    if result.faults:
        return
    if isinstance(instance, Network):
        print_loads(result, instance)
    else:
        print_measures(result, instance)
    if result.beyond is not None and result.deviations:
        print_beyond(result, result.beyond, "edge" if isinstance(instance, Network) else "row")


def _against_certainties(result: "Result") -> str:
    """`round` does not ask that x is a rounding of y, and someone who brings a sample would think that it does."""
    from ..model.instance import Instance
    from .summary import count

    instance = result.instance
    if result.problem != "round" or result.faults or not isinstance(instance, Instance) or instance.y is None:
        return ""
    pairs = [
        (y, x)
        for i, (y, x) in enumerate(zip(result.y or (), result.x or ()))
        if i not in instance.continuous and instance.bounds(i) == (0, 1)
    ]
    found = [
        f"{verb} {count(units, 'unit')} whose chance is {chance}"
        for chance, verb in ((0, "takes"), (1, "omits"))
        if (units := pairs.count((chance, 1 - chance)))
    ]
    return f" But it {' and '.join(found)}, so it is INVALID under --problem draw." if found else ""


def _print_settling(result: "Result") -> None:
    from ..arithmetic.numbers import decimal_text

    within = decimal_text(result.options["within"])
    if not result.moved:
        print(f"It was judged exactly as given. No number was moved (--within {within}).")
        return
    goal = "the nearest integer or into the polytope" if result.problem == "partial" else "the nearest integer or bound"
    print(f"Before it was judged, its numbers were MOVED to {goal}.")
    print(f"Each moved by at most {within}, and together they moved by {decimal_text(result.moved)}.")
