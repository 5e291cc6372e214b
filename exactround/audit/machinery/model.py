"""What an audit returns: one entry for each statement of the paper, with its evidence."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Any, Literal

from ...certificate import plain

Kind = Literal["symbolic", "exact", "statistical", "counterexample"]
Verdict = Literal["holds", "holds-as-repaired", "not-applicable", "fails"]
Flaw = Literal["slip", "detail", "gap"]
Place = Literal["statement", "proof", "use", "program"]
Standing = Literal["as-printed", "restated", "cited", "ours"]

FLAWS: dict[Flaw, str] = {"slip": "a slip", "detail": "a detail", "gap": "a gap"}
"""From the least grave to the gravest."""

STANDINGS: dict[Standing, str] = {
    "as-printed": "true as printed",
    "restated": "true once restated",
    "cited": "cited by the paper",
    "ours": "not in the paper",
}

KINDS: dict[Kind, str] = {
    "symbolic": "By algebra",
    "exact": "By exact runs",
    "statistical": "By sampling",
    "counterexample": "By example",
}


@dataclass(frozen=True)
class Change:
    """One way in which we depart from the paper: a `repair` of docs/paper.md, or with None a reading of its words.

    The `flaw` lies in the statement's wording, in its proof, or in the paper's use of it. The place `program` means
    that the paper is right, and that a program needs more than a proof does.
    """

    text: str
    repair: int | None = None
    flaw: Flaw | None = None
    place: Place | None = None

    @property
    def subject(self) -> str:
        """What it mends, in a few words."""
        if self.flaw is None:
            return "how we read it"
        if self.place == "program":
            return f"{FLAWS[self.flaw]} for a program"
        return f"{FLAWS[self.flaw]} in its {'wording' if self.place == 'statement' else self.place}"


@dataclass(frozen=True)
class Measure:
    """One inequality: `measured relation bound`. The numbers are rounded for reading; `holds` was decided exactly.

    The bound is `proved`, or else it is the audit's own alarm. `used` is how much of it was taken up, in per cent. An
    estimate has a confidence `interval`, and holds unless all of that is on the wrong side. Only an estimate
    has the relation =, which is shown as ≈.
    """

    quantity: str
    measured: str
    relation: Literal["≤", "≥", "="]
    bound: str
    holds: bool
    used: int | None
    proved: bool = True
    interval: str | None = None


@dataclass(frozen=True)
class PotentialAt:
    """Φ after this many steps of one walk, and Φ(y) + γ²·Σ dim Vₜ, which is its mean but for truncations."""

    steps: int
    measured: str
    expected: str


@dataclass(frozen=True)
class Evidence:
    """One finding. `caveat` says what it does not show. An `illustration` could hardly fail, so it is no support.

    The kind `counterexample` is the example of a repair. It has `passed` if the printed step goes wrong on it and the
    repaired one does not.
    """

    kind: Kind
    passed: bool
    text: str
    caveat: str | None = None
    measures: tuple[Measure, ...] = ()
    illustration: bool = False
    potential: tuple[PotentialAt, ...] = ()


@dataclass(frozen=True)
class Entry:
    """What the paper states, in our words; whether that holds; what we change; and what the tests found.

    `standing` and `changes` are our reading of the paper, and no test moves them. `verdict` is about the tests: it is
    `holds-as-repaired` if they pass and the statement or its own proof needs a repair, and `flaw` is the gravest of
    those. `repairs` are the numbers of all its changes, and `code` the dotted names of what implements it.
    `theorems` names the Coq theorems that prove our form of it. Only `exactround audit --proofs` checks those.
    """

    id: str
    title: str
    statement: str
    code: tuple[str, ...]
    verdict: Verdict
    evidence: tuple[Evidence, ...]
    repairs: tuple[int, ...] = ()
    flaw: Flaw | None = None
    standing: Standing | None = None
    changes: tuple[Change, ...] = ()
    theorems: tuple[str, ...] = ()

    def to_json(self) -> dict[str, Any]:
        """The entry as `exactround audit --json` prints it."""
        return plain(asdict(self))


def gravest(changes: Iterable[Change]) -> Change | None:
    """A flaw of the paper counts for more than what only a program needs."""
    ranks = {flaw: rank for rank, flaw in enumerate(FLAWS)}
    repairs = [(ranks[change.flaw], change) for change in changes if change.flaw]
    return max(repairs, key=lambda each: (each[1].place != "program", each[0]), default=(0, None))[1]


def outcome(entry: Entry) -> str:
    """What the tests found, in a word."""
    if entry.verdict in ("fails", "not-applicable"):
        return "FAILED" if entry.verdict == "fails" else "none"
    return "illustrated" if all(item.illustration for item in entry.evidence) else "passed"


def label(item: Evidence) -> str:
    """How the evidence was found, and whether it counts against the entry or not at all."""
    return KINDS[item.kind] + (", FAILED" if not item.passed else ", as an illustration" if item.illustration else "")
