"""Put cases to another program, and report the outcomes."""

import json
import os
import shlex
from collections.abc import Generator, Iterable, Sequence
from typing import Any, Literal, NamedTuple
from xml.etree import ElementTree

from ...errors import InputError
from ..traces.foreign import parse
from .case import Case
from .child import NoAnswer, Restarting, Silence
from .library import judge

SILENCES = 3
"""After this many time-outs in a row, the rest of the kind fails unasked; or all the rest, if nothing was answered."""

LONGEST_MESSAGE = 400


class Outcome(NamedTuple):
    """`traced` says that a whole run came with its steps."""

    case: Case
    status: Literal["passed", "failed", "skipped"]
    message: str = ""
    traced: bool = False


def drive(command: str, cases: Iterable[Case], seconds: float, skip_exact: bool) -> Generator[Outcome, None, None]:
    """One outcome for each case. The program is started again after anything but a well-formed answer."""
    program = Restarting(split_command(command, os.name == "nt"), seconds)
    silences, kind, has_answered = 0, None, False
    try:
        for case in cases:
            if case.kind != kind and has_answered:
                silences = 0
            kind = case.kind
            if skip_exact and case.exact:
                yield Outcome(case, "skipped", "it needs exact arithmetic")
            elif silences >= SILENCES:
                yield Outcome(case, "failed", f"not asked, after {SILENCES} time-outs in a row")
            else:
                try:
                    outcome, silences, has_answered = _outcome(case, _response(program, case)), 0, True
                except NoAnswer as error:
                    program.stop(gently=False)
                    outcome = Outcome(case, "failed", str(error))
                    silences = silences + 1 if isinstance(error, Silence) else 0
                yield outcome._replace(message=tidy(outcome.message))
    finally:
        program.stop(gently=True)


def junit(outcomes: Sequence[Outcome]) -> bytes:
    """JUnit XML, with a suite for each kind."""

    def totals(some: Sequence[Outcome]) -> dict[str, str]:
        statuses = [outcome.status for outcome in some]
        counts = {"tests": len(some), "failures": statuses.count("failed"), "skipped": statuses.count("skipped")}
        return {key: str(count) for key, count in counts.items()} | {"errors": "0"}

    root = ElementTree.Element("testsuites", totals(outcomes), name="exactround")
    for kind in dict.fromkeys(outcome.case.kind for outcome in outcomes):
        own = [outcome for outcome in outcomes if outcome.case.kind == kind]
        suite = ElementTree.SubElement(root, "testsuite", totals(own), name=kind)
        for case, status, message, _ in own:
            element = ElementTree.SubElement(suite, "testcase", classname=kind, name=case.id)
            if status != "passed":
                tag = "failure" if status == "failed" else "skipped"
                text = f"This case is after: {case.mistake}\nSent: {json.dumps(case.request())}"
                ElementTree.SubElement(element, tag, message=message).text = text
    ElementTree.indent(root)
    return ElementTree.tostring(root, "utf-8", xml_declaration=True) + b"\n"


def _response(program: Restarting, case: Case) -> dict[str, Any]:
    text = program.ask(lambda _: json.dumps(case.request()).encode("ascii")).decode(errors="replace")
    try:
        response = parse(text, "the answer")
    except InputError as error:
        raise NoAnswer(f"{error}; it begins {text[:60]!r}") from None
    if not isinstance(response, dict) or response.get("id") != case.id:
        raise NoAnswer(f'the answer is not an object with "id": "{case.id}"; it begins {text[:60]!r}')
    return response


def split_command(command: str, windows: bool) -> list[str]:
    """The words of a command, as a shell would split it. On Windows a backslash escapes nothing, and only " quotes."""
    lexer = shlex.shlex(command, posix=True)
    lexer.whitespace_split, lexer.commenters = True, ""
    if windows:
        lexer.escape, lexer.quotes = "", '"'
    try:
        words = list(lexer)
    except ValueError as error:
        raise InputError(f"--run: {str(error).lower()}") from None
    if not words:
        raise InputError("--run: the command is empty")
    return words


def _outcome(case: Case, response: dict[str, Any]) -> Outcome:
    if response.get("unsupported") is True:
        return Outcome(case, "skipped", "the program does not support it")
    if response.get("error") is not None:
        return Outcome(case, "failed", f"the program reports: {response['error']}")
    output = response.get("output")
    traced = "trace" in case.decimal and isinstance(output, dict) and output.get("trace") is not None
    fault = judge(case, output)
    return Outcome(case, "passed" if fault is None else "failed", fault or "", traced)


def tidy(message: str) -> str:
    """Short, and with nothing that a terminal or XML would choke on."""
    cut = message if len(message) <= LONGEST_MESSAGE else message[: LONGEST_MESSAGE - 3] + "..."
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in cut)
