"""Our side of a comparison: a run's steps, each with what decided it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

from gmpy2 import mpq

from ...arithmetic.bits import signs_of
from ...arithmetic.vectors import ZERO, Vector, vector
from ...certificate import Record, Recorder, plain
from ...certificate.rebuilding import flow_of, polytope_of
from ...errors import InputError
from ...formats import load
from ...problems.budget.theorem9 import Theorem9
from ...problems.local import Local
from ...problems.relaxation.start import with_integer_bounds
from ...problems.rounding.loop import round_system
from ...problems.rounding.partial import partial_rounding, row_lambdas
from ...problems.rounding.settings import Settings
from ...problems.routing.flow import routing_system
from ...problems.system import System, linear_system
from ...runs.checked import Checked
from ...walk import Polytope, direction
from ...walk.leap import can_gain
from ...walk.rows import NamedRow


@dataclass(frozen=True)
class RunInputs:
    """All that determines a run from its fractional point on. `lam` is the default λ of `partial`."""

    problem: str
    system: System
    settings: Settings
    lam: mpq = ZERO

    def records(self) -> Iterator[Record]:
        """The run, taken now, as the records of a certificate."""
        instance, y = self.system.instance, self.system.y
        events = (
            partial_rounding(instance, y, row_lambdas(instance, self.lam), self.settings)
            if self.problem == "partial"
            else round_system(self.system, self.settings)
        )
        return map(plain, filter(None, map(Recorder(y).record, events)))


@dataclass(frozen=True)
class ReferenceWalk:
    """One walk. `number` counts from 0, and `first` is the number of its first step."""

    run: RunInputs
    number: int
    first: int
    local: Local
    phase: Record

    @cached_property
    def gamma(self) -> mpq:
        return mpq(self.phase["gamma"])

    @cached_property
    def q(self) -> Polytope:
        return polytope_of(self.local, self.phase)

    def describe(self, row: NamedRow) -> str:
        """A row of Q, with the system's own indices."""
        kind, key = row.name
        if kind == "rank":
            return f"the rank row of {[self.local.active[i] for i in row.a]}"
        if kind == "variable":
            return f"the bound of variable {self.local.active[int(str(key))]}"
        return {"side": f"side row {key}", "class": f"the sum of class {key}", "cost": "the cost"}[kind]


@dataclass(frozen=True)
class Move:
    """Step t, from `start` to `end` in local coordinates, its snap included. `previous` is the walk's step before."""

    walk: ReferenceWalk
    t: int
    start: Vector
    basis: list[Vector]
    signs: list[int]
    mu: mpq
    end: Vector
    previous: tuple[Vector, mpq] | None

    @property
    def point(self) -> Vector:
        return self.walk.local.lift(self.end)

    @cached_property
    def d(self) -> Vector:
        return direction(self.basis, self.signs, self.walk.q.s, self.walk.gamma)

    @cached_property
    def face(self) -> list[NamedRow]:
        return self.walk.q.face(self.start)


@dataclass(frozen=True)
class Completion:
    """The last move of a rounding, from `local` to the integral `point`, after t steps."""

    run: RunInputs
    t: int
    local: Local
    point: Vector


def moves(run: RunInputs, records: Iterable[Record]) -> Iterator[Move | Completion]:
    """The steps of all walks, kept or not, and then the completion if the problem has one."""
    instance, x, t, walks = run.system.instance, run.system.y, 0, 0
    stream = iter(records)
    for record in stream:
        match record["type"]:
            case "regrid":
                x = Local(instance, x).lift(vector(record["x"]))
            case "phase":
                walk = ReferenceWalk(run, walks, t, Local(instance, x), record)
                z, previous, walks = walk.local.z, None, walks + 1
            case "basis":
                basis = [vector(b) for b in record["vectors"]]
            case "step":
                mu, signs = mpq(record["mu"]), signs_of(record["signs"])
                end = vector((record if mu == 1 else next(stream))["x"])
                yield Move(walk, t, z, basis, signs, mu, end, previous)
                z, previous, t = end, (z, mu), t + 1
            case "end" if record["kept"]:
                x = walk.local.lift(z)
            case "finish":
                yield Completion(run, t, Local(instance, x), vector(record["x"]))


