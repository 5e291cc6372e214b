"""What a run returns."""

import os
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from gmpy2 import mpq

from ..atomic import refuse_to_overwrite
from ..certificate import plain, read_records, write_records
from ..errors import InputError
from ..formats.answers import Answer, Origin, paths_answer, point_answer
from ..formats.text.labels import warn
from ..model.fields import present
from ..model.instance import Instance, Label
from ..model.network import Network
from .answering import Answering

if TYPE_CHECKING:
    from ..certificate.events import RunEvent


@dataclass(frozen=True, kw_only=True)
class Route:
    """One path of a routing, as `route` gives it.

    Attributes
    ----------
    pair
        The position of the pair that it connects.
    nodes, edges
        Its vertices in order, and the positions of its edges.
    count
        How many times it is used.

    Examples
    --------
    >>> import exactround
    >>> exactround.route({"edges": [["a", "b"], ["b", "c"]], "pairs": [["a", "c"]]}, max_length=2).paths
    [Route(pair=0, nodes=['a', 'b', 'c'], edges=[0, 1], count=1)]
    """

    pair: int
    nodes: list[Label]
    edges: list[int]
    count: int


@dataclass(frozen=True, kw_only=True, repr=False)
class Result(Answering):
    """What a run returns: the certificate's last record, with exact numbers (`gmpy2.mpq`).

    A field that does not apply is None. Variables and rows are given by their positions, from 0.

    Attributes
    ----------
    status
        "ok"; "infeasible", with a proof in the certificate; or, from `certify`, "invalid".
    x, y
        The result, and the fractional point that it was rounded from.
    cost, start_cost, lp_value
        The cost of x, the cost of y, and the LP's optimum if it was solved.
    values, deviations, max_deviation
        Each row's value at x, its distance from its target, and the largest such distance.
    bounds, constant
        The theorem's bound for each row, and the least C with each deviation at most C times its bound.
    promise, trivial, levels, restarts
        Under the fair profile: the deviation that each row was promised not to exceed, the rows whose promise says
        nothing, the plan of walks behind the promise, and how often the run went back to y.
    violated
        The rows whose min or max x misses.
    steps
        The number of steps, over all walks.
    integral, stalled
        From `partial`: how many variables it made integral, and whether no variable could move.
    chosen, edges
        From `basis`, `budget` and `draw`: the variables at 1, and the edges that they stand for in a graph.
    paths, unreachable
        From `route`: a `Route` for each path in use, or the pairs that have no short path.
    conflict
        The rows that a proof of infeasibility uses.
    faults, moved
        From `certify`: what makes the solution invalid, and how far its numbers were moved in all.
    seed, fingerprint
        From `draw`: the seed, and a digest of all else that the draw depends on.
    certificate
        The certificate's path.
    problem, instance, options
        The function that was run, what it was run on, and its settings.

    Examples
    --------
    >>> import exactround
    >>> result = exactround.round([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 1]], y="1/2")
    >>> print(result.status, *result.values)
    ok 1 1 1
    """

    status: Literal["ok", "infeasible", "invalid"]
    x: list[mpq] | None = None
    max_deviation: mpq | None = None
    cost: mpq | None = None
    start_cost: mpq | None = None
    lp_value: mpq | None = None
    steps: int | None = None
    constant: mpq | None = None
    integral: int | None = None
    stalled: bool | None = None
    chosen: list[int] | None = None
    edges: list[tuple[Label, Label]] | None = None
    paths: list[Route] | None = None
    unreachable: list[int] | None = None
    faults: list[str] | None = None
    moved: mpq | None = None
    values: list[mpq] | None = None
    deviations: list[mpq] | None = None
    bounds: list[mpq] | None = None
    promise: list[mpq] | None = None
    trivial: list[int] | None = None
    levels: list[dict[str, Any]] | None = None
    restarts: int | None = None
    violated: list[int] | None = None
    conflict: list[int] | None = None
    seed: str | None = None
    fingerprint: str | None = None
    certificate: Path
    problem: str
    instance: Instance | Network
    options: dict[str, Any]
    y: list[mpq] | None = None
    _terms: Sequence[Sequence[mpq]] = ()
    _targets: Sequence[tuple[mpq | None, mpq | None]] = field(default=(), compare=False)
    _sides_can_bind: bool | None = None
    _origin: Origin = field(default_factory=Origin, compare=False)

    def to_json(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        named = present(violated_names=self._row_names(self.violated), conflict=self.conflict)
        named |= present(conflict_names=self._row_names(self.conflict), assumptions=self.assumptions or None)
        return result_fields(vars(self)) | named | {"certificate": str(self.certificate)}

    @property
    def names(self) -> list[str] | None:
        """The variables' names, in the order of x. A routing has `paths` instead."""
        return list(self.instance.labels()) if isinstance(self.instance, Instance) else None

    @property
    def row_names(self) -> list[str]:
        """The rows' names, in the order of `values`; for a routing, the edges'."""
        if isinstance(self.instance, Instance):
            return [row.name or f"row {j}" for j, row in enumerate(self.instance.rows)]
        return [edge.name or f"{edge.tail} - {edge.head}" for edge in self.instance.edges]

    def _row_names(self, rows: list[int] | None) -> list[str] | None:
        return None if rows is None else list(map(self.row_names.__getitem__, rows))

    def events(self) -> Iterator["RunEvent"]:
        """The run's phases, bases, steps and snaps, as objects of `exactround.walk`, read from its certificate.

        Each walk is a PhaseStart, its trace and a PhaseStop. A trace has Basis, Step, Snap and Leap, or under the fair
        profile FairStep and FairSnap. A Jump is any other move, such as the finish. `read_result` gives the Result of
        a file.

        A run without `trace=True` kept no trace, so it gives the rest with an InputWarning. A run that does not walk,
        such as a draw, is an InputError. The variables of `route` are its fractional paths, with 1 for rounded down.

        >>> import exactround
        >>> result = exactround.partial([[1, 1, 0, 0]], lam=1, gamma="1/2", trace=True)
        >>> print(*(type(event).__name__ for event in result.events()))
        PhaseStart Basis Step Step Step Snap Basis Step Snap Basis Step Snap PhaseStop
        """
        from ..certificate.events import events_of  # Few programs need it.

        if self.status == "infeasible":
            raise InputError("there are no events: the instance is infeasible, so no walk was taken")
        if self.options.get("source") != "walk":
            command = "certify" if self.options.get("source") == "given" else self.problem
            raise InputError(f"there are no events: `{command}` takes none of the paper's walks")
        records = read_records(self.certificate)
        options, last = next(records, {}).get("options"), list(deque(records, 1))
        if (options, last) != (plain(self.options), [{"type": "result"} | result_fields(vars(self))]):
            raise InputError(f"{self.certificate} is no longer the certificate of this run")
        if not self.options["trace"]:
            warn("this run kept no trace, so its events have no bases, steps or snaps; run it again with trace=True")
        return events_of(self.instance, read_records(self.certificate))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a copy of the certificate, compressed if the name ends in .gz."""
        refuse_to_overwrite(path, self._origin.kept)
        write_records(Path(path), read_records(self.certificate))

    def _answer(self) -> Answer:
        if isinstance(self.instance, Network) and self.paths is not None:
            return paths_answer(self._origin, self.instance, self.paths)
        if isinstance(self.instance, Instance) and self.x is not None:
            return point_answer(self._origin, self.instance, self.x)
        raise InputError(f"there is no answer to write or to tabulate: the status is {self.status!r}")

    def _facts(self) -> dict[str, object]:
        names = self.names
        chosen = self.edges or (names and self.chosen and [names[i] for i in self.chosen]) or None
        return present(
            problem=self.problem,
            status=self.status,
            faults=self.faults or None,
            chosen=chosen,
            x=None if chosen or self.paths else self.x,
            paths=self.paths and len(self.paths),
            cost=self.cost,
            max_deviation=self.max_deviation,
            violated=self._row_names(self.violated or None),
            conflict=self._row_names(self.conflict),
            seed=self.seed,
        )


_CONTEXT = (
    "certificate",
    "problem",
    "instance",
    "options",
    "y",
    "conflict",
    "_terms",
    "_targets",
    "_sides_can_bind",
    "_origin",
)


def result_fields(claims: dict[str, Any]) -> dict[str, Any]:
    """The claims that apply as JSON data, in the order of Result's fields."""
    ordered = {
        f.name: claims[f.name] for f in fields(Result) if claims.get(f.name) is not None and f.name not in _CONTEXT
    }
    if "paths" in ordered:
        ordered["paths"] = [vars(route) for route in ordered["paths"]]
    return plain(ordered)
