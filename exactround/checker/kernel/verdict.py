"""What a check ends in: a verdict, or one of two exceptions that say nothing about the certificate."""

from dataclasses import asdict, dataclass, field
from typing import Any


class Unreadable(Exception):
    """A file cannot be opened, or the user's instance or setting of limits cannot be parsed."""


class LimitReached(Exception):
    """The input is larger than a limit allows, so it was not judged."""


@dataclass(frozen=True)
class Verdict:
    """True exactly when the certificate holds. A rejection has a `record` and a `rule`, and proves nothing.

    Attributes
    ----------
    verified, message
        Whether it holds, and the verdict's first line after "verified:" or after the rule.
    proved, trusted, settings
        In sentences: what was proved, what was taken on trust, and the run's parameters.
    record, rule
        For a rejection: the certificate's line, from 1, and the name of the rule that it breaks.
    problem, status, parameters, outcome
        For programs: what was run, how it ended, its parameters, and the facts behind the first line.

    Examples
    --------
    >>> import exactround
    >>> verdict = exactround.check(exactround.round([[1, 1]]))
    >>> verdict.verified, verdict.problem, verdict.status
    (True, 'round', 'ok')
    """

    verified: bool = False
    proved: tuple[str, ...] = ()
    trusted: tuple[str, ...] = ()
    record: int | None = None
    rule: str | None = None
    message: str = ""
    problem: str | None = None
    status: str | None = None
    settings: tuple[str, ...] = ()
    parameters: dict[str, Any] = field(default_factory=dict, hash=False)
    outcome: dict[str, Any] = field(default_factory=dict, hash=False)

    def __bool__(self) -> bool:
        return self.verified

    def __repr__(self) -> str:
        return f"<Verdict {self.text().splitlines()[0]}>"

    def text(self) -> str:
        """The verdict in plain ASCII words."""
        if not self.verified:
            return f"rejected: record {self.record}, rule {self.rule}: {self.message}"
        lines = [f"verified: {self.message}"]
        for title, items in (
            ("Proved:", self.proved),
            ("Parameters:", self.settings),
            ("Taken on trust:", self.trusted),
        ):
            if items:
                lines += [title, *(f"  - {item}" for item in items)]
        return "\n".join(lines)

    def to_json(self) -> dict[str, Any]:
        """The fields as JSON values. `verdict` stands for `verified`, so that no rejection holds that word."""
        fields = {key: list(value) if isinstance(value, tuple) else value for key, value in asdict(self).items()}
        if not self.verified:
            del fields["settings"], fields["parameters"], fields["outcome"]
        return {"verdict": "verified" if fields.pop("verified") else "rejected", **fields}
