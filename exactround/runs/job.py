"""One run, from its input to its certificate."""

import itertools
import os
from collections.abc import Generator, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any, TypeAlias, TypeVar

from ..arithmetic.numbers import decimal_text
from ..arithmetic.vectors import Vector, vector
from ..certificate import Record, Recorder, write_records
from ..certificate.records import header_record
from ..errors import InputError
from ..formats import load, to_json
from ..formats.loading import READING
from ..formats.tables import Units, read_table_source, table_flags
from ..formats.tables.chances import NOISE
from ..formats.text.assumed import collecting
from ..formats.text.labels import warn
from ..matroids.descriptions import hidden_oracle
from ..model.fields import present
from ..model.instance import Instance
from ..model.network import Network
from ..problems.local import fractional
from ..problems.relaxation import Refuted
from ..problems.relaxation.start import Start, find_start
from ..problems.rounding.loop import RoundingEvent, round_system
from ..problems.rounding.phase import Phase
from ..problems.rounding.tries import best_seed
from ..problems.system import System
from ..walk import Face
from ..walk.q import some_side_can_bind
from .draws import Draws
from .fair import noting_levels, require_fair_options, require_soft_rows
from .options import read_settings, require_known, whole
from .places import find_places
from .result import Result, result_fields

Claims: TypeAlias = dict[str, Any]
"""Fields of a Result."""

Body: TypeAlias = Generator[Record, None, Claims]
"""Yields the records between the header and the result, and returns the result's fields."""

_Found = TypeVar("_Found", Result, Draws)

HALF = "The input has no y, cost or bounds, so y = 1/2 was assumed for every variable; --y gives another."
REPAIRED = (
    "The chances were repaired, which moved them by {} in all. "
    "A count that was within {} of a whole number is held to that number."
)
NO_INTEGER = (
    "No column is an integer, so there is nothing to round. "
    "MPS marks integer columns with MARKER lines, and the LP format lists them under General or Binary."
)


