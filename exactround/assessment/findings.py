"""All that the samples show, before it is put into words."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from typing import Literal, NamedTuple

from gmpy2 import mpq

from ..arithmetic.vectors import ZERO, Vector
from ..formats.samples import Batch
from ..matroids import Free
from ..problems.local import Local
from ..walk.fair import fair_plan
from .bias import OF_REPEATS, BiasTests, bias_tests
from .means import MeanTest, trials_to_see, visible_bias
from .parts import Parts, means
from .possible import SampleJudge
from .repeats import Repeats, find_repeats
from .spread import Balance, measure_balance

TOO_COARSE = mpq(1, 4)
"""Samples that could miss a larger bias than this are too few."""


class Impossible(NamedTuple):
    number: int
    place: str
    reason: str


class Power(NamedTuple):
    """These samples would show the bias `visible`, and `needed` of them would show `smaller`."""

    visible: mpq
    smaller: mpq
    needed: int | None


@dataclass
class Findings:
    """If some samples are no roundings of y at all, nothing is tested or measured.

    `share` is the share made integral, with the fair theorem's promise as its chance.
    """

    problem: str
    local: Local
    count: int
    level: mpq
    impossible: Impossible | None
    distinct: int | None = None
    tests: BiasTests | None = None
    repeats: Repeats | None = None
    share: MeanTest | None = None
    balance: Balance | None = None
    notes: list[str] = field(default_factory=list)

    @cached_property
    def worst(self) -> MeanTest | None:
        return worst_of(self.tests.variables if self.tests else ())

    @cached_property
    def worst_pool(self) -> MeanTest | None:
        return worst_of(self.tests.pools if self.tests else ())

    @property
    def faults(self) -> list[str]:
        failed = {"variable": self.worst, "pool": self.worst_pool}
        return ["impossible"] * bool(self.impossible) + [kind for kind, test in failed.items() if test and test.fails]

    @cached_property
    def power(self) -> Power | None:
        if (test := self.worst) is None:
            return None
        variance = max(p * (1 - p) for p in self.local.z)
        visible = visible_bias(variance, self.count, test.slack, test.risk)
        round_numbers = (mpq(1, step * 10**k) for k in count(1) for step in (1, 2, 5))
        smaller = next(bias for bias in round_numbers if 2 * bias <= visible)
        return Power(visible, smaller, trials_to_see(smaller, variance, test.slack, test.risk))

    @property
    def are_too_few(self) -> bool:
        return self.power is not None and self.power.visible > TOO_COARSE

    @property
    def status(self) -> Literal["ok", "inconclusive", "fault"]:
        return "fault" if self.faults else "inconclusive" if self.are_too_few or self.repeats else "ok"


def worst_of(tests: Iterable[MeanTest]) -> MeanTest | None:
    return min(tests, key=lambda test: (test.ln_tail, -abs(test.mean - test.chance)), default=None)


def examine(
    batch: Batch, judge: SampleJudge, level: mpq, own_runs: int | None, progress: Callable[[str], None]
) -> Findings:
    local, lambdas = judge.local, judge.lambdas
    progress("judging each sample")
    parts = Parts(batch, local, lambdas is not None, judge.within)
    fault = judge.first_fault(batch, parts)
    impossible = fault and Impossible(fault[0] + 1, batch.place(fault[0]), fault[1])
    found = Findings("draw" if lambdas is None else "partial", local, len(batch), level, impossible)
    if parts.strays.any() or not local.active:
        return found
    progress("testing the chances")
    found.tests = bias_tests(parts, level, judge.within)
    found.distinct, found.repeats = find_repeats(parts, level * OF_REPEATS)
    if lambdas is not None:
        mean, square = means(parts.integral.tolist(), mpq(1, len(local.active)))
        found.share = MeanTest(
            "the share made integral", _promise(local, lambdas), mean, square, len(batch), ZERO, level
        )
    found.balance = measure_balance(parts, lambdas, own_runs, progress)
    return found


def _promise(local: Local, lambdas: Vector) -> mpq:
    """The share that `partial --profile fair` promises within the same bounds on the rows, or 0."""
    as_matroid = not isinstance(local.instance.matroid, Free)
    return fair_plan(local.z, local.rows, lambdas, local.matroid, cost=local.cost, as_matroid=as_matroid).share
