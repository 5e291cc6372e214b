"""The way in. It joins the kernel with the checks around it, and holds the one way to a verdict of success."""

import os
import re
from typing import Any

from .binding.expectation import Expectation
from .binding.files import JsonFiles
from .binding.flags import parse_flags
from .binding.seed import Solver, confirm_seed
from .kernel.certificate import check_records
from .kernel.limits import exceeded
from .kernel.matroids import Oracle
from .kernel.reader import Records, opened
from .kernel.rules import Rejected
from .kernel.run import Run
from .kernel.shapes import Record
from .kernel.verdict import LimitReached, Verdict
from .kernel.work import metered
from .replay.draw import replay_draw
from .walks.course import follow_walks
from .wording import success


def check(
    certificate: str | os.PathLike[str],
    instance: str | os.PathLike[str] | Record | None = None,
    oracle: Oracle | None = None,
    *,
    solution: Any = None,
    strict: bool = False,
    **stated: Any,
) -> Verdict:
    """A verdict that is true only if every record of the certificate holds.

    With `instance`, a JSON file or its parsed contents, the certificate must be about that instance, and with
    `solution` about that answer. With `oracle`, the independence test of an oracle's matroid is asked in place of the
    recorded answers, which must agree with it. Other keywords state what the run was told, such as `degree` or `seed`,
    and must agree too; with `strict`, none may be missing. Raises Unreadable or LimitReached where there is no verdict.
    """
    return judge(certificate, Expectation(JsonFiles(), instance, solution, parse_flags(stated), strict), oracle)


def judge(
    certificate: str | os.PathLike[str], expectation: Expectation, oracle: Oracle | None, solver: Solver | None = None
) -> Verdict:
    """The certificate is read once, from its first byte to its last."""
    try:
        with metered(), opened(certificate) as file:
            return _verdict(Records(file), expectation, oracle, solver)
    except RecursionError:
        raise exceeded("nesting", "the depth that Python can follow, or the nesting,") from None
    except MemoryError:
        raise LimitReached("there is not enough memory to check this certificate") from None


def masked(message: str) -> str:
    """A message may quote the certificate, which must not get the word of success printed that way."""
    return re.sub(r"(?i)(v)erified", r"\1...", message)


def _verdict(records: Records, expectation: Expectation, oracle: Oracle | None, solver: Solver | None) -> Verdict:
    problem = place = None
    try:
        header = records.take("header")
        problem = header["problem"]
        expectation.check_header(header)
        run = Run(records, header, follow_walks, replay_draw)
        oracle = expectation.oracle(oracle)
        check_records(run, oracle)
        place = 1
        expectation.check_flags(run)
        place = records.number - 1
        expectation.check_solution(run)
        confirm_seed(run, expectation.stated, solver, oracle)
    except Rejected as rejection:
        message = masked(str(rejection))
        return Verdict(record=place or records.number, rule=rejection.rule, message=message, problem=problem)
    return success(run, expectation)
