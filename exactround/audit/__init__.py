"""The paper, tested statement by statement against the code that implements it."""

from .following import follow
from .machinery.model import Entry, Evidence
from .running import run

__all__ = ["Entry", "Evidence", "follow", "run"]
