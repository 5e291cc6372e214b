"""What the fair profile refuses, and what the result of a whole rounding says of its levels."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ..errors import InputError
from ..model.instance import Instance
from ..problems.promise import Schedule
from ..problems.rounding.fair import LevelPhase
from ..problems.rounding.levels import Restart
from ..problems.rounding.loop import RoundingEvent
from ..problems.rounding.phase import PhaseEnd

NOT_WITH_FAIR = {
    "signs": "signs that are chosen would bias it, and its coins need a seed",
    "gamma": "its theorem sets the step size",
    "steps": "its theorem sets the number of steps",
    "k0": "its theorem sets every constant, and its promise is worked out for your own rows",
}


def require_fair_options(options: Mapping[str, Any]) -> None:
    for name, reason in NOT_WITH_FAIR.items():
        if options.get(name) is not None:
            raise InputError(f"{name}: not with the fair profile; {reason}")
    if options.get("leap") is not None and not options["leap"]:
        raise InputError("no-leap: not with the fair profile; it never leaps")


def require_soft_rows(instance: Instance) -> None:
    for j in (j for j, row in enumerate(instance.rows) if row.hard):
        raise InputError(
            f"{instance.row_name(j)} is hard, and the fair profile promises nothing beside a hard row: its proof does "
            "not count that wall, and its finish may break it. The default profile keeps hard rows, and so does `draw`"
        )


def noting_levels(
    claims: dict[str, Any], schedule: Schedule, events: Iterable[RoundingEvent]
) -> Iterator[RoundingEvent]:
    """Pass the events on, and put the promises and the levels that the run took into `claims`."""
    claims.update(promise=schedule.promises, trivial=schedule.trivial, levels=[], restarts=0)
    tries = 0
    for event in events:
        if isinstance(event, LevelPhase):
            phase, tries = event, tries + 1
        elif isinstance(event, PhaseEnd) and event.kept:
            level = {"level": phase.level, "fractional": len(phase.local.active), "held": phase.held, "tries": tries}
            claims["levels"].append(level)
            tries = 0
        elif isinstance(event, Restart):
            claims.update(levels=[], restarts=claims["restarts"] + 1)
        yield event
