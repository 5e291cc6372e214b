"""How evidence is gathered: independent trials, and a judge of their outcomes."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from operator import itemgetter
from typing import Any, NamedTuple

from .cases import AuditCase
from .findings import FLAW_OF, Finding
from .model import FLAWS, Entry, Evidence, Kind, Verdict

MOST_TRIALS = 1000
"""Trial i of an audit with the seed S has the seed 1000·S + i."""


@dataclass(frozen=True)
class Study:
    """`count` runs of `trial`, a pure function of its seed. Checks that share a study share its runs."""

    trial: Callable[..., Any]
    count: int
    given: tuple[Any, ...] = ()
    """The arguments of `trial` before the seed."""
    watched: bool = False
    """Whether `trial` is first handed the observers of all the statements that are audited."""


@dataclass(frozen=True)
class Check:
    """A judge returns None if the trials on a reader's instance had nothing that the statement speaks of."""

    kind: Kind
    study: Study
    judge: Callable[[list[Any]], Finding | None] = itemgetter(0)
    observer: Any = None


@dataclass(frozen=True)
class _Unseeded:
    find: Callable[[], Finding]

    def __call__(self, seed: int) -> Finding:
        return self.find()


def once(kind: Kind, find: Callable[[], Finding]) -> Check:
    """A check that uses no randomness."""
    return Check(kind, Study(_Unseeded(find), 1))


def seeded(find: Callable[[int], Finding | None]) -> Check:
    return Check("exact", Study(find, 1))


def counterexamples(*finds: Callable[[], Finding]) -> list[Check]:
    return [once("counterexample", find) for find in finds]


class Statement(NamedTuple):
    """`code` is relative to the package. `repairs` are the numbers in docs/paper.md of those that it needs.

    `on_instance` gives the checks that take the place of `checks` on a reader's own instance.
    """

    id: str
    title: str
    text: str
    code: str
    checks: Sequence[Check] = ()
    repairs: tuple[int, ...] = ()
    on_instance: Callable[[AuditCase], Sequence[Check]] = lambda _: ()

    def entry(self, findings: Iterable[Evidence]) -> Entry:
        """One failed finding fails the entry, and an entry without findings never holds."""
        evidence = tuple(findings)
        verdict: Verdict = "holds-as-repaired" if self.repairs else "holds"
        if not evidence:
            verdict = "not-applicable"
        elif not all(item.passed for item in evidence):
            verdict = "fails"
        code = tuple(f"exactround.{name}" for name in self.code.split())
        flaw = max((FLAW_OF[number] for number in self.repairs), key=list(FLAWS).index, default=None)
        return Entry(self.id, self.title, self.text, code, verdict, evidence, self.repairs, flaw)
