"""SNDlib networks in the native format."""

import re
from collections.abc import Mapping
from typing import TypeAlias

from ...errors import InputError
from ...limits import require_within
from ...model.instance import Label, Position
from ...model.network import Edge, Network
from ..text.document import Text
from ..text.values import require_distinct, shown, suggestion
from .graph import text_labels

_Records: TypeAlias = list[tuple[str, list[str]]]

_SECTIONS = ("META", "NODES", "LINKS", "DEMANDS", "ADMISSIBLE_PATHS")
_TOKEN = re.compile(r"[()]|[^\s()]+")
_FORMS = {
    "NODES": (r"w(\(ww\))?(\(\)){0,2}", "NAME ( LONGITUDE LATITUDE )"),
    "LINKS": (r"w\(ww\)wwww\((ww)*+\)", "NAME ( SOURCE TARGET ), four numbers, and ( MODULES )"),
    "DEMANDS": (r"w\(ww\)www", "NAME ( SOURCE TARGET ) UNIT VALUE MAX_PATH_LENGTH"),
}


def read_sndlib(text: Text) -> Network:
    """An undirected network in which each demand is one pair that needs one path.

    SNDlib's capacities are in units of traffic, not of paths, so the edges get none.
    """
    sections = _sections(text)
    for section, records in sections.items():
        require_distinct([words[0] for _, words in records], f"{text.name}: {section}", "name")
    labels = text_labels((words[0] for _, words in sections["NODES"]), text.name)
    positions: list[Position] = [
        (labels[words[0]], text.number(words[1], place), text.number(words[2], place))
        for place, words in sections["NODES"]
        if len(words) == 3
    ]
    edges = [Edge(*_ends(words, labels, place), name=words[0]) for place, words in sections["LINKS"]]
    pairs = [_ends(words, labels, place) for place, words in sections["DEMANDS"]]
    bounds = _hop_limits(text, sections["DEMANDS"], edges)
    return Network(False, edges, pairs, positions=positions or None, max_lengths=bounds)


def _sections(text: Text) -> dict[str, _Records]:
    """The words of each record of NODES, LINKS and DEMANDS. The other sections only have to close."""
    kind = re.match(r"\s*\?SNDlib[^\n]*?type:\s*(\w+)", text.content, re.IGNORECASE)
    if kind and kind[1].lower() != "network":
        raise InputError(f"{text.name}: an SNDlib file of the type {shown(kind[1])} is not supported, only a network")
    sections: dict[str, _Records] = {}
    section, depth = "", 0
    for place, line in text.lines(comment=r"\s*[#?]"):
        tokens = _TOKEN.findall(line.partition("#")[0])
        if depth == 0:
            section = tokens[0].upper()
            if section not in _SECTIONS or tokens[1:] not in (["("], ["(", ")"]):
                cause = "expected ( alone after it" if section in _SECTIONS else suggestion(section, _SECTIONS)
                raise InputError(f"{place}: {shown(line.strip())} does not open a section; {cause}")
            if section in sections:
                raise InputError(f"{place}: the section {section} is given twice")
            sections[section] = []
        elif section in _FORMS and tokens != [")"]:
            require_within("rows", len(sections[section]) + 1, f"{place}: the number of records")
            sections[section].append((place, _words(tokens, section, place)))
        depth += tokens.count("(") - tokens.count(")")
    if depth:
        raise InputError(f"{text.name}: the section {section} is never closed; is the file cut short?")
    for section in _FORMS:
        if section not in sections:
            raise InputError(f"{text.name}: there is no {section} section")
    return sections


def _words(tokens: list[str], section: str, place: str) -> list[str]:
    form, description = _FORMS[section]
    if not re.fullmatch(form, "".join(token if token in "()" else "w" for token in tokens)):
        raise InputError(f"{place}: in {section}, expected {description}; found {shown(' '.join(tokens))}")
    return [token for token in tokens if token not in "()"]


def _ends(words: list[str], labels: Mapping[str, Label], place: str) -> tuple[Label, Label]:
    for word in words[1:3]:
        if word not in labels:
            raise InputError(f"{place}: {shown(word)} is not in NODES")
    return labels[words[1]], labels[words[2]]


def _hop_limits(text: Text, demands: _Records, edges: list[Edge]) -> list[int] | None:
    """Beside demands that have a limit, one that has none may take any simple path."""
    limits = [None if words[5].upper() == "UNLIMITED" else text.integer(words[5], place) for place, words in demands]
    if all(hops is None for hops in limits):
        return None
    longest = len({end for edge in edges for end in (edge.tail, edge.head)}) - 1
    return [longest if hops is None else hops for hops in limits]
