"""How a cell is spelt in an answer: a number exactly, and text so that no spreadsheet takes it for a formula."""

import re

from gmpy2 import mpq, mpz, remove

from ..tables.figures import is_figure
from ..tables.sheet import Cell, Figure

_FORMULA = re.compile(r"('*+)\s*+([=@]|[+-].)", re.DOTALL)
_PADDED = re.compile(r"(\s{13}|[ \t]*+[^\S \t\xa0])\s*+\S")


def exact_text(value: mpq | int) -> str:
    """The decimal if it ends, and otherwise p/q."""
    value = mpq(value)
    rest, twos = remove(value.denominator, 2)
    rest, fives = remove(rest, 5)
    if rest != 1 or not (places := max(twos, fives)):
        return str(value)
    digits = str(abs(value) * mpz(10) ** places).rjust(places + 1, "0")
    return f"{'-' if value < 0 else ''}{digits[:-places]}.{digits[-places:]}"


def cell_text(cell: Cell, mark: str = ".", unmistakable: bool = False) -> str:
    """With `unmistakable`, 1,125 becomes 1,1250, which no reader takes for thousands."""
    if isinstance(cell, str):
        return cell
    if not isinstance(cell, Figure) and cell.denominator == 1:
        return str(mpq(cell))
    figure = cell if isinstance(cell, Figure) else Figure(mpq(cell))
    digits = exact_text(abs(figure.value))
    if unmistakable and re.fullmatch(r"[1-9][0-9]{0,2}\.[0-9]{3}", digits):
        digits += "0"
    return f"{'-' if figure.value < 0 else ''}{figure.before}{digits.replace('.', mark)}{figure.after}"


def guarded(text: str) -> str:
    """An apostrophe goes before what would be a formula. One that is there already gets another, so none is lost."""
    return "'" + text if _is_formula(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _is_formula(text[1:]) else text


def is_padded(text: str) -> bool:
    """Whether white space in front may push the text out of sight."""
    return bool(_PADDED.match(text))


def _is_formula(text: str) -> bool:
    return bool(_FORMULA.match(text)) and not is_figure(text.lstrip("'"))
