"""Subtotals: lines and columns that are the sums of some others.

A *strip* is a line or a column, as the list of its cells. Small whole numbers often add up by chance, so a sum counts
only if its label hints at one, if it has too many digits for chance, or if such sums divide the whole table.
"""

from bisect import bisect, bisect_left
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import cached_property, reduce
from itertools import pairwise
from math import prod
from typing import NamedTuple

from gmpy2 import gcd, lcm, mpq

from ...arithmetic.vectors import ZERO
from .figures import Figures, is_figure
from .sheet import At
from .totals import Sum

Strips = Mapping[int, Sequence[At]]

_LONGEST_RUN, _LONGEST_RUN_WITH_SIGNS = 2000, 30
ODDS = 1000
"""A sum with no telling label counts if chance would give one in fewer than one table of so many."""


class Subtotal(NamedTuple):
    """The strip `total` is the sum of those from `first` to `last`, if the subtotals among them are passed over.

    One that is not `sure` may as well be a strip like the others.
    """

    total: int
    first: int
    last: int
    sure: bool = True


def runs_of(subtotals: Iterable[Subtotal], keys: Sequence[int]) -> dict[int, range]:
    """Each subtotal, in order, with the positions that it sums among the strips `keys`."""
    return {k: range(bisect_left(keys, first), bisect(keys, last)) for k, first, last, _ in sorted(subtotals)}


def find_subtotals(
    figures: Figures, strips: Strips, hinted: Collection[int], named: Collection[int], only_hinted: bool
) -> list[Subtotal]:
    """The strips that sum some next to them, but not all the others. The innermost come first.

    The labels of `hinted` suggest a sum, and those of `named`, which are among them, leave no doubt.
    """
    strips = dict(complete(figures, strips))
    found: list[Subtotal] = []
    while True:
        search = _Search(figures, strips, hinted, only_hinted)
        if not (level := max((search.level(step, hinted if found else named) for step in (-1, 1)), key=len)):
            return found
        found += level
        if not all(each.sure for each in level):
            return found
        for each in level:
            del strips[each.total]


class _Search:
    """The innermost subtotals. A strip is known by its position here, and a *run* is the positions that one sums."""

    def __init__(self, figures: Figures, strips: Strips, hinted: Collection[int], only_hinted: bool) -> None:
        self.figures, self.strips, self.keys, self.only_hinted = figures, strips, list(strips), only_hinted
        self.hinted = {k for k, key in enumerate(self.keys) if key in hinted}
        self.sizes = [sum((figures.value(*at) for at in strip), ZERO) for strip in strips.values()]
        self.filled = sum(map(bool, self.sizes))
        self.longest = _LONGEST_RUN_WITH_SIGNS if min(self.sizes, default=0) < 0 else _LONGEST_RUN

    @cached_property
    def odds(self) -> "Odds":
        return Odds(self.figures, self.strips)

    def level(self, step: int, named: Collection[int]) -> list[Subtotal]:
        """Those whose terms stand before them, if `step` is -1, or after. A `named` one may have a single term."""
        count, stretches = len(self.keys), self._stretches(step)
        runs = {k: run for k, run in stretches.items() if sum(bool(self.sizes[j]) for j in run) > 1}
        for k in self.hinted if self.only_hinted else range(count):
            if k not in stretches or not self._adds_up(k, stretches[k]):
                runs |= self._nearest_run(k, step, exactly=k in stretches or not self._may_be_off(k, step))
        divided, odds = _divide_the_table(runs, count, step), ODDS * count
        runs = {k: run for k, run in runs.items() if k in self.hinted or divided or self._against([k]) > odds}
        among_others = not self.hinted.isdisjoint(runs)
        runs = {k: run for k, run in stretches.items() if among_others or self.keys[k] in named} | runs
        runs = {k: run for k, run in sorted(runs.items()) if not any(j in runs for j in run)}
        sure = {k: self.keys[k] in named or len(runs) > 1 or self._against([k]) > ODDS for k in self.hinted & set(runs)}
        if runs.keys() - self.hinted:
            runs |= (more := self._among_the_rest(runs, step))
            divided = _divide_the_table(runs, count, step)
            unhinted = runs.keys() - self.hinted
            is_no_chance = (divided or not more) and self._against(unhinted) > odds * (1 if divided else ODDS)
            sure |= dict.fromkeys(unhinted, is_no_chance)
        keys = self.keys
        return [Subtotal(keys[k], keys[min(run)], keys[max(run)], sure[k]) for k, run in runs.items()]

    def _against(self, positions: Iterable[int]) -> mpq:
        return mpq(prod(self.odds.against(self.keys[k]) for k in positions))

    def _adds_up(self, k: int, run: range, test: Callable[[Sum], bool] = Sum.is_exact) -> bool:
        terms = zip(*(self.strips[self.keys[j]] for j in run))
        return all(test(Sum(self.figures, at, cells)) for at, cells in zip(self.strips[self.keys[k]], terms))

    def _stretches(self, step: int) -> dict[int, range]:
        """The hinted strips that sum all as far as the next hinted one, or as the table's edge."""
        ends = [-1, *sorted(self.hinted), len(self.keys)][::step]
        runs = {k: range(k + step, end, step) for k, end in pairwise(ends[1:])}
        partial = (k for k, run in runs.items() if sum(bool(self.sizes[j]) for j in (k, *run)) < self.filled)
        tests = {k: Sum.is_nearly_exact if self._may_be_off(k, step) else Sum.is_exact for k in partial if runs[k]}
        return {k: runs[k] for k, test in tests.items() if self._adds_up(k, runs[k], test)}

    def _may_be_off(self, k: int, step: int) -> bool:
        """A hinted strip may be, as rounded figures are. But the total is nearly the sum of all but a small term."""
        others = range(k + step, k + step * len(self.keys), step)
        at_the_end = not 0 <= k - step < len(self.keys)
        return k in self.hinted and not (at_the_end and self._adds_up(k, others, Sum.is_nearly_exact))

    def _nearest_run(self, k: int, step: int, exactly: bool) -> dict[int, range]:
        runs = _runs_of_about_its_size(self.sizes, k, step, self.longest, self.filled)
        tests = (Sum.is_exact,) if exactly else (Sum.is_exact, Sum.is_nearly_exact)
        return next(({k: run} for test in tests for run in runs if self._adds_up(k, run, test)), {})

    def _among_the_rest(self, runs: Mapping[int, range], step: int) -> dict[int, range]:
        """Beside subtotals that no label hints at, there may be more, with one term or with few digits."""
        taken, more = {j for k, run in runs.items() for j in (k, *run)}, {}
        so_far = [ZERO]
        for k in range(len(self.keys))[::-step]:
            size, free = self.sizes[k], 0 if k in taken else len(so_far) - 1
            # All that are free, all but a grand total, or one.
            for terms in (terms for terms in (free, free - 1, 1) if 0 < terms <= free and size):
                run = range(k + step, k + step * (terms + 1), step)
                if abs(so_far[-1] - so_far[-1 - terms] - size) <= abs(size) / 50 and self._adds_up(k, run):
                    more[k] = run
                    break
            if k in taken or k in more:
                so_far.clear()
            so_far.append(so_far[-1] + size if so_far else ZERO)
        return more


