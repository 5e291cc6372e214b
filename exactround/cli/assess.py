"""The command assess."""

import argparse
import json

from .arguments import Commands, add_command, add_hard, add_lambda, add_reading, add_start, add_table
from .exits import Exit
from .solving import call
from .terminal import print_headline, print_table, printable

ROWS_SHOWN = 10


def register(commands: Commands) -> None:
    parser = add_command(commands, "assess", "test a sampler for bias, by many of its outputs")
    parser.add_argument("source", metavar="FILE", help="the instance, as `draw` or `partial` reads it")
    parser.add_argument(
        "samples", nargs="?", metavar="SAMPLES", help="a sample on each line or in each column: numbers, or chosen ids"
    )
    parser.add_argument("--problem", choices=["draw", "partial"], help="integral samples (default), or partial ones")
    parser.add_argument("--level", metavar="L", help="bound the chance of blaming an honest sampler (default: 1e-6)")
    parser.add_argument("--within", metavar="D", help="how far each number may be off, as floats are (default: 1e-6)")
    parser.add_argument(
        "--layout",
        metavar="WORD,...",
        help="where SAMPLES leaves it in doubt: lines, columns or wrapped; and values, ids, from-0 or from-1",
    )
    parser.add_argument(
        "--ours", type=int, metavar="N", help="set N runs of ours beside the spread (default: up to 200)"
    )
    parser.add_argument("--report", metavar="PAGE", help="also write an HTML page, with frequency against chance")
    parser.add_argument("--json", action="store_true", help="print the assessment as one JSON object")
    group = parser.add_argument_group("running a program, instead of reading SAMPLES")
    group.add_argument("--run", dest="program", metavar="'COMMAND'", help="it prints a sample on each line")
    group.add_argument("--count", type=int, metavar="N", help="the number of samples (default: 5000)")
    group.add_argument("--timeout", metavar="SECONDS", help="for each sample (default: 30)")
    for add in (add_start, add_hard, add_lambda, add_table, add_reading):
        add(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> Exit:
    from ..assessment import wording

    assessment = call(arguments, run=vars(arguments).pop("program"))
    if arguments.json:
        print(json.dumps(assessment.to_json()))
    else:
        headline, _, rest = assessment.text().partition("\n")
        print_headline(headline)
        print(rest)
        if (balance := assessment._findings.balance) and balance.rows:
            print(wording.spread_caption(balance, assessment._findings.problem))
            print_table(wording.SPREAD_HEADINGS, wording.spread_lines(balance)[:ROWS_SHOWN])
            if len(balance.rows) > ROWS_SHOWN:
                print(f"These are the least balanced of {len(balance.rows):,} rows; --json gives all.")
        if arguments.report is not None:
            print(f"Page written: {printable(arguments.report)}")
    return Exit.REJECTED if assessment.faults else Exit.DONE
