"""The independent checker of exactround's certificates. It needs the standard library and nothing else."""

from typing import TYPE_CHECKING, Any

from .kernel.verdict import LimitReached, Unreadable, Verdict

if TYPE_CHECKING:
    from .checking import check

__all__ = ["LimitReached", "Unreadable", "Verdict", "check"]


def __getattr__(name: str) -> Any:
    """`check` is loaded on first use, since every command reads the checker's table of flags as it starts."""
    if name != "check":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from .checking import check

    return check


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
