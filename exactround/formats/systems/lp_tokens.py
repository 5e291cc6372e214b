"""The lines of a CPLEX LP file, cut into tokens."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...errors import InputError
from ..text.document import Text
from ..text.values import shown

_SECTIONS = {
    "min": r"min(imi[sz]e|imum)?",
    "max": r"max(imi[sz]e|imum)?",
    "constraints": r"subject\s+to|such\s+that|st\.?|s\.t\.",
    "bounds": r"bounds?",
    "generals": r"gen|generals?|integers?",
    "binaries": r"bin|binary|binaries",
    "end": r"end",
    "unsupported": r"semi-continuous|semis?|sos[12]?|lazy\s+constraints|user\s+cuts|general\s+constraints|pwl(obj)?",
}
_KEYWORD = re.compile(rf"\s*+({'|'.join(sorted(_SECTIONS.values(), key=len, reverse=True))})(?![^\s:])", re.IGNORECASE)
# After the first word of a line, these show that it is the name of a row or a variable.
_AFTER_A_NAME = re.compile(r"\s*+([:<>=]|free\s*+$)", re.IGNORECASE)
_TOKEN = re.compile(
    r"""(?P<label>[^\s:<>=]++)\s*+:
      | (?P<relation>[<>]=?|=[<>=]?)
      | (?P<unsupported>->|[\[\]*^])
      | (?P<sign>[+−-])
      | (?P<number>(?:[0-9]++/[0-9]++|(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][+−-]?[0-9]++)?+)(?![.,;/]))
      | (?P<name>[^\s0-9:<>=+−*^\[\]-](?:\[[^\s\]]*+\]|[^\s:<>=+−*^\[\]-])*+)
      | (?P<other>\S++)""",
    re.VERBOSE,
)
_NOT_LINEAR = {"->": "indicator constraints", "*": "products (write 2 x, not 2 * x)"}


class Token(NamedTuple):
    """`kind` is section, label, relation, sign, number or name. A section's `word` is a key of _SECTIONS."""

    place: str
    kind: str
    word: str
    opens_line: bool


def tokens(text: Text) -> Iterator[Token]:
    """Every token up to `end`, which has to be there. A keyword counts only at the start of a line."""
    names: set[str] = set()
    section, spelling, last = "", "", ""
    for place, whole in text.lines(comment=r"\s*\\"):
        line = whole.partition("\\")[0]
        if section == "end":
            raise InputError(f"{place}: {shown(line.strip())} follows `end`")
        if last != "sign" and (opened := _opened(line, section, names, place)):
            section, spelling, line = opened
            if section != "unsupported":
                yield Token(place, "section", section, True)
        for k, found in enumerate(_TOKEN.finditer(line)):
            last = found.lastgroup or ""
            word = found[last]
            if section == "unsupported":
                raise InputError(f"{place}: the section {shown(spelling)} is not supported")
            if last == "unsupported":
                raise InputError(f"{place}: {_NOT_LINEAR.get(word, 'quadratic terms')} are not supported")
            if last == "other":
                text.number(word, place)
                raise InputError(f"{place}: {shown(word)} is neither a number nor a name")
            if last == "name":
                names.add(word)
            yield Token(place, last, word, k == 0)
    if section != "end":
        raise InputError(f"{text.name}: there is no `end` line; is the file cut short?")


def _opened(line: str, current: str, names: set[str], place: str) -> tuple[str, str, str] | None:
    """The section that this line opens, its keyword as spelt, and the rest of the line."""
    if not (found := _KEYWORD.match(line)):
        return None
    word, rest = found[1], line[found.end() :]
    section = next(name for name, pattern in _SECTIONS.items() if re.fullmatch(pattern, word, re.IGNORECASE))
    if rest.strip() == ":" and (" " in word or word.lower() == "s.t."):
        return section, word, ""
    if section in ("min", "max") and not current:
        return section, word, rest.lstrip().removeprefix(":")
    if _AFTER_A_NAME.match(rest) or section in ("min", "max"):
        return None
    if section in ("generals", "binaries", "end", "unsupported") and rest.lstrip().startswith(("+", "-")):
        return None
    if word not in names:
        return section, word, rest
    if line.rstrip() == word:
        raise InputError(f"{place}: {shown(word)} may be a keyword or the variable of that name; rename the variable")
    return None
