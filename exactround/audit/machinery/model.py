"""What an audit returns: one entry for each statement of the paper, with its evidence."""

from dataclasses import asdict, dataclass
from typing import Any, Literal

from ...certificate import plain

Kind = Literal["symbolic", "exact", "statistical", "counterexample"]
Verdict = Literal["holds", "holds-as-repaired", "not-applicable", "fails"]
Flaw = Literal["slip", "detail", "gap"]

FLAWS: dict[Flaw, str] = {"slip": "a slip of notation", "detail": "a detail left to the reader", "gap": "a real gap"}
"""From the least grave to the gravest."""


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

    A counterexample has passed when the printed text fails on it and the repair does not.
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
    """A statement in our words, the dotted names of the code that implements it, and the findings.

    `repairs` are numbers in docs/paper.md, and `flaw` is the gravest of what they mend.
    """

    id: str
    title: str
    statement: str
    code: tuple[str, ...]
    verdict: Verdict
    evidence: tuple[Evidence, ...]
    repairs: tuple[int, ...] = ()
    flaw: Flaw | None = None

    def to_json(self) -> dict[str, Any]:
        return plain(asdict(self))


def qualifier(entry: Entry) -> str | None:
    """What a reader must know beside a verdict that is no failure."""
    if entry.verdict in ("fails", "not-applicable"):
        return None
    words = [FLAWS[entry.flaw]] if entry.flaw else []
    return "; ".join(words + ["illustrated only"] * all(item.illustration for item in entry.evidence)) or None
