"""The audit of a user's own certificate: the checker first, then the trace step by step."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

from gmpy2 import mpq

from ..arithmetic.bits import signs_of
from ..arithmetic.vectors import Vector, vector
from ..certificate import Record
from ..certificate.rebuilding import flow_of, polytope_of
from ..checker import Verdict
from ..errors import InputError
from ..formats import load
from ..matroids import Free
from ..model.instance import Instance
from ..problems.local import Local
from ..problems.routing.flow import routing_system
from ..runs.checked import checked
from .machinery.checks import Statement
from .machinery.findings import shown
from .machinery.model import Entry, Evidence
from .machinery.scenes import Lost
from .machinery.watching import Observer, Tallies, Tally, Watcher

CERTIFICATE = Statement(
    "certificate", "The certificate", "The independent checker verifies every record.", "checker.check", standing=None
)


def follow(certificate: object, *, progress: Callable[[str], None] | None = None) -> list[Entry]:
    """The checker's verdict as the entry `certificate` and then, if it verifies, an entry for each statement.

    `certificate` is a path, a pipe or a Result, and must hold a trace. One record at a time is kept in memory.
    A statement that this one run says nothing about is not applicable.
    """
    from .statements import STATEMENTS  # This loads sympy, which is slow.

    report = progress or (lambda _: None)
    observers = {each.id: check.observer for each in STATEMENTS for check in each.checks if check.observer}
    findings: dict[str, list[Evidence]] = {statement.id: [] for statement in STATEMENTS}
    report("checking")
    with checked(certificate) as read:
        if not (verdict := read.verdict):
            return [CERTIFICATE.entry([Evidence("exact", False, verdict.text())])]
        records = read.records()
        _require_trace(header := next(records), read.name)
        replay = _Replay(header, list(observers.values()), report)
        with suppress(Lost):
            for name, evidence in _outcome(header, replay.through(records)):
                findings[name].append(evidence)
    for name, observer in observers.items():
        if finding := observer.finding(replay.tallies[observer]):
            findings[name].insert(0, finding)
    return [_verified(verdict), *(statement.entry(findings[statement.id]) for statement in STATEMENTS)]


def _require_trace(header: Record, path: str) -> None:
    if header["options"].get("source") == "draw":
        raise InputError(
            f"{path} is verified, but it is a draw, which does not take the paper's walk, so there is no trace to "
            "follow; `exactround check` says what it proves"
        )
    if header["options"].get("source") != "walk":
        raise InputError(f"{path} is verified, but it records no walk, so there is no trace to follow")
    if not header["options"]["trace"]:
        raise InputError(f"{path} is verified, but it has no trace to follow; run {header['problem']} with --trace")


def _verified(verdict: Verdict) -> Entry:
    trusted = " ".join(("Taken on trust:", *verdict.trusted)) if verdict.trusted else None
    return CERTIFICATE.entry([Evidence("exact", True, f"Verified: {verdict.message}.", trusted)])


class _Replay:
    """Rebuilds each walk's Q from verified records, and shows the walk to a watcher."""

    def __init__(self, header: Record, observers: list[type[Observer]], progress: Callable[[str], None]) -> None:
        self.tallies, self._observers, self._progress, self._walks = Tallies(Tally), observers, progress, 0
        # The recorded answers of an oracle serve the checker's questions only, so its rank rows are left to that.
        self._hidden_matroid = "answers" in header
        given = header["instance"] | ({"matroid": {"kind": "free"}} if self._hidden_matroid else {})
        self._is_fair = header["options"]["profile"] == "fair"
        self._source: Any = load(given, header["problem"])

    def through(self, records: Iterator[Record]) -> Record:
        """Follow the records, and return the result."""
        for record in records:
            match record["type"]:
                case "start":
                    instance, x = self._source, vector(record["y"])
                case "paths":
                    system = routing_system(self._source, flow_of(record))
                    instance, x = system.instance, system.y
                case "regrid" | "flight":
                    x = Local(instance, x).lift(vector(record["x"]))
                case "phase" if not self._is_fair:
                    x = self._walk(instance, x, record, records)
        return record

    def _walk(self, instance: Instance, x: Vector, phase: Record, records: Iterator[Record]) -> Vector:
        self._walks += 1
        local, place = Local(instance, x), f"walk {self._walks}"
        is_cube = isinstance(local.matroid, Free) and not self._hidden_matroid
        watcher = Watcher(
            polytope_of(local, phase),
            mpq(phase["gamma"]),
            phase.get("steps"),
            place,
            is_cube,
            phase["classes"],
            self._hidden_matroid,
        )
        watcher.begin(self._observers, self.tallies)
        while (record := next(records))["type"] != "end":
            match record["type"]:
                case "basis":
                    self._progress(f"{place}: dimension {len(record['vectors'])}")
                    watcher.basis([vector(b) for b in record["vectors"]])
                case "step":
                    watcher.step(signs_of(record["signs"]), mpq(record["mu"]), vector(record["x"]))
                case "snap":
                    watcher.snap(vector(record["x"]))
                case "leap":
                    watcher.leap(record["steps"], record["net"])
        watcher.end(vector(record["x"]), record["steps"], phase["hypotheses"])
        return local.lift(vector(record["x"])) if record["kept"] else x


def _outcome(header: Record, result: Record) -> Iterator[tuple[str, Evidence]]:
    """What the checker has proved of the result, under the statement that promises it."""
    problem, instance = header["problem"], header["instance"]
    if result["status"] != "ok":
        return
    if problem == "partial" and header["options"]["profile"] == "fair":
        text = "The checker verified the promise, and each step's two truncations and its coin."
        yield "variant-fair", Evidence("exact", True, text, "One walk shows neither a mean nor a chance.")
    elif problem == "partial":
        text = "The checker verified |a·(x − y)| ≤ λ√W(y) + ‖a‖/n² on every row, with x in the polytope."
        yield f"theorem-{4 if instance['matroid']['kind'] == 'free' else 5}", Evidence("exact", True, text)
    elif problem == "budget":
        text = f"The checker verified a base within 1 + {header['options']['epsilon']} of every budget."
        yield "theorem-9", Evidence("exact", True, text, "The running time is not shown.")
    elif "promise" in result:
        text = (
            "The checker worked out each row's promise, and verified each level's walls and that every promise is kept."
        )
        trivial = len(result["trivial"]) == len(result["promise"])
        caveat = "At this size any rounding would keep them." if trivial else "One run does not show that all runs do."
        yield _statement(header), Evidence("exact", True, text, caveat, illustration=trivial)
    else:
        text = f"The checker verified that no row is off by more than {shown(mpq(result['constant']))} times its bound."
        caveat = "The paper names no constant, so one run can neither confirm nor refute its O(1)."
        yield _statement(header), Evidence("exact", True, text, caveat, illustration=True)


def _statement(header: Record) -> str:
    routing = "theorem-10" if "requirements" in header["instance"] else "corollary-2"
    return {"round": "theorem-7", "basis": "theorem-8", "route": routing}[header["problem"]]
