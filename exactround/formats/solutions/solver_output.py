"""The solution files of MIP solvers, whose `name value` lines stand among other things."""

import re
from itertools import dropwhile, takewhile
from typing import TypeAlias

from ...errors import InputError
from ..text.document import Text
from ..text.values import shown

_Named: TypeAlias = list[tuple[str, str, str]]

_SUMMARY = r"\s*(#\s*objective value|=obj=|solution status:|objective value:)"
_PAIR = re.compile(r"\s*+(\S++)\s++(\S++)(?:\s++\(obj:\S*)?")
_NO_SOLUTION = re.compile(r"=infeas=|solution status: (infeasible|unbounded)|[\w ]*(infeasible|unbounded) - ", re.I)
_CBC_LINE = re.compile(r"[\s*]*+[0-9]++\s++(\S++)\s++(\S++)\s++\S++")


def named_values(text: Text) -> _Named | None:
    """The place, name and value of each line, if a summary at the top shows that a solver wrote the file."""
    _, top = next(text.lines(comment=r"\s*#(?!\s*objective value)"), ("", ""))
    if _NO_SOLUTION.match(top):
        raise InputError(f"{text.name}: the solver wrote no solution: {shown(top)}")
    if top == "Model status":
        return _highs(text)
    if " - objective value " in top:
        return _matched(list(text.lines())[1:], _CBC_LINE)
    if not re.match(_SUMMARY, top, re.IGNORECASE):
        return None
    lines = list(text.lines(comment=rf"\s*#(\s|$)|{_SUMMARY}"))
    is_plain_vector = lines and len(lines[0][1].split()) != 2 and top.lstrip().startswith("#")
    return None if is_plain_vector else _matched(lines, _PAIR)


def _highs(text: Text) -> _Named:
    """The first block of columns, which holds the primal values."""
    primal = takewhile(lambda item: not item[1].startswith("# Dual"), text.lines())
    lines = dropwhile(lambda item: not item[1].startswith("# Columns"), primal)
    if (opening := next(lines, None)) is None:
        raise InputError(f"{text.name}: the solver wrote no solution")
    place, line = opening
    declared = text.integer(line.removeprefix("# Columns").removesuffix("sparse").strip(" -"), place)
    block = list(takewhile(lambda item: not item[1].startswith("# "), lines))
    if len(block) != declared:
        raise InputError(f"{place}: {shown(declared)} columns are declared, but there are {len(block)}")
    return _matched(block, re.compile(r"(\S++)\s++(\S++)(?:\s++[0-9]++)?"))


def _matched(lines: list[tuple[str, str]], form: re.Pattern[str]) -> _Named:
    found = []
    for place, line in lines:
        if not (match := form.fullmatch(line)):
            raise InputError(f"{place}: expected a variable's name and its value, found {shown(line.strip())}")
        found.append((place, match[1], match[2]))
    return found
