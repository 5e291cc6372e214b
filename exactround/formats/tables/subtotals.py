"""Lines and columns that were worked out from others: subtotals and means.

A *strip* is a line or a column, as the list of its cells. Small whole numbers often add up by chance, so a sum counts
only if its label hints at one, if it has too many digits for chance, or if such sums divide the whole table.
"""

import re
from collections.abc import Collection, Mapping, Sequence
from functools import reduce
from math import prod
from typing import NamedTuple

from gmpy2 import gcd, lcm, mpq

from ...arithmetic.vectors import ZERO
from .figures import Figures, is_figure
from .sheet import At
from .totals import FLOAT_NOISE, Sum

Strips = Mapping[int, Sequence[At]]

_MEAN = re.compile(
    r"\b(mean|average|avg|mittel(wert)?|(durch)?schnitt|moyenne|promedio|m[eé]dia|gemiddelde)\b|[Ø⌀]", re.I
)
_LONGEST_RUN, _LONGEST_RUN_WITH_SIGNS = 2000, 30
_ODDS = 1000
"""A sum with no telling label counts if chance would give one in fewer than one table of so many."""


class Subtotal(NamedTuple):
    """The strip `total` is the sum of those from `first` to `last`."""

    total: int
    first: int
    last: int


def find_subtotal(figures: Figures, strips: Strips, hinted: Collection[int], only_hinted: bool) -> Subtotal | None:
    """The first strip that sums two or more next to it, but not all the others."""
    strips = _complete(figures, strips)
    keys = list(strips)
    sizes = [sum((figures.value(*at) for at in strips[key]), ZERO) for key in keys]
    longest = _LONGEST_RUN_WITH_SIGNS if min(sizes, default=0) < 0 else _LONGEST_RUN
    odds, filled = None, sum(map(bool, sizes))
    for step in (-1, 1):
        runs = {}
        for k in (k for k, key in enumerate(keys) if key in hinted or not only_hinted):
            for run in _runs_of_about_its_size(sizes, k, step, longest, filled):
                terms = zip(*(strips[keys[j]] for j in run))
                sums = (Sum(figures, at, cells) for at, cells in zip(strips[keys[k]], terms))
                if all(map(Sum.is_nearly_exact if keys[k] in hinted else Sum.is_exact, sums)):
                    runs[k] = run
                    break
        divided = _divide_the_table(runs, len(keys), step)
        for k, run in runs.items():
            odds = odds or _Odds(figures, strips)
            if keys[k] in hinted or divided or odds.against(keys[k]) > _ODDS * len(keys):
                return Subtotal(keys[k], keys[min(run)], keys[max(run)])
    return None


def hints_at_mean(label: str) -> bool:
    return bool(_MEAN.search(label))


def find_mean(figures: Figures, strips: Strips, labels: Mapping[int, str], only_hinted: bool) -> int | None:
    """A strip that is the mean of the others: one that is called so, or else the first or the last."""
    strips = _complete(figures, strips)
    keys = list(strips)
    for key in keys if len(keys) > 2 else ():
        called, at_an_end = hints_at_mean(labels[key]), key in (keys[0], keys[-1])
        if not called and (only_hinted or not at_an_end):
            continue
        for k, at in enumerate(strips[key]):
            terms = [strips[other][k] for other in keys if other != key]
            mean = sum((figures.value(*term) for term in terms), ZERO) / len(terms)
            slack = (figures.last_place(*at) + min(figures.last_place(*term) for term in terms)) / 2 if called else 0
            slack = slack if at_an_end else min(slack, abs(mean) / 50)
            if abs(figures.value(*at) - mean) > slack + FLOAT_NOISE * abs(mean):
                break
        else:
            values = {tuple(figures.value(*at) for at in strip) for strip in strips.values()}
            if len(values) > 1 and (called or _Odds(figures, strips).against(key) > _ODDS * len(keys)):
                return key
    return None


def _complete(figures: Figures, strips: Strips) -> Strips:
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


class _Odds:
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
