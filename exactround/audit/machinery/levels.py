"""A whole rounding under the fair profile, followed walk by walk and held against the audit's own schedule."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from gmpy2 import mpq

from ...arithmetic.enclosures import exp_enclosure
from ...arithmetic.vectors import ONE, ZERO, Vector, sparse_dot
from ...problems.rounding.levels import Restart
from ...problems.rounding.loop import Finish, Polished, round_system
from ...problems.rounding.phase import Phase, PhaseEnd
from ...problems.rounding.settings import Settings
from ...problems.system import System
from ...walk import Step
from .checks import Check, Study
from .definitions import change, is_rounding_of, rise_in_cost
from .findings import at_most, found, tightest
from .model import Evidence, Measure
from .promises import LEVEL_ALPHA, TERMS, MovingRow, Proof, Stage, free_variables
from .samples import departures
from .scenes import ending

CONSTANTS = (
    "The constants are this project's, and loose. With them the proof holds at every n; see docs/spec/promise.md."
)


@dataclass
class Levels:
    """What one rounding showed. `x` is its result, and `counts` has its walks, and the rows that ended at a wall."""

    x: Vector = field(default_factory=list)
    counts: Counter[str] = field(default_factory=Counter)
    measures: list[Measure] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)

    def expect(self, holds: object, fault: str) -> None:
        self.faults += [] if holds else [fault]


def by_levels(system: System, settings: Settings) -> Levels:
    """Every point is taken in the instance's own variables, so that nothing rests on the product's minors.

    The first fault ends it, since a run that has left the proof may never end.
    """
    instance, y, proof, seen = system.instance, system.y, Proof(system.instance, system.y), Levels()
    x = y
    for event in ending(round_system(system, replace(settings, profile="fair", method="fast", trace=True)), len(y)):
        free = free_variables(instance, x) if isinstance(event, PhaseEnd | Finish) else []
        match event:
            case Phase():
                phase = event
            case Step():
                seen.expect(False, "A walk took a step that was not fair.")
            case Restart():
                x = y
                seen.counts["restarts"] += 1
            case PhaseEnd(z, steps, kept):
                stage = next((stage for stage in proof.stages if stage.goal < len(free) <= stage.most), None)
                if not stage or phase.q.y != [x[i] % 1 for i in free]:
                    seen.expect(False, "A walk began at a point where the schedule has none.")
                    return replace(seen, x=x)
                end, first = list(x), len(seen.measures)
                for i, value in zip(free, z):
                    end[i] += value - x[i] % 1
                _walk(seen, proof, stage, phase, x, end)
                seen.measures.append(
                    at_most("the change of the cost in one walk", abs(rise_in_cost(instance, x, end)), 0)
                )
                seen.expect(steps == phase.steps or not phase.q.dimension(phase.q.face(z)), "A walk did not end at T.")
                succeeded = (left := len(free_variables(instance, end))) <= stage.goal
                seen.expect(
                    kept == succeeded, "A walk was kept though it missed its goal, or discarded though it met it."
                )
                seen.counts.update(later=stage != proof.stages[0])
                seen.counts.update(walks=1, retries=not kept, met=left == stage.goal, missed=left == stage.goal + 1)
                if seen.faults or not all(measure.holds for measure in seen.measures[first:]):
                    return replace(seen, x=y)
                x = end if kept else x
            case Finish():
                seen.x = event.x
                seen.measures.append(at_most("the variables left for the finish, against f_R", len(free), proof.left))
                seen.expect(is_rounding_of(instance, x, seen.x), "The result is no rounding within the polytope.")
            case Polished():
                seen.x = event.x
    for index, row in proof.rows.items():
        promise = system.schedule.promises[index]
        seen.measures.append(
            at_most("a row's move in all, against its promise", abs(change(row.a, y, seen.x)), promise)
        )
    if instance.cost:
        seen.measures.append(at_most("the rise of the cost in all", rise_in_cost(instance, y, seen.x), 0))
    return seen


def _walk(seen: Levels, proof: Proof, stage: Stage, phase: Phase, start: Vector, end: Vector) -> None:
    """The hypothesis of a level is that its walls, as Q has them, leave at most C rows tight on average."""
    sides = [(row, sparse_dot(row.a, phase.q.y)) for row in phase.q.rows if row.name.kind == "side"]
    walls = {row.name.key: row.upper - value for row, value in sides if row.upper - value == value - row.lower}
    seen.faults += departures(phase, LEVEL_ALPHA, proof.tau)
    tight = ZERO
    for index, row in proof.rows.items():
        if not (size := sum(bool(start[i] % 1) for i in row.a)):
            continue
        wall, ours, moved = walls.get(index), proof.wall(stage, row), abs(change(row.a, start, end))
        if wall != ours.value:
            return seen.expect(False, f"Row {row.j} did not have the wall of the formula ({ours.name}).")
        tight += min(ONE, 2 * exp_enclosure(-2 * (wall / row.mu) ** 2 / (proof.variance * size))[1])
        kind = "its wall β > 0" if wall else "β = 0"
        seen.measures.append(at_most(f"a row's move in one walk, against {kind}", moved, wall))
        seen.counts.update(held=not wall, stopped=0 < wall == moved)
    seen.measures.append(at_most("the sum of the rows' chances to end at a wall, against C", tight, stage.budget))


def schedule_of(system: System, indices: Sequence[int] | None = None) -> Levels:
    """The product's walls and promises against the formulas, and the promises against the theorem. It takes no walk."""
    proof, schedule, seen = Proof(system.instance, system.y), system.schedule, Levels()
    seen.expect(
        list(map(tuple, schedule.levels)) == list(map(tuple, proof.stages)), "The levels are not the formula's."
    )
    seen.expect(schedule.left == proof.left, "f_R is not the formula's.")
    seen.expect(schedule.setting.constants == proof.constants, "The constants C₁ to C₄ are not the theorem's.")
    trivial = set(schedule.trivial)
    for index in range(len(system.instance.rows)) if indices is None else indices:
        row, promise = proof.rows.get(index), schedule.promises[index]
        seen.expect((index in trivial) == (promise == (row.far if row else 0)), "A promise is wrongly called trivial.")
        if not row:
            seen.expect(not promise, "A row that cannot move was promised more than 0.")
            continue
        ours = [proof.promise(row), *(proof.wall(stage, row) for stage in proof.stages)]
        for theirs, (value, name) in zip([promise, *(walls[index] for walls in schedule.walls)], ours):
            seen.expect(theirs == value, f"Row {row.j} lacks a wall or promise of the formula ({name}).")
            seen.counts[name] += 1
        seen.measures += _within_the_theorem(proof, row, promise)
    return replace(seen, measures=tightest(seen.measures))


