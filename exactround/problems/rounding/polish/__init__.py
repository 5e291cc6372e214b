"""A local search after the walk. It is not in the paper."""

from .descent import polish

__all__ = ["polish"]
