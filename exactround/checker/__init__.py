"""The independent checker of exactround's certificates. It needs the standard library and nothing else."""

from .checking import check
from .kernel.verdict import LimitReached, Unreadable, Verdict

__all__ = ["LimitReached", "Unreadable", "Verdict", "check"]
