"""The two ways in which a run refuses to go on, and the way in which it voices a doubt."""

__all__ = ["ExactRoundError", "InputError", "InputWarning", "LimitError"]


class ExactRoundError(Exception):
    """A refusal whose message names the place and the cause. It is an InputError or a LimitError.

    Examples
    --------
    >>> import exactround
    >>> try:
    ...     exactround.round("no such file.csv")
    ... except exactround.ExactRoundError as error:
    ...     print(type(error).__name__)
    InputError
    """


class InputError(ExactRoundError, ValueError):
    """Bad input or usage (exit code 2).

    Examples
    --------
    >>> import exactround
    >>> exactround.round([[1, 1]], sead=1)
    Traceback (most recent call last):
    exactround.errors.InputError: unknown option 'sead'; did you mean 'seed'?
    """


class LimitError(ExactRoundError):
    """A stated limit was reached (exit code 4). The environment variable EXACTROUND_LIMITS changes the limits.

    Examples
    --------
    >>> import exactround
    >>> exactround.partial({"y": ["1/2"] * 6000, "rows": []})
    Traceback (most recent call last):
    exactround.errors.LimitError: the number of fractional variables ...
    """


class InputWarning(UserWarning):
    """The input is valid, but may not say what its author meant. It comes through Python's `warnings`.

    Examples
    --------
    >>> import exactround
    >>> import warnings
    >>> with warnings.catch_warnings(action="error", category=exactround.InputWarning):
    ...     exactround.round([[1, 1]], output="answer.csv")
    Traceback (most recent call last):
    exactround.errors.InputWarning: -o names the certificate, so answer.csv will not hold the answer...
    """
