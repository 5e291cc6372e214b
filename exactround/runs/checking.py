"""The checker, for instance files in any format."""

import os
from collections.abc import Callable
from dataclasses import replace

from .. import checker
from ..errors import InputError, LimitError

PROBLEMS = ("partial", "round", "basis", "budget", "route", "relax")


def check(
    certificate: object,
    instance: object = None,
    *,
    oracle: Callable[[frozenset[int]], bool] | None = None,
    format: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    header: bool | None = None,
    index: bool | None = None,
) -> checker.Verdict:
    """Verify a certificate, given by its path or its Result. The verdict is true only if every claim holds.

    With `instance` (anything that the run accepts), also confirm that the certificate is about it. With `oracle`, ask
    that function instead of trusting the recorded answers.
    """
    path = certificate_path(certificate)
    try:
        if instance is None:
            return checker.check(path, oracle=oracle)
        from ..formats import load, to_json

        problem = _problem(path)
        loaded = load(instance, problem, format=format, encoding=encoding, decimal=decimal, header=header, index=index)
        verdict = checker.check(path, to_json(loaded), oracle)
    except checker.Unreadable as error:
        raise InputError(str(error)) from None
    except checker.LimitReached as error:
        raise LimitError(str(error)) from None
    note = "Your instance was read by exactround's own reader, which is not part of the checker."
    return replace(verdict, trusted=(*verdict.trusted, note)) if verdict.verified else verdict


def certificate_path(certificate: object) -> str | os.PathLike[str]:
    path = getattr(certificate, "certificate", certificate)
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"certificate: expected a path or a Result, found {type(path).__name__}")
    return path


def _problem(path: str | os.PathLike[str]) -> str:
    """The problem that the header names, which decides how a file is read. The checker judges a bad header."""
    from ..certificate import read_records

    try:
        problem = next(read_records(path), {}).get("problem")
    except InputError:
        problem = None
    return problem if problem in PROBLEMS else "round"
