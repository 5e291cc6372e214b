"""Parse the arguments, run the command, and turn every refusal into a message and an exit code."""

import argparse
import functools
import gc
import io
import os
import signal
import sys
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from .. import __version__, limits
from ..errors import InputError, InputWarning, LimitError
from . import (
    applications,
    assess,
    audit,
    certify,
    checking,
    compare,
    demo,
    drawing,
    partial,
    report,
    solving,
    usage,
    vectors,
    verifier,
)
from .exits import Exit
from .terminal import complain, fitted_output

MODULES = (
    drawing,
    partial,
    solving,
    applications,
    checking,
    verifier,
    demo,
    audit,
    report,
    certify,
    compare,
    vectors,
    assess,
)


def build_parser() -> argparse.ArgumentParser:
    return _parsers()[0]


def _parsers() -> tuple[argparse.ArgumentParser, usage.Parsers]:
    """The program's parser, and that of each command."""
    parser = usage.Parser(
        prog="exactround",
        usage="%(prog)s [-h] [--version] COMMAND ...",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"exactround {__version__}")
    commands = parser.add_subparsers(
        dest="command", required=True, metavar="COMMAND", prog="exactround", help=argparse.SUPPRESS
    )
    for module in MODULES:
        module.register(commands)
    for command in commands.choices.values():
        command.add_argument(
            "--limit",
            action="append",
            default=[],
            metavar="NAME=N",
            help=f"change a limit: {', '.join(limits.DEFAULTS)}",
        )
    return parser, commands.choices


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line and return its exit code."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    # Nothing here gains from BLAS threads, and each reserves memory.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    arguments = usage.parse(*_parsers(), sys.argv[1:] if argv is None else list(argv))
    is_text = not getattr(arguments, "json", False)
    try:
        with _limits(arguments.limit), _termination_as_interrupt(), _plain_warnings(), fitted_output(is_text):
            code = _run(arguments)
        sys.stdout.flush()
        return int(code)
    except InputError as error:
        return _fail(str(error), Exit.BAD_INPUT)
    except LimitError as error:
        return _fail(str(error), Exit.LIMIT)
    except MemoryError:
        return _fail("out of memory", Exit.LIMIT)
    except KeyboardInterrupt:
        return _fail("interrupted", Exit.INTERRUPTED)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return int(Exit.BROKEN_PIPE)
        return _fail(f"{error.filename or 'output'}: {error.strerror or error}", Exit.BAD_INPUT)


def _fail(message: str, code: Exit) -> int:
    complain(message)
    return int(code)


def _run(arguments: argparse.Namespace) -> int:
    """A large instance is millions of objects that live to the end, so the collector goes over them less often."""
    before = gc.get_threshold()
    gc.set_threshold(50_000)
    try:
        return arguments.run(arguments)
    finally:
        gc.set_threshold(*before)


@contextmanager
def _limits(settings: list[str]) -> Iterator[None]:
    """Limits travel in the environment, where the checker and worker processes find them too."""
    before = os.environ.get(limits.VARIABLE, "")
    os.environ[limits.VARIABLE] = ",".join(filter(None, [before, *settings]))
    try:
        limits.limit("digits")
        yield
    finally:
        os.environ[limits.VARIABLE] = before


@contextmanager
def _plain_warnings() -> Iterator[None]:
    with warnings.catch_warnings():
        warnings.simplefilter("always", InputWarning)
        say_once = functools.cache(complain)  # A command may read a file twice.
        warnings.showwarning = lambda message, *_: say_once(f"warning: {message}")
        yield


@contextmanager
def _termination_as_interrupt() -> Iterator[None]:
    """So that `kill` removes the temporary file, as Ctrl-C does."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)
