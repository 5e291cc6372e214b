"""The command: exit 0 if the certificate holds, 1 if not, 2 for an unreadable file or bad usage, 4 at a limit."""

import argparse
import json
import os
import shutil
import sys
import textwrap
from typing import TextIO

from . import LimitReached, Unreadable, check
from .binding.flags import add_flags, flags_of
from .kernel.limits import VARIABLE


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="checker", description="Check an exactround certificate. Every other file is read as JSON."
    )
    parser.add_argument("certificate", metavar="CERT", help="the certificate, plain or gzip")
    parser.add_argument("--instance", metavar="FILE.json", help="confirm that the certificate is about this instance")
    parser.add_argument("--json", action="store_true", help="print the verdict as one JSON object")
    parser.add_argument("--limit", metavar="NAME=VALUE", action="append", default=[], help="change a limit")
    add_flags(parser)
    arguments = parser.parse_args()
    os.environ[VARIABLE] = ",".join([os.environ.get(VARIABLE, ""), *arguments.limit])
    try:
        verdict = check(arguments.certificate, arguments.instance, **flags_of(arguments))
    except (Unreadable, LimitReached) as error:
        _print_fitted(f"checker: {error}", sys.stderr)
        return 4 if isinstance(error, LimitReached) else 2
    if arguments.json:
        print(json.dumps(verdict.to_json()))
    else:
        _print_fitted(verdict.text(), sys.stdout)
    return 0 if verdict.verified else 1


def _print_fitted(text: str, stream: TextIO) -> None:
    """Break lines to the terminal's width or COLUMNS. In a pipe the first, which scripts read, stays whole."""
    width = max(20, shutil.get_terminal_size().columns)
    for number, line in enumerate(text.split("\n")):
        if stream.isatty() or (number and "COLUMNS" in os.environ):
            indent = "    " if number else "  "
            line = textwrap.fill(line, width, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False)
        print(line, file=stream)


if __name__ == "__main__":
    sys.exit(main())