def _within_the_theorem(proof: Proof, row: MovingRow, promise: mpq) -> Iterator[Measure]:
    for constant, name, term in zip(proof.constants, TERMS, proof.terms(row)):
        yield at_most(f"a row's promise, against {constant}·{name}", promise, term)


def promised(system: System, settings: Settings) -> Levels:
    """Both `schedule_of` and `by_levels`."""
    planned = schedule_of(system)
    # With a wrong schedule a run may never end.
    return replace(planned, x=system.y) if planned.faults else together([planned, by_levels(system, settings)])


def together(runs: Sequence[Levels]) -> Levels:
    """It has the last one's result."""
    measures, faults = tightest(each for run in runs for each in run.measures), [f for run in runs for f in run.faults]
    return Levels(runs[-1].x if runs else [], sum((run.counts for run in runs), Counter()), measures, faults)


def judged(text: str, runs: Sequence[Levels]) -> Evidence:
    """`text` is filled in from the counts."""
    seen = together(runs)
    words = " ".join([text.format_map(seen.counts), *seen.faults[:1]])
    return found(words, *seen.measures, holds=not seen.faults, caveat=CONSTANTS)


def levels_check(trial: Callable[..., Levels], count: int, subject: str, *given: Any) -> Check:
    text = (
        f"The fair profile rounded {subject}. Walks: {{walks}}, of which {{retries}} failed and were tried again. "
        "Walks at a later level than the first: {later}. Rows held in a walk: {held}. "
        "Rows that ended at a wall β > 0: {stopped}."
    )
    return Check("exact", Study(trial, count, given), partial(judged, text))
