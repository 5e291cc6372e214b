"""The `phase` record of a level: a fair walk whose constants and walls the schedule sets."""

from ..kernel.exact import Vector
from ..kernel.goals import Goals
from ..kernel.reader import sized
from ..kernel.rules import require_equal
from ..kernel.run import Run
from ..kernel.schedule import ALPHA, Schedule
from ..kernel.shapes import Record
from ..kernel.system import System
from .fair_phase import FairPhase


class LevelPhase(FairPhase):
    """`held` lists the rows that are not zero on the active variables, and have the wall 0."""

    def __init__(self, run: Run, system: System, goals: Goals, x: Vector, record: Record, schedule: Schedule) -> None:
        self.schedule, self.level = schedule, schedule.level_of(len(system.fractional(x)))
        self.held: list[int] = []
        super().__init__(run, system, goals, x, record)

    def _tuning(self, record: Record) -> tuple[int, int]:
        return ALPHA, self.schedule.tau

    def _add_sides(self, run: Run, goals: Goals, x: Vector, record: Record) -> None:
        require_equal(record["level"], self.level.number, "level.number", "level")
        rows = self.system.rows
        for j, (row, bounds) in enumerate(zip(rows, sized(record["bounds"], len(rows), "bounds"))):
            local = row.restricted(self.place)
            if not local.columns:
                require_equal(bounds, None, "phase.unbound", f"bounds[{j}]")
                continue
            value, wall = row.at(x), self.schedule.rows[j].largest() * self.schedule.wall(self.level, j)
            require_equal(bounds, [value - wall, value + wall], "level.wall", f"bounds[{j}]")
            self._add_side(j, local, bounds)
            if not wall:
                self.held.append(j)

    def _check_hypotheses(self, run: Run, record: Record) -> None:
        """The schedule's theorem has none."""
