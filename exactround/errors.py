"""The two ways in which a run refuses to go on, and the way in which it voices a doubt."""

__all__ = ["ExactRoundError", "InputError", "InputWarning", "LimitError"]


class ExactRoundError(Exception):
    """A refusal whose message names the place and the cause."""


class InputError(ExactRoundError, ValueError):
    """Bad input or usage (exit code 2)."""


class LimitError(ExactRoundError):
    """A stated limit was reached (exit code 4)."""


class InputWarning(UserWarning):
    """The input is valid, but may not say what its author meant."""
