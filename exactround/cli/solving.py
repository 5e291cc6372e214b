"""The commands round, basis and relax, and what every run does on the command line."""

import argparse
import json
from collections.abc import Callable, Iterable
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING, Any

from .arguments import (
    Commands,
    add_command,
    add_degree,
    add_files,
    add_hard,
    add_rounding,
    add_start,
    add_table,
    add_walk,
    stem,
)
from .exits import Exit
from .terminal import printable, progress_line

if TYPE_CHECKING:
    from ..runs.result import Result

_NOT_OPTIONS = ("command", "run", "json", "limit", "terms")
_EXITS = {"ok": Exit.DONE, "infeasible": Exit.INFEASIBLE, "invalid": Exit.REJECTED}


def register(commands: Commands) -> None:
    for name, summary, groups in (
        (
            "round",
            "round a linear system to integers (Theorem 7); for a random sample, use draw",
            [add_start, add_hard, add_table, add_rounding, _add_terms],
        ),
        (
            "basis",
            "find a cheap base with bounded degrees (Theorem 8)",
            [add_degree, add_start, add_hard, add_rounding, _add_terms],
        ),
        ("relax", "solve the LP relaxation exactly", [add_degree, add_walk]),
    ):
        parser = add_command(commands, name, summary)
        for add in (add_files, *groups):
            add(parser)
        parser.set_defaults(run=solve)


def _add_terms(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--terms", action="store_true", help="show the four terms of Theorem 7's bound for each row")


def solve(arguments: argparse.Namespace, describe: "Callable[[Result], None] | None" = None) -> Exit:
    return show(call(with_output(arguments)), arguments, describe)


def with_output(arguments: argparse.Namespace) -> argparse.Namespace:
    if arguments.output is None:
        arguments.output = stem(arguments.source) + ".cert.jsonl"
    return arguments


def call(arguments: argparse.Namespace, **more: Any) -> Any:
    """Call the Python function that has the command's name with the arguments, and any `more`."""
    options = {name: value for name, value in vars(arguments).items() if name not in _NOT_OPTIONS}
    with progress_line() as progress:
        return getattr(import_module("..", __package__), arguments.command)(**options, **more, progress=progress)


def print_assumptions(sentences: Iterable[str]) -> None:
    for sentence in sentences:
        print(f"Note: {printable(sentence)}")


def print_answer_place(arguments: argparse.Namespace) -> None:
    if arguments.solution is not None:
        print(f"Answer written to {printable(arguments.solution)}")


def show(result: "Result", arguments: argparse.Namespace, describe: "Callable[[Result], None] | None") -> Exit:
    from .summary import print_certificate, print_summary
    from .table_summary import print_table_result

    if arguments.json:
        print(json.dumps(result.to_json()))
        return _EXITS[result.status]
    table, terms = result._origin.table, getattr(arguments, "terms", False)
    answered = result.status == "ok" and arguments.command != "certify"
    if table is not None and answered and not terms:
        print_table_result(result, table)
    else:
        (describe or partial(print_summary, terms=terms))(result)
    print_assumptions(result.assumptions)
    if answered:
        print_answer_place(arguments)
    if arguments.output is not None:
        print_certificate(result)
    return _EXITS[result.status]
