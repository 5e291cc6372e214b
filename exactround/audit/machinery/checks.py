"""How evidence is gathered: independent trials, and a judge of their outcomes."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from operator import itemgetter
from typing import Any, NamedTuple

from .model import Entry, Evidence, Kind, Verdict

MOST_TRIALS = 1000
"""Trial i of an audit with the seed S has the seed 1000·S + i."""


class Finding(NamedTuple):
    """Evidence whose kind is named by its check."""

    passed: bool
    text: str
    caveat: str | None = None


@dataclass(frozen=True)
class Study:
    """`count` runs of `trial`, a pure function of its seed. Checks that share a study share its runs."""

    trial: Callable[..., Any]
    count: int
    watched: bool = False
    """Whether `trial` is first handed the observers of all the statements that are audited."""


@dataclass(frozen=True)
class Check:
    kind: Kind
    study: Study
    judge: Callable[[list[Any]], Finding] = itemgetter(0)
    observer: Any = None


@dataclass(frozen=True)
class _Unseeded:
    find: Callable[[], Finding]

    def __call__(self, seed: int) -> Finding:
        return self.find()


def once(kind: Kind, find: Callable[[], Finding]) -> Check:
    """A check that uses no randomness."""
    return Check(kind, Study(_Unseeded(find), 1))


def seeded(find: Callable[[int], Finding]) -> Check:
    return Check("exact", Study(find, 1))


def counterexamples(*finds: Callable[[], Finding]) -> list[Check]:
    return [once("counterexample", find) for find in finds]


class Statement(NamedTuple):
    """`code` is relative to the package. `repairs` are the numbers in docs/paper.md of the repairs that it needs."""

    id: str
    title: str
    text: str
    code: str
    checks: Sequence[Check] = ()
    repairs: tuple[int, ...] = ()

    def entry(self, findings: Iterable[Evidence]) -> Entry:
        """One failed finding fails the entry, and an entry without findings never holds."""
        evidence = tuple(findings)
        verdict: Verdict = "holds-as-repaired" if self.repairs else "holds"
        if not evidence:
            verdict = "not-applicable"
        elif not all(item.passed for item in evidence):
            verdict = "fails"
        code = tuple(f"exactround.{name}" for name in self.code.split())
        return Entry(self.id, self.title, self.text, code, verdict, evidence)
