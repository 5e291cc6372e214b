"""The checker, for files in any format."""

import os
import re
from collections.abc import Callable, Iterator
from typing import Any

from .. import checker
from ..checker.binding.expectation import Expectation
from ..checker.binding.files import JsonFiles
from ..checker.binding.flags import FLAGS, parse_flags
from ..checker.binding.seed import Answer
from ..checker.checking import judge, masked
from ..errors import InputError, LimitError
from .keywords import Keyword, with_keywords


@with_keywords(**{name: Keyword(f"{flag.help[0].upper()}{flag.help[1:]}.") for name, flag in FLAGS.items()})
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
    solution: object = None,
    strict: bool = False,
    **stated: Any,
) -> checker.Verdict:
    """Verify a certificate with the independent checker.

    The keywords after `strict` state what the run was told. A difference from the certificate is a rejection.

    Parameters
    ----------
    certificate
        Its path, or its Result.
    instance
        Anything that the run accepts. Also confirm that the certificate is about it.
    oracle
        For a matroid given by an independence function: ask that, instead of trusting the recorded answers.
    solution
        Also confirm that this is the certified answer.
    strict
        Reject an override or a parameter that is neither stated nor a default.
    **stated
        Any other keyword is an InputError.

    Returns
    -------
    Verdict
        It is true only if every claim holds.

    Examples
    --------
    >>> import exactround
    >>> rows = [[1, 1, 0, 0], [0, 1, 1, 0]]
    >>> result = exactround.round(rows, seed=7)
    >>> bool(exactround.check(result, rows, seed=7)), bool(exactround.check(result, rows, seed=8))
    (True, False)
    """
    path, files = certificate_path(certificate), JsonFiles()
    if any(source is not None for source in (instance, solution, stated.get("y"), stated.get("pairs"))):
        from .checking_files import AnyFiles  # The readers take a while to load.

        files = AnyFiles(format=format, encoding=encoding, decimal=decimal, header=header, index=index)
    try:
        return judge(path, Expectation(files, instance, solution, parse_flags(stated), strict), oracle, _solver)
    except (checker.Unreadable, InputError) as error:
        raise InputError(_without_success(str(error), path, instance, solution)) from None
    except (checker.LimitReached, LimitError) as error:
        raise LimitError(_without_success(str(error), path, instance, solution)) from None


def _solver(*arguments: Any) -> Iterator[Answer]:
    from .repeating import answers_of_solver  # The solver takes a while to load, and few checks need it.

    return answers_of_solver(*arguments)


def _without_success(message: str, *sources: object) -> str:
    """The word is masked, but in the names of the user's own files."""
    names = [re.escape(os.fsdecode(source)) for source in sources if isinstance(source, str | os.PathLike) and source]
    parts = re.split(f"({'|'.join(names)})", message) if names else [message]
    return "".join(part if k % 2 else masked(part) for k, part in enumerate(parts))


def certificate_path(certificate: object) -> str | os.PathLike[str]:
    path = getattr(certificate, "certificate", certificate)
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"certificate: expected a path or a Result, found {type(path).__name__}")
    return path
