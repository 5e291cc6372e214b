"""Lines and columns that are the mean or the median of the others, and so hold no cells of their own."""

import re
from collections.abc import Callable, Mapping, Sequence

from gmpy2 import mpq

from ...arithmetic.vectors import ZERO
from .figures import Figures
from .subtotals import ODDS, Odds, Strips, complete
from .totals import FLOAT_NOISE

_MEAN = re.compile(
    r"\b(mean|average|avg|mittel(wert)?|(durch)?schnitt|moyenne|promedio|m[eé]dia|gemiddelde)\b|[Ø⌀]", re.I
)
_MEDIAN = re.compile(r"\bm[eé]diaa?n[ae]?\b", re.I)
_OTHER_STATISTIC = re.compile(r"\b((min|max)(imum)?|sd|std|stdev|deviation|variance|range|count)\b", re.I)


def hints_at_average(label: str) -> bool:
    return bool(_MEAN.search(label) or _MEDIAN.search(label))


def find_average(figures: Figures, strips: Strips, labels: Mapping[int, str], only_hinted: bool) -> int | None:
    """A strip that is called a mean or a median and is one, or else the first or the last, if it is the mean."""
    strips = complete(figures, strips)
    keys = list(strips)
    for key in keys if len(keys) > 2 else ():
        called, at_an_end = hints_at_average(labels[key]), key in (keys[0], keys[-1])
        if not called and (only_hinted or not at_an_end):
            continue
        others = [other for other in keys if other != key]
        plain = [k for k in others if not _names_a_statistic(labels[k])] if called else others
        average = _median if _MEDIAN.search(labels[key]) else _mean
        if _is_average(figures, strips, key, others, average, called, at_an_end) or (
            1 < len(plain) < len(others) and _is_average(figures, strips, key, plain, average, True, True)
        ):
            values = {tuple(figures.value(*at) for at in strip) for strip in strips.values()}
            if len(values) > 1 and (called or Odds(figures, strips).against(key) > ODDS * len(keys)):
                return key
    return None


def _names_a_statistic(label: str) -> bool:
    return hints_at_average(label) or bool(_OTHER_STATISTIC.search(label))


def _is_average(
    figures: Figures,
    strips: Strips,
    key: int,
    others: Sequence[int],
    average: Callable[[list[mpq]], mpq],
    may_be_rounded: bool,
    at_an_end: bool,
) -> bool:
    for k, at in enumerate(strips[key]):
        terms = [strips[other][k] for other in others]
        true, slack = average([figures.value(*term) for term in terms]), ZERO
        if may_be_rounded:
            slack = (figures.last_place(*at) + min(figures.last_place(*term) for term in terms)) / 2
        slack = slack if at_an_end else min(slack, abs(true) / 50)
        if abs(figures.value(*at) - true) > slack + FLOAT_NOISE * abs(true):
            return False
    return True


def _mean(values: list[mpq]) -> mpq:
    return sum(values, ZERO) / len(values)


def _median(values: list[mpq]) -> mpq:
    return _mean(sorted(values)[(len(values) - 1) // 2 : len(values) // 2 + 1])
