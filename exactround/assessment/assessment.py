"""What `assess` returns."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from gmpy2 import mpq

from ..arithmetic.brief import brief_call
from ..certificate import plain
from . import wording
from .findings import Findings
from .means import MeanTest


@dataclass(frozen=True, repr=False)
class Assessment:
    """What many samples show about a sampler. It is true only if `status` is "ok", and prints as the verdict.

    Attributes
    ----------
    status
        "fault" if a sample is impossible or a test fails. "inconclusive" if none does, but the samples are too few or
        repeat too much for that to mean anything. Otherwise "ok", which is no proof that the sampler is fair.
    faults
        The kinds that were found, among "impossible", "variable" and "pool".
    count
        The number of samples.
    visible_bias
        A chance that is off by this much would have been caught 99 times in 100. None if no chance was tested.

    Examples
    --------
    >>> import exactround
    >>> always_the_first = exactround.assess({"y": ["1/3"] * 3}, [[1, 0, 0]] * 100)
    >>> always_the_first.status, always_the_first.to_json()["worst"]["name"]
    ('fault', 'variable 0')
    """

    status: Literal["ok", "inconclusive", "fault"]
    faults: list[str]
    count: int
    visible_bias: mpq | None
    _findings: Findings

    def __bool__(self) -> bool:
        return self.status == "ok"

    def __repr__(self) -> str:
        facts = {"status": self.status, "faults": self.faults, "count": self.count, "visible_bias": self.visible_bias}
        return brief_call("Assessment", facts)

    def __str__(self) -> str:
        return self.text()

    def text(self) -> str:
        """The verdict in sentences, a paragraph on each line."""
        return "\n".join(self._sentences)

    def to_json(self) -> dict[str, Any]:
        """The object that `--json` prints. It has each test, and each row's spread."""
        found = self._findings
        tests, power, share = found.tests, found.power, found.share
        answer = {
            "status": self.status,
            "faults": self.faults,
            "verdict": self._sentences,
            "problem": found.problem,
            "count": self.count,
            "distinct": found.distinct,
            "level": found.level,
            "impossible": found.impossible and {"sample": found.impossible.number, "reason": found.impossible.reason},
            "worst": found.worst and _test(found.worst) | {"interval": found.worst.interval()},
            "variables": list(map(_test, tests.variables if tests else ())),
            "pools": list(map(_test, tests.pools if tests else ())),
            "visible_bias": self.visible_bias,
            "smaller_bias": power and power.needed and {"bias": power.smaller, "count": power.needed},
            "repeats": found.repeats and found.repeats._asdict(),
            "share": share and {"mean": share.mean, "interval": share.interval(), "promise": share.chance or None},
            "rows": [row._asdict() for row in found.balance.rows] if found.balance else [],
            "our_runs": found.balance.runs if found.balance else 0,
        }
        return plain(answer)

    @cached_property
    def _sentences(self) -> list[str]:
        return wording.verdict(self._findings)


def _test(test: MeanTest) -> dict[str, Any]:
    return {"name": test.name, "chance": test.chance, "frequency": test.mean, "fails": test.fails}
