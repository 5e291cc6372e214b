"""The verdict in sentences. None of them calls a sampler fair."""

from collections.abc import Callable, Iterator

from gmpy2 import mpq, mpz

from ..arithmetic.numbers import decimal_text
from ..arithmetic.vectors import ceil, floor
from ..matroids import Free
from ..report.words import count, visible
from .findings import Findings
from .means import MISSES, MeanTest
from .spread import Balance

SPREAD_HEADINGS = "row", "the samples", "our runs", "independent"


def verdict(found: Findings) -> list[str]:
    """The first sentence can stand alone."""
    sentences = [_headline(found), *_possible(found), *_chances(found), *_power(found), *_independence(found)]
    sentences += [*_share(found), *(f"Note: {note}" for note in found.notes)]
    return list(map(visible, sentences))


def _headline(found: Findings) -> str:
    samples, worst, pool = count(found.count, "sample"), found.worst, found.worst_pool
    biased = f"FAULT: the {samples} are biased" + ", or are not independent, for they repeat" * bool(found.repeats)
    if found.impossible:
        return f"FAULT: {found.impossible.place} of {found.count:,} is impossible: {found.impossible.reason}."
    if worst and worst.fails:
        return f"{biased}: {worst.name} has {_figures(worst, found)}."
    if pool and pool.fails:
        return f"{biased}: {pool.name} have on average {_figures(pool, found)}."
    if found.power is None:
        return f"No fault found in {samples}. y is integral already, so there was no chance to test."
    bias = _outward(found.power.visible, ceil, 2) if found.power.visible < 1 else "any amount"
    if found.are_too_few:
        return f"INCONCLUSIVE: too few samples. With {found.count:,}, a chance could be off by {bias} and not show."
    if found.repeats:
        return f"INCONCLUSIVE: the {samples} repeat more than independent ones could, so the tests mean little."
    short = " But they are less integral than the fair theorem promises." if _falls_short(found) else ""
    return f"No fault found in {samples}. A chance that is off by less than {bias} could have gone unseen.{short}"


def _possible(found: Findings) -> Iterator[str]:
    instance = found.local.instance
    if found.impossible:
        if found.tests is None and found.local.active:
            yield "The chances were not tested, because some samples are not even roundings of y."
        return
    facts = ["is a rounding of y" if found.problem == "draw" else "is a partial rounding of y"]
    if not isinstance(instance.matroid, Free):
        facts.append("is in the matroid" if found.problem == "draw" else "is in the matroid polytope")
    if any(row.hard for row in instance.rows):
        facts.append("meets the hard rows")
    if found.problem == "partial" and instance.rows:
        facts.append("meets Theorem 4's bound on every row")
    yield f"Each sample is possible: it {' and '.join(facts)}."


def _chances(found: Findings) -> Iterator[str]:
    if (tests := found.tests) is None or (worst := found.worst) is None:
        return
    failed = [sum(test.fails for test in each) for each in (tests.variables, tests.pools)]
    tested = f"The {frequency(found)} was tested for {count(len(tests.variables), 'fractional variable')}"
    tested += f", and for {count(len(tests.pools), 'pool')} of them by chance and by order" * bool(tests.pools)
    outcome = f"{count(failed[0], 'variable')} and {count(failed[1], 'pool')} fail" if any(failed) else "None fails"
    yield f"{tested}. {outcome}. The chance that an honest sampler fails any test is at most {_risk(found.level)}."
    yield f"The worst is {worst.name}, with {_figures(worst, found)}. Its true chance is {_interval(worst)}."
    if (pool := found.worst_pool) and pool.fails:
        yield f"The worst pool is {pool.name}. On average they have {_figures(pool, found)}."


