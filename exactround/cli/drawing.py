"""The command draw."""

import argparse
import json

from .arguments import Commands, add_command, add_files, add_hard, add_start, add_table, add_workers
from .exits import Exit
from .solving import call, print_answer_place, print_assumptions, show, with_output


def register(commands: Commands) -> None:
    parser = add_command(commands, "draw", "draw a sample or a lottery: a random rounding with E[x] = y exactly")
    for add in (add_files, add_start, add_hard, add_table):
        add(parser)
    group = parser.add_argument_group("the draw")
    group.add_argument("--seed", metavar="TEXT", help="any text or integer (default: a fresh random one)")
    group.add_argument(
        "--fingerprint", action="store_true", help="print the SHA-256 of all that fixes the draw but its seed, and stop"
    )
    group.add_argument(
        "--tolerance",
        choices=["largest", "uniform", "theorem"],
        help="hold each soft row in proportion to its largest entry (default), all alike, or to Theorem 7's bound",
    )
    group.add_argument("--repeat", type=int, metavar="N", help="make N draws, and set each frequency beside y")
    add_workers(group)
    # The flags of `round` are taken, so that the run can say why it refuses them.
    for flag in ("--tries", "--polish-work", "--steps"):
        parser.add_argument(flag, type=int, help=argparse.SUPPRESS)
    for flag in ("--signs", "--profile", "--method", "--gamma", "--k0"):
        parser.add_argument(flag, help=argparse.SUPPRESS)
    for flag, name in (("--polish", "polish"), ("--trace", "trace"), ("--no-leap", "leap")):
        parser.add_argument(flag, dest=name, action="store_const", const=name != "leap", help=argparse.SUPPRESS)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> Exit:
    from ..runs.draws import Draws
    from .draw_summary import print_draw, print_draws

    found = call(arguments if arguments.repeat or arguments.fingerprint else with_output(arguments))
    if isinstance(found, str):
        print(json.dumps({"fingerprint": found}) if arguments.json else found)
    elif not isinstance(found, Draws):
        return show(found, arguments, print_draw)
    elif arguments.json:
        print(json.dumps(found.to_json()))
    else:
        print_draws(found)
        print_assumptions(found.assumptions)
        print_answer_place(arguments)
    return Exit.DONE
