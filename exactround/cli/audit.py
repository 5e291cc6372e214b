"""The command audit."""

import argparse
import json
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from ..errors import InputError
from .arguments import Commands, add_command, add_degree, add_lambda, add_reading, add_workers, reading_options
from .exits import Exit
from .terminal import paragraph, printable, progress_line

if TYPE_CHECKING:
    from ..audit import Entry

_OF_TRIALS = "jobs", "scheduler", "instance", "y", "lam", "degree", "budgets"
"""The options that `audit.run` takes by the same names, besides those for reading."""


def register(commands: Commands) -> None:
    parser = add_command(commands, "audit", "test the paper's statements, one by one, against this code")
    parser.add_argument("ids", nargs="*", metavar="ID", help="statements such as claim-3 or theorem-7 (default: all)")
    parser.add_argument("-v", "--verbose", action="store_true", help="give the evidence, as naming a statement does")
    parser.add_argument("--list", action="store_true", help="name the statements, and test nothing")
    parser.add_argument("--proofs", action="store_true", help="have Coq check the proofs of the theorems instead")
    parser.add_argument("--certificate", metavar="CERT", help="follow this run's trace instead, step by step")
    parser.add_argument("--instance", metavar="FILE", help="run the trials on this instance, not on the audit's own")
    parser.add_argument("--y", metavar="VALUE|FILE", help="its fractional point (default: the file's, else the LP's)")
    add_lambda(parser)
    add_degree(parser)
    parser.add_argument("--budgets", metavar="B1,B2,...", help="read it as `budget` does, with these budgets")
    parser.add_argument("--json", action="store_true", help="print the entries as one JSON list")
    parser.add_argument("--html", metavar="FILE", help="also write the entries as one HTML page")
    parser.add_argument("--seed", type=int, metavar="N", help="default: 0")
    add_workers(parser)
    add_reading(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> Exit:
    if arguments.proofs:
        return _check_proofs(arguments)
    from ..audit.statements import select
    from .audit_summary import print_entries

    statements = select(arguments.ids or None)
    if arguments.list:
        _refuse(arguments, "--list", "certificate", "html", "seed", *_OF_TRIALS, *reading_options(arguments))
        titles = [{"id": statement.id, "title": statement.title} for statement in statements]
        print(json.dumps(titles) if arguments.json else "\n".join("{id:<18}{title}".format(**row) for row in titles))
        return Exit.DONE
    if arguments.html is not None:
        _prepare_page(arguments.html, [arguments.certificate, arguments.instance, arguments.y])
    entries = _entries(arguments, [statement.id for statement in statements])
    if arguments.json:
        print(json.dumps([entry.to_json() for entry in entries]))
    else:
        print_entries(entries, in_full=arguments.verbose or bool(arguments.ids))
    if arguments.html is not None:
        import_module("..report", __package__).audit_page(entries, arguments.html)
        if not arguments.json:
            print(f"Page written: {printable(arguments.html)}")
    return Exit.REJECTED if any(entry.verdict == "fails" for entry in entries) else Exit.DONE


def _check_proofs(arguments: argparse.Namespace) -> Exit:
    from ..audit import proofs

    _refuse(arguments, "--proofs", "certificate", "html", "seed", *_OF_TRIALS, *reading_options(arguments))
    if arguments.list or arguments.ids:
        raise InputError("--proofs checks all the theorems, so neither --list nor an ID has a use with it")
    try:
        with progress_line() as progress:
            assumptions = proofs.check(proofs.FOLDER, progress)
    except proofs.CoqMissing as error:
        raise InputError(str(error)) from None
    except proofs.NotProved as failure:
        print(json.dumps({"proved": False, "cause": str(failure)}) if arguments.json else f"NOT PROVED: {failure}")
        return Exit.REJECTED
    if arguments.json:
        print(json.dumps({"proved": True, "assumptions": assumptions}))
    else:
        print(*(paragraph(text, "", "  ") for text in proofs.report(assumptions)), sep="\n")
    return Exit.DONE


def _entries(arguments: argparse.Namespace, ids: list[str]) -> "list[Entry]":
    """A failure of the user's trace is shown even if its statement was not asked for, since it ends the following."""
    from .. import audit

    with progress_line() as progress:
        if arguments.certificate is None:
            options = {name: getattr(arguments, name) for name in _OF_TRIALS} | reading_options(arguments)
            return audit.run(ids, seed=arguments.seed or 0, progress=progress, **options)
        _refuse(arguments, "--certificate", "seed", *_OF_TRIALS, *reading_options(arguments))
        checked, *entries = audit.follow(arguments.certificate, progress=progress)
    return [checked, *(entry for entry in entries if entry.id in ids or entry.verdict == "fails")]


def _refuse(arguments: argparse.Namespace, mode: str, *names: str) -> None:
    for name in names:
        if getattr(arguments, name) is not None:
            raise InputError(f"--{'lambda' if name == 'lam' else name} has no use with {mode}")


def _prepare_page(path: str, inputs: list[str | None]) -> None:
    """Refuse, before the work, a page that could not be written."""
    from ..atomic import refuse_to_overwrite

    import_module("..report", __package__).require_extra()
    refuse_to_overwrite(path, inputs)
    if Path(path).is_dir() or not Path(path).parent.is_dir():
        raise InputError(f"--html: cannot write {path!r}; expected the name of a file in a folder that exists")
