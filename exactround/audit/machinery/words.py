"""The forms of words that many findings share."""

from gmpy2 import mpq

from ...arithmetic.numbers import decimal_text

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


def shown(value: mpq | int) -> str:
    """Three significant digits, for reading only."""
    return decimal_text(mpq(value), 3)
