"""TSPLIB tours, as solutions on a graph."""

import re
from itertools import dropwhile, pairwise

from ...errors import InputError
from ..text.document import Text
from ..text.values import require_distinct, shown

_SECTION = re.compile(r"^[^\S\n]*+TOUR_SECTION\b:?", re.IGNORECASE | re.MULTILINE)
_DIMENSION = re.compile(r"^[^\S\n]*+DIMENSION[\s:]++(\S++)", re.IGNORECASE | re.MULTILINE)


def is_tour(text: Text) -> bool:
    return bool(_SECTION.search(text.content))


def read_tour(text: Text) -> list[tuple[int, int]]:
    """All edges of the one tour, that which closes it too, so that their cost is the tour's length."""
    lines = dropwhile(lambda item: not _SECTION.match(item[1]), text.lines(comment=r"\s*(#|(NAME|COMMENT)\b)"))
    words = [(place, word) for place, line in lines for word in _SECTION.sub("", line).split()]
    end = next((k for k, (_, word) in enumerate(words) if word.upper() in ("-1", "EOF")), len(words))
    for place, word in words[end:]:
        if word.upper() not in ("-1", "EOF"):
            raise InputError(f"{place}: {shown(word)} follows the end of the tour; give one tour")
    nodes = [text.integer(word, place) for place, word in words[:end]]
    require_distinct(nodes, text.name, "node")
    declared = _DIMENSION.search(text.content)
    if declared and text.integer(declared[1], f"{text.name}: DIMENSION") != len(nodes):
        raise InputError(f"{text.name}: DIMENSION is {shown(declared[1])}, but the tour has {len(nodes)} nodes")
    if len(nodes) < 3:
        raise InputError(f"{text.name}: a tour has at least 3 nodes, found {len(nodes)}")
    return list(pairwise([*nodes, nodes[0]]))
