"""Sets of variables that may share a bias too small to show in any one of them. They depend on y alone."""

from collections.abc import Iterator, Sequence

from gmpy2 import mpq

from ..arithmetic.numbers import decimal_text

CUTS = 8


def pools(chances: Sequence[mpq]) -> dict[tuple[int, ...], str]:
    """Each set of two or more, as positions among the fractional variables, with its name."""
    found: dict[tuple[int, ...], str] = {}
    for members, name in _candidates(chances):
        if len(members) > 1:
            found.setdefault(tuple(members), name.format(f"{len(members):,}"))
    return found


def _candidates(chances: Sequence[mpq]) -> Iterator[tuple[Sequence[int], str]]:
    """Each comes with its complement: where the sample's size is fixed, what one lacks shows in the other."""
    f, ordered = len(chances), sorted(chances)
    if f < 2:
        return
    yield range(f), "all {} fractional variables"
    cuts = [k * f // CUTS for k in range(1, CUTS)]
    for least in dict.fromkeys(ordered[cut] for cut in cuts):
        text = decimal_text(least)
        yield [p for p in range(f) if chances[p] >= least], f"the {{}} variables with a chance of {text} or more"
        yield [p for p in range(f) if chances[p] < least], f"the {{}} variables with a chance below {text}"
    low, high = ordered[f // 4], ordered[f - 1 - f // 4]
    span = f"{decimal_text(low)} to {decimal_text(high)}"
    yield [p for p in range(f) if low <= chances[p] <= high], f"the {{}} variables with a chance from {span}"
    yield [p for p in range(f) if not low <= chances[p] <= high], f"the {{}} variables with a chance outside {span}"
    for cut in cuts:
        yield range(cut), "the first {} fractional variables"
        yield range(cut, f), "the last {} fractional variables"
    yield range(f // 4, f - f // 4), "the middle {} fractional variables"
    yield [*range(f // 4), *range(f - f // 4, f)], "the {} fractional variables at the two ends"
    yield range(0, f, 2), "the {} fractional variables in odd places"
    yield range(1, f, 2), "the {} fractional variables in even places"
