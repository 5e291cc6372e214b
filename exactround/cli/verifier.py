"""The command verifier."""

import argparse
import hashlib
from pathlib import Path

from .. import __version__
from ..atomic import atomic_file
from .arguments import Commands, add_command
from .exits import Exit
from .terminal import printable


def register(commands: Commands) -> None:
    parser = add_command(commands, "verifier", "write one HTML file that verifies certificates in a browser, offline")
    parser.add_argument(
        "-o", "--output", metavar="FILE", default="verifier.html", help="the page (default: verifier.html here)"
    )
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> Exit:
    from ..browser.assembly import page

    content = page(__version__).encode()
    with atomic_file(Path(arguments.output)) as file:
        file.write(content)
    print(f"Verifier written: {printable(arguments.output)}")
    print(f"Its SHA-256: {hashlib.sha256(content).hexdigest()}")
    print("Open it in a browser, and drop a certificate of `draw` or `round` on it.")
    return Exit.DONE
