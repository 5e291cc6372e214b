"""The command for a table of units that was given with no flag."""

import re
import shlex
from collections.abc import Sequence

from ...errors import InputError
from .figures import is_figure

_CHANCE = re.compile(r"(.*[ _.])?(prob\w*|chance|pik?)([ _.].*)?|p", re.IGNORECASE)
_WEIGHT = re.compile(r"(.*[ _.])?(weight|pop\w*|size|tickets)([ _.].*)?", re.IGNORECASE)
_FRACTION = re.compile(r"0?[.,][0-9]+|[01]([.,]0*)?|[0-9]{1,2}([.,][0-9]+)?\s?%|100\s?%")


def refuse_units(name: str, lines: Sequence[Sequence[str]]) -> None:
    """Raise InputError, with the command that would read it, if the header and rows in `lines` are plainly of units.

    They are if a column of chances is called so, or if there is text where a matrix has only numbers.
    """
    if len(lines) < 3 or any(map(is_figure, lines[0])):
        return
    columns = {heading: [line[c] for line in lines[1:200] if c < len(line)] for c, heading in enumerate(lines[0])}
    words = [heading for heading, texts in columns.items() if any(texts) and not any(map(_is_entry, texts))]
    fractions = [heading for heading, texts in columns.items() if _are_chances(texts)]
    chances = [heading for heading in fractions if _CHANCE.fullmatch(heading)]
    labels = [heading for heading in words if len(set(columns[heading])) < len(columns[heading])]
    named = [heading for heading in chances if len(heading) > 2 or words]
    if not named and not set(words) - {lines[0][0]} and not (words and len(columns) == 1):
        return
    chances = chances or (fractions if len(fractions) == 1 else [])
    flags = [("--id", heading) for heading in words if heading and heading not in labels][:1]
    flags += [("--probability", chances[0])] if chances else [("--size", "K")]
    flags += [] if chances else [("--weight", h) for h in columns if h not in words and _WEIGHT.fullmatch(h)][:1]
    command = shlex.join(["exactround", "draw", name, *(word for flag in flags for word in flag)])
    quota = shlex.quote(labels[0]) if labels else "COLUMN"
    raise InputError(
        f"{name}: this looks like a table with one unit a row, and not like a matrix. To choose units from it:\n"
        f"  {command}\n"
        f"Add --quota {quota} to fix counts, --balance COLUMN to keep totals close, and --solution FILE for the "
        "answer. For the cells of a two-way table give --cells, and for a matrix --format csv"
    )


def _is_entry(text: str) -> bool:
    return is_figure(text) or text.lower() in ("true", "false")


def _are_chances(texts: Sequence[str]) -> bool:
    return all(map(_FRACTION.fullmatch, texts)) and not set(texts) <= {"0", "1"}
