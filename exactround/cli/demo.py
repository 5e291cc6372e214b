"""The command demo."""

import argparse
import json

from .arguments import Commands, add_command
from .exits import Exit
from .terminal import width, wrapped

PROSE_WIDTH = 100

PROBLEM = (
    "A made-up example. A park will plant 10 of 20 kinds of tree. A plan says how much of each kind it wants: a half "
    "of Ash, a quarter of Birch, three quarters of Oak, and so on. But a kind is either planted or not.\n\n"
    "To round the plan, exactround takes small random steps from it, in exact fractions. No step changes the number "
    "of kinds or the cost. When a variable reaches 0 or 1, or one of eight qualities (shade, evergreen, ...) has "
    "drifted as far as is allowed, it is held there and the walk goes on in the directions that are left.\n"
)

READING = (
    "\nEach row is a quality. Its value is the number of chosen kinds that have it, its target is the plan's, and its "
    "deviation is the distance between them. The bound is that of the paper's Theorem 7, up to a constant.\n\n"
    "You need not trust any of this. The run wrote every step into a certificate, and a checker that shares no code "
    "with the solver has gone through it:\n"
)


def register(commands: Commands) -> None:
    parser = add_command(commands, "demo", "round a bundled example and explain it")
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="default: 0")
    parser.add_argument("-o", "--output", default="demo.cert.jsonl", metavar="CERT", help="default: demo.cert.jsonl")
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> Exit:
    from ..runs.checking import check
    from ..runs.example import demo
    from .summary import print_certificate, print_summary

    result = demo(seed=arguments.seed, output=arguments.output)
    verdict = check(result)
    if arguments.json:
        print(json.dumps(result.to_json()))
    else:
        columns = min(width() or PROSE_WIDTH, PROSE_WIDTH)
        print(wrapped(PROBLEM, columns))
        print_summary(result)
        print(wrapped(READING, columns))
        print(verdict.text(), end="\n\n")
        print_certificate(result)
        print("Next, round a file of your own: exactround round FILE")
    return Exit.DONE if verdict.verified else Exit.REJECTED
