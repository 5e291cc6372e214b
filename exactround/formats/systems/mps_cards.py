"""The lines of an MPS file, fixed or free, cut into fields."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...errors import InputError
from ..text.document import Text
from ..text.values import shown, suggestion

_SECTIONS = ("NAME", "OBJSENSE", "OBJSENS", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA")
_UNSUPPORTED = {
    **dict.fromkeys(("QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX"), "quadratic terms"),
    **dict.fromkeys(("SOS", "SETS", "REFROW"), "special ordered sets"),
    **dict.fromkeys(("PWLOBJ", "PWLNAM", "PWLCON"), "piecewise linear functions"),
    "CSECTION": "cones",
    "INDICATORS": "indicator constraints",
    "GENCONS": "general constraints",
    "LAZYCONS": "lazy constraints",
    "USERCUTS": "user cuts",
}
_FIXED = re.compile(r" (.{2}) (.{8})  (.{8})  (.{12})   (.{8})  (.{12}) {11}")
_FIXED_COMMENT = re.compile(r"(.{14}|.{39})\$")


class Card(NamedTuple):
    """A data line. Blank fields are left out, but for the blank name that starts a fixed line."""

    place: str
    section: str
    fields: list[str]


def cards(text: Text, fixed: bool) -> Iterator[Card]:
    """The data lines up to ENDATA, which has to be there."""
    section = ""
    for place, line, heading in _headed_lines(text):
        if heading:
            section = "OBJSENSE" if heading == "OBJSENS" else heading
            if section in ("OBJSENSE", "OBJNAME") and len(words := line.split(maxsplit=1)) == 2:
                yield Card(place, section, words[1:])
        elif section in ("OBJSENSE", "OBJNAME"):
            yield Card(place, section, [line.strip()])
        elif not section:
            raise InputError(f"{place}: expected NAME or ROWS, found {shown(line)}; a comment starts with *")
        elif section != "ENDATA":
            if len(words := line.split()) == 1 and not line[0].isspace():
                raise InputError(f"{place}: unknown section {shown(line)}; {suggestion(line, _SECTIONS)}")
            yield Card(place, section, _fixed_fields(line, section, place) if fixed else words)
    if section != "ENDATA":
        raise InputError(f"{text.name}: there is no ENDATA line; is the file cut short?")


def fits_fixed_columns(text: Text) -> bool:
    """Whether every data line keeps to the columns of fixed MPS."""
    try:
        return all(len(card.fields) > 1 or card.section.startswith("OBJ") for card in cards(text, fixed=True))
    except InputError:
        return False


def _headed_lines(text: Text) -> Iterator[tuple[str, str, str]]:
    """Each line with the section that it opens, if any. Free data lines may start in column 1 too."""
    in_data = ended = False
    for place, line in text.lines(comment=r"\*|\s+\*(\s|$)"):
        words = line.split(maxsplit=2)
        word = words[0].upper()
        if word in _UNSUPPORTED and (len(words) == 1 or not line[0].isspace()):
            raise InputError(f"{place}: the section {word} ({_UNSUPPORTED[word]}) is not supported")
        takes_argument = word in ("NAME", "OBJSENSE", "OBJSENS", "OBJNAME")
        opens = len(words) == 1 or (takes_argument and (not in_data or (len(words) == 2 and not line[0].isspace())))
        heading = word if word in _SECTIONS and opens else ""
        if ended and heading:
            raise InputError(f"{place}: {heading} follows ENDATA; a file holds one program")
        in_data, ended = in_data or heading == "ROWS", ended or heading == "ENDATA"
        yield place, line, heading


def _fixed_fields(line: str, section: str, place: str) -> list[str]:
    """Columns 2-3, 5-12, 15-22, 25-36, 40-47 and 50-61. A $ in column 15 or 40 starts a comment."""
    if "'MARKER'" in line.upper():
        return ["", *line[12:72].split()]
    comment = _FIXED_COMMENT.match(line)
    found = _FIXED.fullmatch((comment[1] if comment else line[:72]).ljust(72))
    if not found or "\t" in line:
        raise InputError(f"{place}: the fields are not in the columns of fixed MPS; try --format mps-free")
    kind, name, *rest = (field.strip() for field in found.groups())
    return [*([kind] if kind or section in ("ROWS", "BOUNDS") else []), name, *filter(None, rest)]
