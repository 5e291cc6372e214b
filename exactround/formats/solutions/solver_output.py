"""The solution files of MIP solvers, whose values stand among other things."""

import re
from collections.abc import Collection
from itertools import dropwhile, takewhile
from typing import NamedTuple, TypeAlias

from gmpy2 import mpz

from ...errors import InputError
from ..text.document import Text
from ..text.labels import counts, warn
from ..text.values import shown


class Written(NamedTuple):
    """One variable's value. Where the file gives no names, it lists every variable in order."""

    place: str
    name: str | None
    value: str


_Lines: TypeAlias = list[tuple[str, str]]

_SUMMARY = r"\s*(#\s*objective value|=obj=|solution status:|objective value:)"
_NO_SOLUTION = re.compile(
    r"^(=infeas=|[\w ]*(infeasible|unbounded) - "
    r"|(solution status:|(c |model )?status:) *+"
    r"(primal |integer )?(infeasible|unbounded|empty|undefined)).*",
    re.IGNORECASE | re.MULTILINE,
)
_NUMBER = r"[-+]?(?:[0-9.][0-9.e+-]*+|inf)"
_PAIR = re.compile(r"\s*+(?P<name>\S++)\s++(?P<value>\S++)(?:\s++\(obj:\S*)?")
_CBC = re.compile(r"[\s*]*+(?P<index>[0-9]++)\s++(?P<name>\S++)\s++(?P<value>\S++)(?:\s++\S++)?")
_CBC_OTHERS = re.compile(r".* - objective .*\n\s*int intIndices|[0-9]++ [0-9]++\n[0-9] (\S++)\n\1\n")
_HIGHS_RAW = re.compile(r"(?P<name>\S++)\s++(?P<value>\S++)(?:\s++[0-9]++)?")
_HIGHS_OLD = re.compile(r"\s*+(?P<value>\S++)(?:\s++\S++){0,2}")
_HIGHS_PRETTY = rf"\s*+[0-9]++\s++(?:[A-Z]{{2}}\s++)?(?:{_NUMBER}\s++){{2}}(?P<value>{_NUMBER})(?:\s++{_NUMBER})?"
_HIGHS_TYPE = r"(?:\s++(?:Integer|Continuous|Semi-\w++|Implicit-?\w*+))?"
_GLPK_PRETTY = re.compile(rf"\s*+[0-9]++ (?P<name>\S++)\s++(?:(?:\*|B|N[LUFS])\s++)?(?P<value>{_NUMBER})(?:\s.*)?")


def written_values(text: Text, rows: Collection[str] = ()) -> list[Written] | None:
    """The variables' values, if the top of the file shows that a solver wrote it. `rows` are names to pass over."""
    _, top = next(text.lines(comment=r"\s*#(?!\s*objective value)"), ("", ""))
    if failure := _NO_SOLUTION.search(text.content):
        raise InputError(f"{text.name}: the solver wrote no solution: {shown(' '.join(failure[0].split()))}")
    if _CBC_OTHERS.match(text.content):
        raise InputError(f"{text.name}: this style of CBC's is not supported; use `solution` with the usual printing")
    if top == "Model status":
        return _highs_raw(text)
    if top == "Columns" and re.match(r"\s*Columns\s+Index\s+Status", text.content):
        return _highs_pretty(text)
    if " : Number of columns and rows" in top:
        return _matched(_block(text, r"Columns$", r"Rows$"), _HIGHS_OLD)
    if top.startswith("c Problem:"):
        return _glpk_raw(text)
    if top.startswith("Problem:"):
        return _glpk_pretty(text)
    if " - objective " in top:
        return _cbc(text, rows)
    if not re.match(_SUMMARY, top, re.IGNORECASE):
        return None
    lines = list(text.lines(comment=rf"\s*#(\s|$)|{_SUMMARY}"))
    is_plain_vector = lines and len(lines[0][1].split()) != 2 and top.lstrip().startswith("#")
    return None if is_plain_vector else _matched(lines, _PAIR)


def _cbc(text: Text, rows: Collection[str]) -> list[Written]:
    """As CBC, PuLP and python-mip write it. All rows may come first, and then the numbering starts again."""
    lines = list(text.lines())[1:]
    found = _matched(lines, _CBC)
    numbers = [line.replace("*", " ").split()[0] for _, line in lines]
    restart = next((k for k in range(1, len(lines)) if mpz(numbers[k]) <= mpz(numbers[k - 1])), 0)
    if restart and counts(numbers[:restart], 0):
        found = found[restart:]
    elif rows and [each.name for each in found[: len(rows)]] == list(rows):
        found = found[len(rows) :]
    return _printed_to(8, found)


def _highs_raw(text: Text) -> list[Written]:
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
    return _matched(block, _HIGHS_RAW)


def _highs_pretty(text: Text) -> list[Written]:
    """Index, status, bounds, primal value, dual value, type and name, of which several may be blank."""
    name = r"\s++(?P<name>\S++)" if re.match(r"\s*Columns\s+Index.*Name", text.content) else ""
    form = re.compile(_HIGHS_PRETTY + _HIGHS_TYPE + name)
    return _printed_to(6, _matched(_block(text, r"\s*Index", r"Rows$"), form))


def _glpk_raw(text: Text) -> list[Written]:
    """Lines `j column value`, with a status before the value if the solution is basic."""
    lines = [(place, line) for place, line in text.lines() if line.startswith("j ")]
    if not counts([line.split()[1] for _, line in lines], 1):
        raise InputError(f"{text.name}: expected a line `j` for each column, in order")
    return _matched(lines, re.compile(r"j [0-9]++ (?:[blufs] )?(?P<value>\S++)(?: \S++)?"))


def _glpk_pretty(text: Text) -> list[Written]:
    """A long name has a line to itself, and its values follow on the next."""
    lines: _Lines = []
    for place, line in _block(text, r"\s*No\. Column name", r"[A-Z]")[1:]:
        if lines and len(lines[-1][1].split()) == 2:
            place, line = lines[-1][0], lines.pop()[1] + line
        lines.append((place, line))
    return _printed_to(6, _matched(lines, _GLPK_PRETTY))


def _block(text: Text, opening: str, closing: str) -> _Lines:
    """The lines between the first that matches `opening` and the next that matches `closing`."""
    lines = list(dropwhile(lambda item: not re.match(opening, item[1]), text.lines()))[1:]
    block = list(takewhile(lambda item: not re.match(closing, item[1]), lines))
    if len(block) == len(lines):
        raise InputError(f"{text.name}: the list of columns is missing or has no end; is the file cut short?")
    return block


def _matched(lines: _Lines, form: re.Pattern[str]) -> list[Written]:
    found = []
    for place, line in lines:
        if not (match := form.fullmatch(line)):
            raise InputError(f"{place}: expected a variable's name and its value, found {shown(line.strip())}")
        found.append(Written(place, match.groupdict().get("name"), match["value"]))
    return found


def _printed_to(digits: int, found: list[Written]) -> list[Written]:
    """Warn if a value fills all the significant digits that this style prints, since it was then probably rounded."""
    for place, _, value in found:
        mantissa, _, exponent = value.lower().partition("e")
        if len(re.sub(r"\D", "", mantissa).lstrip("0")) == digits or exponent.startswith("+"):
            warn(f"{place}: this style prints {digits} digits, so {shown(value)} may be rounded; it is read as written")
            break
    return found
