"""The command report."""

import argparse

from ..checker.binding.flags import add_flags, flags_of
from .arguments import Commands, add_command, add_reading, reading_options, stem
from .exits import Exit
from .terminal import print_headline, printable, progress_line


def register(commands: Commands) -> None:
    parser = add_command(commands, "report", "check a certificate and show its outcome as one HTML page")
    parser.add_argument("certificate", metavar="CERT")
    parser.add_argument("-o", "--output", metavar="PAGE", help="the page (default: NAME.html here)")
    parser.add_argument("--instance", metavar="FILE", help="also confirm that the certificate is about this file")
    add_flags(parser)
    add_reading(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> Exit:
    from ..report import certificate_page

    name = stem(arguments.certificate).removesuffix(".cert")
    page = f"{name}.html" if arguments.output is None else arguments.output
    options = flags_of(arguments) | reading_options(arguments)
    with progress_line() as progress:
        if progress:
            progress("checking and drawing")
        verdict = certificate_page(arguments.certificate, page, arguments.instance, **options)
    print_headline(verdict.text().partition("\n")[0])
    print(f"Page written: {printable(page)}")
    return Exit.DONE if verdict.verified else Exit.REJECTED
