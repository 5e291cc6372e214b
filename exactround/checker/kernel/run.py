"""What the checks of one certificate share: its records, its header, and the facts that have been established."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from .exact import ZERO, Vector
from .goals import Goals
from .network import Network
from .reader import Records
from .schedule import Schedule
from .shapes import Record
from .system import Position, System

# The check of the records between the start and the finish, which lies outside the kernel. It returns their last point.
FollowWalks = Callable[["Run", System, Goals, Position], Position]
# So does the replay of a draw from y. It returns x and the number of steps; or None, if the matroid is not explicit.
Replay = Callable[["Run", System, Goals, Vector], tuple[Vector, int] | None]


@dataclass
class Run:
    """`route` has a `network`, and every other problem a `system`. `result` gathers what the last record must hold."""

    records: Records
    header: Record
    follow_walks: FollowWalks
    replay: Replay
    system: System = field(init=False)
    network: Network = field(init=False)
    result: Record = field(default_factory=lambda: {"type": "result", "status": "ok"})
    oracle_asked: bool = False

    # The start: whose point y is, how many of its variables are fractional, and the distance of a repair.
    y: Vector | None = None
    origin: Literal["own", "repaired", "half", "lp", "any"] | None = None
    active: int = 0
    moved: Fraction = ZERO
    repair_needed: bool = False

    # The way to x. `moves` counts step and leap records together, and `streams` those that fair traces have used.
    # `flown` and `finished` count the variables that the flight and the finish set.
    # `walked` says that a kept walk took a step.
    walks: int = 0
    kept: int = 0
    steps: int = 0
    moves: int = 0
    streams: int = 0
    leaps: int = 0
    walked: bool = False
    flown: int = 0
    finished: int = 0
    polished: int = 0
    failed_hypotheses: set[str] = field(default_factory=set)
    promise: Record = field(default_factory=dict)
    replayed: bool = False
    rerun: bool = False  # Whether the solver, run again to confirm a stated seed, gave this answer.
    solution: Record = field(default_factory=dict)

    # The proved bound, where one applies: the rows beyond it with their promises, and whether all promises are trivial.
    # `rounds_y` says that x is known to be a rounding of y, which a given or a polished point need not be.
    schedule: Schedule | None = None
    rounds_y: bool = False
    beyond: dict[int, Fraction] = field(default_factory=dict)
    all_trivial: bool = False

    # A proof of infeasibility: the rows, or the edges and requirements, that have a multiplier in it.
    proof: dict[str, set[int]] = field(default_factory=dict)
    guesses: int = 0

    @property
    def problem(self) -> str:
        return self.header["problem"]

    @property
    def options(self) -> Record:
        return self.header["options"]

    @property
    def drawn(self) -> bool:
        return self.options.get("source") == "draw"

    @property
    def given(self) -> bool:
        return self.options.get("source") == "given"
