"""What a check finds: words, and inequalities as measured against proved."""

from collections.abc import Iterable

from gmpy2 import mpq

from ...arithmetic.numbers import decimal_text
from .model import Change, Evidence, Flaw, Measure, Place

FLAW_OF: dict[int, Flaw] = {
    **dict.fromkeys((7, 12, 15), "slip"),
    **dict.fromkeys((1, 4, 5, 6, 8, 10, 11, 14, 16, 18), "detail"),
    **dict.fromkeys((2, 3, 9, 13, 17), "gap"),
}
"""What each repair of docs/paper.md mends."""


SMALL_N = "The theorem assumes n > K₀, so this concerns small instances and not its truth."
HARMLESS = "The statement that is proved from it stands."
CITED = "The paper cites this theorem. These cases test the product against it, and do not prove it."
ALARM = 2
NO_CONSTANT = (
    "The paper names no constant, so no run can refute its O(1), and the bounds here are the audit's own alarms. "
    "The runs used the practical profile, and n > K₀ is unmet."
)


VARIANT = (
    "These walks have this project's fair step and small constants, with which the proof holds at this n. "
    "The paper's own constants need n > 192,000."
)


def repair(number: int, place: Place, text: str) -> Change:
    return Change(text, number, FLAW_OF[number], place)


def shown(value: mpq | int) -> str:
    """Three significant digits, for reading only."""
    return decimal_text(mpq(value), 3)


def found(
    text: str, *measures: Measure, holds: object = True, caveat: str | None = None, illustration: bool = False
) -> Evidence:
    """It passes if `holds` and every measure does. A check of another kind than `exact` gives it its own."""
    passed = bool(holds) and all(each.holds for each in measures)
    return Evidence("exact", passed, text, caveat, measures, illustration)


def compared(text: str, answers: Iterable[tuple[str, object]]) -> Evidence:
    """Each answer names something of the product's, and says whether it agrees with the audit's own."""
    listed = list(answers)
    wrong = [name for name, agrees in listed if not agrees]
    names = "; ".join(dict.fromkeys(wrong or (name for name, _ in listed)))
    outcome = "The product did NOT agree on" if wrong else "The product agreed on"
    return found(f"{text} {outcome}: {names}.", at_most(f"its wrong answers, of {len(listed):,}", len(wrong), 0))


def at_most(quantity: str, measured: mpq | int, bound: mpq | int, *, proved: bool = True) -> Measure:
    return Measure(
        quantity, shown(measured), "≤", shown(bound), bool(measured <= bound), _used(measured, bound), proved
    )


def at_least(quantity: str, measured: mpq | int, bound: mpq | int) -> Measure:
    return Measure(quantity, shown(measured), "≥", shown(bound), bool(measured >= bound), _used(bound, measured))


def tightest(measures: Iterable[Measure]) -> list[Measure]:
    """For each quantity one that fails, or else the one that is nearest to its bound."""
    kept: dict[str, Measure] = {}
    for measure in measures:
        rivals = kept.get(measure.quantity, measure), measure
        kept[measure.quantity] = max(rivals, key=lambda each: (not each.holds, each.used or 0))
    return list(kept.values())


def _used(small: mpq | int, large: mpq | int) -> int | None:
    return int(100 * mpq(small) / large + mpq(1, 2)) if large > 0 and small >= 0 else None


def contrast(
    number: int, printed: str, goes_wrong: bool, repaired: str, is_mended: bool, caveat: str | None = None
) -> Evidence:
    """It passes if the printed text goes wrong as described and the product's repair does not."""
    return Evidence(
        "counterexample",
        bool(goes_wrong and is_mended),
        f"Repair {number}. As printed{'' if goes_wrong else ' (NOT reproduced)'}: {printed} "
        f"As repaired{'' if is_mended else ' (NOT confirmed)'}: {repaired}",
        caveat,
    )