def system_of(problem: str, instance: Record, start: Record, options: Record) -> System:
    """The system that is rounded. `start` has `y`, or for route the `paths`, as the records of a certificate do."""
    uniform = options.get("tolerance") == "uniform"
    if problem == "route":
        return routing_system(load(instance, "route"), flow_of(start), uniform)
    loaded, y = load(instance, problem), vector(start["y"])
    rounded = with_integer_bounds(loaded)  # type: ignore[arg-type]
    if problem == "budget":
        return Theorem9(rounded, mpq(options["epsilon"])).system(y, uniform)
    return linear_system(rounded, y, uniform)


def run_of(problem: str, instance: Record, start: Record, options: Record) -> RunInputs:
    """The run on `system_of` with these options of a certificate's header, traced and step by step."""
    settings = Settings(
        **{key: options[key] for key in ("seed", "profile", "method", "tolerance", "steps") if key in options},
        **{key: mpq(options[key]) for key in ("gamma", "k0") if key in options},
        trace=True,
        leap=False,
    )
    return RunInputs(problem, system_of(problem, instance, start, options), settings, mpq(options.get("lambda", 0)))


def certified_moves(certificate: Checked) -> tuple[int, Iterator[Move | Completion], list[str]]:
    """A verified certificate's number of variables, its moves, and notes. It is run again if it has no trace."""
    path, verdict = certificate.name, certificate.verdict
    if not verdict.verified:
        raise InputError(f"{path}: the checker rejects this certificate at record {verdict.record}: {verdict.message}")
    records = certificate.records()
    header, start = next(records), next(records)
    options, notes = header["options"], []
    if reason := _why_not_comparable(header, verdict.status):
        raise InputError(f"{path}: {reason}")
    if options["trace"] and any(record["type"] == "leap" for record in certificate.records()):
        raise InputError(f"{path}: this run leaps over steps, and a trace lists each; run it again with --no-leap")
    run = run_of(header["problem"], header["instance"], start, options)
    if options["method"] == "fast":
        notes.append("This run used the fast method, whose bases are its own. To follow it, use --method literal.")
    if not options["trace"]:
        records = _run_again(path, run, list(records), options)
        notes.append("The certificate has no trace, so its run was taken again.")
    return run.system.instance.n, moves(run, records), notes


def _why_not_comparable(header: Record, status: str | None) -> str | None:
    options = header["options"]
    if header["problem"] == "draw":
        return "this is a draw, which takes none of the paper's steps; compare its x, which the seed fixes"
    if options.get("source") != "walk" or status != "ok":
        return "there are no steps to compare: this is not the certificate of a walk"
    if options["profile"] == "fair":
        return "this walk is under the fair profile; only the profiles paper and practical can be compared"
    if options.get("flight"):
        return "this run began with a flight, whose steps are not recorded; run it again with --method literal"
    if "answers" in header:
        return "the matroid is an oracle, which the certificate does not describe in full"
    return None


def _run_again(path: object, run: RunInputs, recorded: list[Record], options: Record) -> Iterator[Record]:
    """The traced records of the run, each walk of which has to end where the certificate's does."""
    if options["signs"] == "given":
        raise InputError(f"{path}: there is no trace, and the signs came from a file; run it again with --trace")
    if any(record["type"] == "phase" and can_gain(mpq(record["gamma"]), 1) for record in recorded):
        raise InputError(f"{path}: there is no trace, and the run may have leapt; run it again with --trace --no-leap")
    ends = chain((record["x"] for record in recorded if record["type"] in ("end", "finish")), [None])
    for record in run.records():
        if record["type"] in ("end", "finish") and record["x"] != next(ends):
            raise InputError(f"{path}: there is no trace, and this version takes other steps; run it with --trace")
        yield record
