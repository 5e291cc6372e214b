"""The choices that, with the instance, determine a run."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from gmpy2 import mpq

from ...arithmetic.bits import GivenSigns, Signs
from ...walk.constants import K0
from ...walk.loop import Method

LITERAL_UP_TO = 40
"""`auto` is literal for a run that starts with at most this many fractional variables."""


@dataclass(frozen=True)
class Settings:
    seed: int = 0
    signs: Sequence[str] | None = None
    profile: Literal["paper", "practical", "fair"] = "practical"
    method: Literal["auto", "literal", "fast"] = "auto"
    trace: bool = False
    tolerance: Literal["theorem", "uniform"] = "theorem"
    gamma: mpq | None = None
    steps: int | None = None
    k0: mpq | None = None
    leap: bool = True
    polish: bool = False
    polish_work: int | None = None

    @property
    def theorem_k0(self) -> mpq:
        return self.k0 or mpq(K0)

    def randomness(self) -> Signs:
        return Signs(self.seed) if self.signs is None else GivenSigns(self.signs)

    def method_for(self, fractional: int) -> Method:
        if self.method == "auto":
            return "literal" if fractional <= LITERAL_UP_TO else "fast"
        return self.method
