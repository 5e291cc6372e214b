"""How evidence is gathered: independent trials, and a judge of their outcomes."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from operator import itemgetter
from typing import Any, NamedTuple

from ..proofs import THEOREMS
from .cases import AuditCase
from .model import Change, Entry, Evidence, Kind, Standing, Verdict, gravest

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
    judge: Callable[[list[Any]], Evidence | None] = itemgetter(0)
    observer: Any = None


@dataclass(frozen=True)
class _Unseeded:
    find: Callable[[], Evidence]

    def __call__(self, seed: int) -> Evidence:
        return self.find()


def once(kind: Kind, find: Callable[[], Evidence]) -> Check:
    """A check that uses no randomness."""
    return Check(kind, Study(_Unseeded(find), 1))


def seeded(find: Callable[[int], Evidence | None]) -> Check:
    return Check("exact", Study(find, 1))


def counterexamples(*finds: Callable[[], Evidence]) -> list[Check]:
    return [once("counterexample", find) for find in finds]


class Statement(NamedTuple):
    """`text` is what the paper states, in our words, and all that we make of it is in `changes`.

    `code` is relative to the package. `on_instance` gives the checks that take the place of `checks` on a reader's own
    instance.
    """

    id: str
    title: str
    text: str
    code: str
    checks: Sequence[Check] = ()
    changes: Sequence[Change] = ()
    on_instance: Callable[[AuditCase], Sequence[Check]] = lambda _: ()
    standing: Standing | None = "as-printed"

    def entry(self, findings: Iterable[Evidence]) -> Entry:
        """One failed finding fails the entry, and an entry without findings never holds."""
        evidence, own = tuple(findings), gravest(each for each in self.changes if each.place in ("statement", "proof"))
        verdict: Verdict = "holds-as-repaired" if own else "holds"
        if not evidence:
            verdict = "not-applicable"
        elif not all(item.passed for item in evidence):
            verdict = "fails"
        code = tuple(f"exactround.{name}" for name in self.code.split())
        repairs = tuple(sorted({change.repair for change in self.changes if change.repair}))
        flaw, changes = own.flaw if own else None, tuple(self.changes)
        reading = repairs, flaw, self.standing, changes, THEOREMS.get(self.id, ())
        return Entry(self.id, self.title, self.text, code, verdict, evidence, *reading)
