"""The command partial."""

import argparse

from .arguments import Commands, add_command, add_files, add_lambda, add_start, add_walk
from .exits import Exit
from .solving import solve


def register(commands: Commands) -> None:
    parser = add_command(commands, "partial", "take one walk of Section 2 (Theorems 4 and 5)")
    for add in (add_files, add_start, add_lambda, add_walk):
        add(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> Exit:
    from .partial_summary import print_partial

    return solve(arguments, print_partial)