class Job:
    """Holds a run's options. `inputs` are the arguments that may name files, which the output must not replace."""

    def __init__(self, problem: str, options: Mapping[str, Any], kind: type, *inputs: object) -> None:
        require_known(options, kind)
        self.problem, self.settings = problem, read_settings(options)
        if self.settings.profile == "fair" and problem != "relax":
            require_fair_options(options)
        self._by_levels = self.settings.profile == "fair" and problem != "partial"
        self._claims: Claims = {}
        self.tries = whole(options.get("tries"), "tries", 1) or 1
        self.overrides: dict[str, Any] = {}
        self.reading = {key: options.get(key) for key in ("encoding", "decimal")}
        self.progress = options.get("progress") or (lambda _: None)
        self._options, self._first_seed = options, self.settings.seed
        self._table_flags = table_flags(options)
        self._sides_can_bind: bool | None = None
        self._jobs = whole(options.get("jobs"), "jobs", 1)
        self._output, self.origin = find_places(options, (*inputs, options.get("signs")))

    def load(self, source: object, repair: bool = False) -> Any:
        """The Instance, or for `route` the Network. With `repair`, a table's chances may have a solver's noise."""
        self.progress("reading")
        problem = "round" if self.problem == "draw" else self.problem
        reading = {key: self._options.get(key) for key in READING}
        if self._table_flags is not None:
            if problem != "round":
                raise InputError(f"--probability, --size and --cells are for `draw` and `round`, and not `{problem}`")
            table = self.origin.table = read_table_source(source, self._table_flags.but(repaired=repair), **reading)
            self.overrides["table"] = table.override()
            self.origin.assumptions += table.block.notes
            return table.instance
        with collecting(self.origin.assumptions):
            loaded = load(source, problem, **reading)
        if isinstance(loaded, Instance):
            if problem in ("partial", "budget"):
                _refuse_hard_rows(loaded, problem)
            if problem != "relax" and len(loaded.continuous) == loaded.n:
                self.origin.assumptions.append(NO_INTEGER)
        return loaded

    def start(self, instance: Instance, repair: bool) -> Start | Refuted:
        if self._by_levels:
            require_soft_rows(instance)
        start = find_start(instance, repair, self.progress)
        if instance.y is None and isinstance(start, Start) and start.duals is None:
            self.origin.assumptions.append(HALF)
        if isinstance(table := self.origin.table, Units):
            if isinstance(start, Refuted):
                raise InputError("repair: no chances give every nearly whole count its whole number; drop a --quota")
            table.chances = start.y
            if start.moved:
                self.origin.assumptions.append(REPAIRED.format(decimal_text(start.moved, 2), decimal_text(NOISE)))
        return start

    def refuse_beside_table(self, y: object) -> None:
        if y is not None and self._table_flags is not None:
            raise InputError("--y is not for a table, whose chances or cells are y")

    def choose_seed(self, system: System) -> None:
        """Settle on the best of the seeds that `tries` asks for."""
        if self.tries > 1:
            self.progress(f"trying {self.tries} seeds")
        first = replace(self.settings, seed=self._first_seed)
        seed = best_seed(system, first, self.tries, self._options.get("scheduler"), self._jobs)
        self.settings = replace(first, seed=seed)

    def walk_options(self, instance: Instance | None = None, y: Vector | None = None) -> Record:
        """The header's options for a run from y. There is no y where the instance is infeasible."""
        s = self.settings
        return present(
            source="walk",
            seed=s.seed,
            signs="seed" if s.signs is None else "given",
            profile=s.profile,
            method=s.method_for(len(fractional(instance, y)) if instance and y else 0),
            trace=s.trace,
            polish=s.polish,
            tolerance=s.tolerance,
            k0=None if self._by_levels else s.theorem_k0,
            gamma=s.gamma,
            steps=s.steps,
            tries=[self._first_seed, self.tries] if self.tries > 1 else None,
        )

    def record(self, events: Iterable[RoundingEvent], y: Vector) -> Generator[Record, None, tuple[Vector, int]]:
        """Yield the events' records, and return the last point and the number of steps."""
        recorder, phases, heading = Recorder(y), itertools.count(1), ""
        for event in events:
            if isinstance(event, Phase):
                heading = f"walk {next(phases)}, {len(event.local.active)} variables fractional"
                if self.settings.profile == "paper":
                    self._sides_can_bind = self._sides_can_bind or some_side_can_bind(event.q)
            elif isinstance(event, Face):
                self.progress(f"{heading}: dimension {event.dimension} after {event.t:,} steps")
            if (record := recorder.record(event)) is not None:
                yield record
        return recorder.x, recorder.steps

    def round(self, system: System) -> Generator[Record, None, tuple[Vector, int]]:
        events = round_system(system, self.settings)
        if self._by_levels:
            events = noting_levels(self._claims, system.schedule, events)
        return self.record(events, system.y)

    def write(
        self, instance: Instance | Network, options: Record, body: Body, described: Record | None = None
    ) -> Result:
        """Run `body`, streaming its records to the certificate. `described` is `to_json(instance)`, if known."""
        claims = self._claims

        def header() -> Iterator[Record]:
            """It is made when it is written, and its memory is then free for the run."""
            yield header_record(self.problem, described or to_json(instance), self.overrides, options)

        def records() -> Iterator[Record]:
            claims.update((yield from body))
            yield {"type": "result"} | result_fields(claims)

        oracle = hidden_oracle(instance.matroid) if isinstance(instance, Instance) else None
        if oracle is None:
            write_records(self._output, itertools.chain(header(), records()))
        else:
            from .oracles import write_with_answers  # It loads the checker, which few runs need.

            write_with_answers(self._output, next(header()), records(), oracle)
        claims |= {"certificate": self._output, "problem": self.problem, "instance": instance, "options": options}
        return self.answered(Result(**claims, _sides_can_bind=self._sides_can_bind, _origin=self.origin))

    def answered(self, found: _Found) -> _Found:
        """Write the answer, if `solution` asks for it."""
        if (path := self._options.get("solution")) is None:
            return found
        if found.status == "ok":
            self.progress("writing the answer")
            found.write(path)
        else:
            warn(f"there is no answer, so {path} is {'left as it was' if os.path.exists(path) else 'not written'}")
        return found

    def infeasible(
        self, instance: Instance | Network, options: Record, proof: Iterable[Record], **claims: Any
    ) -> Result:
        def body() -> Body:
            conflict: set[int] = set()
            for record in proof:
                conflict.update(conflicting_rows(instance, record))
                yield record
            return {"status": "infeasible", "conflict": sorted(conflict) or None, **claims}

        return self.write(instance, options, body())


def conflicting_rows(instance: Instance | Network, record: Record) -> list[int]:
    """The rows that a record uses to prove a system infeasible."""
    if record["type"] != "farkas" or not isinstance(instance, Instance):
        return []
    return [j for j, entry in enumerate(vector(record["ray"][: len(instance.rows)])) if entry]


def _refuse_hard_rows(instance: Instance, problem: str) -> None:
    for j in (j for j, row in enumerate(instance.rows) if row.hard):
        raise InputError(f"{instance.row_name(j)} is hard, which `{problem}` cannot honour; use `round` or `draw`")
