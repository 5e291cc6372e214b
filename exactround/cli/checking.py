"""The command check."""

import argparse
import json

from ..checker.binding.flags import add_flags, flags_of
from .arguments import Commands, add_command, add_reading, reading_options
from .exits import Exit
from .terminal import print_headline, progress_line


def register(commands: Commands) -> None:
    parser = add_command(commands, "check", "verify a certificate with the independent checker")
    parser.add_argument("certificate", metavar="CERT")
    parser.add_argument("--instance", metavar="FILE", help="also confirm that the certificate is about this file")
    parser.add_argument("--json", action="store_true", help="print the verdict as one JSON object")
    add_flags(parser)
    add_reading(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> Exit:
    from ..runs.checking import check

    options = flags_of(arguments) | reading_options(arguments)
    with progress_line() as progress:
        if progress:
            progress("checking")
        verdict = check(arguments.certificate, arguments.instance, **options)
    if arguments.json:
        print(json.dumps(verdict.to_json()))
    else:
        headline, *details = verdict.text().split("\n")
        print_headline(headline)
        for line in details:
            print(line)
    return Exit.DONE if verdict.verified else Exit.REJECTED
