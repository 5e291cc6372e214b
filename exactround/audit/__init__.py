"""The paper, tested statement by statement against the code that implements it."""

from .following import follow
from .machinery.definitions import potential
from .machinery.model import Change, Entry, Evidence, Measure, PotentialAt
from .running import run

__all__ = ["Change", "Entry", "Evidence", "Measure", "PotentialAt", "follow", "potential", "run"]