def _power(found: Findings) -> Iterator[str]:
    if (power := found.power) is None or found.faults:
        return
    shown = f"A chance that is off by {_outward(power.visible, ceil, 2)} or more would have been caught"
    sentences = [f"{shown} {MISSES - 1} times in {MISSES}."] * bool(power.visible < 1)
    if (rare := sum(p < power.visible for p in found.local.z)) and not found.are_too_few:
        sentences.append(f"That is more than the whole chance of {count(rare, 'variable')}.")
    if power.needed:
        needed = int(mpq(_outward(mpq(power.needed), ceil, 2)))
        sentences.append(f"To catch a bias of {decimal_text(power.smaller)}, take {needed:,} samples.")
    yield " ".join([*sentences, "Joint chances were not tested."])


def _independence(found: Findings) -> Iterator[str]:
    if found.distinct is None:
        return
    variety = f"There are {found.distinct:,} different ones." if found.distinct > 1 else "They are all the same."
    assumed = "The tests assume that the samples are independent of each other." + f" {variety}" * (found.count > 1)
    if repeats := found.repeats:
        assumed += (
            f" Of {count(repeats.pairs, 'pair')} that are {repeats.lag:,} apart, {repeats.equal:,} are equal, which is "
            "too many. Is a seed used again, or were the samples sorted?"
        )
    yield assumed


def _share(found: Findings) -> Iterator[str]:
    if (share := found.share) is None:
        return
    made = f"On average a share of {decimal_text(share.mean, 4)} of the fractional variables became integral."
    promise = f"at least {_outward(share.chance, floor, 4)}" if share.chance else "no share"
    short = " This sampler does less. That is no fault, unless it claims to be that walk." * _falls_short(found)
    yield (
        f"{made} The true share is {_interval(share)}. Within the same bounds on the rows, the fair theorem promises "
        f"{promise} for our walk.{short}"
    )


def _falls_short(found: Findings) -> bool:
    return found.share is not None and bool(found.share.interval()[1] < found.share.chance)


def spread_caption(balance: Balance, problem: str) -> str:
    ours = count(balance.runs, "draw" if problem == "draw" else "fair walk")
    beside = f"{ours} of our own and independent rounding" if balance.runs else "independent rounding"
    none = "" if balance.runs else f" We made no run of our own: {visible(balance.why_none)}."
    meaning = "A row's spread is the root mean square of its distance from its value at y"
    return f"{meaning}. Here it stands beside that of {beside}. This is a measurement, and no test.{none}"


def spread_lines(balance: Balance) -> list[list[str]]:
    """The soft rows first, and among them those that the samples balance least."""
    rows = sorted(balance.rows, key=lambda row: (row.hard, -row.samples / row.independent))
    return [
        [row.name + " (hard)" * row.hard, *("" if size is None else decimal_text(size, 3) for size in row[2:])]
        for row in rows
    ]


def frequency(found: Findings) -> str:
    return "frequency" if found.problem == "draw" else "mean"


def _figures(test: MeanTest, found: Findings) -> str:
    """With as many digits as it takes to tell the two apart."""
    digits = next((k for k in range(4, 9) if abs(test.mean - test.chance) * 10**k > 100 * test.chance), 4)
    chance, mean = decimal_text(test.chance, max(6, digits)), decimal_text(test.mean, digits)
    return f"the chance {chance} and the {frequency(found)} {mean}"


def _interval(test: MeanTest) -> str:
    low, high = test.interval()
    method = ", by Clopper and Pearson's exact interval" if test.mean_square is None else ""
    ends = f"from {_outward(low, floor, 4)} to {_outward(high, ceil, 4)}"
    return f"{ends}{method}, which errs with a chance of at most {_risk(test.risk)}"


def _risk(risk: mpq) -> str:
    return f"1 in {int(floor(1 / risk)):,}" if mpq(1, 10**12) <= risk <= mpq(1, 10) else _outward(risk, ceil, 3)


def _outward(value: mpq, direction: Callable[[mpq], mpz], digits: int) -> str:
    """Rounded in the direction that keeps the sentence true."""
    unit = mpq(10) ** (value.numerator.num_digits(10) - value.denominator.num_digits(10) + 2 - digits)
    while value and value < unit * 10 ** (digits - 1):
        unit /= 10
    return decimal_text(direction(value / unit) * unit, digits)
