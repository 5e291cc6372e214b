"""The forms of words that many findings share."""

from gmpy2 import mpq

from ...arithmetic.numbers import decimal_text
from .checks import Finding

SMALL_N = "The theorem assumes n > K₀, so this concerns small instances and not its truth."
HARMLESS = "The statement that is proved from it stands."
CITED = "The paper cites this theorem. These cases illustrate it and do not prove it."
ALARM = 2
NO_CONSTANT = (
    f"The paper names no constant, so no run can refute its O(1); the audit asks for at most {ALARM}. "
    "The runs used the practical profile, and n > K₀ is unmet."
)


def shown(value: mpq | int) -> str:
    """Three significant digits, for reading only."""
    return decimal_text(mpq(value), 3)


def contrast(
    number: int, printed: str, goes_wrong: bool, repaired: str, is_mended: bool, caveat: str | None = None
) -> Finding:
    """It passes if the printed text goes wrong as described and the product's repair does not."""
    return Finding(
        bool(goes_wrong and is_mended),
        f"Repair {number}. As printed{'' if goes_wrong else ' (NOT reproduced)'}: {printed} "
        f"As repaired{'' if is_mended else ' (NOT confirmed)'}: {repaired}",
        caveat,
    )
