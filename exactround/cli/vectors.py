"""The command vectors."""

import argparse
import json
import re
from collections import Counter
from collections.abc import Sequence
from contextlib import ExitStack, closing
from pathlib import Path
from typing import TYPE_CHECKING

from ..atomic import atomic_file
from ..errors import InputError
from .arguments import Commands, add_command
from .exits import Exit
from .terminal import print_table, progress_line

if TYPE_CHECKING:
    from ..conformance import Case
    from ..conformance.vectors.driver import Outcome

STATUSES = ("passed", "failed", "skipped")
LONGEST_TIMEOUT = 10**6
LONGEST_INPUT = 300
LONGEST_WORD = 72


def register(commands: Commands) -> None:
    parser = add_command(commands, "vectors", "list or export the test vectors, or put them to another program")
    parser.add_argument("-o", "--output", metavar="DIR", help="write the vectors and their schemas to this folder")
    parser.add_argument(
        "--version",
        type=int,
        metavar="N",
        help="all kinds of this version: 1 (default); 2 adds the draw and the fair walk, and 3 the promise",
    )
    parser.add_argument("--kind", action="append", default=[], metavar="K1,K2", help="only these kinds, of any version")
    parser.add_argument(
        "--case", action="append", default=[], metavar="ID1,ID2", help="only these cases; without --run, show them"
    )
    parser.add_argument(
        "--seed", type=int, metavar="N", help="draw the random cases afresh (0 gives the published ones)"
    )
    parser.add_argument("--count", type=int, metavar="N", help="draw N random cases of each family (default: 2)")
    parser.add_argument("--skip-exact", action="store_true", help="skip the cases that need exact arithmetic")
    parser.add_argument("--json", action="store_true", help="print the table, or the outcomes, as one JSON object")
    group = parser.add_argument_group("testing a program")
    group.add_argument("--run", dest="program", metavar="'COMMAND'", help="it answers each line of its input with one")
    group.add_argument("--timeout", type=float, default=30, metavar="SECONDS", help="for each case (default: 30)")
    group.add_argument("--junit", metavar="FILE", help="also write the outcomes as JUnit XML")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> Exit:
    from ..conformance.vectors.library import export, load_cases, pick_cases

    if not 0 < arguments.timeout <= LONGEST_TIMEOUT:
        raise InputError(f"--timeout: expected seconds above 0 and at most {LONGEST_TIMEOUT:,}")
    if arguments.junit is not None and arguments.program is None:
        raise InputError("--junit needs --run")
    kinds, ids = _listed(arguments.kind), _listed(arguments.case)
    with progress_line() as progress:
        if progress:
            progress("making the cases")
        draws = {"seed": arguments.seed, "count": arguments.count, "version": arguments.version}
        cases = pick_cases(ids, kinds, **draws) if ids else load_cases(*kinds, **draws)
    wanted = [case for case in cases if not (case.exact and arguments.skip_exact)]
    if arguments.output is not None:
        export(wanted, arguments.seed or 0, Path(arguments.output))
    code = Exit.DONE
    if arguments.program is not None:
        code = _test(arguments, cases)
    elif ids and arguments.output is None:
        _show_cases(wanted, arguments.json)
    else:
        _print_cases(wanted, arguments)
    if not (kinds or ids or arguments.version or arguments.json):
        print("That was version 1. For the draw and the fair profile too, add --version 3.")
    return code


def _listed(values: list[str]) -> list[str]:
    return [word.strip() for value in values for word in value.split(",")]


def _show_cases(cases: "Sequence[Case]", as_json: bool) -> None:
    if as_json:
        print(json.dumps({"cases": list(map(vars, cases))}))
        return
    for case in cases:
        print(f"{case.id}\n  This case is after: {case.mistake}")
        print(f"  Sent: {json.dumps(case.request())}\n  Expected: {json.dumps(case.output)}")


def _print_cases(cases: "Sequence[Case]", arguments: argparse.Namespace) -> None:
    totals, exact = Counter(case.kind for case in cases), Counter(case.kind for case in cases if case.exact)
    if arguments.json:
        print(json.dumps({kind: {"cases": total, "exact": exact[kind]} for kind, total in totals.items()}))
        return
    print_table(["kind", "cases", "exact only"], ([kind, total, exact[kind]] for kind, total in totals.items()))
    if arguments.output is None:
        print("Export them with -o DIR, or test a program with --run 'COMMAND'.")
    else:
        print(f"Wrote {len(cases):,} cases and their schemas to {arguments.output}")


def _test(arguments: argparse.Namespace, cases: "Sequence[Case]") -> Exit:
    """A run in which nothing passes is no success, even if nothing fails."""
    from ..conformance.vectors.driver import drive, junit

    outcomes: list[Outcome] = []
    with ExitStack() as stack:
        report = None if arguments.junit is None else stack.enter_context(atomic_file(Path(arguments.junit)))
        progress = stack.enter_context(progress_line())
        for outcome in stack.enter_context(
            closing(drive(arguments.program, cases, arguments.timeout, arguments.skip_exact))
        ):
            outcomes.append(outcome)
            if progress:
                progress(f"{len(outcomes):,} of {len(cases):,} cases")
        if report is not None:
            report.write(junit(outcomes))
    counts = Counter(outcome.status for outcome in outcomes)
    if arguments.json:
        listed = [
            {"id": case.id, "status": status, "message": message, "traced": traced}
            | ({"input": case.input} if status == "failed" else {})
            for case, status, message, traced in outcomes
        ]
        print(json.dumps(dict.fromkeys(STATUSES, 0) | counts | {"cases": listed}))
    else:
        _print_outcomes(outcomes, whole=bool(arguments.case))
    return Exit.DONE if counts["passed"] and not counts["failed"] else Exit.REJECTED


def _start_of(line: str) -> str:
    """The line up to its limit, or into the first number that could not be wrapped to 80 columns."""
    overlong = re.search(rf"\S{{{LONGEST_WORD}}}(?=\S)", line)
    return line[: min(LONGEST_INPUT, overlong.end() if overlong else len(line))]


def _print_outcomes(outcomes: "Sequence[Outcome]", whole: bool) -> None:
    """A failed case is shown with the line that was sent. Unless `whole`, a long one is cut."""
    for case, status, message, _ in outcomes:
        if status == "failed":
            print(f"FAILED {case.id}: {message}\n  This case is after: {case.mistake}")
            line = json.dumps(case.request())
            if not whole and (start := _start_of(line)) != line:
                line = f"{start}... (add --case {case.id} for all of it)"
            print(f"  Sent: {line}")
    kinds: dict[str, Counter[str]] = {}
    for outcome in outcomes:
        kinds.setdefault(outcome.case.kind, Counter())[outcome.status] += 1
    kinds["all"] = Counter(outcome.status for outcome in outcomes)
    print_table(["kind", *STATUSES], ([kind, *map(counts.__getitem__, STATUSES)] for kind, counts in kinds.items()))
    if runs := [outcome for outcome in outcomes if "trace" in outcome.case.decimal and outcome.status == "passed"]:
        print(f"Whole runs that passed: {len(runs):,}, of which {sum(run.traced for run in runs):,} with a trace.")
    if not kinds["all"]["passed"]:
        print("No case passed.")
