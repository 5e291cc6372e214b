"""What the checks of one certificate share: its records, its options, and what has been found so far."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from .exact import Vector
from .reader import Records
from .rules import show
from .shapes import Record
from .system import Position, System

if TYPE_CHECKING:
    from .goals import Goals

# The check of the records between the start and the finish, which lies outside the kernel. It returns their last point.
FollowWalks = Callable[["Run", System, "Goals", Position], Position]
# So does the replay of a draw from y. It returns x and the number of steps; or None, if the matroid is not explicit.
Replay = Callable[["Run", System, "Goals", Vector], tuple[Vector, int] | None]


@dataclass
class Run:
    """`result` gathers the keys that the last record must have. `moves` counts step and leap records together."""

    records: Records
    problem: str
    options: Record
    follow_walks: FollowWalks
    replay: Replay
    result: Record = field(default_factory=lambda: {"type": "result", "status": "ok"})
    proved: list[str] = field(default_factory=list)
    trusted: list[str] = field(default_factory=list)
    failed_hypotheses: set[str] = field(default_factory=set)
    walks: int = 0
    steps: int = 0
    moves: int = 0
    leaps: int = 0

    @property
    def given(self) -> bool:
        return self.options.get("source") == "given"

    def prove(self, sentence: str, *figures: Any) -> None:
        self.proved.append(sentence.format(*map(show, figures)))

    def trust(self, sentence: str, *figures: Any) -> None:
        self.trusted.append(sentence.format(*map(show, figures)))
