"""What an audit returns: one entry for each statement of the paper, with its evidence."""

from dataclasses import asdict, dataclass
from typing import Any, Literal

Kind = Literal["symbolic", "exact", "statistical", "counterexample"]
Verdict = Literal["holds", "holds-as-repaired", "not-applicable", "fails"]


@dataclass(frozen=True)
class Evidence:
    """One finding. `caveat` says what it does not show.

    A counterexample has passed when the printed text fails on it and the repair does not.
    """

    kind: Kind
    passed: bool
    text: str
    caveat: str | None = None


@dataclass(frozen=True)
class Entry:
    """A statement in our words, the dotted names of the code that implements it, and the findings."""

    id: str
    title: str
    statement: str
    code: tuple[str, ...]
    verdict: Verdict
    evidence: tuple[Evidence, ...]

    def to_json(self) -> dict[str, Any]:
        return asdict(self) | {"code": list(self.code), "evidence": [asdict(item) for item in self.evidence]}