def complete(figures: Figures, strips: Strips) -> Strips:
    """Those with a number in every cell. The others are totals to be filled in, or faults that are reported later."""
    return {key: strip for key, strip in strips.items() if all(is_figure(figures.sheet.cell(*at)) for at in strip)}


def _runs_of_about_its_size(sizes: Sequence[mpq], k: int, step: int, longest: int, filled: int) -> list[range]:
    """The runs that start next to k, have two or more strips that are not 0, and add up to within 2% of its size.

    `filled` strips are not 0. A run with all of them but k gives the total, and so is none of these.
    """
    runs, so_far, terms, size = [], ZERO, 0, sizes[k]
    slack = abs(size) / 50
    for j in range(k + step, max(-1, min(len(sizes), k + step * longest)), step) if size else ():
        so_far, terms = so_far + sizes[j], terms + bool(sizes[j])
        if longest == _LONGEST_RUN and so_far > size + slack:
            break
        if sizes[j] and 1 < terms < filled - 1 and abs(so_far - size) <= slack:
            runs.append(range(k + step, j + step, step))
    return runs


def _divide_the_table(runs: Mapping[int, range], count: int, step: int) -> bool:
    """Whether two or more runs, each with its sum, cover all the strips, but perhaps for a grand total at one end."""
    for start, end in ((0, count), (1, count), (0, count - 1)):
        k, parts = start if step == 1 else end - 1, 0
        while k in runs and start <= k < end:
            k, parts = runs[k].stop, parts + 1
        if parts > 1 and k == (end if step == 1 else start - 1):
            return True
    return False


class Odds:
    """How many other values a strip could as well have had, by the coarsest grid that each cell's neighbours lie on."""

    def __init__(self, figures: Figures, strips: Strips) -> None:
        self.figures, self.strips = figures, strips
        across = ([figures.value(*at) for at in cells] for cells in zip(*strips.values()))
        self.grids = [
            mpq(reduce(gcd, (v.numerator for v in values)), reduce(lcm, (v.denominator for v in values)))
            for values in across
        ]

    def against(self, key: int) -> mpq:
        steps = {abs(self.figures.value(*at)) / grid for at, grid in zip(self.strips[key], self.grids) if grid}
        return mpq(prod(filter(None, steps)))
